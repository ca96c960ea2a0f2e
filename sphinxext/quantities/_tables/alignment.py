"""Values aligned on their decimal marks, and on their signs ± and ×."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from .._engine.result import row_of
from .._patterns import pattern
from .._render.boxes import Glyphs, Kind, Row, Scripts, Spoken, digits
from .._render.html import html_content
from .._render.latex import to_latex
from .._render.text import to_text
from .cells import Cell
from .marked import Runs

_INTEGER = pattern("[0-9\u202f]*")
#: Widths in digits, where they are far from one.
_WIDTHS = {**dict.fromkeys("\u202f\u00a0,.()·", 0.55), **dict.fromkeys("±×−+<>≤≥≈~–mMW%Ω", 1.45)}
_STARS = {"": "", "strong": "**", "emphasis": "*"}
#: The style of a part, which must be measured in the digits of its column, and of what it holds.
_HTML_FACES = {
    "": ("", "%s"),
    "strong": (";font-weight:normal", '<span style="font-weight:bold">%s</span>'),
    "emphasis": ("", '<span style="font-style:italic">%s</span>'),
}
_LATEX_FACES = {
    "": ("", ""),
    "strong": (r"\mdseries", r"\bfseries"),
    "emphasis": (r"\upshape", r"\itshape\let\textup\textit"),
}
_FOOTNOTE = "[10]"  #: the room for one
_PARTS = 5


class Widths(NamedTuple):
    """The widest of each part in a column: the whole number, its fraction, a power of ten, ± and on, × and on."""

    digits: tuple[float, ...]
    characters: tuple[int, ...]  #: for plain text
    face: str = ""  #: of this cell: "strong" or "emphasis"
    is_open: bool = False  #: notes follow this cell, so its last part ends where its text does
    is_terse: bool = False  #: a style sheet lays its parts out


def split_row(row: Row, has_early_powers: bool = False) -> list[Row]:
    """Its five parts. A power of ten is the third only if, in some row of the column, ± follows it."""
    whole, rest = _split_at_mark(row)
    plus_minus = times = early = len(rest)
    if len(rest) > 1:
        plus_minus = next(_signs(rest, "±"), len(rest))
        powers = list(_signs(rest, "×·"))
        if plus_minus < len(rest):
            early, times = min([*powers, plus_minus]), next((at for at in powers if at > plus_minus), len(rest))
        elif has_early_powers:
            early = min([*powers, len(rest)])
        else:
            early = plus_minus = times = min([*powers, len(rest)])
    return [whole, *(rest[start:end] for start, end in pairwise((0, early, plus_minus, times, len(rest))))]


def _signs(row: Row, signs: str) -> Iterator[int]:
    """The place of each, or of the space before it. A dot between units is none."""
    for at, box in enumerate(row):
        if isinstance(box, Glyphs) and box.kind is Kind.SIGN and box.text in signs:
            before = row[at - 1]
            is_spaced = at > 0 and isinstance(before, Glyphs) and before.kind in (Kind.SPACE, Kind.BREAK)
            if box.text != "·" or any(_is_power_of_ten(each) for each in row[at + 1 : at + 3]):
                yield at - is_spaced


def _is_power_of_ten(box: object) -> bool:
    return isinstance(box, Scripts) and to_text(box.base) == "10"


def _split_at_mark(row: Row) -> tuple[Row, Row]:
    """A row up to the end of its first whole part, and the rest."""
    for at, box in enumerate(row):
        if isinstance(box, Glyphs) and box.kind is Kind.NUMBER and (integer := _INTEGER.match(box.text)):
            rest = box.text[integer.end() :]
            return (*row[:at], digits(integer[0])), (*([digits(rest)] if rest else ()), *row[at + 1 :])
        if isinstance(box, Spoken):
            break
    return row, ()


def face_of(runs: Runs) -> str:
    """A value has one face, even if only a part of it is emphasised."""
    return next((run.face for run in runs if run.face and run.text), "")


def column_widths(cells: Iterable[Cell]) -> Widths | None:
    values = [(row_of(cell.typeset), cell.runs) for cell in cells if cell.typeset]
    if not values:
        return None
    split = [split_row(row) for row, _ in values]
    if any(parts[2] for parts in split):
        split = [split_row(row, has_early_powers=True) for row, _ in values]
    texts = [[to_text(part) if part else "" for part in parts] for parts in split]
    sizes = [max(map(_in_digits, part)) for part in zip(*texts, strict=True)]
    counts = [max(map(len, part)) for part in zip(*texts, strict=True)]
    marked = [(parts, runs) for parts, (_, runs) in zip(texts, values, strict=True) if runs]
    if any(face_of(runs) == "strong" for _, runs in marked):
        sizes = [size * 1.15 for size in sizes]  # bold digits are wider
    counts[0] = max([counts[0], *(len(_STARS[face_of(runs)] + parts[0]) for parts, runs in marked)])
    last = max(at for at in range(_PARTS) if at < 2 or counts[at])
    for parts, runs in marked:  # notes stand in the room that is left, and the last part grows if there is none
        end = max(at for at in range(_PARTS) if at < 2 or parts[at])
        notes = "".join("^" * run.mark.isalpha() + run.mark or _FOOTNOTE for run in runs if run.is_note)
        sizes[last] += max(_in_digits(parts[end]) + 0.7 * len(notes) - sum(sizes[end:]), 0)
        counts[last] += max(len(parts[end] + _STARS[face_of(runs)] + notes) - sum(counts[end:]), 0)
    # The outer parts have room to spare, which between the others would show as a gap.
    rounded = (math.ceil(size) if at in (0, last) else round(size, 2) for at, size in enumerate(sizes))
    return Widths(tuple(rounded), tuple(counts))


def _in_digits(text: str) -> float:
    """Never too little."""
    return len(text) if text.isdigit() else sum(_WIDTHS.get(char, 1) for char in text)


def _boxes(row: Row, widths: Widths, sizes: Sequence[float]) -> list[tuple[Row, float | None, str]]:
    """Each part that is written, its width unless it is open, and the side that it keeps to."""
    parts = split_row(row, bool(widths.characters[2]))
    end = max(at for at in range(_PARTS) if at < 2 or parts[at])
    inner = [(parts[at], sizes[at], "left") for at in range(1, end) if sizes[at]]
    return [(parts[0], sizes[0], "right"), *inner, (parts[end], None if widths.is_open else sum(sizes[end:]), "left")]


def _emphasised(part: Row, face: str) -> tuple[Row, Row]:
    """What takes the face, and the rest. A unit may be bold, but never italic."""
    if face != "emphasis":
        return part, ()
    units = (
        at for at, box in enumerate(part) if getattr(box, "kind", Kind.NAME) is Kind.NAME and not _is_power_of_ten(box)
    )
    end = next(units, len(part))
    return part[:end], part[end:]


def aligned_html(row: Row, widths: Widths) -> str:
    """Each part has the width of the column's widest, so a centred column is aligned. No style sheet is needed."""
    boxes = _boxes(row, widths, widths.digits)
    if widths.is_terse and len(boxes) == 2 and not widths.face and not widths.is_open:
        terse = (f'<span style="width:{size:g}ch">{html_content(part)}</span>' for part, size, _ in boxes)
        return f'<span class="qty qty-parts">{"".join(terse)}</span>'
    style, face = _HTML_FACES[widths.face]

    def content(part: Row) -> str:
        own, upright = _emphasised(part, widths.face)
        return face % html_content(own) + html_content(upright)

    whole, *rest = (
        content(part)
        if size is None
        else f'<span style="display:inline-block;width:{size:g}ch;text-align:{side}{style}">{content(part)}</span>'
        for part, size, side in boxes
    )
    from_mark = f"<span>{''.join(rest)}</span>" if rest[1:] else rest[0]
    return f'<span class="qty">{whole}{from_mark}</span>'


def aligned_latex(row: Row, widths: Widths) -> str:
    plain, face = _LATEX_FACES[widths.face]

    def content(part: Row) -> str:
        own, upright = _emphasised(part, widths.face)
        return f"{{{face}{to_latex(own)}}}{to_latex(upright)}" if face else to_latex(part)

    parts = (
        content(part) if size is None else rf"\makebox[{size:g}\fontcharwd\font`0][{side[0]}]{{{content(part)}}}"
        for part, size, side in _boxes(row, widths, widths.digits)
    )
    return rf"\mbox{{{plain}{''.join(parts)}}}"


def aligned_text(row: Row, widths: Widths) -> str:
    stars = _STARS[widths.face]
    (whole, size, _), *inner, (last, _, _) = _boxes(row, widths, widths.characters)
    padded = (to_text(part).ljust(int(size or 0), "\u00a0") for part, size, _ in inner)
    return (stars + to_text(whole)).rjust(int(size or 0), "\u00a0") + "".join(padded) + to_text(last) + stars


def room_for_notes(widths: Widths) -> dict[str, tuple[str, str]]:
    """For each format, what stands round an open value and its notes, to make them as wide as any other cell."""
    size = f"{sum(widths.digits):g}"
    return {
        "html": (f'<span style="display:inline-block;width:{size}ch;text-align:left;white-space:nowrap">', "</span>"),
        "latex": (rf"\leavevmode\hbox to {size}\fontcharwd\font`0\bgroup{{}}", r"\hss\egroup{}"),
    }
