"""Declared symbols in the general index."""

import re
import unicodedata

from docutils import nodes
from sphinx.addnodes import index
from sphinx.application import Sphinx

from .._catalogue.units import UnitTable
from .._engine.compose import compose
from .._markup.symbols import Declared
from .._render.latex_characters import upright
from .._settings import resolve


def index_node(declared: Declared, units: UnitTable) -> index:
    """One entry under the name, and one under the symbol."""
    symbol = compose(declared.declaration.symbol, "sym", resolve(declared.choices, units)).text
    name = declared.declaration.name
    texts = (f"{name} ({symbol})", f"{symbol} ({name})") if name else (symbol,)
    return index(entries=[("single", text.replace(";", ","), declared.anchor, "", None) for text in texts], qty=True)


def sort_in_ascii(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """makeindex cuts an entry's first byte off for a heading, so "ładunek" or "ω" would stop pdflatex."""
    if app.builder.format == "latex" and not app.config.latex_use_xindy:
        for node in [node for node in doctree.findall(index) if node.get("qty")]:
            latex = "".join(rf"\index{{{_sort_key(text)}@{_printed(text)}}}" for _, text, *_ in node["entries"])
            node.replace_self(nodes.raw("", latex, format="latex"))


def _sort_key(text: str) -> str:
    """Each letter as the Latin one that it is made of, or as its name: ł as l, ω as omega."""
    letters = (
        re.sub(r".*LETTER | WITH.*", "", unicodedata.name(char, "")) if char.isalpha() else char for char in text
    )
    return re.sub("[^a-z0-9 ]", "", "".join(letters).lower()) or "-"


def _printed(text: str) -> str:
    """LaTeX reads an entry verbatim, so even an escaped brace would have to be paired."""
    braces = {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"}
    return re.sub("([@!])", r'"\1', "".join(braces.get(char) or upright(char) for char in text))


def install(app: Sphinx) -> None:
    app.connect("doctree-resolved", sort_in_ascii, priority=510)
