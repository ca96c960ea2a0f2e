"""What a ``qty-table`` holds, and what is wrong with it."""

import re
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._engine.cells import CELL_UNIT, Widths, column_widths
from .._engine.compose import compose
from .._engine.options import with_options
from .._engine.result import Typeset
from .._patterns import pattern
from .._rules import Finding
from .._settings import Choices, Settings, combine, resolve, split_options
from .._values.conversion import conversion
from .._values.processing import read_target
from .headers import Header, read_header, read_unit
from .parts import filled, holds_labels, is_value, split_parts
from .records import DELIMITERS, Record, TableError, read_records

#: The directive's own options. Any other is an option for its values.
OWN_OPTIONS = ("file", "encoding", "delimiter", "header", "columns", "units", "name", "class", "align")
_UNIT_STYLES = {"quotient": "/", "brackets": "()"}
_NO_VALUE = ("syntax", "limit", "unknown-unit")
_UNREAD = (*_NO_VALUE, "ambiguous-number")
_DIFFERENCE = pattern(r"Δ|Delta|^(?:[uUs]\(|sigma|σ|delta|δ)")
_THREE_AFTER_MARK = pattern(r"(?<![0-9.,])(?<![0-9] )[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9eE.,]| [0-9])")
_DECIMAL = pattern(r"(?<![.,0-9])[0-9]+([.,])[0-9]+(?![.,0-9])")


class Cell(NamedTuple):
    text: str  #: what is typeset, or printed as it is
    choices: Choices = ()
    typeset: Typeset | None = None


class Column(NamedTuple):
    header: Header
    choices: Choices
    cells: list[Cell]
    widths: Widths | None  #: ``None`` in a column of text


class Problem(NamedTuple):
    line: int  #: of the table's text; 0 for the directive itself
    finding: Finding


class Table(NamedTuple):
    titles: list[str]
    columns: list[Column]
    has_header: bool
    problems: list[Problem]


def read_table(text: str, options: Mapping[str, str], choices: Choices, units: UnitTable) -> Table:
    choices, bad = with_options(choices, {name: value for name, value in options.items() if name not in OWN_OPTIONS})
    reader = _Reader(options, choices, units, [Problem(0, finding) for finding in bad])
    try:
        return reader.read(text)
    except TableError as error:
        return Table(
            [], [], False, [*reader.problems, Problem(error.line, Finding("syntax", f"the table is left out: {error}"))]
        )


class _Reader:
    def __init__(self, options: Mapping[str, str], choices: Choices, units: UnitTable, problems: list[Problem]) -> None:
        self.options = options
        self.choices = choices
        self.units = units
        self.problems = problems
        self.settings = resolve(choices, units)
        self.mark = ""  #: the decimal mark that the table itself shows, if it shows one only

    def _choice(self, name: str, known: Mapping[str, str]) -> str | None:
        value = self.options.get(name)
        if value is None or value in known or (name == "delimiter" and len(value) == 1 and value not in '"\n'):
            return known.get(value or "", value)
        self.problems.append(
            Problem(0, Finding("option", f'option {name} cannot be "{value}"; write {" or ".join(known)}'))
        )
        return None

    def read(self, text: str) -> Table:
        records = read_records(text, self._choice("delimiter", DELIMITERS), self.settings.mark == ",")
        rows = records.rows
        if not rows:
            raise TableError("it has no rows")
        if records.is_doubtful:
            message = (
                "its commas may part columns or be decimal marks; write :delimiter: comma, or semicolon for one column"
            )
            self.problems.append(Problem(rows[0].line, Finding("ambiguous-number", message)))
        given = [cell.strip() for cell in self.options.get("header", "").replace("\n", " ").split("|")]
        titles, heads, body = split_parts(rows, given if any(given) else [], self.settings)
        ragged = self._ragged(body, len(heads), records.delimiter)
        heads = [self._heading(*pair) for pair in zip_longest(given, heads, fillvalue="")]
        width = max(filled(heads), *(filled(row.cells) for row in body), 1)
        self.mark = _shown_mark(body, records.delimiter)
        own_options = self.options.get("columns", "").replace("\n", " ").split("|")
        if any(map(str.strip, own_options[width:])):
            self.problems.append(
                Problem(0, Finding("option", f"option columns has more entries than the {width} columns"))
            )
        style = self._choice("units", _UNIT_STYLES)
        columns = [
            self._column(at, "".join(heads[at : at + 1]), "".join(own_options[at : at + 1]), body, ragged, style)
            for at in range(width)
        ]
        used = [column for column in columns if any(column.header) or any(cell.text for cell in column.cells)]
        return Table(titles, used, any(heads), sorted(self.problems, key=lambda problem: problem.line))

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
            self.problems.append(Problem(0, Finding("dimension", message)))
            return own
        return given

    def _ragged(self, body: list[Record], width: int, delimiter: str) -> set[int]:
        """The lines with more cells than the header, which decimal commas have probably made."""
        ragged = [row for row in body if delimiter == "," and width and filled(row.cells) > width]
        for row in ragged:
            message = (
                f"row {row.line} has {len(row.cells)} cells under {width} headings; write semicolons between cells"
            )
            self.problems.append(Problem(row.line, Finding("syntax", f"{message}, or quotes round a decimal comma")))
        return {row.line for row in ragged}

    def _column(
        self, at: int, head: str, typed: str, body: list[Record], ragged: set[int], style: str | None
    ) -> Column:
        head, own = split_options(head)
        own |= split_options(f"x <{typed}>")[1] if typed.strip() else {}
        is_text = own.pop("text", None) is not None
        choices, bad = with_options(self.choices, own)
        settings = resolve(choices, self.units)
        header = read_header(head, settings)
        header = header._replace(style=style or header.style)
        texts = ["".join(row.cells[at : at + 1]) for row in body]
        is_text = is_text or (not own and holds_labels(header, texts))
        unit = ""
        if settings.to and header.unit:
            header, unit, failed = _converted(header, settings)
            bad += failed
            choices = choices if unit else combine(choices, [("to", "")])
        elif "to" in own and not any(re.search(r"[^\W\de]|°", text) for text in texts if is_value(text)):
            bad.append(
                Finding("option", "option to needs a unit to convert from; write it in the heading, as in P (kW)")
            )
        self.problems += (Problem(0, each._replace(message=f"column {at + 1}: {each.message}")) for each in bad)
        cells = [
            self._cell(text, unit, choices) if is_value(text) and not is_text and row.line not in ragged else Cell(text)
            for text, row in zip(texts, body, strict=True)
        ]
        # Words such as "3D printer" and "12 rolls" start with a digit too.
        values = sum(bool(cell.typeset) and not _has_finding(cell, *_NO_VALUE) for cell in cells)
        words = {cell.text for cell in cells if cell.text and (not cell.typeset or _has_finding(cell, *_NO_VALUE))}
        if not header.unit and (not values or len(words) > max(values, 2)):
            return Column(header, choices, [Cell(text) for text in texts], None)
        self.problems += _cell_problems(at, cells, body)
        cells = [Cell(text) if _has_finding(cell, *_UNREAD) else cell for cell, text in zip(cells, texts, strict=True)]
        typeset = [cell.typeset for cell in cells if cell.typeset]
        return Column(header, choices, cells, column_widths(typeset) if typeset else None)

    def _cell(self, text: str, unit: str, choices: Choices) -> Cell:
        """In 1.234 the table's other cells settle what the mark is. If they contradict it, it stays as typed."""
        unsure = _THREE_AFTER_MARK.search(text)
        if unsure and self.mark and not dict(choices).get("input_decimal"):
            if unsure[1] != self.mark:
                message = (
                    f'"{text}" reads two ways in a table that has "{self.mark}" as its decimal mark; set input_decimal'
                )
                return Cell(text, choices, Typeset((), (Finding("ambiguous-number", message),)))
            choices = combine(choices, [("input_decimal", "point" if self.mark == "." else "comma")])
        text = f"{text}{CELL_UNIT}{unit}" if unit else text
        return Cell(text, choices, compose(text, "cell", resolve(choices, self.units)))


def _has_finding(cell: Cell, *rules: str) -> bool:
    return cell.typeset is not None and any(finding.rule in rules for finding in cell.typeset.findings)


def _cell_problems(at: int, cells: list[Cell], body: list[Record]) -> Iterator[Problem]:
    for cell, row in zip(cells, body, strict=True):
        for finding in cell.typeset.findings if cell.typeset else ():
            if finding.rule == "percent-space":
                continue  # spreadsheets save 12,5% so, and it is set with its space
            hint = ", or set input_decimal" * (
                finding.rule == "ambiguous-number" and "input_decimal" not in finding.message
            )
            yield Problem(row.line, Finding(finding.rule, f"row {row.line}, column {at + 1}: {finding.message}{hint}"))


def _converted(header: Header, settings: Settings) -> tuple[Header, str, list[Finding]]:
    """The header with its new unit, and the unit that the cells are typed in."""
    source, target = read_unit(header.unit, settings), read_target(settings)
    if source and target and conversion(source, target, settings):
        is_difference = _DIFFERENCE.search(header.symbol) or "Δ" in header.words
        return header._replace(unit=settings.to), "Δ" * bool(is_difference) + header.unit, []
    message = f'"{header.unit}" cannot be converted to {settings.to}; write a unit of the same quantity'
    return header, "", [Finding("dimension", message)]


def _shown_mark(body: list[Record], delimiter: str) -> str:
    cells = (cell for row in body for cell in row.cells if is_value(cell))
    marks = {found[1] for cell in cells if not _THREE_AFTER_MARK.search(cell) for found in _DECIMAL.finditer(cell)}
    return marks.pop() if len(marks) == 1 else "." if delimiter == "," and not marks else ""
