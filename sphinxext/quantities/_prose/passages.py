"""A stretch of running text, as any markup language hands it over."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from .._notation.tex.dialects import Dialect
from .._roles import RoleUse
from .._settings import Choices

#: Stands in the text for what is never read: code, math, a role, a raised exponent.
OPAQUE = "\ufffc"
#: Neither siunitx's \qty nor the physics package's is taken over.
QUANTITY_IN_MATH = re.compile(r"\\Qty\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}")


class Piece(NamedTuple):
    text: str  #: as it is read
    raw: str  #: as it is typed
    role: RoleUse | None = None
    math: str = ""  #: the TeX, which is a part of ``raw``


class TypedSymbol(NamedTuple):
    """A ``qty-symbol`` as it is typed."""

    line: int
    argument: str
    options: dict[str, str]
    choices: Choices
    waived: frozenset[str] = frozenset()


class TypedTable(NamedTuple):
    """A ``qty-table`` as it is typed."""

    line: int
    body: str
    options: dict[str, str]
    choices: Choices
    waived: frozenset[str] = frozenset()


def math_piece(raw: str, math: str | None = None) -> Piece:
    return Piece(OPAQUE, raw, math=raw if math is None else math)


class CellPlace(NamedTuple):
    table: int  #: the same for the cells of one table
    row: int
    column: int
    is_head: bool = False
    separator: str = ""  #: of the cells of a csv-table


@dataclass(eq=False)
class Column:
    """A column of a table, as text."""

    heading: str
    cells: list[str]
    is_first: bool
    is_beside_points: bool = False  #: its table has numbers whose point can only be a decimal mark


@dataclass
class Passage:
    """A paragraph, heading, caption or cell."""

    pieces: list[Piece]
    raw: str  #: its source without the indentation and marks of the blocks around it
    line: int  #: where the parser says that it starts
    choices: Choices = ()  #: what ``qty-options`` has set so far
    waived: frozenset[str] = frozenset()
    is_title: bool = False
    is_cell: bool = False
    is_target: bool = False  #: other documents may link to it by its words
    is_laid_out: bool = False  #: a reST title or cell, whose length matters to the markup
    is_definition: bool = False  #: of a substitution, which takes effect where it is used
    dialect: Dialect | None = None  #: of a LaTeX document
    doubt: str = ""  #: why no fix in it is safe
    origin: tuple[int, int] | None = None  #: the line and column, from 0, from which ``raw`` stands just as it is
    place: CellPlace | None = None
    column: Column | None = None  #: that of a cell in a table's body; see ``relate``
    row: Sequence[str] = ()  #: the cells beside it
    topic: str = ""  #: the headings above it
    text: str = field(init=False)

    def __post_init__(self) -> None:
        self.text = "".join([piece.text for piece in self.pieces])

    def piece_starts(self) -> list[int]:
        return list(accumulate((len(piece.text) for piece in self.pieces), initial=0))

    def piece_at(self, offset: int, starts: list[int]) -> tuple[int, int]:
        """The piece that holds an offset of the text, and the offset within it."""
        index = bisect_right(starts, offset) - 1
        return index, offset - starts[index]
