"""Findings in their places."""

from typing import NamedTuple

from docutils import nodes

from .._rules import RULES, Finding
from .nodes import equation, quantity


class Report(NamedTuple):
    """A finding in its place."""

    source: str
    line: int
    rule: str
    message: str
    offset: int = 0  #: tells equal findings on one line apart
    is_final: bool = True  #: if not, the check with the declared symbols replaces it
    is_math: bool = False  #: it is shown only in a build that checks math


def report(node: nodes.Element, place: tuple[str, int], finding: Finding) -> Report:
    """In an equation of several lines, a finding has its own."""
    line = place[1] + isinstance(node.parent, equation) * node.rawsource.count("\n", 0, finding.start)
    is_final = not (isinstance(node, quantity) and "unchecked" not in node and RULES[finding.rule].uses_declarations)
    return Report(place[0], line, finding.rule, finding.message, finding.start, is_final)
