"""All the points of a calculation, a range or a list become commas together, or none does."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .._catalogue.profiles import RANGE_WORDS
from .._catalogue.prose import Usage, usage
from .._notation.cursor import LETTER
from .._settings import Settings
from .numberings import LISTED_LABELS, is_falling, is_numbering
from .passages import OPAQUE
from .values import Value
from .verdicts import joined, numbers_in

_RULE = "decimal-mark"
POINT = re.compile(r"[0-9]\.[0-9]")
_NUMBER = re.compile(r"(?<![\w.,])[0-9]+(?:[.,][0-9]+)*")
_WORD = re.compile(rf"{LETTER}+")
_SIGN = re.compile(r"[=≈+−·⋅×*/÷^±<>≤≥]|\s[x:.]\s|\Ax\Z|(?:sin|cos|tg|ln|log|exp)\(")
_PHRASE = re.compile(
    rf"[,;]\s|{LETTER}{{2}}\s+{LETTER}{{3}}|{LETTER}{{4}}\s+{LETTER}|\b{LETTER}\s+{LETTER}{{4}}|\({LETTER}{{5}}"
)
_DASH = re.compile(r"[-–—]|\.\.|…")
_SENTENCE_END = re.compile(r"(?<!\s)(?<!\.)[.!?]\s+(?:[A-ZÀ-Ž]|\Z)(?<!ok\. )|\||:\s(?<!\s:\s)")
#: In max(1.5, 2.5) = 2.5 m, commas would no longer tell the numbers apart.
_ARGUMENTS = re.compile(r"[0-9], ?[-−]?[0-9.]+\) ?[=≈+−·×*/]|[=≈+−·×*/] ?\w*\([-−]?[0-9.]+, ?[0-9]")
_WIDEST = 32  #: of the text between two numbers that belong together


class _Item(NamedTuple):
    """A value, or a bare number."""

    start: int
    end: int
    value: Value | None


def with_one_mark(values: list[Value], text: str, settings: Settings) -> list[Value]:
    if settings.mark != "," or not values or not POINT.search(text):
        return values
    known = usage(settings.language)
    done: list[Value] = []
    for group, doubt in _groups(_items(values, text, known), text, known):
        done += _marked_together(group, doubt, text, settings)
    return done


def _items(values: list[Value], text: str, known: Usage) -> list[_Item]:
    items, position = [], 0
    for value in (*values, None):
        for found in _NUMBER.finditer(text, position, value.start if value else len(text)):
            # The second of "rys. 2.1 i 2.2" is what the first is.
            listed = LISTED_LABELS.search(text, max(found.start() - 40, position), found.start())
            if not is_numbering(text, listed.start() if listed else found.start(), found[0], known):
                items.append(_Item(*found.span(), None))
            elif value and "." in found[0] and text[found.end() : value.start].strip() in (*RANGE_WORDS, "na"):
                value = value.doubted("the number before it may be a label or an amount", _RULE)
        if value:
            items.append(_Item(value.start, value.end, value))
            position = value.end
    return items


def _groups(items: list[_Item], text: str, known: Usage) -> Iterator[tuple[list[_Item], str]]:
    group, doubt = items[:1], ""
    for item in items[1:]:
        if (bond := _bond(group[-1], item, text, known)) is None:
            yield group, doubt
            group, doubt = [], ""
        group.append(item)
        doubt = doubt or bond or ""
    yield group, doubt


def _bond(left: _Item, right: _Item, text: str, known: Usage) -> str | None:
    """``None`` if the two do not belong together; else the doubt that they do, if there is one."""
    between = text[left.end : right.start]
    words = _WORD.findall(between)
    if len(between) > _WIDEST or _SENTENCE_END.search(between) or is_falling(text, left.start, left.end):
        return None
    if _SIGN.search(between) or (between == " " and text[right.start] in "+±"):
        is_formula = not _PHRASE.search(between)
        return ("its calculation has parts that are not read" if OPAQUE in between else "") if is_formula else None
    links = (*RANGE_WORDS, *known.conjunctions, *known.number_links)
    if not all(word in links or word in known.approximators for word in words) or OPAQUE in between:
        return None
    if left.value and right.value and not _DASH.search(between) and {*RANGE_WORDS}.isdisjoint(words):
        return None
    if left.value and not right.value:
        ends_clause = text[right.end : right.end + 1] in ("", ".", ",", ")")
        return "" if words and {*RANGE_WORDS, "na"}.issuperset(words) and ends_clause else None
    if not (words or _DASH.search(between) or between.strip() in (",", ";")) or (
        words and between[0] == "," and not left.value
    ):
        return None
    if between.strip() == "," and not left.value and text[left.start : left.end].isdigit():
        return "the commas of its list would be hard to tell from decimal ones"
    if left.value or _DASH.search(between) or not known.conjunctions.issuperset(words):
        return ""
    first, second = (_size(text, item) for item in (left, right))
    return "" if first < second * 2 else "the number before it may have another unit or none"


def _size(text: str, item: _Item) -> float:
    digits = re.search(r"[0-9]{1,18}(?:[.,][0-9]{1,18})?", text[item.start : item.end])
    return float(digits[0].replace(",", ".")) if digits else 0


def _marked_together(group: list[_Item], doubt: str, text: str, settings: Settings) -> list[Value]:
    members = [item.value for item in group if item.value]
    start, end = group[0].start, group[-1].end
    if not members or not POINT.search(text, start, end):
        return members
    has_fault = any(finding.rule == _RULE for member in members for finding in member.findings)
    doubt = next((member.doubt for member in members if member.doubt), doubt)
    if doubt and not has_fault:
        return members
    bare = [number for item in group if not item.value for number in numbers_in(text, item.start, item.end, settings)]
    numbers = numbers_in(text, start, end, settings)
    if _ARGUMENTS.search(text, max(start - 2, 0), end + 1) or not all(
        n.readable and all(f.fix for f in n.findings) for n in numbers
    ):
        return [member.without_fixes(_RULE) for member in members]
    values = sorted([*members, *bare], key=lambda value: value.start)
    marks = [finding for value in values for finding in value.findings if finding.rule == _RULE]
    if not marks or not (bare or "=" in text[start:end]):
        return [member.doubted(doubt, _RULE) for member in members] if marks else members
    whole = joined(marks, text, settings)
    holder = next(value for value in values if marks[0] in value.findings)
    return [
        value._replace(
            findings=(whole,) * (value is holder) + value.without(_RULE).findings * (value in members)
        ).doubted(doubt, _RULE)
        for value in values
    ]
