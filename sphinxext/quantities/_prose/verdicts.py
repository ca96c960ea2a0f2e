"""The rules, applied to a stretch of prose that is known to be a value."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from .._catalogue.prose import Usage, usage
from .._notation.roles import parse_or_none
from .._notation.tree import Level, Node, Operation, Quantity, walk
from .._notation.units.tree import WordKind
from .._rules import Context, Finding, check
from .._settings import Settings
from .values import Value

_LONE_NUMBER = re.compile(r"([1-9][0-9]*)(?:([.,])([0-9]+))?(\s?[^\s\d.,x×eE*·⋅±+–÷/-][^5-9]*)")
_POINTED = re.compile(r"(?<![0-9.,])[0-9]+(?:[ \u00a0\u202f][0-9]{3})*(?:,[0-9]+)*\.[0-9]+(?:[.,][0-9]+)*")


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


def numbers_in(text: str, start: int, end: int, settings: Settings) -> Iterator[Value]:
    """Each bare number of a stretch of text that has a point in it."""
    for found in _POINTED.finditer(text, start, end):
        tree = parse_or_none(found[0], "num", settings)
        findings = check(tree, Context(found[0], settings, prose=True)) if tree else []
        yield Value(*found.span(), tuple(finding.moved(found.start()) for finding in findings), readable=bool(tree))


def _with_digits(finding: Finding, sevens: str, integer: str, eights: str, fraction: str) -> Finding:
    parts = finding.message.split(sevens)
    message = integer.join([part.replace(eights, fraction) for part in parts] if eights else parts)
    return finding._replace(message=message)


@lru_cache(maxsize=2048)
def _checked(text: str, settings: Settings) -> tuple[Finding, ...] | None:
    if (tree := parse_or_none(text, "qty", settings)) is None:
        return None
    values = [node for node in walk(tree) if isinstance(node, Quantity)]
    if len(values) != 1 or values[0].end != len(text):
        return None
    findings = check(tree, Context(text, settings, prose=True))
    by_rule: dict[str, list[Finding]] = {}
    for finding in _tempered(findings, tree, values[0], usage(settings.language)):
        by_rule.setdefault(finding.rule, []).append(finding)
    return tuple(
        each
        for own in by_rule.values()
        for each in ([joined(own, text, settings)] if own[1:] and all(f.fix for f in own) else own)
    )


def joined(findings: Sequence[Finding], text: str, settings: Settings) -> Finding:
    """One finding for several of one rule, so that a fix cannot make some of them and leave the rest."""
    start, end = min(finding.start for finding in findings), max(finding.end for finding in findings)
    reason = findings[0].message.partition("; write")[0].rpartition('" ')[2]
    fault = Context(text, settings).fixable(start, end, reason, *sorted({edit for f in findings for edit in f.fix}))
    return Finding(findings[0].rule, *fault[:4], doubt=next((f.doubt for f in findings if f.doubt), ""))


def _tempered(findings: list[Finding], tree: Node, value: Quantity, known: Usage) -> Iterator[Finding]:
    """Prose is looser than a role: some findings do not hold there."""
    operation = tree if isinstance(tree, Operation) else None
    for finding in findings:
        if finding.rule == "name-and-symbol":
            names = (word.advice[0] for _, word in value.unit.words() if word.kind is WordKind.NAME)
            starts_with_name = next(iter(value.unit.words()))[1].kind is WordKind.NAME
            if not starts_with_name and any(name not in known.spelled_divisors for name in names):
                continue
        elif operation and (finding.start, finding.end) == (tree.start, tree.end) and "±" not in finding.message:
            # "2 - 5 V" is no difference, and 230/400 V no quotient.
            is_one_value = operation.level in (Level.RANGE, Level.PRODUCT) or operation.operators[0].sign == "±"
            if finding.rule in ("double-solidus", "ambiguous-solidus") or not is_one_value:
                continue
        yield finding
