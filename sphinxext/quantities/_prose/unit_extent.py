"""How far a unit reaches in running text, where a space multiplies nothing and a solidus may mean "or"."""

import re

from .._catalogue.prose import Usage
from .._catalogue.vocabulary import vocabulary
from .._notation.cursor import LETTER, RAISED
from .._notation.units.tree import Word, WordKind
from .._notation.units.words import read_word
from .._settings import Settings

FIRST_WORD = (
    rf"(?:[°º˚][ \u00a0]?[CF]|[°º˚][Kc]|st\. ?C|\*C|[kK] (?:[Ω\u2126]|[Oo]hms?)|%RH|mm[ \u00a0]Hg|mmH2O|dB\([AC]\)"
    r"|[kMG]?W(?:\(|_)(?:e|t|th|el|p)\b\)?|m?Vp-p|Nm3)"
    rf"(?!{LETTER})|[°º˚%‰℃℉]|{LETTER}{{1,24}}"
)
_WORD = re.compile(FIRST_WORD)
_RAISED = re.compile(rf"[⁻]?[{RAISED[:10]}]|\^-?[1-4](?![0-9^])")
_FLAT = re.compile(r"[234](?![0-9]|[.,][0-9])")
_FLAT_NEGATIVE = re.compile(rf"[-−][1-3](?![0-9]|[.,][0-9]|\s?(?:{LETTER}{{1,3}}(?![\w-])|°))|[-−]1(?= \w\w\w\w)")
_JOINT = re.compile(r"/\(?|[·⋅∙*.]| [·⋅] ")
_MAY_GO_ON = re.compile(rf"[/·⋅∙*]|\.\w| [·⋅p]| {LETTER}{{1,3}}(?:[-−⁻]|\^-)")
_SPACE = re.compile(" ")
# A space multiplies before a negative power (m s-1), and before the kelvin of J/kg K.
_SPACED_FACTOR = re.compile(
    r" (?=(?:s|m|K|kg|mol|h)(?:\^?[-−][1-4]\b|⁻))|(?:(?<=/kg)|(?<=/m)|(?<=/m[2²])|(?<=/mol)) (?=K(?! \w))"
)
_TIMES = re.compile(r"[0-9]")
_SPELLED_TAIL = re.compile(rf"\s({LETTER}+)(?:\s({LETTER}+))?")
_CURRENT_TAIL = re.compile(r"\spr\.\s?(?:przem|st|stał)\.")
_FOLLOWING_KINDS = (WordKind.SYMBOL, WordKind.ABBREVIATION, WordKind.PRODUCT, WordKind.QUALIFIED, WordKind.NAME)


def first_word(typed: str, text: str, end: int, settings: Settings) -> Word:
    """The word after a number. The x of 150mmx150mm is no part of it."""
    word = read_word(typed, settings.units)
    if typed.endswith("x") and not word.meanings and typed != "x" and _TIMES.match(text, end):
        return read_word(typed[:-1], settings.units)
    return word


def unit_end(text: str, start: int, first: Word, usage: Usage, settings: Settings) -> int:
    """The end of the unit whose first word stands at ``start``."""
    position = safe_end = _after_exponent(text, start + len(first.typed), first)
    if not _MAY_GO_ON.match(text, position) and not _is_metre(first) and position == start + len(first.typed):
        return position
    open_bracket = False
    while True:
        joint = _JOINT.match(text, position)
        # After an exponent nothing need stand, as in W/m2K.
        closed_up = position > start and text[position - 1] in f"23{RAISED}" and text.startswith("K", position)
        after = (
            joint.end()
            if joint
            else position + bool((_SPACE if open_bracket else _SPACED_FACTOR).match(text, position))
        )
        found = _WORD.match(text, after) if joint or closed_up or after > position else None
        word = found and read_word(found[0], settings.units)
        if not found or not word or not _continues(word, joint[0] if joint else "", usage):
            break
        open_bracket |= bool(joint and "(" in joint[0])
        position = _after_exponent(text, found.end(), word)
        if open_bracket and text.startswith(")", position):
            open_bracket, position = False, position + 1
        if not open_bracket:
            safe_end = position
    return safe_end if safe_end > start + len(first.typed) else _after_spelled_tail(text, safe_end, first, usage)


def _continues(word: Word, joint: str, usage: Usage) -> bool:
    if joint.startswith("/"):
        return word.kind in _FOLLOWING_KINDS and all(meaning.is_usual for meaning in word.meanings[:1])
    if joint.strip() in ("·", "⋅") and word.kind is WordKind.NAME:
        return True
    is_word = word.typed in usage.never or word.typed in ("in", "A", "V", "W")
    return word.kind is WordKind.SYMBOL and word.meanings[0].is_usual and not (joint == "." and is_word)


def _is_metre(word: Word) -> bool:
    return bool(word.meanings) and word.meanings[-1].unit.symbol == "m"


def _after_exponent(text: str, position: int, word: Word) -> int:
    """Only lengths, and the second of m/s2, have an exponent on the line: 3V3 and 1N4148 are codes."""
    found = _RAISED.match(text, position)
    if not found and (_is_metre(word) or (word.typed in ("s", "sec") and text[position - len(word.typed) - 1] == "/")):
        found = _FLAT.match(text, position)
    if not found and (_is_metre(word) or word.typed in ("s", "min", "h", "K", "kg", "mol", "l")):
        found = _FLAT_NEGATIVE.match(text, position)
    return found.end() if found else position


def _after_spelled_tail(text: str, position: int, word: Word, usage: Usage) -> int:
    """The rest of "km za hodinu", "km čtverečních" and "V pr. przem."."""
    if word.typed in ("V", "kV", "A") and (current := _CURRENT_TAIL.match(text, position)):
        return current.end()
    tail = _SPELLED_TAIL.match(text, position) if _is_metre(word) else None
    if not tail:
        return position
    words = vocabulary()
    if tail[1] in words.links and words.names.get(tail[2]) in usage.spelled_divisors:
        return tail.end()
    return tail.end(1) if tail[1] in words.modifiers and not tail[1].isascii() and tail[1].islower() else position
