"""What a message tells the author to write parses, keeps every factor and exponent, and is the same quantity."""

import re

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._notation.roles import parse
from sphinxext.quantities._notation.units.sizes import definition_size
from sphinxext.quantities._rules.advice import mended
from sphinxext.quantities._rules.registry import Context
from sphinxext.quantities._settings import resolve

from ..casefiles import role_cases

PINT = pint.UnitRegistry()
#: A unit as Pint names it, and the ways in which it is typed.
SPELLINGS = {
    "meter": "m metre mtr",
    "kilometer": "km Km kms kmetr kilometres",
    "centimeter": "cm cms",
    "millimeter": "mm MM",
    "second": "s sec secs sek second",
    "hour": "h hr hod godz hours",
    "minute": "min mins",
    "kilogram": "kg Kg KG kgs",
    "gram": "g gm gr",
    "milligram": "mg μkg",
    "kelvin": "K °K",
    "kilowatt": "kW KW kw kWe kWp",
    "volt": "V VDC volts",
    "kilonewton": "kN KN",
    "kilohertz": "kHz KHz khz kHzz",
    "megapascal": "MPa Mpa",
    "liter": "l L ltr",
    "mole": "mol Mol",
    "kilometer/hour": "kph kmph",
    "centimeter**3": "cc ccm",
    "meter**2": "sqm",
    "foot**2": "sqft",
    "megabyte/second": "MBps",
    "kiloohm": "kohm Kohm kohms",
}
FACTORS = st.sampled_from([(name, typed) for name, spellings in SPELLINGS.items() for typed in spellings.split()])


def advice(finding):
    """The quoted texts that a message offers."""
    return re.findall(r'"([^"]+)"', finding.message.partition("write ")[2])


def followed(text, finding, way):
    return way if finding.rule == "syntax" else text[: finding.start] + way + text[finding.end :]


def is_read(text, language, role="qty"):
    return not {"syntax", "limit"} & {finding.rule for finding in typeset(text, language, role).findings}


@st.composite
def miswritten_values(draw):
    """A value with a number of 5, and what it is to Pint."""
    factors = draw(st.lists(FACTORS, min_size=1, max_size=3, unique_by=lambda factor: factor[0]))
    text, meant, divides = "5 ", PINT.Quantity(5), False
    for at, (name, typed) in enumerate(factors):
        joint = draw(st.sampled_from(["/", " per "] if divides else [" ", "·", ".", "/", " per "])) if at else ""
        divides |= joint in ("/", " per ")
        power = draw(st.sampled_from([1, 1, 1, 2, 3] if divides or not at else [1, 1, 2, -1, -2]))
        if typed in ("kms", "cms", "gm", "kgs", "mins", "secs", "kohms"):
            power = abs(power)  # with a negative exponent, those are products
        caret = "^" if not at and name in ("gram", "hour") else draw(st.sampled_from(["", "^"]))  # 5 g3 is a fit
        text += joint + typed + (caret + str(power) if power != 1 else "")
        meant *= PINT.Quantity(1, name) ** (-power if divides else power)
    return text + draw(st.sampled_from(["", "", "", " (max)", " rms"])), meant


@settings(max_examples=1000)
@given(miswritten_values(), st.sampled_from(["en", "pl"]))
def test_advice_on_a_unit_leads_to_the_quantity_that_was_meant(value, language):
    text, meant = value
    for _ in range(4):  # an author mends one fault after another
        offers = [(finding, advice(finding)) for finding in typeset(text, language).findings]
        offers = [(finding, ways) for finding, ways in offers if ways and finding.rule != "syntax"]
        assert all(is_read(followed(text, finding, way), language) for finding, ways in offers for way in ways)
        if not offers:
            break
        finding, ways = offers[0]  # of the two readings of "kg min" or "m s", the product was meant
        text = followed(text, finding, max(ways, key=lambda way: way.count("·")))
    if not typeset(text, language).findings and not re.search("per|metre|second|hours|volts", text):
        size = definition_size(text, standard_units())
        base = meant.to_base_units()
        assert float(size.factor) == pytest.approx(base.magnitude, rel=1e-9, abs=0), value
        assert list(size.dimension[:3]) == [base.dimensionality[f"[{each}]"] for each in ("mass", "length", "time")]


@pytest.mark.parametrize(
    ("text", "ways"),
    [
        ("5 kms-1", ["km·s-1"]),
        ("5 mms-1", ["mm·s-1"]),
        ("5 gcm-3", ["g·cm-3"]),
        ("5 gm-2", ["g·m-2"]),
        ("5 W/cmK", ["W/(cm·K)"]),
        ("5 ms-1", ["m·s-1", "1/ms"]),
        ("5 MBps", ["MB/s"]),
        ("5 KB", ["kB", "KiB"]),
        ("5 l/kph", ["l/(km/h)"]),
        ("5 g CO2/km", ["g/km"]),
        ("5 bar g", ["bar", "bar·g"]),
        ("5 m A", ["mA", "m·A"]),
        ("5 kmin", ["5e3 min"]),
        ("4.7 uF +80/-20%", ["-20 %"]),
        ("5 N/m/s", ["N/(m·s)", "N/(m/s)"]),
        ("4 x 10 m", ["4 m x 10 m", "4 * 10 m"]),
        ("12 V-0.7 V", ["12 V..0.7 V", "12 V − 0.7 V"]),
        ("4 pi e-7 H/m", ["4 pi * 10^-7 H/m"]),
        ("6.02x1023", ["6.02x10^23", "6.02x(1023)"]),
        *((text, []) for text in ("5 kph2", "5 kmin2", "5 ct", "5 dpm", "5 mkg", "5 tr/min", "5 FS", "5 Hg", "10 k")),
        *((text, []) for text in ("5..10 dyn", "5 m per s per s", "5 qwz", "5 SPL")),
    ],
)
def test_advice_is_right_or_none_is_offered(text, ways):
    (finding,) = typeset(text).findings
    assert advice(finding) == ways


#: Their advice is a pattern or a sign, and no text to put in place of the fault.
BY_EXAMPLE = {"syntax", "long-symbol", "missing-units", "unknown-element", "proton-number", "percent-word", "charset"}


def test_all_advice_in_the_cases_can_be_followed():
    offers = [
        (case, followed(case.text, finding, way))
        for case in role_cases()
        for finding in typeset(case.text, case.language, case.role).findings
        for way in advice(finding)
        if finding.rule not in {*BY_EXAMPLE, "unequal", "option"} and '"' not in case.text
    ]
    assert len(offers) > 100
    for case, text in offers:
        left = {finding.rule for finding in typeset(text, case.language, case.role).findings}
        assert (left - case.rules).isdisjoint({"syntax", "limit", "long-symbol", "unknown-unit"}), text


def test_advice_that_would_move_an_exponent_is_withheld():
    english = resolve((), standard_units())
    unit = parse("kph2", "unit", english).unit
    context = Context(unit.text, english)
    assert mended(unit, context, {unit.factors[0]: "km/h"}) == []
    assert mended(unit, context, {unit.factors[0]: "kn"}) == ['"kn2"']


def test_a_right_result_is_not_replaced_for_a_coefficient_that_holds_the_units():
    (finding,) = typeset("M = 9550 * 1.5 kW / 1420 rpm = 10.1 N m").findings
    assert (finding.rule, advice(finding), "only their numbers agree" in finding.message) == ("unequal", [], True)
