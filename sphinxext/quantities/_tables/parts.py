"""Telling the titles, the header and the body of a table apart, and values from labels."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from .._catalogue.files import read_toml
from .._patterns import pattern
from .._settings import Settings
from .headers import Header, read_unit
from .records import Record

_STARTS_AS_NUMBER = pattern(r"(?:[-−–+±~<>≤≥≈(]{0,2}|\+/-) ?[.,]?[0-9]")
#: Dates, times of day, ordinals and codes.
_NO_VALUE = pattern(
    r"[0-9]{1,4}([-./]) ?[0-9]{1,2}\1 ?[0-9]{1,4}|[0-9]{4}-[0-9]{2}\b|[0-9]+:[0-9]|[0-9]+\.(?: |$)|0[0-9]"
)
#: What is a label unless its column names a quantity: 10.2024, 2023/24, 31-150.
_LABEL = pattern(r"[0-9]{1,2}\.(?:19|20)[0-9]{2}|[0-9]+/[0-9]+|[0-9]{2}-[0-9]{3}")
_YEAR = pattern(r"(?:19|20)[0-9]{2}")
_MAX_TITLES = 12


def is_value(cell: str) -> bool:
    return bool(_STARTS_AS_NUMBER.match(cell)) and not _NO_VALUE.match(cell)


def holds_labels(header: Header, cells: list[str]) -> bool:
    """Whether a column has years, dates or codes, whose digits must not be grouped."""
    if header.unit or header.symbol:
        return False
    words = re.findall(r"\w+", header.words.lower())
    if words and words[0] in read_toml("markup")["label_columns"]:
        return True
    return all(_YEAR.fullmatch(cell) or _LABEL.fullmatch(cell) for cell in cells if cell)


def filled(cells: list[str]) -> int:
    """The number of cells up to the last that is not empty."""
    return max((at for at, cell in enumerate(cells, 1) if cell), default=0)


def split_parts(rows: list[Record], settings: Settings) -> tuple[list[str], list[str], list[Record]]:
    """The lines above the header, the header, and the body."""
    start = _start(rows)
    titles = [" ".join(filter(None, row.cells)) for row in rows[:start]]
    if not _is_header(rows[start:]):
        return titles, [], rows[start:]
    first, *body = rows[start:]
    heads = first.cells[: filled(first.cells)]
    if body[1:] and _holds_units(body[0].cells, body[1].cells, settings):
        units = (cell.strip("[]()-–") for cell in body.pop(0).cells)
        heads = [f"{head} ({unit})".strip() if unit else head for head, unit in zip_longest(heads, units, fillvalue="")]
    return titles, heads, body


def _start(rows: list[Record]) -> int:
    """Titles are narrower than the header under them. Without a header, each is one cell above a row of values."""
    counts = [sum(map(bool, row.cells)) for row in rows]
    width = max(counts)
    first_value = next((at for at, row in enumerate(rows) if any(map(is_value, row.cells))), 0)
    if width == 1:
        return max(first_value - 1, 0) if first_value <= _MAX_TITLES else 0
    widest = counts.index(width)
    narrow = next(at for at, count in enumerate(counts) if count > 1)
    # A row that lacks only its first cell is a header with an empty corner, and no title.
    has_corner = counts[widest - 1] == width - 1 > 2
    for start in (
        (narrow,) if has_corner or all(cell[0] in "[(" for cell in rows[widest].cells if cell) else (widest, narrow)
    ):
        if (
            0 < start <= _MAX_TITLES
            and _is_header(rows[start:])
            and not any(is_value(r.cells[0]) for r in rows[:start])
        ):
            return start
    is_title = narrow <= _MAX_TITLES and narrow <= first_value and is_value(rows[narrow].cells[0])
    return narrow if is_title else 0


def _is_header(rows: Sequence[Record]) -> bool:
    """A row with no values, or one that differs in kind from those under it: words or years above numbers."""
    first, below = rows[0].cells, [row.cells for row in rows[1:6]]
    if not any(map(_STARTS_AS_NUMBER.match, first)):
        return (
            len(first) == filled(first)
            or filled(first) > 1
            or not any(is_value(cell) for row in below for cell in row[1:])
        )
    if is_value(first[0]):
        return False
    columns = [(head, list(filter(None, rest))) for head, *rest in zip_longest(first, *below, fillvalue="")]
    if any(re.search("[/([]", head) and not is_value(head) and any(map(is_value, rest)) for head, rest in columns):
        return True
    numeric = [(head, rest) for head, rest in columns if _STARTS_AS_NUMBER.match(head)]
    return all(rest and _kind(head) and _kind(head) not in map(_kind, rest) for head, rest in numeric)


def _kind(cell: str) -> str:
    return "year" if _YEAR.fullmatch(cell) else "named" if re.search(r"(?![eE][-+0-9])[^\W\d]|[°%]", cell) else ""


def _holds_units(cells: list[str], below: list[str], settings: Settings) -> bool:
    """A second row of the header. Each unit stands above a value; a bare "min" is more often a minimum."""
    typed = [(cell, under) for cell, under in zip_longest(cells, below, fillvalue="") if cell.strip("[]()-–")]
    return bool(typed) and all(
        cell != "min" and (is_value(under) or cell[0] in "[(") and read_unit(cell.strip("[]()"), settings)
        for cell, under in typed
    )
