"""One column of a table. Each cell with a digit gets what the options ask for, or is reported."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._configuration import read_options, with_options
from .._notation.tree import Node
from .._patterns import pattern
from .._rules import Finding
from .._settings import Choices, combine, resolve, split_options
from .alignment import Widths, column_widths
from .cells import Cell, CellReader, Reading
from .headers import Header, converts, read_header, read_unit, why_not_converted
from .labels import holds_counts, holds_items, holds_labels
from .marked import Marked, Run, runs_of, sliced
from .names import (
    heads_differences,
    is_temperature,
    may_be_difference,
    names_difference,
    names_limit,
    names_mean,
    names_other_quantity,
    small_beside_differences,
    unknown_statistics,
)
from .separated import Record
from .wording import is_value, listed

NEEDS_UNIT = "option to needs a unit to convert from; write it in the heading, as in P (kW)"
_FRACTION = pattern(r"(?<![\w.,])[0-9]+[.,][0-9]+(?![.,]?[0-9])")
_OWN_UNIT = pattern(r"(?![eE][-+0-9])[^\W\d]|[°%‰℃]")


class Column(NamedTuple):
    header: Header
    head: str  #: as it is typed, without its options
    choices: Choices
    cells: list[Cell]
    widths: Widths | None = None  #: ``None`` in a column of text
    is_converted: bool = False
    formula: str | None = None  #: from which it is computed
    own: Choices = ()  #: the options of that
    note: Node | None = None  #: what is said of it under the table


class Problem(NamedTuple):
    line: int  #: of the table's text; 0 for the directive itself
    finding: Finding


class Body(NamedTuple):
    """What the columns of a table share."""

    rows: list[Record]
    as_typed: Collection[int]  #: the lines whose cells may not be what they seem
    mark: str  #: the decimal mark that the table itself shows, if it shows one only
    heads: list[str]
    symbols: Collection[str]  #: of its headings
    style: str | None  #: of units in headings
    choices: Choices
    units: UnitTable


class ColumnReader:
    def __init__(self, at: int, head: str, typed_options: str, body: Body, others: Sequence[str] = ()) -> None:
        """``others`` are its headings in further rows. They too give it options, and say what it holds."""
        self.at, self.body = at, body
        text, own = split_options(head)
        self.head = sliced(head, 0, len(text))
        self.own = {name: value for other in others for name, value in split_options(other)[1].items()} | own
        self.own |= split_options(f"x <{typed_options}>")[1] if typed_options.strip() else {}
        self.is_text = self.own.pop("text", None) is not None
        self.formula = self.own.pop("calc", None)
        self.choices, bad = with_options(body.choices, self.own)
        self.settings = resolve(self.choices, body.units)
        self.texts = ["".join(row.cells[at : at + 1]) for row in body.rows]
        has_values = self.formula is not None or any(map(is_value, self.texts))
        self.header = read_header(text, self.settings, body.symbols if has_values else None)
        self.headers = [self.header, *(read_header(split_options(other)[0], self.settings) for other in others)]
        self.problems = [Problem(0, finding._replace(message=f"column {at + 1}: {finding.message}")) for finding in bad]

    def read(self) -> Column:
        column = self._read()
        for at, row in enumerate(self.body.rows):
            if row.cells[self.at :] and isinstance(typed := row.cells[self.at], Marked):
                cell = column.cells[at]
                old_unit = "" if cell.typeset else cell.text[len(typed) :]
                column.cells[at] = cell._replace(runs=(*runs_of(typed), *[Run(old_unit)] * bool(old_unit)))
        return column._replace(widths=column_widths(column.cells))

    def _read(self) -> Column:
        header = self.header._replace(style=(self.header.is_sure and self.body.style) or self.header.style)
        if self.formula is not None and not any(self.texts):
            cells, own = [Cell("")] * len(self.texts), read_options(self.own)[0]
            return Column(header, self.head, self.choices, cells, formula=self.formula, own=own)
        if self.formula is not None:
            self._report("option", "option calc is for an empty column; leave out its cells, or the option")
        if self.is_text or (not self.own and self._holds_names(header)):
            for name in sorted(self.own.keys() & {"to", "figures", "places"}):
                self._report("option", f"option {name} does nothing in a column of text; leave out one of them")
            return Column(header, self.head, self.choices, [Cell(text) for text in self.texts])
        is_converted = self._is_converted()
        choices = self.choices if is_converted or not header.unit else combine(self.choices, [("to", "")])
        if not self.own and holds_counts(self.headers, self.texts):
            choices = combine(choices, [("places", None)])
        readings = self._readings(choices, is_converted)
        if not header.unit and not is_converted and self._holds_words(readings):
            return self._of_words(header, choices)
        for row, reading in zip(self.body.rows, readings, strict=True):
            self._report_cell(row, reading.findings)
        if is_converted and (header.unit or any(reading.lost_unit for reading in readings)):
            header = header._replace(unit=self.settings.to, style=header.style or self.body.style or "()")
        return Column(header, self.head, choices, [reading.cell for reading in readings], is_converted=is_converted)

    def _holds_names(self, header: Header) -> bool:
        return holds_labels(header, self.texts) or holds_items(header, self.texts, self.at, self.body.rows)

    def _rows_of_limits(self, labels: list[str]) -> list[bool]:
        """The column's own option rounds them all the same."""
        if self.own.keys() & {"figures", "places"} or not self.settings.changes_values:
            return [False] * len(labels)
        if any(names_limit(f"{header.words} {header.symbol}", self.body.heads) for header in self.headers):
            return [True] * len(labels)
        means = [label for label in labels if names_mean(label)][:1]
        return [names_limit(label, (*means, *self.body.heads)) for label in labels]

    def _is_converted(self) -> bool:
        """If not, and the author may think that it is, this is reported."""
        header, to = self.header, self.settings.to
        if not to:
            return False
        if not header.unit:
            return self._converts_own_units()
        if reason := why_not_converted(header, self.settings):
            self._report("dimension", f'"{header.unit}" cannot be converted to {to}; {reason}')
        elif header.is_sure or "to" in self.own:
            return True
        else:
            advice = f"write {header.symbol} ({header.unit}) if {header.unit} is its unit"
            self._report("dimension", f'"{self.head}" may be a quotient, and is not converted to {to}; {advice}')
        return False

    def _converts_own_units(self) -> bool:
        """Under a heading with no unit, the cells may have theirs."""
        values = [text for text in self.texts if is_value(text)]
        units = {text[found.start() :] for text in values if (found := _OWN_UNIT.search(text))}
        if any(read_unit(unit, self.settings) for unit in units):
            return "to" in self.own or any(converts(unit, self.settings.to, self.settings) for unit in units)
        words = re.findall(r"[^\s_,/()\[\]]+", self.head)
        hides_unit = any(
            converts(word, self.settings.to, self.settings) for word in words[1:] or words * (len(self.head) > 1)
        )
        has_brackets = re.search(r"[(\[]([^\])]*?)\.?[\])]$", self.head)
        hides_unit = hides_unit or bool(has_brackets and has_brackets[1].lower() not in listed("numbered_columns"))
        if "to" in self.own or (values and hides_unit):
            unread = f'"{has_brackets[1]}" is not read as a unit, and ' if has_brackets else ""
            self._report("option", unread + NEEDS_UNIT)
        return False

    def _readings(self, choices: Choices, is_converted: bool) -> list[Reading]:
        shared = self.body.units, self.body.mark, self.header.unit, is_converted
        of_values = CellReader(choices, *shared, holds_limits=False)
        of_limits = CellReader(combine(choices, [("places", None)]), *shared, holds_limits=True)
        has_scale = is_converted and is_temperature(self.settings.to)
        differs = self.settings.changes_values and any(heads_differences(each, has_scale) for each in self.headers)

        labels = [
            str(row.cells[0]) if self.at and any(map(str.isalpha, row.cells[0])) else "" for row in self.body.rows
        ]
        limits = self._rows_of_limits(labels)
        has_points = has_scale and not differs
        doubtful = self._doubtful_temperatures(labels) if has_points else ()

        def read(at: int, text: str) -> Reading:
            reader = of_limits if limits[at] else of_values
            if not is_converted and text.isdigit() and labels[at].lower() in listed("rows", "counts"):
                return Reading(Cell(text), [], is_value=True)
            if is_converted and text and names_other_quantity(labels[at], self.header):
                return reader.of_other_quantity(text)
            if (
                text
                and has_points
                and (at in doubtful or any(may_be_difference(text, labels[at], each) for each in self.headers))
            ):
                return reader.as_typed(text, "it may be a difference; if so, put Δ before its name")
            is_difference = differs or (self.settings.changes_values and names_difference(labels[at]))
            return reader.read(text, is_difference, self.body.rows[at].line in self.body.as_typed)

        return [read(at, text) for at, text in enumerate(self.texts)]

    def _doubtful_temperatures(self, labels: list[str]) -> set[int]:
        return unknown_statistics(labels) | small_beside_differences(self.header, self.body.heads, labels, self.texts)

    def _holds_words(self, readings: list[Reading]) -> bool:
        """Words such as "3D printer" and "12 rolls" start with a digit too."""
        values = sum(reading.is_value for reading in readings)
        words = {reading.cell.text for reading in readings if reading.cell.text and not reading.is_value}
        return not self.own.keys() & {"figures", "places"} and (not values or len(words) > max(values, 2))

    def _of_words(self, header: Header, choices: Choices) -> Column:
        """Names hold digits too, so only a decimal fraction is missed by the table's rounding."""
        if self.settings.rounds_values:
            for text, row in zip(self.texts, self.body.rows, strict=True):
                if _FRACTION.search(text) and "option" not in self.settings.allow:
                    message = f'"{text}" is not rounded in a column of words; give the column its own option, or text'
                    self._report_cell(row, [Finding("option", message)])
        return Column(header, self.head, choices, [Cell(text) for text in self.texts])

    def _report(self, rule: str, message: str) -> None:
        if rule not in self.settings.allow:
            self.problems.append(Problem(0, Finding(rule, f"column {self.at + 1}: {message}")))

    def _report_cell(self, row: Record, findings: list[Finding]) -> None:
        place = f"row {row.line}, column {self.at + 1}"
        self.problems += (Problem(row.line, Finding(each.rule, f"{place}: {each.message}")) for each in findings)
