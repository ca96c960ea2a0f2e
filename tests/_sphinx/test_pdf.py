"""LaTeX, through a real TeX."""

import re
import subprocess
import unicodedata

import pytest

from sphinxext.quantities import typeset

from ..casefiles import role_cases
from ..conftest import compile_pdf, require

PLACES = r"""
Title
=====

.. _label:

Prąd :qty:`I_N = 1234,5e-3 mA` :qty:`Phi = 3'`
----------------------------------------------

Link :ref:`label`. [#f]_ Opór :qty:`4,7 kohm` :qty:`-20 °C` :qty:`5 uF`.

.. [#f] Stopka :qty:`5 %`

.. table:: Podpis :qty:`mu_r = 1e3`

   ============= =
   :qty:`5 m2`   b
   ============= =

.. parsed-literal::

   Verbatim :qty:`U_1 = 5e3 V` :formula:`A = matrix(1, 0; 0, 1)`

.. glossary::

   :qty:`hat(omega)_0 = 1000,5e-3 ohm`
      Indexed.

Tekst :qty:`\input{x} % $ } & # ~ ^ -- "a"` :qty:`😀`

.. raw:: latex

   \clearpage

Next page.
"""


def squeezed(text):
    return "".join(unicodedata.normalize("NFKC", text).split())


@pytest.mark.parametrize(
    ("engine", "language", "step"),
    [("pdflatex", "pl", 1), ("pdflatex", "cs", 3), ("xelatex", "pl", 1), ("lualatex", "cs", 5)],
)
def test_every_case_in_every_place(project, engine, language, step):
    """One engine of each kind takes all of them."""
    cases = "".join(f"\nA :{case.role}:`{case.text}` Z\n" for case in role_cases()[::step])
    capitals = {"fncychap": r"\usepackage[Bjarne]{fncychap}"}
    text = squeezed(project.create(PLACES + cases, language=language, latex_elements=capitals).pdf(engine))
    for expected in ("4,7kΩ", "−20°C", "5μF", "Stopka5%", "5m2", "VerbatimU1=5", r'\input{x}%$}&#~^--"a"'):
        assert squeezed(expected) in text
    assert "PRĄD" in text.upper()
    assert "3mA" in text
    assert "3MA" not in text
    log = (project.out / "latex/test.log").read_text(encoding="utf-8", errors="replace")
    assert "Token not allowed" not in log
    assert not re.findall("Missing character: There is no [^😀]", log)


def test_bookmarks_hold_the_plain_text(project):
    require("pdftohtml")
    project.create(PLACES).pdf()
    xml = subprocess.check_output(["pdftohtml", "-xml", "-stdout", "test.pdf"], cwd=project.out / "latex", text=True)
    assert "Prąd I_N = 1 234,5 × 10⁻³ mA Φ = 3′" in " ".join(xml[xml.index("<outline>") :].split())


def test_the_latex_of_the_function_needs_only_the_ams_packages(tmp_path):
    require("latexmk", "pdflatex", "pdftotext", "pdftohtml")
    body = "\n\n".join(typeset(case.text, case.language, case.role).latex for case in role_cases())
    emphasis = rf"\newpage\emph{{word {typeset('12,5 kg', 'pl').latex}}}"
    preamble = r"\documentclass{article}\usepackage[T1]{fontenc}\usepackage{lmodern,amsmath,amssymb}\begin{document}"
    (tmp_path / "a.tex").write_text(preamble + body + emphasis + r"\end{document}", encoding="utf-8")
    # No space follows the decimal comma.
    assert "word 12,5 kg" in compile_pdf(tmp_path, "a")
    xml = subprocess.check_output(["pdftohtml", "-xml", "-stdout", "a.pdf"], cwd=tmp_path, text=True)
    assert re.search(r"<i>word ?</i>(</text>\n<text[^>]*>)? ?12,5 kg<", xml)


def fonts_of(project, page):
    require("pdffonts")
    command = ["pdffonts", "-f", str(page), "-l", str(page), "test.pdf"]
    listed = subprocess.check_output(command, cwd=project.out / "latex", text=True).splitlines()[2:]
    return {line.split()[0].rpartition("+")[2] for line in listed}


def test_a_value_in_a_bold_heading_is_all_bold(project):
    heading = ":qty:`R_1 <= 4,7 kohm` :formula:`x = 2 pi`"
    project.create(f"T\n=\n\nChapter\n-------\n\n{heading}\n{'~' * len(heading)}\n").pdf()
    math = {font for font in fonts_of(project, 5) if font.startswith(("CM", "EU"))}
    assert {font.rstrip("0123456789") for font in math} == {"CMMIB", "CMBX", "CMBSY", "EURB"}


def test_vectors_are_bold_under_unicode_math(project):
    require("unicode-math.sty")
    elements = {"preamble": r"\usepackage{unicode-math}"}
    text = project.create(":sym:`vec(H)` :formula:`vec(Phi) = mat(A) vec(omega)`", latex_elements=elements).pdf(
        "xelatex"
    )
    assert set("𝑯𝜱𝑨𝝎") <= set(text)
