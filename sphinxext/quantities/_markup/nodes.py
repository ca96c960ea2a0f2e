"""Our nodes in a doctree."""

from itertools import count
from typing import NamedTuple

from docutils import nodes

from .._catalogue.units import UnitTable
from .._engine.compose import compose, set_tree
from .._engine.result import Typeset
from .._notation.tree import Node
from .._prose.passages import RoleUse
from .._rules import Finding
from .._settings import Choices, Settings, resolve, split_options
from .._tables.cell_values import CellUnit, compose_cell


class Use(NamedTuple):
    """A role with the options in force at its place: all that a writer needs."""

    role: str
    text: str
    choices: Choices
    cell_unit: CellUnit | None = None
    tree: Node | None = None  #: of what has been computed, which its text alone does not give

    def typeset(self, settings: Settings) -> Typeset:
        """Unchecked, since its findings were made when it was read."""
        if self.tree:
            return set_tree(self.tree, self.role, settings)
        if self.cell_unit:
            return compose_cell(self.text, self.cell_unit, settings, checked=False)
        return compose(self.text, self.role, settings, checked=False)


class quantity(nodes.inline):
    """One leaf for a whole role: its child is the plain text.

    Its attribute ``typed`` is a ``RoleUse``, which typesetting replaces with ``use``, a ``Use``.
    A tree of nested nodes would make a dense document more than twice as slow to build.
    """


class option_change(nodes.Invisible, nodes.Element):
    """Where a ``qty-options`` directive stood. It is gone once the document is typeset."""


class deferred(nodes.General, nodes.Element):
    """What a directive leaves if its output depends on the options in force."""

    def expand(
        self, choices: Choices, units: UnitTable, document: nodes.document
    ) -> tuple[list[nodes.Node], list[Finding]]:
        raise NotImplementedError

    def place_of(self, finding: Finding, own: tuple[str, int], first_line: int) -> tuple[str, int]:
        """The file and line of one of its findings, given those of the directive and the line of its body."""
        return own


class equation(nodes.General, nodes.Element):
    """A displayed equation. Its child is the ``quantity`` that holds its text."""


class symbol_list(nodes.General, nodes.Element):
    """Where the rows of the list of symbols go, once all declarations are known."""


def our_quantity(role: str, text: str, options: dict[str, str]) -> quantity:
    """The node of a role whose text comes from the catalogue, and so is not checked."""
    text, own = split_options(text)
    return quantity("", text, typed=RoleUse(role, text, (options, own, {"input_decimal": "point"})), unchecked=True)


def typeset_quantity(role: str, text: str, choices: Choices, units: UnitTable) -> quantity:
    """A finished node, for what is added after a document has been typeset."""
    use = Use(role, text, choices)
    return quantity("", use.typeset(resolve(choices, units)).text, use=use, unchecked=True)


def computed_quantity(tree: Node, choices: Choices, units: UnitTable, role: str = "qty") -> quantity:
    use = Use(role, "", choices, tree=tree)
    text = use.typeset(resolve(choices, units)).text
    return quantity("", text, use=use, unchecked=True, support_smartquotes=False)


def unique_target(wanted: str, document: nodes.document) -> nodes.target:
    anchor = base = nodes.make_id(wanted)
    numbers = count(2)
    while anchor in document.ids:
        anchor = f"{base}-{next(numbers)}"
    target = document.ids[anchor] = nodes.target(ids=[anchor])
    return target
