"""A fix is whole or not made. Values that belong together get one finding for each rule, and share their doubts."""

import re
from collections.abc import Iterator
from itertools import pairwise

from .._notation.cursor import LETTER, RAISED
from .._rules import RULES, Context, Edit, Finding
from .._rules.spacing import NO_BREAK_SPACE
from .._settings import Settings
from .look_alikes import follows_label, follows_section_mark
from .passages import OPAQUE
from .search import LINK
from .sightings import Sighting
from .values import Value
from .verdicts import joined, numbers_in

Judged = tuple[Sighting, Value]

_UNIT = rf"(?:{LETTER}{{1,4}}|[°%]C?)[{RAISED}23]*"
_AMOUNT = rf"[-−]?[0-9]+(?:[.,][0-9]+)*(?:[eE][-+]?[0-9]+)?[{RAISED}]*(?:\s?{_UNIT}(?!\w))?"
_OPERAND = rf"(?:{_AMOUNT}|{LETTER}\w{{0,3}}(?:_\w+)?[{RAISED}]*|{OPAQUE})"
_SIGN = r"\)*(?:\s?[=≈+−·⋅×*/÷^±<>≤≥]\s?|\s[-–:x]\s)(?:√|sqrt|sin|cos|ln|log)?\(*"
_EARLIER_STEP = re.compile(rf"(?<![\w.,])\(*{_OPERAND}{_SIGN}\Z")
_LATER_STEP = re.compile(rf"{_SIGN}{_OPERAND}(?![\w])")
_LISTED = re.compile(rf"(?<![\w.,])[0-9]{{1,4}}(?:\.[0-9]{{1,3}})?(?:[,;]\s|\s({LETTER}{{1,5}})\s)\Z")
_ARGUMENTS = re.compile(r"[0-9], ?[-−]?[0-9.]+\) ?[=≈+−·×*/]|[=≈+−·×*/] ?\w*\([-−]?[0-9.]+, ?[0-9]")
_LONGEST = 40  #: steps of a calculation on either side of a value


def made_whole(judged: list[Judged], settings: Settings) -> list[Value]:
    if not judged:
        return []
    text = judged[0][0].text
    values = [value for run in _runs(judged) for value in _as_one(run, text, settings)]
    return _with_one_mark(values, {value.start: seen for seen, value in judged}, text, settings)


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
    if text[last.end : last.end + 1].isdigit() or re.fullmatch("[hn]", text[first.start - 1 : first.start]):
        return [
            value._replace(findings=tuple(f._replace(fix=()) for f in value.findings), readable=False) for value in run
        ]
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


def _with_one_mark(values: list[Value], seen: dict[int, Sighting], text: str, settings: Settings) -> list[Value]:
    """All the points of a calculation or a list become commas together."""
    done: list[Value] = []
    waiting = values[::-1]
    floor = 0
    while waiting:
        value = waiting.pop()
        if not any(finding.rule == "decimal-mark" for finding in value.findings):
            done.append(value)
            continue
        start, end = _calculation(text, value, floor)
        start = _list_start(seen[value.start], start, max(floor, done[-1].end if done else 0))
        members = [value]
        while done and done[-1].start >= start:
            members.insert(0, done.pop())
        while waiting and waiting[-1].start < end:
            members.append(waiting.pop())
        floor = max(end, members[-1].end)
        done += _marked_together(members, text, start, floor, settings) if (start, end) != value[:2] else members
    return done


def _calculation(text: str, value: Value, floor: int) -> tuple[int, int]:
    start, end = value.start, value.end
    for _ in range(_LONGEST):
        if not (earlier := _EARLIER_STEP.search(text, max(start - 40, floor), start)):
            break
        start = earlier.start()
    # After a number whose unit is named, the calculation goes on behind that name.
    end += len(name[0]) if text[end - 1].isdigit() and (name := re.match(rf"\s?{LETTER}+", text[end : end + 20])) else 0
    for _ in range(_LONGEST):
        if not (later := _LATER_STEP.match(text, end)):
            break
        end = later.end()
    is_worked = re.search("[=≈+·⋅×*/]", text[start : value.start] + text[value.end : end])
    return (start, end) if is_worked else (value.start, value.end)


def _list_start(seen: Sighting, start: int, floor: int) -> int:
    """The first number of "1.2, 1.5 a 1.8 V"."""
    first = start
    while listed := _LISTED.search(seen.text, max(first - 30, floor), first):
        if listed[1] and listed[1] not in seen.usage.conjunctions:
            break
        first = listed.start()
    as_first = seen._replace(start=first, gap=" ", number="1")
    return start if first == start or follows_label(as_first) or follows_section_mark(as_first) else first


def _marked_together(members: list[Value], text: str, start: int, end: int, settings: Settings) -> list[Value]:
    numbers = list(numbers_in(text, start, end, settings))
    bare = [number for number in numbers if not any(m.start < number.end and number.start < m.end for m in members)]
    values = sorted([*members, *bare], key=lambda value: value.start)
    marks = [finding for value in values for finding in value.findings if finding.rule == "decimal-mark"]
    whole = joined(marks, text, settings) if marks[1:] else marks[0]
    if _holds_arguments(text, start, end) or not all(
        number.readable and all(f.fix for f in number.findings) for number in numbers
    ):
        whole = whole._replace(fix=())
    doubt = next((member.doubt for member in members if member.doubt), "")
    if not doubt and OPAQUE in text[whole.start : whole.end]:
        doubt = "its calculation has parts that are not read"
    holder = next(value for value in values if marks[0] in value.findings)
    return [
        value._replace(
            findings=(whole,) * (value is holder)
            + (value.without("decimal-mark").findings if value in members else ()),
            readable=value.readable and bool(whole.fix),
        ).doubted(doubt, "decimal-mark")
        for value in values
    ]


def _holds_arguments(text: str, start: int, end: int) -> bool:
    """In max(1.5, 2.5) = 2.5 m, commas would no longer tell the numbers apart."""
    return bool(_ARGUMENTS.search(text, max(start - 20, 0), end + 20))
