"""``qty-table``."""

import os
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import Directive

from .._catalogue.units import UnitTable
from .._prose.passages import RoleUse
from .._rules import Finding
from .._settings import Choices, combine
from .._tables.columns import Column
from .._tables.headers import Header
from .._tables.model import Table
from .._tables.sources import load_table
from .nodes import Use, deferred, quantity
from .roles import AnyOption, placed
from .tables import build_table, scrollable, table_row


class value_table(deferred):
    """Its one child is a table that has only its caption and its name, so that Sphinx can translate and number it."""

    def expand(
        self, choices: Choices, units: UnitTable, document: nodes.document
    ) -> tuple[list[nodes.Node], list[Finding]]:
        table = load_table(self["body"], self["path"], self["options"], choices, units)
        # The place of each finding is kept in the two numbers that would be its span.
        findings = [problem.finding._replace(start=problem.line, end=0) for problem in table.problems]
        shell = self.children[0]
        assert isinstance(shell, nodes.table)
        if not table.columns:
            return [nodes.literal_block("", self["body"], language="none")] if self["body"] else [], findings
        above = [*filter(None, [table.title]), *table.above]
        if table.title and not shell.children:
            shell += nodes.title("", above.pop(0))
            if not shell["ids"]:
                document.set_id(shell)
        shell += _filled(table, self).children
        shell["qty_columns"] = "".join("c" if column.widths else _text_column(column) for column in table.columns)
        return [*_notes(above), scrollable(shell), *_notes(table.below)], findings

    def place_of(self, finding: Finding, own: tuple[str, int], first_line: int) -> tuple[str, int]:
        if not finding.start:
            return own
        return (self["path"], finding.start) if self["path"] else (own[0], first_line + finding.start - 1)


def _notes(lines: Sequence[str]) -> list[nodes.Node]:
    block = nodes.line_block("", *(nodes.line("", line) for line in lines), classes=["qty-notes"])
    block["support_smartquotes"] = False
    return [block] if lines else []


def _text_column(column: Column) -> str:
    """LaTeX's letter for it: one with long cells must wrap."""
    return "p" if any(len(cell.text) > 30 for cell in column.cells) else "l"


def _filled(table: Table, origin: nodes.Element) -> nodes.table:
    head = [table_row(_header(column, origin) for column in table.columns)] if table.has_header else []
    cells = [list(_cells(column)) for column in table.columns]
    body = [table_row(row) for row in zip(*cells, strict=True)] or [table_row([] for _ in table.columns)]
    for row in (*head, *body):
        for entry, column in zip(row.children, table.columns, strict=True):
            if column.widths and isinstance(entry, nodes.Element):
                entry["classes"].append("qty-values")
    # Sphinx's text builder wraps a cell at these widths.
    widths = [
        max(
            min(max(len(row[at].astext()) for row in (*head, *body)), 40),
            column.widths.characters if column.widths else 0,
            1,
        )
        for at, column in enumerate(table.columns)
    ]
    return build_table(widths, head, body)


def _cells(column: Column) -> Iterator[list[nodes.Node]]:
    widths = column.widths
    for cell in column.cells:
        if cell.typeset:
            use = Use("cell", cell.text, cell.choices, cell.unit)
            yield [quantity("", cell.typeset.text, use=use, widths=widths, unchecked=True, support_smartquotes=False)]
        else:
            yield [nodes.inline("", cell.text, support_smartquotes=False)] if cell.text else []


def _header(column: Column, origin: nodes.Element) -> Iterator[nodes.Node]:
    header: Header = column.header

    def role(name: str, text: str) -> quantity:
        node = quantity("", text, typed=RoleUse(name, text), choices=combine(column.choices, [("to", "")]))
        node.source, node.line = origin.source, origin.line
        return node

    yield nodes.Text(header.words + " " * bool(header.words and header.symbol))
    if header.symbol:
        yield role("sym", header.symbol)
    if not header.unit:
        return
    if header.style == "/" and header.symbol:
        is_compound = any(sign in header.unit for sign in "/ ·*.")
        opening, closing = ("/(", ")") if is_compound else ("/", "")
    elif header.style == ",":
        opening, closing = ", ", ""
    else:
        is_square = header.style == "[]" and dict(column.choices).get("language", "")[:2] not in ("cs", "sk")
        opening, closing = (" [", "]") if is_square else (" (", ")")
    yield from (nodes.Text(opening), role("unit", header.unit), nodes.Text(closing))


class TableDirective(Directive):
    """A table of values, from its body or from a file."""

    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> list[nodes.Node]:
        shell = nodes.table(
            classes=["qty-table", "colwidths-auto", *map(nodes.make_id, self.options.get("class", "").split())]
        )
        if self.options.get("align") in ("left", "center", "right"):
            shell["align"] = self.options["align"]
        placed(shell, self)
        if self.arguments:
            shell += placed(
                nodes.title(self.arguments[0], "", *self.state.inline_text(self.arguments[0], self.lineno)[0]), self
            )
        options = dict(self.options)
        self.add_name(shell)
        return [placed(value_table("", shell, body="\n".join(self.content), path=self._path(), options=options), self)]

    def _path(self) -> str:
        """Relative to the document, or in Sphinx with a leading solidus to the project."""
        name, document = self.options.get("file"), self.state.document
        if name is None or not document.settings.file_insertion_enabled:
            return ""
        if env := getattr(document.settings, "env", None):
            path = str(env.relfn2path(name)[1])
        else:
            path = os.path.abspath(os.path.join(os.path.dirname(document.current_source or ""), name))
        document.settings.record_dependencies.add(path)
        return path
