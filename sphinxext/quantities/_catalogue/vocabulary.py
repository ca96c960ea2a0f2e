"""The words that are written where a unit symbol belongs: names, abbreviations and qualifiers."""

from functools import cache
from typing import NamedTuple

from .files import read_toml
from .names import FORMS, unit_names
from .profiles import LANGUAGES
from .units import PREFIXES, standard_units


class Vocabulary(NamedTuple):
    names: dict[str, str]  #: each inflected name of a unit, and the unit's symbol
    prefix_names: dict[str, str]
    links: frozenset[str]  #: "per", "na", "za"
    modifiers: frozenset[str]  #: "square", "Celsjusza"
    numerals: frozenset[str]  #: "million", "tys."


@cache
def vocabulary() -> Vocabulary:
    """The names of units in all our languages together."""
    symbols = {entry.name: entry.symbol for entry in reversed(standard_units().entries)}
    prefix_names = {prefix.name: prefix.symbol for prefix in PREFIXES.values()}
    names: dict[str, str] = {}
    links: list[str] = []
    modifiers: list[str] = []
    numerals: list[str] = []
    for language in LANGUAGES:
        words = read_toml(f"languages/{language}")
        forms = {name: {row[form] for form in FORMS} for name, row in unit_names(language).items()}
        for name, spellings in (*forms.items(), *((name, text.split()) for name, text in words["other_forms"].items())):
            for spelling in filter(str.isalpha, spellings):
                for inflected in _inflect(spelling, words["endings"].split()):
                    names.setdefault(inflected, symbols[name])
        prefix_names |= {spelling: prefix_names[name] for name, spelling in words["prefixes"].items()}
        links += words["links"].split()
        modifiers += words["powers"].split() + words["complements"].split()
        numerals += words["numerals"].split()
    return Vocabulary(names, prefix_names, frozenset(links), frozenset(modifiers), frozenset(numerals))


def _inflect(name: str, endings: list[str]) -> list[str]:
    stem = name if "s" in endings else name.rstrip("aeo")
    return [name, stem, *(stem + ending for ending in endings)]


def named_unit(word: str) -> str | None:
    """The symbol of the unit that a word names: ``kV`` for "kilowoltów"."""
    words = vocabulary()
    if word in words.names:
        return words.names[word]
    for name, prefix in words.prefix_names.items():
        if word.startswith(name) and (symbol := words.names.get(word[len(name) :])):
            return prefix + symbol
    return None


class Misspellings(NamedTuple):
    products: dict[str, tuple[str, ...]]
    qualifiers: dict[str, frozenset[str]]  #: by the symbol of the unit
    phrases: tuple[str, ...]
    qualified: dict[str, str]
    abbreviations: dict[str, str]
    spaced_qualifiers: dict[str, frozenset[str]]
    amounts: frozenset[str]
    never_multiplied: frozenset[str]
    never_capitals: frozenset[str]
    plain_products: list[str]
    with_metre: list[dict[str, int]]


def _by_unit(table: dict[str, str]) -> dict[str, frozenset[str]]:
    return {unit: frozenset(words.split()) for units, words in table.items() for unit in units.split()}


@cache
def misspellings() -> Misspellings:
    data = read_toml("misspellings")
    return Misspellings(
        {product.replace("·", ""): tuple(product.split("·")) for product in data["products"].split()},
        _by_unit(data["qualifiers"]),
        tuple(phrase.strip() for phrase in data["phrases"]["qualifying"].split(",")),
        data["qualified"],
        data["abbreviations"],
        _by_unit(data["spaced_qualifiers"]),
        frozenset(data["amounts"].split()),
        frozenset(data["never_multiplied"].split()),
        frozenset(data["never_capitals"].split()),
        data["plain_products"],
        data["with_metre"],
    )


def is_subdivision(larger: str, smaller: str) -> bool:
    """Whether two units may follow each other in one value, as h and min do."""
    chains = (chain.split() for chain in read_toml("usage")["subdivisions"])
    return any(larger in chain and smaller in chain[chain.index(larger) + 1 :] for chain in chains)


def has_customary_prefix(first: str, second: str) -> bool:
    return f"{first}/{second}" in read_toml("usage")["customary_prefixes"]


@cache
def conjunctions(language: str) -> frozenset[str]:
    """Those of every language, for translations. One of a single letter is a symbol outside its own language."""
    lists = {each: read_toml("phrases")[each]["conjunctions"].split() for each in LANGUAGES}
    return frozenset(word for each, words in lists.items() for word in words if word[1:] or each == language)
