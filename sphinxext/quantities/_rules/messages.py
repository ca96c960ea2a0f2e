"""Numbers and dimensions, as a message shows them."""

from decimal import ROUND_HALF_UP, Context
from fractions import Fraction
from functools import cache

from .._catalogue.units import standard_units
from .._notation.cursor import raised
from .._notation.units.sizes import BASE_UNITS, ONE, Dimension, entry_size
from .._settings import Settings


def show_number(value: Fraction, digits: int, settings: Settings) -> str:
    """In the notation of the roles."""
    precision = Context(prec=digits, rounding=ROUND_HALF_UP)
    rounded = precision.divide(value.numerator, value.denominator).normalize(precision)
    text = f"{rounded:f}" if -4 <= rounded.adjusted() < 7 else f"{rounded:e}".replace("+", "")
    return text.replace(".", settings.mark)


@cache
def _named_units() -> dict[Dimension, str]:
    """The coherent SI units that have a name and a dimension to themselves."""
    units = standard_units()
    named = [entry for entry in reversed(units.entries) if entry.source == "GUM" and entry.prefixes]
    sizes = {
        entry.symbol: entry_size(entry, units) for entry in named if entry.symbol not in ("Gy", "Sv", "Bq", "Hz", "lm")
    }
    return {size.dimension: symbol for symbol, size in sizes.items() if size.factor == 1 and size.dimension != ONE}


def show_dimension(dimension: Dimension, bare: bool = False) -> str:
    """Such as "in V", or with ``bare`` the unit alone."""
    powers = (
        unit + ("" if power == 1 else raised(str(power)) if power.denominator == 1 else f"^({power})")
        for unit, power in zip(BASE_UNITS.values(), dimension, strict=True)
        if power
    )
    unit = _named_units().get(dimension) or "·".join(powers)
    return unit if bare else f"in {unit}" if unit else "a pure number"
