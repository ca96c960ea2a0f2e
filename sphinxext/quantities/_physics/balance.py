"""Counting the atoms, the charge and the nucleons of a reaction."""

import unicodedata
from collections.abc import Iterator
from fractions import Fraction

from .._catalogue.chemistry import ISOTOPES, PARTICLES, SIGNED_PARTICLES
from .._catalogue.symbols import ELEMENTS
from .._notation.chemistry.tree import Atom, Species
from .._notation.tree import Arrow, Reaction, Term, walk
from .._patterns import pattern
from .amounts import ZERO

CHARGE, NUCLEONS = "charge", "nucleons"
_CHARGE = pattern("•?([0-9]*)([-+])•?")
_NEUTRAL = ("", "0", "*", "•", "δ+", "δ-")
_MIXED_FRACTION = pattern("([0-9]+ ?)?([¼-¾⅐-⅞]|(?<= )[0-9]/[0-9])")


class _Uncountable(Exception):
    """A placeholder, a variable count, a shared site or an unknown element."""


def imbalances(reaction: Reaction) -> list[tuple[str, Fraction, Fraction]]:
    """What differs, and its amount on each side."""
    # A chain of arrows is a scheme, which leaves out what comes and goes.
    if len(reaction.sides) != 2 or any(arrow.sign == "↔" or arrow.is_boundary for arrow in reaction.arrows):
        return []
    left, right = reaction.sides
    arrow = reaction.arrows[0] if reaction.arrows else None
    try:
        before, after = _nuclear(left, right, arrow) if _is_nuclear(reaction) else _chemical(left, right, arrow)
    except _Uncountable:
        return []
    amounts = ((name, before.get(name, ZERO), after.get(name, ZERO)) for name in {**before, **after})
    return [(name, first, second) for name, first, second in amounts if first != second]


def _species(terms: tuple[Term, ...]) -> Iterator[tuple[Fraction, Species]]:
    """Words and values, such as "heat" and "17,6 MeV", weigh nothing."""
    for term in terms:
        if isinstance(term.content, Species):
            # Only electrons are taken away. Any other dash is a bond with spaces round it.
            if term.joint == "−" and term.content.atoms[0].symbol != "e":
                raise _Uncountable
            yield _amount(term.coefficient) * (-1 if term.joint == "−" else 1), term.content


def _amount(text: str) -> Fraction:
    try:
        if mixed := _MIXED_FRACTION.fullmatch(text):
            return int(mixed[1] or 0) + Fraction(unicodedata.normalize("NFKC", mixed[2]).replace("⁄", "/"))
        return Fraction(text.strip("()").replace(",", ".") or 1)
    except (ValueError, ZeroDivisionError):
        raise _Uncountable from None


def _is_nuclear(reaction: Reaction) -> bool:
    species = reaction.species()
    lone = [each.atoms[0] for each in species if len(each.atoms) == 1 and not each.atoms[0].number]
    has_nucleus = any(atom.mass or atom.protons or PARTICLES.get(atom.symbol, (0,))[0] for atom in lone)
    return has_nucleus and len(lone) == len(species)


def _reagents(arrow: Arrow | None) -> list[Term]:
    """The substances over and under an arrow."""
    conditions = filter(None, (arrow.above, arrow.below) if arrow else ())
    named = (node for condition in conditions for node in walk(condition) if isinstance(node, Reaction))
    return [term for node in named for side in node.sides for term in side if isinstance(term.content, Species)]


def _conditions(arrow: Arrow | None) -> list[Species]:
    return [term.content for term in _reagents(arrow) if isinstance(term.content, Species)]


def _chemical(left: tuple[Term, ...], right: tuple[Term, ...], arrow: Arrow | None) -> list[dict[str, Fraction]]:
    sides = [_total((count, _atoms(species.atoms)) for count, species in _species(terms)) for terms in (left, right)]
    if not all(_has_plain_charges(species) for _, species in _species(left + right)):
        sides = [{name: count for name, count in side.items() if name != CHARGE} for side in sides]
    differing = {name for name in (*sides[0], *sides[1]) if sides[0].get(name, 0) != sides[1].get(name, 0)}
    if arrow and _is_step(left, right, arrow, differing):
        raise _Uncountable
    return sides


def _has_plain_charges(species: Species) -> bool:
    """An oxidation number, or a charge such as n+, cannot be added up."""
    return all(
        not atom.stock and (atom.upper in _NEUTRAL or _CHARGE.fullmatch(atom.upper)) for atom in species.all_atoms()
    )


def _is_step(left: tuple[Term, ...], right: tuple[Term, ...], arrow: Arrow, differing: set[str]) -> bool:
    """A step of a synthesis names its reagents, or what is lost or added, but not how much, nor its by-products."""
    is_one_to_one = all(len(list(_species(side))) == 1 for side in (left, right))
    return (
        (is_one_to_one and bool(arrow.above or arrow.below))
        or any(term.joint in ("+", "−") for term in _reagents(arrow))
        or any(differing & _atoms(species.atoms).keys() for species in _conditions(arrow))
    )


def _total(parts: Iterator[tuple[Fraction, dict[str, Fraction]]]) -> dict[str, Fraction]:
    total: dict[str, Fraction] = {}
    for times, counts in parts:
        for name, count in counts.items():
            total[name] = total.get(name, Fraction(0)) + times * count
    return total


def _atoms(atoms: tuple[Atom, ...]) -> dict[str, Fraction]:
    def parts() -> Iterator[tuple[Fraction, dict[str, Fraction]]]:
        for atom in atoms:
            if atom.group:
                yield _amount(atom.number), _atoms(atom.group)
            elif atom.symbol in ELEMENTS or atom.symbol in ISOTOPES:
                yield _amount(atom.number), {atom.symbol: Fraction(1)}
            elif atom.symbol == "," or (
                atom.symbol.isalpha() and PARTICLES.get(atom.symbol, (1,))[0] and atom.symbol != "Q"
            ):
                raise _Uncountable
            yield Fraction(1), {CHARGE: Fraction(_ionic_charge(atom) or -(atom.symbol == "e"))}

    return _total(parts())


def _ionic_charge(atom: Atom) -> int:
    found = _CHARGE.fullmatch(atom.upper)
    return int(found[2] + (found[1] or "1")) if found else 0


def _nuclear(left: tuple[Term, ...], right: tuple[Term, ...], arrow: Arrow | None) -> list[dict[str, Fraction]]:
    before, after = list(_species(left)), list(_species(right))
    if arrow and arrow.above and len(before) == len(after) == 1:
        # The kind of a decay stands over the arrow (ČSN 01 1301 čl. 65).
        emitted = _conditions(arrow._replace(below=None))
        if len(emitted) != 1 or emitted[0].atoms[0].symbol not in ("α", "β", "γ"):
            raise _Uncountable
        after.append((Fraction(1), emitted[0]))
    elif arrow and any(species.atoms[0].symbol in "pndt" for species in _conditions(arrow)):
        raise _Uncountable
    counted = [[(count, _nucleus(species.atoms[0])) for count, species in side] for side in (before, after)]
    known = {name for name in (NUCLEONS, CHARGE) if all(name in counts for side in counted for _, counts in side)}
    return [{name: count for name, count in _total(iter(side)).items() if name in known} for side in counted]


def proton_number(atom: Atom) -> int | None:
    if atom.symbol in PARTICLES:
        return _ionic_charge(atom) if atom.symbol in SIGNED_PARTICLES and atom.upper else PARTICLES[atom.symbol].charge
    return 1 if atom.symbol in ISOTOPES else ELEMENTS.get(atom.symbol)


def _nucleus(atom: Atom) -> dict[str, Fraction]:
    mass = atom.mass.rstrip("m")
    own = PARTICLES[atom.symbol].nucleons if atom.symbol in PARTICLES else ISOTOPES.get(atom.symbol)
    # A wrong proton number has a rule of its own, so the element's counts. An electron's says which it is.
    stated = int(atom.protons) if atom.protons.lstrip("+-").isdigit() else None
    charge = stated if stated is not None and atom.symbol not in ELEMENTS else proton_number(atom)
    if atom.symbol == "Q":
        own = charge = 0
    numbers = {NUCLEONS: int(mass) if mass.isdigit() else own, CHARGE: charge}
    return {name: Fraction(number) for name, number in numbers.items() if number is not None}
