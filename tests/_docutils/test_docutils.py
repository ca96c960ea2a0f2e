"""Plain docutils: ``register()`` and ``qty render``."""

import subprocess
import sys
import zipfile

import pytest
from bs4 import BeautifulSoup

from ..conftest import compile_pdf, plain, require

DOCUMENT = """\
.. role:: rounded(qty)
   :figures: 2

.. |u| replace:: :qty:`U = 5 kV`

========================
Prąd :qty:`I_N = 5 uA`
========================

.. contents::

Opór :qty:`1.5e3 ohm`
=====================

Tekst |u| oraz
:qty:`5 KW` i :rounded:`1,234 V`, zob. prawo_, :math:`\\Qty{5 uF}`.

.. qty-symbol:: U
   :name: napięcie
   :unit: V

.. qty-symbols::

.. qty-equation::
   :label: prawo

   U = R I
   I = U/R

   gdzie

.. qty-options::
   :language: en

.. qty-table:: Pomiary

   l/nm
   589.5

.. qty-reference:: zarzadzenie-prefixes
   :rows: tera

Koniec :qty:`U = 5 A`
=====================
"""
WARNINGS = [("doc.rst:16: (WARNING/2)", "[qty.unit-case]"), ("doc.rst:43: (WARNING/2)", "[qty.symbol-unit]")]


@pytest.fixture
def render(qty, tmp_path):
    (tmp_path / "doc.rst").write_text(DOCUMENT, encoding="utf-8")
    return lambda *arguments: qty("render", "--language=pl", *arguments, "doc.rst")


def python(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, encoding="utf-8")


def test_html(render):
    run = render()
    page = BeautifulSoup(run.out, "html.parser")
    assert [(" ".join(line.split()[:2]), line.split()[-1]) for line in run.err.splitlines()] == WARNINGS
    assert (run.status, render("--strict").status) == (0, 1)
    assert plain(page.title.string) == "Prąd I_N = 5 μA"
    assert plain(page.select_one(".contents .qty").get_text()) == "1,5 × 10³ Ω"
    assert page.select_one(page.select_one("p a.qty-link")["href"])
    assert page.select_one("#prawo .eqno").string == "(1)"
    assert "589.5" in page.select_one(".qty-table").get_text()
    assert ".qty var" in "".join(style.string for style in page.select("style"))
    assert not page.select(".system-message")


def test_pdf(render, tmp_path):
    require("latexmk", "pdflatex", "pdftotext")
    assert render("--to=latex", "-o", "doc.tex").out == ""
    text = plain(compile_pdf(tmp_path, "doc"))
    assert [part for part in ("1,2 V", "(1)", "589.5", "Pomiary") if part not in text] == []


def test_any_other_writer_gets_text(render, tmp_path):
    assert "1,2 V" in plain(render("--to=pseudoxml").out)
    render("--to=odt", "-o", "doc.odt")
    assert "1,2 V" in plain(zipfile.ZipFile(tmp_path / "doc.odt").read("content.xml").decode())


def test_markdown_and_the_nearest_conf(qty, tmp_path):
    (tmp_path / "conf.py").write_text("language = 'cs'\nqty_units = {'ks': None}\n")
    (tmp_path / "doc.md").write_bytes("# Počet\r\n\r\n{qty}`2.5e3 ks`\r\n".encode("cp1250"))
    run = qty("render", "doc.md")
    assert ("2,5 · 10³ ks" in plain(run.out), "Počet" in run.out, run.err) == (True, True, "")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["-o", "doc.rst"], "overwritten"), (["-o", "no/such.html"], "cannot be written"), (["--figures=x"], "figures")],
)
def test_bad_arguments(render, tmp_path, arguments, cause):
    run = render(*arguments)
    assert (run.status, cause in run.err, "Traceback" in run.err) == (2, True, False)
    assert (tmp_path / "doc.rst").read_text(encoding="utf-8") == DOCUMENT


def test_register_needs_no_sphinx():
    done = python(f"""
import sys
sys.modules["sphinx"] = None
from docutils.core import publish_doctree, publish_parts
from sphinxext.quantities import register
register()
publish_doctree({DOCUMENT!r})
for language in ("pl", "en"):
    parts = publish_parts(":num:`2.5`", writer_name="html5", settings_overrides={{"language_code": language}})
    print(ascii(parts["body"]))
register("cs", figures=1)
print(ascii(publish_doctree(":qty:`0.25 A`").astext()))
""")
    assert done.stdout.splitlines() == [
        """'<p><span><span class="qty">2,5</span></span></p>\\n'""",
        """'<p><span><span class="qty">2.5</span></span></p>\\n'""",
        "'0,3\\xa0A'",
    ], done.stderr


def test_register_names_a_bad_option():
    done = python("from sphinxext.quantities import register; register(figures='many')")
    assert 'ValueError: option figures cannot be "many"' in done.stderr


def test_register_does_not_disturb_sphinx(project):
    conf = project.create("Tytuł\n=====\n\n:qty:`2.5 A`\n\n.. qty-table::\n\n   l/m\n   1,5\n").source / "conf.py"
    conf.write_text(f"{conf.read_text()}import sphinxext.quantities\nsphinxext.quantities.register('en')\n")
    assert (project.run("-W"), project.quantities()[0]) == (0, "2,5 A")
