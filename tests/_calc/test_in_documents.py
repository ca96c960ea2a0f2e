"""Calculations in builds, in plain docutils and under ``qty check``."""

import re

import pytest
from docutils.core import publish_string
from docutils.writers.html5_polyglot import Writer
from sphinx.util.docutils import docutils_namespace

from sphinxext.quantities import register

from ..conftest import plain

POWER = """
.. qty-calc::
   :label: power
   :budget:

   U = "12,00(5) V"
   R = "4,7 kohm +- 1 %"
   P = U^2/R <to=mW>

   gdzie
   P | moc | mW

Wydziela :calc:`P =` :eq:`power`.
"""
FAULTY = """
Tytuł
=====

.. |P| replace:: :calc:`v =`

.. qty-calc::

   l = "5 m"
   x = l + "2 s"
   v = l/t
   y = x v

.. qty-table::

   l/m; k <calc=1/l>
   0
   2

Jest :calc:`mean(l)` i :calc:`y`, |P|, ale nie :calc:`z`.
"""


def text_of(project, index=None, **conf):
    if index:
        project.create(index, **conf)
    return plain(project.build("text").read("text/index.txt"))


def test_text(project):
    text = text_of(project, POWER)
    assert not project.log
    assert "P = U²/R = (12,00 V)²/(4,7 kΩ) = (30,64 ± 0,40) mW (1)" in text
    assert "P – moc (mW)" in text
    assert "| U | 12,000 V | 0,050 V | 5,11 mW/V | 0,26 mW | 41,0 % |" in text
    assert "| R | 4,700 kΩ | 0,047 kΩ | −6,52 mW/kΩ | 0,31 mW | 59,0 % |" in text
    assert "Wydziela P = (30,64 ± 0,40) mW (1)." in text


def test_html_and_other_builders(project):
    page = project.create(f"Moc\n===\n{POWER}\nPrzy :calc:`P`\n--------------\n").build().page()
    assert len(page.select(".qty-equation mfrac")) == 2
    assert len(page.select("table.qty-budget tbody tr")) == 3
    assert plain(page.h2.get_text()).startswith("Przy (30,64 ± 0,40) mW")
    for builder, name in (("man", "test.1"), ("texinfo", "test.texi"), ("xml", "index.xml")):
        assert "30,64" in project.build(builder).read(f"{builder}/{name}")
    assert not project.build("gettext").log


def test_a_long_calculation_runs_over_pages_of_a_pdf(project):
    steps = "".join(f"   x_{n + 1} = x_{n}/2 + 1\n" for n in range(60))
    terms = " + ".join(f"x_{n}^2 pi" for n in range(20))
    steps += f"   y = {terms}\n   z = sqrt({terms})\n"
    steps += '   rho = P R^2 "1e-9 m3" <budget>\n'
    text = plain(project.create(f"{POWER}\n.. qty-calc::\n\n   x_0 = 2\n{steps}").pdf())
    assert "30,64" in text
    assert len(re.findall(r"\+ ?1 ?= ?2\b", text)) == 60
    assert "Overfull" not in (project.out / "latex/test.log").read_text(encoding="latin-1")


def test_each_fault_is_reported_once_at_its_line(project, qty):
    text = text_of(project, FAULTY)
    expected = [(9, "dimension"), (10, "unknown-value"), (16, "limit"), (19, "unknown-value")]
    assert [warning[1:] for warning in project.warnings] == expected
    assert "x = l + 2 s v = l/t y = x v" in text
    assert "Jest (1,0 ± 1,0) m i y, v, ale nie z." in text
    assert qty("check", "--format", "json", "source").findings("line", "rule") == expected


def test_myst(project, qty):
    project.create("", extensions=["myst_parser"]).source.joinpath("index.rst").unlink()
    body = "```{qty-table}\nU/V; P/W <calc=U^2/R>\n2\n4\n```\n\n{calc}`mean(P)` {calc}`Q`"
    project.write("index.md", f'```{{qty-calc}}\n:show: none\nR = "2 ohm"\n```\n\n{body}')
    assert text_of(project).endswith("| 4 | 8 | +-----+-----+ (5,0 ± 3,0) W Q")
    assert project.warnings == [("index.md", 12, "unknown-value")]
    assert qty("check", "--format", "json", "source").findings("line", "rule") == [(12, "unknown-value")]


def test_plain_docutils():
    with docutils_namespace():
        register("pl")
        declared = "\n.. qty-calc::\n\n   I = U/R\n\n.. qty-symbol:: I\n   :unit: mA\n\n:calc:`I`"
        page = publish_string(POWER.replace(" :eq:`power`", "") + declared, writer=Writer()).decode()
    assert "qty-budget" in page
    assert "(2,553 ± 0,028)" in plain(page)


def test_a_declaration_in_a_later_document_gives_the_unit(project):
    project.create('.. qty-calc::\n\n   I = "1 V"/"2 kohm"\n\n:calc:`I` :nothing:`x`')
    project.write("symbols.rst", ":orphan:\n\n.. qty-symbol:: I\n   :unit: mA")
    assert "= 0,5 mA 0,5 mA" in text_of(project)
    assert project.log.count("Unknown interpreted") == 1
    project.write("symbols.rst", ":orphan:\n\n.. qty-symbol:: I\n   :unit: uA")
    assert "= 500 μA 500 μA" in text_of(project)
    project.write("symbols.rst", ":orphan:\n\n.. qty-symbol:: I\n   :unit: V")
    assert "0,5" not in text_of(project)
    assert "I is declared in V" in project.log


def test_a_changed_file_changes_every_result(project):
    project.write("data.csv", "U/V;I/A\n2;1\n4;1\n")
    index = ".. qty-table::\n   :file: data.csv\n   :header: | | R <calc=U/I>\n\n:calc:`mean(R)`"
    assert re.search(r"R/Ω .* 1 \| 2 .* 1 \| 4 .* \(3,0 ± 1,0\) Ω", text_of(project, index))
    project.write("data.csv", "U/V;I/A\n2;1\n6;1\n")
    assert text_of(project).endswith("(4,0 ± 2,0) Ω")
    project.write("data.csv", "U/V;I/A\n2;1\n8;1\n")
    project.build()  # another builder reads it first
    assert text_of(project).endswith("(5,0 ± 3,0) Ω")


@pytest.mark.parametrize(
    ("table", "printed", "rules"),
    [
        ("U/V; I/A <calc=U/R>\n1\n–\n3", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("U/V; I/mA <calc=U/R>\n1,0(1)\n3,0(1)", "500 ± 50 1 500 ± 50 (1 000 ± 500) mA", []),
        ("U/V <to=mV>; I <calc=U/R>\n1\n3", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("Nr; Napięcie U (V); I/A <calc=U/R>\na; 1\nb; 3\nŚrednia; 2", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("U/V; I/A <calc=0,5 max(U, U)/R>\n2\n6", "0,5 1,5 (1,00 ± 0,50) A", []),
        ('U/V,n,I/A <calc=n U/"2 ohm", places=1>\n1.0,1\n3.0,1', "0,5 1,5 (1,00 ± 0,50) A", []),
        ("U/V  n  I/A <calc=n U/R, places=1>\n1    1\n3    1", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("Nr; U/V; I/A <calc=U/R>\n1; 1\n2; 3\nσ; 1,4", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("Seria; Nr; U/V; I/A <calc=U/R>\nA; 1; 1\nA; 2; 3\n; Σ; 4", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("Nr; U/V; I/A <calc=U/R>\n1; 1\n2; 3\n; 4", "0,5 1,5 Ī", ["no-result"]),
        ("Sala; U/V; I/A <calc=U/R>\nMała sala; 1\nDuża sala; 3\nŚrednia sala; 5", "0,5 1,5 Ī", ["no-result"]),
        ("Nr; Sala; U/V; I/A <calc=U/R>\n1; A; 1\n2; B; 3\n3; Średnia sala; 2", "0,5 1,5 1,0 (1,00 ± 0,29) A", []),
        ("Gaz; U/V; I/A <calc=U/R>\nO; 2\nN; 3", "1,0 1,5 (1,25 ± 0,25) A", []),
        ("U/V; u(U)/V; I/A <calc=u(U)/R>\n9; 1\n9; 3", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("U/V; R/(10^3 ohm); I/A <calc=U/R>\n1; 1", "Ī", ["no-result"]),
        ("U; I <calc=U/R>\nV; mA\n1\n3", "500 1 500 (1 000 ± 500) mA", []),
        ("U/V; a <calc=2 n>; n; I/A <calc=a U/R>\n1; 0,5\n3; 0,5", "0,5 1,5 (1,00 ± 0,50) A", []),
        ("U/V; a <calc=2 n>; n; I/A <calc=a U/R>\n1; ; 0,5\n3; ; 0,5", "0,5 1,5 (1,00 ± 0,50) A", []),
        (
            "U/V  a <calc=2 n>  n    I/A <calc=a U/R>\n1                  0,5\n3                  0,5",
            "0,5 1,5 (1,00 ± 0,50) A",
            [],
        ),
        ('n; I/A <calc="1 A"/n>\n2\n3', "0,500 0 0,333 3 (0,417 ± 0,083) A", []),
        ("U/V; I/A <calc=U/R>\n1\n<3", "0,5 Ī", ["no-result"]),
        ("U/V; I/kg <calc=U/R>\n1\n3", "Ī", ["dimension"]),
        ("U/V; I/A <calc=U/Z>\n1\n3", "Ī", ["unknown-value"]),
        ("U/V; I/A <calc=U/R>\n1; 7\n3; 9", "7 9 (8,0 ± 1,0) A", ["option"]),
    ],
)
def test_a_computed_column(project, table, printed, rules):
    body = table.replace("\n", "\n   ")
    project.create(f':calc:`R = "2 ohm"`\n\n.. qty-table::\n\n   {body}\n\n:calc:`mean(I)`')
    page = project.build().page()
    found = [*(row.select("td")[-1] for row in page.select("tbody tr")), page.select("[role=main] p")[-1]]
    assert plain(" ".join(each.get_text() for each in found)).replace("I\u0304", "Ī") == printed
    assert [warning[2] for warning in project.warnings] == rules


def test_values_end_with_a_block_for_another_builder(project):
    index = (
        ":calc:`a = 1`\n\n.. only:: latex\n\n   :calc:`a = 2`\n\n.. only:: text\n\n   :calc:`b = 5`\n\n:calc:`a + b`"
    )
    assert text_of(project, index) == "a = 1 b = 5 6"


def test_an_included_file_gives_values(project, qty):
    project.write("values.rst", ".. qty-calc::\n   :show: none\n\n   b = 2 a")
    assert (
        text_of(project, ":calc:`a = 2`\n\n.. include:: values.rst\n\n:calc:`b`", exclude_patterns=["values.rst"])
        == "a = 2 4"
    )
    assert qty("check", "source").status == 0


def test_a_fix_lands_in_its_line(project, qty):
    path = project.create('.. qty-calc::\n\n   U = "1 V"\n   E = "2V" <to=mV>\n').source / "index.rst"
    assert qty("fix", "source").status == 0
    assert re.search(r'E = "2\sV" <to=mV>', path.read_text(encoding="utf-8"))
