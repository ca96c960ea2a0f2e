"""Matrices, cases, sets and intervals: the parts of a formula that are read cell by cell."""

import re
from collections.abc import Callable, Iterator
from typing import TypeAlias

from ..._catalogue.symbols import CONDITION_WORDS
from ..._patterns import pattern
from ..cursor import LETTER, Cursor, NotationError
from ..quantities.brackets import Cell, cells
from ..symbols.grammar import is_name
from ..symbols.upper_indices import is_word
from ..tree import Applied, Group, Node, Text

#: Reads the formula between two offsets.
Read: TypeAlias = Callable[[int, int], Node]

_DECIMAL_COMMA = pattern("([0-9]+),([0-9]+)")
_CLOSED_COMMA = pattern(r",(?![0-9\s])|(?<![0-9]),(?!\s)")
_SPACED_ENTRIES = pattern(r"(?<=[\w)])\s+[-−+](?=[\w(])")
_LISTED_WORD = "|".join(map(re.escape, sorted(CONDITION_WORDS, key=lambda word: (-len(word), word))))
_WORD = pattern(rf'"({LETTER}{{2}}[^"0-9/]*)"|"[^"]*"|(?<![^\s,;(])({_LISTED_WORD}|{LETTER}{{4,}})(?![^\s,;)])')
_MEMBERSHIP = pattern(r"[∈∉]\s*\Z")


def read_matrix(cursor: Cursor, start: int, read: Read) -> Applied:
    opening = cursor.position
    rows = _rows(cursor)
    refuse_unclear_comma(cursor.text, opening, cursor.position)
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            advice = f"write as many entries in each row: row 1 has {len(rows[0])}, and row {number} has {len(row)}"
            raise NotationError(advice, row[0].start)
    if len(rows[0]) == 1 and (found := _SPACED_ENTRIES.search(cursor.text, opening, cursor.position)):
        raise NotationError("write a comma between entries, or a space on each side of this sign", found.end() - 1)
    entries = ([read(cell.start, cell.end) for cell in row] for row in rows)
    return Applied(start, cursor.position, "matrix", tuple(map(_row, entries)))


def read_cases(cursor: Cursor, start: int, read: Read) -> Applied:
    """Each row is a value and then the words and formulas of its condition."""
    rows = []
    for value, *condition in _rows(cursor):
        end = condition[-1].end if condition else value.end
        if not condition and not any(_words(cursor.text, value.start, end)):
            refuse_unclear_comma(cursor.text, value.start, end)
        parts = [*_parts(cursor.text, value.start, value.end, read)] or [read(value.start, value.end)]
        rows.append(_row([*parts, *(_parts(cursor.text, condition[0].start, end, read) if condition else ())]))
    return Applied(start, cursor.position, "cases", tuple(rows))


def _row(parts: list[Node]) -> Applied:
    return Applied(parts[0].start, parts[-1].end, "row", tuple(parts))


def _rows(cursor: Cursor) -> list[list[Cell]]:
    found = cells(cursor.text, cursor.position)
    if not found or found[-1].ending != ")":
        raise NotationError('write ")" after the last row', found[-1].end if found else len(cursor.text))
    cursor.position = found[-1].end + 1
    rows: list[list[Cell]] = [[]]
    for cell in found:
        if not cursor.text[cell.start : cell.end].strip():
            raise NotationError(f'write an entry before "{cell.ending}"', cell.end)
        rows[-1].append(cell)
        if cell.ending == ";":
            rows.append([])
    return rows


def _words(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    for found in _WORD.finditer(text, start, end):
        if found[1] or found[2] in CONDITION_WORDS or (found[2] and is_word(found[2]) and not is_name(found[2])):
            yield found


def _parts(text: str, start: int, end: int, read: Read) -> Iterator[Node]:
    for word in _words(text, start, end):
        if formula := text[start : word.start()].rstrip().removesuffix(",").rstrip():
            yield read(start, start + len(formula))
        yield Text(word.start(), word.end(), " ".join((word[1] or word[2]).split()))
        start = word.end() + text.startswith(",", word.end(), end)
    if text[start:end].strip():
        yield read(start, end)


def refuse_unclear_comma(text: str, start: int, end: int) -> None:
    """Where a list is expected, 1,0 is a decimal number only if the other commas have their spaces."""
    inside = text[start:end]
    found = _DECIMAL_COMMA.search(inside)
    if found and (_CLOSED_COMMA.search(inside) or not re.search(r",\s", inside)):
        advice = f'write "{found[1]}, {found[2]}" for two entries, or "{found[1]}.{found[2]}" for one number'
        raise NotationError(advice, start + found.end(1))


def check_members(text: str, opening: int) -> None:
    """A set, or the interval after ∈, has more than one number, so [0,1] is not [0.1]."""
    found = cells(text, opening)
    is_list = text[opening] == "{" or _MEMBERSHIP.search(text, 0, opening)
    if found and is_list and all(cell.ending != ";" for cell in found):
        refuse_unclear_comma(text, opening, found[-1].end)


def read_half_open(cursor: Cursor, read: Read) -> Group | None:
    """An interval whose brackets differ: [0, 1), or (0; 1⟩ as Czech and Polish write it."""
    start = cursor.position
    found = cells(cursor.text, start)
    brackets = cursor.text[start] + found[-1].ending if found else ""
    if len(found) != 2 or brackets not in ("[)", "(]", "⟨)", "(⟩"):
        return None
    cursor.position = found[-1].end + 1
    return Group(start, cursor.position, brackets, read(start + 1, found[-1].end))


def read_set_builder(cursor: Cursor, read: Read) -> Group | None:
    """{x | x > 0}"""
    start = cursor.position
    found = cells(cursor.text, start, "|∣")
    if len(found) != 2 or found[-1].ending != "}":
        return None
    cursor.position = found[-1].end + 1
    parts = tuple(read(cell.start, cell.end) for cell in found)
    return Group(start, cursor.position, "{}", Applied(start + 1, found[-1].end, "such that", parts))
