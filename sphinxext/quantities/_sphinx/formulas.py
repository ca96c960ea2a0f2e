"""Formulas in Sphinx's builders."""

from sphinx.application import Sphinx

from .._markup.nodes import equation
from . import equations


def install(app: Sphinx) -> None:
    app.add_enumerable_node(equation, "displaymath", equations.numbered_title)
    app.add_node(equation, override=True, html=(equations.visit_html, None))
    app.connect("doctree-resolved", equations.finish_equations)
