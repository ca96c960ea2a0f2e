"""The formula of a substance as an index: V_H2O has one, and V_CC2 has not."""

from ..._catalogue.chemistry import AMOUNT_SYMBOLS, ELEMENTARY, SHORT_FORMULAS
from ..._catalogue.symbols import ELEMENTS
from ..._patterns import pattern
from ..cursor import LOWERED, Cursor, on_the_line
from ..tree import Index, IndexPart

_COUNT = f"(?:_?[0-9]{{1,3}}|[{LOWERED}]{{1,3}})"
_ATOM = f"[A-Z][a-z]?{_COUNT}?"
_FORMULA = rf"(?P<atoms>(?:{_ATOM}|\((?:{_ATOM})+\){_COUNT})+)"
_RAISED_CHARGE = "[²³⁴]?[⁺⁻]"
_BARE = pattern(rf"(?![^\W_]*_){_FORMULA}(?P<charge>{_RAISED_CHARGE})?(?![^\W²³])")
_BRACED = pattern(
    rf"{_FORMULA}(?P<charge>{_RAISED_CHARGE}|\^[2-4]?[-−+]|\^\{{[2-4]?[-−+]\}}|[-−+](?=\s*[,;(}}]))?(?![\w^+−-])"
)
_PIECE = pattern(rf"[A-Z][a-z]?|{_COUNT}|[()]")


def read_substance(cursor: Cursor, core: str, braced: bool) -> Index:
    """Empty unless a formula follows. ``core`` is the symbol whose index it is."""
    found = cursor.peek(_BRACED if braced else _BARE)
    if not found:
        return ()
    pieces, charge = _PIECE.findall(found["atoms"].replace("_", "")), found["charge"] or ""
    if not all(piece in ELEMENTS or piece == "D" for piece in pieces if piece.isalpha()):
        return ()
    is_explicit = not found[0].replace("−", "-").isascii() or "^" in charge
    if charge in ("+", "-", "−") and pieces[-1].isascii() and pieces[-1].isdigit():
        if len(pieces[-1]) > 1:  # SO42- does not say which digit is the charge
            return ()
        if len(pieces) == 2 and len(pieces[0]) == 2:  # Ca2+
            charge = pieces.pop() + charge
    if not is_explicit and not _is_likely(pieces, charge, core):
        return ()
    cursor.position = found.end()
    parts = tuple(IndexPart(on_the_line(piece), "count" if piece.isdigit() else "element") for piece in pieces)
    return (*parts, IndexPart(on_the_line(charge).strip("^{}").replace("-", "−"), "charge")) if charge else parts


def _is_likely(pieces: list[str], charge: str, core: str) -> bool:
    """Most capitals are elements, so the names of terminals and windings must be told from compounds."""
    formula = "".join(pieces)
    elements = {piece for piece in pieces if piece.isalpha()}
    if any(piece == "1" or piece[0] == "0" for piece in pieces):
        return False
    if len(elements) == 1:
        is_ion = bool(charge) and (len(formula) == 2 and formula.istitle() and formula.isalpha())
        # V_F2 and V_I2 are voltages, and P_Cu2 is a loss.
        suits = core in AMOUNT_SYMBOLS and (core.islower() or formula[0] not in "FI")
        return is_ion or (suits and formula + charge[-1:].replace("−", "-") in ELEMENTARY)
    has_inner_count = any(piece.isdigit() for piece in pieces[:-1]) and not elements.isdisjoint("HO")
    is_listed = formula + charge.replace("−", "-") in SHORT_FORMULAS
    return has_inner_count or is_listed or "(" in pieces or any(len(element) == 2 for element in elements)
