"""The widths by which a column aligns its values on their decimal marks, and on their signs ± and ×."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from .._engine.result import row_of
from .._patterns import pattern
from .._render.boxes import Glyphs, Kind, Row, Scripts, Spoken, digits
from .._render.text import to_text
from .cells import Cell
from .marked import Runs

_INTEGER = pattern("[0-9\u202f]*")
#: Widths in digits, where they are far from one.
_WIDTHS = {**dict.fromkeys("\u202f\u00a0,.()·", 0.55), **dict.fromkeys("±×−+<>≤≥≈~–mMW%Ω", 1.45)}
STARS = {"": "", "strong": "**", "emphasis": "*"}
_FOOTNOTE = "[10]"  #: the room for one
PARTS = 5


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
            if box.text != "·" or any(is_power_of_ten(each) for each in row[at + 1 : at + 3]):
                yield at - is_spaced


def is_power_of_ten(box: object) -> bool:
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
    counts[0] = max([counts[0], *(len(STARS[face_of(runs)] + parts[0]) for parts, runs in marked)])
    last = max(at for at in range(PARTS) if at < 2 or counts[at])
    for parts, runs in marked:  # notes stand in the room that is left, and the last part grows if there is none
        end = max(at for at in range(PARTS) if at < 2 or parts[at])
        notes = "".join("^" * run.mark.isalpha() + run.mark or _FOOTNOTE for run in runs if run.is_note)
        sizes[last] += max(_in_digits(parts[end]) + 0.7 * len(notes) - sum(sizes[end:]), 0)
        counts[last] += max(len(parts[end] + STARS[face_of(runs)] + notes) - sum(counts[end:]), 0)
    # The outer parts have room to spare, which between the others would show as a gap.
    rounded = (math.ceil(size) if at in (0, last) else round(size, 2) for at, size in enumerate(sizes))
    return Widths(tuple(rounded), tuple(counts))


def _in_digits(text: str) -> float:
    """Never too little."""
    return len(text) if text.isdigit() else sum(_WIDTHS.get(char, 1) for char in text)
