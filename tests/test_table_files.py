"""Tables as instruments and programs save them, and what options do to their cells."""

import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._files.reading import read_stream
from sphinxext.quantities._tables.model import read_table
from sphinxext.quantities._tables.sources import load_table

from . import properties
from .conftest import plain
from .test_tables import from_file, rows


def read(text, **options):
    return read_table(text, options, (("language", "en"),), standard_units())


def shown(table):
    """Rows parted by a solidus between spaces, and cells by a bar. A heading's unit stands in braces."""
    heads = [
        f"{c.header.words} {c.header.symbol} " + f"{{{c.header.unit}}}" * bool(c.header.unit) for c in table.columns
    ]
    cells = ([cell.typeset.text if cell.typeset else cell.text for cell in column.cells] for column in table.columns)
    return " / ".join("|".join(map(plain, row)) for row in [heads] * table.has_header + list(zip(*cells, strict=True)))


def messages(table):
    return "\n".join(problem.finding.message for problem in table.problems)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("t U\n1 230.5\n2 231.5", "t|U / 1|230.5 / 2|231.5"),
        ("t [s] U (V) <to=kV>\n0,5 1250\n1,0 2500", "t {s}|U {kV} / 0.5|1.250 / 1.0|2.500"),
        ("Time (s) Output voltage (V)\n1 230.5", "Time {s}|Output voltage {V} / 1|230.5"),
        ("time voltage\n1 230\n2 231\n3 229", "time|voltage / 1|230 / 2|231 / 3|229"),
        ("0.1 1.5\n0.2 -2.5", "0.1|1.5 / 0.2|−2.5"),
        (
            "Metal       Net mass\n-----  -----\nmild steel  7 850\nPA 6        1 140",
            "Metal|Net mass / mild steel|7850 / PA 6|1140",
        ),
        ("n  T/K    p/Pa\n1         46\n2  21.7   47", "n|T {K}|p {Pa} / 1||46 / 2|21.7|47"),
        (
            "Time T/K\n2024-03-01 10:00 21.5\n2024-03-01 10:10 21.6",
            "Time|T {K} / 2024-03-01 10:00|21.5 / 2024-03-01 10:10|21.6",
        ),
        ("U I\n1.5 V 20 mA\n2.5 V 31 mA", "U|I / 1.5 V|20 mA / 2.5 V|31 mA"),
        ("n U\n1 1.5 ± 0.1\n2 < 0.2", "n|U / 1|1.5 ± 0.1 / 2|< 0.2"),
        ('"x" "y"\n"1" 1.5 230.5\n"2" 2.5 231.5', "|x|y / 1|1.5|230.5 / 2|2.5|231.5"),
        ("Population\n1 230\n14 560", "Population / 1230 / 14 560"),
        ("m (g)\n1 230.5\n2 340.5", "m {g} / 1230.5 / 2340.5"),
        ("Net mass\n950\n1 230", "Net mass / 950 / 1230"),
        ("Net mass\n1.5 kg\n2.25 kg", "Net mass / 1.5 kg / 2.25 kg"),
        ("Test point\nProbe 1\nProbe 2", "Test point / Probe 1 / Probe 2"),
        ("Sample name,U/V\nA 1,5\nB 2,6", "Sample name|U {V} / A 1|5 / B 2|6"),
        ("# t (s) U (V)\n1 230.5\n2 231.5", "t {s}|U {V} / 1|230.5 / 2|231.5"),
        ("# t/s,U/V\n1,230\n2,231", "t {s}|U {V} / 1|230 / 2|231"),
        ("#\tt\tU\n1\t230\n2\t231", "t|U / 1|230 / 2|231"),
        ("# t U\n# s V\n1 0.5\n2 1.5", "t {s}|U {V} / 1|0.5 / 2|1.5"),
        ("#;U/V\n1;2.5\n2;#N/A", "#|U {V} / 1|2.5 / 2|#N/A"),
        ("# U/V I/A\n1 2.5 3", "#|U {V}|I {A} / 1|2.5|3"),
        ("# of turns,L (mH)\n10,1.2", "# of turns|L {mH} / 10|1.2"),
        ("Sample,m (g)\n#1,2.5\n#2,3.5", "Sample|m {g} / #1|2.5 / #2|3.5"),
        ("U,I\n#N/A,2\n#DIV/0!,3\n1.5,4", "U|I / #N/A|2 / #DIV/0!|3 / 1.5|4"),
        ('Note;n\n"a\n# b";1', "Note|n / a # b|1"),
        ("U/V;m (g)\nV;g\n1;2", "U {V}|m {g} / 1|2"),
        ("```csv\nU/V;I/A\n1;2\n```", "U {V}|I {A} / 1|2"),
        (
            "Points,2,,0.1,8\n,,,0.2,4\nSource,CH1,,0.3,4\n,,,0.4,1\n,,,0.5,2",
            "Points|2|0.1|8 / ||0.2|4 / Source|CH1|0.3|4 / ||0.4|1 / ||0.5|2",
        ),
        ("Parameter,Value\nModel,X1\nDate,today\nMass,12.5", "Parameter|Value / Model|X1 / Date|today / Mass|12.5"),
        ("Load;I/A\nidle;0.1\nopen;none\n10;1\n20;2", "Load|I {A} / idle|0.1 / open|none / 10|1 / 20|2"),
        ("Name;Type\nModel A;X1\nModel B;T5\n3D print;T5", "Name|Type / Model A|X1 / Model B|T5 / 3D print|T5"),
        ("time\tV(out)\nStep: R=1K\n0\t1\n1\t2", "time|V(out) / Step: R=1K| / 0|1 / 1|2"),
        ("Datum\n1. 3. 2024\n2. 3. 2024", "Datum / 1. 3. 2024 / 2. 3. 2024"),
        ("Note\nsee pages 3 and 4", "Note / see pages 3 and 4"),
        ("Group;Age\na;45.2 (3)\nb;1.25(3)", "Group|Age / a|45.2 (3) / b|1.25(3)"),
    ],
)
def test_the_layout_is_found(text, expected):
    table = read(text)
    assert (shown(table), table.problems, table.title, table.above) == (expected, [], "", [])


@pytest.mark.parametrize(
    ("text", "above", "expected", "below"),
    [
        ("# Date: 1 May, channel: 2\nU,I\n0.1,1.2", ["Date: 1 May, channel: 2"], "U|I / 0.1|1.2", []),
        ("####\n# Run 4\n# x y\n0 1.5\n# 1 99\n2 2.5", ["Run 4"], "x|y / 0|1.5 / 2|2.5", ["1 99"]),
        (
            "Model,X\nGain,10,10\nVertical Units,V,V\nTIME,CH1,CH2\n0,1,2\n1,3,4",
            ["Model: X", "Gain: 10; 10", "Vertical Units: V; V"],
            "TIME|CH1|CH2 / 0|1|2 / 1|3|4",
            [],
        ),
        (
            "Width,10\n\nTime,Load\n(s),(N)\n0.0,1.2\n0.1,1.5",
            ["Width: 10"],
            "Time {s}|Load {N} / 0.0|1.2 / 0.1|1.5",
            [],
        ),
        ("Model,X\nSerial,0441\n0.0,1.2\n0.1,1.5", ["Model: X", "Serial: 0441"], "0.0|1.2 / 0.1|1.5", []),
        (
            "User: lab\nPixels: 2\n>>Begin<<\n339.9\t12\n340.3\t18\n>>End<<",
            ["User: lab", "Pixels: 2", ">>Begin<<"],
            "339.9|12 / 340.3|18",
            [">>End<<"],
        ),
        (
            "Channels\t1\n***End***\t\nX\tVoltage\tComment\n0,0\t1,25\n0,1\t1,26",
            ["Channels: 1", "***End***"],
            "X|Voltage|Comment / 0.0|1.25| / 0.1|1.26|",
            [],
        ),
        (
            "Operator;Lab 2\nDate;1 May\n\nSample;m (g)\nA;12.5",
            ["Operator: Lab 2", "Date: 1 May"],
            "Sample|m {g} / A|12.5",
            [],
        ),
        (
            "% Model: a\n% Nodes: 2\n% x   T (K)\n0   293\n1   301",
            ["% Model: a", "% Nodes: 2"],
            "x|T {K} / 0|293 / 1|301",
            [],
        ),
    ],
)
def test_comments_and_a_preamble_stand_round_the_table(text, above, expected, below):
    table = read(text)
    assert (table.title, table.above, shown(table), table.below, table.problems) == ("", above, expected, below, [])


def test_a_preamble_is_printed_unless_it_is_skipped(project):
    data = 'Model,19" rack\nRecord Length,2\nt/s,U/V\n0,1\n1,2\n'
    from_file(project, data)
    assert [line.get_text() for line in project.page().select(".qty-notes .line")] == [
        'Model: 19" rack',
        "Record Length: 2",
    ]
    from_file(project, data, "   :skip: 2\n").build(freshenv=True)
    assert (rows(project)[0], project.page().select(".qty-notes"), project.warnings) == (["t/s", "U/V"], [], [])


@pytest.mark.parametrize("text", ["1 230.5\n7 231.5", "Net mass\n1 230.5\n7 231.5", "Run\n0.125 230\n0.250 231"])
def test_spaces_that_read_two_ways_merge_nothing(text):
    table = read(text)
    assert ":delimiter: space" in messages(table)
    assert shown(table).endswith(text.rpartition("\n")[2])
    parted, whole = read(text, delimiter="space"), read(text, delimiter="semicolon")
    assert (len(parted.columns), len(whole.columns), parted.problems + whole.problems) == (2, 1, [])


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("t U I\n1 2.5 3\n2 3.5\n3 4.5 5", {}, "row 3 has 2 cells for 3 columns"),
        ("a\n1", {"skip": "-1"}, 'skip cannot be "-1"'),
        ("a\n1", {"skip": "9"}, "after the 9 lines"),
        ("Name;Weight\na;1250", {"to": "kg"}, "needs a unit"),
        ("m/g;Mass g\n1;2", {"to": "kg"}, "column 2: option to needs a unit"),
        ("Weight\n5 g\n8", {"to": "kg"}, 'row 3, column 1: "8" is not converted'),
        ("Name;m/g\na;1;99", {"to": "kg"}, 'row 2, column 3: "99" has no heading'),
        ("Name,m/g\na,1,5", {"to": "kg"}, 'row 2, column 2: "1" is not converted'),
        ("n;m/g <to=kg, text>\n1;2", {}, "column 2: option to does nothing"),
        ("y/N\n1250", {"to": "kN"}, "may be a quotient"),
        ("U/V\n1.25\nca. 1.63", {"places": "1"}, 'row 3, column 1: "ca. 1.63" is not rounded'),
        ("Name;Note\nR1;about 2.55", {"places": "1"}, 'row 2, column 2: "about 2.55" is not rounded'),
    ],
)
def test_the_author_is_told(text, options, cause):
    assert cause in messages(read(text, **options))


@pytest.mark.parametrize(
    ("cell", "printed"),
    [
        ("ca. 1630", "ca. 1630 g"),
        ("0950", "0950 g"),
        ("1250*", "1250* (g)"),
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


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *(
            ("cp1252", text)
            for text in "A (m²)|V (m³)|q (cm³/s)|Ø20 ± 1 µm|Price (£)|Größe|Matière|modèle|Año".split("|")
        ),
        *(
            ("cp1250", text)
            for text in "Cena (zł)|Był|Prąd (µA)|Ciśnienie|Počet|Měření|č. vzorku|Dĺžka|±5 °C".split("|")
        ),
        *(("iso8859-2", text) for text in "Prąd|Ciśnienie|Šířka|Zkouška|Rýchlosť".split("|")),
    ],
)
def test_a_usual_code_page_is_told(encoding, text):
    file = read_stream(io.BytesIO(text.encode(encoding)))
    assert (file.text, file.doubt) == (text, "")


def test_the_language_settles_a_tie():
    data = "pręt".encode("cp1250")
    files = [read_stream(io.BytesIO(data), language=language) for language in ("pl", "fr", "en")]
    assert [(file.text, bool(file.doubt)) for file in files] == [("pręt", False), ("prêt", False), ("prêt", True)]


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp852", "Próbka, długość"),
        ("cp850", "T (°C), Größe"),
        ("cp1251", "Время, напряжение"),
        ("koi8-r", "Время, напряжение"),
        ("mac-roman", "T (°C), température"),
        ("shift_jis", "時間, 電圧"),
    ],
)
def test_another_code_page_is_reported_and_never_damaged(qty, tmp_path, encoding, text):
    path, data = tmp_path / "a.txt", f"{text} 230V\n".encode(encoding)
    path.write_bytes(data)
    assert "set the option encoding" in messages(load_table("", str(path), {"file": "a"}, (), standard_units()))
    assert not load_table("", str(path), {"file": "a", "encoding": encoding}, (), standard_units()).problems
    assert "missing-space" in qty("fix", path).out
    assert path.read_bytes() == data


def test_a_fix_in_cp1252(qty, tmp_path):
    (tmp_path / "a.txt").write_bytes("Matière: 2 m³ and 30 m2, 230V\n".encode("cp1252"))
    qty("fix", "a.txt")
    assert (tmp_path / "a.txt").read_text("cp1252").replace("\u00a0", " ") == "Matière: 2 m³ and 30 m², 230 V\n"


def zipped(name, content):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(zipfile.ZipInfo(name), content)
    return data.getvalue()


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.csv", zipped("xl/workbook.xml", "")),
        ("a.csv", zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet")),
        ("a.csv", b"\xd0\xcf\x11\xe0" + "Workbook".encode("utf-16-le")),
        ("a.xml", b'<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">'),
        ("a.XLSX", b"a;b"),
        ("a.xls", bytes(range(256))),
    ],
    ids=["xlsx", "ods", "xls", "xml", "name", "binary"],
)
def test_a_workbook_is_to_be_saved_as_csv(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    assert "save the sheet as CSV" in messages(
        load_table("", str(tmp_path / name), {"file": name}, (), standard_units())
    )


def test_text_that_is_named_xls_is_read(tmp_path):
    (tmp_path / "a.xls").write_text("t\tU\n1\t2\n")
    assert shown(load_table("", str(tmp_path / "a.xls"), {"file": "a.xls"}, (), standard_units())) == "t|U / 1|2"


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
