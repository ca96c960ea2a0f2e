"""Czech closes up a value that is an adjective: "12V baterie" is right, and "napětí je 12V" is not."""

import re

from .._catalogue.prose import Usage
from .._notation.cursor import LETTER
from .look_alikes import Sighting, previous_word

#: What may stand between an adjective and its noun: "12V a 24V baterie", "12V DC zdroj".
_BETWEEN = re.compile(
    rf"(?:(?:\s*[,/–-]\s*|\s+(?:a|i|nebo|či|až)\s+)[0-9][0-9.,]*(?:{LETTER}{{1,3}}|%)){{0,4}}(?:\s[AD]C\b)?"
)


def noun_after(sighting: Sighting, usage: Usage) -> str:
    """The word that a closed-up value could describe, if there is one."""
    if not usage.closed_adjectives or sighting.gap or sighting.word.typed[0] in "°º˚":
        return ""
    between = _BETWEEN.match(sighting.text, sighting.end)
    if not between or "/" in sighting.text[sighting.word_end : sighting.end]:
        return ""
    word = sighting._replace(end=between.end()).next_word
    return "" if word[:1].isdigit() or word in usage.function_words else word


def is_probably_adjective(sighting: Sighting, noun: str, usage: Usage) -> bool:
    if noun in usage.things:
        return True
    is_part = sighting.word.typed == "%" and noun in usage.genitives
    return not (is_part or noun.endswith(usage.verb_endings) or previous_word(sighting.before) in usage.quantity_names)
