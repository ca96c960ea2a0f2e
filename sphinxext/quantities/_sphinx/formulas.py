"""Formulas in Sphinx's builders."""

from sphinx.application import Sphinx

from .._markup.nodes import equation
from . import epub, equations, math_font, math_renderer


def install(app: Sphinx) -> None:
    app.add_enumerable_node(equation, "displaymath", equations.numbered_title)
    app.add_node(equation, override=True, html=(equations.visit_html, None))
    app.connect("doctree-resolved", equations.finish_equations)
    app.connect("html-page-context", math_font.serve)
    app.connect("html-page-context", math_renderer.note_math, priority=400)  # before MathJax looks
    app.connect("build-finished", epub.declare_mathml)
