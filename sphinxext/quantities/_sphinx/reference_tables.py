"""The standards' tables in HTML and in plain text."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.writers.text import Cell, TextTranslator, my_wrap


class SizeByContent(SphinxPostTransform):
    """A browser measures the columns better than we can."""

    default_priority = 400
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for table in reference_tables(self.document):
            table["classes"] = [name for name in table["classes"] if name != "colwidths-given"]


class lined_entry(nodes.entry):
    """A cell of plain text whose lines stay apart. Sphinx would run them together."""


class _LinedCell(Cell):
    def wrap(self, width: int) -> None:
        lines = "\n".join(self.text.splitlines()).split("\n\n")
        self.wrapped = [part for line in lines for part in my_wrap(line, width, subsequent_indent=" ")]


def visit_lined_entry(translator: TextTranslator, node: lined_entry) -> None:
    translator.visit_entry(node)
    translator.entry = _LinedCell()


class SetInText(SphinxPostTransform):
    default_priority = 400
    formats = ("text",)

    def run(self, **kwargs: Any) -> None:
        for entry in [entry for table in reference_tables(self.document) for entry in table.findall(nodes.entry)]:
            if len(entry) > 1:
                entry.replace_self(lined_entry("", *entry.children))


def reference_tables(document: nodes.document) -> list[nodes.table]:
    return [table for table in document.findall(nodes.table) if "qty-reference" in table["classes"]]


def install(app: Sphinx) -> None:
    app.add_post_transform(SizeByContent)
    app.add_node(lined_entry, text=(visit_lined_entry, TextTranslator.depart_entry))
    app.add_post_transform(SetInText)
