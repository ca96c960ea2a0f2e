"""``% qty: allow`` after a line waives rules for that line; by itself, for the next paragraph or environment."""

import re

from ..._prose.passages import Passage
from ..._prose.waivers import read_waiver
from ..._rules import Finding
from .layout import Layout

_COMMENT = re.compile(r"(?<!\\)%+([ \t]*qty:.*)")
_NEXT = re.compile(r"(?:\s|%.*)*+(?:\\begin\s*\{([A-Za-z*]+)\})?")


def apply_waivers(passages: list[tuple[int, Passage]], layout: Layout) -> list[tuple[int, Finding]]:
    """Each passage comes with its offset, and each problem with its line."""
    text = layout.text
    problems = []
    for found in _COMMENT.finditer(text) if "qty:" in text else ():
        if not (waiver := read_waiver(found[1])):
            continue
        problems += [(text.count("\n", 0, found.start()) + 1, problem) for problem in waiver.problems]
        start, end = text.rfind("\n", 0, found.start()) + 1, found.end()
        if waiver.whole_file:
            start, end = 0, len(text)
        elif not text[start : found.start()].strip():
            end = _block_end(end, layout)
        for offset, passage in passages:
            if offset < end and start < offset + len(passage.raw.rstrip()):
                passage.waived |= waiver.rules
    return problems


def _block_end(position: int, layout: Layout) -> int:
    following = _NEXT.match(layout.text, position)
    if not following or not following[1]:
        return layout.paragraph_end(following.end() if following else position)
    depth = 1
    for found in re.compile(rf"\\(begin|end)\s*\{{{re.escape(following[1])}\}}").finditer(layout.text, following.end()):
        depth += 1 if found[1] == "begin" else -1
        if not depth:
            return found.end()
    return layout.paragraph_end(following.end())
