"""Comments that waive rules: ``qty: allow RULE...`` for the next block, ``qty: allow-file RULE...`` for the file."""

import re
from typing import NamedTuple

from .._engine.compose import read_options
from .._rules import Finding

_WAIVER = re.compile(r"\s*(?:<!--\s*)?qty:\s*allow(-file)?(?![\w-])(.*?)(?:-->\s*)?", re.DOTALL)


class Waiver(NamedTuple):
    rules: frozenset[str]
    whole_file: bool
    problems: list[Finding]


def read_waiver(comment: str) -> Waiver | None:
    found = _WAIVER.fullmatch(comment) if "qty:" in comment else None
    if not found:
        return None
    choices, problems = read_options({"allow": found[2]})
    if not found[2].strip():
        problems.append(Finding("option", 'this waiver names no rule; write, for example, "qty: allow unit-case"'))
    return Waiver(frozenset(dict(choices)["allow"]), bool(found[1]), problems)
