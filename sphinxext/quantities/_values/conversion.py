"""The option ``to``: whether one unit converts into another, and how."""

from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from .._catalogue.kinds import ANGLE, REVOLUTIONS
from .._catalogue.units import UnitTable
from .._notation.units.powers import senses
from .._notation.units.tree import Unit
from .._physics.readings import Reading, decibels_per_decade, readings
from .._settings import Settings
from .digits import WORKING, decimal_of
from .kinds import has_kind, is_money, mismatch

MONEY = "money is never converted"
#: Drops the error in the last working digits, so that ⅓ ft is 4 in.
_CLEAN = Context(prec=WORKING.prec - 10)


class Conversion(NamedTuple):
    source: Reading
    target: Reading

    @property
    def is_linear(self) -> bool:
        return bool(self.source.reference) == bool(self.target.reference)

    @property
    def moves_zero(self) -> bool:
        return self.source.zero != self.target.zero

    @property
    def is_proportional(self) -> bool:
        return not self.moves_zero and self.source.reference == self.target.reference

    @property
    def is_approximate(self) -> bool:
        """Whether it needs a logarithm or π."""
        return not self.is_linear or bool(self.source.one.slack) != bool(self.target.one.slack)

    def of(self, value: Decimal, is_difference: bool = False) -> Decimal:
        source, target = self.source, self.target
        if source.reference or target.reference:
            return value if is_difference and self.is_linear else _between_levels(value, source, target)
        offset = 0 if is_difference else source.zero - target.zero
        return _CLEAN.plus(decimal_of((Fraction(value) * (source.one.value or 0) + offset) / (target.one.value or 1)))


def _between_levels(value: Decimal, source: Reading, target: Reading) -> Decimal:
    """Through the power or the voltage that a level stands for."""
    reference = source.reference or target.reference
    assert reference
    decibels = decibels_per_decade(reference)
    if source.reference:
        amount = WORKING.multiply(WORKING.power(10, value / decibels), decimal_of(source.reference.factor))
    else:
        amount = WORKING.multiply(value, decimal_of(source.one.value or Fraction(0)))
    if target.reference:
        return round(WORKING.log10(WORKING.divide(amount, decimal_of(target.reference.factor))) * decibels, 20)
    return Context(prec=25).divide(amount, decimal_of(target.one.value or Fraction(1)))


def conversion(source: Unit, target: Unit, settings: Settings) -> Conversion | None:
    """The first reading of each in which they measure the same thing."""
    found = _sought(source, target, settings.units)
    return found if isinstance(found, Conversion) else None


def obstacle(source: Unit, target: Unit, settings: Settings) -> str:
    """Why there is no conversion; nothing if there is one."""
    found = _sought(source, target, settings.units)
    return found if isinstance(found, str) else ""


@lru_cache(maxsize=1024)
def _sought(source: Unit, target: Unit, units: UnitTable) -> Conversion | str:
    reasons = []
    for own, other in product(senses(source), senses(target)):
        if way := _matched(own, other, units):
            if not (reason := mismatch(own, other, units)):
                return way
            reasons.append(reason)
    return reasons[0] if reasons else _other_dimension(source, target, units)


def _matched(source: Unit, target: Unit, units: UnitTable) -> Conversion | None:
    # Beside the hertz or 1/s a revolution is one, not 2π.
    counts_turns = not has_kind(source, ANGLE) and not has_kind(target, ANGLE)
    own, other = (
        readings(unit, units)[-1 if counts_turns and has_kind(unit, REVOLUTIONS) else 0] for unit in (source, target)
    )
    return Conversion(own, other) if _measured(own) and _measured(own) == _measured(other) else None


def _measured(reading: Reading) -> object:
    if reading.reference:
        return reading.reference.dimension, False
    return reading.one.value and (reading.one.dimension, reading.one.is_level)


def _other_dimension(source: Unit, target: Unit, units: UnitTable) -> str:
    if is_money(source) or is_money(target):
        return MONEY
    own, other = (readings(unit, units)[0].one for unit in (source, target))
    if own.value is None or other.value is None:
        return f"{(source if own.value is None else target).text} has no known size"
    if own.dimension and any(own.dimension) and tuple(-each for each in own.dimension) == other.dimension:
        return "one unit is the reciprocal of the other, so write the value that is meant"
    return "write a unit of the same quantity"
