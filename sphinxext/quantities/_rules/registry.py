"""What a rule is, the register of all rules, and the walk that applies them."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from .._notation.edits import Edit, edited
from .._notation.tree import Measure, Node, Quantity, Whole, walk
from .._notation.units.tree import Unit
from .._physics.amounts import Impossible
from .._settings import Settings


class Fault(NamedTuple):
    """What a check yields. It has a fix only if that cannot change the meaning."""

    message: str
    start: int
    end: int
    fix: tuple[Edit, ...] = ()
    doubt: str = ""


class Finding(NamedTuple):
    """A broken rule."""

    rule: str
    message: str
    start: int = 0
    end: int = 0
    fix: tuple[Edit, ...] = ()
    doubt: str = ""  #: why its fix is unsafe

    def moved(self, offset: int) -> "Finding":
        fix = tuple([Edit(edit.start + offset, edit.end + offset, edit.text) for edit in self.fix])
        return Finding(self.rule, self.message, self.start + offset, self.end + offset, fix, self.doubt)


class Context(NamedTuple):
    text: str
    settings: Settings
    prose: bool = False
    math: bool = False

    def quote(self, start: int, end: int, *edits: Edit) -> str:
        """A stretch of the text in quotes, as it reads after some edits."""
        moved = (Edit(edit.start - start, edit.end - start, edit.text) for edit in sorted(edits))
        text = " ".join(edited(self.text[start:end], moved).split())
        return text if text.count('"') == 2 and text[0] == text[-1] == '"' else f'"{text}"'

    def fixable(self, start: int, end: int, reason: str, *edits: Edit) -> Fault:
        return Fault(f"{self.quote(start, end)} {reason}; write {self.quote(start, end, *edits)}", start, end, edits)

    def respelled(self, start: int, end: int, reason: str, at: int, old: str, new: str) -> Fault:
        return self.fixable(start, end, reason, Edit(at, at + len(old), new))

    def fault(self, start: int, end: int, reason: str, *ways: str) -> Fault:
        return Fault(f"{self.quote(start, end)} {reason}; write {' or '.join(ways)}", start, end)


Check = Callable[[Any, Context], Iterable[Fault]]
_Check = TypeVar("_Check", bound=Check)


class RuleFacts(NamedTuple):
    name: str
    sources: str
    reason: str
    wrong: str
    right: str
    language: str = "pl"  #: of the examples
    role: str = "qty"  #: in which the examples are typed; with none, they are whole documents
    repaired: bool = False  #: a role is typeset as if it had been right
    roles: bool = True
    prose: bool = False
    math: bool = False  #: of TeX
    optional: bool = False
    optional_outside_csn: bool = False
    part_of: str = ""  #: a wider rule; whatever silences that one silences this one too
    uses_declarations: bool = False  #: its verdict can change once the declared symbols are known


class Rule(RuleFacts):
    """Making one registers it."""

    def __init__(self, name: str, **facts: object) -> None:
        self.checks: list[tuple[type, Check]] = []
        RULES[name] = self

    def on(self, kind: type) -> Callable[[_Check], _Check]:
        """Register a check for one kind of node. A check on ``Unit`` sees the unit's text alone."""

        def register(function: _Check) -> _Check:
            self.checks.append((kind, function))
            return function

        return register

    @property
    def scope(self) -> str:
        *others, last = (place for place in ("roles", "prose", "math") if getattr(self, place))
        places = f"{', '.join(others)} and {last}" if others else last
        if self.optional_outside_csn:
            return f"{places}; cs, sk, or optional"
        return f"{places}, optional" if self.optional else places

    @property
    def silencers(self) -> frozenset[str]:
        """The names by which it can be silenced."""
        return frozenset({self.name, self.part_of or self.name})

    def applies(self, settings: Settings, prose: bool = False, math: bool = False) -> bool:
        is_optional = self.optional or (self.optional_outside_csn and not settings.follows_csn)
        wanted = self.name in settings.enable or not is_optional
        return (
            wanted
            and self.silencers.isdisjoint(settings.allow)
            and (self.math if math else self.prose if prose else self.roles)
        )


RULES: dict[str, Rule] = {}


@lru_cache(maxsize=512)
def _checks(settings: Settings, prose: bool, math: bool) -> dict[type, list[tuple[str, Check]]]:
    checks: dict[type, list[tuple[str, Check]]] = {}
    for rule in RULES.values():
        for kind, function in rule.checks if rule.applies(settings, prose, math) else ():
            checks.setdefault(kind, []).append((rule.name, function))
    return checks


@lru_cache(maxsize=2048)
def _unit_findings(unit: Unit, settings: Settings, prose: bool, math: bool) -> tuple[Finding, ...]:
    context = Context(unit.text, settings, prose, math)
    checks = _checks(settings, prose, math).get(Unit, ())
    return tuple(Finding(name, *fault) for name, function in checks for fault in function(unit, context))


def check(tree: Node, context: Context) -> list[Finding]:
    """The findings on a tree, in the order of the text."""
    findings: list[Finding] = []
    checks = _checks(context.settings, context.prose, False)
    for node in (Whole(tree), *walk(tree)):
        for name, function in checks.get(type(node), ()):
            try:
                for fault in function(node, context):
                    findings.append(Finding(name, *fault))
            except Impossible:  # 1/0 °C divides by zero only if it is a difference; nothing can be said
                continue
        if isinstance(node, Quantity | Measure):
            for finding in _unit_findings(node.unit, context.settings, context.prose, False):
                findings.append(finding.moved(node.end - len(node.unit.text)))
    return sorted(findings, key=lambda finding: finding.start) if findings[1:] else findings


def check_tex(parts: Iterable[object], units: Iterable[Measure], context: Context) -> list[Finding]:
    """The findings on the slips and the whole statements of a formula. A unit's own text is not that of its source."""
    findings: list[Finding] = []
    checks = _checks(context.settings, False, True)
    for part in parts:
        for name, function in checks.get(type(part), ()):
            with suppress(Impossible):
                findings += (Finding(name, *fault) for fault in function(part, context))
    for measure in units:
        own = _unit_findings(measure.unit, context.settings, False, True)
        findings += (Finding(finding.rule, finding.message, measure.start, measure.end) for finding in own)
    return sorted(findings, key=lambda finding: finding.start)
