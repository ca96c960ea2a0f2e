"""Numbers put into a formula without their units: I = 230/46 = 5 A (ČSN 01 1301, note on čl. 52)."""

from collections.abc import Iterator
from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._notation.operands import exact
from .._notation.roles import parse_or_none
from .._notation.tree import Measure, Number, Operation, Quantity
from .._notation.units.sizes import ONE
from .._notation.units.tree import Unit, WordKind
from .._settings import resolve
from .amounts import ZERO, Amount, exactly, multiply
from .comparison import Side
from .evaluation import Evaluation
from .functions import GIVEN_ANGLE, GIVING_ANGLES, LOGARITHMS
from .levels import in_decibels
from .readings import Reading, readings
from .shapes import has_symbols, is_calculation, lone_value, names_in, numbers_in, signs_of, units_in

#: With one of these, radians are turned into degrees, or an angle is taken from another in degrees.
_DEGREES = (90, 180, 360)


class Completion(NamedTuple):
    """A side with the unit that it may have been worked out in."""

    side: Side
    unit: str = ""  #: as typed; empty for the coherent SI unit
    is_wanting: bool = True  #: a pure number and a number of decibels lack nothing


def is_result(side: Side) -> bool:
    """Whether bare numbers can take their unit from it."""
    is_value = isinstance(lone_value(side.node), Quantity)
    if side.amount.dimension is None or has_symbols(side.node):
        return False
    return is_value or (side.amount.dimension != ONE and not side.is_referred_level)


def _is_level(result: Side) -> bool:
    return result.is_referred_level or (result.amount.is_level and result.amount.dimension == ONE)


def _is_factor(value: Quantity | Measure) -> bool:
    """The 80 % and the 30° of a calculation. A prime may as well be a foot, and two an inch."""
    return value.unit.text in ("°", "deg", "rad") or value.unit.has_trait("ratio")


def is_bare(side: Side, result: Side, is_step: bool) -> bool:
    """``is_step`` says that it stands between two equals signs. Elsewhere a lone number substitutes nothing."""
    amount = side.amount
    if amount.dimension != ONE or amount.is_level or amount.fits_all or has_symbols(side.node):
        return False
    if _is_level(result):
        return not any(value.unit.has_trait("ratio") for value in units_in(side.node)) and not is_result(side)
    if result.amount.dimension == ONE:
        return is_calculation(side.node) and amount.value is not None
    is_number = is_step and isinstance(lone_value(side.node), Number)
    return (is_calculation(side.node) or is_number) and all(map(_is_factor, units_in(side.node)))


def completions(bare: Side, result: Side, chain: list[Side], evaluation: Evaluation) -> list[Completion]:
    """The result's unit as shown comes first."""
    value = lone_value(result.node)
    if _is_level(result) and isinstance(value, Quantity):
        return [Completion(each, is_wanting=False) for each in _as_levels(bare, result, evaluation.reading(value))]
    if result.amount.dimension == ONE and isinstance(value, Quantity):
        shown = _in_units(bare, result.amount, [value], evaluation) if _may_count(bare, value.unit, evaluation) else ()
        return [Completion(bare, is_wanting=False), *shown]
    values = [value for each in (result, *chain) if is_result(each) for value in units_in(each.node)]
    alike = [value for value in values if evaluation.reading(value).one.dimension == result.amount.dimension]
    return list(_in_units(bare, result.amount, alike, evaluation))


def _in_units(
    bare: Side, result: Amount, values: list[Quantity | Measure], evaluation: Evaluation
) -> Iterator[Completion]:
    is_named = False
    for value in values:
        reading = evaluation.reading(value)
        yield Completion(bare.in_unit(reading), value.unit.text)
        main = readings(value.unit, evaluation.settings.units)[0]
        text, plain = _unprefixed(value.unit, main, evaluation.settings.units)
        is_coherent = plain.one.value == 1 and not plain.zero
        is_named |= is_coherent
        # 2000 · 3 = 6 kWh is worked in watt-hours, but nothing is in metres per hour.
        if is_coherent or (plain.one.value and "/" not in text and text != "g" and not plain.zero):
            one = multiply(reading.one, exactly((plain.one.value or ZERO) / (main.one.value or 1)))
            yield Completion(bare.in_unit(Reading(one)), text)
    if not is_named:
        yield Completion(
            bare.in_unit(Reading(exactly(1)._replace(dimension=result.dimension, is_level=result.is_level)))
        )


def _unprefixed(unit: Unit, main: Reading, units: UnitTable) -> tuple[str, Reading]:
    text = unit.text
    for factor, word in reversed(list(unit.words())):
        if word.kind in (WordKind.SYMBOL, WordKind.PRODUCT):
            meanings = word.meanings if word.kind is WordKind.PRODUCT else word.meanings[:1]
            plain = "·".join(meaning.unit.symbol for meaning in meanings)
            text = text[: factor.start] + text[factor.start :].replace(word.typed, plain, 1)
    measure = parse_or_none(text, "unit", resolve((), units))
    found = readings(measure.unit, units) if isinstance(measure, Measure) else ()
    return next(((text, each) for each in found if each.one.kind == main.one.kind), (unit.text, main))


def _may_count(bare: Side, unit: Unit, evaluation: Evaluation) -> bool:
    """Whether it may be a number of percent or degrees. 8/10 is not 0,8 %, and π/2 is not 1,57°."""
    node = bare.node
    if unit.has_trait("ratio"):
        is_share = (
            isinstance(node, Operation) and signs_of(node) in (["/"], [":"], ["÷"]) and lone_value(node.operands[1])
        )
        has_ratios = any(value.unit.has_trait("ratio") for value in units_in(node))
        return not has_ratios and not (is_share and abs(bare.amount.value or ZERO) <= 1)
    if evaluation.doubts.settled.get(GIVEN_ANGLE) or any(exact(number) in _DEGREES for number in numbers_in(node)):
        return True
    return not units_in(node) and names_in(node).isdisjoint({"π", *GIVING_ANGLES})


def _as_levels(bare: Side, result: Side, reading: Reading) -> Iterator[Side]:
    """20 lg 10 is a number of decibels. The 100 of 20 dB = 100 is a ratio, of powers or of fields, either way up."""
    yield bare.in_unit(reading)
    names = names_in(bare.node)
    if result.is_referred_level:
        if names.isdisjoint(LOGARITHMS):
            yield bare.in_unit(Reading(exactly(1)._replace(dimension=result.amount.dimension)))
    elif "ln" in names:
        yield bare._replace(amount=bare.amount._replace(is_level=True))
    elif names.isdisjoint(LOGARITHMS) and (bare.amount.value or 0) > bare.blurred.slack:
        yield from (Side(bare.node, in_decibels(bare.blurred, decibels)) for decibels in (10, 20, -10, -20))
