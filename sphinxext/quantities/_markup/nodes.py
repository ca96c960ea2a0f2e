"""Our nodes in a doctree. A project that has none loads little more than this."""

from itertools import count
from typing import TYPE_CHECKING

from docutils import nodes

from .._settings import Choices

if TYPE_CHECKING:
    from .._calc.sheet import Sheet
    from .._catalogue.units import UnitTable
    from .._rules import Finding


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
        self, choices: Choices, units: "UnitTable", document: nodes.document
    ) -> tuple[list[nodes.Node], list["Finding"]]:
        raise NotImplementedError

    def place_of(self, finding: "Finding", own: tuple[str, int], first_line: int) -> tuple[str, int]:
        """The file and line of one of its findings, given those of the directive and the line of its body."""
        return own


class deferred_values(deferred):
    """A table of values, which gives them to calculations and takes theirs."""

    sheet: "Sheet | None" = None


class deferred_reference(deferred):
    """A table of a standard."""


class equation(nodes.General, nodes.Element):
    """A displayed equation. Its child is the ``quantity`` that holds its text."""


class symbol_list(nodes.General, nodes.Element):
    """Where the rows of the list of symbols go, once all declarations are known."""


#: For nodes that nothing can name. Their own empty lists would be a fifth of their memory.
UNNAMED: dict[str, list[str]] = {"names": [], "dupnames": [], "backrefs": []}
_WANTED = (quantity, option_change, deferred, symbol_list, nodes.comment, nodes.raw, nodes.math, nodes.math_block)


def our_nodes(parent: nodes.Element) -> list[nodes.Element]:
    """Our nodes and the comments, as ``findall`` would give them in three times the time."""
    found: list[nodes.Element] = []
    for child in parent.children:
        if type(child) is nodes.Text:
            continue
        if isinstance(child, _WANTED):
            found.append(child)
        elif isinstance(child, nodes.Element):
            found += our_nodes(child)
    return found


def unique_target(wanted: str, document: nodes.document) -> nodes.target:
    anchor = base = nodes.make_id(wanted)
    numbers = count(2)
    while anchor in document.ids:
        anchor = f"{base}-{next(numbers)}"
    target = document.ids[anchor] = nodes.target(ids=[anchor])
    return target
