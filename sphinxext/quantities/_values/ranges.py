"""Noticing that rounding has made the ends of a range meet or cross, or made one of them nought."""

from decimal import Decimal

from .._notation.operands import exact
from .._notation.tree import Level, Node, Operation, Quantity, walk
from .._physics.shapes import numbers_in


def loses_order(typed: Node, result: Node, is_converted: bool) -> bool:
    if not (orders := _orders(typed)):
        return False
    # 32 °F is nought, and so are the minutes of a whole hour.
    may_reach_zero = is_converted or any(getattr(each, "level", None) is Level.COMPOUND for each in walk(typed))
    if not may_reach_zero and _zeros(result) > _zeros(typed):
        return True
    pairs = zip(orders, _orders(result), strict=False)
    return any((after == 0 and before != 0) or (before and after == -before) for before, after in pairs)


def most_figures(node: Node) -> int:
    return max((len(exact(each).as_tuple().digits) for each in numbers_in(node)), default=1)


def _zeros(node: Node) -> int:
    return sum(not exact(each) for each in numbers_in(node))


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
    return [exact(number) for number in sorted(numbers_in(end))]
