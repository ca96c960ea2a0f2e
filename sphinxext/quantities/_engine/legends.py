"""The list of symbols under an equation."""

from .._declarations import Declaration, Declarations
from .._notation.roles import parse_or_none
from .._notation.symbols.identity import symbol_uses
from .._notation.tree import (
    Equation,
    Node,
)
from .._settings import Settings, varied


def with_legend(tree: Node, settings: Settings) -> Settings:
    """The list under an equation declares symbols for that equation. What it leaves out comes from the project's."""
    if not isinstance(tree, Equation) or not tree.legend:
        return settings
    own = []
    for entry, _ in tree.legend:
        known = settings.symbols.by_key.get(entry.key, entry)
        own.append(entry._replace(name=entry.name or known.name, unit=entry.unit or known.unit))
    return varied(settings, symbols=Declarations((*own, *settings.symbols.all)))


def legend(text: str, settings: Settings) -> list[Declaration]:
    """The list under an equation: its own lines, or else the declared symbols in the order of their first use."""
    tree = parse_or_none(text, "equation", settings)
    if not isinstance(tree, Equation) or tree.legend is None:
        return []
    if tree.legend:
        return list(with_legend(tree, settings).symbols.all[: len(tree.legend)])
    return list(dict.fromkeys(declaration for _, declaration in symbol_uses(tree, settings.symbols) if declaration))
