"""The standards' tables in LaTeX."""

from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.addnodes import tabular_col_spec
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._catalogue.languages import phrase
from .._patterns import pattern
from .reference_tables import reference_tables

#: TeX's names for the patterns of hyphenation.
_PATTERNS = {"language-pl": "polish", "language-cs": "czech", "language-en": "english"}
#: The width of an average letter, in em.
_LETTER = 0.48
#: A table that wants more, in em, is set smaller.
_FULL_LINE = 54
#: So many rows stay together at each end of a table.
_FEWEST_ROWS = 3
#: Polish and Czech leave no word of one letter at the end of a line.
_SHORT_WORD = pattern(r"(?<![^\s(])([aikosuvwz]) ")

# These hold inside one group. A language whose patterns TeX lacks is not hyphenated, rather than by another's.
_OPENING = r"""
\begingroup
\def\qtymargin{0pt}
\def\qtyline#1{\leftskip=\qtymargin\relax\rightskip=\qtymargin plus 4em\relax
  \parfillskip=0pt plus 1fil\relax\parskip=0pt\relax
  \tolerance=9999 \emergencystretch=4em\relax\hyphenpenalty=400 \finalhyphendemerits=0
  \spaceskip=\fontdimen2\font\lefthyphenmin=2 \righthyphenmin=3
  \language=\ifcsname l@#1\endcsname\csname l@#1\endcsname\else 255\fi\relax\hskip0pt\relax}
"""
# Sphinx has no Czech for the foot of a long table.
_CONTINUES = r"""
\let\qtycontinued\sphinxtablecontinued\def\qtyenglish{continues on next page}
\def\sphinxtablecontinued#1{\def\qtygiven{#1}%%
  \qtycontinued{\ifx\qtygiven\qtyenglish %s\else#1\fi}\rule[-1ex]{0pt}{0pt}}
"""
# Its Czech for the head bids the reader continue on the previous page.
_CZECH_HEAD = r"""
\let\qtyczech\sphinxtablecontinued\def\qtywrong{\tablename\ \thetable{} \textendash{} pokračujte na předchozí stránce}
\def\sphinxtablecontinued#1{\def\qtygiven{#1}%
  \ifx\qtygiven\qtywrong\qtyczech{\tablename\ \thetable{} \textendash{} pokračování}\else\qtyczech{#1}\fi}
"""
_NEEDS = r"\par\Needspace{%d\baselineskip}"


def _latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


class SetInLatex(SphinxPostTransform):
    """Small type, ragged right, each line hyphenated in its own language, and columns by their content."""

    default_priority = 400
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for table in reference_tables(self.document):
            table["classes"] = [name for name in table["classes"] if name != "colwidths-given"]
            _set_lines(next(table.findall(nodes.thead)), "")
            _set_lines(next(table.findall(nodes.tbody)), _patterns(table))
            _keep_together(table)
            _keep_with_heading(table)
            at = table.parent.index(table)
            table.parent[at : at + 1] = [*_opening(table), table, _latex(r"\endgroup")]
        for notes in list(self.document.findall(nodes.container)):
            if "qty-notes" in notes["classes"]:
                _set_lines(notes, "")
                notes.insert(0, _latex(rf"{_OPENING}\let\qtymargin\qtynotemargin\footnotesize\vskip-\baselineskip"))
                notes.append(_latex(r"\par\endgroup\smallskip"))


def _patterns(node: nodes.Element) -> str:
    return next((_PATTERNS[name] for name in node["classes"] if name in _PATTERNS), "")


def _set_lines(parent: nodes.Element, patterns: str) -> None:
    for line in list(parent.findall(nodes.paragraph)):
        own = next(filter(None, map(_patterns, line.findall(nodes.inline))), patterns)
        for text in list(line.findall(nodes.Text)) if own in ("polish", "czech") else ():
            text.parent.replace(text, nodes.Text(_SHORT_WORD.sub("\\1\u00a0", text)))
        hanging = r"\advance\leftskip0.8em\hskip-0.8em\relax " if "qty-hanging" in line["classes"] else ""
        line.insert(0, _latex(rf"\qtyline{{{own or 'nohyphenation'}}}{hanging}"))


def _keep_together(table: nodes.table) -> None:
    """No page ends with the heading of a section, or parts one or two rows from the rest."""
    body = next(table.findall(nodes.tbody))
    rows = list(body.findall(nodes.row))
    for at, row in enumerate(rows[:-1]):
        if "qty-section" in row["classes"] or at < _FEWEST_ROWS - 1 or at >= len(rows) - _FEWEST_ROWS:
            body.insert(body.index(row) + 1, _latex(r"\noalign{\nobreak}"))


def _keep_with_heading(table: nodes.table) -> None:
    """The headings or the paragraph that lead to a table start a new page, unless its first rows fit on this one."""
    rows = list(table.findall(nodes.row))
    first = rows if len(rows) <= 2 * _FEWEST_ROWS else rows[: _FEWEST_ROWS + 1]
    # An estimate in lines: the caption, the rules and the foot take six, and a heading three.
    lines = 6 + sum(max(len(entry) for entry in row.findall(nodes.entry)) for row in first)
    if opened := list(_opened_by(table.parent)):
        lines += sum(3 + sum(map(_height, before)) for _, before in opened)
        opened[-1][0].insert(0, _latex(_NEEDS % lines))
    elif isinstance(lead := table.parent.previous_sibling(), nodes.paragraph) and _height(lead) <= 4:
        lead.parent.insert(lead.parent.index(lead), _latex(_NEEDS % (lines + _height(lead))))


def _height(paragraph: nodes.Node) -> int:
    return len(paragraph.astext()) // 100 + 2


def _opened_by(node: nodes.Element) -> Iterator[tuple[nodes.section, list[nodes.Node]]]:
    """The sections in which at most two paragraphs come before the node, from the innermost, with those paragraphs."""
    while isinstance(section := node.parent, nodes.section):
        before = [each for each in section[1 : section.index(node)] if not isinstance(each, nodes.target)]
        if len(before) > 2 or not all(isinstance(each, nodes.paragraph) for each in before):
            return
        yield section, before
        node = section


def _opening(table: nodes.table) -> list[nodes.Node]:
    """Each column gets its least width, and a share of the room that the page has left, as far as it needs it."""
    widths = [(each["qty_least"] * _LETTER, each["qty_most"] * _LETTER) for each in table.findall(nodes.colspec)]
    least = sum(low for low, _ in widths)
    wanted = sum(high - low for low, high in widths) or 1
    room = rf"\dimexpr\linewidth-{least:.2f}em-{2 * len(widths)}\tabcolsep-{len(widths) + 1}\arrayrulewidth\relax"
    size = r"\footnotesize" if least + wanted > _FULL_LINE else r"\small"
    language = next(name for name in table["classes"] if name in _PATTERNS).removeprefix("language-")
    opening = (
        rf"{_OPENING}{_CONTINUES % phrase('continues', language)}{_CZECH_HEAD if language == 'cs' else ''}{size}"
        r"\tabcolsep=4pt\extrarowheight=2pt\relax\LTcapwidth=\linewidth\edef\qtyem{\the\dimexpr1em\relax}"
        rf"\edef\qtyroom{{\the\ifdim{room}>{wanted:.2f}em\dimexpr{wanted:.2f}em\relax\else{room}\fi}}"
        # The notes are as wide as their table, unless that is very narrow.
        rf"\dimen0=\dimexpr({room}-\qtyroom)/2\relax\ifdim\dimen0>0.25\linewidth\dimen0=0.25\linewidth\fi"
        r"\xdef\qtynotemargin{\the\dimen0}"
    )
    columns = "".join(
        rf"p{{\dimexpr{low:.2f}\dimexpr\qtyem\relax+{(high - low) / wanted:.3f}\dimexpr\qtyroom\relax\relax}}"
        for low, high in widths
    )
    return [_latex(opening), tabular_col_spec(spec=columns)]


def install(app: Sphinx) -> None:
    app.add_post_transform(SetInLatex)
