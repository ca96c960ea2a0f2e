"""The option ``to``, which keeps the precision that was typed."""

from decimal import Context, Decimal
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from .._notation.tree import Unit
from .._physics.readings import Reading, decibels_per_decade, readings
from .._settings import Settings
from .digits import Figure, place, rounded

#: More digits than rounding may ask for.
_WORKING = Context(prec=120)
#: Beyond these places a result is shown with a power of ten.
_PLAIN_PLACES = range(-6, 10)


class Conversion(NamedTuple):
    source: Reading
    target: Reading

    @property
    def is_linear(self) -> bool:
        return bool(self.source.reference) == bool(self.target.reference)

    @property
    def moves_zero(self) -> bool:
        return self.source.zero != self.target.zero

    def of(self, value: Decimal, is_difference: bool = False) -> Decimal:
        source, target = self.source, self.target
        if source.reference or target.reference:
            return _between_levels(value, source, target)
        offset = 0 if is_difference else source.zero - target.zero
        return _decimal((Fraction(value) * (source.one.value or 0) + offset) / (target.one.value or 1))


def _decimal(value: Fraction) -> Decimal:
    return _WORKING.divide(value.numerator, value.denominator)


def _between_levels(value: Decimal, source: Reading, target: Reading) -> Decimal:
    """Through the power or the voltage that a level stands for."""
    reference = source.reference or target.reference
    assert reference
    decibels = decibels_per_decade(reference)
    if source.reference:
        amount = _WORKING.multiply(_WORKING.power(10, value / decibels), _decimal(source.reference.factor))
    else:
        amount = _WORKING.multiply(value, _decimal(source.one.value or Fraction(0)))
    if target.reference:
        return round(_WORKING.log10(_WORKING.divide(amount, _decimal(target.reference.factor))) * decibels, 20)
    return Context(prec=25).divide(amount, _decimal(target.one.value or Fraction(1)))


def conversion(source: Unit, target: Unit, settings: Settings) -> Conversion | None:
    """The first reading of each in which they measure the same thing."""
    options = [readings(unit, settings.units) for unit in (source, target)]
    # Beside the hertz or 1/s a revolution is one, not 2π.
    is_frequency = any(_counts_turns(unit) for unit in (source, target)) and not any(map(_is_angular, (source, target)))
    if _hides_an_angle(source, target) or _hides_an_angle(target, source):
        return None
    pairs = product(
        *(
            own[::-1] if is_frequency and _counts_turns(unit) else own
            for own, unit in zip(options, (source, target), strict=True)
        )
    )
    return next(
        (Conversion(first, second) for first, second in pairs if _kind(first) and _kind(first) == _kind(second)), None
    )


def _hides_an_angle(unit: Unit, other: Unit) -> bool:
    """Formally 50 Hz is 50 rad/s, but whoever asks means 314 rad/s. So it is with 1/min, and with a slope in %."""
    is_plain = not _is_angular(unit) and not _counts_turns(unit)
    return (
        is_plain
        and _is_angular(other)
        and (_has(unit, "hertz", "minute") or unit.has_trait("ratio"))
        and not unit.has_trait("angle")
    )


def _has(unit: Unit, *names: str) -> bool:
    return any(word.meanings and word.meanings[0].unit.name.startswith(names) for _, word in unit.words())


def _counts_turns(unit: Unit) -> bool:
    return _has(unit, "revolution")


def _is_angular(unit: Unit) -> bool:
    return any(word.meanings and word.meanings[0].unit.name in ("radian", "degree", "gon") for _, word in unit.words())


def _kind(reading: Reading) -> object:
    if reading.reference:
        return reading.reference.dimension, False
    return reading.one.value and (reading.one.dimension, reading.one.is_level)


def convert(figure: Figure, way: Conversion, settings: Settings, is_difference: bool) -> Figure:
    """The last digit of the result is worth what the last typed one was, or a little less."""
    value = way.of(figure.value, is_difference)
    last_digit = Decimal((0, (1,), place(figure.value)))
    step = _change(figure.value, last_digit, way)
    uncertainty = figure.uncertainty and _change(figure.value, figure.uncertainty, way)
    if settings.figures is None and settings.places is None:
        last = step.adjusted() if step else place(value)
        if step and (is_difference or not way.moves_zero):
            last = _last_place(figure.value, value, last)
        if uncertainty:
            last = min(step.adjusted(), uncertainty.adjusted())
            uncertainty = rounded(uncertainty, last)
        elif not figure.exponent and value.adjusted() in _PLAIN_PLACES:
            last = min(last, 0)  # 1 KiB is not 1 000 B
        value = rounded(value, last)
    is_plain = not value or (not figure.exponent and value.adjusted() in _PLAIN_PLACES)
    return Figure(value, uncertainty, 0 if is_plain else value.adjusted(), figure.plus)


def _change(value: Decimal, by: Decimal, way: Conversion) -> Decimal:
    if way.source.reference or way.target.reference:
        return abs(way.of(value + by) - way.of(value))
    return way.of(by, is_difference=True).copy_abs()


def _last_place(typed: Decimal, result: Decimal, resolution: int) -> int:
    """A short exact result is shown whole (1 in is 25,4 mm), and any other with two digits at least."""
    if not result:
        return min(resolution, 0)
    short = result.normalize(_WORKING)
    allowed = len(typed.as_tuple().digits) + (1 if place(typed) < 0 else 2)
    return min(resolution, place(short) if len(short.as_tuple().digits) <= allowed else result.adjusted() - 1)
