"""How each of Sphinx's writers gets a quantity."""

import re
from html import escape
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.writers.html5 import HTML5Translator
from sphinx.writers.latex import LaTeXTranslator

from .._markup.nodes import quantity
from .._render.boxes import Row
from .._render.html import to_html
from .._render.latex import to_latex
from .._render.latex_characters import bookmark
from .._settings import resolve
from .._typeset import lay_out
from .config import project


def row_of(node: quantity, config: Config) -> Row:
    role, text, choices = node["use"]
    return lay_out(text, role, resolve(choices, project(config).units))


def visit_html(translator: HTML5Translator, node: quantity) -> None:
    if "use" not in node:
        translator.body.append(translator.encode(node.astext()))
    else:
        classes = escape(" ".join(["qty", *node["classes"]])) if node["classes"] else "qty"
        translator.body.append(to_html(row_of(node, translator.config), classes))
    raise nodes.SkipNode


def visit_latex(translator: LaTeXTranslator, node: quantity) -> None:
    latex = to_latex(row_of(node, translator.config)) if "use" in node else translator.encode(node.astext())
    if translator.in_parsed_literal:
        # There these three characters are printed as they are.
        latex = latex.replace("_", r"\sb").replace("^", r"\sp").replace("~", r"\nobreakspace{}")
    if translator.in_title:
        latex = rf"\texorpdfstring{{\protect\NoCaseChange{{{latex}}}}}{{{bookmark(node.astext())}}}"
    translator.body.append(latex)
    raise nodes.SkipNode


def plain_page_title(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Themes strip the tags from the page's title, which would make IN of I_N."""
    title = app.env.longtitles.get(page)
    if title is not None and re.search("<su[bp]>", context.get("title", "")) and any(title.findall(quantity)):
        context["title"] = escape(title.astext())


def plain_quantities(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give a builder that does not know our node an ordinary inline one."""
    if app.builder.format not in ("html", "latex", "text", "man"):
        for node in list(doctree.findall(quantity)):
            node.replace_self(nodes.inline(node.rawsource, node.astext()))
