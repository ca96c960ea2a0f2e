"""Lines of a calculation, and the role."""

import random
from pathlib import Path

import pytest

from sphinxext.quantities._calc.sheet import Sheet

from ..fuzz import calculation
from ..properties import check_calculation
from .sheets import run

LINES = (Path(__file__).parent / "steps.tsv").read_text(encoding="utf-8").splitlines()
CASES = [line.split("\t") for line in LINES if not line.startswith("#")]


@pytest.mark.parametrize(("lines", "step", "rules"), CASES, ids=[case[0] for case in CASES])
def test_a_step(lines, step, rules):
    printed, findings = run(lines.replace(" | ", "\n"))
    first = max(at for at, line in enumerate(printed) if not line.startswith("="))
    assert (" ".join(printed[first:]), ",".join(finding.rule for finding in findings) or "-") == (step, rules)


@pytest.mark.parametrize(
    ("text", "options", "printed"),
    [
        ("P", {}, "(30,64 ± 0,40) mW"),
        ("P =", {}, "P = (30,64 ± 0,40) mW"),
        ("P", {"to": "W", "uncertainty": "compact"}, "0,030 64(40) W"),
        ("P", {"coverage": "2"}, "(30,64 ± 0,80) mW (k = 2)"),
        ("P", {"figures": "3"}, "(30,6 ± 0,4) mW"),
        ("U =", {}, "U = 12,00(5) V"),
        ("U", {"to": "mV"}, "12 000(50) mV"),
        ("U/R =", {}, "U/R = (0,002 553 ± 0,000 028) A"),
        ("2 U", {"show": "substitution result"}, "2 · 12,00 V = (24,00 ± 0,10) V"),
        ("n", {}, "3,1"),
        ("n", {"figures": "6"}, "3,141 59"),
    ],
)
def test_the_role(text, options, printed):
    sheet = Sheet()
    run('U = "12,00(5) V"\nR = "4,7 kohm +- 1 %"\nP = U^2/R <to=mW>\nn = pi <places=1>', sheet)
    assert run(text, sheet, "calc", **options) == ([printed], [])


@pytest.mark.parametrize(
    ("show", "printed"),
    [
        ("result", ["a = 2", "b = 4"]),
        ("formula", ["a = 2", "b = a²"]),
        ("formula, result", ["a = 2", "b = a² = 4"]),
        ("substitution", ["a = 2", "b = 2²"]),
        ("none", [""]),
    ],
)
def test_show(show, printed):
    assert run("a = 2\nb = a^2", show=show) == (printed, [])
    assert run(f"a = 2 <show={show}>\nb = a^2 <show={show}>") == (printed, [])


def test_a_value_holds_until_it_is_given_again():
    assert run("a = 1\nb = 2 a\na = 5\nc = a + b\nc = c + 1")[0][-2:] == [
        "c = a + b = 5 + 2 = 7",
        "c = c + 1 = 7 + 1 = 8",
    ]


def test_a_directives_unit_is_for_the_results_that_it_suits():
    lines = 'U = "1 V"\nR = "1 kohm"\nI = U/R <show=result>\nP = U I <show=result>'
    assert run(lines, to="mA") == (["U = 1 V", "R = 1 kΩ", "I = 1 mA", "P = 0,001 W"], [])
    assert [finding.rule for finding in run(lines, to="kg")[1]] == ["dimension"]


def test_the_list_of_symbols_gives_a_unit():
    assert run('s = "1 km"\nv = s/"1 min"\ngdzie\nv | prędkość | km/h', show="result")[0][-1] == "v = 60 km/h"


def test_a_long_step_breaks_at_its_relations():
    printed, _ = run('a = "1,234567 kV"\ny = a + 2 a + 3 a + 4 a + 5 a')
    assert [line[:3] for line in printed[1:]] == ["y =", "= 1", "= 1"]


def test_a_finding_has_its_place():
    text = 'U = "5V"\nb = U + c'
    assert [(each.rule, text[each.start : each.end]) for each in run(text)[1]] == [
        ("missing-space", "5V"),
        ("unknown-value", "c"),
    ]


def test_correlations_may_be_impossible_until_the_last_is_given():
    lines = "x = 1,0(1); y = 1,0(1); z = 1,0(1)\nr(x, y) = 1\nr(x, z) = 1\nr(y, z) = 1\nw = x + y + z"
    printed, findings = run(lines, show="result")
    assert (printed[-1], findings) == ("w = 3,00 ± 0,30", [])


def test_the_role_checks_its_correlations():
    sheet = Sheet()
    run("x = 1,0(1); y = 1,0(1); z = 1,0(1)", sheet)
    findings = run("r(x, y) = 0,9; r(x, z) = 0,9; r(y, z) = -0,9", sheet, "calc")[1]
    assert [finding.rule for finding in findings] == ["no-result"]
    assert run("x - y - z", sheet, "calc") == (["x − y − z"], [])


def test_a_mean_is_that_of_the_latest_readings():
    sheet = Sheet()
    for first in range(1, 30):
        run(f'n = "{first}; {first + 2}"', sheet)
        assert run("mean(n)", sheet, "calc")[0] == [f"{first + 1},0 ± 1,0"]


H1 = """l_s = "50.000623(25) mm"
d = "(215.0 +- 9.7) nm"
alpha_s = "(11.5 +- 1.2)e-6 K^-1"
theta = "(-0.10 +- 0.41) K"
a = "(0.00 +- 0.58)e-6 K^-1"
b = "(0.000 +- 0.029) K"
l = l_s + d - l_s * (a theta + alpha_s b) <to=mm>"""
H2 = """U = "4.9990(32) V"; I = "19.6610(95) mA"; phi = "1.04446(75) rad"
r(U, I) = -0.36; r(U, phi) = 0.86; r(I, phi) = -0.65
R = (U/I) cos phi
X = (U/I) sin phi
Z = U/I"""


def test_the_examples_of_jcgm_100():
    options = {"language": "en", "uncertainty": "compact", "show": "result"}
    assert run(H1, **options)[0][-1] == "l = 50.000 838(32) mm"
    assert run(H2, **options)[0][-3:] == ["R = 127.732(70) Ω", "X = 219.85(30) Ω", "Z = 254.26(24) Ω"]


def test_mangled_calculations():
    rng = random.Random(1)
    for _ in range(400):
        check_calculation(calculation(rng), "pl")
