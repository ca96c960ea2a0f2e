"""How each of Sphinx's writers gets a quantity."""

import re
from html import escape
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.writers.html5 import HTML5Translator
from sphinx.writers.latex import LaTeXTranslator

from .._engine.compose import compose
from .._engine.result import Typeset
from .._markup.nodes import quantity
from .._render.latex_characters import bookmark
from .._settings import resolve
from .config import project


def typeset_node(node: quantity, config: Config) -> Typeset:
    """A node that another extension kept out of the doctree was never typeset, and gets the project's options."""
    conf = project(config)
    role, text, choices = node["use"] if "use" in node else (node["typed"][0], node["typed"][1], conf.choices)
    return compose(text, role, resolve(choices, conf.units), checked=False)


def visit_html(translator: HTML5Translator, node: quantity) -> None:
    html = typeset_node(node, translator.config).html
    if classes := node["classes"]:
        html = html.replace('class="qty', f'class="qty {escape(" ".join(classes))}', 1)
    translator.body.append(html)
    raise nodes.SkipNode


def visit_latex(translator: LaTeXTranslator, node: quantity) -> None:
    latex = typeset_node(node, translator.config).latex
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
