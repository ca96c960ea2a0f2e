"""The edits that keep a title or a table in shape when its text changes length."""

import re

from docutils.utils import column_width

from .._notation.edits import edited
from .._prose.passages import Passage
from .source import SourceEdit

_ADORNMENT = re.compile(r"(\s*)([!-/:-@\[-`{-~])\2+")
_PADDING = re.compile(r" +(?=\|)|  +(?=\S)")


def with_layout(edits: list[SourceEdit], passage: Passage, lines: list[str]) -> list[SourceEdit] | None:
    """``None`` if there is no room."""
    if passage.place and (separator := passage.place.separator):
        return None if any(_splits_cell(lines[edit.line], edit, separator) for edit in edits) else edits
    if not passage.is_laid_out:
        return edits
    added = []
    for number in {edit.line for edit in edits}:
        own = [edit for edit in edits if edit.line == number]
        if passage.is_title:
            added += _adornments(lines, number, column_width(edited(lines[number], own).rstrip()))
        elif (padding := _padding(lines[number], own)) is None:
            return None
        else:
            added += padding
    return edits + added


def _splits_cell(line: str, edit: SourceEdit, separator: str) -> bool:
    """In a csv-table, a decimal comma needs quotation marks round its cell."""
    return separator in edit.text and line.count('"', 0, edit.start) % 2 == 0


def _adornments(lines: list[str], title: int, width: int) -> list[SourceEdit]:
    under = _ADORNMENT.fullmatch(lines[title + 1].rstrip()) if lines[title + 1 :] else None
    if not under or width <= under.end():
        return []
    rows = [title + 1, title - 1] if title and lines[title - 1].rstrip() == under[0] else [title + 1]
    return [SourceEdit(row, under.end(), under.end(), under[2] * (width - under.end())) for row in rows]


def _padding(line: str, edits: list[SourceEdit]) -> list[SourceEdit] | None:
    """Take from the blanks at the end of a cell what its text gains, so that the next column stays in place."""
    growth = sum(len(edit.text) - (edit.end - edit.start) for edit in edits)
    blanks = _PADDING.search(line, max(edit.end for edit in edits))
    if not blanks or not growth:
        return []
    if growth < 0:
        return [SourceEdit(edits[0].line, blanks.end(), blanks.end(), " " * -growth)]
    return [SourceEdit(edits[0].line, blanks.end() - growth, blanks.end(), "")] if len(blanks[0]) > growth else None
