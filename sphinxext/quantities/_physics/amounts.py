"""Arithmetic on values that may be partly unknown. It is exact until a root or a function makes it approximate."""

import math
from collections.abc import Callable
from fractions import Fraction
from operator import add
from typing import NamedTuple

from .._notation.cursor import MAX_EXPONENT
from .._notation.sizes import ONE, Dimension

#: How many binary digits a value may have: enough for the largest exponent of the notation, squared.
_MAX_BITS = 8 * MAX_EXPONENT
_FLOAT_ERROR = Fraction(1, 10**12)
ZERO = Fraction(0)


class Impossible(ArithmeticError):
    """A division by zero, or a power too large to work out."""


class Amount(NamedTuple):
    """A value in coherent SI units. ``None`` means unknown."""

    dimension: Dimension | None = None
    value: Fraction | None = None
    slack: Fraction = ZERO  #: how far the rounding of its digits may have moved it
    is_level: bool = False
    fits_all: bool = False  #: zero and infinity have every dimension


UNKNOWN = Amount()
PURE = Amount(ONE)


def approximate(value: float) -> Amount:
    return Amount(ONE, Fraction(value), abs(Fraction(value)) * _FLOAT_ERROR + _FLOAT_ERROR**2)


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def multiply(left: Amount, right: Amount) -> Amount:
    dimension = left.dimension and right.dimension and tuple(map(add, left.dimension, right.dimension))
    is_level, fits_all = left.is_level or right.is_level, left.fits_all or right.fits_all
    if left.value is None or right.value is None or _bits(left.value) + _bits(right.value) > 2 * _MAX_BITS:
        return Amount(dimension, is_level=is_level, fits_all=fits_all)
    slack = abs(left.value) * right.slack + abs(right.value) * left.slack + left.slack * right.slack
    return Amount(dimension, left.value * right.value, slack, is_level, fits_all)


def power(base: Amount, exponent: Amount) -> Amount:
    if exponent.value is None:
        return PURE if base.dimension == ONE else UNKNOWN
    times = exponent.value
    if abs(times) > MAX_EXPONENT:
        raise Impossible(f"an exponent may not exceed ±{MAX_EXPONENT}")
    # A rounded exponent, as in p V^1,4, says nothing of a dimension.
    is_simple = base.dimension == ONE or (times.denominator in (1, 2, 3, 4) and times.numerator < 1000)
    dimension = tuple(each * times for each in base.dimension) if base.dimension and is_simple else None
    if base.value is None:
        return Amount(dimension, is_level=base.is_level)
    if base.value == 0:
        if times < 0:
            raise Impossible("it divides by zero")
        return Amount(dimension, ZERO if times else None, base.slack)
    if abs(math.log10(abs(base.value.numerator)) - math.log10(base.value.denominator)) * abs(times) > MAX_EXPONENT + 1:
        raise Impossible("this power is too large or too small")
    if times.denominator == 1 and not exponent.slack and _bits(base.value) * abs(times) <= _MAX_BITS:
        value = base.value ** int(times)
        return Amount(dimension, value, abs(value * times / base.value) * base.slack, base.is_level)
    by_base = apply(lambda x: math.pow(x, times), base)
    by_exponent = apply(lambda y: math.pow(base.value or 0, y), exponent)
    return by_base._replace(dimension=dimension, slack=by_base.slack + by_exponent.slack)


def reciprocal(amount: Amount) -> Amount:
    return power(amount, Amount(ONE, Fraction(-1)))


def apply(function: Callable[[float], float], argument: Amount) -> Amount:
    """A pure number, whose value is unknown where the function has none or a float cannot hold it."""
    if argument.value is None:
        return PURE
    try:
        centre, *ends = (function(float(argument.value + shift)) for shift in (0, -argument.slack, argument.slack))
        result = approximate(centre)
        return result._replace(slack=result.slack + max(abs(Fraction(end - centre)) for end in ends))
    except (ValueError, OverflowError, ZeroDivisionError):
        return PURE


FUNCTIONS: dict[str, Callable[[float], float]] = {
    name: function
    for names, function in {
        "sin": math.sin,
        "cos": math.cos,
        "tan tg": math.tan,
        "cot ctg cotg": lambda x: 1 / math.tan(x),
        "sec": lambda x: 1 / math.cos(x),
        "csc cosec": lambda x: 1 / math.sin(x),
        "arcsin": math.asin,
        "arccos": math.acos,
        "arctan arctg": math.atan,
        "arccot arcctg arccotg": lambda x: math.pi / 2 - math.atan(x),
        "sinh": math.sinh,
        "cosh": math.cosh,
        "tanh tgh": math.tanh,
        "coth ctgh cotgh": lambda x: 1 / math.tanh(x),
        "exp": math.exp,
        "ln": math.log,
        "lg": math.log10,
        "lb": math.log2,
        "log": lambda x: math.nan,  # its base is not agreed on
    }.items()
    for name in names.split()
}
