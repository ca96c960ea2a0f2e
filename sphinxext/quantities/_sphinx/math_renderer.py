"""``qty_math_renderer = "sphinx"``: formulas go as TeX to whatever renders the project's own math in HTML."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from .._render.boxes import Lines, Row
from .._render.latex_math import MathWriter
from .config import project


def is_wanted(translator: HTML5Translator) -> bool:
    return project(translator.config).math_renderer == "sphinx"


def write_inline(translator: HTML5Translator, node: nodes.Element, row: Row) -> None:
    tex = _tex(translator, row)
    tex = rf"\begin{{aligned}}{tex}\end{{aligned}}" if row and isinstance(row[0], Lines) else tex
    _write(translator, node, nodes.math(tex, tex, classes=node["classes"]))


def write_block(translator: HTML5Translator, node: nodes.Element, row: Row) -> None:
    tex = _tex(translator, row)
    own = {name: node.get(name) for name in ("ids", "classes", "label", "number", "docname")}
    _write(translator, node, nodes.math_block(tex, tex, **own, **{"nowrap": False, "no-wrap": False}))


def _tex(translator: HTML5Translator, row: Row) -> str:
    """imgmath runs a real LaTeX. The others are scripts, which take Unicode and no commands of text."""
    return MathWriter(portable=getattr(translator.builder, "math_renderer_name", "") != "imgmath").row(row)


def _write(translator: HTML5Translator, node: nodes.Element, math: nodes.Element) -> None:
    math.parent, math.source, math.line = node.parent, node.source, node.line
    math.walkabout(translator)


def note_math(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Before 8.2, Sphinx loads MathJax only on the pages in which it found math as it read them."""
    if project(app.config).math_renderer == "sphinx" and "math notranslate" in context.get("body", ""):
        app.env.get_domain("math").data.setdefault("has_equations", {})[page] = True


def install(app: Sphinx) -> None:
    app.connect("html-page-context", note_math, priority=400)  # before MathJax looks
