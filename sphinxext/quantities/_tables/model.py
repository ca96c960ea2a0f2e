"""What a ``qty-table`` holds, and what is wrong with it."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from .._calc.sheet import Sheet
from .._catalogue.units import UnitTable
from .._configuration import with_options
from .._engine.compose import compose
from .._rules import Finding
from .._settings import Choices, resolve, split_options
from .cells import shown_mark
from .columns import NEEDS_UNIT, Body, Column, ColumnReader, Problem
from .computed_headings import make_room
from .headers import read_header
from .heading_rows import Heading, Stack, heading_rows, split_heading_rows, stacks
from .marked import Marked, joined, read_markup, sliced
from .names import is_companion
from .parts import split_parts, with_unit
from .records import DELIMITERS, SPACES_IN_DOUBT, Records, read_records
from .separated import Record, TableError, refuse_beyond_limit
from .wording import filled

#: The directive's own options. Any other is an option for its values.
OWN_OPTIONS = (
    "file",
    "encoding",
    "delimiter",
    "skip",
    "header",
    "header-rows",
    "columns",
    "units",
    "name",
    "class",
    "align",
)
_MAX_HEADING_ROWS = 20
_UNIT_STYLES = {"quotient": "/", "brackets": "()"}
_PARTING = {
    ",": "write semicolons between cells, or quotes round a decimal comma",
    " ": "write a dash for a missing value, and quotes round a cell with a space",
}


class Table(NamedTuple):
    problems: list[Problem]
    columns: Sequence[Column] = ()
    headings: Sequence[Sequence[Heading]] = ()  #: row by row
    title: str = ""  #: the first line of the text, if it may be a caption
    above: Sequence[str] = ()  #: further titles, a preamble, comments
    below: Sequence[str] = ()
    lines: Sequence[int] = ()  #: on which the rows of the body start


def read_table(
    text: str, options: Mapping[str, str], choices: Choices, units: UnitTable, sheet: Sheet | None = None
) -> Table:
    """The sheet has the values for computed columns, and takes the columns for later calculations."""
    choices, bad = with_options(choices, {name: value for name, value in options.items() if name not in OWN_OPTIONS})
    reader = _Reader(options, choices, units, [Problem(0, finding) for finding in bad])
    try:
        return reader.read(text, sheet)
    except TableError as error:
        return Table([*reader.problems, Problem(error.line, Finding(error.rule, f"the table is left out: {error}"))])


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

    def _count(self, name: str, of: str) -> int | None:
        value = self.options.get(name)
        if value is not None and not re.fullmatch("[0-9]{1,9}", value):
            self._report("option", f'option {name} cannot be "{value}"; write a number of {of}')
            return None
        return None if value is None else int(value)

    def _entries(self, name: str) -> list[str]:
        entries = [entry.strip() for entry in self.options.get(name, "").replace("\n", " ").split("|")]
        return entries if any(entries) else []

    def read(self, text: str, sheet: Sheet | None) -> Table:
        given, skip = list(map(read_markup, self._entries("header"))), self._count("skip", "lines") or 0
        records = read_records(text, self._choice("delimiter", DELIMITERS), skip, given, self.settings)
        if not records.rows:
            raise TableError(f"it has no rows after the {skip} lines that are skipped" if skip else "it has no rows")
        if records.doubt:
            self._report("ambiguous-number", records.doubt, records.rows[0].line)
        for row in records.rows:
            row.cells[:] = (read_markup(cell, "file" in self.options) for cell in row.cells)
        above, own_heads, rows, below, stacked = self._parts(records.rows, given)
        body = self._body(rows, stacked, own_heads, records)
        columns = self._columns(stacked, body)
        if (sheet and sheet.keeps_columns) or any(column.formula is not None for column in columns):
            from .calculated import with_calculations  # most tables need no arithmetic

            columns = with_calculations(columns, body, sheet or Sheet(), self.problems)
        self._check_conversion(columns, [stack.head for stack in stacked], rows)
        kept = [
            at for at, column in enumerate(columns) if any(column.header[:3]) or any(cell.text for cell in column.cells)
        ]
        first = rows[0].line if rows else records.rows[-1].line
        return Table(
            sorted(self.problems, key=lambda problem: problem.line),
            [columns[at] for at in kept],
            heading_rows([(stacked[at], columns[at]) for at in kept], self.settings),
            _lines([above.pop(0)])[0] if _starts_with_title(above) else "",
            _lines(above + [row for row in records.comments if row.line < first]),
            _lines(below + [row for row in records.comments if row.line > first]),
            [row.line for row in rows],
        )

    def _parts(
        self, rows: list[Record], given: list[str]
    ) -> tuple[list[Record], int, list[Record], list[Record], list[Stack]]:
        """What stands above, the number of the table's own headings, the body, what stands below, and the headings."""
        count = self._count("header-rows", "rows")
        if count and count > min(len(rows), _MAX_HEADING_ROWS):
            most = min(len(rows), _MAX_HEADING_ROWS)
            self._report("option", f"option header-rows cannot be {count}; write at most {most}")
            count = None
        if count is None:
            above, heads, body, below = split_parts(rows, given, self.settings)
            own, has_units = [heads], False
        else:
            (above, own, body, has_units), below = split_heading_rows(rows, count, self.settings), []
        named = -2 if has_units else -1
        make_room(own, given, body, named)
        own_width = max(map(len, own))
        own[named] = [self._heading(*pair) for pair in zip_longest(given, own[named], fillvalue="")]
        width = max(*map(filled, own), *(filled(row.cells) for row in body), 1)
        refuse_beyond_limit(width * max(len(body), len(own)))
        return above, own_width, body, below, stacks(own, width, bool(count), has_units, self.settings)

    def _heading(self, given: str, own: str) -> str:
        """The author's heading replaces the file's, but never its unit."""
        if not given or not own:
            return given or own
        text = split_options(given)[0]
        unit, own_unit = (read_header(each, self.settings).unit for each in (text, split_options(own)[0]))
        if own_unit and not unit:
            return with_unit(given, own_unit, self.settings)
        if own_unit and compose(unit, "unit", self.settings).text != compose(own_unit, "unit", self.settings).text:
            message = f'the heading "{text}" stands for "{own}" in the table; write {own_unit}, and convert with to'
            self._report("dimension", message)
            return own
        return given

    def _body(self, rows: list[Record], stacked: list[Stack], own_width: int, records: Records) -> Body:
        heads = [head for stack in stacked for head in (stack.head, *stack.others)]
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

    def _columns(self, stacked: list[Stack], body: Body) -> list[Column]:
        width = len(stacked)
        options = self._entries("columns")
        if any(options[width:]):
            self._report("option", f"option columns has more entries than the {width} columns")
        readers = [
            ColumnReader(at, stack.head, "".join(options[at : at + 1]), body, stack.others)
            for at, stack in enumerate(stacked)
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
    lines = []
    for row in sorted(rows):
        key, *values = (
            cell if isinstance(cell, Marked) else read_markup(cell, has_emphasis=False) for cell in row.cells if cell
        )
        parted = [part for value in values for part in ("; ", value)][1:]
        lines.append(joined(sliced(key, 0, len(key.rstrip(":"))), ": ", *parted) if values else key)
    return lines


def _starts_with_title(above: list[Record]) -> bool:
    """The first of several settings is none."""
    cells = list(filter(None, above[0].cells)) if above else []
    return len(cells) == 1 and not (above[1:] and re.search(r"^[%!;*/\[]|[:=]", cells[0]))
