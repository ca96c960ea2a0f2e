"""``qty-equation`` among Sphinx's own equations."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.directives.patches import MathDirective
from sphinx.locale import _
from sphinx.util.math import get_node_equation_number
from sphinx.writers.html5 import HTML5Translator

from .._engine.result import row_of
from .._markup.equations import EquationDirective, legend_nodes, line_block, plain_lines
from .._markup.nodes import equation, quantity
from .._render.latex_displays import to_latex_displays
from .._render.mathml import to_mathml
from .._roles import CALCULATION
from . import math_renderer
from .config import project
from .domain import domain
from .writing import html_links, typeset_node


class NumberedEquation(EquationDirective, MathDirective):
    """Takes its label and number as ``math`` does, so that ``:eq:`` and the ``math_*`` settings hold."""

    optional_arguments = 0

    def run(self) -> list[nodes.Node]:
        made = EquationDirective.run(self)
        assert isinstance(made[0], equation)
        made[0]["docname"] = self.env.docname
        self.add_target(made)
        return made


class NumberedCalculation(NumberedEquation):
    role = CALCULATION


def numbered_title(node: Any) -> Any:
    """Sphinx numbers what has a title. Before the label has become an id, it would invent an id of its own."""
    return node["label"] if node["ids"] else None


def finish_equations(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Add the lists of symbols. Outside HTML, hand each equation to the builder as a node that it knows."""
    ours = domain(app.env)
    for node in list(doctree.findall(equation)) if ours.data["equations"] else ():
        after = legend_nodes(node, project(app.config).units, ours.declarations)
        node.parent.insert(node.parent.index(node) + 1, after)
        if app.builder.format != "html":
            node.replace_self(_ordinary(node, app))


def _ordinary(node: equation, app: Sphinx) -> nodes.Element | list[nodes.Element]:
    typeset = typeset_node(next(node.findall(quantity)), app.builder)
    if app.builder.format == "latex":
        own = {"label": None, "number": None, "docname": node["docname"], "nowrap": False, "no-wrap": False}
        parts = to_latex_displays(row_of(typeset))
        blocks: list[nodes.Element] = [nodes.math_block(latex, latex, **own) for latex in parts]
        blocks[-1].attributes |= {name: node[name] for name in ("label", "number")}
        return blocks
    lines = plain_lines(typeset, None)
    if number := _number(node, app):
        lines[-1] += f"   ({number})"
    return nodes.literal_block("", "\n".join(lines)) if app.builder.format == "text" else line_block(lines)


def _number(node: equation, app: Sphinx) -> str:
    """As ``:eq:`` prints it."""
    if not (node["number"] and app.config.numfig and app.config.math_numfig):
        return str(node["number"] or "")
    numbers = app.env.toc_fignumbers.get(node["docname"], {}).get("displaymath", {})
    parts = next((numbers[anchor] for anchor in node["ids"] if anchor in numbers), ())
    return str(app.config.math_numsep).join(".".join(map(str, parts)).rsplit(".", 1))


def visit_html(translator: HTML5Translator, node: equation) -> None:
    body = next(node.findall(quantity))
    typeset = typeset_node(body, translator.builder)
    if math_renderer.is_wanted(translator):
        math_renderer.write_block(translator, node, row_of(typeset))
        raise nodes.SkipNode
    html = to_mathml(row_of(typeset), html_links(body, translator), display=True)
    translator.body.append(translator.starttag(node, "div", CLASS="qty-equation"))
    translator.body.append(f'<div class="qty-scroll">{html}</div>')
    if node["number"]:
        translator.body.append(f'<span class="eqno">({get_node_equation_number(translator, node)})')  # type: ignore[arg-type]
        translator.add_permalink_ref(node, _("Link to this equation"))
        translator.body.append("</span>")
    translator.body.append("</div>\n")
    raise nodes.SkipNode


def install(app: Sphinx) -> None:
    app.connect("doctree-resolved", finish_equations)
