"""``qty-equation``."""

from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import Directive

from .._catalogue.languages import phrase
from .._catalogue.units import UnitTable
from .._declarations import Declarations
from .._engine.result import Typeset
from .._notation.roles import parse_or_none
from .._roles import CALCULATION, RoleUse
from .._settings import resolve
from .._symbols.legends import legend
from .nodes import equation, quantity
from .roles import AnyOption, placed, translatable
from .uses import typeset_quantity

OWN_OPTIONS = ("label", "name", "class")


class EquationDirective(Directive):
    """Lines of formulas, and after a line "where" the list of their symbols."""

    has_content = True
    option_spec: ClassVar[Any] = AnyOption()
    role: ClassVar[str] = "equation"

    def run(self) -> list[nodes.Node]:
        text = "\n".join(self.content)
        options = {name: value for name, value in self.options.items() if name not in OWN_OPTIONS}
        body = placed(quantity(text, text, typed=RoleUse(self.role, text, (options,))), self)
        marked = [nodes.inline("", "", self._name(name), typed_name=name) for name in _names(text)]
        label = self.options.get("label", self.options.get("name"))
        classes = [nodes.make_id(name) for name in self.options.get("class", "").split()]
        node = placed(equation("", body, *marked, label=label, number=None, classes=classes), self)
        if label and not getattr(self.state.document.settings, "env", None):  # Sphinx has labels of its own
            node["names"].append(nodes.fully_normalize_name(label))
            self.state.document.note_explicit_target(node, node)
        return [node]

    def _name(self, name: str) -> nodes.Node:
        """It may hold markup, which only the parser at hand can read."""
        parsed = self.state.inline_text(name, self.lineno)[0] if "`" in name or "*" in name else []
        return translatable(name, self, *parsed)


class CalcDirective(EquationDirective):
    """Lines that give values, and steps that are worked out from them."""

    role = CALCULATION


def _names(text: str) -> list[str]:
    """Those in the list of symbols."""
    return [" ".join(cell.split()) for line in text.split("\n") for cell in line.split(" | ")[1:2]]


def legend_nodes(node: equation, units: UnitTable, declarations: Declarations) -> list[nodes.Node]:
    """The word "where", and a line for each symbol with its name and unit."""
    body = next(node.findall(quantity))
    use, choices = body["use"], body["use"].choices
    settings = resolve(choices, units, declarations)
    # They are moved, since Sphinx extracts no message from a copy.
    names = [name for name in node.findall(nodes.inline) if "typed_name" in name]
    for name in names:
        node.remove(name)
    lines = []
    for declaration in legend(use.tree or parse_or_none(use.text, "equation", settings), settings):
        line = nodes.line("", "", typeset_quantity("sym", declaration.symbol, choices, units))
        if declaration.name:
            own = [at for at, name in enumerate(names) if name["typed_name"] == declaration.name]
            line += [nodes.Text(" – "), names.pop(own[0]) if own else nodes.Text(declaration.name)]
        if declaration.unit not in ("", "1"):
            line += [nodes.Text(" ("), typeset_quantity("unit", declaration.unit, choices, units), nodes.Text(")")]
        lines.append(line)
    heading = nodes.line("", f"{phrase('where', settings.language)}:")
    return [nodes.line_block("", heading, nodes.line_block("", *lines), classes=["qty-where"])] if lines else []


def plain_lines(typeset: Typeset, number: int | None) -> list[str]:
    return (typeset.text + (f"   ({number})" if number else "")).split("\n")


def line_block(lines: list[str]) -> nodes.Element:
    """For a writer that has no math."""
    return nodes.block_quote(
        "", nodes.line_block("", *(nodes.line("", x.replace("  ", "\u00a0\u00a0")) for x in lines))
    )
