"""The ``qtycheck`` builder."""

import json
import os
from collections.abc import Set
from itertools import groupby

from sphinx.application import Sphinx
from sphinx.builders.dummy import DummyBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util.logging import is_suppressed_warning

from .domain import domain


class CheckBuilder(DummyBuilder):
    """Checks roles, prose and math, and writes a report in place of pages."""

    name = "qtycheck"
    epilog = "The findings are above, and in %(outdir)s/output.txt and output.json."

    def init(self) -> None:
        domain(self.env).prose_wanted = True

    def write_documents(self, docnames: Set[str]) -> None:
        """The findings were made as the documents were read, so none needs to be loaded again."""


def unscanned_documents(app: Sphinx, env: BuildEnvironment, *changes: Set[str]) -> list[str]:
    """Another builder may have read a document without its prose or its math."""
    ours = domain(env)
    stores = ("prose",) * ours.prose_wanted + ("math",) * ours.math_wanted
    return sorted(name for name in env.found_docs if any(name not in ours.data[store] for store in stores))


def write_report(app: Sphinx, error: Exception | None) -> None:
    if app.builder.name != CheckBuilder.name or error:
        return
    from .warnings import all_reports  # no other builder needs it here

    reports = [r for r in all_reports(app) if not is_suppressed_warning("qty", r.rule, app.config.suppress_warnings)]
    by_rule = {
        rule: [{"path": _relative(r.source, app), "line": r.line, "message": r.message} for r in found]
        for rule, found in groupby(sorted(reports, key=lambda report: report.rule), lambda report: report.rule)
    }
    text = "\n".join(
        f"{rule} ({len(found)})\n" + "".join("  {path}:{line}: {message}\n".format(**one) for one in found)
        for rule, found in by_rule.items()
    )
    os.makedirs(app.outdir, exist_ok=True)
    for name, content in (("output.txt", text), ("output.json", json.dumps(by_rule, ensure_ascii=False, indent=2))):
        with open(os.path.join(app.outdir, name), "w", encoding="utf-8") as file:
            file.write(content)
    if reports:
        app.statuscode = 1


def _relative(source: str, app: Sphinx) -> str:
    return (os.path.abspath(source) if os.path.isfile(source) else source).removeprefix(f"{app.srcdir}{os.sep}")
