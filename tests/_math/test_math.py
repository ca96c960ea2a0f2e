"""TeX math, on the lines of ``cases/math.tsv`` and on any text."""

import random

import pytest

from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._engine.compose import compose
from sphinxext.quantities._engine.result import row_of
from sphinxext.quantities._math import checking
from sphinxext.quantities._math.checking import check_math
from sphinxext.quantities._math.typesetting import typeset_math
from sphinxext.quantities._notation.tex import evidence
from sphinxext.quantities._render.latex_math import MathWriter
from sphinxext.quantities._rules import RULES
from sphinxext.quantities._settings import resolve

from .. import fuzz, properties
from ..casefiles import read_cases
from ..manuscripts import findings, fixed

CASES = read_cases("math")


def checked(text, language="pl", **around):
    return check_math(text, resolve((("language", language),), standard_units()), **around)


def typeset(text, language="pl"):
    return typeset_math(text, (("language", language),), standard_units(), frozenset())


@pytest.mark.parametrize("case", CASES, ids=str)
def test_case(case):
    source = f":math:`{case.text}`"
    rules = {each.finding.rule for each in findings(source, "rst", case.language)}
    assert rules if case.rules == {"any"} else rules == case.rules
    if case.expected != "-":
        assert fixed(source, "rst", case.language) == f":math:`{case.text if case.expected == '=' else case.expected}`"


@pytest.mark.parametrize("rule", [r for r in RULES.values() if r.scope == "math"], ids=lambda rule: rule.name)
def test_a_rule_fires_on_its_wrong_example_only(rule):
    assert [finding.rule for finding in checked(rule.wrong, rule.language)] == [rule.name]
    assert typeset(rule.wrong, rule.language) == (rule.right, [])


@pytest.mark.parametrize("row", evidence.EVIDENCE, ids=lambda row: row.meaning)
def test_each_piece_of_evidence_decides_a_case(row, monkeypatch):
    def outcomes():
        checking._checked.cache_clear()
        evidence._rows.cache_clear()
        found = [checked(case.text, case.language) for case in CASES]
        found += checked("s", before="[", after="]"), checked(r"\mu A", before="do 70 ")
        checking._checked.cache_clear()
        evidence._rows.cache_clear()
        return [[(finding.rule, bool(finding.doubt)) for finding in own] for own in found]

    with_all = outcomes()
    monkeypatch.setattr(evidence, "EVIDENCE", [other for other in evidence.EVIDENCE if other is not row])
    assert outcomes() != with_all


def test_a_wrong_result_is_not_spelled_as_a_role():
    (finding,) = checked(r"\frac{10\,\mathrm{km}}{2\,\mathrm{h}} = 7\,\mathrm{km\,h^{-1}}")
    assert finding.message.endswith("it is 5 km h⁻¹")


@pytest.mark.parametrize("text", ["1+" * 10_001, "{" * 33 + "1", r"\sqrt" * 33 + "1", "1^{" * 33], ids=len)
def test_a_limit_is_refused(text):
    assert [finding.rule for finding in checked(text)] == ["limit"]
    assert typeset(text)[0] == text


@pytest.mark.parametrize("text", ["(" * 5000 + "1 = 2", "-" * 5000 + "1 = 2", "2^{9999}^{9999} = 1", "1,5 " * 4000])
def test_a_long_formula_is_read(text):
    properties.check_math(text, "pl")


@pytest.mark.parametrize(
    ("typed", "role"),
    [
        (r"\qty{2.5}{\metre\per\second}", "2,5 m s^-1"),
        (r"\SI[per-mode=symbol]{9,81}{\meter\per\square\second}", "9,81 m/s2"),
        (r"\SI{1.2 +- 0.1 e3}{\kilo\ohm}", "(1,2 +- 0,1) * 10^3 kohm"),
        (r"\qty{1.234(5)}{\micro\farad}", "1,234(5) μF"),
        (r"\SI{5}{kg.m/s^2}", "5 kg m/s2"),
        (r"\qty[sticky-per]{5}{\joule\per\mole\kelvin}", "5 J mol^-1 K^-1"),
        (r"\num{12345.678}", "12345,678"),
        (r"\num{1.500}", "1,500"),
        (r"\num[round-mode=places,round-precision=1]{2.46}", "2,5"),
        (r"\qtyrange{1}{5}{\degreeCelsius}", "1..5 °C"),
        (r"\ang{12;30;}", "12° 30′"),
        (r"\qtyproduct{2x3}{\cm}", "2 cm x 3 cm"),
    ],
)
def test_siunitx_is_set_as_the_role_is(typed, role):
    settings = resolve((("input_decimal", "comma"), ("language", "pl")), standard_units())
    assert typeset(typed) == (f"{{{MathWriter(portable=True).row(row_of(compose(role, 'qty', settings)))}}}", [])


@pytest.mark.parametrize("text", [r"\SI{5}{\furlong}", r"\num{\x}", r"\num[exponent-base=2]{1e10}", r"\SI{1}[\$]{\m}"])
def test_siunitx_that_is_not_understood_is_left_and_reported(text):
    latex, (problem,) = typeset(text)
    assert (latex, problem.rule) == (text, "unknown-unit")


def test_any_formula():
    rng = random.Random(0)
    for _ in range(2000):
        properties.check_math(fuzz.formula(rng), rng.choice(properties.LANGUAGES))
