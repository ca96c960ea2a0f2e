"""Rows of headings: which cell stands over which columns, and what is printed in it."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from .._settings import Choices, Settings, combine, split_options
from .columns import Column
from .headers import Header, read_header
from .marked import Runs, role_of, runs_of, sliced
from .parts import bare_unit, holds_units, with_unit
from .separated import Record
from .wording import is_value


class Typed(NamedTuple):
    """A cell of a heading row. Each empty one that continues it is the same."""

    row: int
    column: int
    text: str


class Stack(NamedTuple):
    """The headings of one column, from the top."""

    cells: list[Typed]
    main: Typed  #: the lowest with a unit, or else the lowest
    head: str  #: what the column is read by
    is_unit: bool = False  #: the main cell holds a unit alone

    @property
    def others(self) -> list[str]:
        return [cell.text for cell in dict.fromkeys(self.cells) if cell != self.main and cell.text]


class Heading(NamedTuple):
    header: Header
    typed: str
    choices: Choices  #: for its symbol and its unit
    is_over_values: bool
    column: int = 0  #: the first that it stands over
    columns: int = 1
    rows: int = 1


class Printed(NamedTuple):
    words: Runs
    symbol: str
    unit: str
    brackets: tuple[str, str]  #: what stands before and after the unit
    notes: Runs
    face: str  #: of the symbol and the unit


def split_heading_rows(
    rows: list[Record], count: int, settings: Settings
) -> tuple[list[Record], list[list[str]], list[Record], bool]:
    """The titles, which have no delimiter; the headings; the body; and whether the last headings are units."""
    start = next((at for at, row in enumerate(rows) if row.cells[1:]), 0) if count else 0
    while start and any(is_value(cell) for row in rows[start + count - 1 : start + count] for cell in row.cells):
        start -= 1  # the headings would reach into the values, so that line is one of them
    heads, body = [list(row.cells) for row in rows[start : start + count]], rows[start + count :]
    upper = (split_options(cell)[0] for row in heads[:-1] for cell in row)
    last = [split_options(cell)[0] for row in heads[-1:] for cell in row]
    has_units = (
        bool(heads[1:] and body)
        and not any(read_header(cell, settings).unit for cell in upper)
        and holds_units(last, body[0].cells, settings)
        and not all(read_header(cell, settings, ()).unit for cell in last if cell)  # m/g is a mass in grams
    )
    return rows[:start], heads or [[]], body, has_units


def stacks(rows: list[list[str]], width: int, continues: bool, has_units: bool, settings: Settings) -> list[Stack]:
    grid: list[list[Typed]] = []
    for top, typed in enumerate(rows):
        texts, cells = [*typed, *[""] * width][:width], list[Typed]()
        for left, text in enumerate(texts):
            is_beside = left and (not top or grid[-1][left] == grid[-1][left - 1])
            if text or not continues:
                cells.append(Typed(top, left, text))
            elif is_beside:
                cells.append(cells[-1])
            elif top and not any(
                under for under, upper in zip(texts, grid[-1], strict=True) if upper == grid[-1][left]
            ):
                cells.append(grid[-1][left])
            else:
                cells.append(Typed(top, left, ""))
        grid.append(cells)
    return [_stack(list(cells), has_units, settings) for cells in zip(*grid, strict=True)]


def _stack(cells: list[Typed], has_units: bool, settings: Settings) -> Stack:
    named = [cell for cell in cells if cell.text] or cells
    last = named[-1]
    if has_units and last.row == len(cells) - 1:
        text = split_options(last.text)[0]
        if unit := bare_unit(text):
            name = split_options(named[-2].text)[0] if named[1:] else "x"
            head = with_unit(str(name), unit, settings) + last.text[len(text) :]
            if read_header(split_options(head)[0], settings).unit:
                return Stack(cells, last, head, is_unit=True)
        last = named[-2:][0]
    with_units = (cell for cell in reversed(named) if read_header(split_options(cell.text)[0], settings, ()).unit)
    main = next(with_units, last) if named[1:] else last
    return Stack(cells, main, main.text)


def heading_rows(columns: Sequence[tuple[Stack, Column]], settings: Settings) -> list[list[Heading]]:
    """A heading is repeated if the columns under it end in different units."""
    if not any(cell.text for stack, _ in columns for cell in stack.cells):
        return []
    rows: list[list[Heading]] = []
    for top in range(len(columns[0][0].cells)):
        rows.append([])
        placed = [(stack.cells[top], _heading(stack, stack.cells[top], column, settings)) for stack, column in columns]
        left = 0
        for (cell, _), group in groupby(placed, lambda pair: (pair[0], pair[1].header)):
            headings = [heading for _, heading in group]
            if cell.row == top:
                is_over_values = bool(headings[1:]) or headings[0].is_over_values
                rows[-1].append(headings[0]._replace(column=left, columns=len(headings), is_over_values=is_over_values))
            left += len(headings)
    return _without_empty(rows)


def _without_empty(rows: list[list[Heading]]) -> list[list[Heading]]:
    """A row of which no heading is left, since its columns were empty."""
    return [
        [heading._replace(rows=sum(map(bool, rows[top : top + heading.rows]))) for heading in row]
        for top, row in enumerate(rows)
        if row
    ]


def _heading(stack: Stack, cell: Typed, column: Column, settings: Settings) -> Heading:
    typed = sliced(cell.text, 0, len(split_options(cell.text)[0]))
    if cell != stack.main:
        header = read_header(str(typed), settings)
        if header.unit and header.unit != column.header.unit and column.is_converted:
            header = header._replace(unit=column.header.unit)
    elif stack.is_unit:
        header = Header(unit=column.header.unit, style={"(": "()", "[": "[]"}.get(typed[:1], ""))
    else:
        header = column.header
    choices = combine(column.choices, [("to", "")])
    return Heading(header, typed, choices, bool(column.widths), rows=stack.cells.count(cell))


def printed_heading(heading: Heading) -> Printed:
    header, typed = heading.header, heading.typed
    end = typed.find(header.words) + len(header.words)
    symbol, start = header.symbol, typed.find(header.symbol, end)
    # A role of the author's is printed as that role, though its text looks like a symbol.
    own = runs_of(sliced(typed, start, start + len(symbol))) if symbol else ()
    if any(run.span and run.text and role_of(run.span)[0] != "sym" for run in own):
        symbol, end = "", start + len(symbol)
    words = runs_of(sliced(typed, 0, end))
    rest = runs_of(sliced(typed, end)) if end else runs_of(typed)
    face = next((run.face for run in rest if run.text.strip()), "")
    notes = tuple(run for run in rest if run.is_note)
    return Printed(words, symbol, header.unit, _brackets(heading), notes, face)


def _brackets(heading: Heading) -> tuple[str, str]:
    header = heading.header
    is_alone = not header.words and not header.symbol
    if not header.unit or (is_alone and not header.style):
        return "", ""
    if header.style == "/" and header.symbol:
        return ("/(", ")") if any(sign in header.unit for sign in "/ ·*.") else ("/", "")
    if header.style == ",":
        return ", ", ""
    is_square = header.style == "[]" and dict(heading.choices).get("language", "")[:2] not in ("cs", "sk")
    return " " * (not is_alone) + "(["[is_square], ")]"[is_square]
