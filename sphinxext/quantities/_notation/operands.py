"""What the other layers ask of an operand."""

from decimal import Decimal

from .tree import (
    Level,
    Node,
    Number,
    Operation,
    Quantity,
    Symbol,
    walk,
)


def has_letters(node: Node) -> bool:
    """Whether it has a symbol or the name of a function."""
    return any(isinstance(below, Symbol) and below.role != "constant" for below in walk(node))


def listed(node: Node) -> tuple[Node, ...]:
    """The items of a list; anything else is a list of one."""
    return node.operands if isinstance(node, Operation) and node.level is Level.LIST else (node,)


def leading_number(node: Node) -> Number | None:
    """The number of a plain value, with or without a unit."""
    magnitude = node.magnitude if isinstance(node, Quantity) else node
    return magnitude if isinstance(magnitude, Number) else None


def exact(number: Number) -> Decimal:
    digits = f"{number.integer or 0}.{number.fraction}" if number.integer or number.fraction else "1"
    return Decimal(f"{number.sign}{digits}e{number.exponent or 0}")
