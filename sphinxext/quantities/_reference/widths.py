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
_SYMBOLS, _HEADING, _MINOR = 1.1, 1.2, 0.85


class Width(NamedTuple):
    """In letters."""

    least: float  #: of what cannot be broken
    most: float  #: beyond which the column gains little


def column_widths(sheet: Sheet, settings: Settings) -> list[Width]:
    settings = varied(settings, input_decimal="point", spoken=False)
    columns = zip(*(cells for _, cells in sheet.body), strict=True)
    return [_column(heading, cells, settings) for heading, cells in zip(sheet.head, columns, strict=True)]


def fitted(widths: list[Width], total: int = 90) -> list[int]:
    """Each column gets its least, and a share of what is left."""
    wanted = sum(width.most - width.least for width in widths)
    left = max(total - sum(width.least for width in widths), 0)
    share = min(left / wanted, 1) if wanted else 0
    return [round(width.least + share * (width.most - width.least)) + 1 for width in widths]


def _column(heading: Cell, cells: tuple[Cell, ...], settings: Settings) -> Width:
    head = [_line(line, settings) for line in heading]
    lines = [_line(line, settings) for cell in cells for line in cell if line.pieces] or head
    least = max(*(line.least * _HEADING for line in head), *(line.least for line in lines))
    # The longest tenth of the lines may wrap, and so may a heading, once.
    usual = sorted(line.most for line in lines)[len(lines) * 9 // 10]
    return Width(least, max(least, min(usual, _LONGEST_LINE), *(line.most * _HEADING * 0.6 for line in head)))


def _line(line: Line, settings: Settings) -> Width:
    runs = [0.0]
    for piece in line.pieces:
        first, *rest = _runs(piece, bool(line.language), settings)
        runs[-1] += first
        runs += rest
    scale = _MINOR if "minor" in line.styles else 1
    return Width(max(runs) * scale + 2 * ("hanging" in line.styles), (sum(runs) + len(runs)) * scale)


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
