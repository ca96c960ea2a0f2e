"""What is read, and what is fixed, in each kind of markup."""

import pytest

from sphinxext.quantities._manuscript import readers
from sphinxext.quantities._manuscript.checking import check_text

from ..manuscripts import findings, fixed, found, job

RST = """\
:author: 0V

Tytuł 1V
========

Tekst ``0V`` :math:`0V` :nieznana:`0V` `0V` https://example.org/0V\tpotem *2V* i 2.5
V, `link 3V <https://example.org/0V>`_ oraz :qty:`U = 4V`.

.. 0V

.. nieznana:: 0V

   0V

.. code-block:: c
   :caption: x

   0V

.. only:: html

   - 5V
   - \\*6V

.. figure:: 0V.png

   Podpis 7V

+----+----+
| 8V | 8V |
+----+----+

.. csv-table:: 9V

   "a", "10V"
   "10V", "b"

::

   0V
"""
MARKDOWN = """\
---
title: 0V
---
# Tytuł 1V

Tekst `0V` $0V$ {nieznana}`0V` <https://example.org/0V> [a](x/0V) {% tag 0V %} *2V* i 2.5
V, [link 3V](https://example.org/0V) oraz {qty}`U = 4V` i 5km<sup>2</sup> <code>0V</code>.

<!-- 0V -->

```
0V
```

```{note}
:class: 0V

> - 6V &amp; 7V
```

| a | b |
|---|---|
| 8V | 8V |

<table><tr><td>9V</td><td>3</td><td>V</td><td>2.5&nbsp;kV</td></tr></table>

    0V

```{eval-rst}
Tekst 10V.
```
"""


def test_what_is_read_in_rst():
    assert found(RST, math=False) == ["1V", "2V", "2.5", "3V", "4V", "5V", "6V", "7V", "8V", "8V", "9V", "10V", "10V"]


def test_what_is_read_in_markdown():
    assert found(MARKDOWN, "markdown", math=False) == [
        "1V",
        "2V",
        "2.5",
        "3V",
        "4V",
        "5km",
        "6V",
        "7V",
        "8V",
        "8V",
        "9V",
        "2.5",
        "10V",
    ]


@pytest.mark.parametrize(("markup", "text", "left"), [("rst", RST, ["8V", "8V"]), ("markdown", MARKDOWN, [])])
def test_fixing_touches_nothing_else(markup, text, left):
    result = fixed(text, markup, unsafe=True, math=False)
    assert result.replace("~", "").replace("2,5", "2.5").replace("=" * 9, "=" * 8) == text
    assert found(result.replace("~", "\u00a0"), markup, math=False) == left


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("=====\nDo 5V\n=====\n", "======\nDo 5~V\n======\n"),
        ("Do 5V\n-------\n", "Do 5~V\n-------\n"),
        ("+------+---+\n| 5V   | a |\n+------+---+\n", "+------+---+\n| 5~V  | a |\n+------+---+\n"),
        ("+--------+---+\n| 5 kOhm | a |\n+--------+---+\n", "+--------+---+\n| 5 kΩ   | a |\n+--------+---+\n"),
        ("====  ==\n5V    6V\na     b\n====  ==\n", "====  ==\n5~V   6~V\na     b\n====  ==\n"),
        ("== ==\n5V b\na  b\n== ==\n\n6V\n", "== ==\n5V b\na  b\n== ==\n\n6~V\n"),
        ("Do 5V\n=====\n\n`Do 5V`_\n", None),
        ("`Do 5V`_ i 6V\n\n.. _Do 5V: https://example.org\n", "`Do 5V`_ i 6~V\n\n.. _Do 5V: https://example.org\n"),
        ("Do 5V\n=====\n\n:ref:`Do 5V`\n", None),
        ("**5**\\ V", None),
        (".. glossary::\n\n   5V\n      Do 6V.\n", ".. glossary::\n\n   5V\n      Do 6~V.\n"),
        ("35x47cm", "35~cm × 47~cm"),
    ],
)
def test_a_fix_never_breaks_rst(before, after):
    assert fixed(before) == (after or before)


def test_a_heading_that_is_linked_to_is_left():
    assert fixed("# Do 5V\n\n# Do 6V\n\n[a](#do-5v)\n", "markdown") == "# Do 5V\n\n# Do 6~V\n\n[a](#do-5v)\n"


@pytest.mark.parametrize(("markup", "comment"), [("rst", ".. {}"), ("markdown", "<!-- {} -->"), ("markdown", "% {}")])
def test_waivers(markup, comment):
    blocks = ["1V 1%", comment.format("qty: allow missing-space"), "- 2V\n- 3V 3 KW", "4V"]
    text = "\n\n".join([*blocks, comment.format("qty: allow-file percent-space")])
    assert found(text, markup) == ["1V", "KW", "4V"]
    (problem,) = check_text(comment.format("qty: allow unit-cas"), job(markup)).findings
    assert 'there is no rule "unit-cas"' in problem.finding.message


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        (
            "rst",
            ".. role:: cz(qty)\n   :allow: unit-case\n\n1.5 V :cz:`5 KW`\n\n"
            ".. qty-options::\n   :language: en\n\n2.5 V",
        ),
        (
            "markdown",
            "```{role} cz(qty)\n:allow: unit-case\n```\n1.5 V {cz}`5 KW`\n```{qty-options}\n:language: en\n```\n2.5 V",
        ),
    ],
)
def test_options_in_a_document(markup, text):
    assert found(text, markup) == ["1.5"]


@pytest.mark.parametrize(
    "text",
    [
        '{% include f.html\n  w="7cm"\n%}',
        "![a](b.png){width=5cm height=50%}",
        "Send 'STORE MODE=5V' now.",
        '<div title="a > b" style="width: 5cm">x</div>',
        "<div>\n<code>\n\nwidth 230V\n\n</code>\n</div>",
        "\\[\nx = 230V\n\\] and \\(U = 12V\\)",
        "{% highlight c %}\n\nx = 27V\n\n{% endhighlight %}",
        "<!-- qty: allow missing-space -->\n(label)=\n## 230V",
    ],
)
def test_markdown_that_is_no_prose(text):
    assert found(f"{text}\n\nThen 1V.", "markdown", math=False) == ["1V"]


@pytest.mark.parametrize(
    ("markup", "text", "place"),
    [
        ("rst", ".. note::\n   :collapsible: closed\n\n   It is 230V.", (3, 9)),
        ("rst", ".. versionchanged:: 2.0\n   Now 230V.", (1, 7)),
        ("rst", 'T\n=\n\n.. csv-table::\n\n   "5"" pipe 230V", b', (5, 13)),
        ("rst", ".. list-table::\n   :name: t-230V\n\n   * - 230V", (3, 7)),
        ("rst", "term : 230V\n   text", (0, 7)),
        ("rst", "a\fb 230V", (0, 4)),
        ("rst", ".. qty: alow unit-case\n\nText", (0, 0)),
        ("markdown", "| a |\n|---|\n| x \\| 230V |", (2, 7)),
        ("markdown", "`{% comment %}`\n\n230V\n\n`{% endcomment %}`", (2, 0)),
        ("markdown", "".join(f"{'  ' * n}- a\n" for n in range(15)) + "\n230V", (16, 0)),
    ],
)
def test_the_place_of_a_finding_in_untidy_markup(markup, text, place):
    assert [finding.start for finding in check_text(text, job(markup)).findings] == [place]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The radius is $ r = 3mm $ and $ 5kg$, not 2mm.", ["2mm"]),
        ("It costs $5 for 12kg and $ 7 for 20kg.", ["12kg", "20kg"]),
        ("Pay 5 $ for the 12kg bag or 7 $ for more.", ["12kg"]),
        ("<sup>Note: a gap of 0.5mm is enough.</sup>", ["0.5mm"]),
        ("<sub>**Max.** current is 20mA</sub>", ["20mA"]),
        ("A word<sup>about 20mA here</sup> and x<sup>2m</sup>, U<sub>5V</sub>, <sup>99m</sup>Tc.", ["20mA"]),
        ("See [[The 12V rail]] at 12V.", ["12V"]),
    ],
)
def test_dollars_small_print_and_wiki_links(text, expected):
    assert found(text, "md", "en", math=False) == expected


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("a\n\n```python\nx = 1\n\nIt gives 230V.", 3),
        ("~~~\nx\n~~~\n\n````\nx\n```\n", 5),
        ("```\nx\n```", None),
        ("```\nx\n```\n", None),
        ("> ```\n> x\n\ntext", None),
        ("```{note}\nThis is read.\n", None),
    ],
)
def test_an_unclosed_fence_is_named(text, line):
    cautions = job("md").read(text).cautions
    assert [caution.split(" is never")[0] for caution in cautions] == [f"the code fence at line {line}"] * bool(line)


def test_code_that_a_missing_fence_lays_bare_is_not_fixed():
    text = "Daje 230V.\n\n```\na\n\nTekst.\n\n```\nsleep for 250ms\n```\n\nKoniec.\n"
    assert fixed(text, "md") == text.replace("230V", "230~V")


@pytest.mark.parametrize(
    "text",
    [
        "Uruchom::\n\n   wait 250ms",
        "$ ping -W 250ms",
        "czas;250ms;2.5 V",
        "```\n250ms\n```",
        "Wpisz `250ms` tutaj.",
        "a\t250ms",
        "width: 2.5cm;",
        ".tran 1ms 10ms",
        "2024-01-01 12:00:00 INFO took 15ms.",
    ],
)
def test_code_and_data_in_plain_text_are_not_fixed(text):
    assert fixed(f"{text}\n\n  Zasilacz daje 230V.", "txt") == f"{text}\n\n  Zasilacz daje 230~V."


@pytest.mark.parametrize(("markup", "form"), [("rst", ".. csv-table::\n{}"), ("md", "```{{csv-table}}\n{}```\n")])
def test_a_comma_never_splits_a_cell_of_a_csv_table(markup, form):
    text = form.format('\n   a,2.5 kW\n   b, "3.5 kW"\n')
    assert fixed(text, markup) == text.replace("3.5", "3,5")
    assert [bool(each.edits) for each in findings(text, markup)] == [False, True]
    text = form.format("   :delim: ;\n\n   a;2.5 kW\n")
    assert fixed(text, markup) == text.replace("2.5", "2,5")


@pytest.mark.parametrize(
    "math",
    [
        "$$\nP = 2.5 kW\n- 0.5 kW\n\n+ \\Qty{5 KW}\n$$",
        "\\begin{cases}\nP &= 2.5 kW\n=\n\\Qty{5 KW}\\end{cases}",
        "```sh\necho $$\n```\n\n`$$` $$2.5 kW \\Qty{5 KW}$$",
    ],
)
def test_math_is_no_prose_whatever_its_lines_look_like(math):
    assert found(f"Moc wynosi\n{math}\n\nDaje 230V.", "md", math=False) == ["KW", "230V"]


def test_a_format_takes_one_module(tmp_path, monkeypatch):
    (tmp_path / "ini.py").write_text(
        "from ..._prose.passages import Passage, Piece\n"
        "from ..document import Document\n"
        "from ..source import Source\n"
        "def read(text, setup):\n"
        "    source = Source(text)\n"
        "    comments = [(n, line[2:]) for n, line in enumerate(source.lines, 1) if line.startswith('; ')]\n"
        "    return Document(source, text, [Passage([Piece(c, c)], c, n) for n, c in comments], list)\n"
    )
    monkeypatch.setattr(readers, "__path__", [*readers.__path__, str(tmp_path)])
    monkeypatch.setattr(readers, "formats", readers.formats.__wrapped__)
    assert fixed("; Daje 230V.\nu = 230V\n", readers.format_of("a.ini")) == "; Daje 230~V.\nu = 230V\n"
    assert findings("u = 230V\n", "ini") == []


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        *(
            ("md", text)
            for text in ("a $@$ b", "$$@$$", "a\n$$\n@\n$$ (b)", ":::{note}\n$$ @ $$\n:::", "> $$\n> @\n> $$")
        ),
        *(
            ("md", text)
            for text in ("\\begin{align}\n@\n\\end{align}", "```{math}\n@\n```", "{math}`@`", "- a \\(@\\)")
        ),
        *(("rst", text) for text in (".. math:: @", ".. math::\n   :label: a\n\n   a \\\\\n   @", ":math:`a\n@`")),
    ],
)
def test_math_is_fixed_wherever_it_stands(markup, text):
    assert fixed(text.replace("@", "f = 8 kHz"), markup) == text.replace("@", r"f = 8\,\mathrm{kHz}")


def test_prices_before_a_formula_are_no_math():
    assert found("It costs $5 and $10 for two, or \\$1,200 a year.\nSo $f = 8 kHz$.", "md", "en") == ["8 kHz"]
