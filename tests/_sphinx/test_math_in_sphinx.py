"""TeX math in a Sphinx build."""

import json

import pytest

from ..conftest import plain, require

RST = r"""
Tytuł
=====

Tekst
i :math:`x = 2,5`.

.. math::
   :label: a

   U_{max} = R I

   I = 5 mA

.. qty: allow italic-index

:math:`U_{min}` i :math:`\qty{2.5}{\kilo\ohm}`

.. toctree::

   page
"""
MARKDOWN = r"""
# Tytuł

Tekst
i $k = 0,25$.

$$
a = b
+ cos x
$$

\begin{align}
I &= \frac{230}{46} \\
  &= 6
\end{align}

```{math}
f = 50Hz
```
"""
FAULTS = [
    ("index.rst", 5, "math-comma"),
    ("index.rst", 10, "italic-index"),
    ("index.rst", 12, "italic-unit"),
    ("page.md", 4, "math-comma"),
    ("page.md", 8, "italic-function"),
    ("page.md", 12, "unequal"),
    ("page.md", 17, "italic-unit"),
]


def create(project, *extensions, **conf):
    project.create(RST, ["myst_parser", *extensions], myst_enable_extensions=["dollarmath", "amsmath"], **conf)
    project.write("page.md", MARKDOWN)
    return project


def test_off_by_default(project):
    assert not create(project, qty_check_prose=True, qty_typeset_prose=True).build().log
    assert r"\(x = 2,5\)" in project.read("html/index.html")


def test_each_warning_has_its_own_line(project):
    assert sorted(create(project, qty_check_math=True).build().warnings) == FAULTS


def test_the_command_finds_the_same(project, qty):
    found = qty("check", "--format=json", create(project).source).findings("line", "rule")
    assert found == [fault[1:] for fault in FAULTS]


@pytest.mark.parametrize(("conf", "count"), [({}, len(FAULTS)), ({"qty_check_math": False}, 0)])
def test_the_builder_and_the_command_read_math_unless_told_not_to(project, qty, conf, count):
    create(project, **conf).run("-b", "qtycheck")
    assert sum(map(len, json.loads(project.read("html/output.json")).values())) == count
    assert len(qty("check", "--format=json", project.source).findings()) == count
    assert len(qty("check", "--format=json", "--math", project.source).findings()) == len(FAULTS)


def test_typesetting_changes_the_output_alone(project):
    assert not create(project, qty_typeset_math=True).build().log
    page = project.read("html/index.html") + project.read("html/page.html")
    for latex in ("x = 2{,}5", r"U_{\mathrm{max}}", r"5\,\mathrm{mA}", "U_{min}", r"\cos x", r"50\,\mathrm{Hz}"):
        assert latex in page
    assert r"\qty" not in page
    assert (project.source / "index.rst").read_text(encoding="utf-8") == RST.lstrip("\n")


def test_declared_symbols_have_their_dimensions(project):
    declarations = "".join(f".. qty-symbol:: {name}\n   :unit: {unit}\n\n   Opis.\n\n" for name, unit in ("UV", "IA"))
    project.create(f"{declarations}:math:`U = I`\n", qty_check_math=True).build()
    assert [rule for *_, rule in project.warnings] == ["dimension"]


def test_pdf_needs_no_siunitx(project):
    text = plain(create(project, qty_typeset_math=True).pdf())
    assert "5 mA" in text
    assert "2,5 k" in text


def test_imgmath_is_given_the_fixed_formula(project):
    require("latex", "dvipng")
    assert not create(project, "sphinx.ext.imgmath", qty_typeset_math=True).build().log
    assert project.page().select_one("img.math")["alt"] == "x = 2{,}5"
