"""Options for values that a text gives nothing to work on."""

from .._notation.tree import Level, Measure, Node, Operation, Quantity, is_numeric, walk
from .._notation.units.powers import terms
from .._physics.shapes import units_in
from .._render.words import unit_in_words
from .._rules import Finding
from .._settings import Settings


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
