"""References to an equation or a list of symbols, which have no caption for Sphinx to take."""

import re
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from .._catalogue.languages import phrase
from .._markup.nodes import equation, symbol_list
from .._settings import resolve
from .config import project
from .domain import domain


def name_labels(app: Sphinx, doctree: nodes.document) -> None:
    docname, ours = app.env.docname, domain(app.env).data
    labels = app.env.domaindata["std"]
    for name in doctree.nameids:
        page, anchor = labels["anonlabels"].get(name, ("", ""))
        node = doctree.ids.get(anchor) if page == docname else None
        if name not in labels["labels"] and (title := _title(node, app)):
            labels["labels"][name] = docname, anchor, title
        if isinstance(node, equation) and node["label"]:
            ours["equation_labels"].setdefault(docname, {})[name] = node["label"]


class NumberEquations(SphinxPostTransform):
    """A ``:numref:`` to an equation is an ``:eq:``, whose number every builder knows."""

    default_priority = 4  # before any reference is resolved

    def run(self, **kwargs: Any) -> None:
        labels = {
            name: label for own in domain(self.env).data["equation_labels"].values() for name, label in own.items()
        }
        for link in list(self.document.findall(pending_xref)) if labels else ():
            if link["reftype"] == "numref" and link["reftarget"] in labels:
                before, *after = re.split(
                    r"\(?(?:%s|\{number\})\)?", link.astext() if link["refexplicit"] else "", maxsplit=1
                )
                link.attributes.update(refdomain="math", reftype="eq", reftarget=labels[link["reftarget"]])
                at = link.parent.index(link)
                link.parent[at : at + 1] = [nodes.Text(before), link, *map(nodes.Text, after)]


def _title(node: nodes.Element | None, app: Sphinx) -> str:
    if isinstance(node, equation):
        return node[0].astext().partition("\n")[0].strip()
    if isinstance(node, nodes.table) and isinstance(rows := node[-1], symbol_list):
        return phrase("symbols", resolve(rows["choices"], project(app.config).units).language)
    return ""


def install(app: Sphinx) -> None:
    app.add_post_transform(NumberEquations)
