"""The layout tree: what stands where and in which type, with nothing left to decide."""

from enum import Enum, auto
from typing import NamedTuple, TypeAlias


class Kind(Enum):
    NUMBER = auto()
    VARIABLE = auto()  #: the only italic kind
    NAME = auto()  #: a unit, a function, a constant or a descriptive index
    SIGN = auto()
    TEXT = auto()
    SPACE = auto()  #: never breaks
    BREAK = auto()  #: a space at which a line may break


class Glyphs(NamedTuple):
    kind: Kind
    text: str


class Scripts(NamedTuple):
    """A base with indices. An upper and a lower one on the same side stand one above the other."""

    base: "Row"
    lower: "Row" = ()
    upper: "Row" = ()
    primes: str = ""
    left_lower: "Row" = ()
    left_upper: "Row" = ()


class Marked(NamedTuple):
    """``mark`` is an accent's name, or one of bold, vector, underline, overline and script."""

    mark: str
    content: "Row"


Box: TypeAlias = Glyphs | Scripts | Marked
Row: TypeAlias = tuple[Box, ...]

SPACE = Glyphs(Kind.SPACE, "\u00a0")
THIN_SPACE = Glyphs(Kind.SPACE, "\u202f")
BREAK = Glyphs(Kind.BREAK, " ")


def sign(text: str) -> Glyphs:
    return Glyphs(Kind.SIGN, text)


def name(text: str) -> Glyphs:
    return Glyphs(Kind.NAME, text)


def digits(text: str) -> Glyphs:
    return Glyphs(Kind.NUMBER, text)


def bracketed(content: Row, brackets: str = "()") -> Row:
    return (sign(brackets[0]), *content, sign(brackets[1]))
