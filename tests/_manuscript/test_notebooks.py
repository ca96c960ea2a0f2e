"""Jupyter notebooks."""

import json

import pytest

from ..manuscripts import fixed


def notebook(*sources, **options):
    cells = [{"cell_type": "code", "source": ["wait(250ms)"], "outputs": [{"text": "230V", "cell_type": "markdown"}]}]
    cells += ({"source": source, "metadata": {"source": "230V"}, "cell_type": "markdown"} for source in sources)
    return json.dumps({"metadata": {"cells": []}, "cells": cells, "nbformat": 4}, **options)


@pytest.mark.parametrize(
    "options", [{"indent": 1, "ensure_ascii": False}, {"separators": (",", ":")}, {"indent": "\t"}]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_fix_keeps_every_other_byte(qty, tmp_path, options, line_end):
    def saved(space, mark, square):
        lines = ['# Źródło 🔌 "a" \\\\\n', "Daje 230", f"{space}V\r\n", f"i 2{mark}5 m{square}."]
        return notebook(lines, [], f"a\n\nMa 12{space}kg/m", **options).replace("\n", line_end).encode()

    (tmp_path / "a.ipynb").write_bytes(saved("", ".", "2"))
    assert qty("fix", "--language=pl").status == 0
    assert (tmp_path / "a.ipynb").read_bytes() == saved("\u00a0", ",", "²")


def test_a_finding_has_its_cell_and_line(qty, tmp_path):
    (tmp_path / "a.ipynb").write_text(notebook("```\n1kW", ["a\n", "\n", "It is 5 KW."], indent=1))
    run = qty("check", "--format=json")
    assert run.findings("path", "cell", "line", "column") == [("a.ipynb", 3, 3, 9)]
    assert "the code fence at line 1 of cell 2 is never closed" in run.err
    assert qty("check").out.startswith('a.ipynb:cell 3:3:9: "KW"')
    line = (tmp_path / "a.ipynb").read_text().split("\n").index('    "It is 5 KW."') + 1
    assert qty("check", "--format=github").out.startswith(
        f"::warning file=a.ipynb,line={line},title=qty.unit-case::line 3 of cell 3"
    )


def test_a_waiver_and_a_link_reach_other_cells():
    text = notebook("# Do 230V", "[a](#Do-230V) 5%", "<!-- qty: allow-file percent-space -->")
    assert fixed(text, "ipynb") == text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"cells": [', "its JSON is broken"),
        ("[]", "it has no cells"),
        ('{"worksheets": []}', "older than 4"),
        (notebook([5]), "the source of cell 2 is not text"),
    ],
)
def test_a_bad_notebook(qty, tmp_path, text, cause):
    (tmp_path / "a.ipynb").write_text(text)
    run = qty("fix")
    assert (run.status, cause in run.err, (tmp_path / "a.ipynb").read_text()) == (2, True, text)
