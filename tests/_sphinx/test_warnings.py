"""Where a warning points, and when it appears."""

import re

import pytest

EVERYWHERE = """\
Title :qty:`1V`
===============

First line, ``a literal
over two lines`` and *emphasis*,
then :qty:`6V`. [#f]_

.. [#f] :qty:`8V`

.. table:: :qty:`10V`

   +------------+------------+
   | :qty:`13V` | text       |
   |            | :qty:`14V` |
   +------------+------------+

.. csv-table::

   ":qty:`19V`"
   ":qty:`20V`"

.. parsed-literal::

   :qty:`24V`

term :qty:`26V`
   :qty:`27V`
"""


def test_each_warning_has_the_line_of_its_role(project):
    project.create(EVERYWHERE).build()
    lines = map(int, re.findall(r"`(\d+)V`", EVERYWHERE))
    assert project.warnings == [("index.rst", line, "missing-space") for line in lines]


def test_lines_in_markdown(project):
    project.create(".. toctree::\n\n   page", ["myst_parser"])
    project.write("page.md", "# T\n\none\ntwo  \nthree *{qty}`5V`*\n\n| a |\n|---|\n| {qty}`9V` |\n")
    assert project.build().warnings == [("page.md", 5, "missing-space"), ("page.md", 9, "missing-space")]


def test_a_warning_has_the_input_and_what_to_write(project):
    project.create(":qty:`P = 5 KW`").build()
    assert 'in "P = 5 KW", "KW" has a letter in the wrong case; write "kW" [qty.unit-case]' in project.log


def test_a_substitution_and_an_included_file_warn_once(project):
    project.create(".. |U| replace:: :qty:`5V`\n\n|U| and |U|\n\n.. include:: part.txt\n\n.. include:: part.txt")
    project.write("part.txt", "\n\ntext :qty:`6V`")
    assert project.build().warnings == [("index.rst", 1, "missing-space"), ("part.txt", 1, "missing-space")]


def test_suppress_by_name(project):
    project.create(":qty:`5 KW` :qty:`5V`", suppress_warnings=["qty.unit-case"]).build()
    assert project.warnings == [("index.rst", 1, "missing-space")]


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_warnings_last_until_the_fault_is_gone(project, jobs):
    project.create(".. toctree::\n   :glob:\n\n   page*")
    for n in range(8):
        project.write(f"page{n}.rst", f"Page\n====\n\n:qty:`{n}V`")
    expected = [(f"page{n}.rst", 4, "missing-space") for n in range(8)]
    for _ in range(2):
        assert project.run("-W", "--keep-going", "-j", jobs) == 1
        assert project.warnings == expected
    project.write("page0.rst", "Page\n====\n\n:qty:`0 V`")
    (project.source / "page1.rst").unlink()
    project.run("-j", jobs)
    assert project.warnings == expected[2:]


def test_a_bad_setting_warns_on_every_build_and_falls_back_alone(project):
    project.create(":qty:`2,5..3 kdt`", qty_range=7, qty_decimal_mark="point", qty_units={"kdt": "1 t", "1": "m"})
    for _ in range(2):
        assert project.build().warnings == [("conf.py", 4, "option"), ("conf.py", 6, "option")]
    assert 'qty_range cannot be "7"; write single, repeat, bracket or words' in project.log
    assert project.quantities() == ["2.5–3 kdt"]


def test_an_optional_rule_is_turned_on_in_conf(project):
    assert project.create(":sym:`Phi_t`", qty_enable=["time-index"]).build().warnings == [
        ("index.rst", 1, "time-index")
    ]


def test_a_misspelt_setting(project):
    assert project.create("", qty_rnage="words").build().warnings == [("conf.py", 4, "option")]
    assert "write qty_range" in project.log
