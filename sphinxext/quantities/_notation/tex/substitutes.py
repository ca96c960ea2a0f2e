"""Characters of the keyboard that stand in for a sign: * and x for a product, ^o for a degree."""

from collections.abc import Iterator

from ..._settings import Settings
from ..edits import Edit
from .atoms import IN_TEXT, Atom, Kind, Style, beside, neighbour
from .slips import Slip, Substitute

_NO_OPERAND = (Kind.SIGN, Kind.BREAK)
_ANGLES = ("15", "30", "45", "60", "90", "120", "135", "180", "270", "360")
_CONVOLUTION = "it may be a convolution or another operation"


def false_degrees(atoms: list[Atom]) -> Iterator[Slip]:
    """Each becomes a degree, so that the unit is read."""
    for at, atom in reversed(list(enumerate(atoms))):
        for part in atom.parts:
            yield from false_degrees(part)
        following = neighbour(atoms, at, 1)
        has_scale = following is not None and following.text in ("C", "F") and not following.lower
        script = atom.upper
        raised = "".join(each.text for each in script.parts[0]) if script else ""
        is_number = atom.kind in (Kind.NUMBER, Kind.OPEN) or (atom.kind is Kind.OPAQUE and not atom.text)
        is_zero = raised == "0" and atom.text != "10" and (has_scale or atom.text in _ANGLES)
        if script and is_number and (raised in ("o", "O") or is_zero):
            edit = Edit(script.start, script.end, r"^{\circ}")
            yield Substitute(
                atom.start, script.end, (edit,), "it may be an exponent" if is_zero and not has_scale else ""
            )
            atom.upper, atom.stop, atom.last = None, atom.end, min(atom.last, script.start)
            atoms[at + bool(atom.text) : at + 1] = [Atom(Kind.LETTERS, "°", script.start, script.end, Style.UPRIGHT)]
        elif atom.is_sign("∘") and has_scale and at and atoms[at - 1].kind is Kind.NUMBER:
            yield Substitute(atom.start, atom.end, (Edit(atom.start, atom.end, r"^{\circ}"),))
            atoms[at] = Atom(Kind.LETTERS, "°", atom.start, atom.end, Style.UPRIGHT)


def false_products(atoms: list[Atom], settings: Settings) -> list[Slip]:
    """One asterisk beside a number shows what the others are."""
    slips = list(_products(atoms, settings))
    return [slip._replace(doubt="") for slip in slips] if not all(slip.doubt for slip in slips) else slips


def _products(atoms: list[Atom], settings: Settings) -> Iterator[Slip]:
    for at, atom in enumerate(atoms):
        for part in (*atom.parts, *(atom.upper.parts if atom.upper else ())):
            yield from _products(part, settings)
        if (
            atom.text not in ("*", "x")
            or atom.style in IN_TEXT
            or atom.upper
            or atom.lower
            or atom.end - atom.start > 1
        ):
            continue
        left, right = neighbour(atoms, at, -1), neighbour(atoms, at, 1)
        if not left or not right or right.kind in (Kind.BREAK, Kind.CLOSE):
            continue
        if left.kind in (*_NO_OPERAND, Kind.OPEN) and not (left.is_sign("|!") and right.kind is Kind.NUMBER):
            continue
        are_numbers = left.kind is right.kind is Kind.NUMBER
        if atom.text == "x":
            if are_numbers and right.text == "10" and right.upper:
                atom.kind, atom.text = Kind.SIGN, "×"
                yield _product(atom, right, r"\times")
        elif (right.kind is not Kind.SIGN or right.text == "-") and not _is_convolution(atoms, at):
            has_number = any(
                each.kind in (Kind.NUMBER, Kind.FRACTION, Kind.UNIT, Kind.ROOT, Kind.NAME) or each.text == "π"
                for each in (left, right)
            )
            sign = r"\times" if are_numbers and settings.mark == "." else r"\cdot"
            yield _product(atom, right, sign, "" if has_number else _CONVOLUTION)


def _product(atom: Atom, right: Atom, command: str, doubt: str = "") -> Slip:
    gap = " " * (right.first == atom.end)
    return Substitute(atom.start, atom.end, (Edit(atom.start, atom.end, command + gap),), doubt)


def _is_convolution(atoms: list[Atom], at: int) -> bool:
    """h(t) * x(t), f * g"""
    left, right = beside(atoms, at, -1), beside(atoms, at, 1)
    if all(atoms[place].is_variable and atoms[place].text in ("f", "g", "h", "x", "y", "δ") for place in (left, right)):
        return {atoms[left].text, atoms[right].text} not in ({"g", "h"}, {"x", "y"})
    if atoms[left].kind is not Kind.CLOSE or not atoms[right + 2 :] or atoms[right + 1].kind is not Kind.OPEN:
        return False
    argument = atoms[right + 2]
    is_shared = any(atom.text == argument.text for atom in atoms[max(left - 4, 0) : left])
    return (
        atoms[right].is_variable
        and argument.is_variable
        and is_shared
        and argument.text in ("t", "n", "x", "k", "τ", "ω", "f", "s", "m")
    )
