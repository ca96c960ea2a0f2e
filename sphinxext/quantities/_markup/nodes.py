"""Our nodes in a doctree."""

from typing import NamedTuple

from docutils import nodes

from .._settings import Choices


class Use(NamedTuple):
    """All that is needed to typeset one role again."""

    role: str
    text: str
    choices: Choices


class quantity(nodes.inline):
    """One leaf for a whole role: its child is the plain text, and ``use`` lets a writer typeset it.

    A tree of nested nodes would make a dense document more than twice as slow to build.
    """

    @property
    def use(self) -> Use:
        return Use(*self["use"])


class option_change(nodes.Invisible, nodes.Element):
    """Where a ``qty-options`` directive stood. It is gone once the document is typeset."""
