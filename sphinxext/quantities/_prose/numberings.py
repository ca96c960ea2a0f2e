"""Numbers with a point that are no amounts: sections, versions, dates and times of day."""

import re

from .._catalogue.prose import Usage
from .._notation.cursor import LETTER
from .sightings import last_word

CLOCK = re.compile(r"(?:[01]?[0-9]|2[0-4])\.[0-5][0-9]")
DATE = re.compile(r"(?:[0-2]?[0-9]|3[01])\.(?:0[1-9]|1[0-2]|[0-9]{4})")
_POINTED = re.compile(r"[0-9]{1,9}\.[0-9]{1,9}")
_AFTER_DASH = re.compile(r" [-–] ([0-9]{1,9}(?:[.,][0-9]{1,9})?)(?![0-9.,]* ?[^=]{0,9}=)")
LISTED_LABELS = re.compile(rf"(?:[0-9][0-9.]*{LETTER}{{0,2}}(?:,| {LETTER}{{1,7}})\s+)+\Z")


def ends_in_name(before: str) -> bool:
    """A proper name or an acronym, in the middle of a sentence, and a space."""
    words = before.split()
    if not words or not before[-1].isspace() or words[-1].islower() or not words[-1].isalpha():
        return False
    if not words[-1].istitle():
        return words[-1] not in ("DC", "AC", "pH")
    return len(words) > 1 and words[-2][-1] not in ".:!?|–-"


def is_numbering(text: str, start: int, number: str, known: Usage) -> bool:
    """Rys. 2.1, Python 3.10, dnia 12.05, o 8.30"""
    before = text[max(start - 60, 0) : start]
    word = last_word(before)
    if number.count(".") > 1 or word in known.labels or word in known.products:
        return True
    if "." not in number:
        return False
    is_time = CLOCK.fullmatch(number) and (
        word in known.clock_words or (word in known.clock_leads and number[-1] in "05")
    )
    is_date = word in known.date_words and DATE.fullmatch(number)
    return bool(is_time or is_date) or (ends_in_name(before) and len(word) > 1)


def may_be_date(first: str, last: str) -> bool:
    """The ends of a range have equally many places, unless the first is a day or a room: 1.02 - 12.5 m²."""
    return bool(DATE.fullmatch(first)) and len(last.partition(".")[2]) != 2


def is_falling(text: str, start: int, end: int) -> bool:
    """A number and a smaller one with a spaced dash between them are no range: 14.03 - 10 km."""
    later = _AFTER_DASH.match(text, end)
    first = text[start:end]
    return bool(later and _POINTED.fullmatch(first) and float(first) > float(later[1].replace(",", ".")))
