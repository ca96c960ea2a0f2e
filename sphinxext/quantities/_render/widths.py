"""About how wide a layout is in math, in characters."""

from .boxes import Fraction, Glyphs, Kind, Limits, Linked, Marked, Radical, Row, Scripts, Spoken, Tall
from .text import to_text

#: So many characters fit on a line of A4 beside the number of an equation.
LINE_WIDTH = 72


def width_of(row: Row) -> float:
    width = 0.0
    for box in row:
        if isinstance(box, Glyphs):
            width += 0.5 if box.kind is Kind.SPACE else len(box.text) * (1.2 if box.kind is Kind.SIGN else 1)
        elif isinstance(box, Scripts):
            width += width_of(box.base) + 0.75 * max(width_of(box.lower), width_of(box.upper))
        elif isinstance(box, Fraction):
            width += max(width_of(box.numerator), width_of(box.denominator)) + 0.5
        elif isinstance(box, Marked | Linked | Spoken | Radical | Tall):
            width += width_of(box.content) + 2 * isinstance(box, Radical | Tall)
        else:
            width += max(map(width_of, box)) if isinstance(box, Limits) else len(to_text((box,)))
    return width
