"""A substance among symbols: [H+], [NaOH], c(Ca^2+), M(CuSO4*5H2O)."""

from .._patterns import pattern
from .cursor import Cursor, NotationError
from .species import SpeciesParser
from .tree import Group, Reaction, Term

_BRACKETED = pattern(r"\[([A-Z][\w()^+−⁺⁻-]{0,30})\]|(?<=\w)\(([A-Z][\w^+−⁺⁻*·⋅.-]{1,30})\)")
#: A charge, a count, or an element of two letters beside another. Without one, [UI] may be a product of symbols.
_SURE = pattern(r"[^()]*[-+−⁺⁻]|.*[A-Za-z)][0-9₂-₉].*|.*[A-Z][a-z][A-Z(].*|.*[A-Z]{2}[a-z].*")
_SURE_ELSEWHERE = pattern(r"\[[A-Z][^\[\]\s]*(?:[-+−⁺⁻]|[0-9₂-₉])\]")


def read_bracketed_substance(cursor: Cursor) -> Group | None:
    found = cursor.peek(_BRACKETED)
    if not found:
        return None
    start, end = found.span(1 if found[1] else 2)
    typed = cursor.text[start:end]
    is_sure = _SURE.fullmatch(typed) and (found[1] or sum(map(str.isalpha, typed)) > 1 or typed[-1] in "-+−⁺⁻")
    if "_" in typed or not (is_sure or (found[1] and _SURE_ELSEWHERE.search(cursor.text))):
        return None
    parser = SpeciesParser(cursor.text[:end], cursor.settings)
    parser.position, parser.depth = start, cursor.depth
    try:
        species = parser.read_species()
    except NotationError:
        return None
    if parser.position < end or not species.is_known or (found[2] and _has_bond(typed)):
        return None
    cursor.position = found.end()
    return Group(*found.span(), found[0][0] + found[0][-1], Reaction(start, end, ((Term("", species),),), ()))


def _has_bond(typed: str) -> bool:
    """The minus of f(U1-U2) is none."""
    return any(sign in typed[:-1] for sign in "-−")
