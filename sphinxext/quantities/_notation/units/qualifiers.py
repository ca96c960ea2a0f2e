"""Words after a unit that are no factor of it, although some of them could be: mg N/l, bar g, m a.s.l."""

import re
from functools import cache

from ..._catalogue.files import read_toml
from ..._catalogue.symbols import ELEMENTS
from ..._catalogue.vocabulary import misspellings
from ..._patterns import pattern
from ..cursor import LETTER, RAISED, Cursor
from .tree import Factor, Word, WordKind

_NO_POWER = rf"(?![\w^{RAISED}]|\*\*|[-−][0-9]|[·⋅*.]{LETTER})"
_FORMULA = r"(?:[A-Z][a-z]?[0-9₂-₉]{0,2})+(?:-(?:[A-Z][a-z]?[0-9₂-₉]?)+)?"
_GAS = pattern(r"(?:[HNO][2-3₂₃]|(?=[A-Za-z]*[0-9₂-₉])(?:[CHNOS][0-9₂-₉]?){2,})(?:-[NPSC]|-?eq?)?(?!\w)")
_SUBSTANCE = pattern(rf"(?!K[BNVW]\b){_FORMULA}{_NO_POWER}")  # KW is no compound of potassium
_ELEMENT = pattern("[A-Z][a-z]?")
_WORD = pattern(rf"{LETTER}+{_NO_POWER}")
#: a.s.l. and F.S., (max) and (g), w/w.
_NEVER_A_UNIT = pattern(
    rf"(?:{LETTER}\.){{2,}}(?:{LETTER}(?![\w^{RAISED}-]))?(?![\w^{RAISED}-])|\({LETTER}{{1,8}}\.?\){_NO_POWER}"
    rf"|\(?(?:[wv]/[wv]|m/v)\)?{_NO_POWER}"
)
_SAME_OVER_SAME = pattern(rf"\(?[mV]/[mV]\)?{_NO_POWER}")
_SUPPLY = pattern(r"~(?=\s*[0-9][-–/0-9]*\s?Hz)")  # 230 V~ 50 Hz
_NORMAL = pattern(rf"[Nnu]{_NO_POWER}")
_LABEL = pattern(r"\s*\(\s*([A-Za-z]+\.?)\s*\)")


def label_at(cursor: Cursor) -> re.Match[str] | None:
    """The (stat) of an uncertainty."""
    found = cursor.peek(_LABEL)
    return found if found and found[1].rstrip(".") in read_toml("usage")["uncertainty_labels"].split() else None


@cache
def _phrase() -> re.Pattern[str]:
    phrases = sorted(misspellings().phrases, key=len, reverse=True)
    any_phrase = "|".join(re.escape(phrase).replace(r"\ ", r"\s*") for phrase in phrases)
    return re.compile(rf"(?!~\s*[-−+]?[0-9])(?:{any_phrase})(?![\w=])")


def read_qualifier(cursor: Cursor, joint: str, factors: list[Factor]) -> Factor | None:
    if not factors or joint not in ("", " "):
        return None
    found = cursor.peek(_phrase()) or cursor.peek(_GAS) or _after_cubic_metre(cursor, factors[-1])
    found = found or (cursor.peek(_SUPPLY) if factors[-1].word and factors[-1].word.typed == "V" else None)
    found = found or (_look_alike(cursor, factors) if joint else None)
    if not found:
        return None
    cursor.position = found.end()
    return Factor(found.start(), found.end(), joint, Word(" ".join(found[0].split()), WordKind.QUALIFIER))


def _after_cubic_metre(cursor: Cursor, last: Factor) -> re.Match[str] | None:
    """The normal cubic metre, m³N, and the Polish reference one, m³u."""
    return cursor.peek(_NORMAL) if last.word and (last.word.typed, last.exponent) == ("m", "3") else None


def _look_alike(cursor: Cursor, factors: list[Factor]) -> re.Match[str] | None:
    """What the unit before it shows to be no symbol."""
    if found := cursor.peek(_NEVER_A_UNIT):
        return found
    first, last = factors[0].word, factors[-1].word
    if cursor.depth or not first or first.kind is not WordKind.SYMBOL:
        return None
    known, unit = misspellings(), first.meanings[0].unit
    if "ratio" in unit.traits and (found := cursor.peek(_SAME_OVER_SAME)):
        return found
    is_divisor = any(factor.joint == "/" or factor.exponent for factor in factors)
    if unit.symbol in known.amounts and (found := cursor.peek(_SUBSTANCE)) and is_substance(found[0]):
        return None if is_divisor and found[0] == "K" else found
    found = cursor.peek(_WORD)
    if not found or last is not first or is_divisor or f"{unit.symbol} {found[0]}" in known.plain_products:
        return None
    is_never_multiplied = unit.symbol in known.never_multiplied or unit.trait("level") is not None
    words = (*known.qualifiers.get(unit.symbol, ()), *known.spaced_qualifiers.get(first.printed, ()))
    is_minimum = found[0] == "min" and not cursor.text.startswith("/", found.end())
    return (
        found
        if is_minimum or found[0] in words or (is_never_multiplied and cursor.settings.units.meanings(found[0]))
        else None
    )


def is_substance(text: str) -> bool:
    return all(symbol in ELEMENTS for symbol in _ELEMENT.findall(text))
