"""A finding and its fix, in the lines of the file."""

from collections.abc import Callable
from typing import NamedTuple

from .._render.latex_characters import upright
from .._rules import Edit, Finding
from .laid_out import with_layout
from .places import Place, Places
from .source import Position, SourceEdit


class Located(NamedTuple):
    finding: Finding
    start: Place
    end: int  #: the column after it, on the same line
    source: str  #: that line
    edits: tuple[SourceEdit, ...] = ()  #: empty if there is no fix, or it cannot be placed
    passage: int = -1
    in_role: bool = False
    position: Position = Position(0)

    @property
    def is_safe(self) -> bool:
        return bool(self.edits) and not self.finding.doubt


def located(finding: Finding, piece: int | None, index: int, places: Places, lines: list[str]) -> Located:
    text, where = (places.passage.text, places.of_text) if piece is None else _in_role(piece, places)
    start, last = where(finding.start), where(max(finding.end - 1, finding.start))
    if not start:
        start, last = searched(text[finding.start : finding.end], places.first, lines)
    last = (piece is None and places.end_of_text(finding.end)) or last
    line = lines[start.line]
    end = last.column + 1 if last and last.line == start.line else len(line.rstrip())
    edits = [_place_edit(edit.start, edit.end, edit.text, finding, text, where, lines) for edit in finding.fix]
    if piece is None and places.passage.dialect:
        edits = [_in_latex(placed, edit, places) for placed, edit in zip(edits, finding.fix, strict=True)]
    placed = tuple(filter(None, edits)) if all(edits) and not places.passage.is_target else ()
    if placed and with_layout(list(placed), places.passage, lines) is None:
        placed = ()
    return Located(finding, start, max(end, start.column + 1), line, placed, index, piece is not None)


def _in_latex(placed: SourceEdit | None, edit: Edit, places: Places) -> SourceEdit | None:
    """In TeX's spelling. A space may go between two pieces that are not typed as they are read, as in $341$mm."""
    if not placed and edit.start == edit.end and (place := places.between_pieces(edit.start)):
        placed = SourceEdit(place.line, place.column, place.column, edit.text)
    return placed and placed._replace(text="".join(char if char.isascii() else upright(char) for char in placed.text))


def searched(text: str, first: Place, lines: list[str]) -> tuple[Place, Place | None]:
    """For a passage that is not typed as it is read, such as a cell with an escaped quote."""
    for number, line in enumerate(lines[first.line : first.line + 300], first.line):
        if text and (column := line.find(text)) >= 0:
            return Place(number, column), Place(number, column + len(text) - 1)
    return first, None


def _in_role(index: int, places: Places) -> tuple[str, Callable[[int], Place | None]]:
    piece = places.passage.pieces[index]
    text = piece.role.text if piece.role else piece.math
    offset = piece.raw.replace("\n", " ").find(
        text.replace("\n", " "), max(piece.raw.find("`"), 0) if piece.raw.endswith("`") else 0
    )
    return text, lambda at: places.of_piece(index, offset + at if offset >= 0 else 0)


def _place_edit(
    start: int, end: int, new: str, finding: Finding, text: str, where: Callable[[int], Place | None], lines: list[str]
) -> SourceEdit | None:
    """An edit is placed only where its characters and their neighbours stand in the source just as they are read."""
    low, high = (start, end) if start < end else (max(start - 1, finding.start), min(end + 1, finding.end))
    if start == end:  # a line may end on either side
        low, high = low + (text[low:start] == "\n"), high - (text[end:high] == "\n")
    anchor = where(low)
    if not anchor or not lines[anchor.line].startswith(text[low:high], anchor.column):
        return None
    column = anchor.column + start - low
    return SourceEdit(anchor.line, column, column + end - start, new)
