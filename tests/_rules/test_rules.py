"""The register of rules, their messages, and the options."""

import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._rules import RULES
from sphinxext.quantities._settings import OPTIONS

ROLE_RULES = [rule for rule in RULES.values() if rule.roles and rule.role]


def findings(rule, text):
    return typeset(text, rule.language, rule.role, enable=[rule.name]).findings


@pytest.mark.parametrize("rule", ROLE_RULES, ids=lambda rule: rule.name)
def test_a_rule_fires_on_its_wrong_example_only(rule):
    assert [finding.rule for finding in findings(rule, rule.wrong)] == [rule.name]
    assert not findings(rule, rule.right)


@pytest.mark.parametrize("rule", [rule for rule in ROLE_RULES if rule.optional], ids=lambda rule: rule.name)
def test_an_optional_rule_is_off_by_default(rule):
    assert not typeset(rule.wrong, rule.language, rule.role).findings


@pytest.mark.parametrize("rule", [rule for rule in ROLE_RULES if rule.repaired], ids=lambda rule: rule.name)
def test_a_repaired_fault_looks_like_the_right_example(rule):
    assert typeset(rule.wrong, rule.language).html == typeset(rule.right, rule.language).html


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("230V", 'write "230 V"'),
        ("5 mw", 'write "mW" or "MW"'),
        ("5 Km", 'write "km"'),
        ("20° C", 'write "20 °C"'),
        ("5 Mhz", 'write "MHz"'),
        ("80 km/hod", 'write "km/h"'),
        ("80 km za hodinu", 'write "km/h"'),
        ("9,8 m/s/s", 'write "m/s²"'),
        ("2 W/m.K", 'write "W/(m·K)"'),
        ("1 μkg", 'write "mg"'),
        ("10.000 W", 'write "10 000" or "10,000"'),
        ("5 dyn", 'write "5e-5 N"'),
        ("2 kOe", 'write "159000 A/m"'),
        ("5 kG", 'write "49 N"'),
        ("5 Hzz", 'write "Hz"'),
        ("5 m/s = 20 km/h", 'write "18 km/h"'),
        ("3000 obr/min = 60 Hz", 'write "50 Hz"'),
        ("5 m + 2 kg", '"5 m" is in m, but "2 kg" is in kg'),
        ("I_N = 5 V", 'a quantity in A, but "5 V" is in V'),
        ("5 A )", "at character 5"),
    ],
)
def test_a_message_says_what_to_write(text, advice):
    (finding,) = typeset(text, "pl").findings
    assert advice in finding.message


@pytest.mark.parametrize("name", OPTIONS)
def test_a_bad_value_names_the_valid_ones_and_falls_back_alone(name):
    other = {"unit_space": "thin"} if name == "decimal_mark" else {"decimal_mark": "comma"}
    result = typeset("2.5 V", **{name: "no such!"}, **other)
    assert result.html == typeset("2.5 V", **other).html
    assert {finding.rule for finding in result.findings} == {"option"}
    message = result.findings[0].message
    assert OPTIONS[name].values.description in message or "unit-case" in message


@pytest.mark.parametrize("text", ["1" * 2001, "(" * 40 + "1" + ")" * 40, "1e10000", "5 m^10000", "-" * 40 + "x"])
def test_limits(text):
    result = typeset(text)
    assert (result.text, [finding.rule for finding in result.findings]) == (text, ["limit"])


def test_an_unknown_role_is_the_programs_error():
    with pytest.raises(ValueError, match="qty, sym"):
        typeset("5 A", role="quantity")
