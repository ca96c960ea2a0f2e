"""Limits, huge inputs and failing writes, each in a process with a cap on its memory and processor time."""

import resource
import signal
import subprocess
import sys

import pytest

MEGABYTE = 1_000_000


def capped(seconds=5, **more):
    def apply():
        for name, limit in {"CPU": seconds, "AS": 1000 * MEGABYTE, **more}.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (limit, limit))

    return apply


@pytest.mark.parametrize(
    ("role", "text"),
    [
        ("qty", "9" * 2001),
        ("qty", "1 " * 5 * MEGABYTE),
        ("qty", "(" * 33 + "1" + ")" * 33),
        ("sym", "a_{" * 33 + "b" + "}" * 33),
        ("formula", "sqrt(" * 33 + "x" + ")" * 33),
        ("chem", "(" * 33 + "H" + ")2" * 33),
        ("qty", "1e10000 V"),
        ("qty", "1e999999999999 V <exponent=none>"),
        ("unit", "m^10000"),
        ("formula", "x = 9^9^9^9"),
        ("qty", "1 V <figures=101>"),
        ("qty", "1 V <places=1000000000>"),
    ],
    ids=lambda value: value[:20],
)
def test_each_limit_is_refused_at_once(qty, role, text):
    run = qty("format", "--role", role, stdin=text.encode(), preexec_fn=capped())
    assert (run.status, run.err.endswith("[limit]\n")) == (1, True)


def test_a_file_past_the_limit(qty, tmp_path):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(3000 * MEGABYTE)
    (tmp_path / "page.rst").write_text(".. qty-table::\n   :file: huge.csv\n")
    for arguments in (("check", "huge.csv"), ("render", "huge.csv"), ("render", "page.rst")):
        assert "larger than the limit of 20 MB" in qty(*arguments, preexec_fn=capped()).err


@pytest.mark.parametrize(
    "piece", ["9", " ", "(", ")", "[", "1 ", "1,", "1.", "(1", "1 V/", "1-", "V", "1 x ", "<", "1\n"]
)
def test_the_scanner_takes_a_long_run(qty, tmp_path, piece):
    """In quadratic time it would need minutes."""
    (tmp_path / "long.txt").write_text(f"1{piece * (MEGABYTE // 4 // len(piece))} V\n\nOraz 5KW.\n")
    run = qty("check", "--language=pl", "--select=unit-case", "long.txt", preexec_fn=capped(12))
    assert (run.status, '"KW"' in run.out) == (1, True)


TEXT = "Napięcie 230V.\n\n" * 500


def test_a_fix_on_a_full_disk_leaves_the_old_file(qty, tmp_path):
    (tmp_path / "a.rst").write_text(TEXT, encoding="utf-8")
    run = qty("fix", "--language=pl", "a.rst", preexec_fn=capped(FSIZE=1000))
    assert (run.status, "cannot be written, and is unchanged" in run.err) == (2, True)
    assert [(path.name, path.read_text(encoding="utf-8")) for path in tmp_path.iterdir()] == [("a.rst", TEXT)]


KILLED_AT = """
import os, signal, sys
from sphinxext.quantities._cli.main import main
left = int(sys.argv.pop(1))
def hook(event, arguments):
    global left
    if event in ("tempfile.mkstemp", "os.chmod", "os.rename") and not (left := left - 1):
        os.kill(os.getpid(), signal.SIGKILL)
sys.addaudithook(hook)
main()
"""


@pytest.mark.parametrize("step", range(1, 7))
def test_a_killed_fix_leaves_each_file_old_or_new(tmp_path, step):
    for name in "ab":
        (tmp_path / f"{name}.rst").write_text(TEXT, encoding="utf-8")
    command = [sys.executable, "-c", KILLED_AT, str(step), "fix", "--language=pl", "--jobs=1", "."]
    assert subprocess.run(command, cwd=tmp_path).returncode == -signal.SIGKILL
    texts = [(tmp_path / f"{name}.rst").read_text(encoding="utf-8").replace("\u00a0", " ") for name in "ab"]
    assert texts == [TEXT.replace("230V", "230 V") if step > 3 else TEXT, TEXT]
