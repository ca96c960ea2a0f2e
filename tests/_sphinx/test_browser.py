"""Pages in Chromium."""

import pytest

INDEX = """
Prąd :qty:`I_N = 5 mA`
======================

.. raw:: html

   <style>h1 { text-transform: uppercase } .slanted { font-style: italic }</style>

.. rst-class:: slanted

Moc :qty:`P_e = 1234,5e3 W/m2`, :sym:`U_max^2`, :sym:`x_1^{n+1}`, :sym:`hat(hat(x))`.

.. qty-symbol:: U_N

.. qty-equation::

   U_N = R I

.. qty-table::

   l/mm
   1,5

"""
LONG = "".join(
    f"{'i' * n} słowo słowo słowo :qty:`1234,5..2000 km/h` :qty:`U_N = (5 +- 1) V`\n\n" for n in range(1, 40)
)


@pytest.fixture(params=["furo", "alabaster", "sphinx_rtd_theme"])
def page(request, project, open_page):
    project.create(INDEX + LONG, html_theme=request.param).build()
    return open_page(project.out / "html/index.html", width=340)


def style(page, selector, name):
    return page.locator(selector).first.evaluate(f"element => getComputedStyle(element).{name}")


def test_type_styles_hold_in_headings_and_italics(page):
    for place in ("h1", ".slanted"):
        assert style(page, f"{place} .qty var", "fontStyle") == "italic"
        assert style(page, f"{place} .qty sub", "fontStyle") == "normal"
        assert style(page, f"{place} .qty", "fontStyle") == "normal"
    assert " ".join(page.locator("h1:has(.qty)").inner_text().split()).startswith("PRĄD IN = 5 mA")


def test_no_value_breaks_across_lines(page):
    heights = page.locator("p:not(.slanted) > .qty").evaluate_all(
        "all => all.map(e => e.getBoundingClientRect().height / parseFloat(getComputedStyle(e).fontSize))"
    )
    assert len(heights) == 81
    assert max(heights) < 2


def test_copied_text(page):
    copied = page.locator(".slanted").evaluate("e => (getSelection().selectAllChildren(e), getSelection().toString())")
    assert copied.strip().replace("\u00a0", " ") == "Moc Pe = 1\u202f234,5 × 10³ W/m², Umax², x1n+1, x̂̂."


def test_an_upper_index_starts_over_the_lower(page):
    starts = page.locator(".qty-stack").evaluate_all(
        "all => all.map(e => [...e.children].map(c => c.getBoundingClientRect().left))"
    )
    assert len(starts) == 2
    assert all(abs(lower - upper) < 0.5 for lower, upper in starts)


def test_the_page_is_no_wider_than_a_phone(page):
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


CONTRAST = """all => all.map(element => {
    const channels = colour => colour.match(/[\\d.]+/g).map(Number);
    const light = colour => channels(colour).slice(0, 3).map(c => (c / 255) ** 2.2)
        .reduce((sum, c, at) => sum + c * [0.2126, 0.7152, 0.0722][at], 0.05);
    let behind = element;
    while (behind && channels(getComputedStyle(behind).backgroundColor)[3] < 1) behind = behind.parentElement;
    const back = behind ? getComputedStyle(behind).backgroundColor : "rgb(255, 255, 255)";
    const [text, ground] = [light(getComputedStyle(element).color), light(back)];
    return [Math.max(text, ground) / Math.min(text, ground), ground];
})"""


def test_readable_in_dark_mode(page):
    """Of the three themes only Furo turns dark; 4.5 is the contrast that WCAG asks for."""
    page.emulate_media(color_scheme="dark")
    found = page.locator("[role=main] :is(.qty, .qty var, .qty mi)").evaluate_all(CONTRAST)
    assert len(found) > 100
    assert min(contrast for contrast, _ in found) > 4.5
    assert (max(ground for _, ground in found) < 0.2) == bool(page.locator("#furo-main-content").count())
