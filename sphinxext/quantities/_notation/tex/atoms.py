"""The pieces of a formula as TeX sets them, each with its type and its place in the source."""

from collections.abc import Iterator
from enum import Enum, auto


class Kind(Enum):
    NUMBER = auto()  #: digits, with all the points and commas between them
    LETTERS = auto()
    SIGN = auto()
    SPACE = auto()
    OPEN = auto()
    CLOSE = auto()
    BREAK = auto()  #: the end of a line, a wide space, or the & between two columns
    GROUP = auto()  #: a script, or braces that have one
    GRID = auto()  #: a matrix, or cases
    FRACTION = auto()
    ROOT = auto()
    ACCENT = auto()
    NAME = auto()  #: of a function
    COMMAND = auto()  #: of siunitx, or \Qty
    UNIT = auto()
    OPAQUE = auto()


class Style(Enum):
    ITALIC = auto()
    UPRIGHT = auto()
    BOLD = auto()
    TEXT = auto()
    SLANTED = auto()  #: italic text


IN_TEXT = (Style.TEXT, Style.SLANTED)
RELATIONS = frozenset("=≈<>≤≥≪≫≠≡~∝∈∉→")
SEPARATORS = frozenset(",;⇒")


class Atom:
    """It stands from ``start`` to ``end``, and with its scripts to ``stop``.

    From ``first`` to ``last`` it also has the commands and braces that open just before it or close just after it.
    """

    __slots__ = ("end", "first", "kind", "last", "lower", "meaning", "parts", "start", "stop", "style", "text", "upper")

    def __init__(self, kind: Kind, text: str, start: int, end: int, style: Style = Style.ITALIC) -> None:
        self.kind, self.text, self.style = kind, text, style
        self.start = self.first = start
        self.end = self.stop = self.last = end
        self.parts: tuple[list[Atom], ...] = ()
        self.lower: Atom | None = None
        self.upper: Atom | None = None
        self.meaning: object = None  #: what a later step has found it to be

    def is_sign(self, signs: str | frozenset[str]) -> bool:
        return self.kind is Kind.SIGN and self.text in signs

    @property
    def is_variable(self) -> bool:
        return self.kind is Kind.LETTERS and self.style is Style.ITALIC and self.text != "π"

    @property
    def is_italic_word(self) -> bool:
        return self.kind is Kind.LETTERS and self.style is Style.ITALIC and len(self.text) > 1


def all_atoms(atoms: list[Atom]) -> Iterator[Atom]:
    """Also those in fractions, roots and exponents, but not those in indices."""
    for atom in atoms:
        yield atom
        for part in atom.parts:
            yield from all_atoms(part)
        if atom.upper:
            yield from all_atoms(atom.upper.parts[0])


def beside(atoms: list[Atom], at: int, step: int) -> int:
    """The place of the next atom in a direction that is no space; it may be outside the list."""
    at += step
    while 0 <= at < len(atoms) and atoms[at].kind is Kind.SPACE:
        at += step
    return at


def neighbour(atoms: list[Atom], at: int, step: int) -> Atom | None:
    return atoms[place] if 0 <= (place := beside(atoms, at, step)) < len(atoms) else None


def partners(atoms: list[Atom]) -> dict[int, int]:
    """Each bracket's place, and that of the one that matches it. Their shapes may differ, as in [0, 1)."""
    pairs, opened = {}, []
    for at, atom in enumerate(atoms):
        if atom.kind is Kind.OPEN:
            opened.append(at)
        elif atom.kind is Kind.CLOSE and opened:
            pairs[at] = opened.pop()
            pairs[pairs[at]] = at
    return pairs
