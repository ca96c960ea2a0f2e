"""Units in the limited character sets of Zarządzenie nr 13/1983."""

from functools import lru_cache

from ..._catalogue.charsets import CHARSETS, readings_of, spelling
from ..._catalogue.units import standard_units
from .powers import Term, terms
from .tree import Unit, Word, WordKind

#: Units that the order does not list, but that are a product or a quotient of those that it does.
_COMPOSED = {"Wh": "W h", "Ah": "A h", "VAh": "VA h", "varh": "var h", "rpm": "r /min"}


def read_coded_word(typed: str, charset: str) -> Word:
    meanings = readings_of(charset).get(typed, [])
    if len(meanings) == 1:
        return Word(typed, WordKind.SYMBOL, tuple(meanings))
    others = (meaning for other in CHARSETS for meaning in readings_of(other).get(typed, []))
    advice = [meaning.symbol for meaning in meanings] or [spelling(meaning, charset) or "" for meaning in others]
    return Word(typed, WordKind.MISCODED, advice=tuple(dict.fromkeys(advice)))


def coded_terms(unit: Unit) -> list[Term] | None:
    found = terms(unit)
    return None if found is None else [part for term in found for part in _parts(term)]


def _parts(term: Term) -> list[Term]:
    prefix, entry = term.meanings[0]
    if entry.symbol not in _COMPOSED:
        return [term]
    first, second = (standard_units().meanings(symbol.strip("/"))[0] for symbol in _COMPOSED[entry.symbol].split())
    sign = -1 if "/" in _COMPOSED[entry.symbol] else 1
    return [Term((first._replace(prefix=prefix),), term.exponent), Term((second,), term.exponent * sign)]


@lru_cache(maxsize=512)
def coded_unit(unit: Unit, charset: str) -> str | None:
    """``None`` if it has no spelling. The set has no brackets (§ 3.1), so only a lone divisor follows a solidus."""
    found = coded_terms(unit)
    words = [spelling(term.meanings[0], charset) for term in found or ()]
    if not found or None in words or any(term.exponent.denominator != 1 or term.multiple for term in found):
        return None
    divided = any(factor.joint == "/" for factor in unit.factors) or len(found) > len(terms(unit) or ())
    if divided and len(found) > 1 and [term.exponent < 0 for term in found] == [False] * (len(found) - 1) + [True]:
        powers = [*(term.exponent for term in found[:-1]), -found[-1].exponent]
        *above, below = (f"{word}{power if power != 1 else ''}" for word, power in zip(words, powers, strict=True))
        return f"{'.'.join(above)}/{below}"
    return ".".join(
        f"{word}{term.exponent if term.exponent != 1 else ''}" for word, term in zip(words, found, strict=True)
    )
