"""The ``qty`` command, run as a user does."""

import codecs
import os
import pty
import subprocess
import sys

import pytest

TEXT = "Źródło ma 230V, a silnik 5 KW. Część się świeci.\n"
PL = ("--language", "pl")


def test_text_output(qty, tmp_path):
    (tmp_path / "ż ółw.rst").write_text(TEXT, encoding="utf-8")
    run = qty("check", *PL, "--statistics", "ż ółw.rst")
    assert run.status == 1
    assert run.out.splitlines()[:3] == [
        'ż ółw.rst:1:11: "230V" has no space before the unit; write "230 V" [missing-space]',
        f"    {TEXT.strip()}",
        "              ^^^^",
    ]
    assert "     1  unit-case" in run.out


def test_colour_on_a_terminal(tmp_path):
    (tmp_path / "a.txt").write_text("5V")
    reader, terminal = pty.openpty()
    environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
    subprocess.run([sys.executable, "-m", "sphinxext.quantities", "check", tmp_path], stdout=terminal, env=environment)
    assert b"\x1b[1;31m^^" in os.read(reader, 4096)


def test_json_github_and_the_choice_of_rules(qty):
    def check(*flags):
        return qty("check", *PL, *flags, "-", stdin=TEXT.encode())

    assert check("--format=json").findings("path", "line", "column", "end_column", "rule", "fix") == [
        ("-", 1, 11, 15, "missing-space", "230\u00a0V"),
        ("-", 1, 28, 30, "unit-case", None),
    ]
    assert check("--format=json", "--select=breakable-space").findings("column") == [(26,)]
    assert check("--format=json", "--ignore=unit-case,missing-space")[:2] == (0, "[]\n")
    assert check("--format=github").out.startswith(
        "::warning file=-,line=1,col=11,endColumn=15,title=qty.missing-space::"
    )


@pytest.mark.parametrize("flag", ["--select=unit-cas", "--language=polski", "--encoding=rot13", "--format=xml"])
def test_a_bad_argument(qty, flag):
    run = qty("check", flag, "-")
    assert run.status == 2
    assert flag.partition("=")[2] in run.err
    assert "Traceback" not in run.err


def test_the_nearest_conf_is_read_and_not_run(qty, tmp_path):
    (tmp_path / "docs/part").mkdir(parents=True)
    conf = "raise SystemExit\nlanguage = 'pl'\nsuppress_warnings = ['qty.unit-case']\nqty_units = {'dt': '100 kg'}\n"
    (tmp_path / "docs/conf.py").write_text(conf + "qty_range = f()")
    (tmp_path / "docs/part/a.md").write_text("2.5 dt, 5 KW")
    run = qty("check", "--format=json", "docs")
    assert run.findings("path", "rule") == [("docs/part/a.md", "decimal-mark")]
    assert "qty_range is computed" in run.err
    assert qty("check", "--language=en", "docs").status == 0


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        *((b"", name) for name in ("utf-8", "cp1250", "iso8859-2", "utf-16-le")),
        *((codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be")),
    ],
)
def test_a_fix_keeps_every_other_byte(qty, tmp_path, mark, encoding, line_end):
    text = f"Wstęp\n\n{TEXT}Pole 3 m2.".replace("\n", line_end)
    path = tmp_path / "a.rst"
    path.write_bytes(mark + text.encode(encoding))
    path.chmod(0o640)
    run = qty("fix", *PL, path)
    assert "Część się świeci" in run.out
    text = text.replace("230V", "230\u00a0V")
    if encoding.startswith("utf"):
        text = text.replace("m2", "m²")
    else:
        assert f"{encoding} lacks the character" in run.out
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (mark + text.encode(encoding), 0o640)
    assert os.listdir(tmp_path) == ["a.rst"]


def test_diff_writes_nothing_and_a_link_stays_a_link(qty, tmp_path):
    (tmp_path / "a.md").write_text("5V\n")
    (tmp_path / "b.md").symlink_to("a.md")
    assert qty("fix", "--diff", "a.md")[:2] == (1, "--- a.md\n+++ a.md\n@@ -1 +1 @@\n-5V\n+5\u00a0V\n")
    assert (tmp_path / "a.md").read_text() == "5V\n"
    assert qty("fix", "b.md").status == 0
    assert ((tmp_path / "b.md").is_symlink(), (tmp_path / "a.md").read_text("utf-8")) == (True, "5\u00a0V\n")
    assert qty("fix", "-", stdin=b"5V\r\n").out == "5\u00a0V\r\n"


def test_a_bad_file_gets_one_message_and_the_rest_are_checked(qty, tmp_path):
    (tmp_path / "binary.rst").write_bytes(bytes(range(256)) * 4)
    (tmp_path / "deep.rst").write_text("".join(f"{' ' * n}x\n\n" for n in range(900)))
    (tmp_path / "damaged.md").write_bytes("żółć\n".encode() + b"\xff")
    (tmp_path / "good.md").write_text("5V")
    with (tmp_path / "huge.txt").open("wb") as file:
        file.truncate(20_000_001)
    run = qty("check", *PL, "--format=json", ".", "missing.rst")
    assert (run.status, run.findings("path")) == (2, [("./good.md",)])
    assert run.err.splitlines() == [
        "qty: ./binary.rst: it is a binary file",
        "qty: ./damaged.md: line 2 is not valid UTF-8",
        "qty: ./deep.rst: it is nested too deeply to be parsed",
        "qty: ./huge.txt: it is larger than the limit of 20 MB",
        "qty: missing.rst: it cannot be read: No such file or directory",
    ]


def test_parallel_gives_the_same(qty, tmp_path):
    for n in range(6):
        (tmp_path / f"{n}.txt").write_text(f"{n + 1}V\n\n" + "text " * 10_000)
    one, two = (qty("check", *PL, f"--jobs={jobs}", ".") for jobs in (1, 2))
    assert one == two
    assert one.out.count("[missing-space]") == 6


def test_rules(qty):
    assert "decimal-mark" in qty("rules").out
    explained = qty("rules", "unit-case").out
    assert "ČSN 01 1301 čl. 32" in explained
    assert "Wrong:      5 KW" in explained
    assert qty("rules", "nonsense").status == 2


def test_code_is_never_fixed(qty, tmp_path):
    for name in ("CMakeLists.txt", "a.py"):
        (tmp_path / name).write_text("x = 5mm")
    assert (qty("fix", ".").status, qty("fix", "a.py").status) == (0, 2)
    assert {path.read_text() for path in tmp_path.iterdir()} == {"x = 5mm"}


@pytest.mark.parametrize("command", ["check", "fix", "render"])
def test_a_doubtful_encoding_is_named(qty, tmp_path, command):
    (tmp_path / "a.rst").write_bytes("Напряжение питания составляет 12 V при полной нагрузке.\n".encode("cp1251"))
    assert "give --encoding" in qty(command, "a.rst").err
    assert "give --encoding" not in qty(command, "--encoding", "cp1251", "a.rst").err
