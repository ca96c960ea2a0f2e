"""Telling the titles, the header and the body of a table apart."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate, zip_longest
from typing import NamedTuple

from .._patterns import pattern
from .._settings import Settings, split_options
from .headers import read_header, read_unit
from .labels import YEAR
from .marked import joined, sliced
from .preamble import preamble_end, trailer_start
from .separated import Record
from .wording import STARTS_AS_NUMBER, filled, is_value, listed, may_be_value

_FORM_OF_TIME = pattern(r"(?i)(?:[hmsdyr]{2,4}[-:./ ])+[hmsdyr]{2,4}")
_MAX_TITLES = 12


class Parts(NamedTuple):
    above: list[Record]  #: titles, or a preamble
    heads: list[str]
    body: list[Record]
    below: list[Record]


def split_parts(rows: list[Record], given: list[str], settings: Settings) -> Parts:
    """Where the author has given headings, a row is taken for the file's own header only if it surely is one."""
    preamble = preamble_end(rows, lambda row, below: holds_units(row.cells, below.cells, settings))
    start = preamble or _start(rows)
    end = start + trailer_start(rows[start:]) if preamble > 1 else len(rows)
    above, rest, below = rows[:start], rows[start:end], rows[end:]
    first = rest[0].cells
    if not (_heads_values(rest) or _may_be_header(rest, given)):
        return Parts(above, [], rest, below)
    heads, body = first, rest[1:]
    if above and not above[-1].cells[0] and sum(map(bool, above[-1].cells)) > 1:  # headings over groups of columns
        groups: Iterable[str] = accumulate(above.pop().cells, lambda group, cell: cell or group)
        heads = [
            joined(group, " " * bool(group and head), head) for group, head in zip_longest(groups, heads, fillvalue="")
        ]
    if body[1:] and holds_units(body[0].cells, body[1].cells, settings):
        units = map(bare_unit, body.pop(0).cells)
        heads = [with_unit(head, unit, settings) for head, unit in zip_longest(heads, units, fillvalue="")]
    return Parts(above, heads, body, below)


def with_unit(head: str, unit: str, settings: Settings) -> str:
    """The heading may have the unit already, and its options stay last."""
    text = split_options(head)[0]
    if unit in ("", read_header(text, settings).unit):
        return head
    return joined(sliced(head, 0, len(text)), " (" if text else "(", unit, ")", sliced(head, len(text)))


def bare_unit(cell: str) -> str:
    """Without its brackets. A dash stands for no unit."""
    return sliced(cell, len(cell) - len(cell.lstrip("[]()-–")), len(cell.rstrip("[]()-–")))


def _may_be_header(rows: list[Record], given: list[str]) -> bool:
    """For a first row that the cells under it do not show to be one."""
    first = rows[0].cells
    if filled(first) == 1 < len(first) and any(is_value(cell) for row in rows for cell in row.cells):
        return False  # "miedź;" is a row with an empty cell
    return first[: len(given)] == given if given else not any(map(may_be_value, first))


def _start(rows: list[Record]) -> int:
    """Titles are narrower than the header under them. Without a header, each is one cell above a row of values."""
    counts = [sum(map(bool, row.cells)) for row in rows]
    width = max(counts)
    first_value = next((at for at, row in enumerate(rows) if any(map(is_value, row.cells))), 0)
    if width == 1:
        return max(first_value - 1, 0) if first_value <= _MAX_TITLES else 0
    widest = counts.index(width)
    narrow = next(at for at, count in enumerate(counts) if count > 1)
    # Neither a header with an empty corner nor one over a row of units is a title.
    has_corner = counts[widest - 1] == width - 1 and not rows[widest - 1].cells[0]
    is_units = all(cell[0] in "[(" for cell in rows[widest].cells if cell)
    for start in (narrow,) if has_corner or is_units else (widest, narrow):
        if 0 < start <= _MAX_TITLES and not any(is_value(row.cells[0]) for row in rows[:start]):
            stands_apart = start == narrow and (rows[start].line > rows[start - 1].line + 1 or len(rows[0].cells) == 1)
            if stands_apart or _heads_values(rows[start:]) or (start == narrow and is_value(rows[start].cells[0])):
                return start
    return 0


def _heads_values(rows: Sequence[Record]) -> bool:
    """Whether the first row differs in kind from the numbers under it: it has words, years or a corner."""
    first, below = rows[0].cells, [row.cells for row in rows[1:12]]
    columns = [(head, list(filter(None, rest))) for head, *rest in zip_longest(first, *below, fillvalue="")]
    named = [head for head, rest in columns if head and not may_be_value(head) and any(map(is_value, rest))]
    numeric = [(head, rest) for head, rest in columns if STARTS_AS_NUMBER.match(head)]
    if not numeric or is_value(first[0]):
        return bool(named) and not numeric
    years = [int(head) for head, _ in numeric if YEAR.fullmatch(head)]
    return (
        any(re.search("[/([]", head) for head in named)
        or (first[0].lower() in listed("numbered_columns") and first[1:4] == ["1", "2", "3"])
        or (not first[0] and len(columns[0][1]) == len(below) > 0)
        or (len(years) == len(numeric) > 1 and years == list(range(years[0], years[0] + len(years))))
        or all(rest and _kind(head) and _kind(head) not in map(_kind, rest) for head, rest in numeric)
    )


def _kind(cell: str) -> str:
    return "year" if YEAR.fullmatch(cell) else "named" if re.search(r"(?![eE][-+0-9])[^\W\d]|[°%]", cell) else ""


def _may_be_unit(cell: str) -> bool:
    """A dash is none, nor is the form of a time."""
    return bool(cell.strip("[]()-–")) and not _FORM_OF_TIME.fullmatch(cell.strip("[]()"))


def holds_units(cells: list[str], below: list[str], settings: Settings) -> bool:
    """A second row of the header. Each unit stands above a value; "min" is a minimum unless other units stand by it."""
    typed = [(cell, under) for cell, under in zip_longest(cells, below, fillvalue="") if _may_be_unit(cell)]
    is_short = len(below) < len(cells) and any(is_value(under) for _, under in typed)  # of a computed column
    return any(cell != "min" for cell, _ in typed) and all(
        (is_value(under) or cell[0] in "[(" or (is_short and not under)) and read_unit(cell.strip("[]()"), settings)
        for cell, under in typed
    )
