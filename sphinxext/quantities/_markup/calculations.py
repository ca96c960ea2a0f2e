"""``qty-calc`` and the role ``calc`` in a doctree. A document that has neither does not load this."""

from docutils import nodes

from .._calc.budget import COLUMNS, BudgetRow
from .._calc.calculations import calculate
from .._calc.sheet import Sheet
from .._catalogue.languages import phrase
from .._catalogue.units import UnitTable
from .._engine.compose import set_tree, with_input
from .._roles import CALC, RoleUse
from .._rules import Finding
from .._settings import Choices, resolve
from .nodes import equation, quantity
from .tables import build_table, scrollable, table_row
from .uses import Use, computed_quantity

#: For LaTeX, by the most characters that the cells of a row may have.
_SIZES = ((75, ""), (85, r"\small"), (95, r"\footnotesize"))


def compute(node: quantity, typed: RoleUse, choices: Choices, units: UnitTable, sheet: Sheet) -> list[Finding]:
    """Give a node its result, and put the budgets after its equation."""
    done = calculate(typed.text, typed.role, typed.layers, choices, units, sheet)
    findings = done.findings
    node["unchecked"], node["support_smartquotes"] = True, False
    if done.tree:
        settings = resolve(done.choices, units)
        typeset = set_tree(done.tree, done.role, settings, asked=(typed.text, settings))
        node["use"] = Use(done.role, typed.text, done.choices, tree=done.tree)
        node[:] = [nodes.Text(typeset.text)]
        findings = [*findings, *typeset.findings]
    if isinstance(block := node.parent, equation) and block.parent is not None:
        if not done.tree and block["label"] and not findings:
            findings = [Finding("option", "the calculation shows nothing, so its label has no number; leave it out")]
        block["budgets"] = [_budget_table(rows, done.choices, units) for rows in done.budgets]
    return [with_input(finding, typed.text) for finding in findings] if typed.role == CALC else findings


def finish(node: quantity, document: nodes.document) -> None:
    """Once its findings have their places. What shows nothing leaves only the target of its label."""
    if not isinstance(block := node.parent, equation) or block.parent is None:
        return
    tables = block.attributes.pop("budgets", [])
    block.parent.insert(block.parent.index(block) + 1, tables)
    if "use" not in node:
        target = nodes.target(ids=block["ids"], names=block["names"])
        document.ids.update(dict.fromkeys(block["ids"], target))
        block.parent.replace(block, [target] * bool(block["ids"]))


def _budget_table(rows: list[BudgetRow], choices: Choices, units: UnitTable) -> nodes.Element:
    """Its numbers are in different units, so they are not aligned."""
    language = resolve(choices, units).language
    cells: list[list[nodes.Node]] = [[nodes.Text(phrase(key, language)) for key in COLUMNS]]
    for row in rows:
        cells.append(
            [computed_quantity(tree, choices, units) if tree else nodes.Text("") for tree in (row.name, *row.cells)]
        )
        cells[-1][0] = cells[-1][0] if row.name else nodes.Text(phrase("correlations", language))
    widths = [max(len(cell.astext()) for cell in column) for column in zip(*cells, strict=True)]
    head, *body = (table_row([cell] for cell in row) for row in cells)
    table = build_table(widths, [head], body, "qty-table", "qty-budget", "colwidths-auto")
    table["qty_columns"] = "l" * len(COLUMNS)
    size = next((size for most, size in _SIZES if sum(widths) <= most), r"\scriptsize")
    opening, closing = (
        nodes.raw("", text, format="latex") for text in (rf"\begingroup{size}\tabcolsep=4pt", r"\endgroup")
    )
    return scrollable(opening, table, closing)
