"""Rules for chemical and nuclear notation."""

from collections.abc import Iterator

from .._catalogue.chemistry import SIGNED_PARTICLES
from .._catalogue.symbols import ELEMENTS
from .._notation.chemistry.tree import Atom
from .._notation.tree import Reaction
from .._physics.balance import imbalances, proton_number
from .messages import show_number
from .registry import Context, Fault, Rule

unknown_element = Rule(
    "unknown-element",
    sources="ČSN 01 1301 čl. 61",
    reason="The letters are the symbol of no element. D and T pass, and so do the usual placeholders such as R, X, M "
    "and Me.",
    wrong="Xq2O",
    right="Na2O",
    role="chem",
)
proton_number_rule = Rule(
    "proton-number",
    sources="ČSN 01 1301 čl. 61",
    reason="The lower left index is the element's proton number, and the mass number above it cannot be smaller.",
    wrong="^7_4Li",
    right="^7_3Li",
    role="chem",
)
unbalanced = Rule(
    "unbalanced",
    sources="ČSN 01 1301 čl. 63 to 66",
    reason="Both sides of a reaction have the same atoms and charge, or in a nuclear one the same nucleons and charge. "
    "A scheme passes: a chain of arrows, a step from one substance to another with its conditions, or one whose "
    "reagent or by-product stands over the arrow. So does a reaction with letters for numbers.",
    wrong="H2 + O2 -> H2O",
    right="2 H2 + O2 -> 2 H2O",
    role="chem",
)


def _atoms(reaction: Reaction) -> Iterator[Atom]:
    return (atom for species in reaction.species() for atom in species.all_atoms())


@unknown_element.on(Reaction)
def _unknown_element(reaction: Reaction, context: Context) -> Iterator[Fault]:
    for atom in _atoms(reaction):
        if not atom.is_known:
            split = [atom.symbol.upper()] if all(letter in ELEMENTS for letter in atom.symbol.upper()) else []
            near = split or [symbol for symbol in ELEMENTS if symbol[0] == atom.symbol[0]][:4]
            advice = " or ".join(f'"{symbol}"' for symbol in near) or "the symbol of an element"
            yield Fault(f'"{atom.symbol}" is no element; write {advice}', atom.start, atom.end)


@proton_number_rule.on(Reaction)
def _proton_number(reaction: Reaction, context: Context) -> Iterator[Fault]:
    for atom in _atoms(reaction):
        right = proton_number(atom)
        if right is None or (atom.symbol in SIGNED_PARTICLES and not atom.upper):
            continue
        if atom.protons.lstrip("+-").isdigit() and int(atom.protons) != right:
            other = next((f', or "{symbol}"' for symbol, number in ELEMENTS.items() if number == int(atom.protons)), "")
            yield context.fault(atom.start, atom.end, f"has the proton number {atom.protons}", f"{right}{other}")
        elif atom.symbol in ELEMENTS and atom.mass.isdigit() and int(atom.mass) < right:
            yield context.fault(atom.start, atom.end, f"has fewer nucleons than its {right} protons", "its mass number")


@unbalanced.on(Reaction)
def _unbalanced(reaction: Reaction, context: Context) -> Iterator[Fault]:
    if differences := imbalances(reaction):
        counts = ", ".join(
            f"{name} {show_number(left, 9, context.settings)} against {show_number(right, 9, context.settings)}"
            for name, left, right in differences
        )
        yield context.fault(reaction.start, reaction.end, f"does not balance: {counts}", "the same on both sides")
