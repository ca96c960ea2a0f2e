"""Unmarked prose in a Sphinx build."""

import json
import re

from ..conftest import plain

RST = """\
Tytuł 1V
========

Pierwsza linia ``0V``, :ref:`0V <genindex>`,
druga **5V** i “cudzysłów”,
trzecia 6V |U| |U|.

.. |U| replace:: 8V

+-----+-----+
| a   | 11V |
+-----+-----+

.. qty: allow missing-space

0V i :qty:`0V`

.. toctree::

   page
"""
MARKDOWN = "# Tytuł 1V\n\na `0V`\nb *4V* 4km<sup>2</sup>\n\n<!-- qty: allow missing-space -->\n\n0V\n\n- a\n  11V\n"


def create(project, **conf):
    project.create(RST, ["myst_parser"], **conf).write("page.md", MARKDOWN)
    return project


def expected():
    return [
        (name, int(line), "missing-space")
        for name, text in (("index.rst", RST), ("page.md", MARKDOWN))
        for line in re.findall("([1-9][0-9]?)(?:V|km)", text)
    ]


def test_off_by_default(project):
    assert not create(project).build().log


def test_each_warning_has_its_own_line(project):
    create(project, qty_check_prose=True)
    for _ in range(2):
        assert project.build().warnings == expected()


def test_the_builder_checks_what_another_has_read_and_leaves_a_report(project):
    create(project).build()
    assert project.build("qtycheck").warnings == expected()
    report = json.loads(project.read("qtycheck/output.json"))
    assert [(found["path"], found["line"], "missing-space") for found in report["missing-space"]] == expected()
    assert project.read("qtycheck/output.txt").startswith('missing-space (9)\n  index.rst:1: "1V" has no space')
    assert not list(project.out.glob("qtycheck/*.html"))
    assert not project.build().log
    assert project.run("-b", "qtycheck") == 1


def test_typesetting_what_is_sure(project):
    text = "Od 0.5 do 1500kW, 20°C, 30 m3, 10uF; 5 KW, 10.000 W, 3 x 4 m, 120 w maju, ``5V``."
    project.create(text, qty_typeset_prose=True).build()
    assert project.quantities() == ["0,5", "1 500 kW", "20 °C", "30 m³", "10 μF", "3", "4 m"]
    paragraph = plain(project.page().select_one("[role=main] p").text)
    assert paragraph == "Od 0,5 do 1 500 kW, 20 °C, 30 m³, 10 μF; 5 KW, 10.000 W, 3 x 4 m, 120 w maju, 5V."
    assert not project.log


def test_a_czech_adjective_stays_closed_up(project):
    project.create("Má 12V baterii a 3.3V logiku na 5V.", language="cs", qty_typeset_prose=True).build()
    assert project.quantities() == ["12V", "3,3V", "5 V"]


def test_notes_fields_and_equal_faults_on_one_line(project):
    index = ".. versionadded:: 1\n   Now 2V, 2V.\n\n.. py:function:: f(x)\n\n   :param x: in 6V"
    assert [line for _, line, _ in project.create(index, qty_check_prose=True).build().warnings] == [2, 2, 6]


def test_what_is_in_doubt_is_not_typeset(project):
    text = (
        "Ma „12V” i 7h. The radio is at 5.8 GHz and it is good. Trwa 2h15min. Jest 12.5 kg / 2.5 = 5.0 kg, 1.5 metra."
    )
    project.create(text, qty_typeset_prose=True).build()
    assert project.quantities() == ["12,5 kg", "2,5", "5,0 kg", "1,5"]
