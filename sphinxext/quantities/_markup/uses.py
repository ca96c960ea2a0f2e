"""What a node keeps of its role, and nodes whose text is ours."""

from typing import NamedTuple

from .._catalogue.units import UnitTable
from .._engine.compose import compose, set_tree
from .._engine.result import Typeset
from .._notation.tree import Node
from .._roles import RoleUse
from .._settings import Choices, Settings, resolve, split_options
from .._tables.cell_values import CellUnit, compose_cell
from .nodes import quantity


class Use(NamedTuple):
    """A role with the options in force at its place: all that a writer needs."""

    role: str
    text: str
    choices: Choices
    cell_unit: CellUnit | None = None
    tree: Node | None = None  #: of what has been computed, which its text alone does not give
    html: tuple[str, ...] = ()  #: as it was typeset when it was read, if that was for this output
    latex: str = ""
    is_settled: bool = False  #: no declaration of a symbol can change it

    def typeset(self, settings: Settings) -> Typeset:
        """Unchecked, since its findings were made when it was read."""
        if self.tree:
            return set_tree(self.tree, self.role, settings)
        if self.cell_unit:
            return compose_cell(self.text, self.cell_unit, settings, checked=False)
        return compose(self.text, self.role, settings, checked=False)


def our_quantity(role: str, text: str, options: dict[str, str]) -> quantity:
    """The node of a role whose text comes from the catalogue, and so is not checked."""
    text, own = split_options(text)
    return quantity("", text, typed=RoleUse(role, text, (options, own, {"input_decimal": "point"})), unchecked=True)


def typeset_quantity(role: str, text: str, choices: Choices, units: UnitTable) -> quantity:
    """A finished node, for what is added after a document has been typeset."""
    use = Use(role, text, choices)
    return quantity("", use.typeset(resolve(choices, units)).text, use=use, unchecked=True)


def computed_quantity(tree: Node, choices: Choices, units: UnitTable) -> quantity:
    use = Use("qty", "", choices, tree=tree)
    text = use.typeset(resolve(choices, units)).text
    return quantity("", text, use=use, unchecked=True, support_smartquotes=False)
