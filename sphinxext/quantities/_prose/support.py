"""What makes a letter after a number a unit, and what makes a fix of it risky."""

import re

from .._catalogue.prose import stems_of
from .._notation.cursor import LETTER
from . import algebra
from .passages import OPAQUE
from .sightings import Sighting

_LAST_TOKEN = re.compile(rf"({LETTER}+\.?|[^\w\s])[-\s]?\Z")
_TIME_BEFORE = re.compile(r"[0-9]\s?(?:h|min|d)\s?\Z")
_TIME_AFTER = re.compile(r"\s?[0-9]{1,2}\s?(?:min|s)\b")
_MINUTES_AFTER = re.compile(r"\s?[0-9]{1,2}m\b")


def _lead(seen: Sighting) -> str:
    return found[1].lower() if (found := _LAST_TOKEN.search(seen.before[-20:])) else ""


def follows_lead(seen: Sighting) -> bool:
    return _lead(seen) in seen.usage.leads


def follows_own_lead(seen: Sighting) -> bool:
    """After 5s, at 70C"""
    return _lead(seen) in seen.facts.leads


def measures_something(seen: Sighting) -> bool:
    """28g of flour, 85m skrętki"""
    if seen.usage.is_english:
        return seen.next_word == "of" and seen.symbol != "s"
    is_noun = (
        len(seen.next_word) > 3
        and seen.next_word.endswith(("u", "y", "i", "a", "e", "ów", "ů"))
        and seen.next_word.islower()
    )
    return is_noun and seen.symbol in ("m", "g", "l", "t") and len(seen.number) > 1


def follows_approximator(seen: Sighting) -> bool:
    return (
        _lead(seen) in seen.usage.approximators
        or seen.before.endswith(("up to ", "Ø"))
        or seen.text[seen.start] in "+±"
    )


def has_power_or_divisor(seen: Sighting) -> bool:
    """Also as in 25m<sup>2</sup>."""
    return seen.is_compound or (seen.symbol == "m" and seen.after.startswith(OPAQUE))


def is_like_its_column(seen: Sighting) -> bool:
    """1A under 0.5A"""
    cells = seen.passage.column.cells[:30] if seen.passage.column else ()
    return any(re.fullmatch(rf"[0-9]+(?:[.,][0-9]+\s?|\s){seen.symbol}", cell.strip()) for cell in cells)


def is_round(seen: Sighting) -> bool:
    return len(seen.number) > 2 and seen.number.endswith(("0", "5")) and not seen.has_fraction


def is_range(seen: Sighting) -> bool:
    """Or a product."""
    return seen.text[seen.start : seen.number_start].strip("-−+.,") != ""


def is_size(seen: Sighting) -> bool:
    """7x7m, 7m x 7m"""
    sides = seen.before[-3:] + seen.text[seen.start : seen.number_start], seen.after
    return seen.symbol == "m" and bool(
        re.search(r"[0-9m]\s?[x×]\s?\Z", sides[0]) or re.match(r"\s?[x×]\s?[0-9]", sides[1])
    )


def is_part_of_time(seen: Sighting) -> bool:
    """2h15min, 5min 30s"""
    if seen.symbol == "s":
        return bool(_TIME_BEFORE.search(seen.before))
    return seen.symbol == "h" and bool(_TIME_AFTER.match(seen.after))


def may_mean_another(seen: Sighting) -> bool:
    """An acceleration of 2.5g, a timeout of 5m"""
    return not seen.is_compound and seen.is_near(seen.facts.doubt) and not algebra.is_named_value(seen)


def may_be_minutes(seen: Sighting) -> bool:
    """Either half of 2h 15m and of 4m 14s."""
    if seen.symbol == "m":
        return bool(_TIME_BEFORE.search(seen.before) or _TIME_AFTER.match(seen.after))
    is_last = seen.symbol == "s" and re.search(r"[0-9]m\s?\Z", seen.before)
    return bool(is_last or (seen.symbol == "h" and _MINUTES_AFTER.match(seen.after)))


def may_be_millions(seen: Sighting) -> bool:
    """English writes "1.5m visitors"."""
    is_length = seen.is_compound or is_size(seen) or seen.mentions(seen.facts.topics) or algebra.is_named_value(seen)
    return seen.symbol == "m" and seen.usage.is_english and not is_length


def may_be_minutes_and_seconds(seen: Sighting) -> bool:
    """A runner's 5.30 min/km"""
    return seen.symbol.startswith("min") and bool(re.fullmatch(r"[0-9]+\.[0-5][0-9]", seen.number))


def stands_as_unit(seen: Sighting) -> bool:
    """A preposition goes before a noun, not before a comma or another preposition."""
    known = seen.usage
    if seen.symbol.isupper():
        return seen.symbol in known.spaced_letters
    is_amount = "," in seen.number or seen.number.startswith("0.") or seen.next_word in known.function_words
    return seen.ends_clause or (seen.symbol not in known.wrong_case_closed and is_amount)


def may_be_style(seen: Sighting) -> bool:
    return (
        seen.symbol in ("%", "s", "ms", "deg", "mm", "cm", "in")
        and not seen.gap
        and seen.mentions(stems_of("style_sheet"))
    )
