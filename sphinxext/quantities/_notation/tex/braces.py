"""Matching braces in the source."""

import re

from ..._patterns import pattern

_BRACES = pattern(r"\\.|[{}]", re.DOTALL)


def group_end(text: str, start: int) -> int:
    """After the brace that closes the one at ``start``, or the end of the text."""
    depth = 0
    for found in _BRACES.finditer(text, start):
        depth += {"{": 1, "}": -1}.get(found[0], 0)
        if not depth:
            return found.end()
    return len(text)


def is_balanced(text: str) -> bool:
    """Whether it can be replaced without harm to what stands round it."""
    depth = 0
    for brace in _BRACES.findall(text):
        depth += {"{": 1, "}": -1}.get(brace, 0)
        if depth < 0:
            return False
    return not depth and text.count(r"\left") == text.count(r"\right") and not re.search(r"(?<!\\)[%$]", text)
