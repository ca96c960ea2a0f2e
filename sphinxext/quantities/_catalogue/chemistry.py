"""Particles, states and the letters that stand for an unnamed element or group."""

from typing import NamedTuple

from .files import read_toml

_DATA = read_toml("elements")


class Particle(NamedTuple):
    nucleons: int
    charge: int | None  #: ``None`` if its sign must say


PARTICLES = {
    symbol: Particle(numbers[0], numbers[1] if numbers[1:] else None) for symbol, numbers in _DATA["particles"].items()
}
#: The particles of which there is one of each sign.
SIGNED_PARTICLES = frozenset({"e", *(symbol for symbol, particle in PARTICLES.items() if particle.charge is None)})
STATES: list[str] = _DATA["states"].split()
PLACEHOLDERS: frozenset[str] = frozenset(_DATA["placeholders"].split())
#: The mass number of each isotope of hydrogen that has a symbol.
ISOTOPES: dict[str, int] = _DATA["isotopes"]
RADICAL_ELEMENTS: frozenset[str] = frozenset(_DATA["radical_elements"].split())
ELEMENTARY: frozenset[str] = frozenset(_DATA["elementary"].split())
AMOUNT_SYMBOLS: frozenset[str] = frozenset(_DATA["amount_symbols"].split())
SHORT_FORMULAS: frozenset[str] = frozenset(_DATA["short_formulas"].split())
