"""Between our columns, which count characters, and the editor's. Those of pygls end a line at a form feed too."""

from bisect import bisect_right

from lsprotocol import types

from .._manuscript.places import Place

_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Positions:
    def __init__(self, lines: list[str], has_mark: bool, encoding: str) -> None:
        self._lines = lines
        self._mark = "\ufeff" * has_mark
        self._codec, self._width = _UNITS[encoding]

    def range(self, start: Place, end: Place) -> types.Range:
        return types.Range(*(types.Position(place.line, self._units(*place)) for place in (start, end)))

    def within_line(self, line: int, start: int, end: int) -> types.Range:
        return self.range(Place(line, start), Place(line, end))

    def place(self, position: types.Position) -> Place:
        """One past the end of its line, or of the text, is at that end."""
        if position.line >= len(self._lines):
            return Place(len(self._lines) - 1, len(self._lines[-1]))
        columns = range(len(self._lines[position.line]) + 1)
        after = bisect_right(columns, position.character, key=lambda column: self._units(position.line, column))
        return Place(position.line, max(after - 1, 0))

    def _units(self, line: int, column: int) -> int:
        text = self._mark * (not line) + self._lines[line][:column]
        return len(text.encode(self._codec, "surrogatepass")) // self._width
