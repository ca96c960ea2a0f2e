"""What a writer prints for a node, in Sphinx and in plain docutils alike."""

from html import escape

from docutils import nodes

from .._engine.frames.results import Framed
from .._engine.result import Formula, Typeset, row_of
from .._render.boxes import Links
from .._render.html import to_html
from .._render.latex import to_latex, to_latex_formula
from .._render.latex_characters import bookmark
from .._render.mathml import to_breakable_mathml
from .lines import enclosing_block

_BOLD = (nodes.strong, nodes.title, nodes.caption, nodes.rubric, nodes.term, nodes.field_name, nodes.thead)


def may_link(node: nodes.Element) -> bool:
    """No link stands inside another, in a title, which may become one, or in the declaration itself."""
    ancestor = node.parent
    while ancestor is not None and not isinstance(ancestor, nodes.reference | nodes.title | nodes.caption):
        ancestor = ancestor.parent
    return ancestor is None and "declares" not in node


def may_be_spoken(node: nodes.Element) -> bool:
    """Themes strip the tags from titles and from the links that repeat them, which would lay the spoken name bare."""
    if type(node.parent) is nodes.paragraph:
        return True
    return not isinstance(node.parent, nodes.reference) and not isinstance(enclosing_block(node), nodes.title)


def _may_be_bold(node: nodes.Element) -> bool:
    ancestor = node.parent
    while ancestor is not None and not isinstance(ancestor, _BOLD):
        ancestor = ancestor.parent
    return ancestor is not None


def node_html(node: nodes.Element, typeset: Typeset, links: Links) -> str:
    if "widths" in node.attributes:
        from .._tables.aligned import aligned_html  # only a page with a table loads it

        return aligned_html(row_of(typeset), node["widths"])
    if not links or (isinstance(typeset, Framed) and not typeset.left.declared):
        return with_classes(typeset.html, node)
    return with_classes(
        (to_breakable_mathml if isinstance(typeset, Formula) else to_html)(row_of(typeset), links), node
    )


def with_classes(html: str, node: nodes.Element) -> str:
    classes = node.attributes["classes"]
    return html.replace('class="qty', f'class="qty {escape(" ".join(classes))}', 1) if classes else html


def node_latex(node: nodes.Element, typeset: Typeset, links: Links, in_literal: bool, in_title: bool) -> str:
    if "widths" in node.attributes:
        from .._tables.aligned import aligned_latex

        return aligned_latex(row_of(typeset), node["widths"])
    latex = (to_latex_formula if isinstance(typeset, Formula) else to_latex)(row_of(typeset), links)
    return latex_in_place(latex, node, isinstance(typeset, Formula), in_literal, in_title)


def latex_in_place(latex: str, node: nodes.Element, is_formula: bool, in_literal: bool, in_title: bool) -> str:
    if r"\begin{" in latex and isinstance(enclosing_block(node).parent, nodes.entry):
        # In a striped table, colortbl would paint the cells of a matrix over its brackets.
        latex = rf"{{\expandafter\let\csname CT@@do@color\endcsname\relax{latex}}}"
    if "declares" in node.attributes:
        latex = rf"{{\mdseries{latex}}}"  # where a symbol is introduced, bold must mean a vector
    elif in_title or _may_be_bold(node):
        latex = r"{\QtyWeight" + latex.replace("{eur}{m}", r"{eur}{\QtySeries}") + "}"
    if in_literal:
        # There these three characters are printed as they are.
        latex = latex.replace("_{", r"\sb{").replace("^{", r"\sp{").replace("~", r"\nobreakspace{}")
        # So is &, which parts the columns of a matrix.
        latex = rf"\(\catcode38=4\relax{latex}\)" if is_formula else latex
    return rf"\texorpdfstring{{\protect\NoCaseChange{{{latex}}}}}{{{bookmark(node.astext())}}}" if in_title else latex
