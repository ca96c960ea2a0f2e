"""``qty-table``."""

import os
from collections.abc import Sequence
from typing import Any, ClassVar, cast

from docutils import nodes
from docutils.parsers.rst import Directive
from docutils.parsers.rst.states import RSTState

from .._catalogue.profiles import profile
from .._catalogue.units import UnitTable
from .._rules import Finding
from .._settings import Choices
from .._tables.columns import Column
from .._tables.marked import runs_of
from .._tables.model import Table
from .._tables.sources import load_for_build, typed_spans
from .._tables.spans import is_written_in
from .._tables.wording import is_words
from .nodes import UNNAMED, deferred_values, quantity
from .roles import AnyOption, placed
from .table_cells import CellWriter, Parsed, unwrap_words
from .tables import build_table, scrollable
from .uses import computed_quantity

_LARGE = 2000  #: cells
_BETWEEN_SIGNS = (nodes.emphasis, nodes.literal, nodes.superscript, nodes.subscript)


class value_table(deferred_values):
    """Its one child is a table that has only its caption and its name, so that Sphinx can translate and number it."""

    has_style_sheet: ClassVar[bool] = False

    def expand(
        self, choices: Choices, units: UnitTable, document: nodes.document
    ) -> tuple[list[nodes.Node], list[Finding]]:
        table = load_for_build(self["body"], self["path"], self["options"], choices, units, self.sheet)
        # The place of each finding is kept in the two numbers that would be its span.
        findings = [problem.finding._replace(start=problem.line, end=0) for problem in table.problems]
        shell = self.children[0]
        assert isinstance(shell, nodes.table)
        if not table.columns:
            return [nodes.literal_block("", self["body"], language="none")] if self["body"] else [], findings
        writer = CellWriter(self.get("parsed", ()), self)
        above = [*filter(None, [table.title]), *table.above]
        if table.title and not shell.children:
            shell += _line(nodes.title(), above.pop(0), writer)
            if not shell["ids"] and not self["ids"]:
                document.set_id(shell)
        before = _notes(above, writer)
        shell["qty_columns"] = "".join("c" if column.widths else _text_column(column) for column in table.columns)
        shell += _filled(_terse(table) if self.has_style_sheet else table, writer).children
        content = [*before, scrollable(shell), *_notes(table.below, writer)]
        notes = [computed_quantity(each.note, each.choices, units) for each in table.columns if each.note]
        content += (nodes.line_block("", nodes.line("", "", note), classes=["qty-notes"]) for note in notes)
        self.translate(writer.messages, document)
        return content, findings

    def translate(self, messages: list[nodes.Element], document: nodes.document) -> None:
        """Plain docutils has no catalogues."""
        unwrap_words(messages)

    def place_of(self, finding: Finding, own: tuple[str, int], first_line: int) -> tuple[str, int]:
        if not finding.start:
            return own
        return (self["path"], finding.start) if self["path"] else (own[0], first_line + finding.start - 1)


def _line(node: nodes.Element, text: str, writer: CellWriter) -> nodes.Element:
    node += writer.inline(runs_of(text), keeps_quotes=False)
    return writer.offer(node, runs_of(text)) if is_words(text) else node


def _notes(lines: Sequence[str], writer: CellWriter) -> list[nodes.Node]:
    block = nodes.line_block("", *(_line(nodes.line(), line, writer) for line in lines), classes=["qty-notes"])
    block["support_smartquotes"] = False
    return [block] if lines else []


def _terse(table: Table) -> Table:
    """A page is held several times over as it is written, so a large table leaves its styles to the style sheet."""
    if len(table.lines) * len(table.columns) < _LARGE:
        return table
    columns = [each._replace(widths=each.widths and each.widths._replace(is_terse=True)) for each in table.columns]
    return table._replace(columns=columns)


def _text_column(column: Column) -> str:
    """LaTeX's letter for it: one with long cells must wrap."""
    return "p" if any(len(cell.text) > 30 for cell in column.cells) else "l"


def _characters(node: nodes.Node) -> int:
    """In Sphinx's text, which puts signs round emphasis, literals and footnotes."""
    if isinstance(node, nodes.Text):
        return len(node)
    signs = 4 if isinstance(node, nodes.strong | nodes.footnote_reference) else 2 * isinstance(node, _BETWEEN_SIGNS)
    return signs + sum(map(_characters, node.children))


def _entry(content: nodes.paragraph, is_centred: bool) -> nodes.entry:
    return nodes.entry("", content, classes=["qty-values"]) if is_centred else nodes.entry("", content)


def _filled(table: Table, writer: CellWriter) -> nodes.table:
    """It empties the table's columns, so that the nodes take the memory of the cells."""
    # Sphinx's text builder wraps a cell at these widths.
    widths = [sum(column.widths.characters) if column.widths else 1 for column in table.columns]

    def fit(at: int, content: nodes.paragraph, columns: int = 1) -> None:
        widths[at] += max(min(_characters(content), 40) - sum(widths[at : at + columns]), 0)

    head, body = [], []
    for headings in table.headings:
        head.append(nodes.row())
        for heading in headings:
            content = writer.heading(heading)
            entry = _entry(content, heading.is_over_values)
            spans = {"morecols": heading.columns - 1, "morerows": heading.rows - 1}
            entry.attributes |= {name: more for name, more in spans.items() if more}
            head[-1] += entry
            fit(heading.column, content, heading.columns)
    for column in table.columns:
        column.cells.reverse()
    for line in table.lines:
        body.append(nodes.row())
        for at, column in enumerate(table.columns):
            cell = column.cells.pop()
            content = writer.cell(cell, column.widths, line)
            entry = _entry(content, bool(column.widths))
            body[-1] += entry
            if not cell.typeset:
                fit(at, content)
            elif not cell.runs:
                for node in (entry, content, content.children[0]):
                    cast(nodes.Element, node).attributes.update(UNNAMED)
                cast(quantity, content.children[0])["ids"] = UNNAMED["names"]
    empty = nodes.row("", *(_entry(nodes.paragraph(), bool(column.widths)) for column in table.columns))
    return build_table(widths, head, body or [empty])


class TableDirective(Directive):
    """A table of values, from its body or from a file."""

    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[Any] = AnyOption()
    node_class: ClassVar[type[value_table]] = value_table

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
        node = placed(
            self.node_class("", shell, body="\n".join(self.content), path=self._path(), options=options), self
        )
        return [node, *self._parse_spans(node)]

    def _parse_spans(self, node: value_table) -> list[nodes.Node]:
        """The cells are known only with the options in force, when the parser is gone. Returns its complaints."""
        parsed: list[Parsed] = []
        complaints: list[nodes.Node] = []
        is_rst = isinstance(self.state, RSTState)
        language = self.state.document.settings.language_code
        for line, span in typed_spans(
            node["body"], node["path"], node["options"], language if profile(language) else "en"
        ):
            if not is_written_in(span, "rst" if is_rst else "md"):
                continue
            in_body = line and not node["path"]
            first = self.content_offset if is_rst else self.lineno + self.content_offset
            content, messages = self.state.inline_text(span, first + line - (not is_rst) if in_body else self.lineno)
            for role in (role for each in content for role in each.findall(quantity)) if line and node["path"] else ():
                role.source, role.line = node["path"], line
            # Docutils replaces a reference that leads nowhere, so one that no cell takes needs a parent too.
            parsed.append((line, span, list(nodes.inline("", "", *content).children)))
            complaints += messages
        node["parsed"] = parsed
        return complaints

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
