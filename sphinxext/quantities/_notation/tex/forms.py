"""How much the letters of a unit say by themselves: kHz can be nothing else, and mg may be m times g."""

from enum import Flag, auto

from ..._catalogue.prose import usage
from ..._catalogue.tex import listed
from ..units.tree import Unit, WordKind

_USUAL_PRODUCTS = ("N·m", "N m", "Ω·m", "Ω m", "Pa·s", "Pa s")


class Form(Flag):
    WORD = auto()  #: no product looks so: kHz, mm, kg/m³
    PAIR = auto()  #: mA, m/s
    LETTER = auto()
    PRODUCT = auto()  #: more often algebra: mg, m·g


def _is_product(word: str) -> bool:
    is_capitals = len(word) == 2 and word.isascii() and word.isupper()
    return word in listed("products") or (is_capitals and word not in listed("pairs"))


def form_of(unit: Unit) -> Form:
    words = [word for _, word in unit.words()]
    typed = [word.typed for word in words]
    has_word = any(len(word) > 1 and not _is_product(word) and word not in listed("pairs") for word in typed)
    if has_word or typed[0] in "%°‰":
        is_unsure = any(word.kind is WordKind.WRONG_CASE and len(word.typed) <= 2 for word in words)
        return Form.PAIR if is_unsure else Form.WORD
    if len(typed) == 1:
        if _is_product(typed[0]):
            return Form.PRODUCT
        return Form.PAIR if typed[0][1:] or "-" in unit.factors[0].exponent else Form.LETTER
    is_quotient = "/" in unit.text and (
        f"{typed[0]}/{typed[1][0]}" in usage("en").letter_quotients or any(word[1:] for word in typed)
    )
    return Form.PAIR if is_quotient or "-" in unit.text or unit.text in _USUAL_PRODUCTS else Form.PRODUCT
