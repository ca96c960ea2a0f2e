"""Whether "10 x 20 m" is a size, whose unit is to be repeated, or ten lengths."""

import re

from .._catalogue.prose import stems_of
from .._notation.cursor import LETTER
from .._rules import Finding
from .sightings import Sighting
from .values import Value

_CROSS = re.compile(r"\s?[x×]\s?(?!10[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻])")
_EARLIER = re.compile(rf"[0-9]\s?(?:[x×±]|\+/?-)\s?[0-9.,]*[0-9](?:[,;]|\s{LETTER}{{1,5}})\s\Z")
_RULES = ("shared-unit", "substitute-character")
_LARGEST_COUNT = 24


def as_product(seen: Sighting, value: Value) -> Value:
    """Without the findings that hold only for a size, if it is a count; with unsafe fixes, if it may be one."""
    if seen.start == seen.number_start:
        return value
    first, *others = _CROSS.split(seen.text[seen.start : seen.number_start + len(seen.number)])
    if others and first.isdigit() and not seen.is_near(stems_of("size_words")):
        count, second = int(first), int(re.sub(r"\D.*", "", others[0]) or 0)
        is_long = seen.symbol in ("m", "km")
        if not others[1:] and (min(count, second * 2) < 5 or (is_long and count * 8 <= second)):
            return value._replace(findings=tuple(f for f in value.findings if not _is_on_product(f, seen)))
        is_many = not others[1:] and is_long and second * 10 <= count
        if (
            is_many
            or seen.is_near(stems_of("count_words"))
            or seen.after.lstrip().startswith("=")
            or (count <= (9 if others[1:] or first == others[0] else _LARGEST_COUNT))
        ):
            return value.doubted("its first number may be a count", *_RULES)
    return value.doubted("the numbers before it have no unit either" if _EARLIER.search(seen.before) else "", *_RULES)


def _is_on_product(finding: Finding, seen: Sighting) -> bool:
    return finding.rule in _RULES and finding.start < seen.number_start
