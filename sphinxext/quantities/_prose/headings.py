"""A unit in square brackets after a symbol or a name, which ČSN 01 1301 čl. 36 forbids."""

import re
from collections.abc import Iterator

from .._notation.roles import parse_or_none
from .._notation.units.likely import may_be_unit
from .._rules import Context, check
from .._settings import Settings
from .passages import OPAQUE
from .unit_extent import FIRST_WORD
from .values import Value

_HEADING_UNIT = re.compile(rf"(?<=[\w){OPAQUE}]) \[([^\[\]\s]{{1,12}})\]")
_SYMBOL_BEFORE = re.compile(rf"(?:\A|[\s(])(?:[A-Zα-ωΑ-Ω]|[b-hjl-np-rtwxy])(?:_\w+|[0-9]|{OPAQUE})?\Z")


def heading_units(text: str, settings: Settings) -> Iterator[Value]:
    """U [V], and "Napětí [V]" where it is all of a short passage."""
    for found in _HEADING_UNIT.finditer(text):
        start = found.start() + 1
        is_heading = len(text) <= 40 and found.end() == len(text)
        word = re.match(FIRST_WORD, found[1])
        if not word or not may_be_unit(word[0], settings) or text[start - 2].isdigit():
            continue
        if is_heading or _SYMBOL_BEFORE.search(text, max(start - 12, 0), start - 1):
            if (tree := parse_or_none(found[0][1:], "unit", settings)) is None:
                continue
            findings = check(tree, Context(found[0][1:], settings, prose=True))
            yield Value(start, found.end(), tuple(finding.moved(start) for finding in findings), readable=False)
