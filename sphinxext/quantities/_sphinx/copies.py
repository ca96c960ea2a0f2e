"""Our nodes that another extension copied before they were typeset, as sphinx-needs does, and put in a page later."""

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx

from .._markup.descriptions import drop_hidden
from .._markup.nodes import deferred, option_change, our_nodes, quantity, symbol_list
from .._markup.typesetting import Typesetter
from .._settings import Choices
from .config import project
from .domain import domain
from .symbol_lists import fill_lists


def typeset_copies(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Their findings are those of the originals, and so are dropped."""
    ours, conf = domain(app.env), project(app.config)
    copies = [node for node in our_nodes(doctree) if _is_copy(node)] if ours.data["typeset"] else []
    originals = _computed(app) if any(isinstance(node, quantity) for node in copies) else {}
    for node in copies:
        if original := originals.get((node.source, node.line, node.rawsource)):
            del node["typed"]
            node["use"], node[:] = original["use"], [nodes.Text(original.astext())]
            continue
        if isinstance(node, symbol_list):
            node["docname"] = docname
        Typesetter(doctree, _choices_at(node, app), conf.units, typesets_math=conf.typeset_math).run([node])
    if not all(isinstance(node, quantity | nodes.math | nodes.math_block) for node in copies):
        drop_hidden(doctree)
        fill_lists(doctree, app.builder)
        for table in [each for each in doctree.findall(nodes.table) if not each["ids"]]:
            doctree.set_id(table)  # a caption needs one
        for link in list(doctree.findall(pending_xref)):  # in such a list; it is too late to resolve them
            link.replace_self(link.children)


def _computed(app: Sphinx) -> dict[tuple[object, ...], quantity]:
    """A result is that of the original, whose document has the values."""
    found = (
        node for name in domain(app.env).data["calculations"] for node in app.env.get_doctree(name).findall(quantity)
    )
    return {(node.source, node.line, node.rawsource): node for node in found if "use" in node and node["use"].tree}


def _is_copy(node: nodes.Element) -> bool:
    if isinstance(node, nodes.math | nodes.math_block):
        return r"\Qty" in node.astext()
    return "typed" in node.attributes or isinstance(node, deferred | option_change | symbol_list)


def _choices_at(node: nodes.Element, app: Sphinx) -> Choices:
    """The options in force where the original stands."""
    placed = node if node.line or node.parent is None else node.parent
    earlier = (
        change.choices
        for changes in domain(app.env).data["changes"].values()
        for change in reversed(changes)
        if change.source == str(placed.source) and change.line <= (placed.line or 0)
    )
    return next(earlier, project(app.config).choices)
