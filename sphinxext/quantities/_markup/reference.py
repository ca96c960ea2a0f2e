"""``qty-reference``."""

from collections.abc import Iterator
from typing import Any, ClassVar, NamedTuple

from docutils import nodes
from docutils.parsers.rst import Directive

from .._catalogue.languages import phrase
from .._catalogue.lookup import UnknownReference, table_name
from .._catalogue.reference import NAME_LANGUAGES, Column, Row, Table, items, name_language, names, table
from .._catalogue.units import UnitTable
from .._configuration import with_options
from .._patterns import pattern
from .._reference.rows import chosen_rows, table_rows
from .._rules import Finding
from .._rules.input import unknown
from .._settings import Choices, resolve
from .nodes import deferred, our_quantity, unique_target
from .roles import AnyOption, placed
from .tables import build_table, heading_row, scrollable, table_row, text_width

_ROLE = pattern(r"\{(\w+)\}`([^`]+)`")


class RowTarget(NamedTuple):
    """A printed row, which can be linked to."""

    name: str  #: pn-I-67
    anchor: str
    title: str
    names: tuple[str, ...]
    is_excerpt: bool


class reference_table(deferred):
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
        printer = _Printer(found, language, languages, options, document)
        rows = table_rows(found.name, printer.languages[0])
        if wanted is not None:
            rows, row_problems = chosen_rows(rows, wanted, found.name)
            problems += row_problems
        return printer.print(rows, is_excerpt=wanted is not None) if rows else [], problems


class _Printer:
    def __init__(
        self, found: Table, language: str, languages: list[str], options: dict[str, str], document: nodes.document
    ) -> None:
        self.table = found
        self.language = language
        self.own = name_language(self.language)
        self.languages = languages or [self.own]
        self.options = options
        self.document = document
        self.has_translations = False

    def print(self, rows: list[Row], is_excerpt: bool) -> list[nodes.Node]:
        columns = self.table.columns
        body, section = [], ""
        for row in rows:
            if row.get("section", "") != section and not is_excerpt and (section := row["section"]):
                body.append(heading_row(self.table.sections[section][self.own], len(columns)))
            cells = [list(self._cell(column, row)) for column in columns]
            cells[0].insert(0, self._target(row, is_excerpt))
            body.append(table_row(cells))
        head = table_row(self._inline(column.header[self.own]) for column in columns)
        widths = text_width([column.width for column in columns])
        printed = build_table(widths, [head], body, "qty-reference", "colwidths-given", "longtable")
        printed.insert(0, nodes.title("", f"{self.table.title[self.own]} ({self.table.source})"))
        self.document.note_implicit_target(printed)
        note = [nodes.paragraph("", phrase("translated", self.language), classes=["qty-note"])]
        return [scrollable(printed), *(note if self.has_translations else ())]

    def _target(self, row: Row, is_excerpt: bool) -> nodes.target:
        name = f"{self.table.name}-{row['id']}"
        target = unique_target(name, self.document)
        if self.table.rows:
            plain = tuple(each for each in names(row, self.own, *NAME_LANGUAGES) if "`" not in each)
            title = f"{self.table.source}: {plain[0] if plain else row['id']}"
            target["qty_row"] = RowTarget(name, target["ids"][0], title, tuple(dict.fromkeys(plain)), is_excerpt)
        return target

    def _cell(self, column: Column, row: Row) -> Iterator[nodes.Node]:
        if column.kind == "words":
            yield from self._words(column, row)
        elif column.kind == "text":
            yield from self._inline(row[column.key])
        else:
            for at, item in enumerate(items(row[column.key])):
                yield from [nodes.Text("; " if column.kind == "qty" else ", ")] if at else ()
                yield nodes.literal("", item) if column.kind == "code" else self._quantity(column.kind, item)

    def _words(self, column: Column, row: Row) -> Iterator[nodes.Node]:
        given = [language for language in self.languages if row.get(f"{column.key}_{language}")]
        for at, language in enumerate(given):
            words = self._inline(row[f"{column.key}_{language}"])
            if language in row.get("translated", "") and column.key == self._first_words:
                self.has_translations = True
                words.append(nodes.Text("†"))
            yield from [nodes.Text(" / ")] if at else ()
            yield nodes.emphasis("", "", *words) if at % 2 else nodes.inline("", "", *words)

    @property
    def _first_words(self) -> str:
        return next(column.key for column in self.table.columns if column.kind == "words")

    def _inline(self, text: str) -> list[nodes.Node]:
        """Text with roles in it."""
        parts = _ROLE.split(text)
        found: list[nodes.Node] = [nodes.Text(parts[0])]
        for at in range(1, len(parts), 3):
            found += self._quantity(parts[at], parts[at + 1]), nodes.Text(parts[at + 2])
        return found

    def _quantity(self, role: str, text: str) -> nodes.Node:
        return our_quantity(role, text, self.options)


class ReferenceDirective(Directive):
    """Prints a table of the standards, or some of its rows."""

    optional_arguments = 1
    final_argument_whitespace = True
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> list[nodes.Node]:
        return [placed(reference_table(table="".join(self.arguments), options=dict(self.options)), self)]
