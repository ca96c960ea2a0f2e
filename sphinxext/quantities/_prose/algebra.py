"""Algebra typed as plain text, where 2m is twice m."""

import re
from functools import cache

from .._catalogue.prose import stems_of
from .._notation.cursor import LETTER, RAISED
from .._notation.units.tree import WordKind
from .sightings import Sighting

_POWER = rf"(?:[{RAISED[:10]}]|\^[0-9])?"
_NO_UNIT = "[a-fijknp-ruxyzB-HM-UXYZ]"
_BARE_NUMBER = rf"[0-9]+(?:[.,][0-9]+)?(?![0-9]|[.,][0-9]|\s?(?:{LETTER}{{1,3}}\b(?<!\s[aiozwuvk])|[°%]))"
_TERM = rf"(?:{_BARE_NUMBER}|[0-9]*(?:{_NO_UNIT}|[xyzab]{LETTER})\b|{LETTER}\b(?!\.?\s\w\w)|\()"
_TERM_AFTER = re.compile(rf"\)?(?:\s?[+−]\s?|\s?[=<>≤≥]\s?(?!{LETTER}\s\w))[-−]?{_TERM}|\({LETTER}?[0-9]?\s?[-+−]")
_TERM_BEFORE = re.compile(rf"(?:(?<![\w.,])(?:[0-9]+|[0-9]*{_NO_UNIT}{{1,2}}|{LETTER}){_POWER}|\){LETTER})\s?[+−]\s?\Z")
_SUM = re.compile(
    rf"(?<![\w.,])[0-9][0-9.,]{{0,3}}({LETTER}{_POWER})\s?[+−]\s?[0-9][0-9.,]{{0,3}}({LETTER}{_POWER})(?![\w/])"
)
_OPERATOR = re.compile(r"[0-9a-zA-Z²³)]\s?[+−]\s?[0-9a-zA-Z(]")
_NAMED = re.compile(rf"(?<![\w/])(?<![0-9]\s)Δ?({LETTER})(?:_\w{{1,4}}|[a-z0-9]{{0,3}})\s?[=≈]")


def _sentence(seen: Sighting) -> tuple[str, int, int]:
    """With a minus for each hyphen if it has an equation; and the place of the sighting in it."""
    start, end = seen.sentence
    text = seen.text[start:end]
    return (
        (text.replace(" - ", " − ").replace(" – ", " − ") if "=" in text else text),
        seen.start - start,
        seen.end - start,
    )


def is_term(seen: Sighting) -> bool:
    """3m + 7, x = 4 + 2t, 2l + 2w, 4m² − 12m"""
    if (len(seen.symbol) > 1 and not seen.symbol.islower()) or len(seen.number.replace(",", ".").partition(".")[0]) > 2:
        return False
    text, start, end = _sentence(seen)
    if seen.has_fraction and ("=" not in text or len(seen.symbol) > 1):
        return False
    for found in _SUM.finditer(text, max(start - 12, 0), end + 12):
        if found.start() < end <= found.end() and found[1] != found[2] and "V" not in found.groups():
            return True
    is_difference = "−" in text[start:end] and "=" in text
    return is_difference or bool(_TERM_AFTER.match(text, end) or _TERM_BEFORE.search(text, max(start - 20, 0), start))


def has_odd_power(seen: Sighting) -> bool:
    """5t², and the quotient in 3V/S."""
    rest = seen.text[seen.word_end : seen.end]
    if rest.startswith("/"):
        return f"{seen.symbol}/{rest.lstrip('/(')[:1]}" not in seen.usage.letter_quotients
    if not rest:
        return seen.is_small and bool(re.match(r"/[A-Za-z]\b", seen.after))
    return seen.symbol != "m" and not rest.lstrip(f"^23{RAISED}")


@cache
def _as_variable(letter: str, is_word: bool) -> re.Pattern[str]:
    """A letter by itself, but not after a number or in the brackets of a heading; or with a coefficient in a sum."""
    beside_sign = rf"{letter}(?=\s?[=+−<>≤≥²])|(?<=[=+−]\s){letter}\b(?!\s\w)"
    # A capital is a word only at the start of a sentence.
    anywhere = rf"(?<![(\[]){letter}(?![\w/'’-]|\.\s?\w+\.)"
    anywhere = anywhere if not is_word else rf"(?<=[a-z]\s){anywhere}" if letter.isupper() else "(?!)"
    other = rf"(?<![\w.,])\w{{1,2}}(?<!{letter})"
    in_sum = rf"[0-9]{letter}{_POWER}\s?[+−]\s?{other}\b(?![.,][0-9]|\s?[°%])|{other}\s?[+−]\s?[0-9]+{letter}\b"
    return re.compile(rf"(?<![\w/'’.°-])(?<![0-9]\s)(?:{beside_sign}|{anywhere})|{in_sum}")


def is_variable(seen: Sighting) -> bool:
    """Its letter stands alone in the sentence, or in a sum: "for which m", "z = 4t" after "y = 3 − 5t"."""
    if len(seen.symbol) > 1 or seen.has_fraction:
        return False
    return bool(_as_variable(seen.symbol, seen.symbol.lower() in seen.usage.common_words).search(_sentence(seen)[0]))


def is_multiple(seen: Sighting) -> bool:
    """A body of mass 2m, a cone of height 3h"""
    is_supported = seen.number in seen.facts.usual or seen.is_near(seen.facts.topics)
    start = max(seen.start - 24, 0) if is_supported else seen.sentence[0]
    return seen.is_small and not seen.is_compound and seen.has(seen.facts.denotes, start, seen.start)


def is_product(seen: Sighting) -> bool:
    """0.5mv², P = 0.5ah: two small letters that would be a unit only in other case."""
    if seen.gap or len(seen.symbol) != 2 or not seen.symbol.islower() or seen.word.kind is not WordKind.WRONG_CASE:
        return False
    return seen.text.startswith(("²", "^2"), seen.word_end) or (
        seen.before.endswith(("=", "= ")) and seen.number in ("0.5", "0,5", "2")
    )


def is_in_mathematics(seen: Sighting) -> bool:
    start, end = seen.sentence
    return seen.is_small and (
        bool(_OPERATOR.search(seen.text, start, end)) or seen.has(stems_of("mathematics"), start, end)
    )


def is_named_value(seen: Sighting) -> bool:
    """U = 5V, and F = 2 kg · 3 m/s² = 6N"""
    if not seen.before.rstrip().endswith(("=", "≈")):
        return False
    named = _NAMED.findall(seen.text, seen.sentence[0], seen.start)
    return bool(named) and named[-1] in seen.facts.named
