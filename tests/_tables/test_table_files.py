"""Tables as instruments and programs save them."""

import io
import zipfile

import pytest

from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._files.reading import read_stream
from sphinxext.quantities._tables.sources import load_table

from .tables import messages, read, shown
from .test_tables import from_file, rows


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
