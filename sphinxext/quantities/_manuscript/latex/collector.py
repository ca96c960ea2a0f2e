"""Gathers the pieces of a LaTeX source into passages."""

import re
from bisect import bisect_right
from typing import NamedTuple

from ..._notation.tex.dialects import Dialect
from ..._prose.passages import CellPlace, Passage, Piece
from ..._settings import Choices

#: Outside math these stop TeX, so a passage that has one is math that was not seen to begin.
_ONLY_IN_MATH = re.compile("[_^]")


class Mode(NamedTuple):
    """What holds for the text in a group."""

    choices: Choices = ()
    is_title: bool = False
    doubt: str = ""


class Collector:
    def __init__(self, text: str, dialect: Dialect) -> None:
        self.text, self.dialect = text, dialect
        self.passages: list[tuple[int, Passage]] = []  #: each with its offset
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self._pieces: list[Piece] = []
        self._start = self._end = 0

    @property
    def last_text(self) -> str:
        return "".join(piece.text for piece in self._pieces[-3:])

    def add(self, start: int, end: int, text: str, math: str = "") -> None:
        """What lies between this piece and the one before prints nothing."""
        if not self._pieces:
            if not text.strip():
                return
            self._start = start
        elif start > self._end:
            self._pieces.append(Piece("", self.text[self._end : start]))
        self._pieces.append(Piece(text, self.text[start:end], math=math))
        self._end = end

    def flush(self, mode: Mode, place: CellPlace | None, is_wanted: bool = True) -> None:
        pieces, self._pieces = self._pieces * is_wanted, []
        while pieces and not pieces[-1].text.strip():
            pieces.pop()
        if not pieces or any(piece.text == piece.raw and _ONLY_IN_MATH.search(piece.raw) for piece in pieces):
            return
        line = self.line_of(self._start)
        passage = Passage(pieces, "".join(piece.raw for piece in pieces), line, mode.choices, is_title=mode.is_title)
        passage.dialect, passage.doubt, passage.place = self.dialect, mode.doubt, place
        passage.origin = line - 1, self._start - self._line_starts[line - 1]
        self.passages.append((self._start, passage))

    def drop_from(self, offset: int) -> None:
        self._pieces = []
        while self.passages and self.passages[-1][0] >= offset:
            self.passages.pop()

    def line_of(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)
