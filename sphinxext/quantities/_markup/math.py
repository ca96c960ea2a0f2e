"""Checking and typesetting the nodes of TeX math."""

from collections.abc import Iterator
from typing import NamedTuple

from docutils import nodes

from .._catalogue.units import UnitTable
from .._math.checking import check_math
from .._math.typesetting import typeset_math
from .._rules import RULES, Finding
from .._settings import Choices, Settings
from .lines import SourceLines
from .reports import Report
from .waivers import waived_rules


class MathUse(NamedTuple):
    """A formula as it was typed, for the check with the declared symbols."""

    text: str
    choices: Choices
    before: str
    after: str


def math_use(node: nodes.Element, choices: Choices) -> MathUse:
    """With the text that touches it."""
    siblings = node.parent.children if isinstance(node, nodes.math) else [node]
    at = next(at for at, sibling in enumerate(siblings) if sibling is node)
    before, after = (
        "".join(n.astext() for n in near if isinstance(n, nodes.Text))
        for near in (siblings[:at][-1:], siblings[at + 1 : at + 2])
    )
    return MathUse(node.astext(), choices, before[-20:], after[:20])


def math_reports(
    node: nodes.Element, use: MathUse, settings: Settings, lines: SourceLines, document: nodes.document
) -> Iterator[Report]:
    findings = check_math(use.text, settings, before=use.before, after=use.after)
    if wanted := [finding for finding in findings if finding.rule not in waived_rules(node)]:
        source, found = lines.places_in_math(node, use.text, [finding.start for finding in wanted], document)
        for finding, line in zip(wanted, found, strict=True):
            is_final = not RULES[finding.rule].uses_declarations
            # Two formulas of one paragraph may have the same fault at the same place.
            offset = finding.start + sum(
                len(sibling.astext())
                for sibling in node.parent[: node.parent.index(node)]
                if isinstance(node, nodes.math)
            )
            yield Report(source, line, finding.rule, finding.message, offset, is_final, is_math=True)


def typeset_node(node: nodes.Element, use: MathUse, units: UnitTable) -> list[Finding]:
    latex, problems = typeset_math(use.text, use.choices, units, waived_rules(node), use.before, use.after)
    if latex != use.text:
        node[:] = [nodes.Text(latex)]
    return problems
