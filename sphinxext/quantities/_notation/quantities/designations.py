"""Digits that are no value: fits, threads, dates, hexadecimal numbers. They are set as typed."""

import re
from functools import cache

from ..._catalogue.files import read_toml
from ..._patterns import pattern
from ..cursor import Cursor
from ..tree import Designation, Number

#: Nearly every text is a plain value, which this tells at once, so that the long patterns need not be compiled.
_WORTH_A_LOOK = pattern(
    r"[0-9.,]+\s*(?:mm\s*)?[A-Za-zØø⌀]{1,2}[0-9]|0[xX]|#|[-−+][0-9.,]+/|[A-Z][A-Za-z]{0,3}\s?[0-9]|[123][N\s]*~"
    r"|[0-9 ]+(?:[-/\"″Øø⌀H]|\. ?[0-9]+\.|\.[12][0-9]{3}\b)"
)
_SIZE = r"[0-9]{1,4}(?:[.,][0-9]{1,3})?"
_INCHES = r"(?:[0-9][- ])?[0-9]{1,2}(?:/[0-9]{1,2})?"
_END = r"(?=\s*(?:\Z|[;,)]|\.\.|[-–]\s*[0-9M]|[^\W\d]+\s+[0-9MØø⌀]))"
_BOUND = r"(?:\s(?:max|min|MAX|MIN))?"
_DAY, _YEAR = "(?:0?[1-9]|[12][0-9]|3[01])", "(?:1[89]|2[01])[0-9]{2}"
_CLOCK = r"(?:[T ][0-2]?[0-9]:[0-5][0-9](?::[0-5][0-9])?Z?)?"
_DATE = (
    rf"(?:{_YEAR}([-/.]){_DAY}\1{_DAY}|{_DAY}([-/]|\. ?){_DAY}\2{_YEAR}|[0-3][0-9]([-/.])[01][0-9]\3[0-9]{{2}}){_CLOCK}"
    rf"|(?<![^\s(;])(?:{_YEAR}(?:-[0-9]{{2}}|/[0-9]{{2}}|/{_YEAR})|(?:0[1-9]|1[0-2])/{_YEAR}|0[1-9]\.{_YEAR})(?=\s*\Z)"
)
_BASED = pattern(r"0[xX][0-9A-Fa-f]+(?:_[0-9A-Fa-f]+)*(?![\w.]\w)|0b[01]{2,}(?:_[01]+)*\b")
_DATED = pattern(rf"(?:{_DATE}){_END}")
_PIECE = pattern(
    r"([0-9]+)([.,])([0-9]+)|(?P<cross>(?<=[0-9])\s*[x×*]\s*(?=[0-9]))|(?P<space>\s+)"
    r"|(?P<minus>(?<![^(/\s])-(?=[0-9]*[.,]))|(?P<inch>\")|(?P<diameter>[Øø])|[A-Za-z]+|[0-9]+|."
)
_SET_AS = {"cross": (" ", "×", " "), "space": (" ",), "minus": ("−",), "inch": ("″",), "diameter": ("⌀",)}


def _any_of(key: str, both_cases: bool = False) -> str:
    words = read_toml("designations")[key].split()
    return "(?:" + "|".join(sorted(words + [word.lower() for word in words if both_cases], key=len, reverse=True)) + ")"


@cache
def _fit(after_diameter: bool) -> re.Pattern[str]:
    """20 H7, 20 H7/g6 and 20 mm h6 (0/-0,013). An exponent on the line is never as high as the usual grades."""
    letters, grade = _any_of("deviations", True), "(?:1[0-8]|[5-9])"
    spaced = rf"(?:\s*mm)?\s+(?![xX]|j[0-9])(?:{letters}{grade}|{_any_of('finest', True)}[34])"
    first = rf"(?:\s*mm)?\s*(?!x){letters}(?:1[0-8]|[1-9])"
    if not after_diameter:
        first = rf"(?:{spaced}|{_any_of('closed_up', True)}{grade}|{letters}{grade}(?=/{letters}{grade}))"
    deviation = rf"[-−+±]?{_SIZE}[0-9]?"
    limits = rf"\s*\({deviation}(?:[/;\s]\s*{deviation})?\)|\s+{deviation}[/\s]{deviation}"
    return re.compile(rf"(?!0){_SIZE}{first}(?:\s*/\s*{letters}[0-9]{{1,2}})?(?:{limits})?(?:\s*mm)?{_END}")


@cache
def _thread() -> re.Pattern[str]:
    """A bare M8 is a thread only where it is all that is said, since M1 = 5 N·m has a moment."""
    tolerance = r"(?:\s?[-–]\s?(?:[3-9][e-hGH]){1,2}(?:/(?:[3-9][e-hGH]){1,2})?)"
    size = rf"{_any_of('metric_threads')}\s?{_SIZE}"
    metric = rf"{size}(?:(?:\s*[x×*]\s*{_SIZE}){{1,2}}{tolerance}?|{tolerance})(?:[-\s]LH)?(?:\s*mm)?"
    bare = rf"(?<![-=+*/] )(?<![=+*/])M{_SIZE}"
    pipe = rf"{_any_of('pipe_threads')}\s?(?:(?:[0-9][- ])?[0-9]/[0-9]{{1,2}}[\"″]?|[0-9][\"″])[AB]?"
    length = rf"(?:\s*[x×]\s*(?:{_INCHES}|{_SIZE})(?:[\"″]|\s?in)?)"
    inch = rf"#?{_INCHES}[\"″]?(?:-[0-9]{{1,2}})?\s?{_any_of('inch_threads')}(?:-[123][AB])?{length}?"
    unnamed = rf"(?:#[0-9]{{1,2}}|[0-9]{{1,2}}/(?:2|4|8|16)[\"″]?)-[1-8][0-9]{length}?(?=\s*\Z)"
    return re.compile(rf"(?:{metric}|{bare}|{pipe}|{inch}|{unnamed}){_END}")


@cache
def _code() -> re.Pattern[str]:
    """IP65, R2,5, the concrete C25/30, the four bars of 4Ø12, and the phases of 3~400 V, which make no range."""
    grade = rf"{_any_of('classes')}\s?{_SIZE}[A-Z]?(?:[-/]{_SIZE})?(?:\s[μµ]m)?"
    supply = r"[123]\s?N?(?:/?PE)?\s?~\s?(?:[1-9][0-9]{2}(?:/[0-9]{3})?\s?V|[56]0(?:/60)?\s?Hz)"
    radius = r"S?R\s?[0-9]+[.,][0-9]+|\A(?:R[0-9]+|C[0-9]{2}/[0-9]{2})\Z"
    hardness = rf"[0-9]{{2,4}}\s?H(?:V|K|BW?)\s?{_SIZE}(?:/{_SIZE}){{0,2}}"  # with the load of its test
    bars = rf"[0-9]{{1,2}}\s?[Øø⌀]{_SIZE}(?:\smm)?"
    signed = r"[-−+][0-9]{0,3}[.,]?[0-9]{1,4}"
    limits = rf"\A(?:{signed}/(?:0|{signed})|0/{signed})\Z"  # a cell such as +0,021/0
    return re.compile(rf"(?:{grade}|{radius}|{limits}|{bars}|{supply}|{hardness}){_BOUND}{_END}")


def read_designation(cursor: Cursor) -> Designation | None:
    if not cursor.peek(_WORTH_A_LOOK):
        return None
    if found := cursor.take(_BASED) or cursor.take(_DATED):
        return Designation(found.start(), found.end(), (found[0],))
    after_diameter = cursor.text[: cursor.position].rstrip().endswith(tuple("Øø⌀∅"))
    found = cursor.peek(_fit(after_diameter)) or cursor.peek(_thread()) or cursor.peek(_code())
    if not found or found[0] in cursor.settings.symbols.by_key:
        return None
    cursor.position = found.end()
    return _in_parts(found)


def read_scaled_money(cursor: Cursor) -> Designation | None:
    """The M of $5M is no molar, and the m no metre."""
    found = cursor.take(_scaled_money())
    return _in_parts(found) if found else None


@cache
def _scaled_money() -> re.Pattern[str]:
    return re.compile(rf"[0-9]{{1,3}}(?:[.,][0-9]{{1,2}})?\s?{_any_of('money_scales')}\b(?![-−^])")


def _in_parts(found: re.Match[str]) -> Designation:
    """Only the decimal mark and the signs are typeset."""
    parts: list[Number | str] = []
    for piece in _PIECE.finditer(found.string, *found.span()):
        if piece[1]:
            parts.append(Number(*piece.span(), "", piece[1], piece[3], mark=piece[2]))
        else:
            parts += _SET_AS.get(piece.lastgroup or "", (piece[0],))
    return Designation(found.start(), found.end(), tuple(parts))
