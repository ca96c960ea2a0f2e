"""The ways in which a unit can be read. A statement is wrong only if it is wrong in every one of them."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._declarations import Declaration
from .._notation.roles import parse_or_none
from .._notation.tree import Measure
from .._notation.units.powers import MOST_SENSES, senses
from .._notation.units.sizes import ONE, Size, UnknownSize, definition_size, unit_size
from .._notation.units.tree import Factor, Unit
from .._settings import Settings
from .amounts import UNKNOWN, ZERO, Amount, approximate, multiply

_TURN = Size(Fraction(2), pi=Fraction(1))


class Reading(NamedTuple):
    one: Amount  #: what one of the unit is
    zero: Fraction = ZERO  #: where its scale starts
    reference: Size | None = None  #: what a level such as dBm refers to


def decibels_per_decade(reference: Size) -> int:
    """10 lg for a power, 20 lg for a field quantity, which has the ampere in its dimension (ČSN ISO 31-2 § 0.5)."""
    return 20 if reference.dimension[3] else 10


def sized(size: Size, is_level: bool = False) -> Amount:
    amount = Amount(size.dimension, size.ratio, is_level=is_level)
    return multiply(amount, approximate(math.pi ** float(size.pi))) if size.pi else amount


@lru_cache(maxsize=1024)
def readings(unit: Unit, units: UnitTable) -> tuple[Reading, ...]:
    """The main reading first."""
    words = [word for _, word in unit.words()]
    if not all(word.meanings for word in words) or math.prod(len(word.meanings) for word in words) > MOST_SENSES:
        return (Reading(UNKNOWN),)
    try:
        found = [reading for sense in senses(unit) for reading in _of(sense, units)]
    except (UnknownSize, OverflowError):
        return (Reading(UNKNOWN),)
    return tuple(dict.fromkeys(found))


def _of(unit: Unit, units: UnitTable) -> Iterator[Reading]:
    if any(_is_ambiguous(factors) for factors in (unit.factors, *(factor.group for factor in unit.factors))):
        raise UnknownSize
    size = unit_size(unit, units)
    entries = [word.meanings[0].unit for _, word in unit.words()]
    is_alone = len(entries) == len(unit.factors) == 1 and not unit.factors[0].exponent and unit.factors[0].joint != "/"
    if reference := next(filter(None, (entry.trait("level") for entry in entries)), None):
        yield Reading(sized(size, True), reference=definition_size(reference, units)) if is_alone else Reading(UNKNOWN)
        return
    one = sized(size, any(entry.trait("level") is not None for entry in entries))
    if is_alone and (zero := entries[0].trait("zero")):
        yield Reading(one, Fraction(zero))
    yield Reading(one)
    # A revolution is 2π rad to an angular velocity and 1 to a rotational frequency (PN-88 table I, note 5).
    if any(entry.name.startswith("revolution") for entry in entries):
        yield Reading(sized(size._replace(ratio=size.ratio / Fraction(2) ** int(size.pi), pi=ZERO)))
    elif is_alone and entries[0].symbol == "Hz":
        yield Reading(sized(size.times(_TURN)))


def _is_ambiguous(factors: tuple[Factor, ...]) -> bool:
    return any(factor.joint == "/" for factor in factors[:-1])


def declared_readings(declaration: Declaration | None, settings: Settings) -> tuple[Reading, ...]:
    unit = parse_or_none(declaration.unit, "unit", settings) if declaration and declaration.unit else None
    if unit is None:
        return (Reading(UNKNOWN),)
    return readings(unit.unit, settings.units) if isinstance(unit, Measure) else (Reading(Amount(ONE, Fraction(1))),)
