"""Bare numbers in the columns of tables."""

import pytest

from ..manuscripts import findings, fixed


def markdown(heading, cells):
    return f"| Próba | {heading} |\n|---|---|\n" + "".join(f"| a | {cell} |\n" for cell in cells)


def rst(heading, cells):
    rows = "".join(f"   * - a\n     - {cell}\n" for cell in cells)
    return f".. list-table::\n   :header-rows: 1\n\n   * - Próba\n     - {heading}\n{rows}"


def myst_list(heading, cells):
    rows = "".join(f"* - a\n  - {cell}\n" for cell in cells)
    return f"```{{list-table}}\n:header-rows: 1\n\n* - Próba\n  - {heading}\n{rows}```\n"


def myst_csv(heading, cells):
    rows = "".join(f'a, "{cell}"\n' for cell in cells)
    return f'```{{csv-table}}\n:header: "Próba", "{heading}"\n\n{rows}```\n'


@pytest.mark.parametrize(("markup", "table"), [("md", markdown), ("rst", rst), ("md", myst_list), ("md", myst_csv)])
@pytest.mark.parametrize(
    ("heading", "cells", "outcome"),
    [
        ("U [V]", "2.5 3.75 12", "fixed"),
        ("Masa (kg)", "2.5", "fixed"),
        ("Sprawność, %", "92.5 – 88.1", "fixed"),
        ("Cena (zł)", "12.50 3.20", "fixed"),
        ("Minimum", "0.21 1.26", "reported"),
        ("Wymagane", "1.24 2.0 0.12", "reported"),
        ("Czas [min.s]", "4.35 5.10", "reported"),
        ("a [mm]", "2.5x3.5", "fixed"),
        ("Wynik", "2,5 3.5", "fixed"),
        ("Wynik", "0.125 1.250", "fixed"),
        ("I (A)", "1.5±0.2 2.5-3.5", "fixed"),
        ("Wynik", "2.5 1.5 7.25", "reported"),
        ("Masa (kg)", "10.000 2.5", "never fixed"),
        ("Masa (kg)", "1.250 12.000", "silent"),
        ("Wersja", "2.5 1.5", "silent"),
        ("Pakiet", "3.9 3.10 3.11", "silent"),
        ("Pakiet", "1.2 1.2.3", "silent"),
        ("Rozdział", "2.1 4.3", "silent"),
        ("Data", "12.05 13.06", "silent"),
        ("Uwagi", "2.5 brak dobrze", "silent"),
    ],
)
def test_a_column(markup, table, heading, cells, outcome):
    text = table(heading, cells.split())
    assert bool(findings(text, markup)) == (outcome != "silent")
    right = table(heading, cells.replace(".", ",").split())
    assert fixed(text, markup) == (right if outcome == "fixed" else text)
    assert fixed(text, markup, unsafe=True) == (right if outcome in ("fixed", "reported") else text)
    assert not findings(text, markup, "en", allow=("ambiguous-number",))


def test_a_first_column_that_counts_is_no_amount():
    assert not findings("| Element | x |\n|---|---|\n| 1.1 | a |\n| 1.2 | b |\n| 2.1 | c |\n", "md")


def test_a_heading_supports_the_letters_under_it():
    assert "| 2~A |" in fixed(markdown("Prąd", ["2A"]), "md")
    assert not findings(markdown("Grupa", ["2A"]), "md")
    assert not findings(markdown("Wartość", ["20h", "3Fh"]), "md")


def test_a_spanning_cell_keeps_the_columns_apart():
    table = """\
+---+--------+-------+
| x | Wersja | U [V] |
+===+========+=======+
| a | 2.5    | 3.5   |
|   +--------+-------+
|   | 1.5    | 4.5   |
+---+--------+-------+
"""
    assert fixed(table) == table.replace("3.5", "3,5").replace("4.5", "4,5")


def test_a_row_may_name_the_unit_or_a_version():
    table = "| Cecha | Min | Typ | |\n|-|-|-|-|\n| Napięcie | 2.7 | 3.3 | V |\n| Grubość [mm] | 7.5 | ok. 8.5 | |\n"
    version = "| Wersja | 1.10 | 1.20 | |\n"
    assert fixed(table + version, "md") == table.replace(".", ",").replace("ok,", "ok.") + version


def test_the_units_of_a_column_support_its_other_cells():
    assert fixed(markdown("A", ["74.5kg", "<74.2 kg", "73.9"]), "md") == markdown("A", ["74,5~kg", "<74,2 kg", "73,9"])
    assert fixed(markdown("B", ["0,5A", "1A"]), "md") == markdown("B", ["0,5~A", "1~A"])


def test_the_value_of_a_key_is_not_fixed():
    table = "| Key | Default |\n|-|-|\n| `timeout` | 500ms |\n"
    assert fixed(table, "md", "en") == table
