"""What happens to a document as it is read."""

from functools import partial
from typing import Any

from sphinx.transforms import SphinxTransform

from .._markup.nodes import symbol_list
from .._markup.reference import reference_table
from .._markup.typesetting import Typesetter, our_nodes
from .calculations import among_declarations
from .conditions import mark_excluded
from .config import project
from .domain import domain
from .general_index import index_node
from .link_text import remember_titles


class ReadProse(SphinxTransform):
    # After translation; before substitutions are copied and quotes are made smart.
    default_priority = 200

    def apply(self, **kwargs: Any) -> None:
        conf = project(self.config)
        ours = domain(self.env)
        if conf.check_prose or conf.typeset_prose or ours.prose_wanted:
            from .._markup.prose_check import read_prose  # most projects never need the scanner

            reports = read_prose(self.document, conf.choices, conf.units, conf.typeset_prose)
            ours.data["prose"].setdefault(self.env.docname, []).extend(reports)


class TypesetQuantities(SphinxTransform):
    # After translation and substitution; before titles are copied into tables of contents.
    default_priority = 300

    def apply(self, **kwargs: Any) -> None:
        ours, docname = domain(self.env), self.env.docname
        if ours.math_wanted:
            ours.data["math"][docname] = True
        if not (ours_found := our_nodes(self.document)):
            return
        conf = project(self.config)
        mark_excluded(self.env, ours_found)
        for node in ours_found:
            if isinstance(node, symbol_list):
                node["docname"] = docname
            elif isinstance(node, reference_table):
                ours.data["references"][docname] = True
        among = partial(among_declarations, self.env, docname)
        typesetter = Typesetter(self.document, conf.choices, conf.units, ours.math_wanted, conf.typeset_math, among)
        found: dict[str, list[Any]] = {
            "reports": typesetter.run(ours_found),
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
        remember_titles(self.env, typesetter.titles)
        for declared in typesetter.declared:
            self.document.ids[declared.anchor].parent.insert(0, index_node(declared, conf.units))
