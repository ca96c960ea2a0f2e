"""Searching the HTML pages: for a quantity as it is typed on a keyboard, and with no spoken name in a result."""

import unicodedata
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from .._markup.nodes import our_nodes, quantity
from .domain import domain

#: Sphinx takes the summary of a result from the text of its page.
_SCRIPT = """document.addEventListener("DOMContentLoaded", () => {
  if (typeof Search === "undefined") return;
  const htmlToText = Search.htmlToText;
  Search.htmlToText = (html, ...rest) => {
    const page = new DOMParser().parseFromString(html, "text/html");
    page.querySelectorAll(".qty .visually-hidden").forEach((name) => name.remove());
    return htmlToText(page.documentElement.outerHTML, ...rest);
  };
});"""


class search_words(nodes.Invisible, nodes.Element):
    """Text for the search index alone."""


def install(app: Sphinx) -> None:
    app.add_node(search_words, html=(_skip, None))
    app.connect("doctree-resolved", _add_words, priority=950)
    app.connect("html-page-context", _add_script)


def _skip(translator: HTML5Translator, node: search_words) -> None:
    raise nodes.SkipNode


def _add_words(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """H2SO4 beside H₂SO₄."""
    if getattr(app.builder, "indexer", None) and docname in domain(app.env).data["typeset"]:
        texts = (str(text) for node in our_nodes(doctree) if isinstance(node, quantity) for text in node.children)
        words = {word for word in set(" ".join(texts).split()) if not word.isascii()}
        if plain := {unicodedata.normalize("NFKC", word) for word in words} - words:
            doctree += search_words("", nodes.Text(" ".join(sorted(plain))))


def _add_script(app: Sphinx, page: str, *_: Any) -> None:
    if page == "search" and domain(app.env).data["typeset"]:
        app.add_js_file(None, body=_SCRIPT)
