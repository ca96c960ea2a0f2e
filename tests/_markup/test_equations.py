"""Formulas, displayed equations, values in ordinary math, and the checks of arithmetic."""

import random
from xml.etree import ElementTree

import pytest

from sphinxext.quantities import typeset

from .._catalogue.test_units import PINT
from ..conftest import plain

INDEX = r"""
Title
=====

.. math:: a = b
   :label: first

.. qty-equation::

   x = 1

.. qty-equation::
   :label: power

   P = U^2/R
     = "230 V"^2/"52,9 ohm"
     = "1,00 kW"

   gdzie
   P | *moc* | W
   U
   R | | ohm

.. qty-equation::

   I = U/R

   where

.. qty-symbol:: 57

See :eq:`first`, :eq:`power`, :formula:`U = R I` and :math:`\frac{\Qty{I_N = 1234,5 uA}}{\Qty{20 °C}} \Qty{5 %}`.
"""


def rules(text, role="formula", language="pl"):
    return [finding.rule for finding in typeset(text, language, role).findings]


@pytest.mark.parametrize("numfig", [False, True])
def test_numbered_with_sphinxs_own(project, numfig):
    page = project.create(INDEX, numfig=numfig).build().page()
    assert not project.log
    assert [number.text.strip("¶") for number in page.select(".eqno")] == ["(1)", "(2)"]
    links = page.select("[role=main] p > a.reference")
    assert [link.text for link in links] == ["(1)", "(2)"]
    assert len(page.select_one(links[1]["href"]).select("mtr")) == 3
    assert [plain(block.text) for block in page.select(".qty-where")] == [
        "gdzie: P – moc (W) U – napięcie (V) R (Ω)",
        "gdzie: U – napięcie (V)",
    ]


def test_html_needs_no_script_and_links_its_symbols(project, open_page):
    project.create(INDEX.replace(".. math:: a = b\n   :label: first", "").partition("See")[0]).build()
    assert "mathjax" not in project.read("html/index.html").lower()
    page = open_page(project.out / "html/index.html", java_script_enabled=False)
    signs = page.locator("#equation-power .qty-rhs > mrow > mo:first-child")
    assert len({round(sign.bounding_box()["x"]) for sign in signs.all()}) == 1
    page.locator("#equation-power a[title='napięcie']").click()
    assert page.url.endswith("#qty-cap-u")


def test_text_and_pdf(project):
    text = project.create(INDEX).build("text").read("text/index.txt").replace("\u00a0", " ")
    assert "   P = U²/R\n     = (230 V)²/(52,9 Ω)\n     = 1,00 kW   (2)\n" in text
    for engine in ("pdflatex", "xelatex"):
        printed = plain(project.pdf(engine))
        assert "See (1), (2)" in printed
        assert "52,9" in printed
        assert "234,5" in printed


def test_a_value_in_ordinary_math(project):
    page = project.create(INDEX + "\n.. math::\n\n   a\n   \\Qty{5V}\n").build().page()
    assert page.select_one("p .math").text == (
        r"\(\frac{{I_{\mathrm{N}} = 1\,234{,}5\;\textup{µ}\mathrm{A}}}{{20\;{}^{\circ}\mathrm{C}}} {5\;\%}\)"
    )
    assert project.warnings == [("index.rst", len(INDEX.splitlines()) + 4, "missing-space")]


FAULTY = """
.. qty-symbol:: v
   :unit: km/h

.. qty-equation::

   v = l t
   {v} = 3,6 {l}/{x}

   where
   l | | m
   t | | s

:qty:`v = 5 kg` :qty:`v = 3` :qty:`v = 0` :qty:`v_max = 5..6 m/s`

:formula:`sin(v)` :math:`\\Qty{5 m = 5 s}` :chem:`H2 -> H`
"""
FOUND = [(6, "dimension"), (7, "missing-units"), (13, "symbol-unit"), (13, "symbol-unit")]
FOUND += [(15, "dimension"), (15, "dimension"), (15, "unbalanced")]


def test_declared_symbols_in_a_build_and_on_the_command_line(project, qty):
    assert sorted(warning[1:] for warning in project.create(FAULTY).build().warnings) == FOUND
    assert sorted(qty("check", "--format=json", project.source).findings("line", "rule")) == FOUND


def test_the_command_knows_the_declarations_of_other_files(project, qty):
    project.create(".. qty-symbol:: I\n   :unit: V")
    page = project.write(
        "page.md", '{qty}`I = 5 V` {qty}`I = 5 A`\n\n```{qty-equation}\nI = I\nI = "2 s"\n```\n\n$\\Qty{5V}$'
    )
    assert qty("check", "--format=json", page).findings("line", "column", "rule") == [
        (1, 22, "symbol-unit"),
        (5, 1, "symbol-unit"),
        (8, 7, "missing-space"),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"230 V"/"10 A"', "(230 V)/(10 A)"),
        ('a - "-5 V"', "a − (−5 V)"),
        ('"2 m"^2', "(2 m)²"),
        ("frac(a + b, c d)^2", "((a + b)/(c d))²"),
        ("int(a + b, t, 0, T)", "∫₀^T (a + b) dt"),
        ("diff(a b, t, 2)", "d²(a b)/dt²"),
        ("1/2e3", "1/(2 × 10³)"),
        ('frac(a/b, "m K")', "((a/b)/(m·K))"),
        ("a/diff(x, t)", "a/(dx/dt)"),
        ("sqrt(a^2) + sqrt(a)^2", "√(a²) + (√a)²"),
        ("int(f, x, 0, inf)", "∫₀^∞ f dx"),
        ("5 - 10", "5 − 10"),
    ],
)
def test_plain_text_keeps_the_meaning(text, expected):
    assert plain(typeset(text, "pl", "formula").text) == expected


def test_type_styles_in_mathml():
    math = ElementTree.fromstring(typeset("sum(C_p k_i, i, 1, n) + dU_max + e^x", role="formula").html)
    letters = {(mi.text, mi.get("mathvariant") == "normal") for mi in math.iterfind(".//{*}mi")}
    assert letters == {*((italic, False) for italic in "CpkinUx"), ("d", True), ("max", True), ("e", True)}


@pytest.mark.parametrize("text", ["1/(2 - 2)", "9^9^9", "99^9999", "root(8, 0)", "sqrt(" * 40 + "2" + ")" * 40])
def test_the_impossible_is_printed_as_typed(text):
    assert (typeset(text, role="formula").text, rules(text)) == (text, ["limit"])


FAMILIES = [
    {"m": "m", "km": "km", "mm": "mm", "in": "inch", "ft": "foot", "NM": "nautical_mile"},
    {"m/s": "m/s", "km/h": "km/hour", "kn": "knot", "mph": "mph", "mm/min": "mm/minute"},
    {"J": "J", "kWh": "kWh", "eV": "eV", "N m": "N*m", "MJ": "MJ", "Btu": "Btu_it"},
    {"Pa": "Pa", "bar": "bar", "psi": "psi", "mmHg": "mmHg", "N/mm2": "N/mm**2", "atm": "atm"},
    {"l": "liter", "m3": "m**3", "cm3": "cm**3", "ft3": "foot**3"},
    {"W": "W", "hp": "hp", "kW": "kW", "V A": "V*A", "J/h": "J/hour"},
    {"rad": "radian", "deg": "degree", "gon": "gon"},
]


def test_true_chains_pass_and_spoiled_ones_do_not():
    rng = random.Random(5)
    for _ in range(400):
        family = rng.choice(FAMILIES)
        units = rng.sample(sorted(family), rng.choice((2, 3)))
        first = PINT.Quantity(float(f"{10 ** rng.uniform(-3, 5):.3g}"), family[units[0]])
        values = [first.to(family[unit]).magnitude for unit in units]
        digits = [3, *(rng.randrange(3, 8) for _ in units[1:])]

        def chain(values, digits=digits, units=units):
            return " = ".join(f"{value:.{n - 1}e} {unit}" for value, n, unit in zip(values, digits, units, strict=True))

        assert not rules(chain(values), "qty"), chain(values)
        values[rng.randrange(len(values))] *= rng.choice((0.1, 0.95, 1.05, 1000))
        assert set(rules(chain(values), "qty")) == {"unequal"}, chain(values)


def test_the_line_of_a_finding_in_markdown_and_an_unreadable_equation(project):
    project.create(".. toctree::\n\n   page", ["myst_parser"])
    project.write(
        "page.md",
        "# T\n\n```{qty-equation}\n:label: a\n\nx = 1\na/b/c\n```\n\n```{qty-equation}\nx = 1\n% \\input\n```",
    )
    assert project.build().warnings == [("page.md", 7, "double-solidus"), ("page.md", 12, "syntax")]
    assert "% \\input" in plain(project.pdf())


CHAPTER = """
{0}
===

.. figure:: a.png

   First

.. qty-equation::
   :label: {0}

   x = 1

.. figure:: a.png

   Second

See :eq:`{0}`.
"""


@pytest.mark.parametrize(
    ("numbered", "conf", "number"),
    [("", {}, "(1)"), ("", {"numfig": True}, "(2)"), (":numbered:", {"numfig": True, "math_numsep": "-"}, "(2-1)")],
)
def test_the_text_builder_numbers_as_eq_does(project, numbered, conf, number):
    project.create(f".. toctree::\n   {numbered}\n\n   one\n   two", **conf)
    for name in ("one", "two"):
        project.write(f"{name}.rst", CHAPTER.format(name))
    assert f"x = 1 {number} [" in (text := plain(project.build("text").read("text/two.txt")))
    assert f"See {number}." in text


def test_equations_take_no_number_from_figures(project):
    page = project.create(CHAPTER.format("one"), numfig=True).build().page()
    assert [number.text.split()[-1] for number in page.select(".caption-number")] == ["1", "2"]


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("2.5 * 0.4 * a", "en", "2.5 × 0.4 × a"),
        ('"230 V" * "1.5 N m"', "en", "230 V × 1.5 N·m"),
        ("2 * sqrt(1.5)", "en", "2 × √1.5"),
        ("2 * a * b^0.5", "en", "2 · a · b^(0.5)"),
        ("2.5 * 3 * vec(a) * vec(b)", "en", "2.5 × 3 · a⃗ · b⃗"),
        ("2,5 * 0,4", "pl", "2,5 · 0,4"),
    ],
)
def test_no_dot_multiplies_beside_a_decimal_point(text, language, expected):
    assert plain(typeset(text, language, "formula").text) == expected
