"""What the cells and the notes of a reference table are made of."""

from typing import NamedTuple

from .._patterns import pattern

ROLE = pattern(r"\{(\w+)\}`([^`]+)`")


class Piece(NamedTuple):
    kind: str  #: "text", "code", "mark" (of a note), or the name of a role
    text: str


class Line(NamedTuple):
    """A paragraph."""

    pieces: list[Piece]
    language: str = ""  #: none if it holds no words
    styles: tuple[str, ...] = ()  #: "words" may wrap, "hanging" indents what wraps, and "minor" is smaller
    is_italic: bool = False


Cell = list[Line]


def pieces(text: str) -> list[Piece]:
    """Text with roles in it."""
    parts = ROLE.split(text)
    found = [Piece("text", parts[0])]
    for at in range(1, len(parts), 3):
        found += Piece(parts[at], parts[at + 1]), Piece("text", parts[at + 2])
    return [piece for piece in found if piece.text]
