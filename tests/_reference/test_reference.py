"""The standards' tables, and the constants."""

import re
from decimal import Decimal

import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.languages import alphabetical
from sphinxext.quantities._catalogue.reference import NAME_LANGUAGES, constants, items, names, table, table_names
from sphinxext.quantities._catalogue.units import PREFIXES, standard_units
from sphinxext.quantities._engine.compose import compose
from sphinxext.quantities._notation.operands import exact
from sphinxext.quantities._notation.roles import parse
from sphinxext.quantities._notation.units.sizes import definition_size, meaning_size
from sphinxext.quantities._reference.lines import ROLE
from sphinxext.quantities._reference.rows import table_rows
from sphinxext.quantities._settings import resolve, split_options

from .._catalogue.test_units import PINT
from ..conftest import plain

UNITS = standard_units()
SETTINGS = resolve((("input_decimal", "point"), ("language", "pl")), UNITS)
QUANTITIES = table("pn-I").rows


def test_the_tables_are_complete():
    lettered = ["63a", "72a", "101a", "101b", "104a", "104b", "104c", "104d"]
    assert sorted(row["id"] for row in QUANTITIES) == sorted([*map(str, range(1, 119)), *lettered])
    counts = {"pn-II": 11, "pn-III": 14, "pn-IV": 129, "pn-IVA": 17, "pn-4.2": 12, "pn-4.3": 9, "pn-13.1": 16}
    counts |= {"pn-greek": 24, "gum-base": 7, "gum-derived": 22, "gum-prefixes": 24, "gum-constants": 7}
    counts |= {"zarzadzenie-units": 58 + 1, "zarzadzenie-prefixes": 16, "csn-1": 8}  # row 8 of nine is illegible
    assert {name: len(table(name).rows) for name in counts} == counts


@pytest.mark.parametrize("name", table_names())
def test_every_cell_can_be_typeset_and_every_row_has_its_own_id(name):
    rows = table_rows(name, "en")
    assert len({row["id"] for row in rows}) == len(rows) > 0
    kinds = {column.key: column.kind for column in table(name).columns}
    for row in rows:
        assert set(row.get("translated", "").split()) <= set(NAME_LANGUAGES)
        for key, cell in row.items():
            is_role = kinds.get(key) in ("sym", "unit", "qty", "formula", "index")
            for role, text in [(kinds[key], item) for item in items(cell)] if is_role else ROLE.findall(cell):
                rules = {finding.rule for finding in compose(split_options(text)[0], role, SETTINGS).findings}
                assert not rules & {"syntax", "unknown-unit", "limit"}, text


def dimensions(unit):
    return {meaning_size(m, UNITS).dimension for m in UNITS.meanings(unit)} or {definition_size(unit, UNITS).dimension}


@pytest.mark.parametrize("row", QUANTITIES, ids=lambda row: row["id"])
def test_the_units_of_a_quantity_agree_in_dimension(row):
    units = items(row["si_unit"]) + items(row["other_units"])
    assert all(names(row, language) for language in NAME_LANGUAGES)
    assert row["id"] == "29" or set.intersection(*map(dimensions, units))


@pytest.mark.parametrize("name", ["gum-prefixes", "pn-13.1", "zarzadzenie-prefixes"])
def test_the_tables_of_prefixes_agree_with_the_prefixes(name):
    for row in table(name).rows:
        assert exact(parse(row["factor"], "num", SETTINGS)) == Decimal(10) ** PREFIXES[row["symbol"]].power


@pytest.mark.parametrize(
    ("index", "language", "key", "columns"),
    [
        ("pn-V", "pl", "symbol", ("symbols", "reserve", "symbol")),
        ("pn-VI", "pl", "unit", ("si_unit", "other_units")),
        *(("pn-VII", language, f"name_{language}", ()) for language in NAME_LANGUAGES),
    ],
)
def test_an_index_holds_what_the_tables_do(index, language, key, columns):
    listed = {(entry[key], number) for entry in table_rows(index, language) for number in entry["rows"].split(", ")}
    assert listed == {
        (item, row["id"])
        for row in (*QUANTITIES, *table("pn-II").rows)
        for item in ([i for column in columns for i in items(row.get(column, ""))] if columns else names(row, language))
    }


def test_the_order_of_the_indexes():
    def order(words, language):
        return sorted(set(words), key=lambda word: alphabetical(word, language))

    for language, words in (
        ("pl", "luminancja ładunek magneton sprawność średnica"),
        ("cs", "cín čas hustota chod íl indukce"),
    ):
        assert order(words.split(), language) == words.split()
    symbols = [typeset(row["symbol"], role="sym").text for row in table_rows("pn-V", "pl")]
    assert symbols[:4] == ["a", "A", "b", "B"]
    assert symbols[symbols.index("Z") + 1] == "α"
    assert symbols[-2:] == ["ω", "Ω"]
    spellings = [row["mixed"] for row in table_rows("zarzadzenie-index", "pl")]
    assert sorted(spellings) == sorted(row["mixed"] for row in table("zarzadzenie-units").rows)
    assert spellings[-2:] == ["W", "Wb"]


@pytest.mark.parametrize(
    "row", [row for row in constants().values() if row["id"] not in ("nu_Cs", "K_cd")], ids=lambda row: row["id"]
)
def test_a_constant_agrees_with_pint(row):
    name = {"h": "planck_constant", "F": "faraday_constant", "G": "gravitational_constant", "mu_B": "bohr_magneton"}
    expected = PINT.Quantity(1, name.get(row["id"], row["id"])).to_base_units().magnitude
    for column, tolerance in (("value", 1e-9), ("value_1988", 1e-5)):
        if row[column]:
            size = definition_size(re.sub(r"…|\([0-9]+\)", "", row[column]), UNITS)
            assert float(size.factor) == pytest.approx(expected, rel=tolerance, abs=0)


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("e", "pl", "e = 1,602 176 634 × 10⁻¹⁹ C"),
        ("210", "en", "m_e = 9.109 383 713 9(28) × 10⁻³¹ kg"),
        ("Stała Faradaya", "cs", "F = 96 485,332 12… C/mol"),
    ],
)
def test_the_constant_role(text, language, expected):
    result = typeset(text, language, "constant", enable="undeclared-symbol")
    assert (plain(result.text), result.findings) == (expected, ())


def test_rows_in_the_language_of_the_document(project):
    index = """
        .. qty-reference:: PN-I
           :rows: 15-16, permeancja

        .. qty-options::
           :language: cs

        .. qty-reference:: pn-I

        :qty:ref:`pn-I-16` :qty:ref:`there <pn-I-92>`
    """
    excerpt, whole = project.create(index).build().page().select("table.qty-reference")
    assert not project.log
    assert [plain(row.text) for row in excerpt.select("tbody tr")] == [
        "15 stała czasowa τ T s sekunda",
        "16 częstotliwość f ν Hz herc",
        "92 permeancja; przewodność magnetyczna Λ P H henr Λ = 1/Rm",
    ]
    assert excerpt.select_one("var").text == "τ"
    links = project.page().select("[role=main] p > a")
    assert links[1].text == "there"
    assert "kmitočet" in whole.select_one(links[0]["href"]).find_parent("tr").text
    assert "České názvy jsou vlastní překlad, kromě položek: 1–3, 8, 10," in project.page().text
    assert "| 92 " in project.build("text").read("text/index.txt")


def test_what_is_unknown_names_the_nearest(project):
    index = ".. qty-reference:: gum-bse\n\n.. qty-reference:: pn-I\n   :rows: permeacja, 3\n\n:constant:`N_a`"
    project.create(index).build()
    assert project.warnings == [("index.rst", line, "unknown-reference") for line in (1, 3, 6)]
    for nearest in ("gum-base", "permeancja", "N_A"):
        assert f'the nearest is "{nearest}"' in project.log
    assert len(project.page().select("tbody tr")) == 1


@pytest.mark.parametrize("word", ["permeancja", "kmitočet"])
def test_the_search_finds_a_row(project, open_page, word):
    project.create("Tables\n======\n\n.. qty-reference:: pn-I", language="en").build()
    page = open_page(project.out / "html/search.html")
    page.goto(f"{page.url}?q={word}")
    assert (
        page.locator("#search-results li a")
        .first.get_attribute("href")
        .endswith({"p": "#pn-i-92", "k": "#pn-i-16"}[word[0]])
    )
