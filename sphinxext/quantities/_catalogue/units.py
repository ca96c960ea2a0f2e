"""Units and prefixes, and the table in which a symbol is looked up."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cache, cached_property
from typing import NamedTuple

from .files import read_table


class Prefix(NamedTuple):
    symbol: str
    name: str
    base: int
    power: int

    @property
    def factor(self) -> Fraction:
        return Fraction(self.base) ** self.power


NO_PREFIX = Prefix("", "", 10, 0)
OWN_SOURCE = "qty_units"


def _read_prefixes() -> dict[str, Prefix]:
    return {
        spelling: Prefix(row["symbol"], row["name"], int(row["base"]), int(row["power"]))
        for row in read_table("prefixes")
        for spelling in (row["symbol"], *row["keyboard"].split())
    }


#: By every spelling: both code points of μ, and u.
PREFIXES = _read_prefixes()
_PREFIX_SETS = {
    "all": frozenset(prefix.symbol for prefix in PREFIXES.values() if prefix.base == 10),
    "data": frozenset(prefix.symbol for prefix in PREFIXES.values() if prefix.power >= 3),
}


class UnitEntry(NamedTuple):
    """One row of ``units.tsv``, or of an author's ``qty_units``."""

    symbol: str
    name: str
    definition: str
    prefixes: frozenset[str]
    usual: tuple[str, ...]
    traits: tuple[str, ...]
    keyboard: tuple[str, ...]
    source: str

    @classmethod
    def from_row(cls, row: dict[str, str]) -> "UnitEntry":
        prefixes = _PREFIX_SETS.get(row["prefixes"]) or frozenset(row["prefixes"].split())
        usual, traits, keyboard = (tuple(row.get(key, "").split()) for key in ("usual", "traits", "keyboard"))
        return cls(row["symbol"], row["name"], row["definition"], prefixes, usual, traits, keyboard, row["source"])

    def trait(self, name: str) -> str | None:
        """The value of a trait: empty if it has none, ``None`` if the unit lacks the trait."""
        for trait in self.traits:
            key, _, value = trait.partition("=")
            if key == name:
                return value
        return None


class Meaning(NamedTuple):
    """One reading of a unit symbol."""

    prefix: Prefix
    unit: UnitEntry

    @property
    def symbol(self) -> str:
        return self.prefix.symbol + self.unit.symbol

    @property
    def is_usual(self) -> bool:
        return not self.prefix.symbol or self.prefix.symbol in self.unit.usual


class UnitTable:
    """Units by their spellings. Of two with one symbol, the first is its main meaning."""

    def __init__(self, entries: Iterable[UnitEntry]) -> None:
        self.entries = tuple(entries)
        self._by_spelling: dict[str, list[UnitEntry]] = {}
        for entry in self.entries:
            for spelling in (entry.symbol, *entry.keyboard):
                self._by_spelling.setdefault(spelling, []).append(entry)

    def defining(self, entry: UnitEntry) -> "UnitTable":
        """The units in which an entry is defined. An author's unit changes neither ours nor their own earlier ones."""
        if entry.source != OWN_SOURCE:
            return standard_units()
        return UnitTable(self.entries[self.entries.index(entry) + 1 :])

    def meanings(self, word: str) -> tuple[Meaning, ...]:
        """What a word can mean as a unit symbol, the main meaning first."""
        plain = [Meaning(NO_PREFIX, unit) for unit in self._by_spelling.get(word, ())]
        prefixed = [meaning for meaning in self.splits(word) if meaning.prefix.symbol in meaning.unit.prefixes]
        if plain:
            # "Pa" is no petayear and "ft" no femtotonne, but "Gb" and "kG" are what their prefixes say too.
            prefixed = [meaning for meaning in prefixed if meaning.is_usual]
        return tuple(sorted((*plain, *prefixed), key=lambda meaning: "rare" in meaning.unit.traits))

    def is_prefixed(self, word: str) -> bool:
        """Whether a word is a unit with one of its usual prefixes."""
        return any(meaning.prefix.symbol and meaning.is_usual for meaning in self.meanings(word)) or word == "kg"

    def splits(self, word: str) -> Iterator[Meaning]:
        """Each way to read a word as a prefix and a unit, whether or not the unit takes that prefix."""
        for length in (1, 2):
            if prefix := PREFIXES.get(word[:length]):
                for unit in self._by_spelling.get(word[length:], ()):
                    yield Meaning(prefix, unit)

    @cached_property
    def usual_spellings(self) -> dict[str, str]:
        """Every spelling of a unit with a usual prefix or none, and the symbol that it stands for."""
        return {
            spelled + spelling: prefix.symbol + entry.symbol
            for entry in reversed(self.entries)
            for spelling in (entry.symbol, *entry.keyboard)
            for spelled, prefix in (("", NO_PREFIX), *PREFIXES.items())
            if Meaning(prefix, entry).is_usual
        }


@cache
def standard_units() -> UnitTable:
    return UnitTable(map(UnitEntry.from_row, read_table("units")))
