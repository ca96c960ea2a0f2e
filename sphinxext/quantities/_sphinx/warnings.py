"""Findings as Sphinx warnings."""

import linecache
import os
import re

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from .._markup.reports import Report
from .._rules import RULES
from .config import project
from .domain import domain
from .symbols import declaration_reports

logger = logging.getLogger(__name__)


def _line_of_setting(conf: str, problem: str) -> int:
    setting = re.match(r"\w*", problem)
    lines = enumerate(linecache.getlines(conf), 1)
    return next((number for number, line in lines if setting and re.match(rf"{setting[0]}\b", line)), 1)


def _is_suppressed_with_wider_rule(report: Report, app: Sphinx) -> bool:
    """Sphinx itself suppresses a warning only by its own name."""
    wider = RULES[report.rule].part_of
    return bool(wider) and logging.is_suppressed_warning("qty", wider, app.config.suppress_warnings)


def all_reports(app: Sphinx) -> list[Report]:
    """Each finding once, although a file that is included twice is read twice."""
    conf = os.path.join(app.confdir, "conf.py")
    reports = [
        Report(conf, _line_of_setting(conf, problem), "option", str(problem))
        for problem in project(app.config).problems
    ]
    ours = domain(app.env)
    prose = ours.data["prose"] if project(app.config).check_prose or ours.prose_wanted else {}
    found = list(declaration_reports(app.env))
    for docname in sorted({*ours.data["typeset"], *prose}):
        own = ours.reports.get(docname, [])
        if rechecked := ours.data["rechecked"].get(docname):
            own = [report for report in own if report.is_final] + rechecked.reports
        found += (report for report in own if ours.math_wanted or not report.is_math)
        found += prose.get(docname, ())
    reports += sorted(found, key=lambda report: (os.path.abspath(report.source), report.line))
    reports = [report for report in reports if not _is_suppressed_with_wider_rule(report, app)]
    # autosummary repeats the first sentence of a docstring.
    placed = {report.message for report in reports if report.source != "<autosummary>"}
    return [r for r in dict.fromkeys(reports) if r.source != "<autosummary>" or r.message not in placed]


def replay(app: Sphinx, env: BuildEnvironment) -> None:
    """Warn of all stored findings, so that ``-W`` fails again when nothing was read again."""
    for report in all_reports(app):
        location = f"{report.source}:{report.line}"
        # Sphinx 7 names the rule only on request.
        suffix = "" if app.config.show_warning_types else f" [qty.{report.rule}]"
        logger.warning("%s%s", report.message, suffix, location=location, type="qty", subtype=report.rule)
