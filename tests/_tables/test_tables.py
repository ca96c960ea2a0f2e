"""``qty-table``."""

import os
import re
import subprocess

import pytest

from ..conftest import plain

INDEX = """
Pomiary
=======

Zob. :numref:`linie`.

.. qty-table:: Linie
   :name: linie

   Pierwiastek; l/nm; R (ohm) <figures=3>; t/°C <to=K>
   sód; 589,592; 1234,56; 20,00
   <b>%$ \\input; 1013,9; 12,34(56); –
   hel; -58; 1,5e6;
"""
ROWS = [
    ["Pierwiastek", "l/nm", "R (Ω)", "t/K"],
    ["sód", "589,592", "1 230", "293,15"],
    ["<b>%$ \\input", "1 013,9", "12,3(6)", "–"],
    ["hel", "−58", "1,50 × 10⁶", ""],
]
FROM_FILE = "Dane\n====\n\n.. qty-table::\n   :file: data.csv\n"
CLEAN = "Próbka;U/V;I/mA\nżółć;1234,5;0,25\nśruba;-2;10\n"
CLEAN_ROWS = [["Próbka", "U/V", "I/mA"], ["żółć", "1 234,5", "0,25"], ["śruba", "−2", "10"]]


def rows(project):
    return [[plain(cell.get_text()) for cell in row.select("td, th")] for row in project.page().select(".qty-table tr")]


def from_file(project, data, options=""):
    project.create(FROM_FILE + options)
    (project.source / "data.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    return project.build()


def test_cells_headers_and_number(project):
    project.create(INDEX, numfig=True).build()
    assert (rows(project), project.warnings) == (ROWS, [])
    assert project.page().select_one("a[href='#linie'] .std-numref").get_text() == "Tabela 1"


def test_aligned_in_the_browser(project, open_page):
    page = open_page(project.create(INDEX, numfig=True).build().out / "html/index.html")
    for column in (2, 3):
        halves = page.locator(f"td:nth-child({column}) .qty > span:last-child")
        marks = halves.evaluate_all("all => all.map(e => e.getBoundingClientRect().left)")
        assert len(marks) == 3
        assert max(marks) - min(marks) < 0.5
    assert page.locator("td .qty > span").evaluate_all("all => all.every(e => e.scrollWidth <= e.clientWidth + 1)")


def test_aligned_in_text(project):
    lines = project.create(INDEX, numfig=True).build("text").read("text/index.txt").splitlines()
    first, second, third = (line for line in lines if line.startswith("| ") and "Pierwiastek" not in line)
    assert first.index(",592") == second.index(",9") == third.index("58") + 2


def test_aligned_in_the_pdf(project):
    assert "<b>%$ \\input" in project.create(INDEX, numfig=True).pdf()
    words = subprocess.check_output(["pdftotext", "-bbox", project.out / "latex/test.pdf", "-"], encoding="utf-8")
    box = {
        word: (float(left), float(right))
        for left, right, word in re.findall(r'xMin="(.*?)".*xMax="(.*?)".*>(.*)<', words)
    }
    (left, right), (_, end_of_whole) = box["589,592"], box["−58"]
    digit = (right - left) / 6.5  # a comma is half as wide
    assert left + 3 * digit == pytest.approx(end_of_whole, abs=0.5)


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n").encode("cp1250"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(";", "\t"),
        "sep=;\n" + CLEAN,
        CLEAN.replace("\n", "\n;;\n\n"),
        CLEAN.replace("\n", ";;\n"),
        CLEAN.replace("1234", "1\u00a0234"),
        "Pomiary z wtorku;;\n;;\n" + CLEAN,
        'Próbka,U/V,I/mA\nżółć,"1234,5","0,25"\nśruba,-2,10\n',
        "Próbka,U/V,I/mA\nżółć,1234.5,0.25\nśruba,-2,10\n",
        "| Próbka | U/V | I/mA |\n|---|--:|--:|\n| żółć | 1234,5 | 0,25 |\n| śruba | -2 | 10 |\n",
    ],
)
def test_files_as_people_save_them(project, data):
    assert (rows(from_file(project, data)), project.warnings) == (CLEAN_ROWS, [])


@pytest.mark.parametrize(
    ("data", "options", "expected"),
    [
        ("Masa\n1,5 kg\n2,25 kg", "", [["Masa"], ["1,5 kg"], ["2,25 kg"]]),
        ("U [V]\n1,5 ± 0,1\n<0,5", "", [["U [V]"], ["1,5 ± 0,1"], ["< 0,5"]]),
        ("Prąd [µA];U [V]\n1;2".encode("cp1250"), "", [["Prąd [μA]", "U [V]"], ["1", "2"]]),
        ("Napięcie;Prąd\n1;2".encode("iso8859-2"), "", [["Napięcie", "Prąd"], ["1", "2"]]),
        ("Faza;U/V\nA;\nB;230\nC;229", "", [["Faza", "U/V"], ["A", ""], ["B", "230"], ["C", "229"]]),
        ("U;I\nV;mA\n1;2\n3;4", "", [["U (V)", "I (mA)"], ["1", "2"], ["3", "4"]]),
        (
            "miedź;8,96;x\nstal;7,85;y",
            ":header: A b | C d | E f",
            [["A b", "C d", "E f"], ["miedź", "8,96", "x"], ["stal", "7,85", "y"]],
        ),
        ("miedź;\nstal;7,85", ":header: Metal | Masa", [["Metal", "Masa"], ["miedź", ""], ["stal", "7,85"]]),
        ("Kraj;2021;2022\nPolska;1,55;2,55", ":figures: 2", [["Kraj", "2021", "2022"], ["Polska", "1,6", "2,6"]]),
        ("Próbka;20 °C\nstal;1,55", ":figures: 1", [["Próbka", "20 °C"], ["stal", "2"]]),
        ("Okres;Kod;Masa\n2021;12345;2021,5", "", [["Okres", "Kod", "Masa"], ["2021", "12345", "2 021,5"]]),
        (
            "Nazwa;Wynik\na;1,55\nb;brak\nc;brak",
            ":places: 1",
            [["Nazwa", "Wynik"], ["a", "1,6"], ["b", "brak"], ["c", "brak"]],
        ),
        ('Nazwa,U/V\n"a; b","1,5"\n"c; d",2', "", [["Nazwa", "U/V"], ["a; b", "1,5"], ["c; d", "2"]]),
        ("Protokół;;\nMiejsce:;hala;\nt/s;U/V;I/A\n1;2;3", "", [["t/s", "U/V", "I/A"], ["1", "2", "3"]]),
        ("Cu;-\nFe;7,87", ":header: Metal | Masa", [["Metal", "Masa"], ["Cu", "-"], ["Fe", "7,87"]]),
        ("Cu;ruda\nFe;szara", ":header: Metal | Barwa", [["Metal", "Barwa"], ["Cu", "ruda"], ["Fe", "szara"]]),
        ("u;i\nmV;mA\n1;2", ":header: U | I/mA", [["U (mV)", "I/mA"], ["1", "2"]]),
        ("Część,Barwa,\nR1,ruda,stara", "", [["Część", "Barwa", ""], ["R1", "ruda", "stara"]]),
        ("Część,Masa,\nR1,1,stara", "", [["Część", "Masa", ""], ["R1", "1", "stara"]]),
        ("Kraj;2020;2021\nCzechy;2000;2010,5", ":figures: 1", [["Kraj", "2020", "2021"], ["Czechy", "2000", "2 000"]]),
        (";10;20\n1;1,55;2,55", ":places: 1", [["", "10", "20"], ["1,0", "1,6", "2,6"]]),
        (
            ";Przed;;Po;\nNr;U_1/V;Masa;U_2/V;Masa\n1;2;3;4;5",
            "",
            [["Nr", "Przed U1/V", "Przed Masa", "Po U2/V", "Po Masa"], list("12345")],
        ),
        ("Nazwa;Udział\na;12,5%", "", [["Nazwa", "Udział"], ["a", "12,5 %"]]),
        ("t/°C;Δt/°C\n20,00;5,0", ":to: K", [["t/K", "Δt/K"], ["293,15", "5,0"]]),
    ],
)
def test_shapes_of_tables(project, data, options, expected):
    assert (rows(from_file(project, data, f"   {options}\n")), project.warnings) == (expected, [])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ('Nazwa;U/V\n"abc;1,5\nb;2,5\n', "never closed"),
        ("Nazwa;Ilość\na;1.234\nb;12.345\nc;999", "reads two ways"),
        ("Moc kW <to=W>;U/V\n1;2", "needs a unit"),
        ("Próbka;U/V\n".encode() + b"\xff" + "żółć;1\n".encode(), "line 2 is not valid UTF-8"),
    ],
)
def test_what_cannot_be_read_names_its_cause(project, data, cause):
    assert cause in from_file(project, data).log


def test_a_heading_cannot_relabel_a_unit(project):
    from_file(project, "U/mV;I/mA\n1;2", "   :header: U/V | I\n")
    assert (rows(project)[0], project.warnings) == (["U/mV", "I (mA)"], [("index.rst", 4, "dimension")])


def test_a_fault_names_its_row_and_column_and_stays_as_typed(project):
    from_file(project, "U/V;I/A\n1,5;2\n3;1,2,3\n4;5\n")
    assert rows(project)[2] == ["3", "1,2,3"]
    assert [warning[:2] for warning in project.warnings] == [("data.csv", 3)]
    assert "row 3, column 2" in project.log


@pytest.mark.parametrize(
    ("data", "option", "settled"),
    [
        ("1,5\n2,25\n", "delimiter", "   :delimiter: semicolon\n"),
        ("U/V;I/A\n1.234;2,5\n7;1\n", "input_decimal", "   :input_decimal: point\n"),
    ],
)
def test_an_ambiguous_file_names_the_option_that_settles_it(project, data, option, settled):
    assert option in from_file(project, data).log
    assert from_file(project, data, settled).warnings == []


def test_a_missing_file_is_named(project):
    assert "data.csv" in project.create(FROM_FILE).build().log
    assert [warning[:2] for warning in project.warnings] == [("index.rst", 4)]


def test_a_changed_file_rebuilds_its_page(project):
    from_file(project, CLEAN)
    path = project.write("data.csv", CLEAN.replace("-2", "7"))
    os.utime(path, (path.stat().st_mtime + 5,) * 2)
    assert rows(project.build())[2] == ["śruba", "7", "10"]


def test_in_markdown(project):
    project.create(".. toctree::\n\n   page\n", extensions=["myst_parser"])
    project.write("page.md", "# Strona\n\n```{qty-table} Podpis\n:places: 1\n\nU/V;I/A\n230,44;5\n1,2;10KW\n```\n")
    assert project.build().quantities("page")[4:6] == ["230,4", "5,0"]
    assert ("page.md", 8, "unit-case") in project.warnings


@pytest.mark.parametrize(
    ("data", "expected", "cause"),
    [
        ("omega (1/s) <to=Hz>\n314", [["ω (1/s)"], ["314"]], "counts radians"),
        ("Q (kvar) <to=kW>\n5", [["Q (kvar)"], ["5"]], "reactive power"),
    ],
)
def test_a_column_is_not_converted_to_another_kind_of_quantity(project, data, expected, cause):
    assert rows(from_file(project, data)) == expected
    assert cause in project.log


def test_a_relative_tolerance_in_a_converted_column(project):
    assert rows(from_file(project, "R (ohm) <to=kohm>\n4700 ± 5 %")) == [["R (kΩ)"], ["4,700 ± 5 %"]]


def test_a_unit_after_a_comma_in_a_heading(project):
    from_file(project, "Nr;Wytrzymałość, MPa <to=GPa>\n1;355")
    assert (rows(project), project.warnings) == ([["Nr", "Wytrzymałość, GPa"], ["1", "0,355"]], [])
