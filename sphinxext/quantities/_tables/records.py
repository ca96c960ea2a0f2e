"""Separated text as spreadsheets save it."""

import csv
import io
import re
from collections import Counter
from typing import NamedTuple

DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_DECLARED = re.compile(r'"?sep=(.)"?[^\w\r\n]*(?:\r\n|\r|\n)')
_SPLIT_NUMBER = re.compile(r"[-+−]?[0-9][0-9\s]*,[0-9]+")
_SAMPLE = 200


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
            if any(cells):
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
    if delimiter:
        return Records(_split(text, delimiter), delimiter, False)
    # A comma is the last choice, because it may be a decimal mark.
    delimiter = next((each for each in "\t;|" if _parts(_split(text, each, _SAMPLE))), ",")
    lone = _split(text, ";", _SAMPLE) if delimiter == "," else []
    numbers = [row for row in lone if not re.search(r"[^\W\d]{2}|^[^\W\d]", row.cells[0])]
    if numbers and any("," in row.cells[0] for row in numbers) and _may_be_one_column(numbers):
        heads_two = lone[0] not in numbers and "," in lone[lone.index(numbers[0]) - 1].cells[0]
        if not heads_two and (decimal_comma or lone[0] not in numbers):
            return Records(
                _split(text, ";"), ";", is_doubtful=lone[0] in numbers and all("," in r.cells[0] for r in numbers)
            )
        return Records(
            _split(text, ","), ",", is_doubtful=decimal_comma and all("," in row.cells[0] for row in numbers)
        )
    return Records(_split(text, delimiter), delimiter, False)


def _parts(rows: list[Record]) -> bool:
    """Whether a delimiter parts most rows."""
    widths = Counter(len(row.cells) > 1 for row in rows)
    return widths[True] >= max(widths[False], 1)


def _may_be_one_column(rows: list[Record]) -> bool:
    return all(
        "," not in row.cells[0]
        or (_SPLIT_NUMBER.match(row.cells[0]) and row.cells[0].count(",") == 1 and "." not in row.cells[0])
        for row in rows
    )
