"""Comments that waive rules: ``qty: allow RULE...`` for the next block, ``qty: allow-file RULE...`` for the file."""

import re
from typing import NamedTuple

from .._configuration import read_options
from .._rules import RULES, Finding

_ADDRESSED = re.compile(r"\s*(?:<!--\s*)?qty:(?!\w+:)")
_WAIVER = re.compile(r"\s*allow(-file)?\s+([\w\s,-]+?)\s*(?:-->\s*)?")
_FORM = 'write a waiver as a comment of its own, such as "qty: allow unit-case" or "qty: allow-file unit-case"'


class Waiver(NamedTuple):
    rules: frozenset[str]
    whole_file: bool
    problems: list[Finding]


def read_waiver(comment: str) -> Waiver | None:
    addressed = _ADDRESSED.match(comment)
    if not addressed:
        return None
    found = _WAIVER.fullmatch(comment, addressed.end())
    if not found:
        return Waiver(frozenset(), False, [Finding("option", _FORM)])
    choices, problems = read_options({"allow": found[2]})
    named = dict(choices)["allow"]
    rules = frozenset(name for name, rule in RULES.items() if not rule.silencers.isdisjoint(named))
    return Waiver(rules, bool(found[1]), problems)
