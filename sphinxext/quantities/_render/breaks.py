"""Where a long formula may be broken: at its relations, and failing that between its terms."""

from collections.abc import Iterator, Set
from typing import TypeAlias

from .boxes import BREAK, LOGIC_SIGNS, Box, Glyphs, Kind, Row, spaced_signs
from .text import to_text

#: Boxes, each with whether it is a sign between spaces.
Stretch: TypeAlias = list[tuple[Box, bool]]

_TERM_SIGNS = frozenset("+−±∓")
_RELATIONS = frozenset("=≠≈<>≤≥≡≪≫∝≙~∼≃≅≔≲≳→←↔↦∈∉∋⊂⊆⊃⊇") | LOGIC_SIGNS
#: So many characters fit beside an equation's number on a phone.
_SHORT = 20


def length(stretch: Stretch) -> int:
    return len(to_text(tuple(box for box, _ in stretch))) + sum(spaced for _, spaced in stretch)


def sides(row: Row, sign_leads: bool) -> list[list[Stretch]]:
    """The sides of a long chain of relations, each as its terms. What is short stays whole.

    A sign starts the new line of a displayed equation, and ends the old one in a sentence.
    """
    whole = list(spaced_signs(row))
    if length(whole) <= _SHORT:
        return [[whole]]
    return [
        list(_parted(side, _TERM_SIGNS, sign_leads)) if length(side) > _SHORT else [side]
        for side in _parted(whole, _RELATIONS, sign_leads)
    ]


def terms_of(row: Row) -> list[Stretch]:
    """Each with the relation or the sign before it."""
    return list(_parted(list(spaced_signs(row)), _RELATIONS | _TERM_SIGNS, sign_leads=True))


def _parted(stretch: Stretch, signs: Set[str], sign_leads: bool) -> Iterator[Stretch]:
    """Outside brackets only. The items of a list, and the words of a text that was not read, are parted too."""
    start = depth = 0
    for at, (box, spaced) in enumerate(stretch):
        text = box.text if isinstance(box, Glyphs) and box.kind is Kind.SIGN else ""
        depth += (text in ("(", "[", "{", "⟨")) - (text in (")", "]", "}", "⟩"))
        is_sign = spaced and text in signs
        end = at if is_sign and sign_leads else at + 1
        if not depth and (is_sign or box == BREAK) and start < end < len(stretch):
            yield stretch[start:end]
            start = end
    yield stretch[start:]
