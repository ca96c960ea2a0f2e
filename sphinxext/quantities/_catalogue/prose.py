"""What the scanner knows of running text in one language."""

import re
from functools import cache
from typing import Any, NamedTuple

from .files import read_toml
from .profiles import LANGUAGES

_WORD_LISTS = ("labels", "function_words", "genitives", "quantity_names", "things")


class WordList:
    """Words, and stems that end in an asterisk."""

    def __init__(self, text: str) -> None:
        self._words = frozenset(word for word in text.split() if not word.endswith("*"))
        self._stems = tuple(word[:-1] for word in text.split() if word.endswith("*"))

    def __contains__(self, word: str) -> bool:
        return word in self._words or word.startswith(self._stems)


class Usage(NamedTuple):
    """The fields are explained in ``data/prose``."""

    never: frozenset[str]
    words: frozenset[str]
    closed_letters: frozenset[str]
    suffix_letters: frozenset[str]
    spaced_letters: frozenset[str]
    wrong_case: frozenset[str]
    wrong_case_closed: frozenset[str]
    wrong_case_units: frozenset[str]
    wrong_case_names: frozenset[str]
    abbreviations: frozenset[str]
    compound_prefixes: frozenset[str]
    spelled_divisors: frozenset[str]
    decades: frozenset[str]
    conjunctions: frozenset[str]
    code_prefixes: tuple[str, ...]
    verb_endings: tuple[str, ...]
    genitives: WordList
    quantity_names: WordList
    things: WordList
    word_abbreviations: tuple[str, ...]
    labels: WordList
    function_words: WordList
    closed_adjectives: bool
    topics: dict[str, re.Pattern[str]]
    doubts: dict[str, re.Pattern[str]]


@cache
def usage(language: str) -> Usage:
    common = read_toml("prose/units")
    own = read_toml(f"prose/{language if language in LANGUAGES else 'en'}")
    sets: dict[str, Any] = {
        name: frozenset(common.get(name, "").split() + own.get(name, "").split())
        for name in Usage._fields[: Usage._fields.index("code_prefixes")]
    }
    sets |= {name: WordList(own.get(name, "")) for name in _WORD_LISTS}
    return Usage(
        **sets,
        code_prefixes=tuple(common["code_prefixes"].split()),
        word_abbreviations=tuple(own.get("word_abbreviations", "").split()),
        verb_endings=tuple(own.get("verb_endings", "").split()),
        closed_adjectives=own.get("closed_adjectives", False),
        topics=_patterns(common["topics"]),
        doubts=_patterns(common["doubts"]),
    )


def _patterns(stems: dict[str, str]) -> dict[str, re.Pattern[str]]:
    return {unit: re.compile(rf"(?<!\w)(?:{'|'.join(words.split())})", re.IGNORECASE) for unit, words in stems.items()}
