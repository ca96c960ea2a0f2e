"""Why two units of one dimension may still not convert into each other."""

from collections.abc import Callable
from fractions import Fraction

from .._catalogue.kinds import (
    ANGLE,
    ANGULAR_FREQUENCY,
    FREQUENCY,
    RATIO,
    REVOLUTIONS,
    holds_solid_angle,
    kind_of_unit,
    rival_kinds,
)
from .._catalogue.units import UnitTable
from .._notation.units.powers import terms
from .._notation.units.sizes import ONE, Dimension, Size, meaning_size, unit_size
from .._notation.units.tree import Unit

_TWO_PI = "a frequency and an angular frequency differ by 2π, so write the one that is meant"


def _power(unit: Unit, counts: Callable[[str], bool]) -> Fraction:
    return sum((term.exponent for term in terms(unit) or () if counts(term.meanings[0].unit.name)), Fraction(0))


def has_kind(unit: Unit, *kinds: str) -> bool:
    """In W/kW the kind cancels."""
    return bool(_power(unit, lambda name: kind_of_unit(name) in kinds))


def is_ratio(unit: Unit) -> bool:
    return len(unit.factors) == 1 and has_kind(unit, RATIO)


def is_money(unit: Unit) -> bool:
    return any(word.meanings and "currency" in word.meanings[0].unit.traits for _, word in unit.words())


def mismatch(source: Unit, target: Unit, units: UnitTable) -> str:
    """The reason, or nothing if there is none. Each symbol counts in its first meaning."""
    if reason := _rivalry(source, target) or _solid_angle(source, target):
        return reason
    if _hides_an_angle(source, target) or _hides_an_angle(target, source):
        return _TWO_PI
    parts = {_compared(unit, units) for unit in (source, target)} - {ONE}
    return "they are ratios of different quantities" if len(parts) > 1 else ""


def _rivalry(source: Unit, target: Unit) -> str:
    for row in rival_kinds():
        own, other = ({kind for kind in row if has_kind(unit, kind)} for unit in (source, target))
        if own - other and other - own:
            return f"{source.text} is for {min(own - other)}, and {target.text} for {min(other - own)}"
    return ""


def _solid_angle(source: Unit, target: Unit) -> str:
    """A steradian is a square radian."""
    gained = _power(target, holds_solid_angle) - _power(source, holds_solid_angle)
    own, other = (_power(unit, lambda name: kind_of_unit(name) == ANGLE) for unit in (source, target))
    return f"{source.text} and {target.text} differ by a solid angle" if gained and 2 * gained != own - other else ""


def _hides_an_angle(unit: Unit, other: Unit) -> bool:
    """Formally 50 Hz is 50 rad/s, but whoever asks means 314 rad/s. So it is with 1/min."""
    counts_cycles = has_kind(unit, FREQUENCY) or bool(_power(unit, "minute".__eq__))
    return counts_cycles and not has_kind(unit, ANGLE, REVOLUTIONS) and has_kind(other, ANGLE)


def _compared(unit: Unit, units: UnitTable) -> Dimension:
    """The dimension that cancels in a ratio such as mg/kg or ml/l."""
    size = Size()
    for term in terms(unit) or ():
        if term.exponent > 0:
            size = size.times(meaning_size(term.meanings[0], units).power(term.exponent))
    return size.dimension if unit_size(unit, units).dimension == ONE else ONE


def mismatch_of_subject(subject: str, source: Unit, target: Unit) -> str:
    """Only the symbol tells whether 1/s counts radians or cycles."""
    for plain, named in ((source, target), (target, source)):
        if has_kind(plain, ANGLE, FREQUENCY, REVOLUTIONS):
            continue
        if subject == ANGULAR_FREQUENCY and has_kind(named, FREQUENCY, REVOLUTIONS):
            return f"an angular frequency in {plain.text} counts radians and not cycles, so write rad/s"
        if subject == FREQUENCY and has_kind(named, ANGLE):
            return _TWO_PI
    return ""
