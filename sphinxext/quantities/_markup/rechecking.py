"""Checking a typeset document again, now with the declared symbols."""

from collections.abc import Iterator, Set
from typing import NamedTuple

from docutils import nodes

from .._catalogue.units import UnitTable
from .._declarations import Declarations
from .._engine.compose import compose, used_symbols, with_input
from .._notation.symbols.identity import symbol_uses
from .._rules import RULES
from .._rules.declarations import check_declaration
from .._settings import resolve
from .conditions import excluded_block
from .lines import SourceLines
from .nodes import quantity
from .reports import Report, report
from .symbols import Declared
from .uses import Use
from .waivers import waived_rules


class Rechecked(NamedTuple):
    reports: list[Report]
    used: frozenset[str]  #: the keys of the declared symbols that it uses


def recheck(document: nodes.document, units: UnitTable, declarations: Declarations) -> Rechecked:
    lines = SourceLines()
    reports: list[Report] = []
    used: set[str] = set()
    for node in document.findall(quantity):
        use: Use | None = node.get("use")
        if use and use.tree and not excluded_block(node):  # it was checked with the declarations
            used |= {declaration.key for _, declaration in symbol_uses(use.tree, declarations) if declaration}
        if not use or use.is_settled or "unchecked" in node:
            continue
        settings = resolve(use.choices, units, declarations)
        if "declares" not in node and not excluded_block(node):
            used |= used_symbols(use.text, use.role, settings)
        dependent = (f for f in compose(use.text, use.role, settings).findings if RULES[f.rule].uses_declarations)
        if findings := [f for f in dependent if f.rule not in waived_rules(node)]:
            place = lines.place(node, document)
            reports += (report(node, place, with_input(f, use.text)) for f in findings)
    for math in document.findall(lambda node: isinstance(node, nodes.Element) and "qty_math" in node.attributes):
        from .math import math_reports  # most projects never need the reader of TeX

        assert isinstance(math, nodes.Element)
        again = math_reports(
            math, math["qty_math"], resolve(math["qty_math"].choices, units, declarations), lines, document
        )
        reports += (each for each in again if not each.is_final)
    return Rechecked(reports, frozenset(used))


def check_declared(
    declared: Declared, units: UnitTable, declarations: Declarations, used: Set[str]
) -> Iterator[Report]:
    settings = resolve(declared.choices, units, declarations)
    for finding in check_declaration(declared.declaration, settings, declared.declaration.key in used):
        if finding.rule not in declared.waived:
            yield Report(declared.source, declared.line, finding.rule, finding.message)
