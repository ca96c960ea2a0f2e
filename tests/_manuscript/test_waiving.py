import re

import pytest

from sphinxext.quantities._manuscript.checking import Checker
from sphinxext.quantities._manuscript.waiving import waiver_for
from tests.manuscripts import job

#: Each text is shown with the comment, which is «between these». W stands for its words.
CASES = {
    "rst": [
        "Raz.\n\n«.. W\n\n»Dwa\ni 230V.",
        "Raz\n---\n«.. W\n\n»Dwa 230V.",
        "- raz\n- «.. W\n\n  »dwa 230V\n- trzy",
        "1. raz\n\n   a) «.. W\n\n      »dwa\n      230V",
        "Raz.\n\n«.. W\n\n».. _cel:\n\n=======\n1. 230V\n=======\n\n:ref:`cel`",
        ".. note::\n\n   Raz.\n\n   «.. W\n\n   »Dwa 230V.",
        "«.. W\n\n».. note:: Raz\n   230V.",
        "Raz.\n\n«.. W\n\n».. figure:: http://example.org/a.png\n\n   Podpis 230V.",
        "«.. W\n\n».. glossary::\n\n   raz\n      Dwa 230V.",
        "Raz.\n\n«.. W\n\n»+---+------+\n| a | b    |\n+---+------+\n| c | 230V |\n+---+------+",
        "«.. W\n\n»=== =====\na   b\n\nc   230V\n=== =====",
        ".. list-table::\n\n   * - a\n     - «.. W\n\n       »230V",
        "«.. W\n\n».. csv-table::\n\n   a, b\n   c, 230V",
        "«.. W\n\n»raz\n   dwa\n\ntrzy 230V\n   cztery",
        "raz\n   «.. W\n\n   »dwa 230V",
        "Raz.\n\n«.. W\n\n»:pole: a\n:inne: 230V",
        "Raz.\n\n\t«.. W\n\n\t»Cytat :qty:`230V`.",
        '«.. W\n\n».. qty-equation::\n\n   U = "230V"',
    ],
    "md": [
        "Raz.\n\n«<!-- W -->\n»Dwa\ni 230V.",
        "- raz\n- «<!-- W -->\n  »dwa 230V\n- trzy",
        "Raz[^a] i[^b].\n\n[^a]: raz\n[^b]: «<!-- W -->\n    »dwa 230V",
        "«<!-- W -->\n»- [x] raz\n- [ ] dwa 230V",
        "«<!-- W -->\n»> [!NOTE]\n> Dwa 230V.",
        "> 1. «<!-- W -->\n>    »dwa 230V",
        "Raz.\n\n«<!-- W -->\n»(cel)=\n## Sieć 230V\n\n{ref}`cel`",
        "```{note}\n«<!-- W -->\n»Dwa 230V.\n```",
        "«<!-- W -->\n»```{figure} http://example.org/a.png\n\nPodpis 230V.\n```",
        "Raz.\n\n«<!-- W -->\n»| a | b |\n|---|---|\n| c | 230V |",
        "```{eval-rst}\nRaz.\n\n«.. W\n\n»Dwa 230V.\n```",
    ],
    "tex": [
        "Raz.\n\n«% W\n»Dwa\ni 230V.",
        "\\begin{itemize}\n\\item raz\n«  % W\n»  \\item dwa 230V\n\\end{itemize}",
        "\\begin{tabular}{ll}\na & 230V \\\\« % W»\nb & c\n\\end{tabular}",
    ],
}


def waived(text, markup):
    own, checker = job(markup), Checker()
    checked = checker.check(own.read(text), own)
    waiving = waiver_for(checked.findings[0], checked, own, checker)
    return waiving and (checked.document.source.edited([waiving.edit]), waiving.silenced)


def without_and_with(case):
    return re.sub("(?s)«.*»", "", case), re.sub("[«»]", "", case).replace("W", "qty: allow missing-space")


@pytest.mark.parametrize(("markup", "case"), [(markup, case) for markup, own in CASES.items() for case in own])
def test_where_the_comment_goes(markup, case):
    before, after = without_and_with(case)
    assert waived(before, markup) == (after, 1)


def test_it_counts_what_it_silences():
    assert waived("Jest 230V, 12V i 5 KW.\n\nOraz 24V.", "rst")[1] == 2


@pytest.mark.parametrize(("markup", "text"), [("txt", "Jest tu 230V."), ("rst", ".. qty: allow nonsense\n\nRaz.")])
def test_none_where_no_comment_helps(markup, text):
    assert waived(text, markup) is None


def test_a_build_agrees_and_prints_the_same(project):
    project.create("Tytuł\n=====\n", ["myst_parser"], qty_check_prose=True)
    for markup, head in (("rst", ":orphan:\n\nT\n#\n\n"), ("md", "---\norphan: true\n---\n# T\n\n")):
        for side, texts in enumerate(zip(*map(without_and_with, CASES[markup]), strict=True)):
            gap = "\n\nKoniec.\n\n"
            project.write(f"{markup}{side}.{markup}", head + gap.join(texts).replace("cel", f"{markup}{side}"))
    project.build("text")
    assert {each[0] for each in project.warnings if isinstance(each, tuple)} == {"rst0.rst", "md0.md"}, project.log
    assert "label" not in project.log
    for markup in ("rst", "md"):
        assert project.read(f"text/{markup}0.txt") == project.read(f"text/{markup}1.txt")
