"""Levels such as 20 dBm. Their reference is a zero of the scale, of which a result must have one or none."""

from .._catalogue.units import UnitEntry, UnitTable
from .._notation.units.sizes import definition_size
from .._physics.readings import decibels_per_decade
from .dimensions import LEVEL
from .failures import Failure
from .functions import function_of
from .numbers import MP, number_of
from .scales import size_value
from .values import Value, divide, multiply, scaled

#: The slope of a value by the reference of its levels.
REFERENCE = "reference"
#: The same, for levels that were taken as numbers in 10^(L/10).
_RAISED = "raised"


def references_in(value: Value) -> float:
    return round(value.slopes.get(REFERENCE, 0).real, 9)


def _without_reference(level: Value) -> Value:
    return level._replace(slopes={name: slope for name, slope in level.slopes.items() if name != REFERENCE})


def as_exponent(level: Value) -> Value:
    slopes = {_RAISED if name == REFERENCE else name: slope for name, slope in level.slopes.items()}
    return level._replace(dimension=(), reference=None, slopes=slopes)


def with_reference_again(decibels: Value, entries: set[UnitEntry]) -> Value:
    """10 lg(10^(L₁/10) + 10^(L₂/10)) moves with the reference of its levels, and so is in their unit."""
    if decibels.reference or decibels.dimension or len(entries) != 1 or abs(decibels.slopes.get(_RAISED, 0) - 1) > 1e-9:
        return decibels
    return decibels._replace(dimension=LEVEL, reference=next(iter(entries)), slopes={**decibels.slopes, REFERENCE: 1})


def _reference(entry: UnitEntry, units: UnitTable) -> tuple[Value, int]:
    """Its size, and the decibels of a decade."""
    definition = entry.trait("level")
    if not definition:
        raise Failure(f"is in {entry.symbol}, which converts to no other unit", "dimension")
    size = definition_size(definition, units)
    return size_value(size), decibels_per_decade(size)


def refuse_mixed_references(value: Value) -> None:
    if value.reference and references_in(value) not in (0, 1):
        unit = value.reference.trait("level")
        way = f"convert each with <to={unit}> in a step of its own" if unit else "write 10^(L/10) for each"
        raise Failure(f"adds or multiplies levels in {value.reference.symbol}; {way}", "dimension")


def as_quantity(level: Value, units: UnitTable) -> Value:
    """The power or the voltage that a level stands for. Any other value is itself."""
    if not level.reference or not references_in(level):
        return level
    refuse_mixed_references(level)
    size, decibels = _reference(level.reference, units)
    ratio = function_of("exp", scaled(_without_reference(level), MP.ln10 / decibels))
    return multiply(ratio, size)


def as_level(value: Value, entry: UnitEntry, units: UnitTable) -> Value | None:
    """``None`` if it is of another quantity."""
    if value.reference == entry:
        return value
    size, decibels = _reference(entry, units)
    if value.reference:
        own = _reference(value.reference, units)[0]
        step = decibels * MP.log10(own.number / size.number) * number_of(round(references_in(value)))
        return value._replace(number=value.number + step, reference=entry) if own.dimension == size.dimension else None
    if value.dimension != size.dimension:
        return None
    level = scaled(function_of("lg", divide(value, size)), decibels)
    return level._replace(dimension=LEVEL, reference=entry, slopes={**level.slopes, REFERENCE: 1})


def with_reference(number: Value, divisor: Value, decibels: int, units: UnitTable) -> Value:
    """10 lg(P/1 mW) is in dBm. With a divisor that no unit of level has, it stays a number."""
    for entry in (entry for entry in units.entries if entry.trait("level")):
        size, own = _reference(entry, units)
        if (own, size.dimension) == (decibels, divisor.dimension) and MP.almosteq(size.number, divisor.number, 1e-9, 0):
            return number._replace(dimension=LEVEL, reference=entry, slopes={**number.slopes, REFERENCE: 1})
    return number
