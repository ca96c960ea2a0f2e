"""Descriptive indices, matrices, cases and the signs of sets and logic, in each output."""

import random
from itertools import pairwise

import pytest
from bs4 import BeautifulSoup
from docutils.core import publish_string
from docutils.writers.html5_polyglot import Writer

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._engine.compose import compose
from sphinxext.quantities._render.boxes import SPACE, Glyphs, Kind, sign
from sphinxext.quantities._render.latex_characters import math_signs
from sphinxext.quantities._render.latex_math import MathWriter
from sphinxext.quantities._settings import resolve

from ..casefiles import read_cases
from ..conftest import plain
from ..properties import check_role

SIGNS = "∈∉∋⊂⊆⊃⊇∼≃≅≔⊥↦≲≳⇒⇐⇔∧∨∪∩∖⊕∥⊗∘"


def formula(text, language="en"):
    result = typeset(text, language, "formula")
    assert not result.findings
    return result


def entries(text, language="en"):
    rows = BeautifulSoup(formula(text, language).mathml, "html.parser").select("mtr")
    return [[cell.get_text() for cell in row.select("mtd")] for row in rows]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("V_{H2O}", "V_H₂O"),
        ("V_{H_2O}", "V_H₂O"),
        ("m_{H₂O}", "m_H₂O"),
        ("p_CO2,in", "p_{CO₂,in}"),
        ("p_O2", "p_O₂"),
        ("m_{Ca(OH)2}", "m_{Ca(OH)₂}"),
        ("c_{Ca2+}", "c_{Ca²⁺}"),
        ("c_{NH4+}", "c_{NH₄⁺}"),
        ("c_{SO4^2-}", "c_{SO₄²⁻}"),
        ("c_{SO42-}", "c_{SO42−}"),
        *((text, text) for text in "U_C1 R_B2 V_CC2 I_N1 U_N2 P_Cu2 V_IN2 V_F2 U_B2C2 V_OH2 V_{S+}".split()),
    ],
)
def test_only_a_substance_has_its_counts_lowered(text, expected):
    assert typeset(text, role="sym").text == expected
    assert typeset(expected, role="sym").text == expected


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("x^geom", r"x^{\mathrm{geom}}"),
        ("x^{mn}", "x^{mn}"),
        ("x^(geom)", "x^{geom}"),
        ("H°_f", r"H_{\mathrm{f}}^{{\circ}}"),
        ("e^ikx", r"{\mathrm{e}}^{ikx}"),
        ("op(erf)(x)", r"\mathrm{erf} ( x ) "),
        ("[F]_a^b", "{ [ F ] }_{a}^{b}"),
        ("[F]^b_a", "{ [ F ] }_{a}^{b}"),
        ("[A]_eq^2", r"{ [ A ] }_{\mathrm{eq}}^{2}"),
        ("ℝ", r"{\mathbb{R}}"),
    ],
)
def test_type_styles_in_latex(text, latex):
    assert formula(text).latex == rf"\ensuremath{{{latex}}}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("h^n/n!", "h^n/n!"),
        ("n!^2", "(n!)²"),
        ("-3!", "−3!"),
        ("frac(1, 2)!", "(1/2)!"),
        ("x!=0", "x ≠ 0"),
        ("iint(f, x, y)", "∬ f dx dy"),
        ("iint(f, x, y, D)", "∬_D f dx dy"),
        ("iint(B, S, A)", "∬_A B dS"),
        ("iiint(rho, V, Omega)", "∭_Ω ρ dV"),
        ("|matrix(a, b; c, d)|", "|a, b; c, d|"),
        ("matrix(a, b)^T", "(a, b)^T"),
        ("(0, 1]", "(0, 1]"),
    ],
)
def test_plain_text(text, expected):
    assert plain(formula(text).text) == expected


def test_entries_stand_in_their_cells():
    assert entries("matrix(1,5, f(x, y); -2, 0)", "pl") == [["1,5", "f(x,y)"], ["−2", "0"]]
    assert entries("cases(1, n = 0, 1; n if n > 1; 0 otherwise)") == [
        ["1", "n=0,1"],
        ["n", "ifn>1"],
        ["0", "otherwise"],
    ]


def test_only_words_are_upright_in_cases():
    mathml = BeautifulSoup(formula("cases(mghx, for omega t > 0; 0, w przeciwnym razie)").mathml, "html.parser")
    assert [word.text for word in mathml.select("mtext")] == ["for", "w przeciwnym", "razie"]


def test_a_ragged_matrix_is_told_its_row():
    (finding,) = typeset("matrix(1, 2; 3, 4; 5)", role="formula").findings
    assert "row 1 has 2, and row 3 has 1" in finding.message


def test_rows_may_have_their_own_lines():
    result = compose("A = matrix(1, 0;\n   0, 1\n)\nB = 2 A", "equation", resolve((), standard_units()))
    assert [plain(line) for line in result.text.splitlines()] == ["A = (1, 0; 0, 1)", "B = 2 A"]


def test_a_standard_state_and_a_bound_are_no_exponents(project):
    project.create(
        """
        .. qty-symbol:: H
           :unit: J

        .. qty-symbol:: T
           :unit: K

        :qty:`H_f^0 = 5 J` :formula:`[x^2]_0^T` :formula:`mat(A)^T` :formula:`matrix(a, b)^T`

        :formula:`x^T`
        """
    )
    assert project.build().warnings == [("index.rst", 9, "dimension")]


@pytest.mark.parametrize("char", SIGNS)
def test_each_sign_has_a_command_that_docutils_knows(char):
    latex = MathWriter(portable=True).row((Glyphs(Kind.VARIABLE, "a"), SPACE, sign(char), SPACE, sign("∞")))
    assert math_signs()[char] in latex
    settings = {"math_output": "MathML", "halt_level": 2, "output_encoding": "unicode"}
    assert "<math" in publish_string(f":math:`{latex}`", writer=Writer(), settings_overrides=settings)


def test_portable_tex_keeps_the_sign_of_a_currency():
    assert MathWriter(portable=True).row((Glyphs(Kind.TEXT, "€$£"),)) == r"\textup{€}\$\textup{£}"


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex", "lualatex"])
def test_signs_and_matrices_compile_in_every_place(project, engine):
    matrix = ":formula:`matrix(11, 22; 33, 44)`"
    text = project.create(
        f"""
        Title
        =====

        Part {matrix}
        {"-" * 50}

        .. list-table:: Caption {matrix}

           * - {matrix}
             - :formula:`cases(1, x > 0; 0, jeśli nie)`

        Unread :qty:`? {SIGNS} € £ ¥ $ ł č ½ ⅓ ⅞ ℝ`
        """
    ).pdf(engine)
    assert "U+" not in text
    assert text.count("44") >= 3
    assert "Missing character" not in (project.out / "latex/test.log").read_text(encoding="utf-8", errors="replace")


@pytest.mark.parametrize(("name", "role"), [("formulas", "formula"), ("formulas", "sym"), ("chemistry", "chem")])
def test_no_digit_is_lost_from_spliced_cases(name, role):
    generator = random.Random(7)
    texts = [case.text for case in read_cases(name)] * 8
    generator.shuffle(texts)
    for first, second in pairwise(texts):
        check_role(first[: generator.randint(1, len(first))] + second[generator.randrange(len(second)) :], role, "pl")
