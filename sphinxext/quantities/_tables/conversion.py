"""A cell is converted from the unit of its column, which it does not show."""

from .._catalogue.kinds import UNCERTAINTY
from .._notation.roles import parse
from .._notation.tree import Group, Measure, Node, Operation, Quantity, is_numeric
from .._notation.units.tree import Unit
from .._rules import Finding
from .._settings import Settings, varied
from .._values.kinds import is_ratio
from .._values.processing import process
from .._values.tolerances import is_toleranced


def process_cell(
    tree: Node, text: str, settings: Settings, unit: str, is_limit: bool, is_difference: bool
) -> tuple[Node, list[Finding]]:
    limit, subject = "=" * is_limit, UNCERTAINTY * is_difference
    measure = parse(unit, "unit", settings) if unit else None
    value = _with_unit(tree, measure.unit) if isinstance(measure, Measure) else tree
    if value == tree:
        return process(tree, text, settings, subject, limit)
    plain = varied(settings, exponent="engineering") if settings.exponent == "prefix" else settings
    result, problems = process(value, text, plain, subject, limit)
    return _without_unit(result), problems


def _with_unit(cell: Node, unit: Unit) -> Node:
    """The column's unit is that of the whole cell, or of the 20 in 20 ± 5 %."""
    if is_numeric(cell):
        return Quantity(cell.start, cell.end, cell, unit, " ")
    if isinstance(cell, Operation) and is_toleranced(cell):
        centre, *tolerances = cell.operands
        if all(isinstance(each, Quantity) and is_ratio(each.unit) for each in tolerances):
            return cell._replace(operands=(_with_unit(centre, unit), *tolerances))
    return cell


def _without_unit(value: Node) -> Node:
    if isinstance(value, Operation):
        return value._replace(operands=(_without_unit(value.operands[0]), *value.operands[1:]))
    number = value.magnitude if isinstance(value, Quantity) else value
    return number.content if isinstance(number, Group) and not number.exponent else number
