"""A value in a column of a table."""

import math
from collections.abc import Iterable

from .._patterns import pattern
from .._render.boxes import Glyphs, Kind, Row, Spoken, digits
from .._render.html import html_content
from .._render.latex import to_latex
from .._render.text import to_text
from .result import Typeset, row_of

#: In the text of a cell that is to be converted, this parts the number from the unit of its column.
#: Before the unit, = marks a column of limits, and then Δ one of differences.
CELL_UNIT = "\x1f"
_INTEGER = pattern("[0-9\u202f]*")
#: Widths in digits, where they are far from one.
_WIDTHS = {**dict.fromkeys("\u202f\u00a0,.()·", 0.55), **dict.fromkeys("±×−+<>≤≥≈~–mMW%Ω", 1.45)}

#: Left and right of the decimal mark: in digits, and then in characters for plain text.
Widths = tuple[int, int, int, int]


def split_at_mark(row: Row) -> tuple[Row, Row]:
    """A row up to the end of its first whole part, and the rest."""
    for at, box in enumerate(row):
        if isinstance(box, Glyphs) and box.kind is Kind.NUMBER and (integer := _INTEGER.match(box.text)):
            rest = box.text[integer.end() :]
            return (*row[:at], digits(integer[0])), (*([digits(rest)] if rest else ()), *row[at + 1 :])
        if isinstance(box, Spoken):
            break
    return row, ()


def column_widths(column: Iterable[Typeset]) -> Widths:
    lefts, rights = zip(*(map(to_text, split_at_mark(row_of(typeset))) for typeset in column), strict=True)
    return max(map(_in_digits, lefts)), max(map(_in_digits, rights)), max(map(len, lefts)), max(map(len, rights))


def _in_digits(text: str) -> int:
    """Never too little."""
    return len(text) if text.isdigit() else math.ceil(sum(_WIDTHS.get(char, 1) for char in text))


def aligned_html(row: Row, widths: Widths) -> str:
    """Both halves have the width of the column's widest, so a centred column is aligned. No style sheet is needed."""
    halves = (
        f'<span style="display:inline-block;width:{size}ch;text-align:{side}">{html_content(half)}</span>'
        for half, size, side in zip(split_at_mark(row), widths, ("right", "left"), strict=False)
    )
    return f'<span class="qty">{"".join(halves)}</span>'


def aligned_latex(row: Row, widths: Widths) -> str:
    halves = (
        rf"\makebox[{size}\fontcharwd\font`0][{side}]{{{to_latex(half)}}}"
        for half, size, side in zip(split_at_mark(row), widths, "rl", strict=False)
    )
    return rf"\mbox{{{''.join(halves)}}}"


def aligned_text(row: Row, widths: Widths) -> str:
    left, right = map(to_text, split_at_mark(row))
    return left.rjust(widths[2], "\u00a0") + right
