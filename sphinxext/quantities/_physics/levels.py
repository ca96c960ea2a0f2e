"""Numbers with their units, of which levels and temperatures do not start at zero."""

import math
from fractions import Fraction

from .._notation.units.sizes import ONE, Size
from .amounts import UNKNOWN, Amount, apply, exactly, multiply, total
from .readings import Reading, decibels_per_decade, sized

#: In nepers (ČSN ISO 31-2 § 0.5).
DECIBEL = Amount(ONE, Fraction(math.log(10) / 20), Fraction(1, 10**15), is_level=True)


def in_decibels(ratio: Amount, per_decade: int) -> Amount:
    return multiply(multiply(apply(math.log10, ratio), exactly(per_decade)), DECIBEL)


def with_unit(number: Amount, reading: Reading) -> Amount:
    amount = multiply(number._replace(fits_all=False), reading.one)
    if not reading.reference:
        return amount if amount.value is None else amount._replace(value=amount.value + reading.zero)
    start = in_decibels(sized(reading.reference), decibels_per_decade(reading.reference))
    level = total(Amount(ONE, is_level=True, reference=reading.reference.dimension), [amount, start])
    return UNKNOWN if level.value is None else level


def referred_quantity(level: Amount) -> Amount:
    """The power or the voltage that a level such as 30 dBm stands for."""
    if not level.reference:
        return level
    nepers = decibels_per_decade(Size(dimension=level.reference)) * math.log(10) / 20
    return apply(lambda x: math.pow(10, x / nepers), level)._replace(dimension=level.reference)


def number_in(amount: Amount, reading: Reading) -> Fraction | None:
    """The number that an amount has in a unit; the real part of a complex one."""
    if reading.reference:
        amount = in_decibels(amount._replace(slack=Fraction(0)), decibels_per_decade(reading.reference))
    start = with_unit(exactly(0), reading).value
    if amount.value is None or start is None or not reading.one.value:
        return None
    return (amount.value - start) / reading.one.value
