"""The options for values, in roles and in cells."""

from .._notation.powers import terms
from .._notation.roles import parse
from .._notation.tree import (
    Group,
    Measure,
    Node,
    Quantity,
    is_numeric,
    walk,
)
from .._render.words import unit_in_words
from .._rules import Finding
from .._settings import Settings, varied
from .._values.processing import process


def processed(tree: Node, text: str, column_unit: str, settings: Settings) -> tuple[Node, list[Finding]]:
    """A cell is converted from the unit of its column, which it does not show."""
    unit = parse(column_unit.removeprefix("Δ"), "unit", settings) if column_unit and is_numeric(tree) else None
    if not isinstance(unit, Measure):
        return process(tree, text, settings)
    plain = varied(settings, exponent="engineering") if settings.exponent == "prefix" else settings
    value, problems = process(Quantity(tree.start, tree.end, tree, unit.unit, " "), text, plain, "Δ" in column_unit)
    number = value.magnitude if isinstance(value, Quantity) else value
    return number.content if isinstance(number, Group) and not number.exponent else number, problems


def unnamed_units(tree: Node, settings: Settings) -> tuple[Finding, ...]:
    units = (node.unit for node in walk(tree) if isinstance(node, Quantity | Measure) and terms(node.unit))
    message = (
        f'option words: "{{}}" has no {"adjective" if settings.adjective else "name"} in {{}}, so its symbol is kept'
    )
    unnamed = (unit for unit in units if settings.adjective or not unit_in_words(unit, "", settings.language))
    return tuple(Finding("option", message.format(unit.text, settings.language)) for unit in unnamed)
