"""How wide the columns of a reference table need to be, for the formats that do not measure them as a browser does."""

from typing import NamedTuple

from .._engine.compose import compose
from .._settings import Settings, split_options, varied
from .lines import Cell, Line, Piece
from .sheet import Sheet

#: A longer word is hyphenated, and a longer line wraps, before its column grows.
_LONGEST_WORD, _LONGEST_LINE = 11, 48
#: Against the average letter of running text.
_SCALES = {"text": 1.0, "code": 1.25, "mark": 0.7}
_SYMBOLS, _HEADING = 1.1, 1.1
#: For a word of wide letters.
_SPARE = 0.8
#: The letters across a page, and between two columns.
_PAGE, _GAP = 105, 2
#: The letters that the columns of a fitted table share.
_FITTED = 90
#: Tried in turn until the table fits: the part of a heading that stays on one line, and the share of cells that do.
_WRAPPINGS = ((1, 1), (0.6, 1), (0.5, 0.85))


class Width(NamedTuple):
    """In letters."""

    least: float  #: of what cannot be broken
    most: float  #: beyond which the column gains little


def column_widths(sheet: Sheet, settings: Settings) -> list[Width]:
    settings = varied(settings, input_decimal="point", spoken=False)
    columns = zip(*(cells for _, cells in sheet.body), strict=True)
    measured = [
        (_cell(heading, settings), [_cell(cell, settings) for cell in cells])
        for heading, cells in zip(sheet.head, columns, strict=True)
    ]
    for wrapping in _WRAPPINGS:
        widths = [_column(heading, cells, *wrapping) for heading, cells in measured]
        if sum(width.most + _GAP for width in widths) <= _PAGE:
            break
    return widths


def fitted(widths: list[Width]) -> list[int]:
    """Each column gets its least, and a share of what is left."""
    wanted = sum(width.most - width.least for width in widths)
    left = max(_FITTED - sum(width.least for width in widths), 0)
    share = min(left / wanted, 1) if wanted else 0
    return [round(width.least + share * (width.most - width.least)) + 1 for width in widths]


def _column(heading: Width, cells: list[Width], of_heading: float, of_cells: float) -> Width:
    least = max(heading.least * _HEADING, *(cell.least for cell in cells)) + _SPARE
    lengths = sorted(cell.most for cell in cells if cell.most) or [0]
    usual = lengths[round((len(lengths) - 1) * of_cells)]
    return Width(least, max(least, min(usual, _LONGEST_LINE), heading.most * _HEADING * of_heading))


def _cell(cell: Cell, settings: Settings) -> Width:
    lines = [_line(line, settings) for line in cell if line.pieces] or [Width(0, 0)]
    return Width(max(line.least for line in lines), max(line.most for line in lines))


def _line(line: Line, settings: Settings) -> Width:
    runs = [0.0]
    for piece in line.pieces:
        first, *rest = _runs(piece, bool(line.language), settings)
        runs[-1] += first
        runs += rest
    return Width(max(runs) + 2 * ("hanging" in line.styles), sum(runs) + len(runs))


def _runs(piece: Piece, is_hyphenated: bool, settings: Settings) -> list[float]:
    """The widths between the places where a line may break."""
    if piece.kind not in _SCALES:
        text = compose(split_options(piece.text)[0], piece.kind, settings, checked=False).text
        text = text.replace("_", "").replace("^", "")
        # Digits and thin spaces are no wider than letters.
        return [sum(0.4 if c == "\u202f" else 0.6 if c.isspace() else 1 if c.isdigit() else _SYMBOLS for c in text)]
    runs: list[float] = []
    for word in piece.text.split(" "):
        whole, left = divmod(len(word), _LONGEST_WORD) if is_hyphenated else (0, len(word))
        runs += [_LONGEST_WORD] * whole + [left * _SCALES[piece.kind]] * bool(left or not whole)
    return runs
