"""Czech closes up a value that is an adjective: "12V baterie" is right, and "napětí je 12V" is not."""

import re
from enum import Enum, auto

from .._notation.cursor import LETTER
from .sightings import Sighting
from .support import is_part_of_time

#: What may stand between an adjective and its noun: "12V a 24V baterie", "12V DC zdroj".
_BETWEEN = re.compile(
    rf"(?:(?:\s*[,/–-]\s*|\s+(?:a|i|nebo|či|až|do)\s+)[0-9][0-9.,]*(?:{LETTER}{{1,3}}|%)){{0,4}}(?:\s[AD]C\b)?"
    rf"(?:\s\(?(?:a|nebo|či)\s{LETTER}+ší\)?)?"
)
_WORDS = re.compile(rf"(?:\s+{LETTER}+){{1,2}}")


class Speech(Enum):
    NOUN = auto()
    PROBABLY_NOUN = auto()
    ADJECTIVE = auto()


def part_of_speech(seen: Sighting) -> Speech:
    known = seen.usage
    between = _BETWEEN.match(seen.text, seen.end)
    if (
        not known.case_prepositions
        or seen.gap
        or seen.symbol in ("°", "º", "˚")
        or not between
        or "/" in seen.text[seen.word_end : seen.end]
    ):
        return Speech.NOUN
    if is_part_of_time(seen) or seen.text[seen.start - 1 : seen.start] == "h":
        return Speech.NOUN
    word = seen._replace(end=between.end()).next_word
    if not word or word[0].isdigit() or word in known.function_words:
        return Speech.NOUN
    # The noun may have an adjective of its own: "5% vodný roztok".
    following = _WORDS.match(seen.text, between.end())
    noun = (
        following[0].split()[-1] if following and word.endswith(("ý", "á", "é", "í", "ou", "ého", "ém", "ým")) else word
    )
    if word in known.things or (noun in known.things and word not in known.genitives):
        return Speech.ADJECTIVE
    if seen.symbol[0] in "°º˚":
        return Speech.NOUN
    if (speech := _before_genitive(seen, noun if noun in known.genitives else word.lower())) is not Speech.ADJECTIVE:
        return speech
    is_named = word.endswith(known.verb_endings) or seen.previous_word in known.quantity_names
    return Speech.PROBABLY_NOUN if is_named else Speech.ADJECTIVE


def _before_genitive(seen: Sighting, word: str) -> Speech:
    """In "21% kyslíku" the value is an amount of what follows."""
    known = seen.usage
    unit = seen.word.meanings[0].unit.symbol if seen.word.meanings else ""
    if unit not in known.partitive_units and seen.symbol != "kg":
        return Speech.PROBABLY_NOUN if word in known.genitives else Speech.ADJECTIVE
    if word in known.genitives or word.endswith(known.genitive_endings):
        return Speech.NOUN if unit == "%" else Speech.PROBABLY_NOUN
    may_be_genitive = word.endswith(known.shared_endings) and not word.endswith(known.other_endings)
    return (
        Speech.PROBABLY_NOUN
        if may_be_genitive and seen.previous_word not in known.case_prepositions
        else Speech.ADJECTIVE
    )
