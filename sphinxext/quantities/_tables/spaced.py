"""Columns parted by spaces, which also group digits and stand before units."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .._patterns import pattern
from .._settings import Settings
from .headers import read_header, read_unit
from .separated import Record, refuse_beyond_limit, trimmed
from .wording import STARTS_AS_NUMBER, is_value

_PART = r'(?:"[^"]*"|\([^()]*\)|\[[^\[\]]*\]|<[a-z][^<>]*>|[^ \t])+'
#: Ways to part a row: at wide gaps; at each gap outside a value; the same with a date and its time, or a unit, kept.
_WIDE = pattern(r"[^ \t]+(?: [^ \t]+)*")
_VALUE = rf"(?:[<>≤≥≈~] )?{_PART}(?: (?:±|\+/?-) {_PART}| \([0-9.,]+\))?"
_NARROW = pattern(_VALUE)
_STAMPED = pattern(rf"(?:[0-9]+[-./][-./0-9]+ (?=[0-9]+:))?{_VALUE}(?: [AP]M\b)?")
_WITH_UNIT = pattern(rf"{_VALUE}(?:(?<=[0-9]) (?![-+−<>~]?[.,]?[0-9]){_PART})?")
#: Ways to part a header: a unit and options stay with their heading; or each heading ends with its unit.
_HEADING = pattern(rf"(?:# of )?{_PART}(?: / {_PART})?(?: (?=[(\[]){_PART})?(?: +(?=<[a-z]){_PART})?")
_UP_TO_UNIT = pattern(r"[^ \t].*?(?:[)\]>](?=\s+[^\s<]|\s*$)|$)")
_WORD = pattern(_PART)
_RULE = pattern(r"(?=.*?[-=]{3})[-=_+ ]+")
_GROUPED = r"(?:[1-9][0-9]{0,2}(?:\s[0-9]{3})+|[0-9]+)(?:[.,](?:[0-9]{3}\s)*[0-9]+)?(?:[eE][-+]?[0-9]+)?"
_ONE_NUMBER = pattern(rf"[-−+<>≤≥≈~]?\s?{_GROUPED}(?:\s?(?:±|\+/?-|[-–x×*·]|\.\.+|to|do|až)\s(?:10\S+|{_GROUPED}))*+")
_SPLIT_DIGITS = pattern(r"[0-9] [0-9]")
_TWO_NUMBERS = pattern(r"[0-9] [-+−]?[0-9]")
_SPLIT_FRACTION = pattern(r"[.,][0-9]{3} [0-9]")
_PARTING_COMMA = pattern(r"(?<![0-9]),|,(?![0-9])|[.,:/][0-9]+,|,[0-9]+[.:/]")
_ENCLOSED = pattern(r'"[^"]*"|\([^()]*\)|\[[^\[\]]*\]|<[a-z][^<>]*>')
_MOMENT = pattern(r"[0-9]+(?:[-./] ?[0-9]+){2}(?: [0-9]+:[0-9:.,]+)?(?: [AP]M)?")
_SAMPLE = 200


class Line(NamedTuple):
    number: int
    text: str


def _cells(text: str, way: re.Pattern[str]) -> list[str]:
    return [trimmed(cell[1:-1] if cell[0] == cell[-1] == '"' and cell[1:] else cell) for cell in way.findall(text)]


def _starts_as_number(line: Line) -> bool:
    return bool(STARTS_AS_NUMBER.match(line.text.lstrip()))


def _has_number(line: Line) -> bool:
    return any(STARTS_AS_NUMBER.match(word) for word in _WORD.findall(line.text))


class Spaced:
    """A text, as it would be parted by spaces."""

    def __init__(self, lines: list[str], outer_heading: str, settings: Settings) -> None:
        """The outer heading, from a comment or an option, serves if the text has none."""
        self.settings = settings
        refuse_beyond_limit(sum(len(text.split()) for text in lines), allowance=5)  # "1.5 ± 0.1 mm" is one cell
        self.lines = [Line(at, text) for at, text in enumerate(lines, 1) if text.strip() and not _RULE.fullmatch(text)]
        self.start = self._start()
        self.heading = self.lines[self.start - 1].text if self.start else outer_heading
        self.body = [line.text for line in self.lines[self.start : self.start + _SAMPLE] if _has_number(line)]
        self.way, self.width = self._layout(self.body or [line.text for line in self.lines[self.start :]])

    def _start(self) -> int:
        """Where the rows begin: at the first two lines that start as numbers, or at the last ones with numbers."""
        lines = self.lines
        pairs = (at for at, pair in enumerate(pairwise(lines)) if all(map(_starts_as_number, pair)))
        last = next((at for at in reversed(range(len(lines))) if _has_number(lines[at])), min(1, len(lines)))
        start = next(pairs, last)
        while start and self._is_row_above(start):
            start -= 1
        return start

    def _is_row_above(self, at: int) -> bool:
        if at == len(self.lines):
            return False
        above, line = self.lines[at - 1 : at + 1]
        if not _has_number(above) or re.search(r":\s|=", above.text):
            return False
        if _starts_as_number(line) == _starts_as_number(above):
            return at > 1 or above.number == line.number - 1
        return at > 1 and len(_cells(above.text, _NARROW)) == len(_cells(line.text, _NARROW))

    def _layout(self, body: list[str]) -> tuple[re.Pattern[str], int]:
        """The way to part the rows that suits the heading, or else that makes them most alike."""
        ways = [_NARROW, _STAMPED, _WITH_UNIT]
        if not any(self._holds_two(cell) for text in body for cell in _cells(text, _WIDE)):
            is_aligned = not any(map(self._are_quantities, _cells(self.heading, _WIDE)))
            ways.insert(0 if is_aligned and len(_cells(self.heading, _WIDE)) > 1 else 1, _WIDE)
        counts = {way: Counter(len(way.findall(text)) for text in body) for way in ways}
        layouts = [(way, width) for way in ways for width in counts[way] if width > 1 or way is _NARROW]
        widths = {len(cells) for cells in self._headings(self.heading)} - {1}

        def merit(layout: tuple[re.Pattern[str], int]) -> tuple[bool, int]:
            return layout[1] in widths, counts[layout[0]][layout[1]]

        return max(layouts, key=merit, default=(_NARROW, 1))

    def _holds_two(self, cell: str) -> bool:
        return bool(_TWO_NUMBERS.search(cell)) and is_value(cell) and not self._is_one_value(cell)

    def _is_one_value(self, text: str) -> bool:
        found = _ONE_NUMBER.match(text)
        rest = text[found.end() :].strip() if found else ""
        return bool(found) and (not rest or (not rest[0].isdigit() and bool(read_unit(rest, self.settings))))

    def _are_quantities(self, heading: str) -> bool:
        """Whether it is several headings, each with a symbol or a unit, like "t U" and unlike "Net mass"."""
        for way in (_HEADING, _UP_TO_UNIT):
            headers = [read_header(cell, self.settings) for cell in _cells(heading, way)]
            if headers[1:] and all(header.symbol or header.unit for header in headers):
                return True
        return False

    def _headings(self, text: str) -> Iterator[list[str]]:
        text = re.sub(r"^[%!] ", "", text)  # how COMSOL and network analysers mark theirs
        is_units = text.lstrip().startswith(("(", "[", "-"))
        return (_cells(text, way) for way in (_WIDE, _HEADING, _WORD if is_units else _UP_TO_UNIT))

    def headings(self, text: str) -> list[str]:
        """One for each column; or the whole line, which is then a title."""
        ways = list(self._headings(text))
        if text.startswith('"') or (text.startswith("  ") and len(ways[0]) > 1):  # R and pandas name no first column
            ways += [["", *cells] for cells in ways if cells[1:]]
        return next((cells for cells in ways if len(cells) == self.width), [trimmed(text)])

    def is_parted(self) -> bool | None:
        """Whether spaces part the columns. ``None`` if the text reads two ways."""
        if self.width == 1 or not self.body or self._has_commas():
            return False
        texts = [text.strip() for text in self.body]
        is_headed = len(self.headings(self.heading)) > 1
        if is_headed and (re.search(r'\S  +\S|" "', self.heading) or self._are_quantities(self.heading)):
            return True
        if any(_SPLIT_DIGITS.search(text) and self._is_one_value(text) for text in texts):
            return self._parts_digits(texts, is_headed)
        rows = [_cells(text, self.way) for text in texts]
        if any(map(self._is_one_value, texts)) or all(map(_MOMENT.fullmatch, texts)):
            return False
        if not is_headed and all(len(_cells(text, _WIDE)) > 1 and self._groups_digits(text) for text in texts):
            return None
        return self._has_columns(rows, is_headed)

    def _has_columns(self, rows: list[list[str]], is_headed: bool) -> bool:
        """Rows of several numbers, or of names and readings; not a list of names like "Probe 1"."""
        numbers = sorted(sum(bool(STARTS_AS_NUMBER.match(cell)) for cell in row) for row in rows)
        if numbers[len(numbers) // 2 if is_headed else 0] >= max(2, 0 if is_headed else self.width / 2):
            return True
        if any(len(row) != self.width for row in rows):
            return False
        has_readings = any(re.fullmatch(r"[-+]?[0-9]+[.,][0-9]+\S*", cell) for row in rows for cell in row)
        is_aligned = all("  " in text.strip() for text in self.body)
        has_unit = any(read_header(cell, self.settings).unit for cell in self.headings(self.heading))
        return (is_headed and has_unit) or ((has_readings or is_aligned) and (is_headed or not self.start))

    def _groups_digits(self, text: str) -> bool:
        cells = [cell for cell in _cells(text, _WIDE) if _SPLIT_DIGITS.search(cell)]
        return bool(cells) and all(map(self._is_one_value, cells))

    def _parts_digits(self, texts: list[str], is_headed: bool) -> bool | None:
        """For rows of which some read as one number too: 1 230.5."""
        firsts = [text.split()[0] for text in texts]
        counts = len(texts) > 2 and all(a.isdigit() and b == str(int(a[:9]) + 1) for a, b in pairwise(firsts))
        widths = {len(_cells(text, self.way)) for text in texts}
        if not all(map(self._is_one_value, texts)):
            return True if len(widths) == 1 and (is_headed or not self.start) else None
        if len(widths) > 1 or not _ONE_NUMBER.fullmatch(texts[0]):
            return False
        if is_headed:
            return counts or None
        is_one = self.heading and not counts and not (_SPLIT_FRACTION.search(texts[0]) and len(set(firsts)) > 1)
        return False if is_one else None

    def _has_commas(self) -> bool:
        """Whether commas part the columns."""
        heading, *body = (_ENCLOSED.sub("q", text) for text in (self.heading, *self.body))
        if self.way is _WIDE and not any(re.search(r",  |[0-9],[0-9]+,", text) for text in body):
            return False
        are_names = not self.heading and not STARTS_AS_NUMBER.match(body[0].lstrip())
        is_even = {text.count(",") for text in body} == {heading.count(",") or are_names or -1}
        return is_even or any(map(_PARTING_COMMA.search, body))

    def rows(self) -> list[Record]:
        refuse_beyond_limit((len(self.lines) - self.start) * self.width, allowance=2)
        full = [line.text for line in self.lines[max(self.start - 1, 0) : self.start + _SAMPLE]]
        spans = [[cell.span() for cell in self.way.finditer(text)] for text in full]
        columns = zip(*(each for each in spans if len(each) == self.width), strict=True)
        extents = [(min(start for start, _ in column), max(end for _, end in column)) for column in columns]
        above = [
            Record(line.number, self.headings(line.text) if self._is_heading(at) else [trimmed(line.text)])
            for at, line in enumerate(self.lines[: self.start])
        ]
        return above + [self._row(line, extents) for line in self.lines[self.start :]]

    def _is_heading(self, at: int) -> bool:
        """The line above the rows, and the one above that if the lower one holds units."""
        if re.search(r":\s|^\s*[>*\[]{2}", self.lines[at].text):
            return False
        units = (cell.strip("[]()-") for cell in _cells(self.heading, _WORD))
        return at == self.start - 1 or (
            at == self.start - 2 and all(not u or read_unit(u, self.settings) for u in units)
        )

    def _row(self, line: Line, extents: list[tuple[int, int]]) -> Record:
        """The cells of a short row go to the columns that they stand in."""
        cells = _cells(line.text, self.way)
        if len(cells) != self.width and not _has_number(line):
            return Record(line.number, [trimmed(line.text)])
        if len(cells) >= self.width:
            return Record(line.number, cells)
        places = [
            [at for at, (start, end) in enumerate(extents) if cell.start() < end and start < cell.end()]
            for cell in self.way.finditer(line.text)
        ]
        placed = {place[0]: cell for place, cell in zip(places, cells, strict=True) if len(place) == 1}
        if len(placed) < len(cells) or not any("  " in text for text in (self.heading, *self.body)):
            return Record(line.number, cells, is_unplaced=True)
        return Record(line.number, [placed.get(at, "") for at in range(self.width)])
