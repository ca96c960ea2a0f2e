"""Whether the numeric sides of a statement are related as it says."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from .._notation.operands import exact
from .._notation.tree import (
    Group,
    Level,
    Node,
    Number,
    Operation,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    Vulgar,
    has_quantity,
)
from .._physics.readings import readings
from .._physics.shapes import EQUALITIES, units_in, unquoted
from .._settings import Settings

_FLOAT_ERROR = Fraction(1, 10**12)
_MOST_BITS = 10_000


class Link(NamedTuple):
    """Two numeric sides with nothing but symbols between them."""

    left: Node
    sign: str
    right: Node

    @property
    def is_equality(self) -> bool:
        return self.sign in EQUALITIES


class _Rough(NamedTuple):
    value: Fraction
    slack: Fraction = Fraction(0)


class _Unknown(Exception):
    """More than the four operations, powers and roots."""


def links(statement: Node) -> Iterator[Link]:
    if not isinstance(statement, Operation) or statement.level is not Level.RELATION:
        return
    left, signs = None, set()
    for sign, side in zip(("=", *(each.sign for each in statement.operators)), statement.operands, strict=True):
        signs.add(sign)
        if has_quantity(side):
            continue
        if left and len(others := signs - EQUALITIES) <= 1:
            yield Link(left, others.pop() if others else max(signs), unquoted(side))
        left, signs = unquoted(side), set()


def holds(link: Link, settings: Settings, is_printed: bool = False) -> bool | None:
    """A side that is one number may be rounded, but the operands of a calculation are taken as they stand.

    In what is printed, converted operands may be rounded too, and so may the zeros that end a whole number.
    """
    reader = _Side(settings, is_printed and bool(settings.to), is_printed)
    try:
        left, right = reader.readings(link.left, link.right), reader.readings(link.right, link.left)
    except (_Unknown, ArithmeticError, ValueError):
        return None
    return any(_related(first, link.sign, second) for first in left for second in right)


def _related(left: _Rough, sign: str, right: _Rough) -> bool:
    if sign in EQUALITIES:
        return abs(left.value - right.value) <= left.slack + right.slack
    order = "<≤≪≠" if left.value < right.value else ">≥≫≠" if left.value > right.value else "≤≥"
    return sign in order


class _Side(NamedTuple):
    settings: Settings
    is_rough: bool
    has_rough_zeros: bool

    def readings(self, side: Node, other: Node) -> list[_Rough]:
        """Beside a calculation with no units, a result counts as it is shown or in coherent units."""
        if not isinstance(side, Quantity):
            return [self._replace(is_rough=self.is_rough or isinstance(side, Number)).of(side)]
        rough = self._replace(is_rough=self.is_rough or isinstance(side.magnitude, Number))
        number = rough.of(side.magnitude)
        sized = [self._sized(number, side, at) for at in range(len(readings(side.unit, self.settings.units)))]
        return sized if units_in(other) else [*sized, number]

    def _sized(self, number: _Rough, value: Quantity, at: int = 0) -> _Rough:
        reading = readings(value.unit, self.settings.units)[at]
        if reading.one.value is None or reading.reference:
            raise _Unknown
        product = _times(number, _Rough(reading.one.value, reading.one.slack))
        return product._replace(value=product.value + reading.zero)

    def of(self, node: Node) -> _Rough:
        match node:
            case Number():
                return _Rough(Fraction(exact(node)), self._slack(node))
            case Vulgar():
                return _Rough(node.value)
            case Symbol(core="π"):
                return _Rough(Fraction(math.pi), _FLOAT_ERROR)
            case Quantity():
                return self._sized(self.of(node.magnitude), node)
            case Group(brackets="()" | "[]" | '""'):
                return _times(self.of(node.content), _Rough(Fraction(10) ** int(node.exponent or 0)))
            case Prefixed(sign="−"):
                return _times(self.of(node.operand), _Rough(Fraction(-1)))
            case Root(degree=None):
                return _power(self.of(node.content), Fraction(1, 2))
            case Power():
                return _power(self.of(node.base), self.of(node.exponent).value)
            case Operation(level=Level.SUM | Level.PRODUCT):
                steps = zip(node.operators, map(self.of, node.operands[1:]), strict=True)
                return reduce(lambda left, step: _step(left, step[0].sign, step[1]), steps, self.of(node.operands[0]))
        raise _Unknown

    def _slack(self, number: Number) -> Fraction:
        if not self.is_rough:
            return Fraction(0)
        is_rounded = self.has_rough_zeros and not number.fraction and number.integer.strip("0")
        zeros = len(number.integer) - len(number.integer.rstrip("0")) if is_rounded else 0
        return Fraction(10) ** (int(number.exponent or 0) - len(number.fraction) + zeros) / 2


def _step(left: _Rough, sign: str, right: _Rough) -> _Rough:
    if sign in ("+", "−"):
        return _Rough(left.value + (right.value if sign == "+" else -right.value), left.slack + right.slack)
    if sign in ("/", ":", "÷"):
        return _times(left, _power(right, Fraction(-1)))
    if sign in ("×", "·", " ", ""):
        return _times(left, right)
    raise _Unknown


def _times(left: _Rough, right: _Rough) -> _Rough:
    slack = abs(left.value) * right.slack + abs(right.value) * left.slack + left.slack * right.slack
    return _Rough(left.value * right.value, slack)


def _power(base: _Rough, exponent: Fraction) -> _Rough:
    bits = base.value.numerator.bit_length() + base.value.denominator.bit_length()
    if bits * abs(exponent) > _MOST_BITS:
        raise _Unknown
    is_whole = exponent.denominator == 1
    value = base.value ** int(exponent) if is_whole else Fraction(math.pow(base.value, exponent))
    relative = abs(exponent) * base.slack / abs(base.value) + (0 if is_whole else _FLOAT_ERROR)
    return _Rough(value, abs(value) * relative)
