"""Which words are ever taken for a unit where no role says that they are one: in prose and in TeX."""

from functools import lru_cache

from ..._catalogue.prose import Usage, usage
from ..._catalogue.units import OWN_SOURCE
from ..._catalogue.vocabulary import named_unit
from ..._settings import Settings
from .tree import Word, WordKind
from .words import read_word


@lru_cache(maxsize=8192)
def may_be_unit(typed: str, settings: Settings) -> bool:
    candidates = (typed, typed.removesuffix("x") or typed)
    return any(_is_unit(read_word(word, settings.units), usage(settings.language), settings) for word in candidates)


@lru_cache(maxsize=8192)
def names_unit(typed: str, settings: Settings) -> bool:
    """A unit's name or a currency. Only the decimal mark before it is checked."""
    known = usage(settings.language)
    if any("currency" in meaning.unit.traits for meaning in settings.units.meanings(typed)) or typed in known.counted:
        return True
    return len(typed) > 3 and typed.islower() and bool(named_unit(typed))


def _is_unit(word: Word, known: Usage, settings: Settings) -> bool:
    typed = word.typed
    if word.meanings and word.meanings[0].unit.source == OWN_SOURCE:
        return True
    if typed in known.never:
        return False
    match word.kind:
        case WordKind.SYMBOL:
            meaning = word.meanings[0]
            return (meaning.is_usual or typed in known.wrong_case) and "currency" not in meaning.unit.traits
        case WordKind.PRODUCT | WordKind.QUALIFIED:
            return True
        case WordKind.WRONG_CASE:
            return _is_miscased(word, known, settings)
        case WordKind.ABBREVIATION:
            return typed.replace(" ", "") in known.abbreviations
        case WordKind.COMPOUND_PREFIX:
            return typed in known.compound_prefixes or "μ" in typed or "µ" in typed
        case WordKind.HYBRID:
            return len(typed) >= 5 and typed[0] in "kMG" and not typed.startswith("kilo")
        case WordKind.NAME:
            return word.advice == ("%",) and "percent-word" in settings.enable
    return False


def _is_miscased(word: Word, known: Usage, settings: Settings) -> bool:
    if word.typed in known.wrong_case or word.typed in known.wrong_case_closed or word.typed[0] == "°":
        return True
    if len(word.typed) <= 2:
        return False
    if meanings := settings.units.meanings(word.advice[0]):
        plain_word = (
            word.typed.istitle() and not meanings[0].prefix.symbol and meanings[0].unit.symbol in ("bit", "var")
        )
        shouted = word.typed.isupper() and meanings[0].unit.symbol in ("bit", "var", "eV", "B") and word.typed[0] != "K"
        return meanings[0].unit.symbol in known.wrong_case_units and not plain_word and not shouted
    return (named_unit(word.advice[0]) or "").lstrip("kMGm") in known.wrong_case_names and word.typed.istitle()
