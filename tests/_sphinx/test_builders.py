"""The outputs other than HTML and PDF."""

import pickle
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest

from sphinxext.quantities._engine import compose
from sphinxext.quantities._notation.roles import parse

from ..conftest import plain, require

INDEX = """
Title
=====

Prąd :qty:`I_N = 5 mA`
----------------------

Moc :qty:`P = 1234,5e3 W`, :qty:`.x \\fB @code{a}`.
"""


def test_text_never_breaks_a_value_and_keeps_tables_straight(project):
    table = "\n\n.. list-table::\n\n   * - :qty:`1000 V`\n   * - abcdefg"
    project.create("".join(f"{'x' * n} :qty:`U = 1000 V`\n\n" for n in range(55, 70)) + table).build("text")
    text = project.read("text/index.txt")
    assert text.count("U\u00a0=\u00a01\u202f000\u00a0V") == 15
    assert len({len(line) for line in text.splitlines() if line.startswith(("|", "+"))}) == 1


def test_man_keeps_the_case_of_a_heading(project):
    require("groff")
    project.create(INDEX).build("man")
    source = project.read("man/test.1")
    page = subprocess.check_output(["groff", "-k", "-man", "-Tutf8", "-P-cbou"], input=source, encoding="utf-8")
    assert "PRĄD I_N = 5 mA" in plain(page)
    assert "P = 1 234,5 × 10³ W, .x \\fB @code{a}." in plain(page)
    assert r"\fIP\fP" in source


def test_texinfo(project):
    project.create(INDEX).build("texinfo")
    assert "P = 1 234,5 × 10³ W, .x \\fB @@code@{a@}." in plain(project.read("texinfo/test.texi"))


def test_epub_is_well_formed_and_has_the_style_sheet(project):
    project.create(INDEX, version="1", copyright="x").build("epub")
    with zipfile.ZipFile(project.out / "epub/test.epub") as epub:
        assert "_static/quantities.css" in epub.namelist()
        page = ElementTree.fromstring(epub.read("index.xhtml"))
    assert [element.text for element in page.findall(".//{*}var")] == ["I", "P"]


BOOK = """
Opór :formula:`U_N/I`
---------------------

.. qty-symbol:: U_N
   :name: napięcie

.. qty-equation::
   :label: long

   U_N = sqrt(a^2 + b^2)/2 = sum(k_i, i, 1, m) + int(x(t), t, 0, T) = cases(x, dla x > 0; 0, dla x <= 0)
       = matrix(1, 0; 0, 1) vec(H)

.. contents::

.. qty-table:: Pomiary

   l/mm; R
   1,5; 5 kohm

.. qty-symbols::

.. qty-reference:: pn-I
   :rows: 19

:eq:`long` :formula:`U_N = R I = "2 ohm" * "3 A" = "6 V" = "6000 mV"` :chem:`^220_86Rn ->[α] ^216_84Po`
"""


def test_epubcheck_finds_nothing(project):
    require("epubcheck", "java")
    project.create(INDEX + BOOK, version="1", copyright="x", author="x").build("epub")
    assert "mimetype" not in project.log
    # Debian's epubcheck is a link to the archive, which only some kernels can run.
    program = shutil.which("epubcheck")
    command = ["java", "-jar", program] if zipfile.is_zipfile(program) else [program]
    done = subprocess.run(
        [*command, "--failonwarnings", project.out / "epub/test.epub"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    with zipfile.ZipFile(project.out / "epub/test.epub") as epub:
        assert b"SIL OPEN FONT LICENSE" in epub.read("_static/qty-math-font/font.css")


@pytest.mark.parametrize("builder", ["xml", "pseudoxml"])
def test_any_other_builder_gets_readable_text(project, builder):
    output = project.create(INDEX).build(builder).read(f"{builder}/index.{builder}")
    assert "P = 1 234,5 × 10³ W" in plain(output)
    assert "<quantity" not in output


def test_a_role_is_one_leaf(project):
    project.create(":qty:`cplx(Z)_1 = (3 + j4)e3 ohm/m2`").build()
    doctree = pickle.loads((project.out / "doctrees/index.doctree").read_bytes())
    assert [node.tagname for node in doctree.findall()] == ["document", "paragraph", "quantity", "#text"]


def test_a_project_with_no_role_loads_no_grammar(project):
    project.create("Tytuł\n=====\n\n.. komentarz\n\n:math:`x`")
    script = "import sys, sphinx.cmd.build as b; b.main(sys.argv[1:]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, "-qW", project.source, project.out], text=True)
    assert "sphinxext.quantities._sphinx.extension" in loaded.split()
    assert "sphinxext.quantities._notation" not in loaded.split()


@pytest.mark.parametrize("builder", ["html", "latex"])
def test_a_role_is_typeset_once(project, monkeypatch, builder):
    texts = []
    monkeypatch.setattr(compose, "parse", lambda text, *rest: texts.append(text) or parse(text, *rest))
    project.create(":qty:`5 m = 500 cm` :formula:`a^2`").build(builder)
    assert texts == ["5 m = 500 cm", "a^2"]


def test_what_was_read_for_one_builder_is_written_by_another(project):
    project.create(":qty:`5 m2`").build("latex").build("html")
    assert project.quantities() == ["5 m²"]
