"""Waivers in a doctree."""

from docutils import nodes

from .._prose.waivers import Waiver, read_waiver

_ATTRIBUTE = "qty_waived"


def apply_waiver(comment: nodes.Element, document: nodes.document) -> Waiver | None:
    """Mark the block that a comment waives rules for. MyST leaves an HTML comment as a raw node."""
    waiver = read_waiver(comment.astext())
    if waiver and waiver.rules and (block := document if waiver.whole_file else _next_block(comment)):
        # Not among the node's attributes, which some writers print.
        setattr(block, _ATTRIBUTE, getattr(block, _ATTRIBUTE, frozenset()) | waiver.rules)
    return waiver


def _next_block(comment: nodes.Element) -> nodes.Node | None:
    for node in comment.findall(nodes.Element, include_self=False, descend=False, siblings=True, ascend=True):
        if isinstance(node, nodes.section):
            return node[0]
        if not isinstance(node, nodes.comment | nodes.target) and not node.rawsource.lstrip().startswith("<!--"):
            return node
    return None


def waived_rules(node: nodes.Node) -> frozenset[str]:
    rules: frozenset[str] = frozenset()
    while node is not None:
        rules |= getattr(node, _ATTRIBUTE, rules)
        node = node.parent
    return rules


def pass_on_waivers(old: nodes.Node, replacement: list[nodes.Node]) -> None:
    for node in replacement if hasattr(old, _ATTRIBUTE) else ():
        setattr(node, _ATTRIBUTE, getattr(old, _ATTRIBUTE))
