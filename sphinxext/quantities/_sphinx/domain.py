"""The ``qty`` domain, which keeps what must outlive the reading of a document."""

from collections.abc import Set
from typing import Any, ClassVar

from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment

from .._markup.roles import ROLES
from .._markup.typesetting import Report


class QuantityDomain(Domain):
    name = "qty"
    label = "Quantities"
    roles: ClassVar[dict[str, Any]] = dict(ROLES)
    #: Each store maps the name of a document to what was found in it.
    initial_data: ClassVar[dict[str, Any]] = {"reports": {}, "prose": {}, "titles": {}}
    #: Set by the qtycheck builder, for one build.
    prose_wanted = False

    @property
    def reports(self) -> dict[str, list[Report]]:
        reports: dict[str, list[Report]] = self.data["reports"]
        return reports

    def role(self, name: str) -> Any:
        """The role itself: Sphinx's adapter would hide its options from ``.. role::``."""
        return self.roles.get(name)

    def clear_doc(self, docname: str) -> None:
        for store in self.initial_data:
            self.data[store].pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        for store in self.initial_data:
            self.data[store].update({name: otherdata[store][name] for name in docnames if name in otherdata[store]})

    def resolve_any_xref(self, *args: Any, **kwargs: Any) -> list[Any]:
        return []


def domain(env: BuildEnvironment) -> QuantityDomain:
    found = env.get_domain("qty")
    assert isinstance(found, QuantityDomain)
    return found
