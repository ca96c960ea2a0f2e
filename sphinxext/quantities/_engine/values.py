"""The options for values, in roles and in cells."""

from .._catalogue.kinds import UNCERTAINTY
from .._notation.roles import parse
from .._notation.tree import Group, Level, Measure, Node, Operation, Quantity, is_numeric, walk
from .._notation.units.powers import terms
from .._notation.units.tree import Unit
from .._physics.shapes import units_in
from .._render.words import unit_in_words
from .._rules import Finding
from .._settings import Settings, varied
from .._values.kinds import is_ratio
from .._values.processing import process
from .._values.tolerances import is_toleranced


def processed(tree: Node, text: str, column_unit: str, settings: Settings) -> tuple[Node, list[Finding]]:
    """A cell is converted from the unit of its column, which it does not show."""
    limit, column_unit = "=" * column_unit.startswith("="), column_unit.removeprefix("=")
    unit = parse(bare, "unit", settings) if (bare := column_unit.removeprefix("Δ")) else None
    subject = UNCERTAINTY if column_unit.startswith("Δ") else ""
    value = _with_unit(tree, unit.unit) if isinstance(unit, Measure) else tree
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


def unconvertible(tree: Node, text: str, settings: Settings) -> tuple[Finding, ...]:
    """A number with no unit. In a cell the column answers for that."""
    last = tree.operands[-1] if isinstance(tree, Operation) and tree.level is Level.RELATION else tree
    if not is_numeric(last) or units_in(tree):
        return ()
    message = f'"{text[last.start : last.end]}" cannot be converted to {settings.to}; write its unit after it'
    return () if "dimension" in settings.allow else (Finding("dimension", message, last.start, last.end),)


def unnamed_units(tree: Node, settings: Settings) -> tuple[Finding, ...]:
    units = (node.unit for node in walk(tree) if isinstance(node, Quantity | Measure) and terms(node.unit))
    message = (
        f'option words: "{{}}" has no {"adjective" if settings.adjective else "name"} in {{}}, so its symbol is kept'
    )
    unnamed = (unit for unit in units if settings.adjective or not unit_in_words(unit, "", settings.language))
    return tuple(Finding("option", message.format(unit.text, settings.language)) for unit in unnamed)
