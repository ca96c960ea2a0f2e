"""Revolutions, cycles and radians. Each is a pure number, yet a 2π lies between them."""

from fractions import Fraction

from .dimensions import PER_SECOND, exponent_of
from .failures import Failure
from .numbers import MP
from .scales import ANGLE, CYCLE, RADIAN, Scale
from .values import Value, scaled

_NEITHER, _RADIANS, _CYCLES = (0, 0), (1, 0), (0, 1)


def _radians_and_cycles(value: Value) -> tuple[int | Fraction, int | Fraction]:
    traces = value.traces
    return exponent_of(ANGLE, traces) + exponent_of(RADIAN, traces), exponent_of(CYCLE, traces)


def counts_radians(value: Value, has_angular_name: bool) -> bool:
    """A value that shows neither radians nor cycles goes by its name, such as ω."""
    own = _radians_and_cycles(value)
    return own[0] == 1 or (own == _NEITHER and has_angular_name)


def in_turns_of(scale: Scale, value: Value, has_angular_name: bool, has_turns: bool) -> Value:
    """Revolutions convert into radians. Cycles do not, since whoever asks has most likely left out a 2π.

    ``has_turns`` says that an input of the formula counts revolutions.
    """
    if value.dimension not in ((), PER_SECOND, (("s", -2),)):
        return value
    wanted = _radians_and_cycles(scale.one)
    if wanted == _RADIANS and _radians_and_cycles(value) == _CYCLES:
        factor = 2 * MP.pi
    elif wanted == _CYCLES and counts_radians(value, has_angular_name):
        factor = 1 / (2 * MP.pi)
    else:
        return value
    if not has_turns:
        raise Failure("lacks the 2π between a frequency and an angular frequency", "dimension")
    return scaled(value, factor)


def refuse_two_pi_twice(value: Value) -> None:
    """For a formula with revolutions, as 2π ω with an ω that was given in r/min."""
    if value.traces == ((CYCLE, -1), (RADIAN, 2)) and exponent_of("s", value.dimension) == -1:
        raise Failure("has 2π twice, since ω counts a revolution as 2π; name a rotational speed n", "dimension")
