"""The list of symbols under an equation."""

from .._declarations import Declaration
from .._notation.symbols.identity import symbol_uses, with_legend
from .._notation.tree import Equation, Node
from .._settings import Settings


def legend(tree: Node | None, settings: Settings) -> list[Declaration]:
    """The list under an equation: its own lines, or else the declared symbols in the order of their first use."""
    if not isinstance(tree, Equation) or tree.legend is None:
        return []
    if tree.legend:
        return list(with_legend(tree, settings).symbols.all[: len(tree.legend)])
    return list(dict.fromkeys(declaration for _, declaration in symbol_uses(tree, settings.symbols) if declaration))
