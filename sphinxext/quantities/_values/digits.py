"""Numbers as exact decimals, and back."""

from decimal import ROUND_HALF_UP, Context, Decimal
from typing import NamedTuple

from .._notation.cursor import MAX_EXPONENT, MAX_LENGTH
from .._notation.operators import exact
from .._notation.tree import Number

#: Room for every digit that a role can hold or its exponent can spread, so only ``rounded`` ever rounds.
EXACT = Context(prec=4 * MAX_EXPONENT + MAX_LENGTH, rounding=ROUND_HALF_UP)


class Figure(NamedTuple):
    """A number with its uncertainty. A decimal's own exponent is the place of its last digit."""

    value: Decimal
    uncertainty: Decimal | None = None
    exponent: int = 0  #: the power of ten that is shown
    plus: bool = False


def place(value: Decimal) -> int:
    return int(value.as_tuple().exponent)


def rounded(value: Decimal, last_place: int) -> Decimal:
    """A half goes away from zero, and zeros are added as needed."""
    return value.quantize(Decimal((0, (1,), last_place)), context=EXACT)


def shifted(value: Decimal, places: int) -> Decimal:
    return value.scaleb(places, EXACT)


def figure_of(number: Number) -> Figure:
    value, exponent = exact(number), int(number.exponent or 0)
    uncertainty = None
    if number.uncertainty:
        uncertainty = shifted(Decimal(number.uncertainty), exponent if "." in number.uncertainty else place(value))
    return Figure(value, uncertainty, exponent, number.sign == "+")


def number_of(value: Decimal, like: Number, exponent: int = 0, plus: bool = False) -> Number:
    """The digits of a value that has been divided by the power of ten that it will show. Zero has no sign."""
    integer, _, fraction = f"{shifted(value, -exponent).copy_abs():f}".partition(".")
    sign = "-" if value < 0 else "+" if plus and value else ""
    return Number(like.start, like.end, sign, integer.lstrip("0") or "0", fraction, mark="." if fraction else "")
