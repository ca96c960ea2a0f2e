"""From the text of a table to its rows and its comments."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from .._patterns import pattern
from .._settings import Settings
from .comments import comment_text, rows_among, take_comments
from .computed_headings import without_computed_headings
from .separated import (
    LINE_END,
    MAX_CELLS,
    Record,
    comma_or_one_column,
    refuse_beyond_limit,
    refuse_open_quote,
    sample,
    split,
    sure_delimiter,
    trimmed,
)
from .spaced import Spaced
from .spans import FORMULA, masked

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_DECLARED = pattern(r'"?sep=(.)"?\W*')
_FENCE = pattern(r"```[a-z]*")  #: of a table that was copied from Markdown
_ROW = pattern(r"(?<![^\r\n])[ \t,;|]*+[^\s#,;|]")
COMMAS_IN_DOUBT = (
    "its commas may part columns or be decimal marks; write :delimiter: comma, or semicolon for one column"
)
SPACES_IN_DOUBT = "its spaces may part columns or group digits; write :delimiter: space, or semicolon for one column"


class Records(NamedTuple):
    rows: list[Record]
    comments: list[Record]
    delimiter: str
    doubt: str  #: how the text reads two ways


def read_records(text: str, delimiter: str | None, skip: int, given: list[str], settings: Settings) -> Records:
    """``given`` are the author's own headings."""
    if len(text) > MAX_CELLS:
        refuse_beyond_limit(sum(1 for _ in islice(_ROW.finditer(text), skip, skip + 2 * MAX_CELLS + 1)), allowance=2)
    text, computed = without_computed_headings(text)
    hidden, unmasked = masked(text)
    given = [head for head in given if not FORMULA.search(head)]
    records = _read(hidden, delimiter or (computed.delimiter if computed else None), skip, given, settings)
    for row in (*records.rows, *records.comments) if hidden != text else ():
        row.cells[:] = (unmasked(cell).strip() for cell in row.cells)
    for row in (*records.rows, *records.comments):
        for at, heading in computed.headings.items() if computed and row.line == computed.line else ():
            row.cells.insert(at, heading)
    return records


def _read(text: str, delimiter: str | None, skip: int, given: list[str], settings: Settings) -> Records:
    lines = LINE_END.split(text.replace("\0", "").replace("\ufeff", "").rstrip("\x1a"))
    if declared := _DECLARED.fullmatch(lines[0]):
        lines[0], delimiter = "", delimiter or declared[1]
    lines, comments = take_comments(
        ["" if at < skip or _FENCE.fullmatch(line) else line for at, line in enumerate(lines)]
    )
    text, doubt = "\n".join(lines), ""
    heading = _outer_heading(lines, comments, given)
    shown = sample(text)
    delimiter = delimiter or sure_delimiter(shown)
    if delimiter in (None, " "):
        spaced = Spaced(lines, heading, settings)
        is_parted = bool(delimiter) or spaced.is_parted()
        if is_parted:
            return _with_comments(Records(spaced.rows(), [], " ", ""), comments, spaced.headings)
        if is_parted is None:
            delimiter, doubt = ";", SPACES_IN_DOUBT
    if not delimiter:
        is_headed = "," in heading and not given and not any(map(str.isalpha, "".join(shown[:1])))
        delimiter, is_doubtful = comma_or_one_column([heading] * is_headed + shown, settings.mark == ",")
        doubt = COMMAS_IN_DOUBT * is_doubtful
    rows = split(text, delimiter)
    refuse_open_quote(text, rows)
    return _with_comments(Records(rows, [], delimiter, doubt), comments, lambda line: _cells(line, delimiter))


def _cells(line: str, delimiter: str) -> list[str]:
    return next((row.cells for row in split(line, delimiter)), [""])


def _outer_heading(lines: list[str], comments: dict[int, str], given: list[str]) -> str:
    """What may head a text whose first line is a row: the author's headings, or the last comment above it."""
    first = next((number for number, line in enumerate(lines, 1) if line.strip()), 0)
    above = [comment_text(text) for number, text in comments.items() if number < first and comment_text(text)]
    return "  ".join(each.replace(" ", "_") or "_" for each in given) or "".join(above[-1:])


def _with_comments(records: Records, comments: dict[int, str], cells_of: Callable[[str], list[str]]) -> Records:
    found = rows_among(comments, records.rows, cells_of) if comments and records.rows else []
    taken = {row.line for row in found}
    left = [Record(line, [trimmed(comment_text(text))]) for line, text in comments.items() if line not in taken]
    return records._replace(rows=sorted(records.rows + found), comments=[row for row in left if row.cells[0]])
