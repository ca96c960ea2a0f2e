"""Numbers as exact decimals, and back."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from typing import NamedTuple

from .._notation.cursor import MAX_EXPONENT, MAX_LENGTH
from .._notation.operands import exact
from .._notation.tree import Number, Vulgar

#: Room for every digit that a role can hold or its exponent can spread, so only ``rounded`` ever rounds.
EXACT = Context(prec=4 * MAX_EXPONENT + MAX_LENGTH, rounding=ROUND_HALF_UP)
#: For what does not end: more digits than rounding may ask for.
WORKING = Context(prec=120)


class Figure(NamedTuple):
    """A number with its uncertainties. A decimal's own exponent is the place of its last digit."""

    value: Decimal
    uncertainties: tuple[Decimal, ...] = ()
    exponent: int = 0  #: the power of ten that is shown
    plus: bool = False
    last: int | None = None  #: where a value that was worked out ends, unless an option says otherwise
    limit: str = ""  #: "<" for an upper bound, ">" for a lower one, "=" for any other number that must not move
    is_spread: bool = False  #: a tolerance by itself, as in ±2 K
    leeway: Decimal | None = None  #: a tolerance that is written apart, in percent or in another unit
    pads: bool = True
    never_nought: bool = False  #: an uncertainty or a difference that is a value of its own, as in u(x) = 0,000 6 mm

    @property
    def own_place(self) -> int:
        return place(self.value) if self.last is None else self.last


def place(value: Decimal) -> int:
    return int(value.as_tuple().exponent)


def rounded(value: Decimal, last_place: int, rounding: str = ROUND_HALF_UP) -> Decimal:
    """A half goes away from zero, and zeros are added as needed."""
    return value.quantize(Decimal((0, (1,), last_place)), rounding, EXACT)


def shifted(value: Decimal, places: int) -> Decimal:
    return value.scaleb(places, EXACT)


def scaled(figure: Figure, places: int) -> Figure:
    """The same digits, times a power of ten."""
    return figure._replace(
        value=shifted(figure.value, places),
        uncertainties=tuple(shifted(each, places) for each in figure.uncertainties),
        exponent=figure.exponent + places,
        last=None if figure.last is None else figure.last + places,
        leeway=figure.leeway and shifted(figure.leeway, places),
    )


def decimal_of(value: Fraction) -> Decimal:
    return WORKING.divide(value.numerator, value.denominator)


def figure_of(number: Number | Vulgar) -> Figure:
    if isinstance(number, Vulgar):
        return Figure(decimal_of(number.value), plus=number.sign == "+", last=-len(number.denominator))
    value, exponent = exact(number), int(number.exponent or 0)
    at = exponent if "." in number.uncertainty else place(value)
    uncertainties = (shifted(Decimal(number.uncertainty), at),) if number.uncertainty else ()
    return Figure(value, uncertainties, exponent, number.sign == "+", pads=not number.continues)


def number_of(value: Decimal, like: Number | Vulgar, exponent: int = 0, plus: bool = False) -> Number:
    """The digits of a value that has been divided by the power of ten that it will show. Zero has no sign."""
    integer, _, fraction = f"{shifted(value, -exponent).copy_abs():f}".partition(".")
    sign = "-" if value < 0 else "+" if plus and value else ""
    number = Number(like.start, like.end, sign, integer.lstrip("0") or "0", fraction, mark="." if fraction else "")
    continues = isinstance(like, Number) and like.continues and exact(like).as_tuple().digits == value.as_tuple().digits
    return number._replace(continues=True) if continues else number
