"""The option ``charset`` on a finished layout."""

from .._notation.tree import Node
from .._render.boxes import Row
from .._render.charsets import spelled
from .._render.text import to_text
from .._rules import Context, Finding
from .._rules.charsets import check_printed


def in_charset(
    row: Row, tree: Node, role: str, findings: tuple[Finding, ...], context: Context, checked: bool
) -> tuple[Row, tuple[Finding, ...]]:
    """The plain text is what is judged, since it has a character for every mark and exponent of the other outputs."""
    row = spelled(row, context.settings)
    if checked and not any(finding.rule == "charset" for finding in findings):
        findings += check_printed(to_text(row), tree, role, context)
    return row, findings
