"""A value as it is typed: what it is made of, and how it reads without its uncertainty."""

from .._notation.quantities.shared_units import shared_value
from .._notation.tree import (
    Applied,
    Group,
    Labelled,
    Level,
    Node,
    Number,
    Operation,
    Prefixed,
    Quantity,
    Vulgar,
    is_numeric,
    walk,
)
from .._notation.units.tree import Unit
from .._physics.shapes import signs_of, unquoted
from .._settings import Settings
from .trees import in_brackets, is_at, is_quoted, with_children


def is_value(node: Node) -> bool:
    """Whether a right side gives a value, and is no step. A constant does so only if it stands alone."""
    return (isinstance(node, Applied) and node.name == "constant") or _is_literal(node)


def _is_literal(node: Node) -> bool:
    match node:
        case Prefixed(sign="−" | "+"):
            return _is_literal(node.operand)
        case Operation(level=Level.SUM) if set(signs_of(node)) == {"±"}:
            return all(map(_is_literal, node.operands))
        case Group(brackets="()") | Quantity():
            return _is_literal(node.content if isinstance(node, Group) else node.magnitude)
        case Operation(level=Level.COMPOUND | Level.LIST):
            return all(map(_is_literal, node.operands))
    return is_quoted(node) or isinstance(node, Number | Vulgar)


def with_shared_unit(operation: Operation, settings: Settings) -> Quantity | None:
    """12,0 ± 0,5 V as (12,0 ± 0,5) V."""
    last = shared_value(operation, settings) if operation.level is not Level.PRODUCT else None
    numbers = last and operation._replace(operands=(*operation.operands[:-1], last.magnitude))
    return last and numbers and last._replace(start=operation.start, magnitude=in_brackets(numbers))


def has_relative_tolerance(node: Node) -> bool:
    """230 ± 10 %, with the unit still to come."""
    if not isinstance(node, Operation) or signs_of(node) != ["±"]:
        return False
    value, tolerance = node.operands
    return is_numeric(value) and isinstance(tolerance, Quantity) and tolerance.unit.has_trait("ratio")


def readings_in(node: Node, settings: Settings) -> list[Node]:
    """Each value of a list, with its unit. Nothing for what is no list."""
    node = unquoted(node)
    node = (isinstance(node, Operation) and with_shared_unit(node, settings)) or node
    numbers = node.magnitude if isinstance(node, Quantity) else node
    items = numbers.content if isinstance(numbers, Group) else numbers
    if not is_at(items, Level.LIST):
        return []
    scaled = list(items.operands)
    if isinstance(numbers, Group) and numbers.exponent:
        scaled = [numbers._replace(content=each) for each in scaled]
    return [node._replace(magnitude=each) for each in scaled] if isinstance(node, Quantity) else scaled


def typed_unit(node: Node) -> Unit | None:
    """That of its first part."""
    values = [each for each in walk(without_uncertainty(node)) if isinstance(each, Quantity)]
    return min(values, key=lambda each: each.start).unit if values else None


def without_uncertainty(node: Node) -> Node:
    match node:
        case Number():
            return node._replace(uncertainty="")
        case Labelled():
            return without_uncertainty(node.content)
        case Quantity():
            return node._replace(magnitude=without_uncertainty(node.magnitude))
        case Operation(level=Level.SUM) if set(signs_of(node)) == {"±"}:
            first, last = without_uncertainty(node.operands[0]), node.operands[-1]
            shares_unit = isinstance(first, Number) and isinstance(last, Quantity) and not last.unit.has_trait("ratio")
            return last._replace(magnitude=first) if isinstance(last, Quantity) and shares_unit else first
        case Group(brackets="()"):
            content = without_uncertainty(node.content)
            if isinstance(content, Number) and content != node.content and not (content.exponent and node.exponent):
                return content._replace(exponent=content.exponent or node.exponent)
            return node._replace(content=content)
    return with_children(node, without_uncertainty)
