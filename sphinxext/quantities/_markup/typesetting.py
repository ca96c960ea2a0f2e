"""Typeset the roles of a whole document, in order.

Doing it here and not in the role means that ``qty-options`` reaches substitutions and translations, and that a
paragraph which is parsed several times is reported once.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from docutils import nodes

from .._calc.sheet import Sheet
from .._catalogue.units import UnitTable
from .._configuration import with_options
from .._declarations import Declaration, Declarations
from .._engine.compose import compose, with_input
from .._engine.frames.results import Framed
from .._engine.result import row_of
from .._prose.passages import QUANTITY_IN_MATH
from .._render.latex_math import MathWriter
from .._roles import CALC, CALCULATION, RoleUse
from .._rules import Finding
from .._settings import Choices, resolve, split_options
from .._symbols.declaring import declare
from .conditions import excluded_block
from .lines import SourceLines, enclosing_block
from .nodes import deferred, deferred_values, option_change, our_nodes, quantity, symbol_list
from .reports import Report, report
from .symbols import Anchored, Declared, symbol_declaration
from .uses import Use
from .waivers import apply_waiver, pass_on_waivers, waived_rules

if TYPE_CHECKING:
    from .reference import RowTarget

_NAMING = (nodes.title, nodes.caption, nodes.rubric, nodes.term)
_TITLED = nodes.table | nodes.definition_list


class Change(NamedTuple):
    """The options from a line on."""

    source: str
    line: int
    choices: Choices


class Typesetter:
    def __init__(
        self,
        document: nodes.document,
        choices: Choices,
        units: UnitTable,
        checks_math: bool = False,
        typesets_math: bool = False,
        among: Callable[[list[Declaration]], Declarations] = Declarations,
        output: str = "",
    ) -> None:
        """``among`` gives the declarations of the project, from those of this document. ``output`` is the format
        that is being built, for which each role is then written at once.
        """
        self._output = output
        self.document = document
        self._foreseen: list[tuple[symbol_declaration, Choices]] = []
        self.sheet = Sheet(lambda: among(self._own_declarations()))
        self._computed: list[quantity] = []
        self.checks_math, self.typesets_math = checks_math, typesets_math
        self._of_math: list[Report] = []
        self._math_lines = SourceLines()
        self.choices = choices
        self.units = units
        self._lines = SourceLines()
        self._found: list[tuple[nodes.Element, tuple[str, int], list[Finding]]] = []
        self.rows: list[RowTarget] = []
        self.declared: list[Declared] = []
        self.changes: list[Change] = []
        self._outside: list[tuple[nodes.Element, Choices, Sheet]] = []  #: excluded blocks, with what held before them
        self.has_list = self.has_equation = False
        self._declaring: list[tuple[nodes.Element, Choices]] = []
        self.titles: list[nodes.Element] = []  #: those that hold a quantity and can be the text of a link

    def run(self, found: list[nodes.Element]) -> list[Report]:
        # A waiver for the whole file may stand at its end, and math is fixed as it is met.
        for node in found if self.checks_math or self.typesets_math else ():
            if isinstance(node, nodes.comment | nodes.raw):
                apply_waiver(node, self.document)
        self._foreseen = [
            (node, self.choices)
            for node in found
            if type(node) is not quantity and isinstance(node, symbol_declaration) and not excluded_block(node)
        ]
        self.sheet.keeps_columns = any(map(_computes, found))
        self._visit_all(found)
        for printed, choices in self._declaring:
            declared = self._declared(printed, choices)
            self.declared += [] if excluded_block(printed) else [declared]
        reports = self._of_math + [
            report(node, place, finding)
            for node, place, findings in self._found
            for finding in findings
            if finding.rule not in waived_rules(node)
        ]
        if self._computed:
            from .calculations import finish

            for node in self._computed:
                finish(node, self.document)
        return reports

    def _own_declarations(self) -> list[Declaration]:
        """A calculation needs them all at once, also those that stand after it."""
        found = (
            declare(node["argument"], node["options"], resolve(own, self.units))[0] for node, own in self._foreseen
        )
        return list(filter(None, found))

    def _visit_all(self, found: list[nodes.Element]) -> None:
        for node in found:
            if self._outside:
                self._leave_excluded_blocks(node)
            if isinstance(node, quantity):
                if "typed" in node.attributes:
                    self._typeset(node)
            elif isinstance(node, option_change):
                self._change_options(node)
            elif isinstance(node, deferred):
                self._expand(node)
            elif isinstance(node, symbol_list):
                options = node.attributes.pop("options")
                node["used"] = options.pop("used", None) is not None
                node["choices"], problems = with_options(self.choices, options)
                self._report(problems, node)
                self.has_list = True
            elif isinstance(node, nodes.math | nodes.math_block):
                if self.checks_math or self.typesets_math:
                    self._read_math(node)
                self._typeset_in_math(node)
            elif waiver := apply_waiver(node, self.document):
                self._report(waiver.problems, node)

    def _change_options(self, node: option_change) -> None:
        block = self._enter_excluded_block(node)
        self.choices, problems = with_options(self.choices, node["options"])
        if not block:
            self.changes.append(Change(*self._lines.place(node, self.document), self.choices))
        self._report(problems, node)
        node.parent.remove(node)

    def _enter_excluded_block(self, node: nodes.Element) -> nodes.Element | None:
        block = excluded_block(node)
        if block and not (self._outside and self._outside[-1][0] is block):
            self._outside.append((block, self.choices, self.sheet))
            self.sheet = self.sheet.copy()
        return block

    def _leave_excluded_blocks(self, node: nodes.Element) -> None:
        """Options that are set in one, and values that are given there, end with it."""
        block = excluded_block(node)
        round_node = []
        while block:
            round_node.append(block)
            block = excluded_block(block)
        while self._outside and not any(self._outside[-1][0] is each for each in round_node):
            _, self.choices, self.sheet = self._outside.pop()

    def _read_math(self, node: nodes.Element) -> None:
        from . import math  # most projects never need the reader of TeX

        use = math.math_use(node, self.choices)
        if self.checks_math:
            node["qty_math"] = use
            self._of_math += math.math_reports(
                node, use, resolve(self.choices, self.units), self._math_lines, self.document
            )
        if self.typesets_math and (problems := math.typeset_node(node, use, self.units)):
            self._found.append((node, self._lines.place_in_math(node, use.text.strip(), self.document), problems))

    def _typeset_in_math(self, node: nodes.Element) -> None:
        latex = node.astext()
        for found in reversed(list(QUANTITY_IN_MATH.finditer(latex))):
            text, options = split_options(found[1])
            choices, problems = with_options(self.choices, options)
            result = compose(text, "qty", resolve(choices, self.units))
            latex = f"{latex[: found.start()]}{{{MathWriter(portable=True).row(row_of(result))}}}{latex[found.end() :]}"
            if findings := problems + [with_input(finding, text) for finding in result.findings]:
                self._found.append((node, self._lines.place_in_math(node, found[0], self.document), findings))
        if latex != node.astext():
            node[:] = [nodes.Text(latex)]

    def _expand(self, node: deferred) -> None:
        if isinstance(node, deferred_values):
            self._enter_excluded_block(node)
            node.sheet = self.sheet
        replacement, problems = node.expand(self.choices, self.units, self.document)
        vars(node).pop("sheet", None)  # it cannot be pickled
        if problems:
            own = self._lines.place(node, self.document)
            first_line = self._lines.find(*own, node.get("body", "").partition("\n")[0], in_cell=False)
            self._found += ((node, node.place_of(finding, own, first_line), [finding]) for finding in problems)
        holder = nodes.Element("", *replacement)
        for element in holder.findall(nodes.Element):
            if "qty_row" in element.attributes:
                row = element.attributes.pop("qty_row")
                self.rows += [] if excluded_block(node) else [row]
            elif "qty_declares" in element.attributes:
                self._declaring.append((element, self.choices))
        found = our_nodes(holder)
        pass_on_waivers(node, replacement)
        node.parent.replace(node, _with_labels_of(node, replacement, self.document))
        self._visit_all(found)

    def _declared(self, printed: nodes.Element, choices: Choices) -> Declared:
        anchored: Anchored = printed.attributes.pop("qty_declares")
        place = self._lines.place(printed, self.document)
        return Declared(anchored.declaration, anchored.anchor, choices, *place, waived_rules(printed))

    def _typeset(self, node: quantity) -> None:
        typed: RoleUse = node.attributes.pop("typed")
        choices = node.attributes.pop("choices", self.choices)
        findings = (self._compute if typed.role in (CALC, CALCULATION) else self._compose)(node, typed, choices)
        self.has_equation |= typed.role in ("equation", CALCULATION)
        if type(node.parent) is not nodes.paragraph and isinstance(block := enclosing_block(node), _NAMING):
            self.titles.append(block)
        if findings:
            self._report(findings, node)

    def _compose(self, node: quantity, typed: RoleUse, choices: Choices) -> list[Finding]:
        choices, problems = with_options(choices, *typed.layers) if any(typed.layers) else (choices, [])
        result = compose(
            typed.text, typed.role, resolve(choices, self.units), checked="unchecked" not in node.attributes
        )
        output = self._output if typed.role != "equation" else ""  # which its own node writes
        html: tuple[str, ...] = ()
        if output == "html":
            html = result.html_pieces() if isinstance(result, Framed) else (result.html,)
        latex = result.latex if output == "latex" else ""
        is_settled = isinstance(result, Framed) and not result.left.typed
        attributes = node.attributes
        attributes["use"] = Use(typed.role, typed.text, choices, None, None, html, latex, is_settled)
        attributes["support_smartquotes"] = False
        node.children = [nodes.Text(result.text)]
        node.setup_child(node.children[0])
        return [*problems, *(with_input(each, typed.text) for each in result.findings)] if result.findings else problems

    def _compute(self, node: quantity, typed: RoleUse, choices: Choices) -> list[Finding]:
        """The definition of a substitution is no place of the document; each use of it is."""
        from .calculations import compute

        self._enter_excluded_block(node)
        self._computed.append(node)
        is_definition = isinstance(enclosing_block(node), nodes.substitution_definition)
        findings = compute(node, typed, choices, self.units, self.sheet.copy() if is_definition else self.sheet)
        return [] if is_definition else findings

    def _report(self, findings: list[Finding], node: nodes.Element) -> None:
        if findings:
            self._found.append((node, self._lines.place(node, self.document), findings))


def _computes(node: nodes.Element) -> bool:
    """Whether it may ask for a column of an earlier table. Another table does not, unless it has such a role."""
    if typed := node.attributes.get("typed"):
        return typed.role in (CALC, CALCULATION)
    if not isinstance(node, deferred_values):
        return False
    has_role = any(CALC in parsed[1] for parsed in node.attributes.get("parsed", []))
    return has_role or "mean(" in f"{node['body']}{node['options']}"


def _with_labels_of(node: deferred, replacement: list[nodes.Node], document: nodes.document) -> list[nodes.Node]:
    """A label above a directive goes to its table or its entry, whose title a reference then shows."""
    elements = [each for each in replacement if isinstance(each, nodes.Element)]
    if not elements and node["ids"]:
        elements.append(nodes.target())
        replacement = [*elements]
    titled = (each for element in elements for each in element.findall(lambda n: isinstance(n, _TITLED)))
    if isinstance(main := next(titled, elements[0] if elements else None), nodes.Element):
        main.update_basic_atts(node)
        document.ids.update(dict.fromkeys(node["ids"], main))
        for name in ("expect_referenced_by_name", "expect_referenced_by_id"):
            setattr(main, name, getattr(node, name, {}))
    return replacement
