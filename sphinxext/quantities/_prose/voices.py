"""Text that is not the author's to correct: quotations, and sentences in another language."""

import re
from bisect import bisect_right
from functools import cache, lru_cache

from .._catalogue.profiles import LANGUAGES
from .._catalogue.prose import usage
from .sightings import Sighting

_MARKS = re.compile("[\"'„“”‚‘«»]|,,")
#: A straight mark opens only before a word, so that 5" and it's open nothing.
_QUOTATION = re.compile(
    r"(?:„|,,(?=\w))[^„”“\"]{0,2000}(?:[”“\"]|'')|“[^“”]*”|”(?=\S)[^”]*”|»(?=\S)[^»«]*«|«[^»«]*»|‚[^‚‘’]*[‘’]"
    r"|(?<![\w\"])\"(?=\S)[^\"]*\"|(?<![\w'’])['‘](?=\S)(?![0-9]0s)(?:[^'‘’]|(?<=\w)['’](?=\w)){0,2000}['’](?!\w)"
)
_WORD = re.compile(r"(?<![\w/])(?<![0-9]\s)[^\W\d_]+(?![\w/])")


def is_quoted(seen: Sighting) -> bool:
    return bisect_right(_quotations(seen.text), seen.start) % 2 == 1


@lru_cache(maxsize=2)
def _quotations(text: str) -> list[int]:
    """Where each starts and ends, in turn."""
    return [place for found in _QUOTATION.finditer(text) for place in found.span()] if _MARKS.search(text) else []


@cache
def _foreign_words(own: frozenset[str]) -> frozenset[str]:
    return frozenset().union(*(usage(language).common_words for language in LANGUAGES)) - own


def is_foreign(seen: Sighting) -> bool:
    """Its sentence, or its passage if that tells nothing, has more of another language's commonest words."""
    own = seen.usage.common_words
    if seen.previous_word in seen.usage.english_leads and not seen.usage.is_english:
        return True
    if _foreign_words(own).isdisjoint(seen.text[max(seen.start - 80, 0) : seen.end + 80].lower().split()):
        return False
    start, end = seen.sentence
    for text in (seen.text[start:end], seen.text[max(start - 300, 0) : end + 300]):
        words = {word.lower() for word in _WORD.findall(text)}
        for language in LANGUAGES:
            other = usage(language).common_words
            if len(words & other - own) > max(len(words & own - other), 1):
                return True
        if words & own:
            break
    return False
