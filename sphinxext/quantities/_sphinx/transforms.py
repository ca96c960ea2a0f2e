"""When a document is read. One that has nothing of ours goes no further than here."""

from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform

from .._markup.nodes import our_nodes
from .domain import domain
from .on_demand import is_configured, later

_FOREIGN = nodes.comment | nodes.raw | nodes.math | nodes.math_block
_read_prose, _typeset = later(".reading.read_document_prose"), later(".reading.typeset_document")


class ReadProse(SphinxTransform):
    # After translation; before substitutions are copied and quotes are made smart.
    default_priority = 200

    def apply(self, **kwargs: Any) -> None:
        if is_configured(self.config) or domain(self.env).prose_wanted:
            _read_prose(self.document, self.env)


class TypesetQuantities(SphinxTransform):
    # After translation and substitution; before titles are copied into tables of contents.
    default_priority = 300

    def apply(self, **kwargs: Any) -> None:
        ours = domain(self.env)
        if ours.math_wanted:
            ours.data["math"][self.env.docname] = True
        found = our_nodes(self.document)
        is_ours = (not isinstance(node, _FOREIGN) or "qty" in node.astext().lower() for node in found)
        if found and (is_configured(self.config) or ours.math_wanted or any(is_ours)):
            _typeset(self.document, self.env, found)
