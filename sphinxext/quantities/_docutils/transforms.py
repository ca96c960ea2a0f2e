"""Typesetting and checking one document, and reporting its findings."""

from typing import Any, NamedTuple

from docutils import nodes
from docutils.transforms import Transform

from .._catalogue.profiles import profile
from .._catalogue.units import UnitTable
from .._declarations import Declarations
from .._markup.descriptions import described, drop_hidden
from .._markup.equations import legend_nodes
from .._markup.nodes import equation, our_nodes, symbol_list
from .._markup.rechecking import check_declared, recheck
from .._markup.reports import Report
from .._markup.symbol_lists import fill_list
from .._markup.typesetting import Typesetter
from .._settings import Choices, combine
from .lowering import Lower, disguise


class Defaults(NamedTuple):
    """What ``conf.py`` would say."""

    choices: Choices
    units: UnitTable


def schedule(document: nodes.document, defaults: Defaults) -> None:
    """Once for a document, and never under Sphinx, which has transforms of its own."""
    if not hasattr(document, "qty_scheduled") and not getattr(document.settings, "env", None):
        vars(document)["qty_scheduled"] = True
        document.transformer.add_transform(TypesetDocument, **defaults._asdict())


class ListSymbols(Transform):
    default_priority = 880  # after references are resolved

    def apply(self, **kwargs: Any) -> None:
        declared = {key: described(each, self.document) for key, each in kwargs["places"].items()}
        drop_hidden(self.document)
        for node in list(self.document.findall(symbol_list)):
            listed = [each for key, each in declared.items() if key in kwargs["used"] or not node["used"]]
            fill_list(node, listed, kwargs["units"])


class TypesetDocument(Transform):
    default_priority = 300  # after substitution; before titles are copied

    def apply(self, **kwargs: Any) -> None:
        document, units = self.document, kwargs["units"]
        language = document.settings.language_code
        typesetter = Typesetter(
            document, combine([("language", language if profile(language) else "en")], kwargs["choices"]), units
        )
        reports = typesetter.run(our_nodes(document))
        declarations = Declarations(each.declaration for each in typesetter.declared)
        first = {each.declaration.key: each for each in reversed(typesetter.declared)}
        used: frozenset[str] = frozenset()
        if declarations:
            again, used = recheck(document, units, declarations)
            reports = [report for report in reports if report.is_final] + again
            reports += (r for each in typesetter.declared for r in check_declared(each, units, declarations, used))
        if first or typesetter.has_list:
            document.transformer.add_transform(ListSymbols, units=units, places=first, used=used)
        equations = list(document.findall(equation)) if typesetter.has_equation else []
        for each in equations:
            each.parent.insert(each.parent.index(each) + 1, legend_nodes(each, units, declarations))
        for number, each in enumerate((each for each in equations if each["label"] is not None), 1):
            each["number"] = number
        disguise(document)
        document.transformer.add_transform(Lower, units=units, declarations=declarations, places=first)
        for report in sorted(dict.fromkeys(reports), key=lambda report: (report.source, report.line)):
            self._warn(report)

    def _warn(self, report: Report) -> None:
        message = self.document.reporter.warning(
            f"{report.message} [qty.{report.rule}]", source=report.source, line=report.line
        )
        # Docutils would print it at the end of the page too.
        if self.document.transform_messages[-1:] == [message]:
            self.document.transform_messages.pop()
