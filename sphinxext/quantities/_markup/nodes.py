"""Our nodes in a doctree."""

from docutils import nodes


class quantity(nodes.inline):
    """One leaf for a whole role: its child is the plain text, and ``use`` holds its role, text and options.

    A tree of nested nodes would make a dense document more than twice as slow to build.
    """


class option_change(nodes.Invisible, nodes.Element):
    """Where a ``qty-options`` directive stood. It is gone once the document is typeset."""
