"""The description of a symbol, copied for the list once its links and images are resolved."""

from collections.abc import Iterator

from docutils import nodes

from .nodes import symbol_list
from .symbols import HIDDEN, Declared

_ONCE_ONLY = (
    nodes.footnote_reference,
    nodes.footnote,
    nodes.citation,
    nodes.system_message,
    nodes.comment,
    symbol_list,
)
_ONCE_ONLY_IN_SPHINX = ("index", "toctree")


def described(declared: Declared, document: nodes.document) -> Declared:
    holder = document.ids[declared.anchor].parent
    copy = next(holder.findall(nodes.definition)).deepcopy()
    copy[:] = [kept for child in copy.children for kept in _repeatable(child)]
    for node in copy.findall():
        node.document = None
    for node in copy.children:
        node.parent = None
    return declared._replace(description=tuple(copy.children))


def _repeatable(node: nodes.Node) -> Iterator[nodes.Node]:
    """With no anchor, and nothing that would take a number."""
    if not isinstance(node, nodes.Element):
        yield node
    elif not isinstance(node, _ONCE_ONLY) and node.tagname not in _ONCE_ONLY_IN_SPHINX:
        children: list[nodes.Node] = []
        for child in node.children:
            if isinstance(child, nodes.footnote_reference) and children and isinstance(children[-1], nodes.Text):
                children[-1] = nodes.Text(str(children[-1]).rstrip())
            children += _repeatable(child)
        if isinstance(node, nodes.target | nodes.figure | nodes.legend | nodes.problematic):
            yield from children
        elif isinstance(node, nodes.caption):
            yield nodes.paragraph("", "", *children)
        elif not (isinstance(node, nodes.title) and isinstance(node.parent, nodes.table)):
            node[:] = children
            node["ids"], node["names"] = [], []
            if "number" in node and "label" in node:  # an equation
                node["number"] = node["label"] = None
            node["classes"] = [name for name in node["classes"] if name != "longtable"]
            yield node


def drop_hidden(document: nodes.document) -> None:
    """A label in a hidden declaration leads to the place where that stood."""
    for printed in [each for each in document.findall(nodes.definition_list) if each.get(HIDDEN)]:
        anchors = [anchor for node in printed.findall(nodes.Element) for anchor in node["ids"]]
        printed.parent.replace(printed, nodes.target(ids=anchors) if anchors else [])
