"""Words of a unit whose neighbours show that their first reading is unlikely: ms⁻¹, kms⁻¹, W/mK, m A."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from ..._catalogue.units import PREFIXES, UnitTable, standard_units
from ..._catalogue.vocabulary import misspellings
from .tree import Factor, Word, WordKind
from .words import as_product

_MAY_BE_PRODUCTS = (WordKind.ABBREVIATION, WordKind.COMPOUND_PREFIX, WordKind.UNKNOWN)
_SAME_UNIT = {"kg": "g", "°C": "K"}


def in_context(factors: tuple[Factor, ...], units: UnitTable) -> tuple[Factor, ...]:
    if len(factors) == 1 and factors[0].word and not factors[0].exponent:
        return factors
    factors = _with_products(_with_mega(_with_split_prefix(_with_share(factors), units)), units)
    doubted = _with_metre(factors, units)
    return doubted if doubted != factors and _is_customary(doubted) else factors


def _with_share(factors: tuple[Factor, ...]) -> tuple[Factor, ...]:
    """The word before a per cent sign says of what it is a share: mol %, hm. %, wt %."""
    match factors:
        case (Factor(word=Word() as word, exponent="") as first, Factor(word=Word(typed="%"), joint=" ") as sign):
            return first._replace(word=Word(word.typed + "." * first.period, WordKind.QUALIFIER), period=False), sign
    return factors


def _with_split_prefix(factors: tuple[Factor, ...], units: UnitTable) -> tuple[Factor, ...]:
    """The m of "5 m A" and the M of "10 M ohm" are units too, but hardly here."""
    if len(factors) < 2:
        return factors
    first, second = factors[:2]
    if not first.word or not second.word or second.joint != " " or first.exponent or second.exponent:
        return factors
    typed = first.word.typed, second.word.typed
    if typed[0] not in PREFIXES or " ".join(typed) in misspellings().plain_products:
        return factors
    is_split = second.word.kind is WordKind.SYMBOL and units.is_prefixed("".join(typed))
    return (_as_prefix(first, typed[0]), *factors[1:]) if is_split else factors


def _as_prefix(factor: Factor, typed: str) -> Factor:
    return factor._replace(word=Word(typed, WordKind.BARE_PREFIX, advice=(typed,)))


def _with_mega(factors: tuple[Factor, ...]) -> tuple[Factor, ...]:
    """M is the molar alone, in M/s and in M⁻¹·cm⁻¹. In M/m³ it is a prefix, and in N·M and M2 a metre in capitals."""

    def is_molar(at: int, factor: Factor) -> bool:
        others = (each.word for each in factors[at + 1 :] if not each.exponent.startswith("-"))
        suit = all(word and (word.kind is WordKind.QUALIFIER or word.typed in ("s", "min", "h")) for word in others)
        return factor.exponent.startswith("-") or (not at and not factor.exponent and suit)

    molar = standard_units().meanings("M")
    return tuple(
        _as_prefix(each, "M") if each.word and each.word.meanings == molar and not is_molar(at, each) else each
        for at, each in enumerate(factors)
    )


def _with_products(factors: tuple[Factor, ...], units: UnitTable, divides: bool = False) -> tuple[Factor, ...]:
    """kms is a plural, but kms⁻¹ a speed; cmK has two prefixes, but W/cmK two units."""

    def read(factor: Factor) -> Factor:
        word, is_divisor = factor.word, divides or factor.joint == "/"
        if not word:
            return factor._replace(group=_with_products(factor.group, units, is_divisor))
        is_split = factor.exponent.startswith("-") or (is_divisor and word.kind is WordKind.COMPOUND_PREFIX)
        product = as_product(word.typed, units) if is_split and word.kind in _MAY_BE_PRODUCTS else None
        return factor._replace(word=product) if product and not word.typed.isupper() else factor

    return tuple(map(read, factors))


def _with_metre(factors: tuple[Factor, ...], units: UnitTable) -> tuple[Factor, ...]:
    """With the m of ms, mK and m°C read as the metre."""

    def read(factor: Factor) -> Factor:
        word = factor.word
        if not word:
            return factor._replace(group=_with_metre(factor.group, units))
        if word.kind is not WordKind.SYMBOL or word.printed not in ("ms", "mK", "m°C"):
            return factor
        meanings = units.meanings("m")[0], units.meanings(word.printed[1:])[0]
        return factor._replace(word=Word(word.typed, WordKind.METRE_OR_MILLI, meanings))

    return tuple(map(read, factors))


def _is_customary(factors: tuple[Factor, ...]) -> bool:
    total: defaultdict[str, Fraction] = defaultdict(Fraction)
    for symbol, power in _powers(factors, Fraction(1)):
        total[_SAME_UNIT.get(symbol, symbol)] += power
    return {symbol: power for symbol, power in total.items() if power} in misspellings().with_metre


def _powers(factors: tuple[Factor, ...], sign: Fraction) -> Iterator[tuple[str, Fraction]]:
    """Prefixes aside. An exponent after a closed-up product belongs to its last unit."""
    outer = sign
    for factor in factors:
        sign = -outer if factor.joint == "/" else sign
        power, word = sign * Fraction(factor.exponent or 1), factor.word
        if not word:
            yield from _powers(factor.group, power)
        elif word.kind is WordKind.SYMBOL or not word.meanings:
            yield (word.meanings[0].unit.symbol if word.meanings else word.typed), power
        else:
            yield from ((meaning.unit.symbol, sign) for meaning in word.meanings[:-1])
            yield word.meanings[-1].unit.symbol, power
