"""Whether a changed tree states what the typed one did, within its rounding. It knows only the sizes of units."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import product

from .._notation.tree import Node, Quantity, Symbol, formulas_of, walk
from .._notation.units.powers import terms
from .._notation.units.sizes import Size
from .._notation.units.tree import Unit
from .._physics.readings import Reading, decibels_per_decade, readings
from .._physics.shapes import units_in
from .._settings import Settings
from .claims import Claim, Reader
from .kinds import is_ratio
from .links import Link, holds, links

#: The relative error of a level, which is worked out in floats.
_FLOAT_ERROR = Fraction(1, 10**11)
#: A claim in the unit of another, with the error of working it out.
_Restated = tuple[Fraction, Fraction]


def discrepancy(typed: Node, result: Node, settings: Settings, is_difference: bool = False) -> str:
    """What the result would get wrong; nothing if it is faithful."""
    before, after = (list(Reader(settings, is_difference=is_difference).read(tree)) for tree in (typed, result))
    if _outline(before) != _outline(after):
        return "a part of it would be lost"
    old, new = ([each for each in items if isinstance(each, Claim)] for items in (before, after))
    if not all(_is_kept(old, new, at, settings) for at in range(len(old))):
        return "a value in it would change"
    orders = zip(_orders(before, settings), _orders(after, settings), strict=True)
    if any(typed_order and typed_order != order for typed_order, order in orders):
        return "the ends of its range would meet or cross"
    pairs = zip(_links(typed), _links(result), strict=False)
    return "" if all(_stays_true(*pair, settings) for pair in pairs) else "it would no longer be true"


def _outline(items: list[Claim | str]) -> list[str | bool]:
    return [each if isinstance(each, str) else each.is_spread for each in items]


def _links(tree: Node) -> Iterator[Link]:
    return (link for statement in formulas_of(tree) for link in links(statement))


def _stays_true(typed: Link, result: Link, settings: Settings) -> bool:
    was_true = holds(typed, settings)
    if was_true is None:
        return typed.sign != "=" or not _loses_its_unit(typed, result, settings)
    return not was_true or typed.sign == "≈" or holds(result, settings, is_printed=True) is not False


def _loses_its_unit(typed: Link, result: Link, settings: Settings) -> bool:
    """A calculation with no units gives a result in the typed unit, unless that is coherent or an arc function's."""
    old, new = typed.right, result.right
    if units_in(typed.left) or not isinstance(old, Quantity) or not isinstance(new, Quantity):
        return False
    is_arc = any(isinstance(each, Symbol) and each.core.startswith("arc") for each in walk(typed.left))
    is_coherent = readings(old.unit, settings.units)[0].one.value == 1
    return _powers(old.unit) != _powers(new.unit) and not is_arc and not is_coherent


def _orders(items: list[Claim | str], settings: Settings) -> Iterator[int]:
    """Whether each range rises or falls; 0 where its ends are equal or do not compare."""
    for low, sign, high in zip(items, items[1:], items[2:], strict=False):
        if sign == "range" and isinstance(low, Claim) and isinstance(high, Claim) and low.is_spread == high.is_spread:
            start, _ = next(_restated(low, high, settings), (high.number, 0))
            yield (start < high.number) - (high.number < start)


def _is_kept(old: list[Claim], new: list[Claim], at: int, settings: Settings) -> bool:
    typed, shown = old[at], new[at]
    centre = next((each for each in range(at - 1, -1, -1) if not old[each].is_spread), None)
    if typed.is_spread and centre is not None and _is_relative(typed, old[centre]):
        if _is_relative(shown, new[centre]) and not _is_proportional(old[centre], new[centre], settings):
            return False
        typed = typed if shown.unit and is_ratio(shown.unit) else _absolute(typed, old[centre], settings)
    spread = new[at + 1] if at + 1 < len(new) and new[at + 1].is_spread else None
    slack = _slack(typed, shown, spread, settings)
    side = None if spread and typed.side else typed.side  # a bound that is uncertain is rounded as any value
    return any(_agrees(shown, side, each, slack, settings) for each in _restated(typed, shown, settings))


def _is_relative(tolerance: Claim, centre: Claim) -> bool:
    return bool(tolerance.unit and centre.unit and is_ratio(tolerance.unit) and not is_ratio(centre.unit))


def _absolute(tolerance: Claim, centre: Claim, settings: Settings) -> Claim:
    size = readings(tolerance.unit, settings.units)[0].one.value if tolerance.unit else None
    scale = abs(centre.number) * (size or 1)
    return tolerance._replace(number=tolerance.number * scale, digit=tolerance.digit * scale, unit=centre.unit)


def _is_proportional(typed: Claim, shown: Claim, settings: Settings) -> bool:
    once, twice = (typed._replace(number=Fraction(times), larger=()) for times in (1, 2))
    pairs = zip(_restated(once, shown, settings), _restated(twice, shown, settings), strict=False)
    return any(2 * one == two for (one, _), (two, _) in pairs)


def _slack(typed: Claim, shown: Claim, spread: Claim | None, settings: Settings) -> Fraction:
    """Half a digit. The zeros that end a whole number count as none only if something has rounded so far."""
    is_rounded = settings.rounds_values or settings.uncertainty_figures
    if shown.is_spread and typed.number and not is_rounded:  # a tolerance keeps the digits that were typed
        return min(shown.coarse / 2, abs(shown.number * typed.digit / typed.number))
    if shown.is_spread or spread:
        return max(shown.coarse, spread.coarse if spread and not shown.number else Fraction(0)) / 2
    if shown.coarse == shown.digit:
        return shown.digit / 2
    by_figures = abs(shown.number) * Fraction(10) ** (1 - settings.figures) if settings.figures else Fraction(0)
    by_digit = abs(shown.number * typed.digit / typed.number) if settings.to and typed.number else Fraction(0)
    return max(shown.digit, min(shown.coarse, max(by_figures, 2 * by_digit))) / 2


def _agrees(shown: Claim, side: int | None, restated: _Restated, slack: Fraction, settings: Settings) -> bool:
    expected, error = restated
    excess = shown.number - expected
    if abs(excess) <= error:
        return True
    if not shown.number and not shown.larger and (shown.is_spread or side is not None):
        return False
    if side is not None and not settings.to:
        return False
    return 0 < excess * side < 2 * slack if side else abs(excess) <= slack + error


def _restated(typed: Claim, shown: Claim, settings: Settings) -> Iterator[_Restated]:
    """The number that the shown claim should have, in each reading of the two units."""
    if (
        not typed.larger
        and not shown.larger
        and (typed.unit is shown.unit or _powers(typed.unit) == _powers(shown.unit))
    ):
        yield typed.number, Fraction(0)
    elif typed.unit and shown.unit and _differ_only_at_first(typed.unit, shown.unit):
        yield from _restated(_cut(typed), _cut(shown), settings)
    elif typed.unit and shown.unit:
        pairs = list(product(*(_readings(each, typed.is_difference, settings) for each in (typed.unit, shown.unit))))
        for own, other in pairs:
            if _dimension(own) == _dimension(other) and own.one.value and other.one.value:
                number, error = _in_reading(typed.number + _larger(typed, own, settings), own, other, typed.is_spread)
                yield number - _larger(shown, other, settings), error
        if not any(own.one.value and other.one.value for own, other in pairs):
            yield from _by_prefixes(typed, shown)


@lru_cache(maxsize=512)
def _powers(unit: Unit | None) -> object:
    """Equal for two forms of a unit, even of one with no known size."""
    found = terms(unit) if unit else None
    if not found or any(term.multiple for term in found):
        return unit and unit.factors
    return Counter((term.meanings[0], term.exponent) for term in found)


def _differ_only_at_first(own: Unit, other: Unit) -> bool:
    """As V AC and kV AC do, which cannot be sized as a whole."""
    return terms(own) is None and len(own.factors) > 1 and own.factors[1:] == other.factors[1:]


def _cut(claim: Claim) -> Claim:
    return claim._replace(unit=claim.unit and claim.unit._replace(factors=claim.unit.factors[:1]))


def _by_prefixes(typed: Claim, shown: Claim) -> Iterator[_Restated]:
    """Units of no known size, such as Mpx or zł/100 g, compare if they differ in nothing but prefixes and form."""
    (own, own_size), (other, other_size) = (_without_prefixes(each.unit) for each in (typed, shown))
    if own and own == other:
        yield typed.number * own_size / other_size, Fraction(0)


def _without_prefixes(unit: Unit | None) -> tuple[Counter[object], Fraction]:
    names: Counter[object] = Counter()
    size = Fraction(1)
    for (meaning, *_), exponent, multiple in (unit and terms(unit)) or ():
        is_kilogram = meaning.unit.symbol == "kg"
        names["g" if is_kilogram else meaning.unit.symbol, exponent, multiple] += 1
        size *= (Fraction(1000) if is_kilogram else meaning.prefix.factor) ** int(exponent)
    return names, size


def _readings(unit: Unit, is_difference: bool, settings: Settings) -> list[Reading]:
    """A point of a temperature scale has the zero of that scale, and a difference has none."""
    found = readings(unit, settings.units)
    points = [] if is_difference else [each for each in found if each.zero]
    return points or [each for each in found if not each.zero]


def _dimension(reading: Reading) -> object:
    return reading.reference.dimension if reading.reference else reading.one.dimension


def _larger(claim: Claim, reading: Reading, settings: Settings) -> Fraction:
    """The larger parts of a compound value, in its last unit."""
    total = Fraction(0)
    for number, unit in claim.larger:
        sizes = (each.one.value for each in readings(unit, settings.units) if _dimension(each) == _dimension(reading))
        total += number * (next(sizes, None) or 0) / (reading.one.value or 1)
    return total


def _in_reading(number: Fraction, own: Reading, other: Reading, is_spread: bool) -> _Restated:
    reference = own.reference or other.reference
    if not reference:
        return (number * (own.one.value or 0) + own.zero - other.zero) / (other.one.value or 1), Fraction(0)
    if is_spread and own.reference and other.reference:
        return number, Fraction(0)
    return _through_level(number, own, other, reference)


def _through_level(number: Fraction, own: Reading, other: Reading, reference: Size) -> _Restated:
    decibels = decibels_per_decade(reference)
    first, second = (each.reference.factor if each.reference else each.one.value or 1 for each in (own, other))
    decades = (number / decibels if own.reference else _lg(abs(number) or 1)) + _lg(first) - _lg(second)
    if other.reference:
        return decades * decibels, _FLOAT_ERROR
    whole = math.floor(decades)
    value = Fraction(10 ** float(decades - whole)) * Fraction(10) ** whole
    return value, value * _FLOAT_ERROR


def _lg(number: Fraction | int) -> Fraction:
    return Fraction(math.log10(number.numerator) - math.log10(number.denominator))
