"""The files in ``cases/``, through the function and through real builds."""

import re
from xml.etree import ElementTree

import pytest

from sphinxext.quantities import typeset

from ..casefiles import assert_looks_like, role_cases


@pytest.mark.parametrize("case", role_cases(), ids=str)
def test_case(case):
    result = typeset(case.text, case.language, case.role)
    assert {finding.rule for finding in result.findings} == case.rules
    if case.expected != "-":
        assert_looks_like(result.html, case.expected)
    assert ElementTree.fromstring(result.html).get("class").startswith("qty")
    assert ElementTree.fromstring(result.mathml).tag.endswith("math")


@pytest.mark.parametrize(("name", "markup"), [("cases.rst", ":{}:`{}`"), ("cases.md", "{{{}}}`{}`")])
def test_a_build_gives_what_the_function_does(project, name, markup):
    cases = [case for case in role_cases() if case.language == "pl"]
    project.create(":doc:`cases`", ["myst_parser"])
    project.write(name, "".join(f"A {markup.format(case.role, case.text)} Z\n\n" for case in cases))
    project.build()
    built = re.findall("<p>A (.*) Z</p>", project.read("html/cases.html"))
    assert built == [typeset(case.text, "pl", case.role).html for case in cases]
    expected = {(name, 2 * at + 1, rule) for at, case in enumerate(cases) for rule in case.rules}
    assert {warning for warning in project.warnings if "toctree" not in warning} == expected


def test_the_tilde_of_alternating_current_stays():
    assert typeset("~115 V").text == "~115\u00a0V"
    assert typeset("x_~", role="sym").html == '<span class="qty"><var>x</var><sub>~</sub></span>'
