"""Values aligned on their decimal marks."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from .._engine.result import Typeset, row_of
from .._patterns import pattern
from .._render.boxes import Glyphs, Kind, Row, Spoken, digits
from .._render.html import html_content
from .._render.latex import to_latex
from .._render.text import to_text

_INTEGER = pattern("[0-9\u202f]*")
#: Widths in digits, where they are far from one.
_WIDTHS = {**dict.fromkeys("\u202f\u00a0,.()·", 0.55), **dict.fromkeys("±×−+<>≤≥≈~–mMW%Ω", 1.45)}


class Widths(NamedTuple):
    """Of the widest part before the decimal mark in a column, and of the widest from there on."""

    left: int  #: in digits
    right: int
    left_characters: int  #: for plain text
    right_characters: int

    @property
    def characters(self) -> int:
        return self.left_characters + self.right_characters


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
    return Widths(*(max(map(measure, side)) for measure in (_in_digits, len) for side in (lefts, rights)))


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
    return left.rjust(widths.left_characters, "\u00a0") + right
