"""Finding each number that stands before what may be a unit. Whether it is a value is decided later."""

import re
from collections.abc import Iterator

from .._catalogue.profiles import RANGE_WORDS
from .._catalogue.prose import Usage, usage
from .._catalogue.vocabulary import named_unit
from .._notation.cursor import LETTER, RAISED
from .._notation.units.likely import may_be_unit, names_unit
from .._settings import Settings
from .numberings import is_falling, is_numbering
from .passages import OPAQUE, Passage
from .sightings import Shape, Sighting
from .unit_extent import FIRST_WORD, first_word, unit_end

# Every repetition is bounded, so the time grows with the length of the text and no faster.
_SPACE = "[ \u00a0\u202f\u2009\n]"
_DIGITS = r"(?:[0-9]{1,3}(?:[ \u00a0\u202f\u2009][0-9]{3}){1,5}(?![0-9])|[0-9]{1,18})(?:[.,][0-9]{1,18}){0,6}"
_POWER = rf"10(?:\^[-−]?[0-9]{{1,2}}|⁻?[{RAISED[:10]}]{{1,2}})"
_NUMBER = rf"{_POWER}|{_DIGITS}(?:[eE][-+]?[0-9]{{1,2}}|{_SPACE}?[x×*·⋅]{_SPACE}?{_POWER})?"
DIGIT_RUN = re.compile("[0-9][0-9]*(?:[.,][0-9]+)*")
_VALUE = re.compile(rf"({_NUMBER})(?:\)|\([0-9]{{1,3}}\))?({_SPACE}?)(\[?)({FIRST_WORD}|[€£$])")
_BOND = rf"{_SPACE}?(?:[-–÷x×]|±|\+/?-){_SPACE}?|/|\.\.\.?|{_SPACE}(?:{'|'.join(RANGE_WORDS)}){_SPACE}"
_EARLIER_NUMBER = re.compile(rf"(?<![0-9])(?<![0-9][.,])({_NUMBER})(?:{_BOND})[-−+]?\Z")
_LEAD = re.compile(rf"(?:(?<![^\s(\[=:~≈<>])(?:[-−+]?[.,]|[-−+])|\+/?-{_SPACE}?)\Z")
LINK = re.compile(r"[-–/x×*+@,]?|\.\.\.?|\+/?-")
_NO_START = re.compile(rf"(?:[\w\u00ad{OPAQUE}#§$€£%^]|[0-9][:'’]|\w[-‑/.+]|[0-9] [.,])\Z")
_NO_END = re.compile(rf"[\w\u00ad]|(?<=[0-9]A)\+|[-‑][0-9]{{1,9}}(?![0-9.,]*\s?(?:{LETTER}|[°%]))|['’]s")
_ANOTHER_VALUE = re.compile(rf"x[0-9]|(?<=[hn°])[0-9]{{1,2}}(?:min|s|['′])(?!{LETTER})")
_GRADE = re.compile(r"(?<=W)-[0-9]{2}\b(?![.,][0-9]|\s?k?W)|-[0-9]+\s")  # 10W-40
_SUFFIX = re.compile(r"-(?:ow|ov|n[íý]|ti|ci|t[yeao]\b)")
_NAMES = re.compile(rf"({LETTER}{{4,24}})/({LETTER}{{4,24}})")
_TOUCHING_WORD = re.compile(rf"(?<![\w-])(?:({LETTER}{{2,6}}\.)|({LETTER}{{2,6}})-|([Øø]))\Z")


def sightings(passage: Passage, text: str, settings: Settings) -> Iterator[Sighting]:
    position, previous_end = 0, -1
    while digits := DIGIT_RUN.search(text, position):
        found = _VALUE.match(text, digits.start())
        position = found.end(1) if found else digits.end()
        if found and (sighting := _sight(found, passage, previous_end, settings)):
            yield sighting
            position = previous_end = sighting.end


def _sight(found: re.Match[str], passage: Passage, previous_end: int, settings: Settings) -> Sighting | None:
    text = found.string
    number, gap, bracket, typed = found.groups()
    # Revolutions and names are a unit only in a quotient.
    is_unit = may_be_unit(typed, settings) or (
        text.startswith("/", found.end())
        and (typed in ("obr", "ot", "r") or _divides_names(text, found.start(4), settings))
    )
    if not is_unit and not ("." in number and settings.mark == "," and not bracket and names_unit(typed, settings)):
        return None
    known, word = usage(settings.language), first_word(typed, text, found.end(), settings)
    if word.typed == typed and typed.endswith("x") and not word.meanings:
        return None
    word_end = found.start(4) + len(word.typed)
    end = unit_end(text, found.start(4), word, known, settings) if is_unit else word_end
    if bracket:
        if not text.startswith("]", end):
            return None
        word_end, end = word_end + 1, end + 1
    elif (_NO_END.match(text, end) and not _ANOTHER_VALUE.match(text, end)) or _SUFFIX.match(text, end):
        return None
    start = _value_start(text, found.start(), previous_end, known)
    if start is not None and text[found.end(1)] == ")":
        start = (
            start - 1
            if text[start - 1 : start] == "(" and re.search("±|\\+/?-", text[start + 1 : found.start()])
            else None
        )
    if start is None or (not gap and _GRADE.match(text, end)):
        return None
    shape = _shape(number, gap, word.typed, text[word_end:end], known) if is_unit else Shape.NAME
    return Sighting(passage, text, known, shape, start, found.start(), number, gap, word, word_end, end)


def _divides_names(text: str, start: int, settings: Settings) -> bool:
    """kilogram/metr, but not the "hours/day" of a timetable."""
    found = _NAMES.match(text, start)
    symbols = [named_unit(name) for name in found.groups()] if found else [None]
    return all(symbols) and usage(settings.language).calendar_units.isdisjoint(symbols)


def _shape(number: str, gap: str, symbol: str, rest: str, known: Usage) -> Shape:
    is_letter = len(symbol) == 1 and symbol.isascii() and symbol.isalpha()
    if rest and (gap or not is_letter or re.search(f"{LETTER}{{2}}|[-−⁻·⋅]", rest)):
        return Shape.PLAIN
    is_word = symbol in known.words or (
        symbol in known.wrong_case_closed and (is_letter or symbol not in known.wrong_case)
    )
    if gap and (is_word or is_letter):
        return Shape.WORD if is_word else Shape.SPACED
    if is_letter or (symbol in known.acronyms and not gap and len(number) < 3):
        return Shape.CLOSED
    return Shape.PAIR if len(symbol) == 2 and symbol.isalpha() and not gap and len(number) < 3 else Shape.PLAIN


def _value_start(text: str, start: int, previous_end: int, known: Usage) -> int | None:
    """Go back over the numbers of a range or a product. ``None`` if they are the tail of a code."""
    before = text[max(start - 7, 0) : start]
    if before[-1:].isspace() and before.replace(" ", "").isalpha():
        return start
    floor = max(previous_end, 0)
    last = start
    for _ in range(3):
        if not (earlier := _EARLIER_NUMBER.search(text, max(start - 40, floor), start)):
            break
        if text[earlier.end(1)].isspace() and _is_apart(text, earlier, known):
            break
        start = earlier.start()
    if previous_end >= 0 and LINK.fullmatch(text, previous_end, start) and text[start - 1] not in "-+":
        return start
    if lead := _LEAD.search(text, max(start - 4, floor), start):
        start = lead.start()
        if text[start] == "+" and text[start + 1] in "/-":
            return start
    if previous_end >= 0 and LINK.fullmatch(text, previous_end, min(start, last)):
        return start
    touching = _TOUCHING_WORD.search(text, max(start - 8, 0), start)
    if touching and touching[touching.lastindex or 0] in known.approximators:
        return start
    return None if _NO_START.search(text, max(start - 3, 0), start + (text[start] in ".,")) else start


def _is_apart(text: str, earlier: re.Match[str], known: Usage) -> bool:
    """The first number of "LM317 - 5V" and of "HDMI 2.1 - 48 Gb/s"."""
    start = earlier.start()
    if is_falling(text, earlier.start(), earlier.end(1)):
        return True
    is_bond_weak = not earlier[0].strip().endswith(("x", "×", "±"))
    return (is_bond_weak and is_numbering(text, start, earlier[1], known)) or bool(
        _NO_START.search(text, max(start - 3, 0), start)
    )
