"""Quantities in each place of a document, and options at each level."""

import pytest
from babel.messages import Catalog
from babel.messages.mofile import write_mo

from ..conftest import plain

TITLED = """
Prąd :qty:`I_N = 1,5e3 mA`
==========================

.. _label:

Moc :qty:`P_e = 10^3 W` i "reszta"
----------------------------------

See :ref:`label`, :doc:`page` and :numref:`Tab. {number}: {name} <table>`.

.. _table:

.. table:: Opór :qty:`R_1 = 5 kohm`

   = =
   a b
   = =

.. toctree::

   page
"""


def test_titles_and_the_text_of_links(project):
    project.create(TITLED, numfig=True).write("page.rst", "Kąt :sym:`phi_N`\n================")
    page = project.build().page()
    assert not project.log
    assert plain(page.title.text).startswith("Prąd I_N = 1,5 × 10³ mA")
    assert page.select_one("h1 var").text == "I"
    assert page.select_one("caption var").text == "R"
    assert [sub.text for sub in page.select("[role=main] p a sub")] == ["e", "N", "1"]
    assert plain(page.select_one(".std-ref").text) == "Moc Pe = 10³ W i „reszta”"
    assert page.select_one(".toctree-wrapper a var").text == "φ"
    assert page.select_one(".sphinxsidebar a var").text == "φ"
    assert "10\\u00b3" in project.read("html/searchindex.js")


def test_options_at_every_level(project):
    index = """
        .. role:: czech(qty)
           :language: cs
           :range: sideways

        .. |range| replace:: :qty:`1.5..2 A`

        |range| :czech:`1.5e3 A` :qty:qty:`1.5..2 A <range=single>`

        .. qty-options::
           :range: words
           :colour: red

        |range| :czech:`1..2 A` :czech:`1..2 A <language=en>`

        .. toctree::

           page
    """
    project.create(index, qty_range="bracket").write("page.rst", "T\n=\n\n:qty:`1..2 A`")
    assert project.build().quantities() == [
        *("(1,5–2) A", "1,5 · 10³ A", "1,5–2 A"),
        *("1,5 A do 2 A", "1 A až 2 A", "1 A to 2 A"),
    ]
    assert project.quantities("page") == ["(1–2) A"]
    assert [(line, rule) for _, line, rule in project.warnings] == [(7, "option"), (9, "option"), (13, "option")]
    assert len(project.page().select(".qty.czech")) == 3


def test_options_in_markdown(project):
    project.create(".. toctree::\n\n   page", ["myst_parser"])
    project.write("page.md", "# T\n\n```{qty-options}\n:language: en\n```\n\n{qty}`2,5 V` {qty:unit}`m2`")
    assert (project.build().quantities("page"), project.log) == (["2.5 V", "m²"], "")


def test_a_changed_setting_reaches_unchanged_pages(project):
    assert project.create(":qty:`2.5 V`").build().quantities() == ["2,5 V"]
    assert project.build(confoverrides={"qty_decimal_mark": "point"}).quantities() == ["2.5 V"]


@pytest.mark.parametrize(("language", "text"), [("pl_PL", "1 234,5 V"), ("de", "1234,5 V"), ("ja", "1234.5 V")])
def test_the_language_of_the_project(project, language, text):
    assert project.create(":qty:`1234.5 V`", language=language).build().quantities() == [text]


def test_a_short_name_that_is_taken_stays_taken(project, monkeypatch):
    project.write("other.py", "from docutils import nodes\ndef setup(app): app.add_generic_role('unit', nodes.strong)")
    monkeypatch.syspath_prepend(project.source)
    project.create(":unit:`m2` :qty:unit:`m2`", ["other"]).build()
    assert (project.page().select_one("p strong").text, project.quantities(), project.log) == ("m2", ["m²"], "")


def test_smart_quotes_leave_a_role_alone(project):
    project.create(""""a" :qty:`3' 20"` :qty:`3' -- "x"...`""").build()
    assert plain(project.page().select_one("[role=main] p").text) == """„a” 3′ 20″ 3' -- "x"..."""


def test_docstrings(project, monkeypatch):
    project.write("motor.py", 'def run():\n    """Draw :qty:`I_N = 5.5 A`.\n\n    And\n    :qty:`5V`.\n    """')
    monkeypatch.syspath_prepend(project.source)
    index = ".. autosummary::\n\n   motor.run\n\n.. autofunction:: motor.run"
    project.create(index, ["sphinx.ext.autodoc", "sphinx.ext.autosummary"]).build()
    assert project.quantities() == ["IN = 5,5 A", "IN = 5,5 A", "5 V"]
    assert project.warnings == [("motor.py:docstring of motor.run", 4, "missing-space")]


def test_a_translation_follows_the_language_of_the_build_and_warns_once(project):
    index = """
        Load :qty:`2.5 A`
        =================

        Untranslated :qty:`0.5 A`.

        It draws :qty:`1.5 A`.

        .. qty-options::
           :decimal_mark: point
    """
    project.create(index, language="en", locale_dirs=["locale"]).build("gettext")
    assert 'msgid "It draws :qty:`1.5 A`."' in project.read("gettext/index.pot")
    catalog = Catalog("pl")
    catalog.add("Load :qty:`2.5 A`", "Prąd :qty:`2.5 A`")
    catalog.add("It draws :qty:`1.5 A`.", "Pobiera :qty:`1.5A`.")
    with project.write("locale/pl/LC_MESSAGES/index.mo", "").open("wb") as file:
        write_mo(file, catalog)
    assert project.build().quantities() == ["2.5 A", "0.5 A", "1.5 A"]
    assert project.build(confoverrides={"language": "pl"}).quantities() == ["2,5 A", "0,5 A", "1,5 A"]
    assert "Pobiera" in project.page().text
    assert project.warnings == [("index.rst", 6, "missing-space")]


def test_the_spoken_name_is_not_indexed_and_can_be_turned_off(project):
    project.create("Tytuł\n=====\n\nNapięcie :qty:`5 kV`.\n").build()
    assert "kilowoltów" in project.read("html/index.html")
    assert "kilowolt" not in project.read("html/searchindex.js")
    project.build(confoverrides={"qty_spoken": False})
    assert "kilowolt" not in project.read("html/index.html")
