"""Our directives behave as Sphinx's own do."""

import json
import re
import shutil
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

from ..conftest import plain

LIST = """
T
=

.. toctree::

   ch/a
   ch/b

.. _list:

.. qty-symbols:: Symbols

:numref:`list`, :ref:`list`, :ref:`d`
"""
DECLARATION = """
A
=

.. _d:

.. qty-symbol:: d
   :name: diameter
   {}

   See `IEC`_, `Method`_, :ref:`lab`, :doc:`b`, :any:`b` and [Std]_.

   .. figure:: wire.png

      A wire.

   .. only:: latex

      In print.

   .. todo:: Measure it.

.. _lab:

Method
------

.. [Std] A standard.
.. _IEC: https://example.org
"""


def with_list(project, option):
    project.create(LIST, ["sphinx.ext.todo"], language="en", numfig=True, todo_include_todos=True)
    project.write("ch/b.rst", "B\n=\n")
    page = project.write("ch/a.rst", DECLARATION.format(option))
    shutil.copy(Path(__file__).parents[2] / "demo-docs/_static/math.png", page.parent / "wire.png")
    return project


@pytest.mark.parametrize("option", ["", ":hidden:"])
def test_a_description_works_from_another_page(project, option):
    assert not with_list(project, option).build().log
    table = project.page().select_one("table.qty-symbols")
    links = [link["href"] for link in table.select("td:nth-child(2) a")]
    assert links == [
        "https://example.org",
        "ch/a.html#method",
        "ch/a.html#lab",
        "ch/b.html",
        "ch/b.html",
        "ch/a.html#std",
    ]
    assert (project.out / "html" / table.img["src"]).is_file()
    assert "Measure it" in table.text
    assert "In print" not in table.text
    assert ("Measure it" in project.page("ch/a").text) == (not option)
    assert " 1, Symbols, d – diameter" in plain(project.page().text)
    assert project.page("ch/a").select("#d")


def test_a_description_in_the_pdf(project):
    text = plain(with_list(project, ":hidden:").pdf())
    assert not project.log
    assert all(words in text for words in ("2.1: Symbols", "[Std]", "In print", "Measure it", "A wire"))


def test_a_description_in_myst(project):
    project.create("T\n=\n\n.. toctree::\n\n   ch/a\n   ch/b\n\n.. qty-symbols::\n", ["myst_parser"])
    project.write("ch/a.md", "# A\n\n```{qty-symbol} d\nSee [B](b.md), [it](b) and [here](#x).\n```\n\n(x)=\n## X\n")
    project.write("ch/b.md", "# B\n")
    assert not project.build().log
    links = project.page().select("table.qty-symbols td:nth-child(2) a")
    assert [link["href"] for link in links] == ["ch/b.html", "ch/b.html", "ch/a.html#x"]


def test_a_description_in_plain_docutils(qty, tmp_path):
    text = ".. qty-symbol:: d\n   :hidden:\n\n   See `IEC`_.\n\n.. qty-symbols::\n\n.. _IEC: https://example.org\n"
    (tmp_path / "a.rst").write_text(text)
    run = qty("render", "--to", "html5", "a.rst")
    assert (run.err, run.out.count('href="https://example.org"')) == ("", 1)


@pytest.mark.parametrize(
    "directive",
    ["qty-symbols::", "qty-symbol:: d", "qty-options::", "qty-equation::\n\n   a = b", "qty-reference:: none"],
)
def test_a_label_above_a_directive_keeps_its_anchor(project, directive):
    project.create(f"T\n=\n\n:ref:`here <mine>`\n\n.. _mine:\n\n.. {directive}\n", numfig=True).build()
    assert project.page().select_one("a:has(.std-ref)")["href"] == "#mine"
    assert len(project.page().select("#mine")) == 1


def test_a_reference_to_what_has_no_caption(project):
    text = ".. _a:\n\n.. qty-equation::\n\n   P = U I\n\n.. _b:\n\n.. qty-symbols::\n\n:ref:`a`; :ref:`b`\n"
    assert not project.create(text).build().log
    assert [plain(link.text) for link in project.page().select(".std-ref")] == ["P = U I", "Wykaz oznaczeń"]


def test_numref_to_an_equation(project):
    text = ".. _a:\n\n.. qty-equation::\n   :label: b\n\n   P = U I\n\n:numref:`a`; :numref:`wzór %s tu <a>`\n"
    assert not project.create(text, numfig=True, math_numfig=False).build("text").log
    assert "(1); wzór (1) tu" in project.read("text/index.txt")
    assert project.build("latex").read("latex/test.tex").count(r"\eqref{equation:index:b}") == 2


def test_a_label_above_a_table_of_the_standards_is_defined_once(project):
    project.create("T\n=\n\n.. _mine:\n\n.. qty-reference:: pn-I\n   :rows: 56\n").build("latex")
    assert project.read("latex/test.tex").count(r"\label{\detokenize{index:mine}}") == 1


def test_the_spaces_at_a_citation_and_a_footnote(project):
    text = ".. qty-symbol:: d\n   :hidden:\n\n   Drut [#a]_.\n\n.. qty-symbols::\n\n"
    text += ".. qty-table::\n\n   Stan; m/g\n   wg [K]_; 1\n"
    text = plain(project.create(f"{text}\n.. [K] K.\n.. [#a] A.\n").build().page().text)
    assert "Drut." in text
    assert "wg [K]" in text


ONLY = """
.. only:: latex

   .. qty-options::
      :language: pl

   .. qty-symbol:: d
      :name: printed

   :qty:`1.5 mm`

:qty:`2.5 mm` :sym:`d`

.. qty-symbols::
"""


def test_only_is_honoured_by_builders_that_share_their_doctrees(project):
    project.create(ONLY, language="en")
    for _ in range(2):
        assert not project.build().log
        assert project.quantities() == ["2.5 mm", "d"]
        assert not project.page().select("a.qty-link, table")
        latex = project.build("latex").read("latex/test.tex")
        assert ("longtable" in latex, len(re.findall(r"[12]\{?,\}?5", latex))) == (True, 2)


NAMES = """
.. qty-symbol:: d
   :name: wire diameter
   :hidden:

   Of bare wire.

.. qty-symbols::

.. qty-equation::

   P = U I

   where
   P | active power | W
   U | *effective* voltage | V
"""


def test_names_and_legends_are_translated(project):
    project.create(NAMES, locale_dirs=["locale"], gettext_compact=False).build("gettext")
    with open(project.out / "gettext/index.pot", "rb") as file:
        messages = {message.id for message in read_po(file)} - {""}
    polish = {
        "wire diameter": "średnica drutu",
        "Of bare wire.": "Gołego drutu.",
        "active power": "moc czynna",
        "*effective* voltage": "napięcie *skuteczne*",
    }
    assert messages == set(polish)
    entries = "".join(f'msgid "{source}"\nmsgstr "{target}"\n\n' for source, target in polish.items())
    header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
    project.write("locale/pl/LC_MESSAGES/index.po", header + entries)
    assert project.run() == 0
    text = plain(project.page().text)
    assert all(words in text for words in ("średnica drutu. Gołego drutu.", "moc czynna", "napięcie skuteczne"))


COPIER = """
from docutils import nodes
from docutils.parsers.rst import Directive

kept = []


class Keep(Directive):
    has_content = True

    def run(self):
        node = nodes.container()
        self.state.nested_parse(self.content, self.content_offset, node)
        kept.append(node.deepcopy())
        return [node]


def insert(app, doctree, docname):
    if docname == "copy":
        doctree[0] += kept[-1].deepcopy()


def setup(app):
    app.add_directive("keep", Keep)
    app.connect("doctree-resolved", insert, priority=100)
"""
KEPT = r"""
T
=

.. toctree::

   copy

.. qty-options::
   :language: pl

.. keep::

   :qty:`1,500 KW` :math:`\Qty{2,5 V}`

   .. qty-symbol:: d

   .. qty-symbols::

   .. qty-equation::

      a = 2,5 b

   .. qty-table::

      l/mm
      3,5
"""


@pytest.mark.parametrize("builder", ["html", "text"])
def test_a_copy_of_our_nodes_is_typeset_as_its_original(project, monkeypatch, builder):
    project.create(KEPT, ["copier"], language="en").write("copy.rst", "C\n=\n")
    monkeypatch.syspath_prepend(project.write("copier.py", COPIER).parent)
    assert [rule for *_, rule in project.build(builder).warnings] == ["unit-case"]
    text = plain(project.page("copy").text if builder == "html" else project.read("text/copy.txt"))
    assert all(number in text for number in ("1,500", "2{,}5", "2,5", "3,5"))


def test_search_finds_a_formula_as_it_is_typed(project, open_page):
    project.create("Kwas\n====\n\nKwas :chem:`H2SO4` przy :qty:`5 mA` grzeje.\n", language="en").build()
    index = json.loads(project.read("html/searchindex.js").partition("(")[2][:-1])
    assert "h2so4" in index["terms"]
    assert "milliamperes" in project.read("html/index.html")
    page = open_page(project.out / "html/search.html")
    summary = page.evaluate("html => Search.htmlToText(html, '')", project.read("html/index.html"))
    assert "5 mA grzeje" in plain(summary)


def test_a_language_that_does_not_exist_is_reported(project):
    assert project.create(":qty:`2.5 V`", language="cz").build().warnings == [("conf.py", 2, "option")]
    assert 'write "cs"' in project.log
