"""Cells parted by one character, as spreadsheets save them."""

import csv
import io
import re
from collections import Counter
from itertools import groupby
from typing import NamedTuple

from .._patterns import pattern

LINE_END = pattern(r"\r\n|\r|\n")
OPENS_QUOTE = pattern(r'(?m)(?:^|[,;\t|\n])"')
_PARTING_COMMA = pattern(r"(?<![0-9]),|,(?![0-9])|,[0-9 ]+[.,][0-9]|[0-9]\.(?![0-9]{3}[.,])[0-9]+,")  #: no decimal mark
_QUOTED = pattern(r'(?m)(^|[,;\t|] *)"(?:[^"]|"")*+"')
_RULE = pattern(r"(?::?-{2,}:?|:-:)?")  #: under the header of a Markdown table
_NUMBERS_ONLY = pattern(r"(?=\D*[0-9])[-+0-9eE.,;:/|\s]+")
_SAMPLE, _SAMPLE_CHARACTERS = 200, 100_000
MAX_CELLS = 200_000


class Record(NamedTuple):
    line: int  #: from 1
    cells: list[str]
    is_unplaced: bool = False  #: it lacks a cell, and nothing shows which


class TableError(ValueError):
    def __init__(self, reason: str, line: int = 1, rule: str = "syntax") -> None:
        super().__init__(reason)
        self.line, self.rule = line, rule


def refuse_beyond_limit(cells: int, allowance: int = 1) -> None:
    """A count that is only a bound, with headings and empty cells in it, may be so many times the limit."""
    if cells > MAX_CELLS * allowance:
        limit = f"{MAX_CELLS:,}".replace(",", " ")
        raise TableError(
            f"it has more than {limit} cells, which is the limit; split it, or offer it as a file", 0, "limit"
        )


def trimmed(cell: str) -> str:
    return " ".join(cell.split())


def split(text: str, delimiter: str) -> list[Record]:
    """The rows that are not empty, with their cells trimmed."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    rows, line, count = [], 1, 0
    try:
        for cells in reader:
            count += len(cells) - cells.count("")
            refuse_beyond_limit(count, allowance=2)
            cells = list(map(trimmed, cells))
            if any(cells) and not (delimiter == "|" and all(_RULE.fullmatch(cell) for cell in cells)):
                rows.append(Record(line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise TableError(f"it cannot be split into cells: {error}", line) from None
    return rows


def refuse_open_quote(text: str, rows: list[Record]) -> None:
    spans_lines = rows and text.count('"') % 2 and text.rstrip().count("\n") >= rows[-1].line
    if spans_lines and OPENS_QUOTE.search(text, text.rindex('"') - 1):
        raise TableError("a quotation mark in this row is never closed", rows[-1].line)


def sample(text: str) -> list[str]:
    """The first lines, with nothing between quotes."""
    lines = _QUOTED.sub(r"\1q", text[:_SAMPLE_CHARACTERS]).split("\n")
    return [line.strip(" ") for line in lines if line.strip()][:_SAMPLE]


def sure_delimiter(lines: list[str]) -> str | None:
    """Not a comma or a space, which stand in numbers too. A preamble may have its own, so readings go first."""
    runs = groupby(range(len(lines)), lambda at: bool(_NUMBERS_ONLY.fullmatch(lines[at])))
    longest = max((list(run) for is_numbers, run in runs if is_numbers), key=len, default=[])
    lines = lines[max(longest[0] - 1, 0) : longest[-1] + 1] if longest[1:] else lines
    return next((each for each in "\t;|" if _parts([line.count(each) for line in lines])), None)


def _parts(counts: list[int]) -> bool:
    """Whether a delimiter parts most rows, or the last ones alike."""
    parted = Counter(map(bool, counts))
    return parted[True] >= max(parted[False], 1) or (parted[True] > 2 and counts[-3:] == [counts[-1] or -1] * 3)


def comma_or_one_column(lines: list[str], decimal_comma: bool) -> tuple[str, bool]:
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
