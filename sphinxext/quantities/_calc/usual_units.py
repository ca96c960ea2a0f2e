"""The coherent SI unit in which a result is printed if nothing names another."""

from collections.abc import Iterable
from functools import cache, lru_cache

from .._catalogue.files import read_toml
from .._catalogue.units import UnitTable, standard_units
from .._notation.quantities.quotients import unprefixed
from .._notation.roles import parse_or_none
from .._notation.tree import Measure
from .._notation.units.sizes import BASE_UNITS
from .._notation.units.tree import Unit
from .._settings import resolve
from .dimensions import Powers, exponent_of, shown, times
from .failures import Failure
from .scales import ANGLE, RADIAN, scale_of
from .values import Value


@lru_cache(maxsize=512)
def read_unit(text: str, units: UnitTable) -> Unit | None:
    tree = parse_or_none(text, "unit", resolve((), units))
    return tree.unit if isinstance(tree, Measure) else None


def _unit(text: str) -> Unit:
    unit = read_unit(text, standard_units())
    assert unit, text
    return unit


def _one(text: str) -> Value:
    return scale_of(_unit(text), standard_units()).one


@cache
def _usual(dimension: Powers, traces: Powers) -> Unit | None:
    """Most results have one of the first few, so the rest are not read."""
    fitting = (text for text in read_toml("results")["usual"] if _one(text).dimension == dimension)
    first = next(fitting, None)
    own = next((text for text in fitting if _one(text).traces == traces), first) if first and traces else first
    return _unit(own) if own else None


def usual_unit(value: Value, letter: str, inputs: Iterable[Unit], words: set[str], units: UnitTable) -> Unit | None:
    """``words`` are the functions of the formula."""
    facts, inputs = read_toml("results"), list(inputs)
    angle = exponent_of(ANGLE, value.traces)
    if not value.dimension:
        radians = exponent_of(RADIAN, value.traces)
        is_angle = angle + radians == 1 and (not radians or letter in facts["letters"]["angles"])
        return _unit("rad") if is_angle else _unit(value.traces[0][0]) if _is_count(value.traces) else None
    symbols = {word.meanings[0].unit.symbol for unit in inputs for _, word in unit.words() if word.meanings}
    wanted = ["var"] if letter == "Q" and not (words | symbols).isdisjoint(facts["reactive"]) else []
    wanted += (text for text, letters in facts["by_letter"].items() if letter in letters)
    wanted += (text for text in facts["inherited"] if unprefixed(_unit(text)) in map(unprefixed, inputs))
    if text := next((text for text in wanted if _one(text).dimension == value.dimension), None):
        return _unit(text)
    traces = times(value.traces, ((ANGLE, -1), (RADIAN, 1)), angle)
    return _usual(value.dimension, traces) or _composed(value.dimension, units)


def _is_count(traces: Powers) -> bool:
    return traces in ((("bit", 1),), (("sr", 1),))


@lru_cache(maxsize=256)
def _composed(dimension: Powers, units: UnitTable) -> Unit:
    """From the base units, and from those that have no size, such as a currency."""
    if exponent_of("dB", dimension):
        raise Failure("multiplies a quantity by a level; write 10^(L/10) or 10^(L/20) for its factor", "dimension")
    own = tuple(each for each in dimension if each[0] not in BASE_UNITS.values())
    powers = dict(dimension)
    order = [*(name for name, _ in own), *(name for name in BASE_UNITS.values() if name in powers)]
    above, below = (
        [_power(name, sign * powers[name]) for name in order if sign * powers[name] > 0] for sign in (1, -1)
    )
    divisor = _usual(times(own, dimension, -1), ()) if own else None
    if divisor and divisor.text.isalpha() and all(exponent > 0 for _, exponent in own):  # a price for one joule
        above, below = above[: len(own)], [divisor.text]
    if not above:
        text = "·".join(_power(name, powers[name]) for name in order)
    else:
        text = "·".join(above) + (f"/({'·'.join(below)})" if below[1:] else f"/{below[0]}" if below else "")
    unit = read_unit(text, units) if all(each.denominator <= 4 for each in powers.values()) else None
    if not unit:
        raise Failure(
            f"is {shown(dimension)}, which is no unit; divide the base of each power by a reference", "dimension"
        )
    return unit


def _power(name: str, exponent: object) -> str:
    return name if exponent == 1 else f"{name}^({exponent})" if "/" in str(exponent) else f"{name}^{exponent}"
