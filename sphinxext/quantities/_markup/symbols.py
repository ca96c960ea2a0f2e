"""``qty-symbol``."""

from typing import Any, ClassVar, NamedTuple

from docutils import nodes
from docutils.parsers.rst import Directive

from .._catalogue.units import UnitTable
from .._declarations import Declaration
from .._roles import RoleUse
from .._rules import Finding
from .._settings import Choices, resolve
from .._symbols.declaring import declare
from .conditions import EXCLUDED
from .nodes import deferred, quantity, unique_target
from .roles import AnyOption, placed, translatable

HIDDEN = "qty_hidden"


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
    description: tuple[nodes.Node, ...] = ()  #: its blocks, cut loose from the document once that is resolved


class symbol_declaration(deferred):
    """Its children are the description, after its name if that can be translated."""

    def expand(
        self, choices: Choices, units: UnitTable, document: nodes.document
    ) -> tuple[list[nodes.Node], list[Finding]]:
        name = self.pop(0) if self.children and isinstance(self[0], nodes.inline) else None
        options = {**self["options"], "name": name.astext()} if name else self["options"]
        declaration, problems = declare(self["argument"], options, resolve(choices, units))
        if not declaration:
            return list(self.children), problems
        target = unique_target("qty-" + "".join(map(_spelled, declaration.key)), document)
        term = nodes.term("", "", self._role("sym", declaration.symbol))
        if declaration.name:
            term += [nodes.Text(" – "), nodes.inline("", "", name) if name else nodes.Text(declaration.name)]
        if declaration.unit:
            term += [nodes.Text(" ("), self._role("unit", declaration.unit), nodes.Text(")")]
        entry = nodes.definition_list_item("", term, nodes.definition("", *self.children))
        printed = nodes.definition_list("", entry, classes=["qty-symbol"])
        if "hidden" in options:
            printed[EXCLUDED] = printed[HIDDEN] = True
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


class SymbolDirective(Directive):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> list[nodes.Node]:
        node = placed(symbol_declaration(argument="".join(self.arguments), options=dict(self.options)), self)
        self.state.nested_parse(self.content, self.content_offset, node)
        if isinstance(name := translatable(" ".join(self.options.get("name", "").split()), self), nodes.inline):
            node.insert(0, name)
        return [node]
