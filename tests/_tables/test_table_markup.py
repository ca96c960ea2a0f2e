"""Markup, rows of headings, labels, translation and the limit of ``qty-table``."""

import re
import subprocess
import time

import pytest
from bs4 import BeautifulSoup
from docutils.core import publish_string
from docutils.writers.html5_polyglot import Writer
from sphinx.util.docutils import docutils_namespace

from sphinxext.quantities import register

from ..conftest import plain
from .tables import messages, read, shown
from .test_tables import from_file, rows

FROM_FILE = "Data\n====\n\n.. qty-table::\n   :file: data.csv\n\n.. [#a] Note.\n"
REPORT = """
Report
======

See :numref:`mine` and :ref:`mine`.

.. _mine:

.. qty-table:: Readings
   :header-rows: 2

   Liquid; Input; ; Temperature (°C) <to=K>;
   ; m/g* <places=1>; **U/V** [#]_; in; SD
   :chem:`H2O`; **3.25**; 1.5 ± 0.1; 20.00; 0.5
   *oil*; 12.56*; 230.25 ± 12.25†; *21.55*; 0.25ᵃ
   ``a;b``; 7.04 [#]_; (2.125 ± 0.1)e6; :num:`100.25`; 1
   salt; **1234.56** [#]_; 1.25e-3; 30.00; 2

.. [#] First.
.. [#] Second.
.. [#] Third.
"""
#: The left edge of each such sign in a column.
EDGES = """([column, sign]) => [...document.querySelectorAll(`tbody td:nth-child(${column})`)].flatMap(cell => {
    const walker = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT), range = document.createRange();
    for (let text; text = walker.nextNode(); ) {
        const at = text.data.indexOf(sign);
        if (at >= 0) return range.setStart(text, at), range.setEnd(text, at + 1), [range.getBoundingClientRect().left];
    }
    return [];
})"""


@pytest.fixture
def report(project):
    return project.create(REPORT, language="en", numfig=True, numfig_format={"table": "Table %s"})


def test_markup_headings_and_label(report, open_page):
    assert (rows(report.build()), report.warnings) == (
        [
            ["Liquid", "Input", "Temperature (K)"],
            ["m/g*", "U/V[1]", "in", "SD"],
            ["H2O", "3.3", "1.5 ± 0.1", "293.15", "0.5"],
            ["oil", "12.6*", "230.25 ± 12.25†", "294.70", "0.25a"],
            ["a;b", "7.0[2]", "(2.125 ± 0.1) × 10⁶", "373.40", "1"],
            ["salt", "1234.6[3]", "1.25 × 10⁻³", "303.15", "2"],
        ],
        [],
    )
    page = report.page()
    assert [(cell.get("rowspan"), cell.get("colspan")) for cell in page.select("thead tr:first-child th")] == [
        ("2", None),
        (None, "2"),
        (None, "2"),
    ]
    assert [node.get_text() for node in page.select(".qty-table strong")] == ["U/V", "3.3", "1234.6"]
    assert [link.get_text() for link in page.select("p a[href='#mine']")] == ["Table 1", "Readings"]
    seen = open_page(report.out / "html/index.html")
    for column, sign, count in ((2, ".", 4), (3, ".", 4), (3, "±", 3), (3, "×", 2), (4, ".", 4)):
        edges = seen.evaluate(EDGES, [column, sign])
        assert (len(edges), max(edges) - min(edges) < 0.5) == (count, True)


def test_a_large_table_is_aligned_by_the_style_sheet(project, open_page):
    from_file(project, "U/V;I/A\n1,25;1\n**230,5**;2\n12,125;3\n" + "1;\n" * 1000)
    edges = open_page(project.out / "html/index.html").evaluate(EDGES, [1, ","])
    assert (len(edges), max(edges) - min(edges) < 0.5, "qty-parts" in project.read("html/index.html")) == (
        3,
        True,
        True,
    )


def test_signs_line_up_in_text_and_man_has_no_spans(report):
    lines = report.build("text").read("text/index.txt").splitlines()
    for sign, count in (("±", 3), ("×", 2)):
        places = [line.index(sign) for line in lines if sign in line]
        assert places == places[:1] * count
    assert len({line.index(".") for line in lines if re.match(r"\|.*[0-9]\.[0-9]", line)}) == 1
    assert report.build("man").warnings == []


def test_signs_line_up_in_the_pdf(report):
    assert "Third" in report.pdf()
    assert report.read("latex/test.tex").count(r"\label{\detokenize{index:mine}}") == 1
    words = subprocess.check_output(["pdftotext", "-bbox", report.out / "latex/test.pdf", "-"], encoding="utf-8")
    for sign, count in (("±", 3), ("×", 2)):
        edges = [float(left) for left in re.findall(rf'xMin="([^"]*)".*>{sign}<', words)]
        assert edges == pytest.approx(edges[:1] * count, abs=0.1)


def test_markdown_and_the_command_agree_with_the_build(project, qty):
    project.create(".. toctree::\n\n   page\n\n.. qty-table::\n   :file: data.csv\n", ["myst_parser"], language="en")
    project.write("data.csv", "Part;U (KV)\n:qty:`5 Mhz`;**1.5**\n")
    project.write(
        "page.md",
        "# Page\n\n(mine)=\n```{qty-table} Masses\n:places: 1\n\nLiquid; m/g\n{chem}`H2O`; **3.25**\n"
        "{qty}`5 KW` <i>; 7.04[^a]\n```\n\n{ref}`mine`\n\n[^a]: Note.\n",
    )
    page = project.build().page("page")
    assert [plain(cell.get_text()) for cell in page.select("td")] == ["H2O", "3.3", "5 KW <i>", "7.0[1]"]
    assert page.select_one(".std-ref").get_text() == "Masses"
    assert sorted(project.warnings) == [
        ("data.csv", 2, "unit-case"),
        ("index.rst", 5, "unit-case"),
        ("page.md", 9, "unit-case"),
    ]
    found = qty("check", "--format", "json", "source").findings("line", "message")
    assert [line for line, _ in found] == [5, 5, 9]
    assert all(message.removeprefix("data.csv: ") in project.log for _, message in found)


def test_an_instruments_cells_stay_as_they_are(project):
    cells = ["x 2*3", "a_b_", "<script>", "*IDN?", "**OVER**", "***", "|Z|", "C:\\new", "ch[1]_x", "`a`", "L*", "*.*"]
    from_file(project, "Status;U/V\n" + "".join(f"{cell};1\n" for cell in cells))
    assert ([row[0] for row in rows(project)[1:]], project.warnings) == (cells, [])


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (
            "t/s  U/V\n1    **2.55**\n**3**  4.25 [#a]_\n4    1.25*",
            {"figures": "2"},
            "t {s}|U {V} / 1.0|2.6 / 3.0|4.3 / 4.0|1.3",
        ),
        (
            "Run;T/°C\na;20.00\n**Mean**;20.00\n**SD**;0.50†",
            {"to": "K"},
            "Run|T {K} / a|293.15 / Mean|293.15 / SD|0.50",
        ),
        ("Part,m/g\n:ref:`a, b <c>`,1250*", {"to": "kg"}, "Part|m {kg} / a, b|1.250"),
        ("U;I\nV;mA\n1;2", {"header-rows": "2", "columns": "to=mV"}, "U {mV}|I {mA} / 1000|2"),
        ("Rise;\nT_1/°C;T_2/°C\n20;30", {"header-rows": "2", "to": "K"}, "T_1 {K}|T_2 {K} / 20|30"),
        ("Input\nU/V  I/A\n1.25  2\n3  4", {"header-rows": "2", "places": "1"}, "U {V}|I {A} / 1.3|2.0 / 3.0|4.0"),
        ("Sample;\nm/g <to=kg>;t/s\n1250;3", {"header-rows": "2"}, "m {kg}|t {s} / 1.250|3"),
        ("Cu;red\nFe;grey", {"header-rows": "0"}, "Cu|red / Fe|grey"),
    ],
)
def test_markup_and_headings_do_not_hide_what_a_value_is(text, options, expected):
    table = read(text, **options)
    assert (shown(table), messages(table)) == (expected, "")


def test_a_heading_is_parted_where_its_columns_get_different_units():
    table = read("Mass (g);\nnet <to=kg>;gross\n1250;1300", **{"header-rows": "2"})
    assert [(heading.header.unit, heading.columns) for heading in table.headings[0]] == [("kg", 1), ("g", 1)]


@pytest.mark.parametrize("count", ["two", "-1", "3"])
def test_a_bad_number_of_heading_rows(count):
    table = read("U/V;I/A\n1;2", **{"header-rows": count})
    assert (shown(table), messages(table)[:28]) == ("U {V}|I {A} / 1|2", "option header-rows cannot be")


@pytest.mark.parametrize(
    "text",
    ["1;2\n" * 100_001, "1\n" * 5_000_000, "1;" * 5_000_000, "1;" * 1000 + "\n1;2" * 1000],
    ids=["cells", "long", "wide", "ragged"],
)
def test_too_many_cells_are_refused_at_once(text):
    start = time.process_time()
    table = read(text)
    assert ([problem.finding.rule for problem in table.problems], table.columns) == (["limit"], ())
    assert time.process_time() - start < 8  # typesetting them takes a minute


def test_a_footnote_in_a_heading_that_is_replaced(project):
    project.create(".. qty-table::\n   :header: Mass\n\n   m/g [#none]_\n   1\n").build()
    assert rows(project) == [["Mass (g)"], ["1"]]


def test_translation(project):
    project.create(FROM_FILE, locale_dirs=["locale"], gettext_compact=False)
    project.write("data.csv", "Lines\nElement;Mass (g) <to=kg>\n*sodium* [#a]_;1250\nmodulus |Z|;1\na_b_;2\n")
    pot = project.build("gettext").read("gettext/index.pot")
    words = {
        "Lines": "Linie",
        "Element": "Pierwiastek",
        "Mass": "Masa",
        "*sodium* [#a]_": "*sód* [#a]_ :chem:`Na`",
        "modulus |Z|": "moduł |Z|",
    }
    assert set(re.findall(r'msgid "(.+)"', pot)) == {*words, "Data", "Note.", "a_b_"}
    head = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n'
    project.write(
        "locale/pl/LC_MESSAGES/index.po", head + "".join(f'\nmsgid "{a}"\nmsgstr "{b}"\n' for a, b in words.items())
    )
    project.run()  # Sphinx would keep the catalogue for later tests of this process
    assert (rows(project), project.warnings) == (
        [["Pierwiastek", "Masa (kg)"], ["sód [1] Na", "1,250"], ["moduł |Z|", "0,001"], ["a_b_", "0,002"]],
        [],
    )
    assert project.page().select_one(".caption-text").get_text() == "Linie"


def test_in_plain_docutils():
    with docutils_namespace():
        register()
        source = ".. qty-table::\n   :places: 1\n\n   Liquid; Mass (g)\n   :chem:`H2O`; **3.25** [#]_\n\n.. [#] Note.\n"
        page = BeautifulSoup(publish_string(source, writer=Writer()), "html.parser")
    assert (page.select_one("td strong").get_text(), len(page.select("td a"))) == ("3.3", 1)


def test_a_letter_after_words_is_a_symbol_if_the_unit_suits_it():
    assert [column.header.symbol for column in read("Napięcie U/V; Masa próbki B/g\n1; 2").columns] == ["U", ""]


def test_a_limited_character_set_pads_with_plain_spaces(project):
    project.create(".. qty-table::\n   :charset: mixed\n\n   l/mm; n\n   1,5; 1\n   200,25; 2").build("text")
    text = project.read("text/index.txt")
    assert text.isascii()
    assert "|   1,5 " in text
