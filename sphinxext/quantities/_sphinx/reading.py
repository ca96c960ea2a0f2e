"""What happens to a document as it is read."""

from functools import partial
from typing import Any

from docutils import nodes
from sphinx.environment import BuildEnvironment

from .._markup.nodes import deferred_reference, symbol_list
from .._markup.typesetting import Typesetter
from .calculations import among_declarations
from .conditions import mark_excluded
from .config import project
from .domain import domain
from .general_index import index_node
from .link_text import remember_titles


def read_document_prose(document: nodes.document, env: BuildEnvironment) -> None:
    conf, ours = project(env.config), domain(env)
    if conf.check_prose or conf.typeset_prose or ours.prose_wanted:
        from .._markup.prose_check import read_prose  # most projects never need the scanner

        reports = read_prose(document, conf.choices, conf.units, conf.typeset_prose)
        ours.data["prose"].setdefault(env.docname, []).extend(reports)


def typeset_document(document: nodes.document, env: BuildEnvironment, found_nodes: list[nodes.Element]) -> None:
    ours, docname = domain(env), env.docname
    conf = project(env.config)
    mark_excluded(env, found_nodes)
    for node in found_nodes:
        if isinstance(node, symbol_list):
            node["docname"] = docname
        elif isinstance(node, deferred_reference):
            ours.data["references"][docname] = True
    among = partial(among_declarations, env, docname)
    typesetter = Typesetter(
        document, conf.choices, conf.units, ours.math_wanted, conf.typeset_math, among, ours.builder.format
    )
    found: dict[str, list[Any]] = {
        "reports": typesetter.run(found_nodes),
        "symbols": typesetter.declared,
        "rows": typesetter.rows,
        "changes": typesetter.changes,
    }
    for store, own in found.items():
        if own:
            ours.data[store].setdefault(docname, []).extend(own)
    ours.data["typeset"][docname] = True
    for store, has in (("lists", typesetter.has_list), ("equations", typesetter.has_equation)):
        if has:
            ours.data[store][docname] = True
    remember_titles(env, typesetter.titles)
    for declared in typesetter.declared:
        document.ids[declared.anchor].parent.insert(0, index_node(declared, conf.units))
