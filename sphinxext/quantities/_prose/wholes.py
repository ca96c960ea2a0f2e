"""A fix is whole or not made. Values that belong together get one finding for each rule, and share their doubts."""

from collections.abc import Iterator
from itertools import pairwise

from .._rules import RULES, Context, Edit, Finding
from .._rules.spacing import NO_BREAK_SPACE
from .._settings import Settings
from .decimals import with_one_mark
from .search import LINK
from .sightings import Sighting
from .values import Value
from .verdicts import joined

Judged = tuple[Sighting, Value]


def made_whole(judged: list[Judged], settings: Settings) -> list[Value]:
    if not judged:
        return []
    text = judged[0][0].text
    values = [value for run in _runs(judged) for value in _as_one(run, text, settings)]
    return with_one_mark(values, text, settings)


def _runs(judged: list[Judged]) -> Iterator[list[Value]]:
    """Values that touch, or that a sign joins: 2h15min, 5V-12V, 150 mm x 150 mm."""
    run = [judged[0][1]]
    for seen, value in judged[1:]:
        between = seen.text[run[-1].end : value.start]
        if not LINK.fullmatch(between) and between != " x ":
            yield run
            run = []
        run.append(value)
    yield run


def _as_one(run: list[Value], text: str, settings: Settings) -> list[Value]:
    first, last = run[0], run[-1]
    if text[last.end : last.end + 1].isdigit() or text.endswith(("h", "n"), 0, first.start):
        return [value.without_fixes() for value in run]
    if len(run) == 1:
        return run
    doubt = next((value.doubt for value in run if value.doubt), "")
    gaps = [(left.end, right.start) for left, right in pairwise(run)]
    own = [finding for value in run for finding in value.findings]
    spaces = [finding for finding in own if finding.rule == "missing-space"]
    if spaces and (touching := [Edit(end, end, NO_BREAK_SPACE) for end, start in gaps if end == start]):
        whole = joined(
            [spaces[0]._replace(start=first.start, end=last.end, fix=tuple(touching)), *spaces], text, settings
        )
        return [
            Value(first.start, last.end, (whole, *(f for f in own if f not in spaces)), readable=False).doubted(doubt)
        ]
    crosses = [(end, start) for end, start in gaps if text[end:start].strip() == "x" and text[end - 1] == "m"]
    if crosses and text[last.end - 1] == "m" and RULES["substitute-character"].applies(settings, prose=True):
        edits = (
            Edit(end, start, text[end:start].replace("x", "×") if start - end > 1 else " × ") for end, start in crosses
        )
        fault = Context(text, settings).fixable(first.start, last.end, "has x for ×", *edits)
        run[-1] = last._replace(findings=(Finding("substitute-character", *fault), *last.findings))
    return [value.doubted(doubt) for value in run]
