"""The standards' tables as they are printed: notes, languages, labels and the setting in each format."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.reference import NAME_LANGUAGES, items, table, table_names
from sphinxext.quantities._reference.lines import ROLE
from sphinxext.quantities._reference.rows import table_rows
from sphinxext.quantities._reference.sheet import compose_sheet

from ..conftest import compile_pdf, plain, require

MANUAL = Path(__file__).parents[2] / "demo-docs"


def directive(name, **options):
    return f".. qty-reference:: {name}\n" + "".join(f"   :{key}: {value}\n" for key, value in options.items()) + "\n"


def notes(page):
    return [plain(note.text) for note in page.select(".qty-note")]


@pytest.mark.parametrize("name", table_names())
def test_remarks_and_notes_belong_to_rows_and_are_right(name):
    found = table(name)
    ids = {row["id"] for row in table_rows(name, "en")}
    assert set(found.remarks) <= ids
    for note in found.notes:
        assert set(note.at) <= {column.key for column in found.columns}
        assert {row for rows in note.at.values() for row in rows} <= {*ids, "heading"}
    for wording in (found.citation, *found.remarks.values(), *(note.text for note in found.notes)):
        assert set(wording) == set(NAME_LANGUAGES)
        for role, text in ROLE.findall(" ".join(wording.values())):
            findings = typeset(text, "en", role, input_decimal="point", allow="withdrawn-unit").findings
            assert not findings, text


def test_every_unit_of_table_one_has_its_names():
    found = table("pn-I")
    units = {unit for row in found.rows for key in ("si_unit", "other_units") for unit in items(row[key])}
    assert set(found.unit_names) == units
    assert found.unit_names["Gb"]["name_en"] == "gilbert"
    assert found.notes[0].units == table("pn-VI").notes[-1].units


@pytest.mark.parametrize("language", ["pl", "cs"])
@pytest.mark.parametrize("name", table_names())
def test_no_english_in_a_polish_or_czech_table(name, language):
    found = table(name)
    sheet = compose_sheet(found, table_rows(name, language), language, [language])
    cells = [*sheet.head, *(cell for _, row in sheet.body for cell in row), sheet.notes]
    words = [piece.text for cell in cells for line in cell for piece in line.pieces if piece.kind == "text"]
    text = " ".join([found.title[language], found.citation[language], *words])
    english = "the|of|and|in|table|annex|chapter|additional|brochure|constant|rows?|names?|units?|value"
    assert not re.findall(rf"(?i)\b(?:{english})\b|\bNu\b", text)


def test_an_excerpt_has_its_own_remarks_and_notes(project):
    page = project.create(directive("pn-I", rows="19, 70")).build().page()
    assert [plain(row.text) for row in page.select("tbody tr")] == [
        "19 pulsacja; częstość kołowa; częstotliwość kołowa ω rad/s radian na sekundę ω = 2 π f",
        "70 natężenie pola magnetycznego H A/m amper na metr Oe*) ersted 1)",
    ]
    withdrawn, size = notes(page)
    assert withdrawn.startswith("*) Jednostka niedozwolona")
    assert size.startswith("1) 1 Oe = (10³/(4 π)) A/m")


def test_what_is_ours_is_marked_and_the_codes_are_explained(project):
    page = project.create(directive("pn-IV", rows="0711a") + directive("pn-II", rows="204")).build().page()
    assert page.select_one("tbody td").text == "0711a2)"
    assert [note[:18] for note in notes(page)] == ["1) L – łacina, G –", "2) Numer nadany pr", "1) Wartości dodane"]
    assert "ħ = h/(2 π)" in project.quantities()


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("4..6", "The English and Czech names are our translations."),
        ("1..3", "The English names are our translations."),
        ("1..7", "The Czech names are our translations, except in these rows: 1–3."),
        ("1..4", "The Czech names are our translations in these rows: 4."),
    ],
)
def test_one_note_on_translations(project, rows, expected):
    page = project.create(directive("pn-I", rows=rows, languages="en pl cs"), language="en").build().page()
    assert [expected in note for note in notes(page) if "translations" in note] == [True]
    assert "†" not in page.text


def test_each_language_has_a_line_or_a_column(project, open_page):
    index = directive("pn-I", rows="3", languages="en pl cs") + directive("pn-IV", rows="0101", languages="pl cs")
    page = open_page(project.create(index, language="en").build().out / "html/index.html")
    names = {"length": "en", "długość": "pl", "délka": "cs", "chemiczny": "pl", "chemický": "cs"}
    describe = """name => {
        const style = getComputedStyle(name), box = name.getBoundingClientRect();
        return [name.closest("[lang]").lang, style.hyphens, style.textAlign, box.left, box.top];
    }"""
    seen = [page.get_by_text(name, exact=True).evaluate(describe) for name in names]
    assert [each[:3] for each in seen] == [[language, "auto", "start"] for language in names.values()]
    assert seen[0][4] < seen[1][4] < seen[2][4]
    assert seen[3][4] == seen[4][4]
    assert seen[3][3] < seen[4][3]


def test_a_label_names_the_table(project):
    index = f"T\n=\n\n.. _mine:\n\n{directive('pn-greek', rows='nu')}:numref:`mine` :ref:`mine`\n"
    page = project.create(index, numfig=True, numfig_format={"table": "Table %s"}, language="en").build().page()
    assert not project.log
    links = page.select("[role=main] p > a")
    assert [link.text for link in links] == ["Table 1", "The Greek alphabet (PN-88/E-01100, annex A)"]
    assert page.select_one(links[0]["href"]).find_next("caption").text.startswith("Table 1")
    assert "\u039d, ν" in page.select_one("tbody").text


def test_the_symbols_are_not_the_authors(project):
    index = f".. qty-symbol:: l\n   :name: luz\n\n{directive('pn-I', rows='3')}:sym:`l`\n"
    page = project.create(index).build().page()
    assert page.select("[role=main] p a.qty-link[href]")
    assert not page.select("table.qty-reference td a[href]")
    assert "luz" not in str(page.select_one("table.qty-reference"))


@pytest.mark.parametrize("engine", ["pdflatex", "xelatex"])
def test_in_a_pdf(project, engine):
    probe = r"\def\sphinxstyleemphasis#1{\typeout{polish=\ifnum\language=\csname l@polish\endcsname yes\fi}#1}"
    index = "T\n=\n\n" + directive("pn-I", rows="62..86", languages="cs pl en")
    require("latexmk", engine, "pdftotext")
    project.create(index, language="cs", latex_engine=engine, latex_use_xindy=False, latex_elements={"preamble": probe})
    # In a process of its own, since Sphinx keeps the translations of the first language that it builds.
    assert project.run("-b", "latex", out="latex") == 0
    text = compile_pdf(project.out / "latex", "test")
    log = (project.out / "latex/test.log").read_text(encoding="utf-8", errors="replace")
    assert "Overfull \\hbox" not in log
    assert set(re.findall(r"^polish=(.*)", log, re.MULTILINE)) == {"yes"}
    assert "pokračování na další straně" in plain(text)
    assert "continues" not in text
    assert "1 – pokračování" in plain(text)


def test_plain_text_has_a_line_for_each_language(project):
    project.create(directive("pn-I", rows="3", languages="en pl cs"), language="en").build("text")
    rows = [line.split("|") for line in project.read("text/index.txt").splitlines() if line.startswith("|")]
    assert [row[2].strip() for row in rows[-4:]] == ["length", "*długość*", "délka", ""]
    assert [row[5].strip() for row in rows[-4:]] == ["m", "metre", "*metr*", "metr"]


def test_latex_ties_a_word_of_one_letter_to_the_next(project):
    project.create(directive("pn-I", rows="104a", languages="en pl")).build("latex")
    assert "zwojów w\u00a0uzwojeniach" in project.read("latex/test.tex")


@pytest.mark.parametrize(
    "opening",
    [
        "Opening\n^^^^^^^\n\n" + directive("pn-I", rows="30..38", languages="en pl cs"),
        "Opening\n^^^^^^^\n\nInner\n+++++\n\nA sentence.\n\n" + directive("pn-4.1", languages="en pl cs"),
        "Opening words.\n\n" + directive("pn-4.2", languages="en pl cs"),
        *(
            ".. qty-table:: Readings\n\n   # Opening\n   # second note\n   t/s; U/V\n" + "   1; 2\n" * rows + "\n"
            for rows in (12, 35)
        ),
    ],
    ids=["heading", "headings", "paragraph", "notes", "notes of a long table"],
)
def test_no_page_ends_between_a_table_and_what_opens_it(project, opening):
    filler = ".. raw:: latex\n\n   \\clearpage x\\par\\vspace*{\\dimexpr\\textheight-%dpt}x\n\n"
    rooms = range(60, 340, 20)
    index = "T\n=\n\nC\n-\n\nS\n~\n\n" + "".join(filler % room + opening for room in rooms)
    pages = project.create(index, language="en", latex_elements={"tableofcontents": ""}).pdf().split("\f")
    opened = [page.partition("Opening")[2] for page in pages if "Opening" in page]
    assert len(opened) == len(rooms)
    assert all(re.search("Readings|PN-88", rest) for rest in opened)


def test_the_tables_build_alone(tmp_path):
    pytest.importorskip("furo")
    command = [sys.executable, "-m", "sphinx", "-qW", "-t", "tables", "-D", "language=cs", MANUAL, tmp_path]
    subprocess.run(command, check=True)
    page = BeautifulSoup((tmp_path / "reference/tables.html").read_text(encoding="utf-8"), "html.parser")
    assert page.h1.text.startswith("Veličiny a jednotky")
    assert len(page.select("table.qty-reference[lang=cs]")) == len(table_names())
