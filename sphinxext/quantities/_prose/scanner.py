"""The scanner: it sights values, weighs the evidence for each, and applies the rules."""

import re

from .._notation.cursor import LETTER
from .._rules import RULES, Finding
from .._settings import Settings
from . import evidence
from .adjectives import Speech, part_of_speech
from .columns import cell_values
from .decimals import POINT
from .headings import heading_units
from .passages import OPAQUE, Passage
from .products import as_product
from .search import DIGIT_RUN, sightings
from .sightings import Shape, Sighting
from .values import SPACING, Value
from .verdicts import numbers_in, verdict
from .voices import is_foreign
from .wholes import made_whole

#: Liquid and Hugo tags, and lists of attributes.
_TEMPLATE_TAG = re.compile(r"\{[{%:][^{}]{0,2000}(?:\}|\Z)|\{[^{}=]{0,200}=[^{}]{0,500}\}")
_ADJOINING = re.compile(rf"\s?(?:[-–/x×@,;+*·=≈]|\.\.\.?)?\s?|,?\s({LETTER}{{1,5}})\s")
#: What is right depends on the language.
_NATIONAL = ("decimal-mark", "ambiguous-number", "unit-product", "unit-brackets")


def scan(passage: Passage, settings: Settings, with_clean: bool = False) -> list[Value]:
    """The values of a passage that have a fault, in order; ``with_clean`` adds the others."""
    text = passage.text
    if "{" in text:
        text = _TEMPLATE_TAG.sub(lambda tag: OPAQUE * len(tag[0]), text)
    values = []
    if DIGIT_RUN.search(text):
        values = (passage.column and cell_values(passage, settings)) or _values(passage, text, settings, with_clean)
    if settings.follows_csn and " [" in text:
        values = sorted([*values, *heading_units(text, settings)], key=lambda value: value.start)
    return values


def _values(passage: Passage, text: str, settings: Settings, with_clean: bool) -> list[Value]:
    read = [(seen, value) for seen in sightings(passage, text, settings) if (value := _read(seen, settings))]
    # A clean value matters only if it is wanted, or shares a decimal point or an x with others.
    needs_all = with_clean or (settings.mark == "," and bool(POINT.search(text))) or "m x " in text
    if not needs_all and not any(seen.shape is Shape.CLOSED for seen, _ in read):
        read = [(seen, value) for seen, value in read if value.findings or _touches(value, text)]
    if not needs_all and not any(value.findings for _, value in read):
        return []
    judged = [
        (seen, _judged(seen, value, weight, settings) if value.findings or needs_all else value)
        for (seen, value), weight in zip(read, _with_neighbours([seen for seen, _ in read]), strict=True)
        if weight.total >= evidence.REPORTED
    ]
    return [value for value in made_whole(judged, settings) if value.findings or with_clean]


def _touches(value: Value, text: str) -> bool:
    return bool(text[value.start - 1 : value.start].strip() or text[value.end : value.end + 1].strip(" \n.,"))


def _read(seen: Sighting, settings: Settings) -> Value | None:
    if seen.shape is Shape.NAME:
        end = seen.number_start + len(seen.number)
        findings = tuple(f for number in numbers_in(seen.text, seen.start, end, settings) for f in number.findings)
        if any(finding.rule != "decimal-mark" for finding in findings) or not findings:
            return None
        return Value(seen.start, end, findings, readable=seen.start == seen.number_start)
    if seen.symbol == "C" and not seen.is_compound:
        return Value(seen.start, seen.end, _bare_celsius(seen, settings), readable=False)
    for start in dict.fromkeys((seen.start, seen.number_start)):
        if (found := verdict(seen.text[start : seen.end], settings)) is not None:
            return Value(start, seen.end, tuple([finding.moved(start) for finding in found]))
    return None


def _bare_celsius(seen: Sighting, settings: Settings) -> tuple[Finding, ...]:
    typed = seen.text[seen.start : seen.end]
    message = f'"{typed}" reads as coulombs; write "{typed[:-1].rstrip()} °C" for a temperature'
    applies = RULES["unit-abbreviation"].applies(settings, prose=True)
    return (Finding("unit-abbreviation", message, seen.start, seen.end),) if applies else ()


def _with_neighbours(seen: list[Sighting]) -> list[evidence.Weight]:
    """A sure value supports a letter near it, which may then support the next; hence a sweep each way."""
    own = list(map(evidence.weigh, seen))
    weights = list(own)
    unsure = [at for at, each in enumerate(seen) if each.shape is Shape.CLOSED and own[at].total < evidence.SURE]
    for at in (*unsure, *reversed(unsure)):
        near = (other for other in range(max(at - 4, 0), min(at + 5, len(seen))) if other != at)
        support = (_support(seen[at], seen[other]) for other in near if weights[other].total >= evidence.SURE)
        if (added := max(support, default=0)) > evidence.SAME_SENTENCE or own[at].total >= evidence.REPORTED:
            weights[at] = own[at]._replace(total=own[at].total + added)
    return weights


def _support(seen: Sighting, sure: Sighting) -> int:
    start, end = seen.sentence
    between = _ADJOINING.fullmatch(seen.text, min(seen.end, sure.end), max(seen.start, sure.start))
    if between and (not between[1] or between[1] in seen.usage.conjunctions or between[1] in seen.usage.leads):
        return evidence.ADJOINING
    if seen.symbol == sure.symbol and abs(seen.start - sure.start) < 300:
        return evidence.SAME_UNIT
    return evidence.SAME_SENTENCE * (start <= sure.start < end)


def _judged(seen: Sighting, value: Value, weight: evidence.Weight, settings: Settings) -> Value:
    value = as_product(seen, value)
    if is_foreign(seen):
        return value.without(*_NATIONAL).doubted("its sentence is in another language")
    if not settings.adjective_space and any(finding.rule in SPACING for finding in value.findings):
        speech = part_of_speech(seen)
        if speech is Speech.ADJECTIVE:
            value = value.without(*SPACING, "shared-unit")._replace(adjective=True)
        elif speech is Speech.PROBABLY_NOUN:
            value = value.doubted("it may be an adjective", *SPACING, "shared-unit")
    return value.doubted(evidence.doubt(seen, weight))
