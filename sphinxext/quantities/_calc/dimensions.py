"""Dimensions, as products of named powers. A currency or a decibel is a dimension as the metre is."""

from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from .._notation.cursor import raised
from .._notation.units.sizes import BASE_UNITS, Dimension
from .._rules.messages import show_dimension

Powers: TypeAlias = tuple[tuple[str, int | Fraction], ...]

TEMPERATURE: Powers = (("K", 1),)
LEVEL: Powers = (("dB", 1),)
PER_SECOND: Powers = (("s", -1),)


def powers_of(exponents: dict[str, int | Fraction]) -> Powers:
    """Whole exponents are integers, which are much quicker."""
    return tuple(
        sorted((name, int(each) if each.denominator == 1 else each) for name, each in exponents.items() if each)
    )


def from_si(dimension: Dimension) -> Powers:
    return powers_of(dict(zip(BASE_UNITS.values(), dimension, strict=True)))


@lru_cache(maxsize=4096)
def times(left: Powers, right: Powers, exponent: int | Fraction = 1) -> Powers:
    """``exponent`` is that of the right one."""
    exponents = dict(left)
    for name, each in right:
        exponents[name] = exponents.get(name, 0) + each * exponent
    return powers_of(exponents)


def exponent_of(name: str, powers: Powers) -> int | Fraction:
    return dict(powers).get(name, 0)


def shown(powers: Powers) -> str:
    """For a message: "in V"."""
    exponents = dict(powers)
    si = show_dimension(tuple(Fraction(exponents.pop(unit, 0)) for unit in BASE_UNITS.values()), bare=True)
    others = [name + raised(str(each)) * (each != 1) for name, each in exponents.items()]
    return f"in {'·'.join(filter(None, [*others, si]))}" if powers else "a pure number"
