"""What the options do to the cells of a table, by the names of their columns and rows."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from .. import properties
from .tables import messages, read, shown


@pytest.mark.parametrize(
    ("cell", "printed"),
    [
        ("ca. 1630", "ca. 1630 g"),
        ("0950", "0950 g"),
        ("*1250", "*1250 g"),
        ("45.2 (3)", "45.2 (3) (g)"),
        ("1/2", "1/2 g"),
        ("1,250", "1,250 g"),
        ("n/a (3)", "n/a (3)"),
        ("2024-03-01", "2024-03-01"),
        ("ca. 2 kg", "ca. 2 kg"),
        ("5 V", "5 V"),
    ],
)
def test_a_cell_that_is_not_converted_shows_its_unit(cell, printed):
    text, expected = f"S;m/g\na;1250\nb;{cell}", f"S|m {{kg}} / a|1.250 / b|{printed}"
    table = read(text, to="kg")
    assert (shown(table), messages(table)[:15]) == (expected, "row 3, column 2")
    silenced = read(text, to="kg", allow="dimension syntax ambiguous-number")
    assert (shown(silenced), silenced.problems) == (expected, [])


def test_a_column_of_text_keeps_its_unit():
    table = read("m/g;m/g <text>\n1250;1250", to="kg")
    assert (shown(table), table.problems) == ("m {kg}|m {g} / 1.250|1250", [])


_PIECES = [*"0 1 25 1250 0950 1.5 1,250 e3 ½ ± - + / * .. ( ) < ~ % g kg V x ca. n/a :".split(), " ", " "]


@settings(max_examples=150)
@given(st.lists(st.lists(st.sampled_from(_PIECES), max_size=5).map("".join), max_size=4), st.sampled_from(["en", "pl"]))
def test_no_cell_keeps_its_old_unit_in_silence(cells, language):
    properties.check_converted_column(cells, language)


@pytest.mark.parametrize(
    ("head", "to", "expected"),
    [("V/l", "ml", "V {ml}"), ("a/m", "mm", "a {mm}"), ("Mass/kg", "g", "Mass {g}"), ("t/s", "ms", "t {ms}")],
)
def test_over_numbers_a_solidus_stands_before_a_unit(head, to, expected):
    table = read(f"{head}\n1.250", to=to)
    assert (shown(table), table.problems) == (f"{expected} / 1250", [])


@pytest.mark.parametrize(
    "head", "P/S U/U_0 m/z I/I_N x/L t/T e/m m/s F/A n/ns V/V0 dU/dT V(in) Price/kg Cena/MWh".split()
)
def test_a_quotient_is_neither_relabelled_nor_converted(head):
    table = read(f"{head} <to=mS>\n1.25", units="brackets")
    assert shown(table) == f"{head} / 1.25"
    assert "needs a unit" in messages(table)


def test_a_divisor_that_heads_a_column_is_a_symbol():
    assert shown(read("m/g;y/m\n1;2")) == "m {g}|y {m} / 1|2"
    assert shown(read("m/g;k/m\n1;2")) == "m {g}|k/m / 1|2"


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        *(
            (head, "0.50")
            for head in "u(T)|ΔT|dT|SD|S.D.|±|U|u_c|T_1 - T_2|Tolerance|Temp rise|Niepewność|Odchylka".split("|")
        ),
        *(
            (head, "273.65")
            for head in "T|T_s|Mean ± SD|Mean (SD)|Temperature at max error|Teplota|Dew point".split("|")
        ),
    ],
)
def test_a_difference_of_temperature_gets_no_offset(head, expected):
    table = read(f"{head} (°C)\n0.50", to="K")
    assert (shown(table).rpartition(" {K} / ")[2], table.problems) == (expected, [])


def test_differences_in_a_row_or_with_their_own_unit():
    table = read("Run;T/°C;SD\nDrift chamber;20.00;0.5 °C\nStd. dev.;0.30;0.1 °C", to="K")
    assert shown(table) == "Run|T {K}|SD {K} / Drift chamber|293.15|0.5 / Std. dev.|0.30|0.1"


@pytest.mark.parametrize("heading", ["1/T (1/K)", "1000/T [K^-1]", "m/V (g/l)"])
def test_a_quotient_before_its_unit_is_a_heading(heading):
    table = read(f"{heading};ln k\n3.4;1\n3.3;2")
    name, unit = heading.split()
    assert (shown(table), table.problems) == (f"{name} {{{unit[1:-1]}}}|ln k / 3.4|1 / 3.3|2", [])


@pytest.mark.parametrize(
    ("label", "cell", "is_reported"),
    [
        *((label, "0.25", False) for label in ("sm. odch.", "Směr. odchylka", "s")),
        *((label, "0.25", True) for label in ("RSD (%)", "Range", "Largest error")),
    ],
)
def test_a_summary_row_gets_no_offset(label, cell, is_reported):
    table = read(f"Run;t (°C)\na;20.00\n{label};0.25", to="K")
    assert (f"293.15 / {label}|{cell}" in shown(table), bool(table.problems)) == (True, is_reported)


def test_an_unknown_statistic_is_reported_and_a_known_one_converted():
    table = read("Run;t (°C)\na;20.00\nMean;20.00\n95% CI;0.9\nMax;21.00", to="K")
    assert shown(table).endswith("Mean|293.15 / 95% CI|0.9 °C / Max|294.15")
    assert [problem.line for problem in table.problems] == [4]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Sample;m/g\n101;1.234", "Sample|m {g} / 101|1.2"),
        ("Item;m/g\n1.10;1.234", "Item|m {g} / 1.10|1.2"),
        ("Member;F/N\n1.1;1,23\n1.10;2,5", "Member|F {N} / 1.1|1.2 / 1.10|2.5"),
        ("Name;Value\nMean;1.234\nSample size;125", "Name|Value / Mean|1.2 / Sample size|125"),
        ("Part;m/g\n12E3;1.234", "Part|m {g} / 12E3|1.2"),
        ("Upper deviation (mm);m/g\n+0.0215;1.234", "Upper deviation {mm}|m {g} / +0.0215|1.2"),
        ("Sample;F\n4;42.356\n7b;41.634\nMean;41.995", "Sample|F / 4|42 / 7b|42 / Mean|42"),
        ("Channel;F\n1;42.356\n2;41.634\nMean;41.995", "Channel|F / 1|42 / 2|42 / Mean|42"),
        ("Min;Typ;U_max\n1.71;3.31;3.65", "Min|Typ|U_max / 1.71|3.3|3.65"),
        ("Min;Mean;Max\n1.71;3.31;3.65", "Min|Mean|Max / 1.7|3.3|3.7"),
        ("Wynik;NDS;LOQ\n0.125;0.0105;0.0255", "Wynik|NDS|LOQ / 0.13|0.0105|0.0255"),
        ("Tavba;Počet [ks];Value\n582;125;125", "Tavba|Počet {ks}|Value / 582|125|130"),
        ("Materiál;Property class\n11 523;8.8\n1.4301;10.9", "Materiál|Property class / 11 523|8.8 / 1.4301|10.9"),
        ("es;ei\n+0.0155;+0.002", "es|ei / +0.0155|+0.002"),
        ("Name;U\nSupply;3.31\nMax. supply;3.65", "Name|U / Supply|3.3 / Max. supply|3.65"),
        ("Name;U\nMean;3.31\nMax;3.65", "Name|U / Mean|3.3 / Max|3.7"),
        ("Bearing;Steel;m\n6205;1.4301;1.25", "Bearing|Steel|m / 6205|1.4301|1.3"),
        ("Frame;m\n90S;1.25\n132M;2", "Frame|m / 90S|1.3 / 132M|2.0"),
        ("Ms/MN;Ir/In\n2.25;7.25", "Ms/MN|Ir/In / 2.3|7.3"),
        ("Run;1;2;3\nm;1.234;2.5;3", "Run|1|2|3 / m|1.2|2.5|3.0"),
    ],
)
def test_labels_counts_and_limits_are_not_rounded(text, expected):
    assert shown(read(text, figures="2")) == expected


def test_a_converted_limit_is_not_moved():
    table = read("Upper (in);+Tol (in)\n0.7505;+0.0005", to="mm", places="2")
    assert (shown(table).rpartition(" / ")[2], table.problems) == ("19.0627|+0.0127", [])


def test_a_row_that_names_a_difference_of_temperature_gets_no_offset():
    table = read("Name;Value (°C)\nTemperature rise;40\nPrzyrost temperatury;5\nSensor accuracy;±0.5", to="K")
    assert ([row.rpartition("|")[2] for row in shown(table).split(" / ")[1:]], table.problems) == (
        ["40", "5", "±0.5"],
        [],
    )


@pytest.mark.parametrize(
    "text",
    [
        "Drift (°C);Stem effect (°C)\n0.1;0.08",
        "Name;Value (°C)\nHysteresis;0.1\nStem effect;0.08",
        "Name;Value (°C)\nDrift;1\nError;2\nDead band;8",
    ],
)
def test_a_small_temperature_among_differences_is_not_taken_for_a_point(text):
    table = read(text, to="K")
    assert "may be a difference" in messages(table)
    assert "|2" not in shown(table).rpartition(" / ")[2]


def test_a_small_temperature_under_its_name_is_a_point():
    table = read("Reading (°C);Error (°C);Self-heating (°C);Ilość [szt.]\n0.02;0.02;0.08;4", to="K")
    assert (shown(table).rpartition(" / ")[2], table.problems) == ("273.17|0.02|0.08|4", [])


def test_a_column_of_uncertainties_is_not_rounded_to_nought():
    table = read("x (mm);U (mm);u(x) (mm);SD\n30.0087;0.0012;0.0006;0.126", places="2")
    assert shown(table).rpartition(" / ")[2] == "30.01|0.001|0.0006|0.13"


@pytest.mark.parametrize(
    "row", ["Oteplení vinutí", "Przyrost temperatury uzwojenia", "Temperature rise of the winding"]
)
def test_a_row_with_a_difference_anywhere_in_its_name_is_not_taken_for_a_point(row):
    table = read(f"Name;Value (°C)\nAmbient;40\n{row};80", to="K")
    assert "may be a difference" in messages(table)
    assert "353" not in shown(table)


def test_a_row_of_deviations_is_not_rounded_to_nought():
    assert shown(read("Name;x\nMean;10.02\nSD;0.03", places="1")).endswith("Mean|10.0 / SD|0.03")


def test_minutes_may_stand_in_a_row_of_units():
    table = read("Time;Temperature <to=K>\nmin;°C\n0;22.5")
    assert (shown(table).endswith("{K} / 0|295.7"), table.problems) == (True, [])


def test_an_expanded_uncertainty_with_its_factor_gets_no_offset():
    assert shown(read("U (k=2) (°C)\n0.05", to="K")).endswith(" / 0.05")


def test_a_row_of_units_may_hold_the_form_of_a_time():
    table = read("Time;p\nhh:mm;hPa\n12:30;1013", to="kPa")
    assert shown(table).endswith("p {kPa} / 12:30|101.3")


def test_an_uncertainty_with_no_unit_beside_a_converted_column_is_reported():
    (problem,) = read("Name;c (mg/l);Uncertainty\nFe;0.125;0.015", to="ug/l").problems
    assert "column 3 has no unit" in problem.finding.message


def test_a_range_of_temperatures_under_range_is_converted():
    assert shown(read("Range (°C)\n0...100", to="°F")).endswith("32 to 212")


@pytest.mark.parametrize(
    ("head", "expected"),
    [
        ("Stabilization temperature", "823"),
        ("Teplota homogenizace", "823"),
        ("Superheated steam", "823"),
        ("Temperatura przegrzania", "823"),
        ("Stability", "550"),
        ("Homogenita", "550"),
        ("Superheat", "550"),
        ("Przegrzanie", "550"),
    ],
)
def test_a_word_that_only_begins_like_a_difference_is_none(head, expected):
    assert shown(read(f"{head} (°C)\n550", to="K")).endswith(f" / {expected}")
