"""A value in running text."""

from typing import NamedTuple

from .._rules import RULES, Finding

SPACING = ("missing-space", "percent-space")
#: Faults that typesetting puts right. A value with any other is left as the author wrote it.
_HARMLESS = frozenset({*SPACING, "angle-space", "leading-zero"})


class Value(NamedTuple):
    start: int
    end: int
    findings: tuple[Finding, ...]
    readable: bool = True  #: as the text of a role
    adjective: bool = False
    doubt: str = ""  #: why it may not be the author's own value, or no value at all

    @property
    def is_sure(self) -> bool:
        """Whether it can be typeset without the author's word."""
        harmless = all(f.rule in _HARMLESS or not RULES[f.rule].roles for f in self.findings)
        return self.readable and not self.doubt and harmless and all(f.fix and not f.doubt for f in self.findings)

    def doubted(self, reason: str, *rules: str) -> "Value":
        """With unsafe fixes: all of them, or those of some rules."""
        if not reason:
            return self
        findings = (
            finding._replace(doubt=finding.doubt or reason) if not rules or finding.rule in rules else finding
            for finding in self.findings
        )
        return self._replace(findings=tuple(findings), doubt=self.doubt or reason)

    def without_fixes(self, *rules: str) -> "Value":
        """Of some rules, or of all."""
        findings = (f._replace(fix=()) if not rules or f.rule in rules else f for f in self.findings)
        return self._replace(findings=tuple(findings), readable=False)

    def without(self, *rules: str) -> "Value":
        return self._replace(findings=tuple(finding for finding in self.findings if finding.rule not in rules))
