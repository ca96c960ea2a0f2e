"""What an instrument writes round its readings."""

from collections.abc import Callable
from itertools import pairwise

from .._patterns import pattern
from .separated import Record
from .wording import STARTS_AS_NUMBER, filled, is_value, listed, may_be_value

_BARE = pattern(r"[-+0-9.,:/eET ]+(?:[AP]M|Z)?|(?i:nan|-?inf)")
_HAS_UNIT = pattern(r"[(\[/<]")


def _is_reading(row: Record) -> bool:
    """A row that starts with a time, a count or a value."""
    return bool(STARTS_AS_NUMBER.match(next(filter(None, row.cells), "")))


def _is_keyed(row: Record) -> bool:
    key = row.cells[0].lower().replace("_", " ")
    is_known = key in listed("preamble_keys") or key.startswith(listed("preamble_stems"))
    return key.endswith((":", "=")) or ": " in key or (is_known and any(row.cells[1:]))


def _is_header(row: Record, width: int) -> bool:
    return filled(row.cells) >= width and not any(map(may_be_value, row.cells))


def _has_units(row: Record) -> bool:
    return any(_HAS_UNIT.search(cell) and not STARTS_AS_NUMBER.match(cell) for cell in row.cells[1:])


def preamble_end(rows: list[Record], holds_units: Callable[[Record, Record], bool]) -> int:
    """The number of rows above the table proper; 0 where nothing shows a preamble."""
    pairs = (at for at, pair in enumerate(pairwise(rows)) if all(map(_is_reading, pair)))
    first = next(pairs, len(rows) - 1 if _is_reading(rows[-1]) else 0)
    return _above_readings(rows, first, holds_units) if first > 1 else _above_names(rows)


def _above_readings(rows: list[Record], first: int, holds_units: Callable[[Record, Record], bool]) -> int:
    above, width = rows[:first], filled(rows[first].cells)
    keys = len({row.cells[0] for row in above if _is_keyed(row)})
    if width > 2 and not rows[first].cells[0] and any(map(is_value, above[-1].cells[2:width][-1:])):
        return 0  # the keys stand beside the readings
    if keys < 2 and not _starts_anew(rows, first):
        return 0
    if _is_header(above[-1], width) and (width > 1 or keys > 1) and not above[-1].cells[0].endswith(":"):
        return _top_of_header(rows, first, holds_units)
    if holds_units(above[-1], rows[first]) and _is_header(above[-2], width):
        return first - 2
    is_headed = _is_header(above[-2], width) and not _is_keyed(above[-2])  # over a subheading, or a row with a name
    if is_headed and keys > 1:
        return first - 2
    is_narrow = all(filled(row.cells) < width for row in above)
    return first if keys > 1 or is_narrow else 0


def _starts_anew(rows: list[Record], first: int) -> bool:
    """Whether these readings begin a table, and do not go on with one whose first rows have names."""
    last = rows[first - 1]
    if _has_units(last) and not any(map(may_be_value, last.cells)):
        return True
    if any(_has_units(row) and _is_header(row, filled(rows[first].cells)) for row in rows[: first - 1]):
        return False
    readings = [list(filter(None, row.cells)) for row in rows[first : first + 3]]
    return len(readings) > 1 and all(cells[1:] and all(map(_BARE.fullmatch, cells)) for cells in readings)


def _top_of_header(rows: list[Record], first: int, holds_units: Callable[[Record, Record], bool]) -> int:
    """A header may have further rows: of units, and in a logger's file of anything else."""
    top, width = first - 1, filled(rows[first].cells)
    while top and rows[top].line == rows[top - 1].line + 1 and _is_header(rows[top - 1], width):
        is_alike = width > 2 and all(rows[top - 1].cells[:width]) and not _is_keyed(rows[top - 1])
        if not (is_alike or holds_units(rows[top], rows[first])) or filled(rows[top - 1].cells) > width + 1:
            break
        top -= 1
    return top


def _above_names(rows: list[Record]) -> int:
    """Over rows that start with names, a preamble has keys, and ends before an empty line or a header with units."""
    keys = 0
    for at, (above, row, below) in enumerate(zip(rows, rows[1:], rows[2:], strict=False), 1):
        if _is_reading(above) or (_has_units(above) and _is_header(above, 2) and not _is_keyed(above)):
            break
        keys += _is_keyed(above)
        is_apart = row.line > above.line + 1 or _has_units(row)
        if keys * 2 > at and is_apart and _is_header(row, max(filled(below.cells), 2)):
            return at * any(map(is_value, below.cells))
    return 0


def trailer_start(body: list[Record]) -> int:
    """After the last reading, a line of one cell closes the table."""
    end = next((at for at in range(len(body), 0, -1) if _is_reading(body[at - 1])), len(body))
    return end if body[end:] and filled(body[end].cells) == 1 < filled(body[end - 1].cells) else len(body)
