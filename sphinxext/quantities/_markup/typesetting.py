"""Typeset the roles of a whole document, in order.

Doing it here and not in the role means that ``qty-options`` reaches substitutions and translations, and that a
paragraph which is parsed several times is reported once.
"""

from typing import NamedTuple

from docutils import nodes

from .._catalogue.units import UnitTable
from .._engine.compose import compose, read_options
from .._rules import Finding
from .._settings import Choices, combine, resolve
from .lines import RoleLines, enclosing_block
from .nodes import option_change, quantity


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
        self._lines = RoleLines()
        self.reports: list[Report] = []
        self.titles: list[nodes.Element] = []  #: those that hold a quantity and can be the text of a link

    def run(self) -> list[Report]:
        for node in _ours(self.document):
            if isinstance(node, option_change):
                valid, findings = read_options(node["options"])
                self.choices = combine(self.choices, valid)
                self._report(findings, node)
                node.parent.remove(node)
            elif "typed" in node:
                self._typeset(node)
        return self.reports

    def _typeset(self, node: quantity) -> None:
        role, text, *layers = node.attributes.pop("typed")
        choices, problems = self.choices, []
        for options in filter(None, layers):
            valid, findings = read_options(options)
            choices = combine(choices, valid)
            problems += findings
        settings = resolve(choices, self.units)
        problems = [] if "option" in settings.allow else problems
        result = compose(text, role, settings)
        node["use"] = role, text, choices
        node["support_smartquotes"] = False
        node[0] = nodes.Text(result.text)
        if isinstance(block := enclosing_block(node), nodes.title | nodes.caption | nodes.rubric | nodes.term):
            self.titles.append(block)
        if problems or result.findings:
            self._report(problems + [_with_input(finding, text) for finding in result.findings], node)

    def _report(self, findings: list[Finding], node: nodes.Element) -> None:
        if findings:
            source, line = self._place(node)
            self.reports += (Report(source, line, finding.rule, finding.message) for finding in findings)

    def _place(self, node: nodes.Element) -> tuple[str, int]:
        source, line = str(node.source or self.document["source"]), node.line or 1
        if not isinstance(node, quantity) or self._is_substituted(node):
            return source, line
        if source.endswith(":<translated>"):
            block = enclosing_block(node)
            return str(block.source or self.document["source"]), block.line or 1
        return source, self._lines.line(node)

    def _is_substituted(self, node: quantity) -> bool:
        return any(
            (defined.source, defined.line, defined.rawsource) == (node.source, node.line, node.rawsource)
            for definition in self.document.substitution_defs.values()
            for defined in definition.findall(quantity)
        )


def _ours(parent: nodes.Element) -> list[quantity | option_change]:
    """What ``findall`` would give, in a third of its time."""
    found: list[quantity | option_change] = []
    for child in parent.children:
        if isinstance(child, quantity | option_change):
            found.append(child)
        elif isinstance(child, nodes.Element):
            found += _ours(child)
    return found


def _with_input(finding: Finding, text: str) -> Finding:
    """A message about a part of a role also names the whole."""
    whole = " ".join(text.split())
    if whole in finding.message or finding.rule in ("syntax", "limit") or len(whole) > 200:
        return finding
    return finding._replace(message=f'in "{whole}", {finding.message}')
