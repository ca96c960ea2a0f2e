"""The table of units, against Pint."""

import pint
import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.units import PREFIXES, standard_units
from sphinxext.quantities._notation.units.sizes import entry_size

PINT = pint.UnitRegistry()
PINT_DIMENSIONS = ["mass", "length", "time", "current", "temperature", "substance", "luminosity"]
#: Where Pint's name is not ours with underscores.
PINT_NAMES = {
    "degree Celsius": "delta_degC",
    "degree Fahrenheit": "delta_degF",
    "volt-ampere-hour": "volt_ampere*hour",
    "var": "volt_ampere",
    "var-hour": "volt_ampere*hour",
    "kilogram-force": "force_kilogram",
    "pound-force": "force_pound",
    "per mille": "permille",
    "dioptre": "1/meter",
    "ångström": "angstrom",
    "revolution per minute": "rpm",
    "part per million": "ppm",
    "part per billion": "ppm*millibit/bit",
    "bit per second": "bit/second",
    "sample": "count",
    "sample per second": "1/second",
    "frame per second": "1/second",
    "dot per inch": "1/inch",
    "millimetre of mercury": "mmHg",
    "inch of mercury": "inHg",
    "thousandth of an inch": "thou",
    "pound per square inch": "psi",
    "millimetre of water": "mmH2O",
    "British thermal unit": "Btu_it",
    "US gallon": "gallon",
    "atomic mass unit": "unified_atomic_mass_unit",
    "electronvolt": "electron_volt",
    "ounce-force": "force_ounce",
    "pound per square foot": "force_pound/foot**2",
    "kip per square foot": "kip/foot**2",
    "cubic foot per minute": "foot**3/minute",
    "US gallon per minute": "gallon/minute",
    "US gallon per hour": "gallon/hour",
    "mile per US gallon": "mile/gallon",
    "US quart": "quart",
    "US pint": "pint",
    "US fluid ounce": "fluid_ounce",
    "acre": "43560*foot**2",  # Pint's is the survey acre
    "million British thermal units": "1e6*Btu_it",
    "thousand circular mils": "1000*circular_mil",
    "centimetre of water": "cmH2O",
    "metre of water": "mH2O",
    "inch of water": "25.4*mmH2O",
    "centimetre of mercury": "cmHg",
    "gal": "galileo",
    "rad of dose": "rads",
    # Pint keeps the Gaussian units in dimensions of their own; these are PN-88's footnotes.
    "oersted": "kiloampere/meter/(4*pi)",
    "gilbert": "decaampere/(4*pi)",
    "gauss": "1e-4*tesla",
    "maxwell": "1e-8*weber",
}
ENTRIES = [e for e in standard_units().entries if e.definition != "?" and e.trait("level") is None]


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.name)
def test_factor_and_dimension(entry):
    name = PINT_NAMES.get(entry.name) or entry.name.replace(" ", "_").replace("-", "_")
    expected = PINT.Quantity(PINT.parse_expression(name)).to_base_units()
    size = entry_size(entry, standard_units())
    # GUM gives the atomic mass unit of CODATA 2018, and Pint's parsec is a tangent.
    assert float(size.factor) == pytest.approx(expected.magnitude, rel=2e-9, abs=0)
    assert list(size.dimension) == [expected.dimensionality[f"[{base}]"] for base in PINT_DIMENSIONS]


@pytest.mark.parametrize("prefix", sorted(set(PREFIXES.values())), ids=lambda prefix: prefix.name)
def test_prefix(prefix):
    assert float(prefix.factor) == pytest.approx(PINT(f"{prefix.name}bit").to("bit").magnitude, abs=0)


def test_every_si_prefix_goes_on_the_metre():
    symbols = {prefix.symbol for prefix in PREFIXES.values() if prefix.base == 10}
    assert len(symbols) == 24
    assert not [symbol for symbol in symbols if typeset(f"1 {symbol}m").findings]


@pytest.mark.parametrize("entry", standard_units().entries, ids=lambda entry: entry.symbol)
def test_every_spelling_is_typeset_as_its_symbol(entry):
    assert entry.source
    for spelling in (entry.symbol, *entry.keyboard):
        result = typeset(spelling, "cs", "unit", allow="withdrawn-unit")
        assert (result.text, result.findings) == (entry.symbol, ())


def test_own_units():
    units = {"dt": "100 kg", "szt": None, "Jy": {"definition": "1e-26 W/(m2 Hz)", "prefixes": "m u"}, "Nm": "N m"}
    for text in ("5 dt/ha", "5 mJy", "5 μJy", "5 Nm", "5 szt/h"):
        result = typeset(text, "pl", units=units)
        assert (result.text.replace("\u00a0", " "), result.findings) == (text, ())
    assert [f.rule for f in typeset("5 kJy", units=units).findings] == ["prefix-not-allowed"]


@pytest.mark.parametrize("bad", ["5 qwz", "-1 m", "0 m", "1,000 m", "x = 1", {"prefixes": "zz"}, {"size": 1}, "1 bad"])
def test_a_bad_unit_of_ones_own_is_left_out_alone(bad):
    result = typeset("5 good", units={"bad": bad, "good": "2 m"})
    assert [(f.rule, '"bad"' in f.message) for f in result.findings] == [("option", True)]
