"""Rounding, exponents, uncertainties, conversion, words and character sets."""

import re
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxext.quantities import typeset

from ..conftest import plain


def shown(text, language="pl", **options):
    result = typeset(text, language, **options)
    return plain(result.text), [finding.rule for finding in result.findings]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1234,5..2345,6 V <figures=3>", "1 230–2 350 V"),
        ("1,25; 2,55; 4 mm2 <places=1>", "1,3 mm²; 2,6 mm²; 4,0 mm²"),
        ("35,55 cm x 47,44 cm <figures=2>", "36 cm × 47 cm"),
        ("(3,456 + j4,567) ohm <figures=2>", "(3,5 + j4,6) Ω"),
        ("24,44 V +- 10 % <figures=2>", "24 V ± 10 %"),
        ("-0,004 V <places=2>", "0,00 V"),
        ("(13,046 +- 0,234) mm <figures=3>", "(13,0 ± 0,2) mm"),
        ("(13,046 +- 0,234) mm <uncertainty=compact>", "13,046(234) mm"),
        ("100,047(35) g <places=2>", "100,05(4) g"),
        ("100,047(35) g <exponent=scientific>", "1,000 47(35) × 10² g"),
        ("999,96 V <figures=4, exponent=engineering>", "1,000 × 10³ V"),
        ("999,96 V <figures=3, exponent=prefix>", "1,00 kV"),
        ("(1300 +- 20) V <exponent=prefix>", "(1,300 ± 0,020) kV"),
        ("0,0025 kg <exponent=prefix>", "2,5 g"),
        ("0,000004 m2 <exponent=prefix>", "4 mm²"),
        ("0 V <exponent=scientific>", "0 V"),
        ("5 W m-1 K-1 <per=solidus>", "5 W/(m·K)"),
        ("5 s-1 <per=solidus>", "5/s"),
        ("20 °C <to=K>", "293 K"),
        ("100 °C <to=K>", "373 K"),
        ("Δt = 20 °C <to=K>", "Δt = 20 K"),
        ("(20,0 +- 0,5) °C <to=K>", "(293,2 ± 0,5) K"),
        ("5 W/(m °C) <to=W/(m K)>", "5 W/(m·K)"),
        ("+-2 °C <to=K>", "±2 K"),
        ("dT = 5 K <to=°C>", "dT = 5 °C"),
        ("1 KiB <to=B>", "1 024 B"),
        ("1 atm <to=Pa>", "101 325 Pa"),
        ("1/3 m <places=2>", "1/3 m"),
        ("0,5 in <exponent=prefix>", "0,5 in"),
        ("90° <to=rad>", "1,57 rad"),
        ("1 h 30 min <to=s>", "5 400 s"),
        ("100 km/h <to=m/s>", "27,8 m/s"),
        ("5..10 in <to=mm>", "127–254 mm"),
        ("3000 obr/min <to=rad/s>", "314,2 rad/s"),
        ("3000 obr/min <to=Hz>", "50,00 Hz"),
    ],
)
def test_values(text, expected):
    assert shown(text) == (expected, [])


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("5 m", "s"),
        ("50 Hz", "rad/s"),
        ("3 dB", "V"),
        ("1/2 in", "mm"),
        ("230/400 V", "kV"),
        ("20 °C + 5 K", "°C"),
        ("T₂ − T₁ = 5 K", "°C"),
        ("(10 ± 3) dBm", "mW"),
        ("1 500 min⁻¹", "rad/s"),
        ("5 %", "deg"),
    ],
)
def test_another_quantity_or_a_guess_is_not_converted(text, unit):
    assert shown(text, to=unit) == (text, ["dimension"])


def test_too_many_digits_are_refused():
    assert shown("1,5 V", figures=101) == ("1,5 V", ["limit"])


@given(st.decimals(min_value=-(10**9), max_value=10**9, places=7), st.integers(0, 9))
def test_places_round_as_exact_decimals_do(value, places):
    expected = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    text = shown(f"{value:f}", "en", role="num", places=places)[0].replace(" ", "").replace("−", "-")
    assert text == f"{expected if expected else abs(expected):f}"


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("pl", "1 V", "1 wolt"),
        ("pl", "22 V", "22 wolty"),
        ("pl", "12 kV", "12 kilowoltów"),
        ("pl", "2,5 mA", "2,5 miliampera"),
        ("pl", "5 m/s2", "5 metrów na sekundę kwadrat"),
        ("pl", "5 N m", "5 niutonometrów"),
        ("pl", "2 kWh", "2 kilowatogodziny"),
        ("pl", "5 m3", "5 metrów sześciennych"),
        ("pl", "-5..1 °C", "−5 do 1 stopnia Celsjusza"),
        ("pl", "U/V = 5", "U/V = 5"),
        ("cs", "5 t km", "5 tunokilometrů"),
        ("cs", "5 m/s", "5 metrů za sekundu"),
        ("cs", "2 kg/m3", "2 kilogramy na krychlový metr"),
        ("sk", "5 Ω", "5 ohmov"),
        ("en", "1 ft", "1 foot"),
        ("en", "1.0 m/s2", "1.0 metres per second squared"),
    ],
)
def test_words(language, text, expected):
    assert shown(text, language, words=True) == (expected, [])


def test_a_unit_without_a_name_keeps_its_symbol():
    assert shown("5 V", "de", words=True) == ("5 V", ["option"])


@pytest.mark.parametrize("option", ["places=1", "figures=3"])
def test_limit_deviations_are_never_moved(option):
    html = typeset(f"(13,0 +0,02 -0,01) mm <{option}>", "pl").html
    assert re.findall("[+−]?[0-9]+,[0-9]+", html) == ["13,00", "+0,02", "−0,01"]


def test_the_factors_of_a_product_are_not_each_scaled():
    assert shown("(2 * 3) m", to="cm") == ("(2 × 3) m", ["dimension"])
