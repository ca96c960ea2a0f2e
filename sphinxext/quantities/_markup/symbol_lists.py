"""``qty-symbols``."""

from collections.abc import Iterable
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import Directive

from .._catalogue.languages import phrase
from .._catalogue.units import UnitTable
from .._notation.symbols.identity import symbol_order
from .._settings import resolve
from .nodes import symbol_list
from .roles import AnyOption, placed
from .symbols import Declared
from .tables import build_table, table_row, text_width
from .uses import typeset_quantity


class SymbolsDirective(Directive):
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec: ClassVar[Any] = AnyOption()

    def run(self) -> list[nodes.Node]:
        shell = placed(nodes.table(classes=["qty-symbols", "colwidths-given", "longtable"]), self)
        for caption in self.arguments:
            shell += placed(nodes.title(caption, "", *self.state.inline_text(caption, self.lineno)[0]), self)
        shell += placed(symbol_list(options=dict(self.options)), self)
        return [shell]


def fill_list(node: symbol_list, declared: Iterable[Declared], units: UnitTable) -> None:
    """The node stands in its table, in the place of the rows. With no symbol, only a label of the table stays."""
    choices, shell = node["choices"], node.parent
    rows = []
    for entry in sorted(declared, key=lambda entry: symbol_order(entry.declaration.key)):
        declaration = entry.declaration
        unit = [typeset_quantity("unit", declaration.unit, choices, units)] if declaration.unit else []
        rows.append(table_row([[typeset_quantity("sym", declaration.symbol, choices, units)], [], unit]))
        rows[-1][1] = nodes.entry("", *_meaning(entry))
    if not rows:
        shell.parent.replace(shell, nodes.target(ids=shell["ids"]) if shell["ids"] else [])
        return
    language = resolve(choices, units).language
    head = table_row([nodes.Text(phrase(key, language))] for key in ("symbol", "name", "unit"))
    shell.replace(node, build_table(text_width([1, 4, 1], 66), [head], rows).children)


def _meaning(entry: Declared) -> list[nodes.Node]:
    """The name runs on into the first paragraph of the description."""
    name, blocks = entry.declaration.name, [block.deepcopy() for block in entry.description]
    if blocks and isinstance(first := blocks[0], nodes.paragraph):
        first.insert(0, nodes.Text(f"{name}. " if name else ""))
        return blocks
    return [nodes.paragraph("", name), *blocks]
