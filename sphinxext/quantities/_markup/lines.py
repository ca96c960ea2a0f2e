"""The line on which an inline node stands. Parsers give it only the first line of its paragraph."""

from docutils import nodes


def enclosing_block(node: nodes.Node) -> nodes.Element:
    block = node.parent
    while isinstance(block, nodes.Inline) and block.parent is not None:
        block = block.parent
    return block


def lines_before(node: nodes.Element) -> int:
    """The line breaks between the start of a node's block and the node."""
    block = enclosing_block(node)
    count = 0
    inner: nodes.Element = node
    while inner is not block:
        for sibling in inner.parent.children:
            if sibling is inner:
                break
            count += _line_breaks(sibling)
        inner = inner.parent
    return count


def _line_breaks(node: nodes.Node) -> int:
    if not isinstance(node, nodes.Element):
        return node.astext().count("\n")
    if isinstance(node, nodes.raw) and node.get("format") == "latex":
        return 0  # MyST writes a hard break once for HTML and once for LaTeX
    return node.rawsource.count("\n") or sum(map(_line_breaks, node.children))
