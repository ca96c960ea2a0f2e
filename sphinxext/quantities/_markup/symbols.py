"""``qty-symbol`` and ``qty-symbols``."""

from collections.abc import Iterable
from typing import Any, ClassVar, NamedTuple

from docutils import nodes
from docutils.parsers.rst import Directive

from .._catalogue.languages import phrase
from .._catalogue.units import UnitTable
from .._declarations import Declaration
from .._notation.symbols.identity import symbol_order
from .._prose.passages import RoleUse
from .._rules import Finding
from .._settings import Choices, resolve
from .._symbols.declaring import declare
from .nodes import deferred, quantity, symbol_list, typeset_quantity, unique_target
from .roles import AnyOption, placed
from .tables import build_table, table_row, text_width

_ONCE_ONLY = nodes.footnote_reference | nodes.citation_reference | nodes.target | nodes.problematic


class Anchored(NamedTuple):
    """What a printed declaration carries until the document is typeset."""

    declaration: Declaration
    anchor: str


class Declared(NamedTuple):
    """A declaration in its document."""

    declaration: Declaration
    anchor: str
    choices: Choices
    source: str
    line: int
    waived: frozenset[str]
    description: tuple[nodes.Node, ...]  #: its inline nodes, cut loose from the document


class symbol_declaration(deferred):
    """Its children are the description."""

    def expand(
        self, choices: Choices, units: UnitTable, document: nodes.document
    ) -> tuple[list[nodes.Node], list[Finding]]:
        declaration, problems = declare(self["argument"], self["options"], resolve(choices, units))
        if not declaration:
            return list(self.children), problems
        target = unique_target("qty-" + "".join(map(_spelled, declaration.key)), document)
        term = nodes.term("", "", self._role("sym", declaration.symbol))
        if declaration.name:
            term += nodes.Text(f" – {declaration.name}")
        if declaration.unit:
            term += [nodes.Text(" ("), self._role("unit", declaration.unit), nodes.Text(")")]
        entry = nodes.definition_list_item("", term, nodes.definition("", *self.children))
        printed = nodes.definition_list("", entry, classes=["qty-symbol"], hidden="hidden" in self["options"])
        printed.source, printed.line = self.source, self.line
        printed["qty_declares"] = Anchored(declaration, target["ids"][0])
        return [nodes.container("", target, printed, classes=["qty-declaration"])], problems

    def _role(self, role: str, text: str) -> quantity:
        node = quantity("", text, typed=RoleUse(role, text), declares=True)
        node.source, node.line = self.source, self.line
        return node


def _spelled(char: str) -> str:
    """An anchor is in small ASCII letters, and must still tell U from u."""
    if char.isascii():
        return f"-cap-{char}" if char.isupper() else char
    return f"-u{ord(char):x}-"


def loose_description(definition: nodes.Element) -> tuple[nodes.Node, ...]:
    """The words of a description, fit to be stored and printed a second time."""
    loose: list[nodes.Node] = []
    for paragraph in definition.findall(nodes.paragraph):
        copy = paragraph.deepcopy()
        for unwanted in list(copy.findall(lambda n: isinstance(n, _ONCE_ONLY))):
            unwanted.parent.remove(unwanted)
        for node in copy.findall():
            node.document = None  # type: ignore[assignment]
            if isinstance(node, nodes.Element):
                node["ids"] = []
        loose += [nodes.Text(" "), *copy.children] if loose else copy.children
    return tuple(loose)


def list_of_symbols(declared: Iterable[Declared], choices: Choices, units: UnitTable) -> list[nodes.Node]:
    language = resolve(choices, units).language
    rows = []
    for entry in sorted(declared, key=lambda entry: symbol_order(entry.declaration.key)):
        declaration = entry.declaration
        meaning: list[nodes.Node] = [nodes.Text(declaration.name)]
        if entry.description:
            meaning += [nodes.Text(". " if declaration.name else ""), *(node.deepcopy() for node in entry.description)]
        unit = [typeset_quantity("unit", declaration.unit, choices, units)] if declaration.unit else []
        rows.append(table_row([[typeset_quantity("sym", declaration.symbol, choices, units)], meaning, unit]))
    head = table_row([nodes.Text(phrase(key, language))] for key in ("symbol", "name", "unit"))
    return (
        [build_table(text_width([1, 4, 1], 66), [head], rows, "qty-symbols", "colwidths-given", "longtable")]
        if rows
        else []
    )


class SymbolDirective(Directive):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> list[nodes.Node]:
        node = placed(symbol_declaration(argument="".join(self.arguments), options=dict(self.options)), self)
        self.state.nested_parse(self.content, self.content_offset, node)
        return [node]


class SymbolsDirective(Directive):
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> list[nodes.Node]:
        return [placed(symbol_list(options=dict(self.options)), self)]
