"""Blocks that are read but not printed, such as an ``only`` for another builder."""

from docutils import nodes

EXCLUDED = "qty_excluded"


def excluded_block(node: nodes.Element) -> nodes.Element | None:
    """The nearest one round a node."""
    block: nodes.Element | None = node.parent
    while block is not None and not block.attributes.get(EXCLUDED):
        block = block.parent
    return block
