"""What the symbol of a statement says of its values: that they are differences, or angular frequencies."""

from .._catalogue.kinds import DIFFERENCE, UNCERTAINTY, kind_of_index, kind_of_symbol
from .._notation.symbols.indices import index_text
from .._notation.tree import Call, Group, Level, Node, Operation, Overlined, Prefixed, Symbol, has_quantity

#: A temperature with such a subject has no zero of its scale added.
DIFFERENCES = (DIFFERENCE, UNCERTAINTY)


def subject_of(sides: tuple[Node, ...]) -> str:
    """The first symbolic side decides: T = ΔH/ΔS is a temperature."""
    return next((_kind(side) for side in sides if has_quantity(side)), "")


def _kind(node: Node) -> str:
    match node:
        case Symbol():
            named = kind_of_index(index_text(node.lower)) or kind_of_symbol(node.core)
            return named or (DIFFERENCE if node.core[:1] in ("Δ", "δ") else "")
        case Prefixed(sign="Δ" | "d" | "∂" | "δ"):
            return kind if (kind := _kind(node.operand)) not in ("", UNCERTAINTY) else DIFFERENCE
        case Prefixed():
            return _kind(node.operand)
        case Call():
            return DIFFERENCE if (kind := _kind(node.function)) == UNCERTAINTY else kind
        case Group() | Overlined():
            return _kind(node.content)
        case Operation(level=Level.PRODUCT):
            return _kind_of_product(node)
    return ""


def _kind_of_product(product: Operation) -> str:
    """k u(T) and s/√n are differences, but a quotient of two is none."""
    signs = ("", *(operator.sign for operator in product.operators))
    found = [sign for sign, factor in zip(signs, product.operands, strict=True) if _kind(factor) in DIFFERENCES]
    return UNCERTAINTY if found and "/" not in found else ""
