"""What brackets hold, cell by cell, and the index after them."""

from typing import NamedTuple

from ..._patterns import pattern
from ..cursor import LOWERED, Cursor, NotationError, on_the_line
from ..symbols.indices import read_index
from ..tree import Group, Indexed, IndexPart, Measure, Node, NumericalValue
from ..units.grammar import read_unit

_LANDMARK = pattern(r'"[^"]*"|[(\[{⟨)\]}⟩;]|(?<![0-9]),|,(?![0-9])|(?<=\s)[|∣](?=\s)')
_LOWERED = pattern(f"[{LOWERED}]+")
_INDEX_UNIT = pattern(r"[^\s=/*+(){}-]+")


class Cell(NamedTuple):
    start: int
    end: int
    ending: str  #: a comma, a semicolon, a bar between spaces, or the closing bracket


def cells(text: str, opening: int, separators: str = ",;") -> list[Cell]:
    """The stretches between the separators of one bracket; none if it is never closed."""
    found: list[Cell] = []
    start, depth = opening + 1, 0
    for landmark in _LANDMARK.finditer(text, start):
        char = landmark[0]
        depth += (char in "([{⟨") - (char in ")]}⟩")
        if depth < 0 or (not depth and char in separators):
            found.append(Cell(start, landmark.start(), char))
            start = landmark.end()
        if depth < 0:
            return found
    return []


def with_index(cursor: Cursor, node: Node) -> Node:
    """A bracket with its lower index, if one follows. That of braces is a unit: {λ}_nm (ČSN 01 1301 čl. 41)."""
    if digits := cursor.take(_LOWERED):
        return Indexed(node.start, cursor.position, node, (IndexPart(on_the_line(digits[0])),))
    if not cursor.accept("_"):
        return node
    if isinstance(node, Group) and node.brackets == "{}":
        unit = _read_index_unit(cursor)
        return NumericalValue(node.start, cursor.position, node.content, unit)
    index = read_index(cursor)
    if cursor.text.startswith("_", cursor.position):
        raise NotationError("write an index that has its own index in braces", cursor.position)
    return Indexed(node.start, cursor.position, node, index)


def _read_index_unit(cursor: Cursor) -> Measure:
    closer = next((closer for opener, closer in ("{}", "()") if cursor.accept(opener)), "")
    start = cursor.position
    word = cursor.peek(_INDEX_UNIT)
    inner = Cursor(cursor.text[: word.end()] if word and not closer else cursor.text, cursor.settings)
    inner.position = start
    unit = read_unit(inner)
    if not unit:
        raise cursor.unexpected("a unit")
    cursor.position = inner.position
    if closer:
        cursor.expect(closer)
    return Measure(start, inner.position, unit)
