"""Another form of a unit: the option ``per``, and the prefix of ``exponent=prefix``."""

from functools import lru_cache

from .._catalogue.units import NO_PREFIX, PREFIXES, Meaning, Prefix
from .._notation.powers import Term, terms
from .._notation.tree import Factor, Unit, Word, WordKind
from .._settings import Settings

_STEPS = (NO_PREFIX, *sorted({p for p in PREFIXES.values() if p.base == 10 and not p.power % 3}, key=lambda p: p.power))


def _factors(found: list[Term], sign: int = 1) -> tuple[Factor, ...]:
    words = ((term, Word(term.meanings[0].symbol, WordKind.SYMBOL, term.meanings)) for term in found)
    return tuple(
        Factor(0, 0, "·" if at else "", word, exponent=str(term.exponent * sign) * (term.exponent * sign != 1))
        for at, (term, word) in enumerate(words)
    )


@lru_cache(maxsize=512)
def with_per(unit: Unit, per: str, follows_number: bool = False) -> Unit:
    """After a number a reciprocal unit needs no 1: 5/s."""
    found = terms(unit)
    if per == "input" or not found or any(term.multiple for term in found):
        return unit
    above, below = [term for term in found if term.exponent >= 0], [term for term in found if term.exponent < 0]
    if per == "power" or not below:
        return unit._replace(factors=_factors(found))
    divisors = _factors(below, -1)
    divisor = divisors[0]._replace(joint="/") if len(divisors) == 1 else Factor(0, 0, "/", None, divisors)
    one = () if follows_number and per == "solidus" else (Factor(0, 0, "", None, multiple="1"),)
    return unit._replace(factors=(*(_factors(above) or one), divisor))


def with_prefix(unit: Unit, magnitude: int, settings: Settings) -> tuple[Unit, int] | None:
    """The unit whose prefix suits a number of this order, and by how many places the number moves."""
    first = unit.factors[0]
    word = first.word
    if (
        not word
        or word.kind is not WordKind.SYMBOL
        or first.joint
        or (not first.exponent.lstrip("-").isdigit() and first.exponent)
    ):
        return None
    meaning = word.meanings[0]
    if meaning.unit.symbol == "kg":
        meaning = Meaning(PREFIXES["k"], settings.units.meanings("g")[0].unit)
    times = int(first.exponent or 1)
    # A prefix on °C or a byte's binary one is left alone.
    if not meaning.unit.usual or meaning.prefix.base != 10 or not times:
        return None
    total = magnitude + meaning.prefix.power * times
    allowed = [prefix for prefix in _STEPS if not prefix.symbol or prefix.symbol in meaning.unit.prefixes]
    fitting = [prefix for prefix in allowed if prefix.power * times <= total]

    def worth(prefix: Prefix) -> int:
        return prefix.power * times

    best = max(fitting, key=worth) if fitting else min(allowed, key=worth)
    new = Meaning(best, meaning.unit)
    factor = first._replace(word=Word(new.symbol, WordKind.SYMBOL, (new,)))
    return unit._replace(factors=(factor, *unit.factors[1:])), worth(meaning.prefix) - worth(best)
