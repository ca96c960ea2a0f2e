"""Numbers: digits, their groups, a decimal mark, an uncertainty and a power of ten."""

from .._patterns import pattern
from .cursor import LETTER, RAISED, Cursor, NotationError, checked_exponent
from .tree import Number

_POWER = rf"(?:\^|\*\*)(?:[-−–+]?[0-9]+(?![0-9]|[.,][0-9])|\([-−–+]?[0-9]+\)|\{{[-−–+]?[0-9]+\}})|[⁻⁺]?[{RAISED[:10]}]+"
_PLAIN = pattern(r"([0-9]+)(?:([.,])([0-9]+))?(?=\Z|\s?[^\s0-9.,…(^*eEx×·⋅∙⁰¹²³⁴-⁹⁻⁺])")
_SIGN = pattern(r"[-−–‐‑+](?=[.,]?[0-9])")
_POWER_OF_TEN = pattern(rf"10({_POWER})(?![0-9^]|\*\*)")
_INTEGER = pattern(r"[0-9]{1,3}(?:\s+[0-9]{3}(?![0-9]))+|[0-9]*")
_MARKED_DIGITS = pattern(r"(?:[.,][0-9]+)+")
# The 1 of "0,125 1/s" belongs to the unit.
_FRACTION_GROUP = pattern(rf"\s+(?!1\s*/\s*(?:{LETTER}|[(°])|10[\^{RAISED}])([0-9]+)")
_UNCERTAINTY = pattern(r"\s*\(\s*([0-9]+(?:[.,][0-9]+)?)\s*\)")
_EXPONENT = pattern(rf"[eE]([-−–+]?[0-9]+)(?![0-9]|[.,][0-9])|(?:\s*[x×*·⋅∙]\s*|\s+\.\s*)10({_POWER})")
_ELLIPSIS = pattern(r"(?:…|\.\.\.)(?!\s*[-−+]?[.,]?[0-9])")
_RAISED_NEXT = pattern(rf"[\^{RAISED}]")
_THOUSANDS = pattern(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")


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
    if marked.endswith(".10") and cursor.peek(_RAISED_NEXT):
        raise NotationError('write "*" before a power of ten, because a point may be a decimal mark', start)
    integer, grouped_by, mark, fraction = _split_digits(integer, marked, start)
    last_group = fraction
    while len(last_group) >= 3 and (group := cursor.take(_FRACTION_GROUP)):
        last_group = group[1]
        fraction += last_group
    continues = bool(fraction and cursor.take(_ELLIPSIS))
    uncertainty = found[1].replace(",", ".") if (found := cursor.take(_UNCERTAINTY)) else ""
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
