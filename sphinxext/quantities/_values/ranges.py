"""Noticing that rounding has made the ends of a range meet or cross, or made one of them nought."""

from decimal import Decimal

from .._notation.operators import exact
from .._notation.tree import Level, Node, Number, Operation, Quantity, walk


def loses_order(typed: Node, result: Node, may_reach_zero: bool) -> bool:
    orders = _orders(typed)
    if orders and not may_reach_zero and _zeros(result) > _zeros(typed):
        return True
    for before, after in zip(orders, _orders(result) if orders else (), strict=False):
        if (after == 0 and before != 0) or (before and after == -before):
            return True
    return False


def most_figures(node: Node) -> int:
    return max((len(exact(each).as_tuple().digits) for each in walk(node) if isinstance(each, Number)), default=1)


def _zeros(node: Node) -> int:
    return sum(not exact(each) for each in walk(node) if isinstance(each, Number))


def _orders(node: Node) -> list[int | None]:
    ranges = (each for each in walk(node) if isinstance(each, Operation) and each.level is Level.RANGE)
    return [_order(*each.operands) for each in sorted(ranges, key=lambda each: each.start)]


def _order(first: Node, second: Node) -> int | None:
    """``None`` for ends in different units."""
    own, other = ([each.unit.identity for each in walk(end) if isinstance(each, Quantity)] for end in (first, second))
    low, high = _numbers(first), _numbers(second)
    is_comparable = low and len(low) == len(high) and (own == other or not own or not other)
    return (low < high) - (high < low) if is_comparable else None


def _numbers(end: Node) -> list[Decimal]:
    return [exact(number) for number in sorted(each for each in walk(end) if isinstance(each, Number))]
