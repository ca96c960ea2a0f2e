"""How each of Sphinx's writers gets a quantity."""

import re
from collections.abc import Callable
from html import escape
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.writers.html5 import HTML5Translator
from sphinx.writers.latex import LaTeXTranslator

from .._declarations import NO_DECLARATIONS
from .._engine.result import Formula, Typeset, row_of
from .._markup.nodes import quantity
from .._markup.output import latex_in_place, may_be_spoken, may_link, node_html, node_latex, with_classes
from .._markup.uses import Use
from .._render.boxes import Link, Links, Row
from .._settings import resolve, varied
from . import math_renderer
from .config import project
from .domain import domain


def node_row(node: quantity, builder: Builder) -> Row:
    return row_of(typeset_node(node, builder))


def typeset_node(node: quantity, builder: Builder, spoken: bool = True) -> Typeset:
    """A node that another extension kept out of the doctree was never typeset, and gets the project's options."""
    conf = project(builder.config)
    use: Use = node.get("use") or Use(node["typed"].role, node["typed"].text, conf.choices)
    declarations = NO_DECLARATIONS if "from_standard" in node.attributes else domain(builder.env).declarations
    settings = resolve(use.choices, conf.units, declarations)
    return use.typeset(settings if spoken else varied(settings, spoken=False))


def _links(node: quantity, builder: Builder, address: Callable[[str, str], str]) -> Links:
    places = domain(builder.env).places

    def link(key: str) -> Link:
        docname, declared = places[key]
        return Link(address(docname, declared.anchor) if may_link(node) else "", declared.declaration.name)

    return link


def html_links(node: quantity, translator: HTML5Translator) -> Links:
    builder = translator.builder

    def address(docname: str, anchor: str) -> str:
        page = builder.get_relative_uri(builder.current_docname, docname)
        # The single page of singlehtml is reached by a fragment already.
        return f"{page.partition('#')[0]}#{anchor}"

    return _links(node, builder, address) if domain(builder.env).places else None


def _as_read(node: quantity, builder: Builder) -> Use | None:
    """Its use, if that is still as it was typeset when it was read."""
    use: Use | None = node.attributes.get("use")
    return use if use and (use.is_settled or not domain(builder.env).places) else None


def visit_html(translator: HTML5Translator, node: quantity) -> None:
    use = _as_read(node, translator.builder)
    html = "".join(use.html) if use else ""
    if html and may_be_spoken(node) and not ("<math" in html and math_renderer.is_wanted(translator)):
        translator.body.append(with_classes(html, node))
        raise nodes.SkipNode
    typeset = typeset_node(node, translator.builder, may_be_spoken(node))
    html = node_html(node, typeset, html_links(node, translator))
    if (isinstance(typeset, Formula) or "<math" in html) and math_renderer.is_wanted(translator):
        math_renderer.write_inline(translator, node, row_of(typeset))
    else:
        translator.body.append(html)
    raise nodes.SkipNode


def visit_latex(translator: LaTeXTranslator, node: quantity) -> None:
    def address(docname: str, anchor: str) -> str:
        return translator.idescape(f"{docname}:{anchor}") if docname in translator.builder.docnames else ""

    places = bool(translator.in_parsed_literal), bool(translator.in_title)
    if (use := _as_read(node, translator.builder)) and use.latex:
        translator.body.append(latex_in_place(use.latex, node, use.role == "formula", *places))
    else:
        typeset, links = typeset_node(node, translator.builder), _links(node, translator.builder, address)
        translator.body.append(node_latex(node, typeset, links, *places))
    raise nodes.SkipNode


def plain_page_title(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Themes strip the tags from the page's title, which would make IN of I_N."""
    title = app.env.longtitles.get(page)
    if (
        title is not None
        and re.search('<su[bp]>|<math|class="[^"]*math', context.get("title", ""))
        and any(title.findall(quantity))
    ):
        context["title"] = escape(title.astext())


def plain_quantities(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Give a builder that does not know our node an ordinary inline one."""
    if app.builder.format not in ("html", "latex", "text", "man"):
        for node in list(doctree.findall(quantity)):
            node.replace_self(nodes.inline(node.rawsource, node.astext()))
