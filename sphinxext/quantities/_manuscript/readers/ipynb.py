"""The Markdown cells of a Jupyter notebook. A fix edits the JSON in place, so that every other byte stays."""

import json
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate, islice
from typing import NamedTuple

from ..._files.reading import FileError
from ..._notation.edits import edited
from ..document import Document, Setup
from ..source import LINE_END, Position, Source, SourceEdit
from . import md

_BETWEEN = re.compile(r"[\s,:]*")
_CHARACTER = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.|.", re.DOTALL)
_ESCAPED_LETTER = re.compile(r"(?<!\\)(?:\\\\)*\\u(?!00[0-7])")
_DECODER = json.JSONDecoder()


class _String(NamedTuple):
    start: int  #: in the file, after the quotation mark
    text: str


class _Cell(NamedTuple):
    number: int
    strings: list[_String]

    @property
    def text(self) -> str:
        return "".join(string.text for string in self.strings)


def read(text: str, setup: Setup) -> Document:
    try:
        notebook = json.loads(text)
    except ValueError as error:
        raise FileError(f"it is no notebook, since its JSON is broken: {error}") from None
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells"), list):
        is_old = isinstance(notebook, dict) and "worksheets" in notebook
        raise FileError(
            "its format is older than 4; save it again" if is_old else "it is no notebook, since it has no cells"
        )
    cells = list(_markdown_cells(text))
    return md.read_parts(_Notebook(text, cells), [cell.text for cell in cells], setup)


def _items(text: str, start: int) -> Iterator[tuple[object, int]]:
    """Each item of the array that opens at a place, or each key and value of the object in turn, with its own place."""
    position = start + 1
    while (between := _BETWEEN.match(text, position)) and text[between.end()] not in "]}":
        value, position = _DECODER.raw_decode(text, between.end())
        yield value, between.end()


def _members(text: str, start: int) -> dict[object, tuple[object, int]]:
    items = _items(text, start)
    return {key: member for (key, _), member in zip(items, items, strict=True)}


def _markdown_cells(text: str) -> Iterator[_Cell]:
    _, cells = _members(text, text.index("{"))["cells"]
    for number, (cell, start) in enumerate(_items(text, cells), 1):
        if isinstance(cell, dict) and cell.get("cell_type") == "markdown" and "source" in cell:
            source, at = _members(text, start)["source"]
            strings = list(_items(text, at)) if isinstance(source, list) else [(source, at)]
            if not all(isinstance(string, str) for string, _ in strings):
                raise FileError(f"the source of cell {number} is not text")
            if strings:
                yield _Cell(number, [_String(place + 1, str(string)) for string, place in strings])


class _Notebook(Source):
    """Its lines are those of the cells, one cell after another."""

    def __init__(self, text: str, cells: list[_Cell]) -> None:
        self.text = text
        self.lines = []
        self._cells = cells
        self._first_lines: list[int] = []
        self._offsets: list[int] = []  #: of each line in its cell
        for cell in cells:
            self._first_lines.append(len(self.lines))
            self.lines += LINE_END.split(cell.text)
            self._offsets += (0, *(end.end() for end in LINE_END.finditer(cell.text)))
        self._string_starts = [
            list(accumulate((len(string.text) for string in cell.strings), initial=0)) for cell in cells
        ]
        self._file_lines = [end.end() for end in LINE_END.finditer(text)]

    def position(self, line: int) -> Position:
        at = bisect_right(self._first_lines, line) - 1
        file_line = bisect_right(self._file_lines, self._string_at(line, 0)[0].start) + 1
        return Position(line - self._first_lines[at] + 1, self._cells[at].number, file_line)

    def edited(self, edits: Iterable[SourceEdit]) -> str:
        in_ascii = self.text.isascii() and bool(_ESCAPED_LETTER.search(self.text))
        in_file = []
        for edit in edits:
            # Each character is replaced by itself, since the next may stand in another string.
            start, _ = self._span(edit.line, edit.start)
            in_file.append(SourceEdit(0, start, start, json.dumps(edit.text, ensure_ascii=in_ascii)[1:-1]))
            in_file += (SourceEdit(0, *self._span(edit.line, column), "") for column in range(edit.start, edit.end))
        return edited(self.text, in_file)

    def _string_at(self, line: int, column: int) -> tuple[_String, int]:
        at = bisect_right(self._first_lines, line) - 1
        offset, starts = self._offsets[line] + column, self._string_starts[at]
        index = min(bisect_right(starts, offset), len(starts) - 1) - 1
        return self._cells[at].strings[index], offset - starts[index]

    def _span(self, line: int, column: int) -> tuple[int, int]:
        """Where a character is spelled in the file."""
        string, within = self._string_at(line, column)
        return next(islice(_CHARACTER.finditer(self.text, string.start), within, None)).span()
