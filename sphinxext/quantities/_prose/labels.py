"""Numbers that label something, as the word before them or the series round them shows: Rys. 3A; 1A, 2C, 3B."""

import re

from .._catalogue.profiles import RANGE_WORDS
from .._notation.cursor import LETTER
from .._notation.numbers import SECTION_NUMBER
from .numberings import LISTED_LABELS
from .sightings import Sighting, last_word

_TAG = re.compile(r"(?<![\w.,])([0-9]{1,3})([A-Za-z]|[A-Z]{2})(?![\w²³]|\.[0-9])")
_BETWEEN_ITEMS = re.compile(rf"\s?[,;–-]\s?|,?\s{LETTER}{{1,7}}\s")
_UNIT_LETTERS = frozenset("VWAmgshltLJvw")
_ELECTRICAL = frozenset("VAWv")


def _label(seen: Sighting) -> str:
    """The word before it, or before the list that it ends, if that word makes labels."""
    before, known = seen.before, seen.usage
    word = last_word(before)
    if word in known.conjunctions or word.endswith(",") or word in (*RANGE_WORDS, "through"):
        word = last_word(LISTED_LABELS.sub("", before))
    elif word not in known.labels and (words := before.split())[1:] and words[-1].istitle() and words[-2].endswith("."):
        word = words[-2].lower()  # ul. Polna 12A
    word = word.rstrip(":") if seen.symbol in "ABCF" and seen.is_small else word
    return word if word in known.labels and not word.endswith(":") else ""


def follows_section_mark(seen: Sighting) -> bool:
    """Rys. 3A, § 2g"""
    return bool(label := _label(seen)) and not label.isalpha()


def follows_label(seen: Sighting) -> bool:
    """Klasa 7A, and the second of "kapitoly 4.2 a 4.3"; but not "wejście 5V" or "krok 0,5m"."""
    is_section = seen.symbol == "A" and "." in seen.number and not seen.mentions(seen.facts.topics)
    is_long = len(seen.number) > 2 and seen.symbol.islower()
    is_amount = (
        seen.symbol in ("V", "W", "v", "w") or seen.is_compound or is_long or (seen.has_fraction and not is_section)
    )
    return (bool(seen.gap) or not is_amount) and seen.number[0] != "0" and _label(seen).isalpha()


def follows_naming_word(seen: Sighting) -> bool:
    """Droga nr 2714W, teren oznaczony symbolem 4MW"""
    word = last_word(LISTED_LABELS.sub("", seen.before))
    return word in seen.usage.naming_words and seen.symbol.isupper() and seen.number.isdigit()


def is_among_names(seen: Sighting) -> bool:
    """The 1MW of a plan whose areas are 4MN and 2KDD."""
    words = seen.text[seen.sentence[0] : seen.start].lower().split()
    return seen.symbol.isupper() and any(word in seen.usage.naming_words for word in words)


def is_numbered_heading(seen: Sighting) -> bool:
    """2.1 W tym rozdziale"""
    is_first = not seen.before.strip() and seen.next_word.isalpha()
    return is_first and seen.symbol.isupper() and len(seen.symbol) == 1 and bool(SECTION_NUMBER.fullmatch(seen.number))


def may_be_section(seen: Sighting) -> bool:
    """Dle bodu 4.2 min. jednou, and the heading "4.1 EUR i USD"."""
    if not seen.gap or not SECTION_NUMBER.fullmatch(seen.text[seen.start : seen.word_end].split()[0]):
        return False
    is_first = not seen.before.strip() and bool(seen.next_word)
    return bool(_label(seen)) or (is_first and (seen.passage.is_title or seen.symbol.isupper()))


def _other_tags(seen: Sighting) -> list[re.Match[str]]:
    """The small numbers with a letter near it in its sentence, if it is one itself."""
    if not seen.number.isdigit() or len(seen.number) > 3 or seen.is_compound:
        return []
    start, end = seen.sentence
    found = _TAG.finditer(seen.text, max(start, seen.start - 80), min(end, seen.end + 80))
    return [
        tag
        for tag in found
        if not seen.start <= tag.start() < seen.end and not seen.text[tag.end() : tag.end() + 1].isalpha()
    ]


def _is_no_unit(tag: re.Match[str]) -> bool:
    return tag[2] not in _UNIT_LETTERS and (len(tag[2]) == 1 or tag[2][1] not in "BWVAJKMZ")


def is_in_series(seen: Sighting) -> bool:
    """1A, 2C, 3B; 4g and 4h; 3MN, 4MW i 12U"""
    for tag in _other_tags(seen):
        between = seen.text[min(tag.end(), seen.end) : max(tag.start(), seen.start)]
        is_alike = tag[2].isupper() == seen.symbol.isupper() and (len(seen.symbol) == 1 or seen.symbol.isupper())
        is_sibling = tag[1] == seen.number and tag[2] != seen.symbol and not {tag[2], seen.symbol} <= _ELECTRICAL
        is_listed = (
            _is_no_unit(tag)
            and tag[2] != seen.symbol
            and abs(len(tag[1]) - len(seen.number)) < 2
            and tag[2] not in ("x", "X", "k", "K", "P", "f", "p")
            and _BETWEEN_ITEMS.fullmatch(between)
        )
        if is_alike and ((is_sibling and len(seen.symbol) == len(tag[2]) == 1) or is_listed):
            return True
    return False


def is_among_codes(seen: Sighting) -> bool:
    common = seen.usage.common_suffixes
    return seen.is_small and any(
        len(tag[2]) == 1 and len(tag[1]) < 3 and _is_no_unit(tag) and tag[2] not in (*common, seen.symbol)
        for tag in _other_tags(seen)
    )
