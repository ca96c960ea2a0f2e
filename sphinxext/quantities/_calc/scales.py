"""What a unit is worth in a calculation, and the way from a number in it to a value and back."""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .._catalogue import kinds
from .._catalogue.units import Meaning, UnitEntry, UnitTable
from .._notation.units.powers import Term, terms
from .._notation.units.sizes import Size, UnknownSize, meaning_size
from .._notation.units.tree import Unit
from .dimensions import LEVEL, Powers, from_si, times
from .failures import Failure
from .numbers import MP, ONE, ZERO, Num, number_of, without_noise
from .values import Value, scaled

#: Traces. An angle stands by itself, and a radian in a unit such as rad/s. A cycle is that of the hertz or of r/min.
ANGLE, RADIAN, CYCLE = "angle", "rad", "cycle"
_TRACES = {kinds.ANGLE: RADIAN, kinds.FREQUENCY: CYCLE, kinds.REVOLUTIONS: CYCLE, "information": "bit"}
#: In 2π f the π turns cycles into radians.
PI = Value(+MP.pi, traces=((CYCLE, -1), (RADIAN, 1)))
DECIBELS_IN_NEPER = 20 / MP.ln10
_DECIBELS = {"Np": DECIBELS_IN_NEPER, "B": 10, "dB": 1, "dBi": 1, "dBc": 1}


class Scale(NamedTuple):
    one: Value  #: what one of the unit is
    zero: Num = ZERO  #: of a scale of temperature, in kelvins
    has_turns: bool = False  #: it counts revolutions
    has_nepers: bool = False
    has_degrees: bool = False  #: it has the degree Celsius as °C/W and mV/°C have


NO_SCALE = Scale(Value(ONE))


def size_value(size: Size) -> Value:
    return Value(number_of(size.ratio) * MP.pi ** number_of(size.pi), from_si(size.dimension))


@lru_cache(maxsize=1024)
def scale_of(unit: Unit | None, units: UnitTable, is_angular: bool = False) -> Scale:
    """A revolution is 2π rad to an angle or an angular velocity, and otherwise 1 (PN-88 table I, note 5)."""
    if unit is None:
        return NO_SCALE
    found = terms(unit)
    has_bare_number = any(not factor.word and factor.multiple not in ("", "1") for factor in unit.factors)
    if not found or has_bare_number or any(abs(term.exponent) > 100 for term in found):
        raise Failure(f"has the unit {unit.text}, whose size is not known; write it in plain symbols")
    entries = [(_meaning(term).unit, term.exponent) for term in found]
    one = NO_SCALE.one
    for term in found:
        own = _symbol_value(_meaning(term), units, is_angular)
        multiple = number_of(Fraction(term.multiple or 1)) ** (1 if term.exponent > 0 else -1)
        one = Value(
            one.number * own.number ** number_of(term.exponent) * multiple,
            times(one.dimension, own.dimension, term.exponent),
            times(one.traces, own.traces, term.exponent),
            reference=one.reference or own.reference,
        )
    is_alone = len(found) == 1 and found[0].exponent == 1
    if one.reference and not is_alone:
        raise Failure(f"has the unit {unit.text}, in which a level is no factor; write the level alone, for one unit")
    if not one.dimension and one.traces == ((RADIAN, 1),):
        one = one._replace(traces=((ANGLE, 1),))
    return Scale(
        one,
        number_of(Fraction(entries[0][0].trait("zero") or 0)) if is_alone else ZERO,
        any(kinds.kind_of_unit(entry.name) == kinds.REVOLUTIONS for entry, _ in entries),
        any(entry.symbol == "Np" for entry, _ in entries),
        not is_alone and any(entry.trait("zero") for entry, _ in entries),
    )


def scale_for(value: Value, unit: Unit | None, units: UnitTable) -> Scale:
    """The scale in which a value was read. Its traces show whether a revolution was taken as 2π."""
    return scale_of(unit, units, value.traces != scale_of(unit, units).one.traces)


def _meaning(term: Term) -> Meaning:
    """The main one, except that B is the byte."""
    return next(
        (each for each in term.meanings if each.unit.symbol != "B" or each.unit.name != "bel"), term.meanings[0]
    )


def _symbol_value(meaning: Meaning, units: UnitTable, is_angular: bool) -> Value:
    entry: UnitEntry = meaning.unit
    prefix, kind = number_of(meaning.prefix.factor), kinds.kind_of_unit(entry.name)
    if entry.trait("level") is not None:
        decibels = _DECIBELS.get(entry.symbol)
        return Value(prefix * (decibels or 1), LEVEL, reference=None if decibels else entry)
    try:
        size = meaning_size(meaning, units)
    except UnknownSize:
        return Value(prefix, ((entry.symbol, 1),))
    if kind == kinds.REVOLUTIONS and is_angular:
        kind = kinds.ANGLE
    elif kind == kinds.REVOLUTIONS:
        size = size._replace(ratio=size.ratio / 2, pi=Fraction(0))
    trace = "sr" if kinds.holds_solid_angle(entry.name) else _TRACES.get(kind)
    traces: Powers = ((trace, 1),) if trace else ()
    return size_value(size)._replace(traces=traces)


def with_scale(number: Value, scale: Scale, zero: Num, slopes: Mapping[str, complex]) -> Value:
    """``slopes`` are added to those of the number."""
    value, one = scaled(number, scale.one.number), scale.one
    own = {**value.slopes, **slopes} if slopes else value.slopes
    return Value(value.number + zero, one.dimension, one.traces, value.parts, own, one.reference)


def in_scale(value: Value, scale: Scale, zero: Num) -> Value:
    """The numerical value."""
    moved = value._replace(number=without_noise(value.number - zero, zero)) if zero else value
    number = scaled(moved, 1 / scale.one.number)
    return Value(number.number, parts=number.parts, slopes=number.slopes)
