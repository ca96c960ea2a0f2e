"""Another form of a unit: the option ``per``, and the prefix of ``exponent=prefix``."""

from functools import lru_cache

from .._catalogue.files import read_toml
from .._catalogue.units import NO_PREFIX, PREFIXES, Meaning, Prefix
from .._notation.units.powers import Term, terms
from .._notation.units.sizes import is_length
from .._notation.units.tree import Factor, Unit, Word, WordKind
from .._settings import Settings

_STEPS = (NO_PREFIX, *sorted({p for p in PREFIXES.values() if p.base == 10 and not p.power % 3}, key=lambda p: p.power))


def _factor(term: Term, sign: int) -> Factor:
    """A multiple stays with its unit, in brackets if that has a negative power: l·(100 km)⁻¹."""
    exponent = term.exponent * sign
    if term.multiple and exponent < 0:
        return Factor(0, 0, "", None, (_factor(term, -sign),), "-1")
    word = Word(term.meanings[0].symbol, WordKind.SYMBOL, term.meanings)
    return Factor(0, 0, "", word, exponent=str(exponent) * (exponent != 1), multiple=term.multiple)


def _factors(found: list[Term], sign: int = 1) -> tuple[Factor, ...]:
    return tuple(_factor(term, sign)._replace(joint="·" if at else "") for at, term in enumerate(found))


@lru_cache(maxsize=512)
def with_per(unit: Unit, per: str, follows_number: bool = False) -> Unit:
    """After a number a reciprocal unit needs no 1: 5/s."""
    found = terms(unit)
    if per == "input" or not found or (per != "power" and _divides_by_multiple(unit)):
        return unit
    above, below = [term for term in found if term.exponent >= 0], [term for term in found if term.exponent < 0]
    if per == "power" or not below:
        return unit._replace(factors=_factors(found))
    divisors = _factors(below, -1)
    divisor = divisors[0]._replace(joint="/") if len(divisors) == 1 else Factor(0, 0, "/", None, divisors)
    one = () if follows_number and per == "solidus" else (Factor(0, 0, "", None, multiple="1"),)
    return unit._replace(factors=(*(_factors(above) or one), divisor))


def unit_of_terms(found: list[Term]) -> Unit | None:
    """With a solidus, unless nothing would stand before it."""
    unit = Unit(" ".join(term.meanings[0].symbol for term in found), _factors(found))
    return with_per(unit, "solidus" if any(term.exponent > 0 for term in found) else "power") if found else None


def _divides_by_multiple(unit: Unit) -> bool:
    return unit.factors[-1].joint == "/" and not _has_negative_power(unit) and any(f.multiple for f, _ in unit.words())


def _has_negative_power(unit: Unit) -> bool:
    return any(factor.exponent.startswith("-") for factor, _ in unit.words())


def keeps_its_form(unit: Unit, per: str) -> bool:
    """Whether ``per`` asks for another form of a unit that cannot be taken apart."""
    if per == "input" or terms(unit) is not None:
        return False
    return any(factor.joint == "/" for factor in unit.factors) if per == "power" else _has_negative_power(unit)


def raised(unit: Unit, power: int) -> Unit:
    """For a unit of one symbol."""
    return unit._replace(factors=(unit.factors[0]._replace(exponent=str(power) * (power != 1)),))


def side_unit(unit: Unit, sides: int, settings: Settings) -> Unit | None:
    """The length of which a unit is the square or the cube."""
    is_power = len(unit.factors) == 1 and unit.factors[0].word and unit.factors[0].exponent == str(sides)
    return side if is_power and is_length(side := raised(unit, 1), settings.units) else None


def with_prefix(unit: Unit, magnitude: int, settings: Settings) -> tuple[Unit, int] | None:
    """The unit whose prefix suits a number of this order, and by how many places the number moves."""
    first = unit.factors[0]
    word = first.word
    if (
        not word
        or word.kind is not WordKind.SYMBOL
        or first.joint
        or first.multiple
        or word.typed in read_toml("usage")["keep_prefix"].split()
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
    allowed = [prefix for prefix in _STEPS if not prefix.symbol or _reads_back(Meaning(prefix, meaning.unit), settings)]
    fitting = [prefix for prefix in allowed if prefix.power * times <= total]

    def worth(prefix: Prefix) -> int:
        return prefix.power * times

    best = max(fitting, key=worth) if fitting else min(allowed, key=worth)
    new = Meaning(best, meaning.unit)
    factor = first._replace(word=Word(new.symbol, WordKind.SYMBOL, (new,)))
    return unit._replace(factors=(factor, *unit.factors[1:])), worth(meaning.prefix) - worth(best)


def _reads_back(meaning: Meaning, settings: Settings) -> bool:
    """A thousand gauss are not written kG, which is a force first."""
    found = settings.units.meanings(meaning.symbol)[:1]
    return meaning.prefix.symbol in meaning.unit.prefixes and (meaning.symbol == "kg" or found == (meaning,))
