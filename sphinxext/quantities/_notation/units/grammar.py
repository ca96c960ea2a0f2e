"""Units: words joined by products and solidi, with exponents and brackets."""

import re
from functools import lru_cache

from ..._catalogue.profiles import RANGE_WORDS
from ..._catalogue.symbols import FUNCTIONS, NAMED_LETTERS
from ..._catalogue.vocabulary import is_subdivision
from ..._patterns import pattern
from ..._settings import Settings
from ..cursor import LETTER, RAISED, Cursor, NotationError, checked_exponent, on_the_line
from ..operators import conjunction_at
from ..symbols.grammar import is_name
from .coded import read_coded_word
from .context import in_context
from .qualifiers import label_at, read_qualifier
from .tree import Factor, Unit, Word, WordKind
from .words import read_word

_WORD = pattern(
    rf"(?:(?:[°º˚]|deg)\s+[CF]|[°º˚][CFKcf]|deg\s+K|m[°º˚]C|st\.\s*C|(?:[cm]m|in)\s+Hg|(?:[cm]?m|in)\s+H[2₂]O|fl\.?\s?oz"
    rf"|(?:sq|cu)\.?\s(?:ft|in|yd|mi|[kcm]m)|(?:sq|cu)\.?\sm|[kK]\s(?:[Ω\u2126]|[Oo]hms?)|\*C)(?!{LETTER})|[°º˚]|''|′′|['\"′″’”]"
    rf"|(?:[a-z]\.){{2,}}(?![\w(°])"
    rf"|(?:{LETTER}|[%‰℃℉$€£¥])+(?:-pk?(?!{LETTER}))?"
)
_ATTACHED = pattern(
    rf"_(?:\w+|\{{[\w ]+\}})|\({LETTER}{{1,4}}\)|[0-9₂]\w*|(?<=[NS]m)³"
    rf"|(?<=°)(?![NSEWx](?!{LETTER})){LETTER}+|\.(?!\.|{LETTER})"
)
_EXPONENT = pattern(
    r"(?:\^|\*\*)(?:(?P<bare>[-−–+]?(?:[13]/2(?![0-9]|[.,][0-9])|[0-9]+(?:[.,][0-9]+)?))|[({](?P<held>[-−–+]?[0-9]+(?:[.,/][0-9]+)?)[)}])"
    rf"|(?P<raised>[⁻⁺]?[{RAISED[:10]}]+)|(?P<flat>[-−]?[1-9])(?![0-9]|[.,][0-9]|[eE][-+]?[0-9]|\^)"
)
_JOINT = pattern(r"\s*(?:(/)|([·⋅∙×]|(?<=\S)\*|(?<=\s)\*(?!C\b)|\.(?!\.)))\s*|(\s+)|")
_COUNT = pattern(rf"(10+|24(?=\s?h\b))\s*(?={LETTER})(?![eE][-+]?[0-9])|(1)(?=\s*/)")
_ROOT = pattern(r"√\s*|sqrt(?=\(Hz\))")
_PERIOD = pattern(rf"\.(?!\.|\s*(?:{LETTER}|[(°]))")
_SPACED_PERIOD = pattern(r"\.(?=\s)")
_TIMES_NEXT = pattern(r"x\s*[0-9]")
_SPACES = pattern(r"\s*")
_DIVIDING = pattern(rf"{LETTER}+\^?[-−⁻]")
_HYPHENED = pattern(rf"-({LETTER}+)(?!\w)")
_NO_FACTOR = pattern(r"e(?:\^|\*\*)|x[MØø][0-9]|X\s*[Øø⌀MR][.,]?[0-9]")
_PREPOSITION = pattern(r"w\s+[-−+][0-9]")  # 27 J w -20 °C has no watt
_FRACTION_NEXT = pattern(r"/([2-9])(?![0-9]|[.,][0-9])")
_CALCULATION_NEXT = pattern(r"\s*(?:[=≈]|[^\W\d])")
_GUESSED = (WordKind.WRONG_CASE, WordKind.ABBREVIATION, WordKind.FORBIDDEN_PREFIX, WordKind.COMPOUND_PREFIX)
#: 2θ and 3 sigma hold symbols. A lone μ is a prefix, though.
_GREEK = frozenset({*NAMED_LETTERS, *NAMED_LETTERS.values()} - {"mu", "μ", "µ"})
_NOT_UNITS = frozenset({"x", "sqrt", "pi", "π", *RANGE_WORDS, *(FUNCTIONS - {"sec", "max"})})


def read_unit(cursor: Cursor) -> Unit | None:
    """The longest unit that starts at the cursor, if one does."""
    try:
        unit = _read_unit(cursor.text[cursor.position :], cursor.settings)
    except NotationError as error:
        raise NotationError(str(error), cursor.position + error.position, error.rule) from None
    if unit:
        cursor.position += len(unit.text)
    return unit


@lru_cache(maxsize=2048)
def _read_unit(text: str, settings: Settings) -> Unit | None:
    cursor = Cursor(text, settings)
    bracketed = cursor.accept("[")
    if bracketed:
        cursor.skip_spaces()
    factors = _read_factors(cursor)
    if bracketed:
        cursor.skip_spaces()
    if not factors or (bracketed and not cursor.accept("]")):
        return None
    read = factors if settings.input_charset else in_context(factors, settings.units)
    return Unit(text[: cursor.position], read, bracketed)


def _read_factors(cursor: Cursor) -> tuple[Factor, ...]:
    factors: list[Factor] = []
    while joined := cursor.take(_JOINT):
        joint = "/" if joined[1] else "·" if joined[2] else " " if joined[3] else ""
        if factors and joint == " " and cursor.peek(_PREPOSITION):
            raise NotationError("write a word such as this outside the role", cursor.position)
        may_follow = _may_follow(factors[-1], joint, cursor) if factors else joint in ("", "/")
        may_follow = may_follow and not label_at(cursor) and not _ends_at_word(cursor)
        factor = may_follow and (read_qualifier(cursor, joint, factors) or _read_factor(cursor, joint))
        if not factor or (factor.multiple == "1" and factors):
            cursor.position = joined.start()
            break
        factors.append(factor)
    hyphened = cursor.peek(_HYPHENED) if factors else None
    if hyphened and (cursor.settings.units.meanings(hyphened[1]) or (hyphened[1][1:] and not is_name(hyphened[1]))):
        raise NotationError("write a space or a dot between multiplied units", cursor.position)
    if len(factors) == 1 and factors[0].multiple == "1":
        return ()
    return tuple(factors)


def _ends_at_word(cursor: Cursor) -> bool:
    """The "a" of "2 V a 5 V" is no year, and neither the e of "230 V e^(j30°)" nor the x of 4xM8 is a unit."""
    return bool(cursor.peek(_NO_FACTOR) or conjunction_at(cursor, cursor.position))


def _may_follow(previous: Factor, joint: str, cursor: Cursor) -> bool:
    word = previous.word
    if joint in ("", " ") and word and word.meanings and "angle" in word.meanings[0].unit.traits:
        return bool(joint and cursor.peek(_DIVIDING))
    # W/m2K, m²K and J/g°C have no sign of multiplication, but can be read.
    return bool(joint or previous.exponent or previous.group) or cursor.text.startswith(
        ("~", "°C", "°F"), cursor.position
    )


def _read_factor(cursor: Cursor, joint: str) -> Factor | None:
    start = cursor.position
    count = ""
    if (counted := cursor.peek(_COUNT)) and (counted[2] or joint == "/" or (cursor.depth and joint in ("", "·"))):
        cursor.position = counted.end()
        if counted[2]:
            return Factor(start, cursor.position, joint, None, multiple="1")
        count = counted[1]
    root = cursor.take(_ROOT)
    word, group = None, _read_group(cursor)
    if not group and not (word := _read_word(cursor)):
        return None
    if root:
        if len(group) == 1 and not group[0].exponent:
            word, group = group[0].word, group[0].group
        return Factor(start, cursor.position, joint, word, group, "1/2", multiple=count)
    exponent, flat = _read_exponent(cursor, word)
    if word and joint in (" ", "·") and word.kind in _GUESSED and word.typed.islower() and cursor.peek(_PERIOD):
        word = Word(word.typed, WordKind.UNKNOWN)  # the kw. of "m kw." is a word cut short, and no kW
    abbreviated = word is not None and word.kind is WordKind.ABBREVIATION
    period = bool(cursor.take(_PERIOD) or (abbreviated and cursor.take(_SPACED_PERIOD)))
    return Factor(start, cursor.position, joint, word, group, exponent, flat, count, period)


def _read_group(cursor: Cursor) -> tuple[Factor, ...]:
    start = cursor.position
    if cursor.accept("("):
        with cursor.nested():
            cursor.skip_spaces()
            factors = _read_factors(cursor)
            cursor.skip_spaces()
        if factors and cursor.accept(")"):
            return factors
    cursor.position = start
    return ()


def _read_word(cursor: Cursor) -> Word | None:
    units = cursor.settings.units
    found = cursor.peek(_WORD)
    is_coded = found and found[0] in ("tg", "grad") and cursor.settings.input_charset
    if not found or ((found[0] in _NOT_UNITS or found[0] in _GREEK) and not units.meanings(found[0]) and not is_coded):
        return None
    if charset := cursor.settings.input_charset:
        cursor.position = found.end()
        return read_coded_word(found[0], charset)
    word = read_word(found[0], units)
    if word.kind is WordKind.UNKNOWN and _TIMES_NEXT.match(cursor.text, found.end() - 1):
        word = read_word(found[0][:-1], units)  # 35cmx47cm
    cursor.position += len(word.typed)
    if attached := cursor.peek(_ATTACHED):
        longer = read_word(word.typed + attached[0], units)
        is_code = attached[0].isalpha() or (word.kind is WordKind.UNKNOWN and attached[0][0].isdigit())
        if is_code or longer.kind in (WordKind.SYMBOL, WordKind.QUALIFIED, WordKind.NUMERAL):
            cursor.position = attached.end()
            return longer
    return word


def _read_exponent(cursor: Cursor, word: Word | None) -> tuple[str, bool]:
    """The exponent, and whether it was typed on the line."""
    found = cursor.peek(_EXPONENT)
    if not found or (found["flat"] and word and not _takes_flat_exponent(cursor, word, found)):
        return "", False
    cursor.position = found.end()
    _refuse_bare_fraction(cursor, word, found)
    typed = on_the_line(found["bare"] or found["held"] or found["raised"] or found["flat"])
    whole, *rest = re.split("([./])", typed.replace(",", "."))
    if rest and rest[0] == "/" and checked_exponent(rest[1], found.start()) == "0":
        raise NotationError("write an exponent that does not divide by zero", found.start())
    return checked_exponent(whole, found.start()) + "".join(rest), bool(found["flat"])


def _refuse_bare_fraction(cursor: Cursor, word: Word | None, found: re.Match[str]) -> None:
    """The 1/2 of m1/2 and the 2/3 of m^2/3 are probably one exponent."""
    typed, symbol = on_the_line(found["flat"] or found["bare"] or ""), word.typed if word else ""
    if not word or not word.meanings or not typed.lstrip("+-").isdigit():
        return
    divisor = cursor.peek(_FRACTION_NEXT)
    is_root = divisor and divisor[1] in "234" and not _CALCULATION_NEXT.match(cursor.text, divisor.end())
    if divisor and (abs(int(typed[-9:])) == 1 or (is_root and typed[-1] != divisor[1])):
        ways = f'"{symbol}^({typed}/{divisor[1]})" for a power, or "{symbol}^{typed} / {divisor[1]}" for a quotient'
        raise NotationError(f"write {ways}", found.start())


def _takes_flat_exponent(cursor: Cursor, word: Word, found: re.Match[str]) -> bool:
    """The digits in 5°3′ and in "2 m-3 m" start another value."""
    if word.meanings and "angle" in word.meanings[0].unit.traits:
        return False
    spaces = _SPACES.match(cursor.text, found.end())
    following = _WORD.match(cursor.text, spaces.end()) if spaces else None
    if not following:
        return True
    meanings = read_word(following[0], cursor.settings.units).meanings
    if not word.meanings or not meanings:
        return True
    own, other = word.meanings[0].unit, meanings[0].unit
    same_unit = own == other or {own.symbol, other.symbol} == {"g", "kg"}
    is_first, is_negative = found.start() == len(word.typed), not found[0].isdigit()
    alone = is_first and not _EXPONENT.match(cursor.text, following.end())
    symbols = word.printed, meanings[0].symbol
    is_related = is_subdivision(*symbols) or (is_negative and is_subdivision(*symbols[::-1]))
    return not ((alone and (same_unit or is_related)) or (is_first and is_negative and same_unit))
