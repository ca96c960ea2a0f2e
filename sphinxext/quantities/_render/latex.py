"""LaTeX that needs only amsmath and amssymb. Symbols are set in math, and numbers and units in the font of the text."""

from itertools import groupby

from .boxes import BREAK, Box, Glyphs, Kind, Lines, Links, Row, Spoken
from .latex_characters import math_signs, upright
from .latex_math import MathWriter


def to_latex(row: Row, links: Links = None) -> str:
    """For text mode. The inner braces keep TeX from breaking a line at a sign."""
    row = tuple(inner for box in row for inner in (box.content if isinstance(box, Spoken) else (box,)))
    stretches = (tuple(boxes) for is_break, boxes in groupby(row, lambda box: box == BREAK) if not is_break)
    return " ".join(rf"\ensuremath{{{{{_InlineWriter(links).row(stretch)}}}}}" for stretch in stretches)


def to_latex_formula(row: Row, links: Links = None) -> str:
    """For text mode, all of it in the fonts of math."""
    latex = MathWriter(links).row(row)
    return (
        rf"\ensuremath{{\begin{{aligned}}{latex}\end{{aligned}}}}"
        if row and isinstance(row[0], Lines)
        else rf"\ensuremath{{{latex}}}"
    )


def _is_text(box: Box) -> bool:
    if not isinstance(box, Glyphs):
        return False
    return box.text not in math_signs() if box.kind is Kind.SIGN else box.kind is not Kind.VARIABLE


class _InlineWriter(MathWriter):
    def row(self, row: Row) -> str:
        parts = []
        for is_text, boxes in groupby(row, _is_text):
            if is_text:
                # In text mode a decimal comma gains no space, and a unit stays upright inside emphasis.
                text = "".join(upright(char) for box in boxes if isinstance(box, Glyphs) for char in box.text)
                parts.append(rf"\textup{{{text.replace(',,', ',{},')}}}")
            else:
                parts += (
                    self._sign(box, False) if isinstance(box, Glyphs) and box.kind is Kind.SIGN else self.box(box)
                    for box in boxes
                )
        return "".join(parts)

    def _base(self, base: Row) -> str:
        # An index on an empty group sits at one height, however tall the text before it.
        return self.row(base) + "{}" if _is_text(base[-1]) else super()._base(base)
