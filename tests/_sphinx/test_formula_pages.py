"""Formulas in HTML: their fonts, their lines and their renderer."""

import io

import pytest
from PIL import Image, ImageChops

from sphinxext.quantities._sphinx import math_font

from ..conftest import require

LETTERS = ["l", "I", "v", "nu", "h", "omega", "Phi", "vec(H)", "H", "vec(Phi)", "a <= b", "a >= b", "a ~= b"]
RARE = ["vartheta", "varrho", "cal(F)", "cal(L)", "a ∈ b", "a ⊂ b", "a ∠ b"]
LONG = 'P = U^2/R = "230 V"^2/"52,9 ohm" = 2,5 * 0,4 * "1 kW" = "1,00 kW" = "1000 W" = "0,001 MW"'
ROOT = ":formula:`sqrt(a)`"


@pytest.fixture
def no_extra(monkeypatch):
    monkeypatch.setattr(math_font, "_installed_font", lambda: None)


def ink(element):
    image = ImageChops.invert(Image.open(io.BytesIO(element.screenshot())).convert("L"))
    assert image.getbbox()
    return image.crop(image.getbbox()).tobytes()


def assert_all_differ(project, open_page, browser, role, texts):
    """Missing characters all look alike."""
    project.create("".join(f":{role}:`{text}`\n\n" for text in texts)).build()
    page = open_page(project.out / "html/index.html", browser=browser)
    page.add_style_tag(content="[role=main] p { font-size: 32px; height: 48px; margin: 0 }")
    page.evaluate("document.fonts.ready")
    assert len({ink(line) for line in page.locator("[role=main] p").all()}) == len(texts)


@pytest.mark.usefixtures("no_extra")
def test_letters_show_with_no_math_font(project, open_page, bare_browser):
    assert_all_differ(project, open_page, bare_browser, "formula", LETTERS)
    assert not project.log
    assert not (project.out / "html/_static/qty-math-font").exists()


@pytest.mark.parametrize(("role", "texts"), [("formula", RARE), ("chem", ["A <=> B", "A -> B"]), ("sym", RARE[:4])])
def test_rare_characters_come_from_the_served_font(project, open_page, bare_browser, role, texts):
    assert_all_differ(project, open_page, bare_browser, role, texts)
    assert "qty-math-font/font.css" in project.read("html/index.html")


def test_brackets_stretch_with_the_served_font(project, open_page, bare_browser):
    project.create(":formula:`matrix(1; 2; 3)`").build()
    page = open_page(project.out / "html/index.html", browser=bare_browser)
    page.evaluate("document.fonts.ready")
    bracket, entries = (page.locator(name).first.bounding_box()["height"] for name in ("mo", "mtable"))
    assert bracket > 0.9 * entries


def test_only_a_page_that_needs_the_font_has_it(project):
    project.create(":formula:`P = U^2/R` :qty:`5e-3 uA`").build()
    assert not (project.out / "html/_static/qty-math-font").exists()
    project.write("deep/root.rst", f":orphan:\n\n{ROOT}")
    project.build(freshenv=True)
    assert "../_static/qty-math-font/font.css" in project.read("html/deep/root.html")
    assert "qty-math-font" not in project.read("html/index.html")
    assert "SIL OPEN FONT LICENSE" in project.read("html/_static/qty-math-font/OFL.txt")


def test_one_face_that_a_variable_changes(project, open_page):
    project.create(":sym:`U_N`\n\n.. qty-equation::\n\n   U_N = 1\n\n   gdzie\n   U_N | napięcie").build()
    page = open_page(project.out / "html/index.html")
    letters, faces = page.locator(".qty :is(var, sub, mi)"), "all => all.map(e => getComputedStyle(e).fontFamily)"
    assert letters.count() == 6
    assert len(set(letters.evaluate_all(faces))) == 1
    page.add_style_tag(content=":root { --qty-symbol-font: Mine }")
    assert all(face.startswith("Mine,") for face in letters.evaluate_all(faces))


def test_an_overline_is_one_line(project, open_page):
    project.create(":qty:`bar(U_1 + x_a^n)`").build()
    page = open_page(project.out / "html/index.html", device_scale_factor=2)
    image = Image.open(io.BytesIO(page.locator(".qty-overline").screenshot())).convert("L")
    rows = (image.crop((3, y, image.width - 3, y + 1)) for y in range(image.height // 3))
    assert any(row.getextrema()[1] < 160 for row in rows)


@pytest.mark.parametrize("theme", ["furo", "alabaster", "sphinx_rtd_theme"])
def test_what_fits_or_can_break_does_not_scroll(project, open_page, theme):
    terms = " + ".join(f"a_{n} x^{n}" for n in range(2, 16))
    equations = "".join(f".. qty-equation::\n\n   {x}\n\n" for x in (LONG, f"{LONG}\n   y = {terms}", f"{terms} = 0"))
    tables = ".. qty-table::\n\n   l/mm; R\n   1,5; 5 kohm\n\n.. qty-symbol:: d\n\n.. qty-symbols::"
    project.create(f":formula:`{LONG}` :formula:`y = {terms}`\n\n{equations}{tables}", html_theme=theme).build()
    page = open_page(project.out / "html/index.html", width=390)
    overflow = "all => all.map(e => e.scrollWidth - e.clientWidth)"
    assert set(page.locator("html, .qty-scroll, .table-wrapper, .wy-table-responsive").evaluate_all(overflow)) == {0}
    parts = page.locator(".qty-hanging > .qty-chain > *")
    assert [text[0] for text in parts.all_text_contents()] == ["="] * 6
    assert sum(part.bounding_box()["x"] == parts.first.bounding_box()["x"] for part in parts.all()) > 1


HANDED = """
:formula:`P = U^2/R` :qty:`5 m/s <per=fraction>` :qty:`5 m` :eq:`a`

.. qty-equation::
   :label: a

   vec(F) = "5 uN" pi
          = "4,7 kohm" x/2
"""


def test_formulas_go_to_mathjax(project):
    page = project.create(HANDED, qty_math_renderer="sphinx", numfig=True).build().page()
    assert not project.log
    assert not page.select("math")
    assert page.select("script[src*=mathjax]")
    assert [math.text for math in page.select("span.math")] == [
        r"\(P = U^{2}{/}R\)",
        r"\(5\;\frac{\mathrm{m}}{\mathrm{s}}\)",
    ]
    assert page.select_one("div.math#equation-a .eqno").text.startswith("(1)")
    assert r"\boldsymbol{F}&" in page.select_one("#equation-a").text


def test_formulas_go_to_imgmath(project):
    require("latex", "dvipng")
    page = project.create(HANDED, ["sphinx.ext.imgmath"], qty_math_renderer="sphinx").build().page()
    assert not project.log
    assert [(project.out / "html" / image["src"]).is_file() for image in page.select("[role=main] img")] == [True] * 3


@pytest.mark.parametrize("value", ["katex", ["sphinx"], 1])
def test_an_unknown_renderer_warns_and_falls_back(project, value):
    assert project.create(ROOT, qty_math_renderer=value).build().page().select("math")
    assert "write mathml or sphinx" in project.log
