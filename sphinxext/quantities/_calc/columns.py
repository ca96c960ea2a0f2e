"""A formula worked out for each row of a table."""

from collections.abc import Set
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._notation.cursor import NotationError
from .._notation.roles import parse_or_none
from .._notation.tree import Applied, Level, Node, children, is_numeric
from .._notation.units.tree import Unit
from .._rules import Context, Finding
from .._rules.input import unreadable
from .._settings import Settings, resolve, varied
from .._values.digits import place
from .failures import Failure, Inherited
from .grammar import parse_line
from .names import LOOKED_UP, name_key
from .options import Options, targets_of
from .printing import FIGURES, Printed, coverage_note, is_expanded, printed
from .reporting import failed, notation_findings
from .results import Target
from .sheet import Known, Row, Sheet
from .trees import in_brackets, joined, with_unit
from .typed_values import has_relative_tolerance
from .working import given, new_evaluation, row_values, worked


class Computed(NamedTuple):
    trees: list[Node | None]  #: with no unit
    readings: list[Row]
    findings: list[tuple[int | None, Finding]]  #: each with its row, unless it is about all
    unit: Unit | None = None
    is_converted: bool = False
    note: Node | None = None  #: the coverage factor


def read_cell(
    text: str, unit: Unit | None, shown: Unit | None, name: Node | None, sheet: Sheet, settings: Settings
) -> Known | None:
    """``unit`` is for a cell that has none. The column may be shown in another."""
    tree = parse_or_none(text, "cell", settings)
    if tree and unit and (is_numeric(tree) or has_relative_tolerance(tree)):
        tree = with_unit(tree if not children(tree) else in_brackets(tree), unit)
    try:
        known = tree and given(tree, name, sheet, settings)
        if known and name and shown and shown != known.unit:
            evaluation = new_evaluation(sheet, settings, {name_key(name) or "": known})
            return worked(name, None, [Target(shown, "", is_binding=False)], evaluation)[0].known
    except Failure:
        return None
    return known


def _keys(node: Node) -> set[str]:
    """In mean(U) the symbol is the whole column."""
    if isinstance(node, Applied) and node.name in LOOKED_UP:
        return set()
    return {key for key in [name_key(node)] if key}.union(*map(_keys, children(node)))


def compute_column(
    text: str,
    name: Node | None,
    unit: Unit | None,
    own: Set[str],
    rows: int,
    options: Options,
    sheet: Sheet,
    units: UnitTable,
) -> Computed:
    """``own`` are the keys of the table's columns, which come before the values of the document."""
    settings = resolve(options.choices, units, sheet.declarations)
    context, done = Context(text, settings), Computed([None] * rows, [""] * rows, [])
    try:
        formula = parse_line(text, settings, sheet.words)
    except NotationError as error:
        return done._replace(findings=[(None, unreadable(text, error))] * (error.rule not in settings.allow))
    found = notation_findings(formula, context, sheet)
    done.findings.extend((None, finding) for finding in found)
    series = {key: sheet.series[key]() for key in sorted(_keys(formula) & own)}
    has_whole_columns = {len(each.readings) for each in series.values()} == {rows}
    # The heading has one unit for all, so no cell takes a prefix of its own.
    shown_as = varied(settings, exponent="input") if settings.exponent == "prefix" else settings
    literals = new_evaluation(sheet, settings).literals
    targets: list[Target] | None = None
    results: dict[int, Printed] = {}
    for at in range(rows):
        try:
            targets = _targets(name, unit, options, settings) if targets is None else targets
            row = row_values(series, at)
            if row is None:
                done.readings[at] = None
                continue
            evaluation = new_evaluation(sheet, settings, row)
            evaluation.literals = literals
            result = worked(formula, name, targets, evaluation)[0]
            shown = printed(result.known, shown_as, sheet.correlations)
        except Failure as failure:
            is_of_row = failure.rule in ("limit", "no-result") and has_whole_columns
            new = failed(failure, formula, found, context, sheet)[len(found) :]
            done.findings.extend((at if is_of_row else None, finding) for finding in new)
            if is_of_row or isinstance(failure, Inherited):
                continue
            break
        results[at], done.readings[at] = shown, result.known
        is_converted = bool(settings.to and result.target and targets and result.target is targets[0])
        note = joined(Level.LIST, " ", [*filter(None, [name]), coverage_note(settings)]) if is_expanded(shown) else None
        done = done._replace(
            unit=result.known.unit, is_converted=done.is_converted or is_converted, note=done.note or note
        )
        targets = targets if result.target else [Target(result.known.unit, "the rows above are not")]
    alike = _rounded_alike(list(results.values()), shown_as)
    for at, shown in results.items():
        if alike and isinstance(known := done.readings[at], Known):
            shown = printed(known, alike, sheet.correlations)
        done.trees[at] = shown._replace(unit=None).tree()
    return done


def _rounded_alike(results: list[Printed], settings: Settings) -> Settings | None:
    """An exact result is no shorter than its neighbours."""
    if settings.rounds_values or any(each.is_uncertain for each in results) or not results:
        return None
    figures = [figure for each in results for figure in each.figures]
    if not all(each.is_exact for each in results):
        return varied(settings, figures=FIGURES) if any(each.is_exact for each in results) else None
    is_plain = not any(figure.exponent for figure in figures)
    return varied(settings, places=max(0, *(-place(figure.value) for figure in figures))) if is_plain else None


def _targets(name: Node | None, unit: Unit | None, options: Options, settings: Settings) -> list[Target]:
    """The heading's unit comes after that of the option ``to``, and in place of a declared one."""
    targets = targets_of(None if unit else name, options, settings)
    return [*targets, Target(unit, f"its heading has {unit.text}")] if unit else targets
