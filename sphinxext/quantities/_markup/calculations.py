"""``qty-calc`` and the role ``calc`` in a doctree. A document that has neither does not load this."""

from docutils import nodes

from .._calc.budget import COLUMNS, BudgetRow
from .._calc.calculations import calculate
from .._calc.sheet import Sheet
from .._catalogue.languages import phrase
from .._catalogue.units import UnitTable
from .._engine.compose import set_tree, with_input
from .._notation.roles import CALC
from .._notation.tree import Node
from .._prose.passages import RoleUse
from .._rules import Finding
from .._settings import Choices, resolve
from .._tables.alignment import column_widths
from .._tables.cells import Cell
from .nodes import Use, computed_quantity, equation, quantity
from .tables import build_table, scrollable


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
    language = resolve(choices, units).language
    names = [
        computed_quantity(row.name, choices, units) if row.name else nodes.Text(phrase("correlations", language))
        for row in rows
    ]
    columns = [_aligned(list(trees), choices, units) for trees in zip(*(row.cells for row in rows), strict=True)]
    headings = [phrase(key, language) for key in COLUMNS]
    head = nodes.row("", *(_entry([nodes.Text(text)], bool(at)) for at, text in enumerate(headings)))
    body = [
        nodes.row("", _entry([name], False), *(_entry(cell, True) for cell in cells))
        for name, *cells in zip(names, *(cells for cells, _ in columns), strict=True)
    ]
    own = [max(len(name.astext()) for name in names), *(width for _, width in columns)]
    widths = [max(width, *map(len, text.split())) for width, text in zip(own, headings, strict=True)]
    table = build_table(widths, [head], body, "qty-table", "qty-budget", "colwidths-auto")
    table["qty_columns"] = "l" + "c" * len(columns)
    return scrollable(table)


def _aligned(trees: list[Node | None], choices: Choices, units: UnitTable) -> tuple[list[list[nodes.Node]], int]:
    """The content of each cell of a column, and its width in plain text."""
    settings = resolve(choices, units)
    widths = column_widths(Cell("", typeset=set_tree(tree, "qty", settings)) for tree in trees if tree)
    cells: list[list[nodes.Node]] = []
    for tree in trees:
        node = tree and computed_quantity(tree, choices, units)
        if node:
            node["widths"] = widths
        cells.append([node] if node else [])
    return cells, sum(widths.characters) if widths else 1


def _entry(content: list[nodes.Node], is_centred: bool) -> nodes.entry:
    return nodes.entry("", nodes.paragraph("", "", *content), classes=["qty-values"] * is_centred)
