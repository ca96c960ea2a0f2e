"""One cell: typeset as its column asks, or left as typed with the reason."""

import re
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._engine.compose import compose
from .._engine.result import Typeset
from .._notation.quantities.shared_units import shared_value
from .._notation.roles import parse_or_none
from .._notation.tree import Node, Operation, Prefixed, Quantity, is_numeric
from .._patterns import pattern
from .._rules import Finding
from .._settings import Choices, Settings, combine, resolve, varied
from .cell_values import CellUnit, compose_cell
from .headers import read_unit
from .marked import Runs
from .names import is_temperature
from .separated import Record
from .wording import DATE_OR_TIME, is_value, listed

_NO_VALUE = ("syntax", "limit", "unknown-unit")
_UNREAD = (*_NO_VALUE, "ambiguous-number")
_THREE_AFTER_MARK = pattern(r"(?<![0-9.,])(?<![0-9] )[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9eE.,]| [0-9])")
_DECIMAL = pattern(r"(?<![.,0-9])[0-9]+([.,])[0-9]+(?![.,0-9])")
#: A mean with its deviation, or a count with its share. A compact uncertainty has no space.
_WITH_DEVIATION = pattern(r"[0-9] \( ?[0-9]+(?:[.,][0-9]+)? ?\)(?! ?[eEx×*·] ?[-+0-9])")
_PLAIN = pattern(r"-?[0-9]+(?:[.,][0-9]+)?")
_RELATIVE_TOLERANCE = pattern(r"[-−]?[0-9.,]+ ?(?:±|\+/?-) ?[0-9.,]+ ?%")
_AFTER_NUMBER = pattern(r"[0-9)] ?([^\s0-9.,()*]+)[*.]?$")


class Cell(NamedTuple):
    text: str  #: what is typeset, or printed as it is
    choices: Choices = ()
    typeset: Typeset | None = None
    unit: CellUnit | None = None
    runs: Runs = ()  #: its markup, if it has any
    tree: Node | None = None  #: if it is computed


class Reading(NamedTuple):
    cell: Cell
    findings: list[Finding]
    is_value: bool = False
    lost_unit: bool = False  #: it was typed with a unit, which now the heading must show


def shown_mark(body: list[Record], delimiter: str) -> str:
    """The decimal mark that a table shows, if it shows one only."""
    cells = (cell for row in body for cell in row.cells if is_value(cell))
    marks = {found[1] for cell in cells if not _THREE_AFTER_MARK.search(cell) for found in _DECIMAL.finditer(cell)}
    return marks.pop() if len(marks) == 1 else "." if delimiter == "," and not marks else ""


class CellReader:
    def __init__(
        self, choices: Choices, units: UnitTable, mark: str, unit: str, is_converted: bool, holds_limits: bool
    ) -> None:
        self.choices, self.units, self.mark, self.holds_limits = choices, units, mark, holds_limits
        self.settings = resolve(choices, units)
        self.is_converted = is_converted
        self.unit = unit if is_converted else ""  #: what a bare number is converted from

    def read(self, text: str, is_difference: bool, is_unsure: bool) -> Reading:
        if is_unsure:
            return self.as_typed(text, "its row is in doubt")
        if not is_value(text):
            return self.as_typed(text, "write a number, with any bound as a sign and the rest in the heading")
        if _WITH_DEVIATION.search(text):
            advice = "write a deviation after ±, or an uncertainty in brackets with no space"
            return self.as_typed(text, advice)._replace(is_value=True)
        choices, unsure = self.choices, _THREE_AFTER_MARK.search(text)
        if unsure and self.mark and not self.settings.input_decimal:
            if unsure[1] != self.mark:
                message = f'"{text}" reads two ways in a table that has "{self.mark}" as its decimal mark'
                return self._left(text, [Finding("ambiguous-number", f"{message}; set input_decimal")], True)
            choices = combine(choices, [("input_decimal", "point" if self.mark == "." else "comma")])
        return self._value(text, is_difference, choices)

    def of_other_quantity(self, text: str) -> Reading:
        """It is not in the column's unit, so it gets none."""
        return self.as_typed(text, "its row holds another quantity")._replace(cell=Cell(text))

    def _value(self, text: str, is_difference: bool, choices: Choices) -> Reading:
        settings = resolve(choices, self.units)
        number, unit = text, self.unit
        is_plain = unit and _PLAIN.fullmatch(text)  # most cells are, and need not be parsed twice
        if self.is_converted and not is_plain and (tree := parse_or_none(text, "cell", settings)):
            if is_difference and is_temperature(text):
                number, unit = _parted(text, tree)
            is_bare = is_numeric(tree) or number != text or _RELATIVE_TOLERANCE.fullmatch(text)
            if not (unit if is_bare else _has_units(tree, settings)):
                return self.as_typed(text, "write each number with its unit")
            if is_difference and is_temperature(number):
                return self.as_typed(text, "write one difference, with one unit")
        unshown = CellUnit(unit, self.holds_limits, is_difference) if unit or is_difference else None
        typeset = compose_cell(number, unshown, settings)
        # Spreadsheets save 12,5% so, and it is set with its space.
        findings = [_hinted(finding) for finding in typeset.findings if finding.rule != "percent-space"]
        if any(finding.rule in _UNREAD for finding in findings):
            return self._left(text, findings, not any(finding.rule in _NO_VALUE for finding in findings))
        if unit and (findings or settings.allow) and _is_refused(number, unshown, settings):
            return self._left(text, findings, True)
        return Reading(Cell(number, choices, typeset, unshown), findings, True, number != text)

    def as_typed(self, text: str, advice: str) -> Reading:
        """A cell that is no plain value. If it has a digit, it misses what the column's options ask for."""
        if not re.search(r"\d|[½¼¾]", text):
            return Reading(Cell(text), [])
        findings = []
        if self.is_converted:
            findings = [Finding("dimension", f'"{text}" is not converted to {self.settings.to}; {advice}')]
        elif self.settings.rounds_values:
            findings = [Finding("option", f'"{text}" is not rounded; {advice}')]
        return self._left(text, [finding for finding in findings if finding.rule not in self.settings.allow], False)

    def _left(self, text: str, findings: list[Finding], is_value: bool) -> Reading:
        """Under a heading with a new unit, it gets the old one."""
        last = _AFTER_NUMBER.search(text)
        is_no_value = DATE_OR_TIME.match(text) or text.lower().split()[0] in listed("missing_values")
        has_unit = last and read_unit(last[1], self.settings) and not _RELATIVE_TOLERANCE.search(text)
        if self.unit and not is_no_value and not has_unit:
            unit = compose(self.unit, "unit", self.settings).text
            text += f"\u00a0{unit}" if text[-1].isdigit() else f"\u00a0({unit})"
        return Reading(Cell(text), findings, is_value)


def _parted(text: str, tree: Node) -> tuple[str, str]:
    """The number and the unit of a cell that has one of each."""
    value = tree.operand if isinstance(tree, Prefixed) else tree
    return (text[: value.magnitude.end], value.unit.text) if isinstance(value, Quantity) else (text, "")


def _has_units(node: Node, settings: Settings) -> bool:
    """Whether no number is left to the unit of the column."""
    if isinstance(node, Operation):
        return bool(shared_value(node, settings)) or all(_has_units(each, settings) for each in node.operands)
    return _has_units(node.operand, settings) if isinstance(node, Prefixed) else isinstance(node, Quantity)


def _is_refused(text: str, unit: CellUnit | None, settings: Settings) -> bool:
    """Also where the author has silenced the warning."""
    return bool(compose_cell(text, unit, varied(settings, allow=()), checked=False).findings)


def _hinted(finding: Finding) -> Finding:
    needs_hint = finding.rule == "ambiguous-number" and "input_decimal" not in finding.message
    return finding._replace(message=finding.message + ", or set input_decimal" * needs_hint)
