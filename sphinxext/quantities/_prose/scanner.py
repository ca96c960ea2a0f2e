"""The scanner."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from .._catalogue.profiles import RANGE_WORDS
from .._catalogue.prose import Usage, usage
from .._notation.cursor import LETTER, RAISED
from .._notation.roles import parse, parse_or_none
from .._notation.units.words import read_word
from .._rules import RULES, Context, Edit, Finding, check
from .._settings import Settings
from .adjectives import is_probably_adjective, noun_after
from .look_alikes import Sighting, is_label, is_value, may_be_unit
from .passages import OPAQUE
from .unit_extent import FIRST_WORD, first_word, unit_end
from .verdicts import verdict

# Every repetition is bounded, so the time grows with the length of the text and no faster.
_SPACE = "[ \u00a0\u202f\u2009\n]"
_DIGITS = r"(?:[0-9]{1,3}(?:[ \u00a0\u202f\u2009][0-9]{3}){1,5}(?![0-9])|[0-9]{1,18})(?:[.,][0-9]{1,18}){0,6}"
_POWER = rf"10(?:\^[-−]?[0-9]{{1,2}}|⁻?[{RAISED[:10]}]{{1,2}})"
_NUMBER = rf"{_POWER}|{_DIGITS}(?:[eE][-+]?[0-9]{{1,2}}|{_SPACE}?[x×*·⋅]{_SPACE}?{_POWER})?"
_DIGIT_RUN = re.compile("[0-9][0-9]*(?:[.,][0-9]+)*")
_VALUE = re.compile(rf"({_NUMBER})({_SPACE}?)(\[?)({FIRST_WORD})")
_BOND = rf"{_SPACE}?(?:[-–÷x×]|±|\+/?-){_SPACE}?|/|\.\.\.?|{_SPACE}(?:{'|'.join(RANGE_WORDS)}){_SPACE}"
_EARLIER_NUMBER = re.compile(rf"(?<![0-9])(?<![0-9][.,])({_NUMBER})(?:{_BOND})[-−+]?\Z")
_LEAD = re.compile(rf"(?:(?<![^\s(\[=:~≈<>])(?:[-−+]?[.,]|[-−+])|\+/?-{_SPACE}?)\Z")
_LINK_TO_PREVIOUS = re.compile(r"[-–/x×*+@,]?|\.\.\.?|\+/?-")
_NO_START = re.compile(rf"(?:[\w\u00ad{OPAQUE}#§$€£%^]|[0-9][:'’]|\w[-‑/.+]|[0-9] [.,])\Z")
_NO_END = re.compile(rf"[\w\u00ad]|(?<=[0-9]A)\+|[-‑][0-9]{{1,9}}(?![0-9.,]*\s?(?:{LETTER}|[°%]))|['’]s")
_ANOTHER_VALUE = re.compile(rf"x[0-9]|(?<=[hn°])[0-9]{{1,2}}(?:min|s|['′])(?!{LETTER})")
_GRADE = re.compile(r"-[0-9]+\s")  # 10W-40
_SUFFIX = re.compile(r"-(?:ow|ov|n[íý]|ti|ci|t[yeao]\b)")
#: Liquid and Hugo tags, and lists of attributes.
_TEMPLATE_TAG = re.compile(r"\{[{%:][^{}]{0,2000}(?:\}|\Z)|\{[^{}=]{0,200}=[^{}]{0,500}\}")
_HEADING_UNIT = re.compile(rf"(?<=[\w){OPAQUE}]) \[([^\[\]\s]{{1,12}})\]")
_SYMBOL_BEFORE = re.compile(rf"(?:\A|[\s(])(?:[A-Zα-ωΑ-Ω]|[b-hjl-np-rtwxy])(?:_\w+|[0-9]|{OPAQUE})?\Z")
_LISTED = re.compile(rf"(?<![\w.,])([0-9]{{1,4}}\.[0-9]{{1,2}})(?:[,;]\s|\s({LETTER}{{1,5}})\s)\Z")
_SPACING = ("missing-space", "percent-space")
#: Faults that typesetting puts right. A value with any other is left as the author wrote it.
_HARMLESS = frozenset({*_SPACING, "angle-space", "leading-zero"})


class Value(NamedTuple):
    """A value in running text."""

    start: int
    end: int
    findings: tuple[Finding, ...]
    readable: bool = True  #: as the text of a role
    adjective: bool = False

    @property
    def is_sure(self) -> bool:
        """Whether it can be typeset without the author's word."""
        harmless = all(f.rule in _HARMLESS or not RULES[f.rule].roles for f in self.findings)
        return self.readable and harmless and all(f.fix for f in self.findings)


def scan(text: str, settings: Settings) -> list[Value]:
    """The values in a passage, in order."""
    if "{" in text:
        text = _TEMPLATE_TAG.sub(lambda tag: OPAQUE * len(tag[0]), text)
    values = list(_values(text, settings)) if _DIGIT_RUN.search(text) else []
    if settings.follows_csn and " [" in text:
        headings = (v for v in _heading_units(text, settings) if not text[v.start - 2].isdigit())
        values = sorted([*values, *headings], key=lambda value: value.start)
    return values


def _values(text: str, settings: Settings) -> Iterator[Value]:
    known = usage(settings.language)
    position = 0
    previous = None
    while digits := _DIGIT_RUN.search(text, position):
        found = _VALUE.match(text, digits.start())
        position = found.end(1) if found else digits.end()
        sighting = found and _sight(found, previous.end if previous else -1, known, settings)
        if sighting and is_value(sighting, known) and (value := _read(sighting, digits.start(), known, settings)):
            yield from _listed_decimals(sighting, value, previous.end if previous else 0, known, settings)
            yield _with_cross(value, previous, text, settings) if previous else value
            position, previous = value.end, value


def _listed_decimals(sighting: Sighting, value: Value, floor: int, known: Usage, settings: Settings) -> list[Value]:
    """The first numbers of "1.2, 1.5 a 1.8 V", so that a fix leaves no list with two kinds of mark."""
    values: list[Value] = []
    start = value.start
    while value.findings and value.findings[0].rule == "decimal-mark":
        listed = _LISTED.search(sighting.text, max(start - 30, floor), start)
        if not listed or (listed[2] and listed[2] not in known.conjunctions):
            break
        if is_label(sighting._replace(start=listed.start()), known):
            return []
        start = listed.start()
        findings = check(parse(listed[1], "num", settings), Context(listed[1], settings, prose=True))
        values.insert(0, Value(start, listed.end(1), tuple(finding.moved(start) for finding in findings)))
    return values


def _with_cross(value: Value, previous: Value, text: str, settings: Settings) -> Value:
    """The x between two lengths, as in 150mmx150mm."""
    between = text[previous.end : value.start]
    if between.strip() != "x" or not RULES["substitute-character"].applies(settings, prose=True):
        return value
    if not (text.endswith("m", 0, previous.end) and text.endswith("m", 0, value.end)):
        return value
    edit = Edit(previous.end, value.start, between.replace("x", "×") if between != "x" else " × ")
    fault = Context(text, settings).fixable(previous.start, value.end, "has x for ×", edit)
    finding = Finding("substitute-character", *fault)
    return value._replace(findings=(finding, *value.findings))


@lru_cache(maxsize=8192)
def _worth_a_look(typed: str, settings: Settings) -> bool:
    candidates = (typed, typed.removesuffix("x") or typed)
    return any(may_be_unit(read_word(word, settings.units), usage(settings.language), settings) for word in candidates)


def _sight(found: re.Match[str], previous_end: int, known: Usage, settings: Settings) -> Sighting | None:
    text = found.string
    number, gap, bracket, typed = found.groups()
    # Revolutions are a unit only in a quotient.
    if not _worth_a_look(typed, settings) and not (typed in ("obr", "ot", "r") and text.startswith("/", found.end())):
        return None
    word = first_word(typed, text, found.end(), settings)
    if word.typed == typed and typed.endswith("x") and not word.meanings:
        return None
    word_end = found.start(4) + len(word.typed)
    end = unit_end(text, found.start(4), word, known, settings)
    if bracket:
        if not text.startswith("]", end):
            return None
        word_end, end = word_end + 1, end + 1
    elif (_NO_END.match(text, end) and not _ANOTHER_VALUE.match(text, end)) or _SUFFIX.match(text, end):
        return None
    if not gap and _GRADE.match(text, end):
        return None
    start = _value_start(text, found.start(), previous_end)
    return None if start is None else Sighting(text, start, number, gap, word, word_end, end)


def _value_start(text: str, start: int, previous_end: int) -> int | None:
    """Go back over the numbers of a range or a product. ``None`` if they are the tail of a code."""
    before = text[max(start - 7, 0) : start]
    if before[-1:].isspace() and before.replace(" ", "").isalpha():
        return start
    floor = max(previous_end, 0)
    last = start
    for _ in range(3):
        if not (earlier := _EARLIER_NUMBER.search(text, max(start - 40, floor), start)):
            break
        if text[earlier.end(1)].isspace() and _NO_START.search(text, max(earlier.start() - 3, 0), earlier.start()):
            break  # "LM317 - 5V": a code, then a value
        start = earlier.start()
    if previous_end >= 0 and _LINK_TO_PREVIOUS.fullmatch(text, previous_end, start) and text[start - 1] not in "-+":
        return start
    if lead := _LEAD.search(text, max(start - 4, floor), start):
        start = lead.start()
        if text[start] == "+" and text[start + 1] in "/-":
            return start
    if previous_end >= 0 and _LINK_TO_PREVIOUS.fullmatch(text, previous_end, min(start, last)):
        return start
    return None if _NO_START.search(text, max(start - 3, 0), start + (text[start] in ".,")) else start


def _read(sighting: Sighting, last_number: int, known: Usage, settings: Settings) -> Value | None:
    text, end = sighting.text, sighting.end
    if sighting.word.typed == "C" and not sighting.is_compound:
        findings = _bare_celsius(sighting, sighting.start, settings)
        return Value(sighting.start, end, tuple(f.moved(sighting.start) for f in findings), readable=False)
    for start in dict.fromkeys((sighting.start, last_number)):
        if (found := verdict(text[start:end], settings)) is not None:
            if not found:
                return Value(start, end, ())
            noun = "" if settings.adjective_space else noun_after(sighting, known)
            adjective = bool(noun) and is_probably_adjective(sighting, noun, known)
            kept = (
                finding._replace(fix=()) if noun and finding.rule in _SPACING else finding
                for finding in found
                if not (adjective and finding.rule in _SPACING)
            )
            return Value(start, end, tuple(finding.moved(start) for finding in kept), adjective=adjective)
    return None


def _bare_celsius(sighting: Sighting, start: int, settings: Settings) -> tuple[Finding, ...]:
    typed = sighting.text[start : sighting.end]
    message = f'"{typed}" reads as coulombs; write "{typed[:-1].rstrip()} °C" for a temperature'
    applies = RULES["unit-abbreviation"].applies(settings, prose=True)
    return (Finding("unit-abbreviation", message, 0, len(typed)),) if applies else ()


def _heading_units(text: str, settings: Settings) -> Iterator[Value]:
    """U [V], and "Napětí [V]" where it is all of a short passage."""
    for found in _HEADING_UNIT.finditer(text):
        start = found.start() + 1
        is_heading = len(text) <= 40 and found.end() == len(text)
        word = re.match(FIRST_WORD, found[1])
        if not word or not _worth_a_look(word[0], settings):
            continue
        if is_heading or _SYMBOL_BEFORE.search(text, max(start - 12, 0), start - 1):
            if (tree := parse_or_none(found[0][1:], "unit", settings)) is None:
                continue
            findings = check(tree, Context(found[0][1:], settings, prose=True))
            yield Value(start, found.end(), tuple(finding.moved(start) for finding in findings), readable=False)
