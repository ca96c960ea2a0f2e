"""Declared symbols."""

import pytest

from sphinxext.quantities._catalogue.reference import names, table
from sphinxext.quantities._rules import RULES

from ..conftest import plain

DECLARATIONS = """
Symbols
=======

.. qty-symbol:: omega
   :from: 19

.. qty-symbol:: R
   :name: opór "<b>"
   :unit: ohm

   See :doc:`index` and :qty:`5 A`. [#f]_

.. qty-symbol:: napięcie

.. qty-symbol:: Delta t
   :name: przyrost temperatury
   :hidden:

.. [#f] A note.
"""
INDEX = """
Title :sym:`R`
==============

:qty:`U_R = 5 V` :sym:`hat(U)_1^2` :qty:`R = 2 ohm` :sym:`Δt` :qty:ref:`ω`

.. qty-symbols::

.. qty-symbols::
   :used:

.. toctree::
   :glob:

   *
"""


def links(project):
    return [(link.text, link["href"], link["title"]) for link in project.page().select("[role=main] section > p a")]


def lists(project):
    return [[plain(row.td.text) for row in table.select("tbody tr")] for table in project.page().select(".qty-symbols")]


@pytest.mark.parametrize("name", ["a", "z"])
def test_uses_and_lists_in_either_order_of_reading(project, name):
    project.create(INDEX).write(f"{name}.rst", DECLARATIONS)
    page = project.build().page()
    assert not project.log
    assert [(text, title) for text, _, title in links(project)] == [
        ("U\u03021²", "napięcie"),
        ("R", 'opór "<b>"'),
        ("Δt", "przyrost temperatury"),
        ("ω", "pulsacja"),
    ]
    for _, href, _ in links(project):
        assert project.page(name).select_one(href.removeprefix(f"{name}.html"))
    assert page.select_one("[role=main] sub var").text == "R"
    assert page.select_one("h1 .qty span")["title"] == 'opór "<b>"'
    assert lists(project) == [["R", "Δt", "U", "ω"], ["R", "Δt", "U"]]
    assert plain(page.select_one(".qty-symbols tbody tr").text) == 'R opór "<b>". See Title R and 5 A. Ω'
    assert plain(project.page(name).select_one(".qty-symbol dt").text) == "ω – pulsacja (rad/s)"
    assert "przyrost" not in project.page(name).text
    assert "pulsacja (ω)" in project.page("genindex").text


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_unchanged_pages_follow_a_declaration_that_is_edited_or_removed(project, jobs):
    project.create(INDEX, qty_enable=["undeclared-symbol"])
    for n in range(6):
        project.write(f"page{n}.rst", "T\n=")
    path = project.write("z.rst", DECLARATIONS)
    project.run("-j", jobs)
    assert project.warnings == [("index.rst", 4, "undeclared-symbol")]
    project.write("z.rst", DECLARATIONS.replace('opór "<b>"', "rezystancja"))
    project.run("-b", "dummy", "-d", project.out / "html/.doctrees", out="dummy")
    project.run("-j", jobs)
    assert links(project)[1][2] == "rezystancja"
    project.write("page0.rst", "T\n=\n\n:sym:`omega`")
    project.run("-j", jobs)
    assert lists(project)[1] == ["R", "Δt", "U", "ω"]
    path.unlink()
    project.run("-j", jobs)
    assert (links(project), lists(project), project.page().select("[role=main] sub var")) == ([], [], [])
    assert project.log.count("[qty.undeclared-symbol]") == 6


@pytest.mark.parametrize("rule", [rule for rule in RULES.values() if not rule.role], ids=lambda rule: rule.name)
def test_a_rule_fires_on_its_wrong_document_only(project, rule):
    project.create(rule.wrong, language=rule.language, qty_enable=[rule.name])
    for _ in range(2):
        assert [name for _, _, name in project.build().warnings] == [rule.name]
    project.write("index.rst", rule.right)
    assert not project.build().log


NAMES = {
    ("měrná tepelná kapacita", "J/(kg K)"): False,
    ("měrný objem", "m3 kg-1"): False,
    ("měrná energie", "kWh/t"): False,
    ("měrná hmotnost", "kg/m3"): True,
    ("měrná vodivost", "S/m"): True,
    ("molární objem", "m3/kmol"): False,
    ("molární koncentrace", "mol/l"): False,
    ("molární hmotnost", "kg"): True,
    ("molový objem", "m3/mol"): True,
    ("činitel odrazu", "%"): False,
    ("činitel tlumení", "1/s"): True,
    ("součinitel roztažnosti", "1/K"): False,
    ("součinitel odrazu", "1"): True,
    ("relativní rychlost", "m/s"): True,
    ("relativní vlhkost", ""): False,
    ("plošná hustota náboje", "C/cm2"): False,
    ("délková hustota", "kg/m2"): True,
    ("výkon v kW", "kW"): True,
    ("otáčky za minutu", "1/min"): True,
    ("napětí v bodě A", "V"): False,
}


def test_quantity_names(project):
    index = "".join(
        f".. qty-symbol:: x_{n}\n   :name: {name}\n   :unit: {unit}\n\n" for n, (name, unit) in enumerate(NAMES)
    )
    lines = [4 * n + 1 for n, wrong in enumerate(NAMES.values()) if wrong]
    assert project.create(index, language="cs").build().warnings == [("index.rst", n, "quantity-name") for n in lines]


def test_every_row_of_table_one_can_be_declared_and_keeps_the_czech_rules(project):
    rows = [(row["id"], name) for row in table("pn-I").rows for name in names(row, "cs")]
    index = "".join(
        f".. qty-symbol:: x_{n}\n   :from: {id_}\n   :name: {name}\n\n" for n, (id_, name) in enumerate(rows)
    )
    assert not project.create(index, language="cs").build().log


def test_a_bad_declaration(project):
    index = """
        .. qty-symbol:: a + b

           The description stays.

        .. qty-symbol:: permeacja

        .. qty-symbol:: P
           :unit: KW
           :colour: red

        .. qty-symbol::
    """
    assert [(line, rule) for _, line, rule in project.create(index).build().warnings] == [
        (1, "syntax"),
        (5, "unknown-reference"),
        (7, "option"),
        (7, "unit-case"),
        (11, "syntax"),
    ]
    assert "The description stays." in project.page().text


def test_intersphinx(project, tmp_path):
    project.create(DECLARATIONS).build()
    mapping = {"other": ("https://example.org/", str(project.out / "html/objects.inv"))}
    second = type(project)(tmp_path / "second")
    second.create(":qty:ref:`ω` :qty:ref:`Delta t`", ["sphinx.ext.intersphinx"], intersphinx_mapping=mapping).build()
    assert not second.log
    assert [link["href"].partition("#")[0] for link in second.page().select("[role=main] a")] == [
        "https://example.org/index.html"
    ] * 2


def test_markdown_and_every_builder(project):
    project.create(INDEX, ["myst_parser"]).write("z.rst", DECLARATIONS)
    project.write(
        "m.md",
        "# M\n\n```{qty-symbol} I_N\n:name: prąd\n:unit: A\n\nOpis.\n```\n\n```{qty-reference} pn-II\n:rows: 203\n```",
    )
    for builder in ("html", "singlehtml", "text", "man", "texinfo", "xml", "gettext"):
        assert not project.build(builder).log
    assert "I_N – prąd (A)" in project.read("text/m.txt")
    text = plain(project.pdf())
    assert "1,602 176 634" in text
    assert "przyrost temperatury" in text
    assert "undefined" not in (project.out / "latex/test.log").read_text(errors="replace")
