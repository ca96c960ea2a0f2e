"""Text that is not the author's to correct: quotations, and sentences in another language."""

import re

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


def is_foreign(seen: Sighting) -> bool:
    """Its sentence has clearly more of the commonest words of another language than of the document's."""
    own = seen.usage.common_words
    start, end = seen.sentence
    for text in (seen.text[start:end], seen.text[max(start - 300, 0) : end + 300]):
        words = {word.lower() for word in _WORD.findall(text)}
        known = len(words & own)
        other = max(len(words & usage(language).common_words - own) for language in LANGUAGES)
        if other >= 2 and other > known:
            return True
        if known:
            return other > known or (
                other == known and len(words & own - usage("en").common_words) == 0 and own != usage("en").common_words
            )
    return False
