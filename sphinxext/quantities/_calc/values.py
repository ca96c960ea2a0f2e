"""Arithmetic on values, with their first derivatives by each uncertain input (JCGM 100 § 5.1).

The ``uncertainties`` package does not serve here. It has no complex values, takes a correlation only as it makes a
variable, computes in floats, and loads numpy, which takes four times as long as mpmath.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import count
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from .._catalogue.units import UnitEntry
from .._notation.tree import Node
from .._notation.units.tree import Unit
from .dimensions import Powers, shown, times
from .failures import Failure
from .numbers import LN_2, MP, ONE, ZERO, Num, is_complex, refuse_runaway, without_noise

_Key = TypeVar("_Key")
#: Of floats, relative to the terms.
_NOISE = 1e-12


@dataclass(eq=False)
class Input:
    """One source of uncertainty. The rest is what a budget says of it, in the unit in which it was given."""

    typed: Node | None
    name: Node | None = None
    unit: Unit | None = None
    number: Num = ZERO
    uncertainty: float = 0.0
    order: int = field(default_factory=count().__next__)


class Value(NamedTuple):
    number: Num  #: in coherent SI units; a level is in decibels
    dimension: Powers = ()
    traces: Powers = ()  #: of units that are one, such as the radian; they only choose among units
    parts: Mapping[Input, complex] = MappingProxyType({})  #: each sensitivity times its standard uncertainty
    slopes: Mapping[str, complex] = MappingProxyType({})  #: by what is not uncertain, such as the zero of a scale
    reference: UnitEntry | None = None  #: of a level such as dBm


def _rough(number: Num) -> complex:
    return complex(number) if is_complex(number) else float(number)


def _scaled(parts: Mapping[_Key, complex], slope: Num) -> Mapping[_Key, complex]:
    """Floats are quicker, but a slope such as that of 1/x may be beyond them where its product is not."""
    factor = _rough(slope)
    if factor == 1:
        return parts
    if 1e-300 < abs(factor) < 1e300:
        return {key: part * factor for key, part in parts.items()}
    return {key: _rough(part * slope) for key, part in parts.items()} if slope else {}


def _summed(terms: list[Mapping[_Key, complex]]) -> Mapping[_Key, complex]:
    if len(terms) == 1:
        return terms[0]
    largest, *others = sorted(terms, key=len, reverse=True) or [{}]
    total = dict(largest)
    for key, part in (item for other in others for item in other.items()):
        total[key] = total.get(key, 0) + part
        if abs(total[key]) <= abs(part) * _NOISE:
            del total[key]
    return total


def derived(number: Num, like: Value, *sources: tuple[Num, Value]) -> Value:
    """A number of the kind of ``like``, and its derivative by each value that it comes from."""
    parts = _summed([_scaled(value.parts, slope) for slope, value in sources if value.parts])
    slopes = _summed([_scaled(value.slopes, slope) for slope, value in sources if value.slopes])
    return Value(number, like.dimension, like.traces, parts, slopes, like.reference)


PURE = Value(ONE)


def without_slopes(number: Value) -> Value:
    """A numerical value as it is kept: with its uncertainty alone."""
    return Value(number.number, parts=number.parts)


def scaled(value: Value, factor: Num) -> Value:
    return value if factor == 1 else derived(value.number * factor, value, (factor, value))


def total(terms: list[Value]) -> Value:
    """Of one dimension."""
    number = without_noise(MP.fsum(term.number for term in terms), *(term.number for term in terms))
    like = terms[0]._replace(
        traces=next((term.traces for term in terms if term.traces), ()),
        reference=next((term.reference for term in terms if term.reference), None),
    )
    return derived(number, like, *((1, term) for term in terms))


def _kind(left: Value, right: Value, exponent: int) -> Value:
    dimension, traces = times(left.dimension, right.dimension, exponent), times(left.traces, right.traces, exponent)
    return Value(ONE, dimension, traces, reference=left.reference or right.reference)


def _checked(number: Num) -> Num:
    if number:
        refuse_runaway(MP.mag(number), may_be_tiny=True)
    return without_noise(number) if is_complex(number) else number


def multiply(left: Value, right: Value) -> Value:
    number = _checked(left.number * right.number)
    return derived(number, _kind(left, right, 1), (right.number, left), (left.number, right))


def divide(left: Value, right: Value) -> Value:
    if not right.number:
        raise Failure("divides by zero", "limit")
    number = _checked(left.number / right.number)
    return derived(number, _kind(left, right, -1), (1 / right.number, left), (-number / right.number, right))


def power(base: Value, exponent: Value) -> Value:
    """The exponent is a pure number."""
    low, high = base.number, exponent.number
    fraction = _fraction(high)
    if base.dimension and (fraction is None or exponent.parts):
        reason = f"raises what is {shown(base.dimension)} to a power that is not exact; divide it by a reference value"
        raise Failure(reason, "dimension")
    like = Value(ONE, times((), base.dimension, fraction or 0), times((), base.traces, fraction or 0))
    if not low:
        return _power_of_zero(base, high, like)
    refuse_runaway(float((high * MP.log(low)).real) / LN_2 if abs(high) > 8 else 0, may_be_tiny=True)
    if is_complex(low) or is_complex(high) or low > 0:
        number = low**high
    elif fraction is not None and fraction.denominator in (1, 3, 5, 7, 9) and not exponent.parts:
        number = (-low) ** high * (-1) ** (fraction.numerator % 2)
    else:
        raise Failure("is a root of a negative number; if an imaginary result is meant, add j0 under the root")
    number = _checked(number)
    by_exponent = [(number * MP.log(low), exponent)] if exponent.parts or exponent.slopes else []
    return derived(number, like, (high * number / low, base), *by_exponent)


def _power_of_zero(base: Value, high: Num, like: Value) -> Value:
    if high.real < 0 or high.imag:
        raise Failure("divides by zero", "limit")
    if base.parts and 0 < high.real < 1:
        raise Failure("is a root of an uncertain zero, which has no uncertainty of the first order")
    return derived(ZERO if high else ONE, like, (int(high == 1), base))


def _fraction(number: Num) -> Fraction | None:
    """The simple fraction that a number is."""
    if number.imag or abs(number) > 10**6:
        return None
    fraction = Fraction(float(number.real)).limit_denominator(10**4)
    return fraction if not without_noise(number.real * fraction.denominator - fraction.numerator, number) else None


def projected(number: Num, like: Value, direction: Num, value: Value) -> Value:
    """A real number that moves as the real part of a value does, times a direction."""
    turned = derived(number, like, (direction, value))
    return turned._replace(
        parts={key: part.real for key, part in turned.parts.items() if abs(part.real) > abs(part) * _NOISE},
        slopes={key: slope.real for key, slope in turned.slopes.items() if slope.real},
    )
