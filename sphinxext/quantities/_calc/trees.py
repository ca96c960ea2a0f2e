"""Making and rewriting trees."""

from collections.abc import Callable, Sequence
from typing import TypeGuard

from .._notation.tree import (
    Applied,
    Call,
    Group,
    Indexed,
    Labelled,
    Level,
    Node,
    NumericalValue,
    Operation,
    Operator,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Root,
)
from .._notation.units.tree import Unit


def with_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """The function of a call is no child here."""
    match node:
        case Operation():
            return node._replace(operands=tuple(map(change, node.operands)))
        case Prefixed():
            return node._replace(operand=change(node.operand))
        case Group() | Overlined() | Labelled() | Indexed() | NumericalValue():
            return node._replace(content=change(node.content))
        case Root():
            return node._replace(content=change(node.content), degree=node.degree and change(node.degree))
        case Power():
            return node._replace(base=change(node.base), exponent=change(node.exponent))
        case Call():
            return node._replace(argument=change(node.argument))
        case Applied():
            return node._replace(arguments=tuple(map(change, node.arguments)))
    return node


def joined(level: Level, sign: str, operands: Sequence[Node]) -> Node:
    if len(operands) == 1:
        return operands[0]
    operator = Operator(0, 0, sign, level, f" {sign} " if sign.strip("/ ") else sign)
    return Operation(operands[0].start, operands[-1].end, level, tuple(operands), (operator,) * (len(operands) - 1))


def in_brackets(node: Node, brackets: str = "()") -> Group:
    return Group(node.start, node.end, brackets, node)


def quoted(node: Node) -> Group:
    """The layout gives it brackets where it needs them."""
    return in_brackets(node, '""')


def is_at(node: Node, level: Level) -> TypeGuard[Operation]:
    """Whether it is a sum, say, or a product."""
    return isinstance(node, Operation) and node.level is level


def is_quoted(node: Node) -> bool:
    return isinstance(node, Group) and node.brackets == '""'


def with_unit(magnitude: Node, unit: Unit | None) -> Node:
    return Quantity(magnitude.start, magnitude.end, magnitude, unit, " ") if unit else magnitude
