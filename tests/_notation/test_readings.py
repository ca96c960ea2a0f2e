"""Readings that the files of cases cannot show: spoken names, and brackets in stacked formulas."""

import pytest

from sphinxext.quantities import typeset


@pytest.mark.parametrize("text", ["5 ks", "1 MS/s", "100 PS", '19"', "512 B", "20 C", "5 ms-1", "5 Ms", "20 H7"])
def test_a_symbol_that_usually_means_something_else_is_not_spoken(text):
    assert "visually-hidden" not in typeset(text).html


@pytest.mark.parametrize(("text", "name"), [("58 mS/m", "millisiemens per metre"), ("5 kB", "kilobytes")])
def test_any_other_is(text, name):
    assert name in typeset(text).html


@pytest.mark.parametrize("text", ["ln(a/b) c", "f(a/b) c", "Delta(a/b) c", "2 (1/2)"])
def test_a_stacked_quotient_keeps_the_brackets_that_matter(text):
    assert r"\left( \frac" in typeset(text, role="formula", fraction="stacked").latex


def test_and_drops_those_that_do_not():
    assert "(" not in typeset("(a/b) c", role="formula", fraction="stacked").latex


def test_two_bars_are_a_parallel_connection_only_where_no_other_bar_is():
    assert [typeset(text, role="formula").text.count("∥") for text in ("a || b", "|a||b|", "||x||")] == [1, 0, 0]


def test_in_plain_text_a_zero_deviation_is_no_digit_of_its_value():
    assert typeset("(1.125 0/-0.1) mm").text.split()[:2] == ["(1.125", "+0/−0.1)"]


def test_a_declared_symbol_is_no_designation(project):
    project.create(".. qty-symbol:: PM10\n   :unit: ug/m3\n\n:qty:`PM10` :sym:`PM10`\n").build()
    assert (len(project.page().select("p .qty-link")), project.warnings) == (2, [])


def test_a_derivative_on_one_line_has_brackets_before_a_factor():
    assert typeset("pdiff(R, U) u", role="formula").text.startswith("(∂R/∂U)")


def test_the_spoken_end_of_a_polish_range_is_in_the_genitive():
    assert "kelwinów" in typeset("-20..3 K", "pl").html.partition("do")[2]
