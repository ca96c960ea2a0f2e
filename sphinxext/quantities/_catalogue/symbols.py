"""Letters, function names and the other fixed words of the notation."""

from .files import read_toml

_DATA = read_toml("symbols")

FUNCTIONS: frozenset[str] = frozenset(_DATA["functions"].split())
CHARACTERISTIC_NUMBERS: frozenset[str] = frozenset(_DATA["characteristic"].split())
UPRIGHT_SYMBOLS: frozenset[str] = frozenset(_DATA["upright"].split())
UPPER_WORDS: frozenset[str] = frozenset(_DATA["upper_words"].split())
CONDITION_WORDS: list[str] = _DATA["condition_words"]
ITALIC_INDICES: frozenset[str] = frozenset(_DATA["italic_indices"].split())
POLISH_INDICES: dict[str, str] = _DATA["polish_indices"]
FURTHER_UNITS: dict[str, str] = _DATA["further_units"]

#: Letters by their names. ``Nu`` is the Nusselt number; the Greek capital looks like an N anyway.
NAMED_LETTERS: dict[str, str] = {
    **_DATA["greek"],
    **{name.title(): letter.upper() for name, letter in _DATA["greek"].items() if name != "nu"},
    **_DATA["letters"],
}

#: The proton number of each element.
ELEMENTS: dict[str, int] = {symbol: n for n, symbol in enumerate(read_toml("elements")["symbols"].split(), 1)}
