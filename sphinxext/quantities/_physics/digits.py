"""What the digits of a typed number say of how well it is known."""

from fractions import Fraction

from .._notation.operands import exact
from .._notation.tree import (
    Number,
)
from .._notation.units.sizes import ONE
from .amounts import PURE, ZERO, Amount


def half_digit(number: Number) -> Fraction:
    """Half a unit of the last digit shown. A bare power of ten shows none."""
    if not number.integer and not number.fraction:
        return ZERO
    return Fraction(10) ** (int(number.exponent or 0) - len(number.fraction)) * (2 if number.continues else 1) / 2


def significant_digits(number: Number) -> int:
    return len((number.integer + number.fraction).lstrip("0"))


def compact_uncertainty(number: Number) -> Fraction:
    """The 0,035 of 100,047(35), and the 2,5 of 15,0(2,5)."""
    unit = Fraction(10) ** int(number.exponent or 0) if "." in number.uncertainty else 2 * half_digit(number)
    return Fraction(number.uncertainty) * unit


def _may_be_rounded(number: Number) -> bool:
    """9,81, 736 and 490 may be. 12, 100 and the 0,5 of a half count as exact."""
    if number.fraction:
        return significant_digits(number) > 1
    return significant_digits(number) > 2 and len(number.integer.strip("0")) > 1


def amount_of(number: Number) -> Amount:
    if number.ambiguous:
        return PURE
    value = Fraction(exact(number))
    slack = half_digit(number) if _may_be_rounded(number) else ZERO
    if number.uncertainty:
        slack += compact_uncertainty(number)
    return Amount(ONE, value, slack, fits_all=not value)
