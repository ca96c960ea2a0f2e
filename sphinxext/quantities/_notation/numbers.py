"""Numbers: digits, their groups, a decimal mark, an uncertainty and a power of ten."""

import re
import unicodedata

from .._patterns import pattern
from .cursor import LETTER, RAISED, Cursor, NotationError, checked_exponent
from .tree import Number, Vulgar

#: Digits that may number a section or an item.
SECTION_NUMBER = pattern(r"[1-9][0-9]?\.[1-9][0-9]?")
_POWER = rf"(?:\^|\*\*)(?:[-−–+]?[0-9]+(?![0-9]|[.,][0-9])|\([-−–+]?[0-9]+\)|\{{[-−–+]?[0-9]+\}})|[⁻⁺]?[{RAISED[:10]}]+"
_PLAIN = pattern(r"([0-9]+)(?:([.,])([0-9]+))?(?=\Z|\s?[^\s0-9.,…(^*eEx×·⋅∙⁰¹²³⁴-⁹⁻⁺])")
_SIGN = pattern(r"[-−–‐‑+](?=[.,]?[0-9])")
_POWER_OF_TEN = pattern(rf"10({_POWER})(?![0-9^]|\*\*)")
_INTEGER = pattern(r"[0-9]{1,3}(?:\s+[0-9]{3}(?![0-9]))+|[0-9]*")
_MARKED_DIGITS = pattern(r"(?:[.,][0-9]+)+")
# The 1 of "0,125 1/s" belongs to the unit.
_FRACTION_GROUP = pattern(rf"\s+(?!1\s*/\s*(?:{LETTER}|[(°])|10[\^{RAISED}])([0-9]+)")
_UNCERTAINTY = pattern(r"\s*\(\s*([0-9]+(?:[.,][0-9]+)?)\s*\)")
_ZERO = pattern(r"\s+0(?:[.,]0+)?(?![0-9]|[.,][0-9])")
_LOWER_DEVIATION_NEXT = pattern(r"(?:/|\s+)[-−][0-9]")
_AFTER_UPPER_DEVIATION = pattern(r"\S\s+\+[0-9.,]+\Z")
_WHOLE_UNCERTAINTY = pattern(r"\s*\(\s*([0-9]+)\s*\)")
_EXPONENT = pattern(rf"[eE]([-−–+]?[0-9]+)(?![0-9]|[.,][0-9])|(?:\s*[x×*·⋅∙]\s*|(?:\s+|(?<=\)))\.\s*)10({_POWER})")
_ELLIPSIS = pattern(r"(?:…|\.\.\.)(?!\s*[-−+]?[.,]?[0-9])")
_RAISED_NEXT = pattern(rf"[\^{RAISED}]")
_THOUSANDS = pattern(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_DENOMINATORS = ("2", "3", "4", "5", "6", "8", "10", "12", "16", "32", "64")
_SIGNED = r"([-−–+]?)"
_GLYPH = pattern(rf"{_SIGNED}(?:([0-9]{{1,6}})[-\s]?)?([¼-¾⅐-⅞]|(?<![0-9])[0-9]{{1,2}}⁄[1-9][0-9]{{0,2}})")
# With a hyphen it is a mixed number only before a unit or as all of a value, since 1-1/2 may be a difference.
_MIXED = pattern(
    rf"(?<!/){_SIGNED}([0-9]{{1,6}})(?:\s+|-(?=[0-9/]+\s*(?:{LETTER}|[\"″'′]|\Z)))([0-9]{{1,2}})/"
    rf"({'|'.join(_DENOMINATORS)})(?![0-9/^]|[.,][0-9])"
)


def read_vulgar(cursor: Cursor) -> Vulgar | None:
    """In a formula, where a space multiplies, only the fractions that have a character of their own."""
    if found := cursor.peek(_GLYPH):
        numerator, denominator = unicodedata.normalize("NFKC", found[3]).split("⁄")
    elif cursor.reads_values and (found := cursor.peek(_MIXED)) and int(found[3]) < int(found[4]):
        if "-" in found[0][1:] and found.end() == len(cursor.text) and re.search("[0-9]", cursor.text[: found.start()]):
            return None  # the end of a calculation
        numerator, denominator = found[3], found[4]
    else:
        return None
    cursor.position = found.end()
    sign, glyph = found[1] if found[1] in "+" else "-", found[3] if not found[3].isdigit() and not found[3][1:] else ""
    return Vulgar(found.start(), found.end(), sign, found[2] or "", numerator, denominator, glyph)


def as_fraction(above: Number, below: Number) -> Vulgar | None:
    """3/4 is a fraction, and 230/400 two values."""
    digits = above.integer, below.integer
    is_whole = not any(each.fraction or each.exponent or each.uncertainty for each in (above, below))
    is_proper = is_whole and digits[1] in _DENOMINATORS and int(digits[0]) < int(digits[1])
    return Vulgar(above.start, below.end, above.sign, "", *digits) if is_proper else None


def read_number(cursor: Cursor) -> Number | None:
    start = cursor.position
    sign = ""
    if signed := cursor.take(_SIGN):
        sign = "+" if signed[0] == "+" else "-"
    if (plain := cursor.peek(_PLAIN)) and len(plain[3] or "") != 3:
        cursor.position = plain.end()
        return Number(start, cursor.position, sign, plain[1], plain[3] or "", "", "", plain[2] or "")
    if power := cursor.take(_POWER_OF_TEN):
        return Number(start, cursor.position, sign, "", exponent=_exponent(power[1], start))
    integer = found[0] if (found := cursor.take(_INTEGER)) else ""
    marked = found[0] if (found := cursor.take(_MARKED_DIGITS)) else ""
    if not integer and not marked:
        return None
    if marked.endswith(".10") and "," in marked and cursor.text.startswith(("-", "−"), cursor.position):
        raise NotationError("write an asterisk before a power of ten, and a caret before its exponent", start)
    if marked.endswith(".10") and cursor.peek(_RAISED_NEXT):
        raise NotationError('write "*" before a power of ten, because a point may be a decimal mark', start)
    integer, grouped_by, mark, fraction = _split_digits(integer, marked, start)
    last_group = fraction
    while len(last_group) >= 3 and not is_before_zero_deviation(cursor) and (group := cursor.take(_FRACTION_GROUP)):
        last_group = group[1]
        fraction += last_group
    continues = bool(fraction and cursor.take(_ELLIPSIS))
    # The brackets of 3(16,00) hold a factor, since an uncertainty has no more places than its value.
    found = cursor.take(_UNCERTAINTY if fraction else _WHOLE_UNCERTAINTY)
    uncertainty = found[1].replace(",", ".") if found else ""
    before_exponent = cursor.position
    exponent = read_exponent(cursor)
    number = Number(start, cursor.position, sign, integer, fraction, exponent, uncertainty, mark, grouped_by)
    if continues:
        return number._replace(continues=True)
    if exponent and cursor.text[before_exponent] not in "eE":
        return number._replace(times_ten=True)
    if not exponent and not grouped_by and _THOUSANDS.fullmatch(integer + mark + fraction):
        return _settle_mark(number, cursor)
    return number


def is_before_zero_deviation(cursor: Cursor) -> bool:
    """The last 0 of 25 0/-0,1 and of 60 +0,030 0 is no group of digits."""
    if not cursor.reads_values or not (zero := cursor.peek(_ZERO)):
        return False
    is_upper = _LOWER_DEVIATION_NEXT.match(cursor.text, zero.end())
    return bool(is_upper or (zero[0][0] == " " and _AFTER_UPPER_DEVIATION.search(cursor.text, 0, cursor.position)))


def read_exponent(cursor: Cursor) -> str:
    found = cursor.take(_EXPONENT)
    return _exponent(found[1] or found[2], found.start()) if found else ""


def _exponent(typed: str, position: int) -> str:
    return checked_exponent(typed.strip("^*(){}"), position)


def _split_digits(integer: str, marked: str, position: int) -> tuple[str, str, str, str]:
    """The integer digits, the mark between their groups, the decimal mark and the fraction."""
    if marked.count(".") + marked.count(",") <= 1:
        return "".join(integer.split()), "", marked[:1], marked[1:]
    grouped, mark, fraction = (integer + marked).partition("," if marked[0] == "." else ".")
    if not _THOUSANDS.fullmatch(grouped) or (mark and not fraction.isdigit()):
        raise NotationError('write one decimal mark in a number, and ";" between numbers', position)
    return grouped.replace(marked[0], ""), marked[0], mark, fraction


def _settle_mark(number: Number, cursor: Cursor) -> Number:
    """Decide what the mark in 1,000 or 10.000 is, if the settings can."""
    declared = {"point": ".", "comma": ","}.get(cursor.settings.input_decimal)
    if number.mark == (declared or cursor.settings.mark):
        return number
    if declared:
        return number._replace(integer=number.integer + number.fraction, fraction="", mark="", grouped_by=number.mark)
    return number._replace(ambiguous=True)
