"""The value of one right side: a given value, a constant, a mean or a formula."""

from collections.abc import Mapping

from .._notation.tree import Applied, Node, Operation, Quantity, walk
from .._physics.shapes import signs_of
from .._settings import Choices, Settings, varied
from . import temperatures
from .amounts import amount
from .conversion_factors import refuse_own_conversion
from .dimensions import TEMPERATURE
from .evaluation import Evaluation
from .failures import Failure, Inherited
from .meaning import as_meant
from .names import name_key, subject
from .numbers import ZERO
from .operations import of_one_kind
from .results import Result, Target, settle
from .scales import in_scale, scale_for, scale_of
from .sheet import Known, Series, Sheet
from .typed_values import readings_in, typed_unit
from .uncertainty import mean_of
from .values import Value, without_slopes


class _Names:
    def __init__(self, *mappings: Mapping[str, object]) -> None:
        self.mappings = mappings

    def __contains__(self, key: object) -> bool:
        return any(key in mapping for mapping in self.mappings)


def new_evaluation(sheet: Sheet, settings: Settings, row: Mapping[str, Known] | None = None) -> Evaluation:
    evaluation = Evaluation(sheet, settings, _look_up)
    evaluation.row = row or {}
    return evaluation


def given(typed: Node, name: Node | None, sheet: Sheet, settings: Settings, choices: Choices = ()) -> Known:
    if isinstance(typed, Applied):
        return _constant(typed, sheet, settings)
    evaluation = new_evaluation(sheet, settings)
    evaluation.subject = own = subject(name)
    evaluation.is_in_quotes = True
    value, unit = evaluation.of(typed), typed_unit(typed)
    scale = scale_of(unit, settings.units, own.is_angular)
    number = without_slopes(in_scale(value, scale, ZERO if own.is_difference else scale.zero))
    if unit and value.dimension == scale.one.dimension:
        value = amount(number, unit, own, settings.units)
    return named(Known(value, number, unit, typed, choices, own.is_difference, _has_angle(typed)), name)


def named(known: Known, name: Node | None) -> Known:
    """An input takes the first name that it gets, for the budget."""
    for source, part in known.number.parts.items() if len(known.number.parts) < 10 else ():
        if not source.uncertainty:
            source.name, source.unit = name, known.unit
            source.number, source.uncertainty = known.number.number, abs(part)
        source.name = source.name or (name if len(known.number.parts) == 1 else None)
    return known


def worked(formula: Node, name: Node | None, targets: list[Target], evaluation: Evaluation) -> tuple[Result, Node]:
    """And the formula as it was read."""
    meant = as_meant(formula, _Names(evaluation.row, evaluation.sheet.known))
    value = _evaluate(meant, name, evaluation)
    result = settle(value, meant, name, targets, evaluation)
    refuse_own_conversion(meant, value, result, evaluation)
    is_polar = result.known.number.number.imag and (
        _has_angle(meant) or any(use.known.is_polar for use in evaluation.uses)
    )
    return result._replace(known=result.known._replace(is_polar=True)) if is_polar else result, meant


def _evaluate(formula: Node, name: Node | None, evaluation: Evaluation) -> Value:
    """The 5 °C of t₂ = t₁ − 5 °C and of t + 5 °C is a difference."""
    own = subject(name)
    evaluation.name, evaluation.subject = name, own._replace(letter="", is_difference=False)
    value = evaluation.of(formula)
    has_celsius = any(scale.zero and isinstance(source, Quantity) for scale, source in evaluation.scales)
    wants_point = temperatures.weight(value) or (own.letter in ("t", "T") and not own.is_difference)
    if has_celsius and value.dimension == TEMPERATURE and not temperatures.is_point(value) and wants_point:
        other = evaluation.as_difference(formula)
        return other if temperatures.is_point(other) else value
    if (
        has_celsius
        and temperatures.depends_on_zero(value)
        and any(temperatures.weight(use.known.value) for use in evaluation.uses)
    ):
        other = evaluation.as_difference(formula)  # the margin of (T_max − T_a − 10 °C)/P
        return value if temperatures.weight(other) else other
    return value


def _has_angle(tree: Node) -> bool:
    return any(isinstance(node, Operation) and "∠" in signs_of(node) for node in walk(tree))


def _look_up(node: Applied, evaluation: Evaluation) -> Known:
    sheet, settings = evaluation.sheet, evaluation.settings
    return _constant(node, sheet, settings) if node.name == "constant" else _mean(node, evaluation)


def _constant(node: Applied, sheet: Sheet, settings: Settings) -> Known:
    symbol, typed = node.arguments
    if typed not in sheet.reused:
        sheet.reused[typed] = given(typed, symbol, sheet, varied(settings, distribution="normal"))
    return sheet.reused[typed]


def _mean(node: Applied, outer: Evaluation) -> Known:
    sheet, settings, first = outer.sheet, outer.settings, node.arguments[0]
    series = {key: sheet.series[key]() for key in map(name_key, walk(first)) if key and key in sheet.series}
    identity = (name_key(first), *series.values()) if len(series) == 1 and name_key(first) else None
    if identity in sheet.reused and not node.arguments[1:]:
        return sheet.reused[identity]
    readings = _listed_readings(node, outer) if node.arguments[1:] or not series else _of_rows(first, series, outer)
    if len(readings) < 2:
        raise Failure("needs two readings at least")
    values = of_one_kind([first] * len(readings), [each.value for each in readings], outer)
    mean = mean_of(values, node)
    like = readings[0]
    scale = scale_for(like.value, like.unit, settings.units)
    if mean.dimension != scale.one.dimension:
        raise Failure("has readings of different kinds; write all in one unit", "dimension")
    number = in_scale(mean, scale, ZERO if like.is_difference else scale.zero)
    known = Known(mean, without_slopes(number), like.unit, is_difference=like.is_difference)
    source = next((each for each in mean.parts if each.typed is node), None)
    if source:
        source.unit, source.number, source.uncertainty = like.unit, number.number, abs(number.parts[source])
    if identity and not node.arguments[1:]:
        sheet.reused[identity] = known
    return known


def _listed_readings(node: Applied, outer: Evaluation) -> list[Known]:
    sheet, settings = outer.sheet, outer.settings
    if typed := [] if node.arguments[1:] else readings_in(node.arguments[0], settings):
        return [given(each, outer.name, sheet, settings) for each in typed]
    if not node.arguments[1:]:
        outer.of(node.arguments[0])
        raise Failure("needs readings: a list in double quotes, or a column of an earlier table")
    return [worked(each, None, [], new_evaluation(sheet, settings, outer.row))[0].known for each in node.arguments]


def row_values(series: Mapping[str, Series], at: int) -> dict[str, Known] | None:
    """Nothing for a row in which one of these cells is empty."""
    cells = {key: each.readings[min(at, len(each.readings) - 1)] for key, each in series.items()}
    if any(cell is None for cell in cells.values()):
        return None
    for key, cell in cells.items():
        if isinstance(cell, str):
            raise Failure(f"has no value for {key}, since {cell}") if cell else Inherited()
    return {key: cell for key, cell in cells.items() if isinstance(cell, Known)}


def _of_rows(formula: Node, series: Mapping[str, Series], outer: Evaluation) -> list[Known]:
    counts = {len(each.readings) for each in series.values()}
    readings = []
    for row in filter(None, (row_values(series, at) for at in range(max(counts)))):
        if len(counts) > 1:
            raise Failure("has columns of different lengths")
        evaluation = new_evaluation(outer.sheet, outer.settings, row)
        evaluation.literals = outer.literals
        readings.append(row.get(name_key(formula) or "") or worked(formula, None, [], evaluation)[0].known)
    return readings
