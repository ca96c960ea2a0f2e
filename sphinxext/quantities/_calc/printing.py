"""A result as it is printed: rounded, with its uncertainty and its unit."""

from decimal import Decimal
from typing import NamedTuple

from .._notation.tree import Group, Level, Node, Number, Symbol
from .._notation.units.tree import Unit
from .._settings import Settings, varied
from .._values.digits import Figure, place, rounded, scaled, shifted
from .._values.rounding import settle
from .._values.shapes import figure_node, unbracketed
from .._values.units import with_per, with_prefix
from .functions import imaginary_part, modulus, phase, real_part
from .numbers import MP, Num, as_decimal, number_of
from .sheet import Known
from .trees import in_brackets, joined, with_unit
from .uncertainty import Correlations
from .usual_units import read_unit

FIGURES = 4
UNCERTAINTY_FIGURES = 2
#: Outside these orders a number takes a power of ten.
_PLAIN_ORDERS = range(-4, 7)
#: So many digits of a value are taken as right. The rest is room for what a difference loses.
_SURE = 60
#: An uncertainty so many times less than the last digit that is asked for is not printed.
_NEGLIGIBLE = 20
_NOWHERE = Number(0, 0, "", "0")
_J = Symbol(0, 0, "j", role="constant")


class Printed(NamedTuple):
    """One part, or the real and the imaginary one, or a modulus and an angle in degrees."""

    figures: list[Figure]  #: rounded
    whole: list[Decimal]  #: unrounded
    unit: Unit | None
    shift: int  #: the power of ten by which a new prefix has moved the digits
    is_polar: bool
    settings: Settings

    @property
    def is_exact(self) -> bool:
        return all(figure.value == whole for figure, whole in zip(self.figures, self.whole, strict=True))

    @property
    def is_uncertain(self) -> bool:
        return any(figure.uncertainties for figure in self.figures)

    @property
    def number(self) -> Num:
        """What its digits say, in the unit of the known value."""
        first, *rest = (number_of(figure.value) for figure in self.figures)
        if rest:
            first = first * MP.expjpi(rest[0] / 180) if self.is_polar else MP.mpc(first, rest[0])
        return first / MP.mpf(10) ** self.shift

    def with_digits(self, more: int) -> "Printed":
        """With no uncertainty. No zeros are added to what is exact."""
        figures = []
        for figure, whole in zip(self.figures, self.whole, strict=True):
            last = min(max(place(figure.value) - more, place(whole)), place(figure.value))
            figures.append(figure._replace(value=rounded(whole, last), uncertainties=()))
        return self._replace(figures=figures)

    def tree(self) -> Node:
        unit = self.unit and with_per(self.unit, self.settings.per, True)
        first, *rest = self.figures
        number = figure_node(first, _NOWHERE, self.settings)
        if not rest:
            needs_brackets = unit or not isinstance(number, Group) or number.exponent
            return with_unit(number if needs_brackets else unbracketed(number), unit)
        if self.is_polar:
            angle = with_unit(figure_node(rest[0], _NOWHERE, self.settings), read_unit("°", self.settings.units))
            return joined(Level.PRODUCT, "∠", [with_unit(number, unit), angle])
        size = figure_node(rest[0]._replace(value=rest[0].value.copy_abs()), _NOWHERE, self.settings)
        parts = joined(Level.SUM, "−" if rest[0].value < 0 else "+", [number, joined(Level.PRODUCT, "", [_J, size])])
        return with_unit(in_brackets(parts), unit) if unit else parts


def printed(known: Known, settings: Settings, correlations: Correlations) -> Printed:
    number = known.number
    is_polar = known.is_polar and bool(number.number.imag) and not number.parts
    if is_polar:
        parts = [modulus(number), phase(number)._replace(number=MP.degrees(MP.arg(number.number)))]
    elif number.number.imag or any(part.imag for part in number.parts.values()):
        parts = [real_part(number), imaginary_part(number)]
    else:
        parts = [number]
    sure = max(_SURE, (settings.figures or 0) + 5) if settings.places is None else MP.dps - 20
    whole = [as_decimal(part.number.real, sure) for part in parts]
    factor = float(settings.coverage or 1)
    spreads = [Decimal(f"{factor * correlations.combined(part.parts):.13g}") for part in parts]
    figures = [Figure(value, (spread,) if spread else ()) for value, spread in zip(whole, spreads, strict=True)]
    unit, shift = known.unit, 0
    if settings.exponent == "prefix" and unit and any(whole):
        sizes = figures[:1] if is_polar else figures
        order = max(_rounded(figure, settings).value.adjusted() for figure in sizes if figure.value or not sizes[1:])
        unit, shift = with_prefix(unit, order, settings) or (unit, 0)
        for at in range(len(sizes)):
            figures[at], whole[at] = scaled(figures[at], shift)._replace(exponent=0), shifted(whole[at], shift)
    settled = [_rounded(figure, settings) for figure in figures]
    if is_polar:
        settled[1] = _rounded(figures[1], varied(settings, exponent="none"))
    # The compact form is for a standard uncertainty (JCGM 100 § 7.2.2).
    form = "compact" if settings.uncertainty == "compact" and factor == 1 else "separate"
    return Printed(settled, whole, unit, shift, is_polar, varied(settings, uncertainty=form))


def _rounded(figure: Figure, settings: Settings) -> Figure:
    size = max(each.copy_abs() for each in (figure.value, *figure.uncertainties))
    exponent = settings.exponent
    if exponent in ("input", "prefix"):
        is_plain = not size or size.adjusted() in _PLAIN_ORDERS or (settings.places is not None and size < 10**15)
        exponent = "none" if is_plain else "scientific"
    if figure.uncertainties and figure.value and settings.rounds_values and not settings.uncertainty_figures:
        alone = settle([figure._replace(uncertainties=())], varied(settings, exponent=exponent))[0]
        if figure.uncertainties[0] * _NEGLIGIBLE < shifted(Decimal(1), place(alone.value)):
            return alone
    if figure.uncertainties and (settings.uncertainty_figures or not settings.rounds_values):
        wanted = varied(settings, uncertainty_figures=settings.uncertainty_figures or UNCERTAINTY_FIGURES)
    elif settings.rounds_values or len(figure.value.as_tuple().digits) <= FIGURES:
        wanted = settings
    else:
        wanted = varied(settings, figures=FIGURES)
    return settle([figure], varied(wanted, exponent=exponent))[0]


def with_coverage(result: Node, shown: Printed) -> Node:
    """(5,00 ± 0,15) A (k = 2)."""
    return joined(Level.LIST, " ", [result, coverage_note(shown.settings)]) if is_expanded(shown) else result


def is_expanded(shown: Printed) -> bool:
    return bool(shown.settings.coverage) and shown.is_uncertain


def coverage_note(settings: Settings) -> Node:
    integer, _, fraction = settings.coverage.partition(".")
    factor = Number(0, 0, "", integer, fraction)
    return in_brackets(joined(Level.RELATION, "=", [Symbol(0, 0, "k", role="factor"), factor]))
