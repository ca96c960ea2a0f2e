"""A converted or rounded statement says what the typed one did, or the author is told."""

from decimal import Decimal

import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.files import read_toml
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._notation.roles import parse
from sphinxext.quantities._notation.tree import Designation, Labelled, Prefixed, Vulgar
from sphinxext.quantities._render.layout import layout
from sphinxext.quantities._render.text import to_text
from sphinxext.quantities._settings import resolve
from sphinxext.quantities._tables.cell_values import CellUnit, compose_cell
from sphinxext.quantities._values import compounds, precision, processing, quantities, rounding, tolerances, traversal
from sphinxext.quantities._values.conversion import Conversion
from sphinxext.quantities._values.processing import process

from ..conftest import plain


def rows(table):
    return [tuple(map(str.strip, line.split(" | "))) for line in table.strip().splitlines()]


def settings_of(**options):
    return resolve(tuple(sorted(options.items())), standard_units())


CHANGED = """
    U(t) = 0.5 °C <to=°F> | U(t) = 0.9 °F
    sigma_T = 0.5 °C <to=K> | σ_T = 0.5 K
    s_t = 0.5 K <to=°C> | s_t = 0.5 °C
    δT = 0.5 K <to=°C> | δT = 0.5 °C
    ΔT = T_2 - T_1 = 5 K <to=°F> | ΔT = T₂ − T₁ = 9 °F
    T = 20 °C; ΔT = 5 °C <to=K> | T = 293 K; ΔT = 5 K
    T = ΔH/ΔS = 373 K <to=°C> | T = ΔH/ΔS = 100 °C
    ΔR(20 °C) < 5 ohm <to=K> | ΔR(293 K) < 5 Ω
    10^7 K <to=°C> | 1.000 × 10⁷ °C
    U = 20 dBuV <to=uV> | U = 10 μV
    (10 +- 3) dBm <to=dBW> | (−20 ± 3) dBW
    omega = 314 1/s <to=rad/s> | ω = 314 rad/s
    omega = 314 rad/s <to=rpm> | ω = 2998 rpm
    1 r <to=arcmin> | 21 600′
    1 Gy <to=J/kg> | 1 J/kg
    5 rad <to=Gy> | 0.05 Gy
    5 kBq <to=1/s> | 5000 1/s
    5 lm <to=cd sr> | 5 cd·sr
    5 B <to=bit> | 40 bit
    5 mg/kg <to=ppm> | 5 ppm
    1.000 gal <to=l> | 3.785 l
    1.000 cal <to=J> | 4.184 J
    72 pt <to=mm> | 25.4 mm
    2.00 pt <to=l> | 0.946 l
    P = 5 kW; Q = 3 kvar <to=W> | P = 5000 W; Q = 3 kvar
    sqrt(3) * 230 V <to=kV> | √3 × 0.230 kV
    (3 x 400) V <places=1> | (3 × 400.0) V
    (230.44 ∠ 30.123°) V <to=kV, figures=3> | (0.230 ∠ 30.1°) kV
    >= 99.96 % <places=1> | ≥ 99.96 %
    0 < x <= 0.004 <places=2> | 0.00 < x ≤ 0.004
    v >= 100 km/h <to=m/s> | v ≥ 27.777 m/s
    100 km/h >= v <to=m/s> | 27.8 m/s ≥ v
    t >= -40 °C <to=K> | t ≥ 233.15 K
    x = 123.456 m < 235.5 m <figures=3> | x = 123 m < 235.5 m
    <= 3 x 2.55 A <places=0> | ≤ 3 × 2.55 A
    < 9.96 V +- 0.12 V <places=1> | < 10.0 V ± 0.1 V
    20 mm +0.004 mm <places=2> | 20.000 mm +0.004 mm
    +-0.004 V <places=2> | ±0.004 V
    1.01..1.04 V <figures=2> | 1.01 V to 1.04 V
    1..1.001 in <to=cm> | 2.54 cm to 2.543 cm
    0.92..0.9203 km/h <to=m/s> | 0.255 56 m/s to 0.255 64 m/s
    20..20000 Hz <exponent=prefix, figures=2> | 20 Hz to 20 kHz
    500..1500 Hz <exponent=prefix> | 500 Hz to 1500 Hz
    (1; 2000) m <exponent=prefix> | (1 m; 2.000 km)
    [1.55; 2.55] V <to=mV> | [1550; 2550] mV
    1; 2 V; 3; 4 A <to=mV> | 1000; 2000 mV; 3; 4 A
    5000 G <exponent=prefix> | 5000 G
    5e6 px <exponent=prefix> | 5 Mpx
    (20 +0.009 +0.002) mm <places=2> | (20.000 +0.009/+0.002) mm
    (20 +0.009 +0.002) mm <to=in> | (0.787 402 +0.000 354/+0.000 079) in
    20 mm +0.1 -0.2 <to=cm> | 2.00 cm +0.01/−0.02
    (125.3456 +0.2134 -0.1876) GeV <uncertainty_figures=2> | (125.35 +0.21/−0.19) GeV
    (13.046 +- 0.002) m <places=1> | (13.046 ± 0.002) m
    (8.4386 +- 0.0996) m <uncertainty_figures=2> | (8.44 ± 0.10) m
    1.2345 m; 2.3456(234) m <uncertainty_figures=1, figures=2> | 1.2 m; 2.35(2) m
    84.38662 m +- 0.2781 % <uncertainty_figures=2> | 84.39 m ± 0.28 %
    5.1234 m +- 2 mm <figures=2> | 5.123 m ± 2 mm
    5 m +- 2 mm <to=ft> | 16.404 ft ± 0.0066 ft
    46° 59' 59.99" <places=1> | 47° 0′ 0.0″
    46° 30' 59.99" <figures=4> | 46° 31′
    -0° 59' 59.99" <places=0> | −1° 0′ 0″
    5 ft 11.99 in <places=0> | 6 ft 0 in
    5′ 11″ <to=m> | 1.80 m
    1.26 m + 1.26 m = 2.52 m <places=1> | 1.26 m + 1.26 m = 2.5 m
    10 V / 3 ohm = 3.3 A <figures=4> | 10 V / 3 Ω = 3.3 A
    10 V / 4 ohm = 2.5 A <figures=4> | 10 V / 4 Ω = 2.500 A
    100 km/h = 27.8 m/s <figures=5> | 100 km/h = 27.8 m/s
    phi = arctan(4/3) = 53.1° <to=rad> | φ = arctan(4/3) = 0.927 rad
    10 V / 2000 ohm <exponent=engineering> | 10 V / (2.000 × 10³ Ω)
    6.5 l/100 km <per=power> | 6.5 l·(100 km)⁻¹
    6.5 l (100 km)^-1 <per=solidus> | 6.5 l/100 km
    v/(m/s) = 5 <per=power> | v/(m·s⁻¹) = 5
    3.14159… <places=8> | 3.141 59…
"""
REFUSED = """
    5 kVA | hp | apparent power
    5 kvar h | kWh | reactive power
    5 kcal/h | VA | active power
    20 dBm | var | active power
    5 mSv/h | mGy/h | dose equivalent
    5 rem | rad | dose equivalent
    1 Ci | Hz | activity
    9600 Bd | kbit/s | symbol rate
    100 lm/W | cd/W | solid angle
    5 lx | cd/m2 | solid angle
    1 bit | % | information
    5 mg/kg | ml/l | ratios of different
    ω = 314 1/s | rpm | angular frequency
    f = 50 1/s | rad/s | 2π
    30 mpg | l/100 km | reciprocal
    5 zł | EUR | money
    (3 × 2.5) mm² | cm2 | each side
    100 mW ± 5 % | dBm | relative tolerance
    20 dBm + 3 dB | mW | calculation
    u(P) = 0.5 dBm | dBW | difference of levels
    0 mW | dBm | positive
    l/nm = 589.6 | um | after the number
    5 V; 230/400 V | kV | one number
"""


@pytest.mark.parametrize(("text", "expected"), rows(CHANGED))
def test_changed(text, expected):
    result = typeset(text)
    assert (plain(result.text), result.findings) == (expected, ())


@pytest.mark.parametrize(("text", "unit", "reason"), rows(REFUSED))
def test_a_refused_conversion_says_why(text, unit, reason):
    result = typeset(text, to=unit)
    assert result.text == typeset(text).text
    assert [(finding.rule, reason in finding.message) for finding in result.findings] == [("dimension", True)]


@pytest.mark.parametrize(
    "text",
    [
        "(1.234 + 2.345) m <figures=2>",
        "(7.3 +- 0.4 +- 0.2) GeV <uncertainty=compact>",
        "x = 234.96 m < 235 m <figures=3>",
    ],
)
def test_an_option_that_cannot_be_applied_says_so(text):
    result = typeset(text)
    assert (result.text, [each.rule for each in result.findings]) == (
        typeset(text.rpartition(" <")[0]).text,
        ["option"],
    )


def test_digits_that_pi_does_not_give_are_refused():
    assert [each.rule for each in typeset("90°", to="rad", figures=20).findings] == ["dimension"]


def test_more_digits_than_python_reads_as_an_integer():
    assert typeset("1(1)e9999 m", exponent="none").findings == ()


def test_narrower_rounding_overrides_uncertainty_figures():
    assert plain(typeset("(8.386 +- 0.234) m <places=1>", uncertainty_figures=2).text) == "(8.4 ± 0.2) m"


@pytest.mark.parametrize(
    ("cell", "unit", "options", "expected"),
    [
        ("< 0.001", "V", {"places": 2}, "< 0.001"),
        (">= 100", "km/h", {"to": "m/s"}, "≥ 27.777"),
        ("3 x 400", "V", {"to": "kV"}, "3 × 0.400"),
        ("2 x 3", "m", {"to": "cm"}, "200 × 300"),
        ("20 +- 5 %", "°C", {"to": "K"}, "293 ± 1"),
        ("20 +- 5 %", "V", {"to": "mV"}, "20 000 ± 5 %"),
        ("0.5", "Δ°C", {"to": "K"}, "0.5"),
    ],
)
def test_cells(cell, unit, options, expected):
    result = compose_cell(
        cell, CellUnit(unit.lstrip("Δ"), is_difference="Δ" in unit), settings_of(**options), checked=False
    )
    assert (plain(result.text), result.findings) == (expected, ())


def test_fractions_labels_money_and_designations():
    def outcome(tree, **options):
        settings = settings_of(**options)
        result, findings = process(tree, "", settings)
        return plain(to_text(layout(result, settings))), [finding.rule for finding in findings]

    inches, number, mass = (parse(text, "qty", settings_of()) for text in ("1 in", "20.456", "(7.31 +- 0.41) kg"))
    inches = inches._replace(magnitude=Vulgar(0, 1, "", "1", "1", "2"))
    assert outcome(inches, to="mm") == ("38.1 mm", [])
    assert outcome(inches, places=2) == ("1 1/2 in", [])
    centre, spread = (sum_ := mass.magnitude.content).operands
    sum_ = sum_._replace(operands=(centre, Labelled(spread.start, spread.end, spread, "stat")))
    mass = mass._replace(magnitude=mass.magnitude._replace(content=sum_))
    assert outcome(mass, to="g", uncertainty_figures=1) == ("(7300 ± 400 (stat)) g", [])
    money, fit = Prefixed(0, 1, "$", number), Designation(0, 1, (number, " ", "H7"))
    assert [outcome(tree, places=1) for tree in (money, fit)] == [("$20.5", []), ("20.456 H7", [])]
    assert [outcome(tree, to="in")[1] for tree in (money, fit)] == [["dimension"]] * 2


def test_the_kinds_name_known_units():
    data = read_toml("kinds")
    named = {name for names in (*data["kinds"].values(), data["solid_angle"]) for name in names}
    assert named <= {entry.name for entry in standard_units().entries}
    assert {kind for row in data["rivals"]["rows"] for kind in row} == set(data["kinds"])


def truncated(value, last, _=None):
    return value.quantize(Decimal(1).scaleb(last), "ROUND_DOWN")


@pytest.mark.parametrize(
    ("owner", "name", "broken", "text"),
    [
        (Conversion, "of", lambda _, value, is_difference=False: value * 25, "2.00 in <to=mm>"),
        (Conversion, "of", lambda _, value, is_difference=False: value + Decimal("273.15"), "20.0(5) °C <to=K>"),
        (quantities, "DIFFERENCES", (), "u(T) = 0.5 °C <to=K>"),
        (quantities, "_product", lambda value, _, around: quantities._plain(value, around), "(3 x 400) V <to=kV>"),
        (quantities, "with_per", lambda unit, *_: unit._replace(factors=unit.factors[:1]), "5 m/s <per=power>"),
        (quantities, "scaled", lambda figure, _: figure, "5000 V <exponent=prefix>"),
        (precision, "_spread_place", lambda *_: 2, "5 V ± 0.25 V <to=mV>"),
        (rounding, "rounded", truncated, "~2.678 V <places=2>"),
        (rounding, "_last_place", lambda *_: 3, "~1234 V <figures=3>"),
        (rounding, "_last_place", lambda *_: -2, "p < 0.001 <places=2>"),
        (rounding, "_last_place", lambda *_: -1, "(5.000 +- 0.002) V <places=1>"),
        (rounding, "OUTWARDS", {}, "v >= 100 km/h <to=m/s>"),
        (rounding, "_ending_at", lambda f, _: f._replace(value=round(f.value, 2)), "(20 +0.019 +0.012) mm <places=2>"),
        (tolerances, "_share", lambda *_: Decimal(5), "20 °C +- 5 % <to=K>"),
        (traversal, "loses_order", lambda *_: False, "1.01..1.04 V <figures=2>"),
        (traversal, "is_numeric", lambda _: False, "1; 2 V; 3; 4 A <to=mV>"),
        (compounds, "_carried", lambda magnitudes, *_: [magnitudes[0]] * len(magnitudes), "1 h 59.9 min <places=0>"),
        (processing, "links", lambda _: (), "10 V / 3 ohm = 3.3333 A <figures=6>"),
    ],
)
def test_a_broken_processor_is_caught(monkeypatch, owner, name, broken, text):
    assert typeset(text).findings == ()
    monkeypatch.setattr(owner, name, broken)
    result = typeset(text)
    assert result.text == typeset(text.rpartition(" <")[0]).text
    assert ["left as typed" in finding.message for finding in result.findings] == [True]
