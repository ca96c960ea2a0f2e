"""No text raises, loses a digit or becomes markup."""

from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sphinxext.quantities import typeset

from .. import properties
from ..conftest import plain
from ..properties import LANGUAGES, OPTIONS, PIECES, ROLES, SEEDS

pieces = st.lists(st.sampled_from(PIECES) | st.text(max_size=2), max_size=8).map("".join)
texts = pieces | st.builds(
    lambda seed, at, new: seed[:at] + new + seed[at:], st.sampled_from(SEEDS), st.integers(0, 20), pieces
)
languages = st.sampled_from(LANGUAGES)


def joined(*joints):
    return st.lists(st.tuples(texts, st.sampled_from(joints)).map("".join), max_size=5).map("".join)


@given(texts, st.sampled_from(ROLES), languages)
def test_roles(text, role, language):
    properties.check_role(text, role, language)


@given(texts, st.lists(st.sampled_from(OPTIONS) | pieces, min_size=1, max_size=3), languages)
def test_options(text, options, language):
    properties.check_role(f"{text} <{', '.join(options)}>", "qty", language)


@settings(max_examples=100)
@given(joined("\n", "\n\nwhere\n", " | "), joined(";", ",", "\n", "\n1;"), languages)
def test_equations_and_tables(equation, table, language):
    properties.check_equation(equation, language)
    properties.check_table(table, language)


@settings(max_examples=100)
@given(joined(" ", "\n", "\n\n"), st.sampled_from(["rst", "markdown", "txt"]), languages)
def test_prose(text, markup, language):
    properties.check_prose(text, markup, language)


@pytest.mark.parametrize(
    ("role", "text"),
    [
        ("chem", "Rn ->[α][T_\x001/2} = 51,5 s] Po"),
        ("qty", "1ػ/0°C"),
        ("qty", "5 st.\t C"),
        ("qty", "₂bar(|X|)"),
        *(("formula", f"{name}(1,5 + 2)e-3 m") for name in ("sum", "bar", "sqrt", "abs", "cos", "f", "x^")),
        ("formula", "{1,5}e-3"),
        ("sym", "x_*\x00n*"),
        ("num", "3.14 mln(5)e-3 m t+-5"),
    ],
)
def test_what_the_fuzzer_found(role, text):
    properties.check_role(text, role, "pl")


def test_a_power_of_ten_after_a_root_is_kept():
    assert plain(typeset("U = sqrt(2) * 10^3 V").text) == "U = √2 × 10³ V"


@given(
    st.decimals(min_value=-(10**12), max_value=10**12, places=8).map(Decimal.normalize),
    st.sampled_from(["", "e3", "e-12"]),
    st.sampled_from(["", "I_N = ", "U_1 <= ", "5..", "~"]),
    st.sampled_from([" A", " km/h", " W/(m2 K)", " °C", "°", " %", " s-1", " kohm", "/m3"]),
    languages,
)
def test_plain_text_reads_back_to_the_same_value(value, exponent, before, unit, language):
    before = before if unit == " A" or "=" not in before else ""
    first = typeset(f"{before}{value:f}{exponent}{unit}", language, input_decimal="point")
    again = typeset(first.text, language)
    assert (again.text, again.findings) == (first.text, first.findings)
    if not before:
        number = typeset(
            first.text,
            "en",
            input_decimal="point" if language == "en" else "comma",
            exponent="none",
            group_digits="none",
        )
        digits = number.text.replace("−", "-").split()[0].removesuffix("°").removesuffix("/m³")
        assert Decimal(digits) == Decimal(f"{value:f}{exponent}")


HOSTILE = r"\input{secret} 100% $x} <script>alert(1)</script> #1 ^^5c & ~"
EVERYWHERE = f"""
Tytuł :qty:`{HOSTILE}`
{"=" * 90}

:qty:`{HOSTILE}` :chem:`A ->[{HOSTILE}] B` :sym:`U_"<b>%$#&"` :formula:`x_"<script>" = 1` :qty:`5 V <to=%$}}>`
:qty:`1..2 V <range=words, range_word=$%>` :sym:`U_x`

.. qty-symbol:: U_x
   :name: "{HOSTILE}
   :unit: V

.. qty-symbol:: {HOSTILE}
   :unit: {HOSTILE}

.. qty-symbols::

.. qty-equation::
   :class: "><script>

   a = b

   where
   a | {HOSTILE} | {HOSTILE}

.. qty-table::

   {HOSTILE}; U/V
   {HOSTILE}; 1{HOSTILE}
   x; 2
"""


def test_an_authors_text_stays_text_in_html_and_pdf(project):
    project.create(EVERYWHERE).build()
    body = project.page().select_one("[role=main]")
    assert not body.select("script, b")
    assert plain(body.get_text()).count(HOSTILE) >= 8
    text = plain(project.pdf())  # there is no such file to input
    assert text.count("<script>") >= 8


def test_an_authors_text_stays_text_in_plain_docutils(qty):
    assert "<script>" not in qty("render", "-", stdin=EVERYWHERE.encode()).out
    latex = qty("render", "--to=latex", "-", stdin=EVERYWHERE.encode()).out
    assert ("secret" in latex, r"\input" in latex) == (True, False)
