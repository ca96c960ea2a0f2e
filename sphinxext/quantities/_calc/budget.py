"""The uncertainty budget of a result (JCGM 100 § 7.2.7)."""

from decimal import Decimal
from typing import NamedTuple

from .._notation.tree import Node
from .._notation.units.powers import Term, terms
from .._notation.units.tree import Unit
from .._settings import Settings, varied
from .._values.units import unit_of_terms
from .numbers import MP, Num
from .printing import UNCERTAINTY_FIGURES, printed
from .scales import scale_of
from .sheet import Known
from .substitution import as_printed
from .uncertainty import Correlations
from .usual_units import read_unit
from .values import Input, Value

#: The keys of their headings among the phrases.
COLUMNS = ("name", "value", "standard_uncertainty", "sensitivity", "contribution", "share")
_SENSITIVITY_FIGURES = 3


class BudgetRow(NamedTuple):
    """With no name, it is the share of the correlations."""

    name: Node | None
    cells: list[Node | None]


class _Writer:
    def __init__(self, settings: Settings) -> None:
        self.plain = varied(settings, figures=None, places=None, uncertainty_figures=None, coverage="")

    def number(self, number: Num, unit: Unit | None, **rounding: int) -> Node:
        known = Known(Value(number), Value(MP.mpf(number)), unit)
        return printed(known, varied(self.plain, **rounding), Correlations()).tree()

    def spread(self, size: float, unit: Unit | None) -> Node:
        return self.number(MP.mpf(f"{size:.13g}"), self.of_differences(unit), figures=UNCERTAINTY_FIGURES)

    def value(self, number: Num, size: float, unit: Unit | None) -> Node:
        """To the place of its uncertainty."""
        parts = {Input(None): complex(size)}
        known = Known(Value(number), Value(number, parts=parts), unit)
        return printed(known, self.plain, Correlations()).with_digits(0).tree()

    def share(self, ratio: float) -> Node:
        return self.number(MP.mpf(str(Decimal(f"{100 * ratio:.9f}"))), read_unit("%", self.plain.units), places=1)

    def of_differences(self, unit: Unit | None) -> Unit | None:
        """That of a level in dBm is the decibel."""
        is_level = scale_of(unit, self.plain.units).one.reference
        return read_unit("dB", self.plain.units) if is_level else unit

    def per(self, above: Unit | None, below: Unit | None) -> Unit | None:
        powers: dict[tuple[str, str], Term] = {}
        for unit, sign in ((self.of_differences(above), 1), (self.of_differences(below), -1)):
            for term in (unit and terms(unit)) or ():
                key = term.meanings[0].symbol, term.multiple
                earlier = powers[key].exponent if key in powers else 0
                powers[key] = term._replace(exponent=earlier + sign * term.exponent)
        return unit_of_terms([term for term in powers.values() if term.exponent])


def budget(name: Node | None, known: Known, settings: Settings, correlations: Correlations) -> list[BudgetRow]:
    """A row for each input, in the order in which they were given, and last the result."""
    write, parts = _Writer(settings), known.number.parts
    combined = correlations.combined(parts)
    rows, shares = [], 0.0
    for source in sorted(parts, key=lambda each: each.order):
        part = parts[source].real
        share = (part / combined) ** 2
        shares += share
        cells: list[Node | None] = [None, None, None]
        if source.uncertainty:
            slope = MP.mpf(f"{part / source.uncertainty:.13g}")
            cells = [
                write.value(source.number, source.uncertainty, source.unit),
                write.spread(source.uncertainty, source.unit),
                write.number(slope, write.per(known.unit, source.unit), figures=_SENSITIVITY_FIGURES),
            ]
        label = source.name or (source.typed and as_printed(source.typed, settings))
        rows.append(BudgetRow(label, [*cells, write.spread(abs(part), known.unit), write.share(share)]))
    if abs(1 - shares) > 1e-9:
        rows.append(BudgetRow(None, [None, None, None, None, write.share(1 - shares)]))
    whole = [write.value(known.number.number.real, combined, known.unit), write.spread(combined, known.unit)]
    return [*rows, BudgetRow(name, [*whole, None, None, write.share(1)])]
