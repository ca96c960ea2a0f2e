"""Typeset the roles of a whole document, in order.

Doing it here and not in the role means that ``qty-options`` reaches substitutions and translations, and that a
paragraph which is parsed several times is reported once.
"""

from typing import NamedTuple

from docutils import nodes

from .._catalogue.units import UnitTable
from .._engine.compose import compose, with_input, with_options
from .._rules import Finding
from .._settings import Choices, resolve
from .lines import SourceLines, enclosing_block
from .nodes import option_change, quantity
from .waivers import apply_waiver, waived_rules

_WANTED = (quantity, option_change, nodes.comment, nodes.raw)


class Report(NamedTuple):
    """A finding in its place."""

    source: str
    line: int
    rule: str
    message: str


class Typesetter:
    def __init__(self, document: nodes.document, choices: Choices, units: UnitTable) -> None:
        self.document = document
        self.choices = choices
        self.units = units
        self._lines = SourceLines()
        self._found: list[tuple[nodes.Element, tuple[str, int], list[Finding]]] = []
        self.titles: list[nodes.Element] = []  #: those that hold a quantity and can be the text of a link

    def run(self) -> list[Report]:
        for node in _ours(self.document):
            if isinstance(node, option_change):
                self.choices, problems = with_options(self.choices, node["options"])
                self._report(problems, node)
                node.parent.remove(node)
            elif not isinstance(node, quantity):
                waiver = apply_waiver(node, self.document)
                self._report(waiver.problems if waiver else [], node)
            elif "typed" in node:
                self._typeset(node)
        return [
            Report(*place, finding.rule, finding.message)
            for node, place, findings in self._found
            for finding in findings
            if finding.rule not in waived_rules(node)
        ]

    def _typeset(self, node: quantity) -> None:
        role, text, *layers = node.attributes.pop("typed")
        choices, problems = with_options(self.choices, *layers) if any(layers) else (self.choices, [])
        result = compose(text, role, resolve(choices, self.units), checked="unmarked" not in node.attributes)
        node["use"] = role, text, choices
        node["support_smartquotes"] = False
        node[0] = nodes.Text(result.text)
        if isinstance(block := enclosing_block(node), nodes.title | nodes.caption | nodes.rubric | nodes.term):
            self.titles.append(block)
        if problems or result.findings:
            self._report(problems + [with_input(finding, text) for finding in result.findings], node)

    def _report(self, findings: list[Finding], node: nodes.Element) -> None:
        if findings:
            self._found.append((node, self._place(node), findings))

    def _place(self, node: nodes.Element) -> tuple[str, int]:
        source, line = str(node.source or self.document["source"]), node.line or 1
        if not isinstance(node, quantity) or self._is_substituted(node):
            return source, line
        if source.endswith(":<translated>"):
            block = enclosing_block(node)
            return str(block.source or self.document["source"]), block.line or 1
        return source, self._lines.of_role(node)

    def _is_substituted(self, node: quantity) -> bool:
        return any(
            (defined.source, defined.line, defined.rawsource) == (node.source, node.line, node.rawsource)
            for definition in self.document.substitution_defs.values()
            for defined in definition.findall(quantity)
        )


def _ours(parent: nodes.Element) -> list[nodes.Element]:
    """Our nodes and the comments, as ``findall`` would give them in three times the time."""
    found: list[nodes.Element] = []
    for child in parent.children:
        if isinstance(child, _WANTED):
            found.append(child)
        elif isinstance(child, nodes.Element):
            found += _ours(child)
    return found
