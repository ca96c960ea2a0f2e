"""The manual's ten-minute paths do what their pages show."""

from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from .conftest import plain
from .tutorials import PAGES, follow

#: For each picture of a page, what the text promises that it has.
PICTURED = {
    "data-sheet": [["120 mm × 80 mm", "−20 °C to 40 °C", "= 1.00 kW.", "253 4.78 1210"]],
    "data-sheet-pl": [["5–40 °C", "= 1,00 kW.", "253 4,78 1 210"]],
    "data-sheet-cs": [["−20 °C až 40 °C", "= 1,00 kW.", "253 4,78 1 210"]],
    "standard-table": [["capacitance", "volt"], ["pojemność", "wolt"]],
    "manuscript": [["230 V", "30 m³", r"6.5\,\mathrm{A}", "1.5 kW", "2 KW"]],
    "manuscript-pl": [["230 V", "30,5 m³", r"6{,}5\,\mathrm{A}", "1,5 kW", "2 KW"]],
    "manuscript-cs": [["230 V", "30,5 m³", r"6{,}5\,\mathrm{A}", "1,5 kW", "2 KW"]],
}


def built(folder):
    page = BeautifulSoup((folder / "build/index.html").read_text(encoding="utf-8"), "html.parser")
    for hidden in page.select(".visually-hidden"):
        hidden.decompose()
    return plain(page.select_one("[role=main]").get_text())


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_path_goes_as_its_page_shows(page, tmp_path):
    pictures = []
    for step in follow(page, tmp_path):
        if isinstance(step, Path):
            assert step.exists()
            pictures.append(built(tmp_path))
        else:
            assert step.printed == step.shown, step.line
            has_findings = step.line.startswith("qty ") and "^" in step.shown
            assert step.status == int(has_findings), step.line
    for text, promised in zip(pictures, PICTURED[page.stem], strict=True):
        assert [words for words in promised if words not in text] == [], text
