"""The text of a ``:ref:`` to an equation or a list of symbols, which have no caption for Sphinx to take."""

from docutils import nodes
from sphinx.application import Sphinx

from .._catalogue.languages import phrase
from .._markup.nodes import equation, symbol_list
from .._settings import resolve
from .config import project
from .domain import domain


def name_labels(app: Sphinx, doctree: nodes.document) -> None:
    docname, ours = app.env.docname, domain(app.env).data
    labels = app.env.domaindata["std"]
    for name in doctree.nameids if docname in ours["equations"] or docname in ours["lists"] else ():
        page, anchor = labels["anonlabels"].get(name, ("", ""))
        if page == docname and name not in labels["labels"] and (title := _title(doctree.ids.get(anchor), app)):
            labels["labels"][name] = docname, anchor, title


def _title(node: nodes.Element | None, app: Sphinx) -> str:
    if isinstance(node, equation):
        return node[0].astext().partition("\n")[0].strip()
    if isinstance(node, nodes.table) and isinstance(rows := node[-1], symbol_list):
        return phrase("symbols", resolve(rows["choices"], project(app.config).units).language)
    return ""
