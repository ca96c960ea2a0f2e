"""The text and man builders, which would otherwise break a line inside a value or change its case."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.manpage import ManualPageTranslator
from sphinx.writers.text import TextTranslator

from .._markup.nodes import quantity
from .._markup.tables import part_headings
from .._render.boxes import Glyphs, Kind, Scripts, unlinked
from .._render.text import to_text
from .._tables.aligned import aligned_text
from .writing import node_row

# The text writer wraps at every kind of space, so ours are hidden behind private-use characters until it has finished.
_HIDE = str.maketrans("\u00a0\u202f", "\U0010fffc\U0010fffd")
_HIDE_AS_PLAIN = str.maketrans("\u00a0", "\U0010fffb")  # a limited character set has one space only
_SHOW = str.maketrans("\U0010fffb\U0010fffc\U0010fffd", " \u00a0\u202f")


class text_end(nodes.Invisible, nodes.Element):
    """The last node of a document for the text builder."""


def prepare(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format == "text":
        doctree += text_end()
        for node in [node for node in doctree.findall(quantity) if "widths" in node.attributes and node["widths"].face]:
            node.parent.replace_self(node)  # its asterisks go inside the padding
    elif app.builder.format == "man":
        for title in doctree.findall(nodes.title):
            _keep_case(title)
        for table in doctree.findall(nodes.table):
            if "qty_columns" in table.attributes:
                part_headings(table, keeps_across=False)  # the man writer joins no cells


def visit_text(translator: TextTranslator, node: quantity) -> None:
    text, hiding = node.astext(), _HIDE
    if "widths" in node:
        text = aligned_text(node_row(node, translator.builder), node["widths"])
        hiding = _HIDE_AS_PLAIN if dict(node["use"].choices).get("charset") else _HIDE
    translator.add_text(text.translate(hiding))
    raise nodes.SkipNode


def visit_text_end(translator: TextTranslator, node: text_end) -> None:
    state: list[tuple[int, Any]] = translator.states[-1]
    for at, (indent, lines) in enumerate(state):
        state[at] = indent, lines.translate(_SHOW) if isinstance(lines, str) else [x.translate(_SHOW) for x in lines]
    raise nodes.SkipNode


def _roff(text: str) -> str:
    """Characters by their numbers, where a request, an escape or a change of case could touch them."""
    spaces = {"\u00a0": r"\ ", "\u202f": r"\ "}
    return "".join(spaces.get(char) or (rf"\N'{ord(char)}'" if char in "\\.'\"-" else char) for char in text)


def _keep_case(title: nodes.title) -> None:
    """The man writer upper-cases the plain text of a heading, which would make MA of mA."""
    for node in title.findall(quantity):
        node[0] = nodes.Text("".join(rf"\N'{ord(char)}'" if char.islower() else _roff(char) for char in node.astext()))


def visit_man(translator: ManualPageTranslator, node: quantity) -> None:
    if "widths" in node.attributes and node["widths"].face:
        translator.body.append(_roff(node.astext()))
        raise nodes.SkipNode
    # \fP goes back one font only, so each piece returns to the font of the text.
    for box in unlinked(node_row(node, translator.builder)):
        core = box.base if isinstance(box, Scripts) and not (box.left_lower or box.left_upper) else (box,)
        letter, text = to_text(core), to_text((box,))
        if len(core) == 1 and isinstance(core[0], Glyphs) and core[0].kind is Kind.VARIABLE:
            translator.body.append(rf"\fI{_roff(letter)}\fP")
            text = text.removeprefix(letter)
        if text:
            translator.body.append(rf"\fR{_roff(text)}\fP")
    raise nodes.SkipNode


def install(app: Sphinx) -> None:
    app.add_node(text_end, text=(visit_text_end, None))
    app.connect("doctree-resolved", prepare, priority=510)
