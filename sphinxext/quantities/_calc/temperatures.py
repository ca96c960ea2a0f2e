"""Celsius temperatures. They are worked in kelvins, and the slopes of a result show whether their zero mattered."""

from .._catalogue.files import read_toml
from .dimensions import TEMPERATURE, powers_of
from .failures import Failure
from .numbers import MP, Num
from .values import Value

#: Slopes by the zero of temperatures: in °C under a symbol such as t; in °C under T; and in kelvins.
CELSIUS, THERMODYNAMIC, KELVIN = "°C", "T/°C", "T/K"
#: A mark among the slopes, on a sum that may have been meant with the number of degrees Celsius: 1 + α T.
IN_DOUBT = "doubt"
ZEROS = (CELSIUS, THERMODYNAMIC, KELVIN)
ICE_POINT = MP.mpf("273.15")
#: Fewer kelvins than these are more likely a difference than a temperature.
COLD = 200
#: That of ΔH − T ΔS, in which T is never a number of degrees Celsius.
_MOLAR_ENERGY = powers_of({"kg": 1, "m": 2, "s": -2, "mol": -1})


def is_thermodynamic(letter: str) -> bool:
    return letter in read_toml("results")["letters"]["thermodynamic"]


def is_celsius(letter: str) -> bool:
    return letter in read_toml("results")["letters"]["celsius"]


def weight(value: Value, *zeros: str) -> complex:
    """How far it moves if the zero of its temperatures moves by one kelvin."""
    slopes = [value.slopes[zero] for zero in zeros or ZEROS if zero in value.slopes]
    return total if abs(total := sum(slopes)) > 1e-9 * sum(map(abs, slopes)) else 0


def _is_one(slope: complex) -> bool:
    return abs(slope - 1) < 1e-9


def is_point(value: Value) -> bool:
    """Whether it is a temperature on any scale, as t + Δt and the mean of two are."""
    return value.dimension == TEMPERATURE and (_is_one(weight(value)) or _is_one(weight(value, CELSIUS, THERMODYNAMIC)))


def depends_on_zero(value: Value) -> bool:
    return bool(weight(value) and weight(value, CELSIUS, THERMODYNAMIC)) and not is_point(value)


def refuse_doubtful_zero(value: Value, has_degrees: bool) -> None:
    """Only T and Θ name a thermodynamic temperature (PN-88 table I), and not beside a unit such as mV/°C."""
    if depends_on_zero(value) and (has_degrees or weight(value, CELSIUS) or IN_DOUBT in value.slopes):
        raise Failure(
            "depends on the zero of the Celsius scale; write a difference as Delta t or in K, "
            '(t - "0 °C") for the number of degrees, or (t + "273.15 K") for a thermodynamic temperature'
        )


def is_ice_point(value: Value) -> bool:
    is_plain = value.dimension == TEMPERATURE and not weight(value, CELSIUS, THERMODYNAMIC) and not value.number.imag
    return is_plain and 273 <= value.number.real <= 273.2


def sum_of_temperatures(whole: Value, terms: list[Value], points: list[Num]) -> Value:
    """``points`` are the Celsius temperatures of the formula, in kelvins."""
    on_scale = weight(whole, CELSIUS, THERMODYNAMIC)
    if not on_scale:
        return whole
    if whole.dimension != TEMPERATURE:
        is_linear = any(_is_proportional(term, point) for term in terms for point in points)
        is_in_doubt = is_linear and not all(map(weight, terms)) and whole.dimension != _MOLAR_ENERGY
    elif len(terms) == 2 and _is_one(on_scale) and any(map(is_ice_point, terms)):  # t + 273,15 K
        slopes = {name: slope for name, slope in whole.slopes.items() if name not in ZEROS}
        return whole._replace(number=whole.number - ICE_POINT, slopes={**slopes, KELVIN: 1})
    elif _is_one(weight(whole)) and whole.number.real < COLD and any(_is_subtracted_point(term) for term in terms):
        return whole._replace(slopes={**whole.slopes, KELVIN: whole.slopes.get(KELVIN, 0) - 1})
    else:
        is_in_doubt = abs(on_scale) > 1.5 or any(map(_is_other_zero, terms))
    return whole._replace(slopes={**whole.slopes, IN_DOUBT: 1}) if is_in_doubt else whole


def _is_subtracted_point(term: Value) -> bool:
    """The 300 K of 40 °C − 300 K."""
    return not weight(term) and term.number.real <= -COLD


def _is_other_zero(term: Value) -> bool:
    """The 234,5 K that is added to a winding's number of degrees."""
    return not weight(term) and COLD <= term.number.real < ICE_POINT


def _is_proportional(term: Value, point: Num) -> bool:
    return bool(term.number) and _is_one(complex(weight(term) * point / term.number))
