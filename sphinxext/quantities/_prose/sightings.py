"""A number before what may be a unit, and the text round it."""

import re
from bisect import bisect_left
from enum import Flag, auto
from functools import lru_cache
from typing import NamedTuple

from .._catalogue.prose import SymbolFacts, Usage, symbol_facts
from .._notation.units.tree import Word
from .passages import OPAQUE, Passage

_REACH = 300  #: how far round a number its topic is looked for
_NEXT_WORD = re.compile(rf"\s+[„“\"'‚»]?([^\W_]+|{OPAQUE})")
_CLAUSE_END = re.compile(r"\s*(?:[,;:)\]!?|]|\.(?!\w)|\Z)")
_SENTENCE_END = re.compile(r"(?<=[^\s.]{3})[.!?][\"”“)]?\s+(?=[„“\"(]?[A-ZÀ-ÞĄĆČĎĽŁŃŇŘŚŠŤŹŻŽ])|\s\|\s")


class Shape(Flag):
    """What stands after the number. It decides which evidence counts."""

    PLAIN = auto()  #: a symbol that is nothing else: 5kWh, 20 %
    PAIR = auto()  #: two letters closed up to a small whole number, which may be a product or a code: 3mg, 4MW
    CLOSED = auto()  #: a letter or a short word, closed up: 2A, 5in
    SPACED = auto()  #: a letter after a space: 2.5 m
    WORD = auto()  #: an ordinary word after a space: 2.5 in, the Czech 2.5 s
    NAME = auto()  #: a unit's name or a currency: 2.5 sekundy, 0.85 zł


class Sighting(NamedTuple):
    passage: Passage
    text: str  #: the passage's, with the tags of templates masked
    usage: Usage
    shape: Shape
    start: int  #: of the first number of a range or a product
    number_start: int  #: of the last
    number: str
    gap: str
    word: Word
    word_end: int
    end: int  #: of the whole unit

    @property
    def symbol(self) -> str:
        return self.word.typed

    @property
    def facts(self) -> SymbolFacts:
        return symbol_facts(self.word.typed)

    @property
    def is_compound(self) -> bool:
        return self.end > self.word_end

    @property
    def has_fraction(self) -> bool:
        return "," in self.number or "." in self.number or self.text.endswith((",", "."), self.start, self.number_start)

    @property
    def is_small(self) -> bool:
        """A whole number below 100."""
        return len(self.number) < 3 and not self.has_fraction

    @property
    def ends_clause(self) -> bool:
        return bool(_CLAUSE_END.match(self.text, self.end))

    @property
    def before(self) -> str:
        return self.text[max(self.start - 60, 0) : self.start]

    @property
    def after(self) -> str:
        return self.text[self.end : self.end + 60]

    @property
    def previous_word(self) -> str:
        return last_word(self.before)

    @property
    def next_word(self) -> str:
        found = _NEXT_WORD.match(self.text, self.end)
        return found[1] if found else ""

    @property
    def sentence(self) -> tuple[int, int]:
        """Where it starts and ends, within reach."""
        ends, starts = _sentence_breaks(self.text)
        at = bisect_left(ends, self.end)
        return max(min(starts[at], self.start), self.start - _REACH), min(ends[at], self.end + _REACH)

    def has(self, topic: re.Pattern[str] | None, start: int, end: int) -> bool:
        return bool(topic and topic.search(self.text[max(start, 0) : end].lower()))

    def mentions(self, topic: re.Pattern[str] | None) -> bool:
        """In its passage, or in the headings above it."""
        return bool(
            topic
            and (self.has(topic, self.start - _REACH, self.end + _REACH) or topic.search(self.passage.topic.lower()))
        )

    def is_near(self, topic: re.Pattern[str] | None) -> bool:
        """Within a few words in its sentence, or in the heading of its row or column."""
        if not topic:
            return False
        start, end = self.sentence
        is_in_heading = self.passage.column and topic.search(self.passage.topic.lower())
        return bool(is_in_heading) or self.has(topic, max(self.start - 45, start), min(self.end + 25, end))


@lru_cache(maxsize=2)
def _sentence_breaks(text: str) -> tuple[list[int], list[int]]:
    """The end and the start of each sentence."""
    breaks = list(_SENTENCE_END.finditer(text))
    return [*(found.start() for found in breaks), len(text)], [0, *(found.end() for found in breaks)]


def last_word(before: str) -> str:
    words = before.split() if before[-1:].isspace() else []
    return words[-1].lstrip('([„“"').lower() if words else ""
