"""What a ``qty-table`` holds, and what is wrong with it."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._configuration import with_options
from .._engine.compose import compose
from .._rules import Finding
from .._settings import Choices, resolve, split_options
from .cells import shown_mark
from .columns import NEEDS_UNIT, Body, Column, ColumnReader, Problem
from .headers import read_header
from .names import is_companion
from .parts import split_parts
from .records import DELIMITERS, SPACES_IN_DOUBT, Records, read_records
from .separated import Record, TableError
from .wording import filled

#: The directive's own options. Any other is an option for its values.
OWN_OPTIONS = ("file", "encoding", "delimiter", "skip", "header", "columns", "units", "name", "class", "align")
_UNIT_STYLES = {"quotient": "/", "brackets": "()"}
_PARTING = {
    ",": "write semicolons between cells, or quotes round a decimal comma",
    " ": "write a dash for a missing value, and quotes round a cell with a space",
}


class Table(NamedTuple):
    problems: list[Problem]
    columns: Sequence[Column] = ()
    has_header: bool = False
    title: str = ""  #: the first line of the text, if it may be a caption
    above: Sequence[str] = ()  #: further titles, a preamble, comments
    below: Sequence[str] = ()


def read_table(text: str, options: Mapping[str, str], choices: Choices, units: UnitTable) -> Table:
    choices, bad = with_options(choices, {name: value for name, value in options.items() if name not in OWN_OPTIONS})
    reader = _Reader(options, choices, units, [Problem(0, finding) for finding in bad])
    try:
        return reader.read(text)
    except TableError as error:
        return Table([*reader.problems, Problem(error.line, Finding("syntax", f"the table is left out: {error}"))])


class _Reader:
    def __init__(self, options: Mapping[str, str], choices: Choices, units: UnitTable, problems: list[Problem]) -> None:
        self.options = options
        self.choices = choices
        self.units = units
        self.problems = problems
        self.settings = resolve(choices, units)

    def _report(self, rule: str, message: str, line: int = 0) -> None:
        self.problems.append(Problem(line, Finding(rule, message)))

    def _choice(self, name: str, known: Mapping[str, str]) -> str | None:
        value = self.options.get(name)
        if value is None or value in known or (name == "delimiter" and len(value) == 1 and value not in '"\n'):
            return known.get(value or "", value)
        self._report("option", f'option {name} cannot be "{value}"; write {" or ".join(known)}')
        return None

    def _skip(self) -> int:
        value = self.options.get("skip", "0")
        if re.fullmatch("[0-9]{1,9}", value):
            return int(value)
        self._report("option", f'option skip cannot be "{value}"; write a number of lines')
        return 0

    def _entries(self, name: str) -> list[str]:
        entries = [entry.strip() for entry in self.options.get(name, "").replace("\n", " ").split("|")]
        return entries if any(entries) else []

    def read(self, text: str) -> Table:
        given, skip = self._entries("header"), self._skip()
        records = read_records(text, self._choice("delimiter", DELIMITERS), skip, given, self.settings)
        if not records.rows:
            raise TableError(f"it has no rows after the {skip} lines that are skipped" if skip else "it has no rows")
        if records.doubt:
            self._report("ambiguous-number", records.doubt, records.rows[0].line)
        above, own_heads, rows, below = split_parts(records.rows, given, self.settings)
        heads = [self._heading(*pair) for pair in zip_longest(given, own_heads, fillvalue="")]
        columns = self._columns(heads, self._body(rows, heads, len(own_heads), records))
        self._check_conversion(columns, heads, rows)
        first = rows[0].line if rows else records.rows[-1].line
        return Table(
            sorted(self.problems, key=lambda problem: problem.line),
            [column for column in columns if any(column.header[:3]) or any(cell.text for cell in column.cells)],
            any(heads),
            _lines([above.pop(0)])[0] if _starts_with_title(above) else "",
            _lines(above + [row for row in records.comments if row.line < first]),
            _lines(below + [row for row in records.comments if row.line > first]),
        )

    def _heading(self, given: str, own: str) -> str:
        """The author's heading replaces the file's, but never its unit."""
        if not given or not own:
            return given or own
        text = split_options(given)[0]
        unit, own_unit = (read_header(each, self.settings).unit for each in (text, split_options(own)[0]))
        if own_unit and not unit:
            return f"{text} ({own_unit}){given[len(text) :]}"
        if own_unit and compose(unit, "unit", self.settings).text != compose(own_unit, "unit", self.settings).text:
            message = f'the heading "{text}" stands for "{own}" in the table; write {own_unit}, and convert with to'
            self._report("dimension", message)
            return own
        return given

    def _body(self, rows: list[Record], heads: list[str], own_width: int, records: Records) -> Body:
        as_typed = self._ragged(rows, own_width, records.delimiter)
        if records.doubt == SPACES_IN_DOUBT:
            as_typed = {row.line for row in rows}
        symbols = {read_header(split_options(head)[0], self.settings).symbol for head in heads}
        style = self._choice("units", _UNIT_STYLES)
        return Body(
            rows, as_typed, shown_mark(rows, records.delimiter), heads, symbols, style, self.choices, self.units
        )

    def _ragged(self, rows: list[Record], width: int, delimiter: str) -> set[int]:
        """The lines whose cells do not match the columns, as decimal commas or spaces in a cell make them."""
        if delimiter == " " and rows and not width:
            width = max(len(rows[0].cells), 2)
        longer = (row for row in rows if delimiter in _PARTING and width and filled(row.cells) > width)
        ragged = [*longer, *(row for row in rows if row.is_unplaced)]
        for row in ragged:
            message = f"row {row.line} has {len(row.cells)} cells for {width} columns; {_PARTING[delimiter]}"
            self._report("syntax", message, row.line)
        return {row.line for row in ragged}

    def _columns(self, heads: list[str], body: Body) -> list[Column]:
        width = max(filled(heads), *(filled(row.cells) for row in body.rows), 1)
        options = self._entries("columns")
        if any(options[width:]):
            self._report("option", f"option columns has more entries than the {width} columns")
        readers = [
            ColumnReader(at, "".join(heads[at : at + 1]), "".join(options[at : at + 1]), body) for at in range(width)
        ]
        columns = [reader.read() for reader in readers]
        self.problems += (problem for reader in readers for problem in reader.problems)
        return columns

    def _check_conversion(self, columns: list[Column], heads: list[str], rows: list[Record]) -> None:
        """Report a conversion that reaches no column, and numbers that have slipped out from under the headings."""
        if not any(column.is_converted for column in columns):
            is_told = any(problem.finding.rule in ("option", "dimension") for problem in self.problems)
            if "to" in self.options and self.settings.to and not is_told and "option" not in self.settings.allow:
                self._report("option", NEEDS_UNIT)
            return
        self._check_companions(columns[: filled(heads)])
        told = {problem.line for problem in self.problems}
        for at in range(filled(heads) or len(columns), len(columns)):
            for row, cell in zip(rows, columns[at].cells, strict=True):
                if re.search("[0-9]", cell.text) and row.line not in told and not columns[at].is_converted:
                    message = f'"{cell.text}" has no heading, and is not converted; write one for its column'
                    self._report("dimension", f"row {row.line}, column {at + 1}: {message}", row.line)

    def _check_companions(self, columns: list[Column]) -> None:
        """An uncertainty in the unit of its neighbour would be misread once that is converted."""
        for at, column in enumerate(columns):
            is_left = not column.is_converted and not column.header.unit and any(c.is_converted for c in columns[:at])
            if is_left and is_companion(column.header, [cell.text for cell in column.cells]):
                self._report("dimension", f"column {at + 1} has no unit, and is not converted; write it in its heading")


def _lines(rows: list[Record]) -> list[str]:
    """Further cells are the values of the first. Spaces alone would run two numbers together."""
    lines = (list(filter(None, row.cells)) for row in sorted(rows))
    return [f"{key.rstrip(':')}: {'; '.join(values)}" if values else key for key, *values in lines]


def _starts_with_title(above: list[Record]) -> bool:
    """The first of several settings is none."""
    cells = list(filter(None, above[0].cells)) if above else []
    return len(cells) == 1 and not (above[1:] and re.search(r"^[%!;*/\[]|[:=]", cells[0]))
