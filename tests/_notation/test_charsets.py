"""The limited character sets of Zarządzenie nr 13/1983."""

import re

import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.reference import table
from sphinxext.quantities._catalogue.units import standard_units

from ..conftest import plain

UNITS = [row["unit"] for row in table("zarzadzenie-units").rows]
PREFIXES = [row["symbol"] for row in table("zarzadzenie-prefixes").rows]


def rules(result):
    return [finding.rule for finding in result.findings if finding.rule not in ("withdrawn-unit", "angle-space")]


def prefixed(unit):
    """The unit, and each prefixed form of it that exists."""
    first, solidus, rest = unit.partition("/")
    entry = standard_units().meanings(first)[0].unit
    for prefix in ["", *PREFIXES]:
        meanings = standard_units().meanings(prefix + first)
        if meanings and meanings[0].unit == entry:
            yield prefix + first + solidus + rest


def test_the_order_is_whole():
    assert (len(UNITS), len(PREFIXES)) == (58 + 1, 16)  # the gram is a footnote


@pytest.mark.parametrize("charset", ["mixed", "upper", "lower"])
def test_every_prefix_and_unit_reads_back_or_is_warned_of(charset):
    symbols = [symbol for unit in UNITS for symbol in prefixed(unit)]
    warned = []
    for symbol in symbols:
        written = typeset(f"5 {symbol}", "pl", charset=charset)
        if rules(typeset(f"5 {symbol}", "pl")):  # m°C
            continue
        assert plain(written.text).isascii()
        assert written.text == {"upper": written.text.upper(), "lower": written.text.lower()}.get(charset, written.text)
        if rules(written):
            assert rules(written) == ["charset"]
            warned.append(symbol)
        else:
            read = typeset(plain(written.text), "pl", input_charset=charset)
            assert (read.text, rules(read)) == (typeset(f"5 {symbol}", "pl").text, [])
    assert len(symbols) > 500
    assert len(warned) < len(symbols) / 20


@pytest.mark.parametrize(
    ("text", "expected", "found"),
    [
        ("5 kΩ <charset=upper>", "5 KOHM", []),
        ("5 μS/m2 <charset=lower>", "5 usie/m2", []),
        ("5 m s-1 <charset=mixed>", "5 m.s-1", []),
        ("5 °C <charset=mixed>", "5 Cel", []),
        ("5 MAV <input_charset=upper>", "5 MV", []),
        ("5 in <charset=upper>", "5 in", ["charset"]),
        ("5 pA <charset=upper>", "5 PA", ["charset"]),
        ("5 kOHM <input_charset=upper>", "5 kOHM", ["charset"]),
        ("5 N s/m <charset=upper>", "5 N.S/M", []),
        ("5 kg m2 s-2 <charset=mixed>", "5 kg.m2.s-2", ["charset"]),
    ],
)
def test_writing_and_reading(text, expected, found):
    result = typeset(text, "pl")
    assert (plain(result.text), rules(result)) == (expected, found)


def outputs(result):
    return [result.text, result.latex, *(re.sub("<[^>]*>", "", markup) for markup in (result.html, result.mathml))]


@pytest.mark.parametrize(
    ("text", "upper"),
    [
        ("-5 V", "-5 V"),
        ("1234567,12345 m", "1234567,12345 M"),
        ("-1,5e-3 m2", "-1,5E-3 M2"),
        ("6,02*10^23 mol-1", "6,02E23 MOL-1"),
        ("100,047(35)e3 g", "100,047(35)E3 G"),
        ("(20,0 +- 0,5) degC", "(20,0 +/- 0,5) CEL"),
        ("(5,0 +- 0,2)e-3 V", "(5,0 +/- 0,2)E-3 V"),
        ("24 V +- 10 %", "24 V +/- 10 PCT"),
        ("(13,0 +0,2 -0,1) mm", "(13,0 +0,2/-0,1) MM"),
        ("(25 0 -0,1) mm", "(25 +0/-0,1) MM"),
        ("35 cm x 47 cm", "35 CM * 47 CM"),
        ("5..10 A", "5..10 A"),
        ("-5..-1 A", "-5 A .. -1 A"),
        ("5° 3' 20\"", "5 DEG 3 MNT 20 SEC"),
        ("0 °C <= T < 40 °C", "0 CEL <= T < 40 CEL"),
        ("U ~= 3,14... V", "U ~= 3,14... V"),
    ],
)
@pytest.mark.parametrize("language", ["pl", "cs"])
def test_signs_and_exponents_are_spelled_and_read_back(text, upper, language):
    assert typeset(text, language, charset="upper").text == upper
    for charset in ("mixed", "upper"):
        written = typeset(text, language, charset=charset)
        assert not written.findings
        assert all(output.isascii() for output in outputs(written))
        assert not re.search(r"\\(times|pm|cdot|leq?|approx|circ|,)|\^", written.latex)
        read = typeset(written.text, language, input_charset=charset)
        assert (read.text, rules(read)) == (typeset(text, language).text, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5e3 V <charset=lower>", "5e3 v"),
        ("10^-6 m3 <charset=upper>", "1E-6 M3"),
        ("-5..10 A <charset=mixed>", "-5 A do 10 A"),
        ("5 in <to=mm, charset=upper>", "127 MM"),
        ("12345 V <exponent=scientific, charset=upper>", "1,2345E4 V"),
        ("1/2*10^3 <allow=ambiguous-solidus, charset=upper>", "1/2 * 1E3"),
    ],
)
def test_spelling_follows_the_other_options(text, expected):
    result = typeset(text, "pl")
    assert (result.text, rules(result)) == (expected, [])


@pytest.mark.parametrize(
    ("role", "text", "named"),
    [
        ("qty", "phi = 30° <charset=mixed>", '"φ"'),
        ("qty", "v = 5 m/s <charset=upper>", '"v"'),
        ("qty", "U = 5 V <charset=lower>", '"U"'),
        ("qty", "230 V ∠ 30° <charset=upper>", '"∠"'),
        ("qty", "½ l <charset=mixed>", '"½"'),
        ("qty", "5 V <words, charset=mixed>", '"ó"'),
        ("qty", "do 16 V <charset=upper>", '"d", "o"'),
        ("qty", "I = 3 A − 5 A <charset=upper>", "does not read back"),
        ("qty", "0,005 nA <to=pA, charset=upper>", "also reads as Pa"),
        ("qty", "5e-12 A <exponent=prefix, charset=upper>", '"pA" is spelled PA'),
        ("qty", "10 bar <to=psi, charset=mixed>", '"psi" has no spelling'),
        ("formula", "P = U^2/R <charset=upper>", '"²"'),
        ("formula", "C = A × B <charset=upper>", '"×"'),
        ("chem", "H2O <charset=upper>", '"₂"'),
        ("constant", "mu_0 <charset=mixed>", '"μ"'),
    ],
)
def test_what_cannot_be_spelled_is_warned_of(role, text, named):
    (finding,) = typeset(text, "pl", role).findings
    assert finding.rule == "charset"
    assert named in finding.message
    assert not typeset(text, "pl", role, allow=["charset"]).findings


def test_a_page_and_its_pdf_keep_to_the_set(project):
    index = """
        T
        =

        :qty:`-1234,5e-3 kohm`

        :qty:`(20 +- 1) degC`

        :qty:`-5..10 A`

        :qty:`20 cm x 30 cm`

        :qty:`phi = 30°`
        """
    expected = ["-1234,5E-3 KOHM", "(20 +/- 1) CEL", "-5 A .. 10 A", "20 CM * 30 CM"]
    project.create(index, qty_charset="upper").build()
    assert project.warnings == [("index.rst", 12, "charset")]
    assert [node.get_text() for node in project.page().select("[role=main] .qty")][:4] == expected
    printed = plain(project.pdf())
    assert [value for value in expected if value in printed] == expected
