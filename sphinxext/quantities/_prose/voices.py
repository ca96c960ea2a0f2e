"""Text that is not the author's to correct: quotations, and sentences in another language."""

import re
from functools import cache

from .._catalogue.profiles import LANGUAGES
from .._catalogue.prose import usage
from .sightings import Sighting

_REACH = 1000
_MARKS = re.compile("[\"'„“”‚‘«»]")
#: A straight mark opens only before a word, so that 5" and it's open nothing.
_QUOTATION = re.compile(
    r"(?:„|,,(?=\w))[^„”“\"]*(?:[”“\"]|'')|“[^“”]*”|”(?=\S)[^”]*”|»(?=\S)[^»«]*«|«[^»«]*»|‚[^‚‘’]*[‘’]"
    r"|(?<![\w\"])\"(?=\S)[^\"]*\"|(?<![\w'’])['‘](?=\S)(?![0-9]0s)(?:[^'‘’]|(?<=\w)['’](?=\w))*['’](?!\w)"
)
_WORD = re.compile(r"(?<![\w/])(?<![0-9]\s)[^\W\d_]+(?![\w/])")


def is_quoted(seen: Sighting) -> bool:
    text, first = seen.text, max(seen.start - _REACH, 0)
    if not _MARKS.search(text, first, seen.start) and ",," not in seen.before:
        return False
    return any(
        found.start() < seen.start < found.end() for found in _QUOTATION.finditer(text, first, seen.end + _REACH)
    )


@cache
def _foreign_words(own: frozenset[str]) -> frozenset[str]:
    return frozenset().union(*(usage(language).common_words for language in LANGUAGES)) - own


def is_foreign(seen: Sighting) -> bool:
    """Its sentence, or its passage if that tells nothing, has more of another language's commonest words."""
    own = seen.usage.common_words
    if seen.previous_word in seen.usage.english_leads and not seen.usage.plural_leads:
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
