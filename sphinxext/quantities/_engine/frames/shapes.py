"""What stands between the numbers of a tolerance, a range or a list, set once for all digits and units."""

from collections.abc import Sequence
from typing import NamedTuple

from ..._catalogue.names import FORMS
from ..._notation.roles import parse_or_none
from ..._patterns import pattern
from ..._render.boxes import Box, Glyphs, Kind, Row
from ..._render.layout import layout
from ..._rules import Context, check
from ..._settings import Settings
from .parts import Part, Right, part_of

#: It splits a value into what stands round its numbers, and for each the integer, the mark and the fraction.
NUMBERS = pattern(r"(?<![^\s(±;–.+-])(?<!\^-)(0|[1-9][0-9]{0,14})(?:([.,])([0-9]{1,15}))?(?![0-9/])")
LEADS = frozenset({"", "-", "(", "(-", "±", "+-"})
#: A unit or none, and the signs before the next number.
BETWEEN = pattern(r"(?!\d)([ °].{0,40}?)??( ?(?:±|\+/?-) ?|\.\.[-+]?|; -?| ?– ?|-)")
#: A closing bracket or none, and the last unit.
LAST = pattern(r"(\)(?:e-?[1-9][0-9]?)?)?([ °].{0,40})")
DASHES = frozenset({"–", " – ", "-"})
#: It stands for every ordinary unit.
STAND_IN = " V"


class Slot(NamedTuple):
    """A number, or with a form the unit."""

    place: int
    form: str = ""


Shape = tuple[Part | Slot, ...]


def is_tolerance(joint: str) -> bool:
    return joint.strip() in ("±", "+-", "+/-")


def read_shape(text: str, numbers: Sequence[str], unit: Right, settings: Settings) -> Shape | None:
    """From one text of the shape. ``numbers`` are its numbers as they are printed."""
    tree = parse_or_none(text, "qty", settings)
    if not tree or check(tree, Context(text, settings)):
        return None
    row, fixed = layout(tree, settings), list[Box]()
    shape: list[Part | Slot] = []
    at = place = 0
    while at < len(row):
        form = next((form for form in FORMS[:4] if _starts(row, at, unit[form].row)), "") if unit.is_ordinary else ""
        is_number = place < len(numbers) and row[at] == Glyphs(Kind.NUMBER, numbers[place])
        if not form and not is_number:
            fixed.append(row[at])
            at += 1
            continue
        shape += [part_of(tuple(fixed))] * bool(fixed) + [Slot(place, form)]
        fixed.clear()
        at, place = at + (len(unit[form].row) if form else 1), place + (not form)
    return (*shape, *[part_of(tuple(fixed))] * bool(fixed)) if place == len(numbers) else None


def _starts(row: Row, at: int, part: Row) -> bool:
    return row[at : at + len(part)] == part
