"""Arithmetic as people write it: the advice, the ways to silence it, and the signs and forms of a tree."""

import cmath
import json
import math
import random
import re
from fractions import Fraction

import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._notation.roles import parse
from sphinxext.quantities._notation.tree import (
    Applied,
    Designation,
    Group,
    Indexed,
    Labelled,
    Level,
    Prefixed,
    Vulgar,
)
from sphinxext.quantities._physics.amounts import UNKNOWN
from sphinxext.quantities._physics.evaluation import Evaluation
from sphinxext.quantities._physics.verdicts import verdict
from sphinxext.quantities._settings import resolve

from ..casefiles import read_cases

BARE = ":qty:`I = 230/46 = 5 A`"
SETTINGS = resolve((), standard_units())


def messages(text, role="qty"):
    return [finding.message for finding in typeset(text, "cs", role).findings]


@pytest.mark.parametrize(
    ("role", "numbers", "result", "advice"),
    [
        ("qty", "230/46", "5 A", "(230/46) A"),
        ("qty", "0,5 * 0,75/100", "3,75 mA", "(0,5 * 0,75/100) A"),
        ("qty", "12/4", "3 mA", "(12/4) mA"),
        ("qty", "230 * 16", "3,68 kVA", "(230 * 16) VA"),
        ("qty", "2000 * 1,5", "3 kN m", "(2000 * 1,5) N m"),
        ("qty", "0,2 * 0,3 * 0,5", "30 l", "(0,2 * 0,3 * 0,5) m³"),
        ("qty", "300 - 273,15", "26,85 °C", "(300 - 273,15) °C"),
        ("qty", "100 * 8/10", "80 %", "(100 * 8/10) %"),
        ("qty", "180 - 30", "150°", "(180 - 30)°"),
        ("qty", "12 - 0,5 * 2 V", "11 V", "(12 - 0,5 * 2) V"),
        ("formula", "230/46", '"5 A"', '(230/46) "A"'),
        ("formula", "20 + 5", '"25 °C"', '(20 + 5) "°C"'),
    ],
)
def test_the_advised_unit_is_that_in_which_the_number_agrees(role, numbers, result, advice):
    (message,) = messages(f"{numbers} = {result}", role)
    assert message.endswith(f"write {advice}" if role == "formula" else f'write "{advice}"')
    assert not messages(f"{advice} = {result}", role)


@pytest.mark.parametrize(
    ("text", "ending"),
    [
        ("0,5 * 0,75/100 = 4,75 mA", 'write "3,75 mA"'),
        ("100 * 200^2/6 = 667 cm3", 'write "666700 cm3", or each number with its unit'),
        ("10 + 36/3 = 10 + 15 = 22 ohm", "they are 22 and 25"),
        ("t = -5 °C = 20 °F", 'write "23 °F"'),
        ("20 °C = 500 °F", 'write "68 °F"'),
        ("2 * 20 °C = 200 °C", "their values differ"),
        ("-30 dBm = 5 uW", 'write "1 uW"'),
        ("1 uW = 30 dBm", 'write "-30 dBm"'),
        ("-1 W = 30 dBm", "they are -1 W and 1 W"),
        ("20 + 3 = 26 dB", 'write "23 dB"'),
        ("90 min = 1 h 40 min", "they are 1,5 h and 1,66667 h"),
        ("100,047(35) g = 0,2 kg", "they are 0,100047 kg and 0,2 kg"),
        ("(3 + j4) ohm = 7 ohm", "they are (3 + j4) ohm and 7 ohm"),
        ("3 + j4 = 5 ∠ 37°", "they are 5 ∠ 53,13° and 5 ∠ 37°"),
        ("cos 90° = 1", 'write "0"'),
        ("230/46 < 6 A", "write each with its unit"),
    ],
)
def test_a_result_is_advised_only_where_one_value_says_all(text, ending):
    (message,) = messages(text)
    assert message.endswith(ending)


def test_taking_the_advice_mends_every_wrong_case():
    mended = 0
    for case in read_cases("arithmetic"):
        for finding in typeset(case.text, case.language, case.role).findings:
            advice = re.search(r'is not "(.*)"; write "([^"]*)"', finding.message)
            if advice and case.text.rstrip('"').endswith(advice[1]):
                before, _, after = case.text.rpartition(advice[1])
                again = typeset(before + advice[2] + after, case.language, case.role).findings
                assert "unequal" not in {each.rule for each in again}, case
                mended += 1
    assert mended > 80


def test_complex_arithmetic_against_python():
    rng = random.Random(51)
    for _ in range(100):
        a, b = (complex(rng.randint(1, 99), rng.choice([-1, 1]) * rng.randint(1, 99)) for _ in range(2))
        sign, value = rng.choice([("*", a * b), ("/", a / b), ("+", a + b)])
        typed = sign.join(f"({z.real:.0f} {'+-'[z.imag < 0]} j{abs(z.imag):.0f})" for z in (a, b))
        degrees = round(math.degrees(cmath.phase(value)))
        for turn, rules in ((0, []), (3, ["unequal"])):
            text = f"{typed} = {abs(value):.4f} ∠ {degrees + turn}°"
            assert [finding.rule for finding in typeset(text).findings] == rules, text


def test_a_letter_is_named_in_its_own_case():
    assert 'quantity in m (and "L" for one in H)' in messages("l = 5 A")[0]
    assert "quantity in H," in messages("L = 5 A")[0]
    assert "quantity in A," in messages("i = 5 V")[0]


DECLARED = "".join(
    f".. qty-symbol:: {symbol}\n   :unit: {unit}\n\n"
    for symbol, unit in {"I": "A", "U": "V", "R": "ohm", "E": "J", "m": "kg", "v": "m/s"}.items()
)


@pytest.mark.parametrize(
    ("role", "rules"),
    [
        (":qty:`I = U/R = 230/46 = 5 A`", set()),
        (":qty:`I = 230/46 = 5 A`", set()),
        (":qty:`I = 230/46 = 5 kg`", {"symbol-unit"}),
        (":formula:`E = 1/2 * m * v^2`", {"ambiguous-solidus"}),
        (":formula:`E = 1/2 * m * v`", {"ambiguous-solidus", "dimension"}),
        (":formula:`m = 2 E/v v`", {"ambiguous-solidus"}),
    ],
)
def test_with_declared_symbols(project, role, rules):
    assert {rule for *_, rule in project.create(DECLARED + role).build("dummy").warnings} == rules


SILENCED = {
    "option": (":qty:`I = 230/46 = 5 A <allow=dimension>`", {}),
    "directive": (f".. qty-options::\n   :allow: dimension\n\n{BARE}", {}),
    "setting": (BARE, {"qty_allow": ["dimension"]}),
    "suppressed": (BARE, {"suppress_warnings": ["qty.dimension"]}),
    "suppressed by its name": (BARE, {"suppress_warnings": ["qty.bare-substitution"]}),
    "waiver": (f".. qty: allow dimension\n\n{BARE}", {}),
    "waiver with declarations": (f"{DECLARED}.. qty: allow dimension\n\n{BARE}", {}),
    "waiver of the file": (f"{BARE}\n\n.. qty: allow-file dimension", {}),
}


@pytest.mark.parametrize("way", [None, *SILENCED])
def test_what_silences_dimension_silences_bare_substitution(project, qty, way):
    index, conf = SILENCED.get(way, (BARE, {}))
    expected = [] if way else ["bare-substitution"]
    project.create(index, language="cs", **conf)
    assert [rule for *_, rule in project.build("dummy").warnings] == expected
    assert list(json.loads(project.build("qtycheck").read("qtycheck/output.json"))) == expected
    assert [rule for (rule,) in qty("check", "--format=json", project.source).findings("rule")] == expected


def test_the_flags_of_the_command(project, qty):
    def rules(*flags):
        return qty("check", "--format=json", *flags, project.source).findings("rule")

    project.create(f"{BARE} :qty:`5 m = 5 s`", language="cs")
    assert rules("--ignore=dimension") == []
    assert rules("--ignore=bare-substitution") == [("dimension",)]
    project.create(f"{BARE} :qty:`5 m = 5 s`", qty_allow=["dimension"])
    project.write("a.md", "<!-- qty: allow dimension -->\n\n{qty}`I = 230/46 = 5 A`\n")
    assert rules("--select=bare-substitution") == [("bare-substitution",)]


def tree(text):
    return parse(text, "formula", SETTINGS)


def amount(node):
    return Evaluation(SETTINGS, {}).of(node)


def with_sign(operation, sign):
    return operation._replace(operators=tuple(each._replace(sign=sign) for each in operation.operators))


def applied(name, text):
    return Applied(0, len(text), name, tree(text).operands if ";" in text else (tree(text),))


def test_fractions_labels_and_indices():
    assert amount(Vulgar(0, 2, "-", "1", "1", "2"))[1:3] == (Fraction(-3, 2), 0)
    assert amount(Labelled(0, 5, tree('"5 m"'), "stat")) == amount(tree('"5 m"'))
    assert amount(Indexed(0, 5, tree('"5 m"'), ()))[:2] == (amount(tree('"5 m"')).dimension, None)


def test_factorials_and_multiple_integrals():
    assert amount(applied("factorial", "5")).value == 120
    assert amount(applied("factorial", "10^9")).value is None
    volume = amount(tree('"1 m3"')).dimension
    assert amount(applied("iint", '"1 m"; "1 m"; "1 m"; "1 s"')).dimension == volume
    assert amount(applied("iiint", '2; "1 m"; "1 m"; "1 m"')).dimension == volume
    assert amount(applied("iiint", '2; "1 m3"')).dimension == volume


def test_resistors_in_parallel():
    assert amount(with_sign(tree('"10 ohm" * "15 ohm"'), "∥"))[:2] == amount(tree('"6 ohm"'))[:2]
    assert amount(with_sign(tree("0 * 15"), "∥")).value is None
    assert verdict(with_sign(tree('"10 ohm" * "15 V"'), "∥"), SETTINGS).clashes


@pytest.mark.parametrize(
    "node",
    [
        Designation(0, 4, ("0x10",)),
        Prefixed(0, 3, "$", tree("20")),
        *(applied(name, '"1 m"; "1 s"') for name in ("matrix", "cases", "unheard-of")),
        *(with_sign(tree('"1 m" + "1 s"'), sign) for sign in "∪∩∖⊕"),
        with_sign(tree("2 * 3"), "⊗"),
        with_sign(tree('"1 m" + "1 s"'), "⇒")._replace(level=Level.LOGIC),
    ],
)
def test_what_is_not_known_is_not_guessed(node):
    assert amount(node) == UNKNOWN
    assert not verdict(node, SETTINGS)


@pytest.mark.parametrize("sign", ["~", "∈", "∉", "⊂", "⊆", "⊥", ""])
@pytest.mark.parametrize("text", ['"1 m" = "1 s"', "2 = 3", '2 * 3 = "5 A"'])
def test_other_relations_compare_nothing(text, sign):
    assert verdict(tree(text), SETTINGS)
    assert not verdict(with_sign(tree(text), sign), SETTINGS)


def test_a_unit_in_square_brackets_is_no_factor():
    product = tree('"230 V" "2 A" "W"')
    *factors, last = product.operands
    assert isinstance(last, Group)
    annotation = last.content._replace(unit=last.content.unit._replace(bracketed=True))
    assert amount(product._replace(operands=(*factors, annotation)))[:2] == amount(tree('"460 W"'))[:2]


def test_a_sign_before_a_quoted_temperature_belongs_to_its_number():
    assert not messages('t = -"5 °C" = "268,15 K"', "formula")
    assert messages('t = -"5 °C" = "-278,15 K"', "formula")
