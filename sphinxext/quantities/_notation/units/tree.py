"""The part of the tree that is a unit."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from ..._catalogue.units import Meaning


class WordKind(Enum):
    """What stands in the place of a unit symbol."""

    SYMBOL = auto()
    PRODUCT = auto()  #: Nm
    LOOSE_PRODUCT = auto()  #: kgK, which may be meant as something else
    METRE_OR_MILLI = auto()  #: the ms of ms⁻¹, the mK of W/mK
    NAME = auto()  #: woltów
    LINK = auto()  #: za
    MODIFIER = auto()  #: kwadratowy
    NUMERAL = auto()  #: mln
    QUALIFIER = auto()  #: the "DC" of "V DC"
    QUALIFIED = auto()  #: MWe
    WRONG_CASE = auto()
    ABBREVIATION = auto()
    HYBRID = auto()  #: kmetr
    COMPOUND_PREFIX = auto()
    BARE_PREFIX = auto()
    FORBIDDEN_PREFIX = auto()
    MISCODED = auto()  #: no spelling of the limited character set
    UNKNOWN = auto()


#: The kinds that are ordinary words, and so no factors of a product.
IN_WORDS = frozenset(WordKind[kind] for kind in ("NAME", "LINK", "MODIFIER", "NUMERAL", "QUALIFIER", "UNKNOWN"))


class Word(NamedTuple):
    typed: str
    kind: WordKind
    meanings: tuple[Meaning, ...] = ()  #: the readings of a SYMBOL, or the factors of a PRODUCT
    advice: tuple[str, ...] = ()  #: what may have been meant

    @property
    def printed(self) -> str:
        return self.meanings[0].symbol if self.kind is WordKind.SYMBOL else self.typed


class Factor(NamedTuple):
    """One factor of a unit: a word, or factors in brackets. Offsets count from the start of the unit."""

    start: int
    end: int
    joint: str  #: what joins it to the factor before: "", " ", "·" or "/"
    word: Word | None
    group: "tuple[Factor, ...]" = ()
    exponent: str = ""  #: "2", "-1", "1/2" or "0.5"
    flat: bool = False  #: the exponent was typed on the line, as in m2
    multiple: str = ""  #: the 100 of l/100 km, or the 1 of 1/s
    period: bool = False


class Unit(NamedTuple):
    """A unit knows nothing of its place, so that one object serves all uses of the same text."""

    text: str
    factors: tuple[Factor, ...]
    bracketed: bool = False

    def words(self) -> Iterator[tuple[Factor, Word]]:
        pending = list(reversed(self.factors))
        while pending:
            factor = pending.pop()
            pending += reversed(factor.group)
            if factor.word:
                yield factor, factor.word

    def has_trait(self, trait: str) -> bool:
        """Whether the unit begins with a symbol that has this trait."""
        word = self.factors[0].word
        return word is not None and word.kind is WordKind.SYMBOL and trait in word.meanings[0].unit.traits

    def in_main_meaning(self) -> "Unit":
        narrowed = (f._replace(word=f.word and f.word._replace(meanings=f.word.meanings[:1])) for f in self.factors)
        return self._replace(factors=tuple(narrowed))

    @property
    def identity(self) -> tuple[tuple[str, str, str], ...]:
        """Equal for two spellings of one unit."""
        return tuple((factor.joint.replace(" ", "·"), word.printed, factor.exponent) for factor, word in self.words())
