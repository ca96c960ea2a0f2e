"""What the scanner knows of running text in one language."""

import re
from functools import cache
from typing import Any, NamedTuple, get_type_hints

from .files import read_toml
from .profiles import LANGUAGES

Words = frozenset[str]
Affixes = tuple[str, ...]


class WordList:
    """Words, and stems that end in an asterisk."""

    def __init__(self, words: list[str]) -> None:
        self._words = frozenset(word for word in words if not word.endswith("*"))
        self._stems = tuple(word[:-1] for word in words if word.endswith("*"))

    def __contains__(self, word: str) -> bool:
        return word in self._words or word.startswith(self._stems)


class Usage(NamedTuple):
    """The fields are explained in ``data/prose``. Each joins the list for all languages and the language's own."""

    never: Words
    words: Words
    spaced_letters: Words
    likely_closed: Words
    unlikely_closed: Words
    acronyms: Words
    suffix_letters: Words
    letter_quotients: Words
    common_suffixes: Words
    wrong_case: Words
    wrong_case_closed: Words
    wrong_case_units: Words
    wrong_case_names: Words
    abbreviations: Words
    compound_prefixes: Words
    spelled_divisors: Words
    calendar_units: Words
    plural_leads: Words
    conjunctions: Words
    number_links: Words
    clock_leads: Words
    products: Words
    settings_units: Words
    leads: Words
    approximators: Words
    common_words: Words
    english_leads: Words
    numbering: Words
    partitive_units: Words
    case_prepositions: Words
    code_prefixes: Affixes
    word_abbreviations: Affixes
    verb_endings: Affixes
    genitive_endings: Affixes
    shared_endings: Affixes
    other_endings: Affixes
    labels: WordList
    naming_words: WordList
    counted: WordList
    clock_words: WordList
    date_words: WordList
    function_words: WordList
    genitives: WordList
    quantity_names: WordList
    things: WordList

    @property
    def is_english(self) -> bool:
        """Only English makes plurals of numbers. A language with no file of its own is read as English."""
        return bool(self.plural_leads)


@cache
def usage(language: str) -> Usage:
    files = read_toml("prose/units"), read_toml(f"prose/{language if language in LANGUAGES else 'en'}")
    lists: dict[str, Any] = {
        name: kind([word for file in files for word in file.get(name, "").split()])
        for name, kind in get_type_hints(Usage).items()
    }
    return Usage(**lists)


class SymbolFacts(NamedTuple):
    """A table of ``data/prose/symbols.toml``."""

    topics: re.Pattern[str] | None
    against: re.Pattern[str] | None
    doubt: re.Pattern[str] | None
    denotes: re.Pattern[str] | None
    named: Words
    usual: Words
    codes: Words
    leads: Words


@cache
def symbol_facts(symbol: str) -> SymbolFacts:
    tables = read_toml("prose/symbols")
    facts = tables.get(symbol) or tables.get(symbol.upper() if symbol.lower() in ("v", "w", "kv") else "", {})
    stems: list[Any] = [_stems(facts[key]) if key in facts else None for key in ("for", "against", "doubt", "denotes")]
    return SymbolFacts(*stems, *(frozenset(facts.get(key, "").split()) for key in ("named", "usual", "codes", "leads")))


@cache
def stems_of(name: str) -> re.Pattern[str]:
    """A list of stems in ``data/prose/units.toml``."""
    return _stems(read_toml("prose/units")[name])


def _stems(stems: str) -> re.Pattern[str]:
    """For text in small letters, which is searched several times faster than one that ignores case."""
    folded = re.sub(r"\\.|[^\\]+", lambda part: part[0] if part[0][0] == "\\" else part[0].lower(), stems)
    return re.compile(rf"(?<!\w)(?:{'|'.join(folded.split())})")
