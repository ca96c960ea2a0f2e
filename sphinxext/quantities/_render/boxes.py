"""The layout tree: what stands where and in which type, with nothing left to decide."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto
from itertools import accumulate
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


class Fraction(NamedTuple):
    numerator: "Row"
    denominator: "Row"
    flat: "Row"  #: the same on one line


class Tall(NamedTuple):
    """Brackets that grow with what they hold."""

    brackets: str
    content: "Row"


class Limits(NamedTuple):
    """A large sign with its bounds, or an arrow with its conditions."""

    base: "Row"
    under: "Row" = ()
    over: "Row" = ()


class Lines(NamedTuple):
    """Lines of two parts each, aligned between them."""

    lines: "tuple[tuple[Row, Row], ...]"


class Grid(NamedTuple):
    """The entries of a matrix, without its brackets, or else cases with their brace."""

    rows: "tuple[tuple[Row, ...], ...]"
    cases: bool = False


class Spoken(NamedTuple):
    """A unit, with its name for screen readers."""

    words: str
    content: "Row"


class Link(NamedTuple):
    target: str  #: empty where a link may not stand
    title: str


#: Where each declared symbol leads, for the writers that can link.
Links: TypeAlias = Callable[[str], Link] | None
Compound: TypeAlias = Scripts | Marked | Radical | Linked | Spoken | Fraction | Tall | Limits | Lines | Grid
Box: TypeAlias = Glyphs | Compound
Row: TypeAlias = tuple[Box, ...]

SPACE = Glyphs(Kind.SPACE, "\u00a0")
THIN_SPACE = Glyphs(Kind.SPACE, "\u202f")
BREAK = Glyphs(Kind.BREAK, " ")
#: They join whole statements, so math gives them more room than a relation.
LOGIC_SIGNS = frozenset("⇒⇐⇔∧∨")
QUANTIFIERS = frozenset("∀∃∄")
#: As an upper index it is the ° of a standard state.
RING = Glyphs(Kind.SIGN, "∘")


def sign(text: str) -> Glyphs:
    return Glyphs(Kind.SIGN, text)


def name(text: str) -> Glyphs:
    return Glyphs(Kind.NAME, text)


def digits(text: str) -> Glyphs:
    return Glyphs(Kind.NUMBER, text)


def bracketed(content: Row, brackets: str = "()") -> Row:
    """A matrix takes these brackets in place of its own."""
    if len(content) == 1 and isinstance(only := content[0], Tall) and only.brackets == "()" and _is_grid(only.content):
        content = only.content
    return (Tall(brackets, content),) if is_tall(content) else (sign(brackets[0]), *content, sign(brackets[1]))


def _is_grid(row: Row) -> bool:
    return len(row) == 1 and isinstance(row[0], Grid)


def unlinked(row: Row) -> Row:
    return tuple(inner for box in row for inner in (box.content if isinstance(box, Linked | Spoken) else (box,)))


def is_tall(row: Row) -> bool:
    inner = (box.base if isinstance(box, Scripts) else box.content if isinstance(box, Radical) else () for box in row)
    return any(isinstance(box, Fraction | Tall | Limits | Grid) for box in row) or any(
        map(is_tall, filter(None, inner))
    )


def spaced_signs(row: Row) -> Iterator[tuple[Box, bool]]:
    """Each box, and whether it is a sign between two spaces. Those spaces are left out."""
    is_space = [isinstance(box, Glyphs) and box.kind in (Kind.SPACE, Kind.BREAK) and box != THIN_SPACE for box in row]
    spaced = {
        at
        for at, box in enumerate(row[1:-1], 1)
        if isinstance(box, Glyphs) and box.kind is Kind.SIGN and is_space[at - 1] and is_space[at + 1]
    }
    return ((box, at in spaced) for at, box in enumerate(row) if not (is_space[at] and spaced & {at - 1, at + 1}))


def tight(row: Row) -> Row:
    """An exponent or a bound has no spaces round its signs."""
    return tuple(box for box, _ in spaced_signs(row))


def parted(rows: Iterable[Row], *separator: Box) -> Row:
    return tuple(box for row in rows for box in (*separator, *row))[len(separator) :]


def _is_enclosed(row: Row) -> bool:
    """(a/b) is, but (a + b)/(c + d) is not."""
    depths = accumulate((box == sign("(")) - (box == sign(")")) for box in row[:-1])
    return row[-1] == sign(")") and all(depths)


def on_one_line(box: Radical | Fraction | Tall | Limits | Lines | Grid) -> Row:
    """For the outputs that have only one."""
    match box:
        case Radical():
            first = box.content[0]
            is_open = isinstance(first, Fraction) and not _is_enclosed(first.flat)
            is_bare = len(box.content) == 1 and not getattr(first, "upper", None) and not is_open
            content = box.content if is_bare else (sign("("), *box.content, sign(")"))
            return (Scripts((sign("√"),), left_upper=box.degree) if box.degree else sign("√"), *content)
        case Fraction():
            return box.flat
        case Tall():
            return (sign(box.brackets[0]), *box.content, sign(box.brackets[1]))
        case Limits():
            return (Scripts(box.base, box.under, box.over),)
        case Lines():
            return parted((left + right for left, right in box.lines), BREAK)
        case Grid():
            flat = parted((parted(filter(None, row), sign(","), SPACE) for row in box.rows), sign(";"), BREAK)
            return (sign("{"), *flat, sign("}")) if box.cases else flat
