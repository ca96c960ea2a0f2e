"""``qty-reference``."""

from typing import Any, ClassVar, NamedTuple

from docutils import nodes
from docutils.parsers.rst import Directive

from .._catalogue.lookup import UnknownReference, table_name
from .._catalogue.reference import NAME_LANGUAGES, Row, Table, name_language, names, table
from .._catalogue.units import UnitTable
from .._configuration import with_options
from .._reference.lines import Cell, Line, Piece
from .._reference.rows import chosen_rows, table_rows
from .._reference.sheet import Sheet, compose_sheet
from .._reference.widths import Width, column_widths, fitted
from .._rules import Finding
from .._rules.input import unknown
from .._settings import Choices, resolve
from .nodes import deferred_reference, unique_target
from .roles import AnyOption, placed
from .tables import build_table, heading_row, scrollable
from .uses import our_quantity


class RowTarget(NamedTuple):
    """A printed row, which can be linked to."""

    name: str  #: pn-I-67
    anchor: str
    title: str
    names: tuple[str, ...]
    is_excerpt: bool


class reference_table(deferred_reference):
    def expand(
        self, choices: Choices, units: UnitTable, document: nodes.document
    ) -> tuple[list[nodes.Node], list[Finding]]:
        options = dict(self["options"])
        wanted, others = options.pop("rows", None), options.pop("languages", "")
        choices, problems = with_options(choices, options)
        options = {name: value for name, value in options.items() if not with_options((), {name: value})[1]}
        language = resolve(choices, units).language
        languages = others.replace(",", " ").split()
        if not set(languages) <= set(NAME_LANGUAGES):
            problems.append(
                Finding("option", f'languages cannot be "{others}"; write some of {", ".join(NAME_LANGUAGES)}')
            )
            languages = []
        try:
            found = table(table_name(self["table"]))
        except UnknownReference as error:
            return [], [*problems, unknown(error)]
        own = name_language(language)
        languages = list(dict.fromkeys(languages)) or [own]
        rows = table_rows(found.name, languages[0])
        if wanted is not None:
            rows, row_problems = chosen_rows(rows, wanted, found.name)
            problems += row_problems
        if not rows:
            return [], problems
        sheet = compose_sheet(found, rows, own, languages)
        printer = _Printer(found, own, options, document, is_excerpt=wanted is not None)
        printed = printer.table_node(sheet, column_widths(sheet, resolve(choices, units)))
        document.note_implicit_target(printed)
        return [scrollable(printed), *printer.notes(sheet)], problems


class _Printer(NamedTuple):
    table: Table
    language: str
    options: dict[str, str]
    document: nodes.document
    is_excerpt: bool

    def table_node(self, sheet: Sheet, widths: list[Width]) -> nodes.table:
        body, section = [], ""
        for row, cells in sheet.body:
            if row.get("section", "") != section and not self.is_excerpt and (section := row["section"]):
                body.append(heading_row(self.table.sections[section][self.language], len(cells)))
                body[-1]["classes"].append("qty-section")
            body.append(self._row(cells))
            next(body[-1].findall(nodes.paragraph)).insert(0, self._target(row))
        classes = "qty-reference", "colwidths-given", "longtable", f"language-{self.language}"
        printed = build_table(fitted(widths), [self._row(sheet.head)], body, *classes)
        for column, width in zip(printed.findall(nodes.colspec), widths, strict=True):
            column["qty_least"], column["qty_most"] = width
        source = nodes.inline("", f"({self.table.citation[self.language]})", classes=["qty-source"])
        printed.insert(0, nodes.title("", f"{self.table.title[self.language]} ", source))
        return printed

    def notes(self, sheet: Sheet) -> list[nodes.Node]:
        notes = [self._paragraph(line) for line in sheet.notes]
        for note in notes:
            note["classes"].append("qty-note")
        return [nodes.container("", *notes, classes=["qty-notes"])] if notes else []

    def _row(self, cells: list[Cell]) -> nodes.row:
        return nodes.row("", *(nodes.entry("", *map(self._paragraph, cell or [Line([])])) for cell in cells))

    def _paragraph(self, line: Line) -> nodes.paragraph:
        content = [self._piece(piece) for piece in line.pieces]
        if line.is_italic:
            content = [nodes.emphasis("", "", *content)]
        if line.language:  # docutils makes the attribute lang of this class
            content = [nodes.inline("", "", *content, classes=[f"language-{line.language}"])]
        return nodes.paragraph("", "", *content, classes=[f"qty-{style}" for style in line.styles])

    def _piece(self, piece: Piece) -> nodes.Node:
        if piece.kind == "text":
            return nodes.Text(piece.text)
        if piece.kind == "code":
            return nodes.literal("", piece.text)
        if piece.kind == "mark":
            return nodes.superscript("", piece.text)
        node = our_quantity(piece.kind, piece.text, self.options)
        # The standard's letter has the standard's meaning, whatever the author has declared.
        node["declares"] = node["from_standard"] = True
        return node

    def _target(self, row: Row) -> nodes.target:
        name = f"{self.table.name}-{row['id']}"
        target = unique_target(name, self.document)
        if self.table.rows:
            plain = tuple(each for each in names(row, self.language, *NAME_LANGUAGES) if "`" not in each)
            title = f"{self.table.citation[self.language]}: {plain[0] if plain else row['id']}"
            target["qty_row"] = RowTarget(name, target["ids"][0], title, tuple(dict.fromkeys(plain)), self.is_excerpt)
        return target


class ReferenceDirective(Directive):
    """Prints a table of the standards, or some of its rows."""

    optional_arguments = 1
    final_argument_whitespace = True
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> list[nodes.Node]:
        return [placed(reference_table(table="".join(self.arguments), options=dict(self.options)), self)]
