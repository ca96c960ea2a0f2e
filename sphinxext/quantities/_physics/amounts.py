"""Arithmetic on values that may be partly unknown. It is exact until a root or a function makes it approximate."""

import cmath
import math
from collections.abc import Callable
from fractions import Fraction
from operator import add
from typing import NamedTuple

from .._notation.cursor import MAX_EXPONENT
from .._notation.units.sizes import ONE, Dimension

#: How many binary digits a value may have: enough for the largest exponent of the notation, squared.
_MAX_BITS = 8 * MAX_EXPONENT
_FLOAT_ERROR = Fraction(1, 10**12)
ZERO = Fraction(0)


class Impossible(ArithmeticError):
    """A division by zero, or a power too large to work out."""


class Amount(NamedTuple):
    """A value in coherent SI units. ``None`` means unknown."""

    dimension: Dimension | None = None
    value: Fraction | None = None  #: the real part
    slack: Fraction = ZERO  #: how far the rounding of its digits may have moved it
    is_level: bool = False
    fits_all: bool = False  #: zero and infinity have every dimension
    imaginary: Fraction = ZERO
    reference: Dimension | None = None  #: a level such as dBm is counted from the coherent unit of this dimension

    @property
    def kind(self) -> tuple[Dimension | None, bool]:
        """Only amounts of one kind can be compared."""
        return self.dimension, self.is_level


UNKNOWN = Amount()
PURE = Amount(ONE)


def exactly(value: int | Fraction) -> Amount:
    return Amount(ONE, Fraction(value))


def approximate(value: complex) -> Amount:
    error = Fraction(abs(value)) * _FLOAT_ERROR + _FLOAT_ERROR**2
    imaginary = Fraction(value.imag) if abs(value.imag) > error else ZERO
    return Amount(ONE, Fraction(value.real), error, imaginary=imaginary)


def _bits(amount: Amount) -> int:
    parts = (amount.value or ZERO, amount.imaginary)
    return max(whole.bit_length() for part in parts for whole in (part.numerator, part.denominator))


def length(real: Fraction, imaginary: Fraction) -> Fraction:
    if not imaginary:
        return abs(real)
    larger = max(abs(real), abs(imaginary))
    return larger * Fraction(math.hypot(real / larger, imaginary / larger))


def modulus(amount: Amount) -> Amount:
    if amount.value is None:
        return amount
    size = length(amount.value, amount.imaginary)
    error = size * _FLOAT_ERROR if amount.imaginary else ZERO
    return amount._replace(value=size, imaginary=ZERO, slack=amount.slack + error)


def negated(amount: Amount) -> Amount:
    return multiply(amount, exactly(-1))


def total(kind: Amount, terms: list[Amount]) -> Amount:
    """The sum of terms, as an amount of the kind that they share."""
    if kind.dimension is None or any(term.value is None for term in terms):
        return kind
    return kind._replace(
        value=sum((term.value or ZERO for term in terms), ZERO),
        imaginary=sum((term.imaginary for term in terms), ZERO),
        slack=sum((term.slack for term in terms), ZERO),
    )


def multiply(left: Amount, right: Amount) -> Amount:
    if left.reference or right.reference:
        return UNKNOWN
    dimension = left.dimension and right.dimension and tuple(map(add, left.dimension, right.dimension))
    is_level, fits_all = left.is_level or right.is_level, left.fits_all or right.fits_all
    if left.value is None or right.value is None or _bits(left) + _bits(right) > 2 * _MAX_BITS:
        return Amount(dimension, is_level=is_level, fits_all=fits_all)
    sizes = length(left.value, left.imaginary), length(right.value, right.imaginary)
    slack = sizes[0] * right.slack + sizes[1] * left.slack + left.slack * right.slack
    real = left.value * right.value - left.imaginary * right.imaginary
    imaginary = left.value * right.imaginary + left.imaginary * right.value
    return Amount(dimension, real, slack, is_level, fits_all, imaginary)


def power(base: Amount, exponent: Amount) -> Amount:
    if base.reference:
        return UNKNOWN
    if exponent.value is None or (exponent.imaginary and base.dimension != ONE):
        return PURE if base.dimension == ONE else UNKNOWN
    times = exponent.value
    if abs(times) > MAX_EXPONENT:
        raise Impossible(f"an exponent may not exceed ±{MAX_EXPONENT}")
    # A rounded exponent, as in p V^1,4, says nothing of a dimension.
    is_simple = base.dimension == ONE or (times.denominator in (1, 2, 3, 4) and times.numerator < 1000)
    dimension = tuple(each * times for each in base.dimension) if base.dimension and is_simple else None
    if base.value is None:
        return Amount(dimension, is_level=base.is_level)
    if base.imaginary or exponent.imaginary:
        return _complex_power(base, exponent)._replace(dimension=dimension)
    if base.value == 0:
        if times < 0:
            raise Impossible("it divides by zero")
        return Amount(dimension, ZERO if times else None, base.slack)
    if abs(math.log10(abs(base.value.numerator)) - math.log10(base.value.denominator)) * abs(times) > MAX_EXPONENT + 1:
        raise Impossible("this power is too large or too small")
    if times.denominator == 1 and not exponent.slack and _bits(base) * abs(times) <= _MAX_BITS:
        value = base.value ** int(times)
        return Amount(dimension, value, abs(value * times / base.value) * base.slack, base.is_level)
    by_base = apply(lambda x: math.pow(x, times), base)
    by_exponent = apply(lambda y: math.pow(base.value or 0, y), exponent)
    return by_base._replace(dimension=dimension, slack=by_base.slack + by_exponent.slack)


def _complex_power(base: Amount, exponent: Amount) -> Amount:
    try:
        low, high = (complex(each.value or 0, each.imaginary) for each in (base, exponent))
        value = low**high
        slack = abs(value) * (abs(high / low) * base.slack + abs(cmath.log(low)) * exponent.slack)
        result = approximate(value)
        return result._replace(slack=result.slack + Fraction(slack))
    except (ValueError, OverflowError, ZeroDivisionError):
        return PURE


def reciprocal(amount: Amount) -> Amount:
    return power(amount, exactly(-1))


def apply(function: Callable[[float], float], argument: Amount) -> Amount:
    """A pure number, whose value is unknown where the function has none or a float cannot hold it."""
    if argument.value is None or argument.imaginary:
        return PURE
    try:
        centre, *ends = (function(float(argument.value + shift)) for shift in (0, -argument.slack, argument.slack))
        result = approximate(centre)
        return result._replace(slack=result.slack + max(abs(Fraction(end - centre)) for end in ends))
    except (ValueError, OverflowError, ZeroDivisionError):
        return PURE
