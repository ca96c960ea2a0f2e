"""The scanner."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from .._catalogue.profiles import RANGE_WORDS
from .._catalogue.prose import Usage, usage
from .._notation.cursor import LETTER, NotationError
from .._notation.operators import exact
from .._notation.roles import parse
from .._notation.tree import Level, Node, Number, Operation, Quantity, WordKind, walk
from .._notation.unit_words import read_word
from .._rules import RULES, Context, Finding, check
from .._settings import Settings
from .look_alikes import Sighting, is_adjective, is_value, may_be_unit
from .passages import OPAQUE
from .unit_extent import FIRST_WORD, first_word, unit_end

# Every repetition is bounded, so the time grows with the length of the text and no faster.
_SPACE = "[ \u00a0\u202f\u2009\n]"
_DIGITS = r"(?:[0-9]{1,3}(?:[ \u00a0\u202f\u2009][0-9]{3}){1,5}(?![0-9])|[0-9]{1,18})(?:[.,][0-9]{1,18}){0,6}"
_NUMBER = rf"{_DIGITS}(?:[eE][-+]?[0-9]{{1,2}})?"
_VALUE = re.compile(rf"(?=[0-9])(?<![0-9])(?<![0-9][.,])({_NUMBER})({_SPACE}?)(\[?)({FIRST_WORD})")
_BOND = rf"{_SPACE}?(?:[-–÷x×]|±|\+/?-){_SPACE}?|/|\.\.\.?|{_SPACE}(?:{'|'.join(RANGE_WORDS)}){_SPACE}"
_EARLIER_NUMBER = re.compile(rf"(?<![0-9])(?<![0-9][.,])({_NUMBER})(?:{_BOND})[-−+]?\Z")
_LEAD = re.compile(rf"(?:(?<![^\s(\[=:~≈<>])(?:[-−+]?[.,]|[-−+])|\+/?-{_SPACE}?)\Z")
_LINK_TO_PREVIOUS = re.compile(r"[-–/x×*+@,]?|\.\.\.?|\+/?-")
_NO_START = re.compile(rf"(?:[\w\u00ad{OPAQUE}#§$€£%^]|[0-9][:'’]|\w[-‑/.+]|[0-9] [.,])\Z")
_NO_END = re.compile(rf"[\w\u00ad]|[-‑][0-9]{{1,9}}(?![0-9.,]*\s?(?:{LETTER}|[°%]))|['’]s")
_ANOTHER_VALUE = re.compile(rf"x[0-9]|(?<=[hn°])[0-9]{{1,2}}(?:min|s|['′])(?!{LETTER})")
_SUFFIX = re.compile(r"-(?:ow|ov|n[íý]|ti|ci|t[yeao]\b)")
_TEMPLATE_TAG = re.compile(r"\{[{%:][^{}]{0,2000}[%}]?\}")
_HEADING_UNIT = re.compile(rf"(?<=[\w){OPAQUE}]) \[([^\[\]\s]{{1,12}})\]")
_SYMBOL_BEFORE = re.compile(rf"(?:\A|[\s(])(?:[A-Zα-ωΑ-Ω]|[b-hjl-np-rtwxy])(?:_\w+|[0-9]|{OPAQUE})?\Z")
_ANY_DIGIT = re.compile("[0-9]")
#: Faults that typesetting puts right. A value with any other is left as the author wrote it.
_HARMLESS = frozenset({"missing-space", "percent-space", "angle-space", "leading-zero"})


class Value(NamedTuple):
    """A value in running text. The offsets of its tree count from ``start``; those of its findings do not."""

    start: int
    end: int
    tree: Node | None
    findings: tuple[Finding, ...]
    adjective: bool = False

    @property
    def is_sure(self) -> bool:
        """Whether it can be typeset without the author's word."""
        harmless = all(f.rule in _HARMLESS or not RULES[f.rule].roles for f in self.findings)
        return self.tree is not None and harmless and all(f.fix for f in self.findings)


def scan(text: str, settings: Settings) -> list[Value]:
    """The values in a passage, in order."""
    if "{" in text:
        text = _TEMPLATE_TAG.sub(lambda tag: OPAQUE * len(tag[0]), text)
    values = list(_values(text, settings)) if _ANY_DIGIT.search(text) else []
    if settings.round_unit_brackets and " [" in text:
        headings = (v for v in _heading_units(text, settings) if not text[v.start - 2].isdigit())
        values = sorted([*values, *headings], key=lambda value: value.start)
    return values


def _values(text: str, settings: Settings) -> Iterator[Value]:
    known = usage(settings.language)
    position, previous_end = 0, -1
    while found := _VALUE.search(text, position):
        position = found.end(1)
        sighting = _sight(found, previous_end, known, settings)
        if sighting and is_value(sighting, known) and (value := _read(sighting, found.start(), known, settings)):
            position = previous_end = value.end
            yield value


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
    start = _value_start(text, found.start(), previous_end)
    return None if start is None else Sighting(text, start, number, gap, word, word_end, end)


def _value_start(text: str, start: int, previous_end: int) -> int | None:
    """Go back over the numbers of a range or a product. ``None`` if they are the tail of a code."""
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
    adjective = is_adjective(sighting, known)
    for start in dict.fromkeys((sighting.start, last_number)):
        if read := _checked(sighting.text[start : sighting.end], settings):
            tree: Node | None = read[0]
            findings = read[1]
            if adjective and not settings.adjective_space:
                findings = tuple(f for f in findings if f.rule not in ("missing-space", "percent-space"))
            if sighting.word.typed == "C" and not sighting.is_compound:
                tree, findings = None, _bare_celsius(sighting, start, settings)
            return Value(start, sighting.end, tree, tuple(finding.moved(start) for finding in findings), adjective)
    return None


def _bare_celsius(sighting: Sighting, start: int, settings: Settings) -> tuple[Finding, ...]:
    typed = sighting.text[start : sighting.end]
    message = f'"{typed}" reads as coulombs; write "{typed[:-1].rstrip()} °C" for a temperature'
    applies = RULES["unit-abbreviation"].applies(settings, prose=True)
    return (Finding("unit-abbreviation", message, 0, len(typed)),) if applies else ()


@lru_cache(maxsize=2048)
def _checked(text: str, settings: Settings) -> tuple[Node, tuple[Finding, ...]] | None:
    try:
        tree = parse(text, "qty", settings)
    except NotationError:
        return None
    values = [node for node in walk(tree) if isinstance(node, Quantity)]
    if len(values) != 1 or values[0].end != len(text):
        return None
    findings = check(tree, Context(text, settings, prose=True))
    return tree, tuple(_tempered(findings, tree, values[0], usage(settings.language)))


def _tempered(findings: list[Finding], tree: Node, value: Quantity, known: Usage) -> Iterator[Finding]:
    """Prose is looser than a role: some findings do not hold there, and some fixes are not safe."""
    operation = tree if isinstance(tree, Operation) else None
    for finding in findings:
        if finding.rule == "name-and-symbol":
            names = (word.advice[0] for _, word in value.unit.words() if word.kind is WordKind.NAME)
            if any(name not in known.spelled_divisors for name in names):
                continue
        elif operation and (finding.start, finding.end) == (tree.start, tree.end) and "±" not in finding.message:
            if finding.rule in ("double-solidus", "ambiguous-solidus") or not _is_rectangle(operation, 5):
                continue
            if not _is_rectangle(operation, 10):
                finding = finding._replace(fix=())
        yield finding


def _is_rectangle(operation: Operation, least: int) -> bool:
    """A small whole number before × may be a count, and "2 - 5 V" is no difference."""
    if operation.level is not Level.PRODUCT:
        return operation.level is Level.RANGE or operation.operators[0].sign == "±"
    first, *others = (node.magnitude if isinstance(node, Quantity) else node for node in operation.operands)
    if not isinstance(first, Number) or not isinstance(others[0], Number):
        return False
    return len(others) > 1 or bool(first.fraction) or min(exact(first), exact(others[0]) * 2) >= least


def _heading_units(text: str, settings: Settings) -> Iterator[Value]:
    """U [V], and "Napětí [V]" where it is all of a short passage."""
    for found in _HEADING_UNIT.finditer(text):
        start = found.start() + 1
        is_heading = len(text) <= 40 and found.end() == len(text)
        word = re.match(FIRST_WORD, found[1])
        if not word or not _worth_a_look(word[0], settings):
            continue
        if is_heading or _SYMBOL_BEFORE.search(text, max(start - 12, 0), start - 1):
            try:
                tree = parse(found[0][1:], "unit", settings)
            except NotationError:
                continue
            findings = check(tree, Context(found[0][1:], settings, prose=True))
            yield Value(start, found.end(), None, tuple(finding.moved(start) for finding in findings))
