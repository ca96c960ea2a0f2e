"""The layout tree: what stands where and in which type, with nothing left to decide."""

from collections.abc import Callable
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


class Radical(NamedTuple):
    content: "Row"
    degree: "Row" = ()


class Linked(NamedTuple):
    """A declared symbol."""

    key: str
    content: "Row"


class Link(NamedTuple):
    target: str  #: empty where a link may not stand
    title: str


#: Where each declared symbol leads, for the writers that can link.
Links: TypeAlias = Callable[[str], Link] | None
Box: TypeAlias = Glyphs | Scripts | Marked | Radical | Linked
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


def unlinked(row: Row) -> Row:
    return tuple(inner for box in row for inner in (box.content if isinstance(box, Linked) else (box,)))


def on_one_line(box: Radical) -> Row:
    """For the outputs that cannot draw a bar."""
    content = box.content if len(box.content) == 1 else bracketed(box.content)
    return (Scripts((sign("√"),), left_upper=box.degree) if box.degree else sign("√"), *content)
