"""Bare numbers in a table. A column shows what no cell does alone: whether 2.1 is an amount, a section or a version."""

import re
from collections.abc import Sequence
from enum import Enum, auto
from functools import lru_cache

from .._catalogue.prose import usage
from .._notation.cursor import LETTER
from .._notation.units.likely import may_be_unit, names_unit
from .._settings import Settings, varied
from .passages import OPAQUE, Column, Passage
from .unit_extent import FIRST_WORD
from .values import Value
from .verdicts import joined, numbers_in

_GAP = r"[ \u00a0\u202f]"
_NUMBER = rf"[-−+]?[0-9]+(?:{_GAP}[0-9]{{3}})*(?:[.,][0-9]+(?:(?<=[0-9]{{3}}){_GAP}[0-9]{{1,3}})*)?(?:[eE][-+]?[0-9]+)?"
_NUMERIC = re.compile(
    rf"(?:[~≈<>≤≥±]|ok\.|cca|asi|m[ai][xn]\.?|do|od)?\s?{_NUMBER}(?:\s?(?:[-–±÷x×/]|\+/?-)\s?{_NUMBER}|\([0-9]+\))?\*?"
)
_WITH_UNIT = re.compile(rf"[~≈<>≤≥]?\s?{_NUMBER}\s?({FIRST_WORD})\S{{0,6}}")
_EMPTY = re.compile(rf"[-–—?x×.…]*|n/?[ad]|b\.?d\.?|{OPAQUE} = {_NUMBER}", re.IGNORECASE)
_UNIT = re.compile(rf"(?:[(\[/,]|\b[wv]e?\s)\s?({FIRST_WORD}|[€$]|{OPAQUE}|-(?=\]))|%")
_OUTLINE = re.compile(r"[1-9][0-9]?(?:\.[0-9]{1,2})?")
_CALENDAR = re.compile(r"[0-3]?[0-9]\.(?:0[1-9]|1[0-2])|[0-2]?[0-9]\.[0-5][05]")
_SURELY_AMOUNT = re.compile(r"[-−+≈±].*|.*(?:[0-9],[0-9]|[±(eE]|[0-9]{3}\.).*")
_MAY_BE_GROUPED = re.compile(r"(?<![0-9.,])(?<![0-9] )[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9eE])")
_TIME = re.compile(r"\b(?:min|mm?|h|hh)[.:](?:ss?|min|mm)\b|min/km")
_POINT = re.compile(r"[0-9]\.[0-9]+")


class _Kind(Enum):
    OTHER = auto()
    AMBIGUOUS = auto()  #: 10.000 beside 2.5
    PROBABLY_AMOUNTS = auto()
    AMOUNTS = auto()


def cell_values(passage: Passage, settings: Settings) -> list[Value]:
    """The numbers of a cell that has no unit, if its column is one of amounts with a decimal point."""
    text, column = passage.text, passage.column
    if not column or settings.mark != "," or not _NUMERIC.fullmatch(text.strip()):
        return []
    kind = _in_row(text, passage.row, _kind(column, settings), column, settings)
    if kind is _Kind.OTHER:
        return []
    if kind is _Kind.AMBIGUOUS:
        return [number.without_fixes() for number in numbers_in(text, 0, len(text), settings)]
    numbers = list(numbers_in(text, 0, len(text), varied(settings, input_decimal="point")))
    marks = [finding for number in numbers for finding in number.findings if finding.rule == "decimal-mark"]
    if not marks:
        return []
    # A cell is typeset whole or not at all.
    value = Value(
        0, len(text), (joined(marks, text, settings),), not (_MAY_BE_GROUPED.search(text) or marks[1:] or "*" in text)
    )
    return [
        value.doubted(passage.doubt or ("its column may not hold amounts" if kind is _Kind.PROBABLY_AMOUNTS else ""))
    ]


@lru_cache(maxsize=256)
def _kind(column: Column, settings: Settings) -> _Kind:
    cells = [cell for cell in map(str.strip, column.cells) if not _EMPTY.fullmatch(cell)]
    numeric = [cell for cell in cells if _NUMERIC.fullmatch(cell)]
    with_units = [found[1] for cell in cells if not _NUMERIC.fullmatch(cell) and (found := _WITH_UNIT.fullmatch(cell))]
    shares_unit = (
        len(set(with_units)) == 1 and len(with_units) > len(numeric) and _has_unit(f"({with_units[0]}", settings)
    )
    has_unit = shares_unit or _has_unit(column.heading, settings)
    if (len(numeric) + len(with_units)) * 3 < len(cells) * 2 or any(re.search(r"\.[0-9]+\.", cell) for cell in cells):
        return _Kind.OTHER
    if not has_unit and (len(cells) < 2 or _is_numbering(column, numeric, settings)):
        return _Kind.OTHER
    points = [found[0] for cell in numeric for found in _POINT.finditer(cell)]
    if grouped := sum(len(_MAY_BE_GROUPED.findall(cell)) for cell in numeric):
        if grouped == len(points):
            return _Kind.PROBABLY_AMOUNTS if column.is_beside_points else _Kind.OTHER
        if any(len(point) != 5 for point in points):
            return _Kind.AMBIGUOUS
    # Versions start with 0 too, but have no three places.
    is_measured = any(re.match(r"0\.[0-9]{3}", cell) for cell in numeric)
    is_sure = has_unit or (not with_units and (is_measured or any(map(_SURELY_AMOUNT.fullmatch, numeric))))
    is_sure = is_sure and not _TIME.search(column.heading)
    return _Kind.AMOUNTS if is_sure else _Kind.PROBABLY_AMOUNTS


def _in_row(text: str, row: Sequence[str], kind: _Kind, column: Column, settings: Settings) -> _Kind:
    """In a table of properties, it is the row that names the quantity and the unit."""
    if column.is_first or not row or kind is _Kind.AMBIGUOUS or _MAY_BE_GROUPED.search(text):
        return kind
    if any(
        word.startswith(("ver", "wers")) or word in usage(settings.language).products for word in _words(row[0])
    ) and not _has_unit(column.heading, settings):
        return _Kind.OTHER
    is_unit = (cell and len(cell) < 8 and may_be_unit(re.split("[/·²³]", cell)[0], settings) for cell in row[1:])
    is_typical = _words(column.heading)[:1] in (["typ"], ["typ."]) or not _is_numbering(column, [], settings)
    return (
        _Kind.AMOUNTS
        if is_typical and (_has_unit(row[0], settings) or any(is_unit)) and not _TIME.search(row[0])
        else kind
    )


def _words(text: str) -> list[str]:
    return re.findall(rf"[§#]|(?:{LETTER}+\.?)+", text.lower())


def _has_unit(heading: str, settings: Settings) -> bool:
    words = (found[1] for found in _UNIT.finditer(heading))
    return any(
        word in (None, OPAQUE, "-") or may_be_unit(word, settings) or names_unit(word, settings) for word in words
    )


def _is_numbering(column: Column, numeric: list[str], settings: Settings) -> bool:
    """Sections, versions, dates and times of day."""
    known = usage(settings.language)
    words = _words(column.heading)
    if any(
        word in known.labels or word in known.numbering or word in known.products or word.startswith("ver")
        for word in words[:1]
    ):
        return True
    if not numeric:
        return False
    if all(map(_CALENDAR.fullmatch, numeric)) and (column.is_first or not words):
        return True
    if not all(map(_OUTLINE.fullmatch, numeric)):
        return False
    parts = [tuple(map(int, cell.split("."))) for cell in numeric]
    is_ordered = parts in (sorted(set(parts)), sorted(set(parts), reverse=True))
    return is_ordered and (
        column.is_first or sorted(parts) != sorted(parts, key=lambda p: float(".".join(map(str, p))))
    )
