"""A reference table as it is printed: its headings, its cells and its notes, line by line."""

from typing import NamedTuple

from .._catalogue.reference import Column, Note, Row, Table, items, table_phrases
from .lines import Cell, Line, Piece, pieces
from .translations import translation_note

_UNIT_MARK = "*)"


class Sheet(NamedTuple):
    head: list[Cell]
    body: list[tuple[Row, list[Cell]]]
    notes: list[Line]


def compose_sheet(table: Table, rows: list[Row], own: str, languages: list[str]) -> Sheet:
    """The names are in each of ``languages``; the headings, remarks and notes in ``own``."""
    keys = [column.key for column in table.columns if column.kind == "words"]
    # An index of names has one language, and a table of symbols none.
    languages = [each for each in languages if any(f"{key}_{each}" in rows[0] for key in keys)]
    composer = _Composer(table, own, languages)
    head = composer.cells(None)
    body = [(row, composer.cells(row)) for row in rows]
    return Sheet(head, body, composer.notes(rows))


class _Composer:
    def __init__(self, table: Table, own: str, languages: list[str]) -> None:
        self.table, self.own, self.languages = table, own, languages
        self.cited: list[Note] = []  #: the numbered notes, in the order of their first marks
        self.unit_notes: list[Note] = []
        self.side_by_side = table.side_by_side and len(languages) > 1

    def cells(self, row: Row | None) -> list[Cell]:
        """Those of a row, or else the headings."""
        cells: list[Cell] = []
        for column in self.table.columns:
            is_spread = self.side_by_side and column.kind == "words"
            for at, languages in enumerate([[each] for each in self.languages] if is_spread else [self.languages]):
                cell = self._cell(column, row, languages) if row else self._heading(column, languages, is_spread)
                if at == 0:
                    cell = self._marked(cell, column, row["id"] if row else "heading")
                if column.below:
                    cells[-1] += cell
                else:
                    cells.append(cell)
        return cells

    def notes(self, rows: list[Row]) -> list[Line]:
        words = table_phrases(self.own)
        marked = [(_UNIT_MARK, note) for note in self.unit_notes]
        marked += ((f"{number})", note) for number, note in enumerate(self.cited, 1))
        lines = [[Piece("mark", mark), *pieces(f"\u00a0{note.text[self.own]}")] for mark, note in marked]
        lines += (pieces(note.text[self.own]) for note in self.table.notes if not note.at and not note.units)
        on_names = [translation_note(self.table, rows, self.own, self.languages)]
        if len(self.languages) > 1 and not self.side_by_side:
            on_names.insert(0, words["lines"].format(", ".join(words["languages"][each] for each in self.languages)))
        lines.append(pieces(" ".join(on_names).strip()))
        return [Line(line, self.own) for line in lines if line]

    def _heading(self, column: Column, languages: list[str], is_spread: bool) -> Cell:
        heading = column.header[self.own]
        if is_spread:
            heading += f" ({table_phrases(self.own)['languages'][languages[0]]})"
        return [Line(pieces(heading))]

    def _cell(self, column: Column, row: Row, languages: list[str]) -> Cell:
        if column.kind == "words":
            return _in_languages({each: row.get(f"{column.key}_{each}", "") for each in languages})
        if column.kind == "remark":
            remark = self.table.remarks.get(row["id"])
            return [Line(pieces(remark[self.own]), self.own, ("words",))] if remark else []
        if column.kind == "text":
            return [Line(pieces(row[column.key]))]
        listed = items(row[column.key])
        line: list[Piece] = []
        for item in listed:
            line += [Piece("text", "; " if column.kind == "qty" else ", ")] if line else []
            line += Piece(column.kind, item), *(self._unit_marks(item) if column.kind == "unit" else ())
        return [Line(line), *(self._unit_names(listed) if column.kind == "unit" else ())]

    def _unit_names(self, units: list[str]) -> Cell:
        named = [self.table.unit_names[unit] for unit in units if unit in self.table.unit_names]
        texts = {each: ", ".join(dict.fromkeys(row[f"name_{each}"] for row in named)) for each in self.languages}
        return _in_languages(texts, "minor")

    def _unit_marks(self, unit: str) -> list[Piece]:
        notes = [note for note in self.table.notes if unit in note.units]
        self.unit_notes += [note for note in notes if note not in self.unit_notes]
        return [Piece("mark", _UNIT_MARK)] if notes else []

    def _marked(self, cell: Cell, column: Column, row: str) -> Cell:
        notes = [note for note in self.table.notes if row in note.at.get(column.key, ())]
        if not notes:
            return cell
        self.cited += [note for note in notes if note not in self.cited]
        marks = Piece("mark", " ".join(f"{self.cited.index(note) + 1})" for note in notes))
        first, *rest = cell or [Line([])]
        # After a formula, a mark that is set close would read as an exponent.
        gap = [Piece("text", "\u00a0")] if first.pieces and column.kind == "remark" else []
        return [first._replace(pieces=[*first.pieces, *gap, marks]), *rest]


def _in_languages(texts: dict[str, str], *styles: str) -> Cell:
    """A line for each language. Every other one is italic, to part it from its neighbours."""
    styles = ("words", *styles, *(("hanging",) if len(texts) > 1 else ()))
    return [
        Line(pieces(text), language, styles, is_italic=at % 2 == 1)
        for at, (language, text) in enumerate(texts.items())
        if text
    ]
