"""The quick way for the commonest text: a symbol or none, one plain number, and a unit.

What stands round the number repeats all through a document. It goes through the whole grammar and all rules once,
with a stand-in number; if it is clean, it becomes a frame into which any plain number can be put.
"""

from functools import lru_cache
from typing import NamedTuple

from .._catalogue.names import form_after
from .._catalogue.profiles import LANGUAGES
from .._notation.roles import parse_or_none
from .._notation.tree import Level, Number, Operation, Quantity, Symbol
from .._patterns import pattern
from .._render.boxes import Row, digits
from .._render.html import html_content, to_html
from .._render.layout import layout
from .._render.numbers import grouped_digits, number_row
from .._render.text import to_text
from .._render.units import after_number
from .._rules import Context, check
from .._settings import Settings, varied
from .result import Typeset

_PLAIN = pattern(r"((?:[^=]{1,40}= ?)?)(-?)([0-9]{1,30})(?:([.,])([0-9]{1,30}))?(?:e(-?[1-9][0-9]?))?( \D.{0,40})")
_STAND_IN = "987"


class Frame(NamedTuple):
    before: Row
    after: Row
    html: tuple[str, str]
    text: tuple[str, str]


class Framed(Typeset):
    __slots__ = ("_frame", "_number")

    def __init__(self, frame: Frame, number: str | Row) -> None:
        self._frame = frame
        self._number = number
        self.findings = ()

    @property
    def _row(self) -> Row:
        number = (digits(self._number),) if isinstance(self._number, str) else self._number
        return self._frame.before + number + self._frame.after

    @property
    def html(self) -> str:
        return (self._number if isinstance(self._number, str) else html_content(self._number)).join(self._frame.html)

    @property
    def text(self) -> str:
        return (self._number if isinstance(self._number, str) else to_text(self._number)).join(self._frame.text)


def framed(text: str, settings: Settings) -> Typeset | None:
    found = _PLAIN.fullmatch(text)
    if not found:
        return None
    before, sign, integer, mark, fraction, exponent, after = found.groups("")
    # Three digits after a mark may be a group of thousands, which only the whole grammar can settle.
    if len(fraction) == 3 and (mark != settings.mark or settings.input_decimal):
        return None
    is_named = settings.spoken and not exponent and settings.language in LANGUAGES
    frame = _frame(before, after, form_after(integer, fraction, settings.language) if is_named else "many", settings)
    if not frame:
        return None
    if sign or exponent:
        return Framed(frame, number_row(Number(0, 0, sign, integer, fraction, exponent), settings))
    return Framed(frame, grouped_digits(integer, fraction, settings))


@lru_cache(maxsize=4096)
def _frame(before: str, after: str, form: str, settings: Settings) -> Frame | None:
    """``form`` is that of the unit's spoken name."""
    if settings.changes_values or settings.words or (before and settings.symbols) or _STAND_IN in before + after:
        return None
    text = before + _STAND_IN + after
    tree = parse_or_none(text, "qty", settings)
    match tree:
        case Operation(level=Level.RELATION, operands=(Symbol(), Quantity() as value)) | (Quantity() as value):
            number = value.magnitude
        case _:
            return None
    alone = isinstance(number, Number) and (number.start, number.end) == (len(before), len(before + _STAND_IN))
    if not alone or value.unit.factors[0].joint == "/" or check(tree, Context(text, settings)):
        return None
    row = layout(tree, varied(settings, spoken=False))
    first, last = row[: row.index(digits(_STAND_IN))], after_number(value.unit, form, settings)
    html, plain = (write((*first, digits(_STAND_IN), *last)).split(_STAND_IN) for write in (to_html, to_text))
    return Frame(first, last, (html[0], html[1]), (plain[0], plain[1]))
