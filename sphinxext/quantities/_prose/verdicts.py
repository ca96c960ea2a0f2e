"""The rules, applied to a stretch of prose that is known to be a value."""

import re
from collections.abc import Iterator
from functools import lru_cache

from .._catalogue.prose import Usage, usage
from .._notation.operators import exact
from .._notation.roles import parse_or_none
from .._notation.tree import Level, Node, Number, Operation, Quantity, walk
from .._notation.units.tree import WordKind
from .._rules import Context, Finding, check
from .._settings import Settings

_LONE_NUMBER = re.compile(r"([1-9][0-9]*)(?:([.,])([0-9]+))?(\s?[^\s\d.,x×eE*·⋅±+–÷/-][^5-9]*)")


def verdict(text: str, settings: Settings) -> tuple[Finding, ...] | None:
    """The findings on a value, or ``None`` if the grammar cannot read it.

    Those on a lone number depend on how many digits it has, not on which, so they are worked out once with sevens
    before the mark and eights after it.
    """
    if lone := _LONE_NUMBER.fullmatch(text):
        integer, mark, fraction, unit = lone.groups("")
        sevens, eights = "7" * len(integer), "8" * len(fraction)
        findings = _checked(sevens + mark + eights + unit, settings)
        if not findings:
            return findings
        if all(finding.rule != "withdrawn-unit" for finding in findings):
            return tuple([_with_digits(finding, sevens, integer, eights, fraction) for finding in findings])
    return _checked(text, settings)


def _with_digits(finding: Finding, sevens: str, integer: str, eights: str, fraction: str) -> Finding:
    parts = finding.message.split(sevens)
    message = integer.join([part.replace(eights, fraction) for part in parts] if eights else parts)
    return Finding(finding.rule, message, finding.start, finding.end, finding.fix)


@lru_cache(maxsize=2048)
def _checked(text: str, settings: Settings) -> tuple[Finding, ...] | None:
    if (tree := parse_or_none(text, "qty", settings)) is None:
        return None
    values = [node for node in walk(tree) if isinstance(node, Quantity)]
    if len(values) != 1 or values[0].end != len(text):
        return None
    findings = check(tree, Context(text, settings, prose=True))
    return tuple(_tempered(findings, tree, values[0], usage(settings.language)))


def _tempered(findings: list[Finding], tree: Node, value: Quantity, known: Usage) -> Iterator[Finding]:
    """Prose is looser than a role: some findings do not hold there, and some fixes are not safe."""
    operation = tree if isinstance(tree, Operation) else None
    for finding in findings:
        if finding.rule == "name-and-symbol":
            names = (word.advice[0] for _, word in value.unit.words() if word.kind is WordKind.NAME)
            if any(name not in known.spelled_divisors for name in names):
                continue
        elif operation and (finding.start, finding.end) == (tree.start, tree.end) and "±" not in finding.message:
            if finding.rule in ("double-solidus", "ambiguous-solidus") or not _is_rectangle(operation, 5):
                continue
            if not _is_rectangle(operation, 10):
                finding = finding._replace(fix=())
        yield finding


def _is_rectangle(operation: Operation, least: int) -> bool:
    """A small whole number before × may be a count, and "2 - 5 V" is no difference."""
    if operation.level is not Level.PRODUCT:
        return operation.level is Level.RANGE or operation.operators[0].sign == "±"
    first, *others = (node.magnitude if isinstance(node, Quantity) else node for node in operation.operands)
    if not isinstance(first, Number) or not isinstance(others[0], Number):
        return False
    return len(others) > 1 or bool(first.fraction) or min(exact(first), exact(others[0]) * 2) >= least
