"""Separated text as spreadsheets save it."""

import csv
import io
import re
from collections import Counter
from typing import NamedTuple

from .._patterns import pattern

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_DECLARED = pattern(r'"?sep=(.)"?[^\w\r\n]*(?:\r\n|\r|\n)')
_PARTING_COMMA = pattern(r"(?<![0-9]),|,(?![0-9])|,[0-9 ]+[.,][0-9]|[0-9]\.(?![0-9]{3}[.,])[0-9]+,")  #: no decimal mark
_QUOTED = pattern(r'(?m)(^|[,;\t|] *)"(?:[^"]|"")*+"')
_OPENS = pattern(r'(?m)(?:^|[,;\t|\n])"')
_RULE = pattern(r"(?::?-{2,}:?|:-:)?")  #: under the header of a Markdown table
_SAMPLE, _SAMPLE_CHARACTERS = 200, 100_000


class Record(NamedTuple):
    line: int  #: from 1
    cells: list[str]


class Records(NamedTuple):
    rows: list[Record]
    delimiter: str
    is_doubtful: bool  #: its commas may as well be decimal marks


class TableError(ValueError):
    def __init__(self, reason: str, line: int = 1) -> None:
        super().__init__(reason)
        self.line = line


def _split(text: str, delimiter: str, limit: int | None = None) -> list[Record]:
    """The rows that are not empty, with their cells trimmed."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            cells = [" ".join(cell.replace("\ufeff", "").split()) for cell in cells]
            if any(cells) and not (delimiter == "|" and all(_RULE.fullmatch(cell) for cell in cells)):
                rows.append(Record(line, cells))
            line = reader.line_num + 1
            if len(rows) == limit:
                break
    except csv.Error as error:
        raise TableError(f"it cannot be split into cells: {error}", line) from None
    return rows


def read_records(text: str, delimiter: str | None, decimal_comma: bool) -> Records:
    text = text.replace("\0", "").rstrip("\x1a")
    if declared := _DECLARED.match(text):
        text, delimiter = "\n" + text[declared.end() :], delimiter or declared[1]
    is_doubtful = False
    if not delimiter:
        # A comma is the last choice, because it may be a decimal mark.
        unquoted = _QUOTED.sub(r"\1q", text[:_SAMPLE_CHARACTERS])
        delimiter = next((each for each in "\t;|" if _parts(_split(unquoted, each, _SAMPLE))), None)
    if not delimiter:
        delimiter, is_doubtful = _comma_or_one_column(
            [row.cells[0] for row in _split(text, "\0", _SAMPLE)], decimal_comma
        )
    rows = _split(text, delimiter)
    if (
        rows
        and text.count('"') % 2
        and text.rstrip().count("\n") >= rows[-1].line
        and _OPENS.search(text, text.rindex('"') - 1)
    ):
        raise TableError("a quotation mark in this row is never closed", rows[-1].line)
    return Records(rows, delimiter, is_doubtful)


def _comma_or_one_column(lines: list[str], decimal_comma: bool) -> tuple[str, bool]:
    """The delimiter of a text that has none but commas, and whether it is in doubt."""
    numbers = [line for line in lines if not re.match(r"[^\W\d]", line)]
    if not any("," in line for line in numbers) or any(_PARTING_COMMA.search(line) for line in numbers):
        return ",", False
    heading = lines[max(lines.index(numbers[0]) - 1, 0)]
    has_heading, all_split = heading not in numbers, all("," in line for line in numbers)
    if has_heading and "," in heading:
        return ",", decimal_comma and not all(line.count(",") == heading.count(",") for line in numbers)
    if has_heading or decimal_comma:
        return ";", not has_heading and all_split
    return ",", False


def _parts(rows: list[Record]) -> bool:
    """Whether a delimiter parts most rows."""
    widths = Counter(len(row.cells) > 1 for row in rows)
    return widths[True] >= max(widths[False], 1)
