"""Findings as Sphinx warnings."""

import os

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from .._markup.typesetting import Report
from .config import project
from .domain import domain

logger = logging.getLogger(__name__)


def all_reports(app: Sphinx) -> list[Report]:
    """Each finding once, although a file that is included twice is read twice."""
    conf = os.path.join(app.confdir, "conf.py")
    reports = [Report(conf, 0, "option", problem) for problem in project(app.config).problems]
    stored = domain(app.env).reports
    for docname in sorted(stored):
        reports += sorted(stored[docname], key=lambda report: (report.source, report.line))
    return list(dict.fromkeys(reports))


def replay(app: Sphinx, env: BuildEnvironment) -> None:
    """Warn of all stored findings, so that ``-W`` fails again when nothing was read again."""
    for report in all_reports(app):
        location = f"{report.source}:{report.line or ''}"
        # Sphinx 7 names the rule only on request.
        suffix = "" if app.config.show_warning_types else f" [qty.{report.rule}]"
        logger.warning("%s%s", report.message, suffix, location=location, type="qty", subtype=report.rule)
