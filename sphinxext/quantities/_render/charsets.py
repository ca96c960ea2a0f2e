"""A layout in the limited character sets of Zarządzenie nr 13/1983.

The order spells only units, with the period, the solidus and the minus of a keyboard (§ 3.1). Other signs take the
spellings that the roles read. What has none, such as a Greek letter or the exponent of a symbol, is left as it is.
"""

from .._catalogue.charsets import foreign_characters, keyboard_signs
from .._settings import Settings
from .boxes import (
    BREAK,
    SPACE,
    THIN_SPACE,
    Box,
    Fraction,
    Glyphs,
    Grid,
    Kind,
    Limits,
    Lines,
    Linked,
    Marked,
    Radical,
    Row,
    Scripts,
    Spoken,
    Tall,
    digits,
    sign,
)
from .text import raised_row, to_text

_SPACE = Glyphs(Kind.SPACE, " ")
_TEN = (digits("10"),)
_PRODUCTS = [(SPACE, sign(product), SPACE) for product in "×·"]


def spelled(row: Row, settings: Settings) -> Row:
    range_word = BREAK, Glyphs(Kind.TEXT, settings.range_word), BREAK
    boxes: list[Box] = []
    for at, box in enumerate(row):
        if isinstance(box, Scripts) and box.base == _TEN and raised_row(box.upper) and not box.lower:
            boxes = _with_power_of_ten(boxes, box, row[:at], settings)
        elif box == sign("×") and not all(map(_is_scalar, row[at:])):
            boxes.append(box)  # between vectors it is another product than the dot
        elif at and row[at - 1 : at + 2] == range_word and foreign_characters(settings.range_word, settings.charset):
            boxes += _glyphs(sign("–"))
        else:
            boxes += _glyphs(box) if isinstance(box, Glyphs) else _compound(box, settings)
    return tuple(boxes)


def _with_power_of_ten(boxes: list[Box], power: Scripts, before: Row, settings: Settings) -> list[Box]:
    """5 × 10³ is 5E3, and 10³ alone 1E3. After a solidus, 2 × 10³ must not become one divisor."""
    letter = "e" if settings.charset == "lower" else "E"
    exponent = Glyphs(Kind.TEXT, letter + to_text(spelled(power.upper, settings)))
    if before[-3:] in _PRODUCTS and _ends_in_mantissa(before[:-3]):
        return [*boxes[:-3], exponent]
    return [*boxes, digits("1"), exponent]


def _ends_in_mantissa(row: Row) -> bool:
    """A number, or a number with its tolerance in brackets, that belongs to nothing before it."""
    start = len(row) - 1
    if row[-1:] == (sign(")"),):
        start = max((at for at, box in enumerate(row) if box == sign("(")), default=0)
        inside = row[start + 1 : -1]
        if sign("±") not in inside or not all(_is_digits(box) or box in (SPACE, *map(sign, "±−+")) for box in inside):
            return False
    elif not row or not _is_digits(row[-1]):
        return False
    last = next((box for box in reversed(row[:start]) if not to_text((box,)).isspace()), None)
    return last is None or (isinstance(last, Glyphs) and last.kind is not Kind.NAME and last.text not in "/:÷")


def _is_digits(box: Box) -> bool:
    return isinstance(box, Glyphs) and box.kind is Kind.NUMBER


def _is_scalar(box: Box) -> bool:
    if isinstance(box, Scripts):
        return all(map(_is_scalar, box.base))
    return isinstance(box, Spoken) or (isinstance(box, Glyphs) and box.kind is not Kind.VARIABLE)


def _glyphs(box: Glyphs) -> Row:
    if box.kind is Kind.SPACE:
        return (_SPACE,)
    if box.kind is Kind.NUMBER:
        number, continues, _ = box.text.replace(THIN_SPACE.text, "").partition("…")
        return (digits(number), *_keys("..." * bool(continues)))
    return _keys(keyboard_signs()[box.text]) if box.text in keyboard_signs() else (box,)


def _keys(text: str) -> Row:
    """As a sign, a hyphen would be a minus again in TeX. As text, a "<" would be lost under MathJax."""
    return tuple(sign(char) if char in "<>=!~" else Glyphs(Kind.TEXT, char) for char in text)


def _compound(box: Box, settings: Settings) -> Row:
    def each(*rows: Row) -> tuple[Row, ...]:
        return tuple(spelled(row, settings) for row in rows)

    match box:
        case Spoken():
            return spelled(box.content, settings)
        case Scripts() if box.base == (THIN_SPACE,):  # limit deviations go on the line
            plus = (sign("+"),) if _is_digits(box.upper[0]) else ()
            return spelled((SPACE, *plus, *box.upper, sign("/"), *box.lower), settings)
        case Scripts():
            return (box._replace(base=spelled(box.base, settings)),)
        case Marked() | Linked() | Radical() | Tall():
            return (box._replace(content=spelled(box.content, settings)),)
        case Fraction():
            return (Fraction(*each(*box)),)
        case Limits():
            return (Limits(box.base, *each(box.under, box.over)),)
        case Lines():
            return (Lines(tuple((spelled(left, settings), spelled(right, settings)) for left, right in box.lines)),)
        case Grid():
            return (box._replace(rows=tuple(each(*row) for row in box.rows)),)
    return (box,)
