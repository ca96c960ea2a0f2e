"""From an offset in a passage's text to a line and a column of the file."""

import re
from bisect import bisect_right
from itertools import chain
from typing import NamedTuple

from .._prose.passages import Passage
from .document import Document

_FARTHEST = 300
_DIRECTIVE_HEAD = re.compile(r"\s*(?:\.\. [\w-]+-table::|:(?!header:)[\w-]+:(?:\s|\Z))")


class Place(NamedTuple):
    """Both count from 0."""

    line: int
    column: int


class Places:
    """Where the characters of one passage stand. A place that cannot be found is ``None``, never a guess."""

    def __init__(self, passage: Passage, anchors: list[Place | None], lines: list[str], tabs: bool) -> None:
        self.passage = passage
        self._anchors = anchors
        self._lines = lines
        self._tabs = tabs
        self._starts = passage.piece_starts()
        self._line_starts = [0]
        for line in passage.raw.split("\n"):
            self._line_starts.append(self._line_starts[-1] + len(line) + 1)
        self._raw_starts: list[int | None] = []
        position = 0
        for piece in passage.pieces:
            found = passage.raw.find(piece.raw, position)
            self._raw_starts.append(found if found >= 0 else None)
            position = found + len(piece.raw) if found >= 0 else position

    @property
    def first(self) -> Place:
        return next(filter(None, self._anchors), Place(min(self.passage.line, len(self._lines)) - 1, 0))

    def of_text(self, offset: int) -> Place | None:
        index, within = self.passage.piece_at(offset, self._starts)
        piece = self.passage.pieces[index]
        return self.of_piece(index, within if piece.text == piece.raw else 0)

    def end_of_text(self, offset: int) -> Place | None:
        """The last character of a piece that ends at an offset, if it is not typed as it is read."""
        index, within = self.passage.piece_at(max(offset - 1, 0), self._starts)
        piece = self.passage.pieces[index]
        return (
            self.of_piece(index, len(piece.raw) - 1)
            if piece.text != piece.raw and within + 1 == len(piece.text) and piece.raw
            else None
        )

    def between_pieces(self, offset: int) -> Place | None:
        index, within = self.passage.piece_at(offset, self._starts)
        return self.of_piece(index, 0) if not within and index < len(self.passage.pieces) else None

    def of_piece(self, index: int, within: int) -> Place | None:
        start = self._raw_starts[index]
        if start is None:
            return None
        row = bisect_right(self._line_starts, start + within) - 1
        if not (anchor := self._anchors[row]):
            return None
        column = anchor.column + start + within - self._line_starts[row]
        line = self._lines[anchor.line]
        if self._tabs and "\t" in line:
            column = bisect_right(range(len(line)), column, key=lambda at: len(line[: at + 1].expandtabs()))
        return Place(anchor.line, column)


def locate(document: Document, wanted: set[int]) -> dict[int, Places]:
    """Find the lines of each passage in the file. All are looked for, because two cells of a row may read alike."""
    lines, expand_tabs = document.searched.split("\n"), document.expands_tabs
    searched = [line.expandtabs() for line in lines] if expand_tabs else lines
    taken: dict[int, int] = {}
    places = {}
    for index, passage in enumerate(document.passages[: max(wanted, default=-1) + 1]):
        anchors: list[Place | None] = []
        if passage.origin:
            if index in wanted:
                first, column = passage.origin
                anchors += (Place(first + n, 0 if n else column) for n in range(passage.raw.count("\n") + 1))
                places[index] = Places(passage, anchors, lines, False)
            continue
        row = max(passage.line - 1 - (passage.is_cell and expand_tabs), 0)
        for raw in passage.raw.split("\n"):
            anchor = _find(raw, row, searched, taken, look_back=not anchors, in_cell=passage.is_cell)
            anchors.append(anchor)
            row = (anchor.line if anchor else row) + 1
        if index in wanted:
            places[index] = Places(passage, anchors, lines, expand_tabs)
    return places


def _find(raw: str, row: int, lines: list[str], taken: dict[int, int], look_back: bool, in_cell: bool) -> Place | None:
    text = raw.strip(" \t")
    rows = chain((row, row - 1), range(row + 1, row + _FARTHEST)) if look_back else (row,)
    for candidate in rows if text else ():
        if not 0 <= candidate < len(lines) or (in_cell and _DIRECTIVE_HEAD.match(lines[candidate])):
            continue
        if (column := lines[candidate].find(text, taken.get(candidate, 0))) >= 0:
            taken[candidate] = column + len(text)
            return Place(candidate, column - raw.index(text))
    return None
