"""The list of symbols. A description is read on the page that declares it, and printed on any other."""

from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.errors import NoUri
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import docname_join

from .._markup.descriptions import described, drop_hidden
from .._markup.nodes import symbol_list
from .._markup.symbol_lists import fill_list
from .._markup.symbols import Declared
from .config import project
from .domain import domain


def remember_descriptions(app: Sphinx, doctree: nodes.document) -> None:
    """By now named links are resolved, and Sphinx has found the images and the downloads."""
    own = domain(app.env).data["symbols"].get(app.env.docname, [])
    own[:] = [described(each, doctree) if each.anchor in doctree.ids else each for each in own]


class ListSymbols(SphinxPostTransform):
    default_priority = 4  # before any reference is resolved

    def run(self, **kwargs: Any) -> None:
        builder = domain(self.env).builder
        if domain(self.env).data["symbols"] and builder.name != "gettext":
            drop_hidden(self.document)
        if domain(self.env).data["lists"]:
            fill_lists(self.document, builder)


def fill_lists(document: nodes.document, builder: Builder) -> None:
    ours = domain(builder.env)
    for node in [each for each in document.findall(symbol_list) if "choices" in each]:  # a copy has none yet
        wanted = ours.used_keys() if node["used"] else ours.places.keys()
        declared = [_moved(*place, node["docname"], builder) for key, place in ours.places.items() if key in wanted]
        fill_list(node, declared, project(builder.config).units)


def _moved(origin: str, declared: Declared, docname: str, builder: Builder) -> Declared:
    """With links that hold from another page."""
    holder = nodes.Element("", *(block.deepcopy() for block in declared.description))
    for link in holder.findall(pending_xref):
        page = docname_join(origin, link["reftarget"])
        if (
            link["reftype"] in ("doc", "any", "myst")
            and link.get("refdomain") != "doc"
            and page in builder.env.all_docs
        ):
            link["reftarget"] = f"/{page}"
        link["refdoc"] = docname
    for reference in [each for each in holder.findall(nodes.reference) if "refid" in each and origin != docname]:
        try:
            page = builder.get_relative_uri(docname, origin)
            reference["refuri"], reference["internal"] = f"{page}#{reference.attributes.pop('refid')}", True
        except NoUri:
            reference.replace_self(reference.children)
    return declared._replace(description=tuple(holder.children))


def install(app: Sphinx) -> None:
    app.add_post_transform(ListSymbols)
