"""A number with its unit, under the name that says how the unit is read."""

from .._catalogue.kinds import FREQUENCY, kind_of_symbol
from .._catalogue.units import UnitTable
from .._notation.units.tree import Unit
from .dimensions import PER_SECOND, TEMPERATURE
from .levels import REFERENCE
from .names import Subject
from .numbers import ZERO
from .scales import CYCLE, scale_of, with_scale
from .temperatures import CELSIUS, KELVIN, THERMODYNAMIC, is_thermodynamic
from .values import Value


def amount(number: Value, unit: Unit | None, subject: Subject, units: UnitTable, is_point: bool = False) -> Value:
    """``is_point`` says that a value in kelvins is a temperature, whatever its symbol."""
    scale = scale_of(unit, units, subject.is_angular)
    zero, slopes = ZERO, dict[str, complex]()
    if scale.one.reference and not subject.is_difference:
        slopes[REFERENCE] = 1
    elif scale.zero and not subject.is_difference:
        zero, slopes[THERMODYNAMIC if is_thermodynamic(subject.letter) else CELSIUS] = scale.zero, 1
    elif scale.one.dimension == TEMPERATURE and not subject.is_difference:
        slopes = {KELVIN: 1} if is_point or is_thermodynamic(subject.letter) else {}
    value = with_scale(number, scale, zero, slopes)
    if value.dimension == PER_SECOND and not value.traces and kind_of_symbol(subject.letter) == FREQUENCY:
        return value._replace(traces=((CYCLE, 1),))
    return value
