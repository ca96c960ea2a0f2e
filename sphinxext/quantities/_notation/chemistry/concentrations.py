"""A substance among symbols: [H+], [NaOH], c(Ca^2+), M(CuSO4*5H2O)."""

from ..._patterns import pattern
from ..cursor import Cursor, NotationError
from ..tree import Group, Reaction, Term, Text
from ..units.qualifiers import is_substance
from .species import SpeciesParser

_PLAIN = pattern(r'\((?:"([^"]+)"|((?:[A-Z][a-z]?[0-9]*)+))\)')
_BRACKETED = pattern(r"\[([A-Z][\w()^+−⁺⁻-]{0,30})\]|(?<=\w)\(([A-Z][\w^+−⁺⁻*·⋅.-]{1,30})\)")
#: A charge, a count, or an element of two letters beside another. Without one, [UI] may be a product of symbols.
_SURE = pattern(r"[^()]*[-+−⁺⁻]|.*[A-Za-z)][0-9₂-₉].*|.*[A-Z][a-z][A-Z(].*|.*[A-Z]{2}[a-z].*")
_ARITHMETIC = pattern(r"[-−].|[*·⋅.](?![0-9]|H[2₂]O)")  # f(U1-U2), ln(P2*V1)
_SURE_ELSEWHERE = pattern(r"\[[A-Z][^\[\]\s]*(?:[-+−⁺⁻]|[0-9₂-₉])\]")


def read_plain_substance(cursor: Cursor) -> Group | None:
    """The argument of w(Cu), w(H2O) or w("C"). A lone capital, as in I(U), is a quantity, and so is Re."""
    found = cursor.peek(_PLAIN)
    if not found or not (found[1] or (found[2][1:] and found[2] != "Re" and is_substance(found[2]))):
        return None
    cursor.position = found.end()
    text = Text(found.start() + 1, found.end() - 1, found[1] or found[2], substance=not found[1])
    return Group(found.start(), found.end(), "()", text)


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
    if parser.position < end or not species.is_known or (found[2] and _ARITHMETIC.search(typed)):
        return None
    cursor.position = found.end()
    return Group(*found.span(), found[0][0] + found[0][-1], Reaction(start, end, ((Term("", species),),), ()))
