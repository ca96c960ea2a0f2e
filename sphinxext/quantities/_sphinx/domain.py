"""The ``qty`` domain, which keeps what must outlive the reading of a document."""

from collections.abc import Iterator, Set
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.domains import Domain, ObjType
from sphinx.environment import BuildEnvironment
from sphinx.roles import XRefRole
from sphinx.util.nodes import make_refnode

from .._declarations import Declarations
from .._markup.roles import ROLES
from .on_demand import is_configured, later

if TYPE_CHECKING:
    from .._markup.reference import RowTarget
    from .._markup.reports import Report
    from .._markup.symbols import Declared

_project = later(".config.project")
_key_of, _symbol_node = later(".symbols.key_of"), later(".symbols.symbol_node")
#: Each of these maps the name of a document to what was found in it.
_STORES = """
    reports prose math titles symbols references rows lists equations equation_labels
    typeset rechecked conditions changes calculations
""".split()


class _Reference(XRefRole):
    def process_link(
        self, env: BuildEnvironment, refnode: nodes.Element, has_explicit_title: bool, title: str, target: str
    ) -> tuple[str, str]:
        """Every spelling of a symbol leads to the same object, in another project too."""
        return title, _key_of(target)


class QuantityDomain(Domain):
    name = "qty"
    label = "Quantities"
    object_types: ClassVar[dict[str, ObjType]] = {
        "symbol": ObjType("symbol", "ref"),
        "row": ObjType("table row", "ref"),
    }
    roles: ClassVar[dict[str, Any]] = {**ROLES, "ref": _Reference(innernodeclass=nodes.inline, warn_dangling=True)}
    initial_data: ClassVar[dict[str, Any]] = {
        **{store: {} for store in _STORES},
        "checked_with": (),
        "written_with": {},
        "written_from": {},
    }
    #: Set by the qtycheck builder, for one build.
    prose_wanted = False
    #: Set when a build starts.
    builder: Builder

    @property
    def math_wanted(self) -> bool:
        setting: bool | None = _project(self.env.config).check_math if is_configured(self.env.config) else None
        return self.prose_wanted if setting is None else setting

    @property
    def reports(self) -> dict[str, list["Report"]]:
        reports: dict[str, list[Report]] = self.data["reports"]
        return reports

    def declared(self) -> list[tuple[str, "Declared"]]:
        """By the names of their documents, and so not by the order in which those were read."""
        return [(docname, entry) for docname, own in sorted(self.data["symbols"].items()) for entry in own]

    @cached_property
    def declarations(self) -> Declarations:
        return Declarations(entry.declaration for _, entry in self.declared())

    @cached_property
    def places(self) -> dict[str, tuple[str, "Declared"]]:
        return {entry.declaration.key: (docname, entry) for docname, entry in reversed(self.declared())}

    @cached_property
    def rows(self) -> dict[str, tuple[str, "RowTarget"]]:
        """A link leads to the whole table rather than to an excerpt."""
        printed = [(docname, row) for docname, own in sorted(self.data["rows"].items()) for row in own]
        printed.sort(key=lambda place: place[1].is_excerpt)
        return {row.name: (docname, row) for docname, row in reversed(printed)}

    def refresh(self) -> Declarations:
        """Called once all documents are read."""
        for derived in ("declarations", "places", "rows"):
            vars(self).pop(derived, None)
        return self.declarations

    def used_keys(self) -> frozenset[str]:
        return frozenset().union(*(checked.used for checked in self.data["rechecked"].values()))

    def role(self, name: str) -> Any:
        """Our own roles as they are: Sphinx's adapter would hide their options from ``.. role::``."""
        return ROLES.get(name) or super().role(name)

    def clear_doc(self, docname: str) -> None:
        for store in _STORES:
            self.data[store].pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        for store in _STORES:
            self.data[store].update({name: otherdata[store][name] for name in docnames if name in otherdata[store]})

    def get_objects(self) -> Iterator[tuple[str, str, str, str, str, int]]:
        for key, (docname, entry) in self.places.items():
            name = entry.declaration.name
            yield key, f"{key} ({name})" if name else key, "symbol", docname, entry.anchor, 1
        for name, (docname, row) in self.rows.items():
            yield name, row.title, "row", docname, row.anchor, -1
            # The search ranks a whole name above a part of one, and takes a point for that of a Python module.
            yield from ((f"{name}:{each}", each.replace(".", ""), "row", docname, row.anchor, 1) for each in row.names)

    def resolve_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        typ: str,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> nodes.reference | None:
        label: nodes.Element
        if target in self.places:
            docname, entry = self.places[target]
            anchor, title = entry.anchor, entry.declaration.name
            label = _symbol_node(entry, env)
        elif target in self.rows:
            docname, row = self.rows[target]
            anchor, title, label = row.anchor, row.title, nodes.inline("", row.title)
        else:
            return None
        return make_refnode(
            builder, fromdocname, docname, anchor, contnode if node.get("refexplicit") else label, title
        )

    def resolve_any_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        target: str,
        node: pending_xref,
        contnode: nodes.Element,
    ) -> list[tuple[str, nodes.reference]]:
        found = self.resolve_xref(env, fromdocname, builder, "ref", target, node, contnode)
        return [("qty:ref", found)] if found else []


def domain(env: BuildEnvironment) -> QuantityDomain:
    found = env.get_domain("qty")
    assert isinstance(found, QuantityDomain)
    return found


def note_builder(app: Sphinx) -> None:
    """A transform has no way to it that all versions of Sphinx share."""
    domain(app.env).builder = app.builder
