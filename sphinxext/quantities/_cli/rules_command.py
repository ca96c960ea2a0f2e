"""``qty rules``."""

import textwrap
from argparse import Namespace

from .._rules import RULES, Rule


def run(arguments: Namespace) -> int:
    if arguments.name:
        print("\n\n".join(_explained(RULES[name]) for name in arguments.name))
        return 0
    for name, rule in sorted(RULES.items()):
        print(f"{name:22}{rule.scope:28}{rule.sources}".rstrip())
    return 0


def _explained(rule: Rule) -> str:
    facts = {
        "Wrong": rule.wrong,
        "Right": rule.right,
        "Shown in": rule.language,
        "Applies to": rule.scope,
        "Source": rule.sources,
    }
    lines = (f"{name + ':':12}{text}" for name, text in facts.items() if text)
    return "\n".join([rule.name, "", textwrap.fill(rule.reason, 79), "", *lines])
