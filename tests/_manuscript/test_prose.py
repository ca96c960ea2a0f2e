"""The scanner and the fixes, on the lines of ``cases/`` and on each kind of markup."""

import pytest

from sphinxext.quantities._manuscript.checking import check_text
from sphinxext.quantities._manuscript.fixing import fix_text
from sphinxext.quantities._manuscript.job import Job
from sphinxext.quantities._rules import RULES

from ..casefiles import read_cases


def job(markup="rst", language="pl", **choices):
    return Job("", markup, tuple(sorted({"language": language, **choices}.items())))


def fixed(text, *arguments, **choices):
    result = fix_text(text, job(*arguments, **choices), lambda _: True)[0]
    assert fix_text(result, job(*arguments, **choices), lambda _: True)[0] == result
    return result.replace("\u00a0", "~")


def found(text, *arguments, **choices):
    """The source text under each finding."""
    findings = check_text(text, job(*arguments, **choices)).findings
    return [finding.source[finding.start.column : finding.end] for finding in findings]


@pytest.mark.parametrize("case", [case for case in read_cases() if case.role == "prose"], ids=str)
def test_case(case):
    assert {f.finding.rule for f in check_text(case.text, job("rst", case.language)).findings} == case.rules
    if case.expected != "-":
        expected = case.text if case.expected == "=" else case.expected
        assert fixed(case.text, "rst", case.language).replace("~", " ") == expected


@pytest.mark.parametrize("rule", [rule for rule in RULES.values() if rule.prose], ids=lambda rule: rule.name)
def test_a_rule_fires_on_its_wrong_example_only(rule):
    def rules(text):
        return {
            f.finding.rule for f in check_text(f"({text})", job("txt", rule.language, enable=(rule.name,))).findings
        }

    assert rule.name in rules(rule.wrong)
    assert rule.name not in rules(rule.right)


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
    assert found(RST) == ["1V", "2V", "2.5", "3V", "4V", "5V", "6V", "7V", "8V", "8V", "9V", "10V", "10V"]


def test_what_is_read_in_markdown():
    assert found(MARKDOWN, "markdown") == [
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
    result = fixed(text, markup)
    assert result.replace("~", "").replace("2,5", "2.5").replace("=" * 9, "=" * 8) == text
    assert found(result.replace("~", "\u00a0"), markup) == left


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
    assert found(f"{text}\n\nThen 1V.", "markdown") == ["1V"]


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
