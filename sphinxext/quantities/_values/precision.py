"""A converted number keeps the precision that was typed."""

from decimal import Decimal

from .conversion import Conversion
from .digits import EXACT, WORKING, Figure, place, rounded
from .rounding import OUTWARDS

#: Beyond these places a result is shown with a power of ten.
_PLAIN_PLACES = range(-6, 10)
#: An exact limit or fraction is whole up to so many digits, and any other with three at least, or two if a tolerance.
_WHOLE_DIGITS = 6
_MORE_BOUND_DIGITS = 2


def convert(figure: Figure, way: Conversion, is_difference: bool) -> Figure:
    """The result has all its digits yet, and knows the place at which it would end."""
    value = way.of(figure.value, is_difference)
    result = figure._replace(
        value=value,
        uncertainties=tuple(way.of(each, is_difference=True) for each in figure.uncertainties),
        leeway=way.of(figure.leeway, is_difference=True) if figure.leeway and way.is_linear else None,
    )
    is_shifted = way.moves_zero and not is_difference
    last = _last_place(figure, result, _step(figure, way), is_shifted)
    is_plain = (not figure.exponent or (is_shifted and last <= 0)) and value.adjusted() in _PLAIN_PLACES
    if is_plain and not result.uncertainties:
        last = min(last, 0)  # 1 KiB is not 1 000 B
    return result._replace(last=last, exponent=0 if is_plain or not value else value.adjusted())


def _step(figure: Figure, way: Conversion) -> int:
    """The place that is worth what the last typed digit was, or a little less."""
    digit = Decimal((0, (1,), min([figure.own_place, *(place(each) for each in figure.uncertainties)])))
    if way.is_linear:
        return way.of(digit, is_difference=True).adjusted()
    value = way.of(figure.value)
    change = WORKING.subtract(way.of(EXACT.add(figure.value, digit)), value)
    return change.adjusted() if change else place(value)


def _last_place(typed: Figure, result: Figure, step: int, is_shifted: bool) -> int:
    if spreads := [each.normalize(WORKING) for each in result.uncertainties if each]:
        return min(_spread_place(each, step) for each in spreads)
    if not result.value:
        return min(step, 0)
    short = result.value.normalize(WORKING)
    if typed.limit or typed.last is not None:
        return _exact_place(typed, short, step)
    last = min(step, max(0, short.adjusted() - 2)) if is_shifted else _usual_place(typed.value, short, step)
    return min(last, max(result.leeway.adjusted(), place(short))) if result.leeway else last


def _spread_place(result: Decimal, step: int) -> int:
    """Two digits at least, if it has them: ± 2 °C is ± 3,6 °F, and not ± 4 °F."""
    return min(step, max(place(result), result.adjusted() - 1))


def _digits(value: Decimal) -> int:
    return len(value.as_tuple().digits)


def _usual_place(typed: Decimal, result: Decimal, step: int) -> int:
    """A short exact result is shown whole (1 in is 25,4 mm), and any other with two digits at least."""
    allowed = _digits(typed) + (1 if place(typed) < 0 else 2)
    return min(step, place(result) if _digits(result) <= allowed else result.adjusted() - 1)


def _exact_place(typed: Figure, result: Decimal, step: int) -> int:
    if _digits(result) > max(_WHOLE_DIGITS, _digits(rounded(typed.value, typed.own_place)) + 3):
        last = min(step, result.adjusted() - (1 if typed.is_spread else 2))
        return _place_of_bound(result, typed.limit, last) if typed.limit in OUTWARDS and not typed.is_spread else last
    return place(result) if typed.last is not None else min(step, place(result))


def _place_of_bound(bound: Decimal, limit: str, coarsest: int) -> int:
    """At most 10 bar is 145,04 psi and not 146 psi: a bound gets digits until the one that holds is the nearest too."""
    places = range(coarsest, coarsest - _MORE_BOUND_DIGITS, -1)
    return next((at for at in places if rounded(bound, at, OUTWARDS[limit]) == rounded(bound, at)), places.stop)
