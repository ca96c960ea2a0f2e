"""Whether letters are a unit or more symbols: after a symbol, as in l/nm (ČSN 01 1301 čl. 41), or after 2π."""

from functools import cache

from ..._catalogue.reference import customary_units
from ..._catalogue.symbols import NAMED_LETTERS
from ..._catalogue.units import standard_units
from ..._settings import Settings, resolve
from ..cursor import Cursor
from ..symbols.identity import declaration_of
from ..tree import Call, Group, Node, Power, Prefixed, Quantity, Symbol, has_quantity, walk
from ..units.grammar import read_unit
from ..units.tree import Unit, WordKind


def unprefixed(unit: Unit) -> tuple[tuple[bool, str, str], ...]:
    """Equal for km/h and m/h, and for g and kg."""
    return tuple(
        (factor.joint == "/", word.meanings[0].unit.symbol.replace("kg", "g") if word.meanings else "", factor.exponent)
        for factor, word in unit.words()
    )


@cache
def _read(text: str) -> Unit | None:
    return read_unit(Cursor(text, resolve((), standard_units())))


def suits(quantity: Node, unit: Unit, settings: Settings) -> bool:
    """Whether a unit is the declared or a customary one of a symbol, prefixes aside."""
    while isinstance(quantity, Prefixed):
        quantity = quantity.operand
    if isinstance(quantity, Call) and getattr(quantity.function, "core", "") == "u":  # an uncertainty
        return isinstance(quantity.argument, Group) and suits(quantity.argument.content, unit, settings)
    if not isinstance(quantity, Symbol):
        return False
    declaration = declaration_of(quantity, settings.symbols)
    texts = [declaration.unit] if declaration and declaration.unit else customary_units().get(quantity.core.lower(), ())
    return any((known := _read(text)) and unprefixed(known) == unprefixed(unit) for text in texts)


def is_plain_unit(quantity: Node, unit: Unit) -> bool:
    """In the qty role: what is longer than a letter, or is a quotient itself, is taken for a unit."""
    words = [word for _, word in unit.words()]
    if "_" in unit.text or any(w.kind is WordKind.UNKNOWN or (len(w.typed) == 1 and not w.meanings) for w in words):
        return False
    if any(word.typed in NAMED_LETTERS and word.kind is not WordKind.SYMBOL for word in words):  # t/tau
        return False
    if any(len(word.typed) > 1 or not word.typed.isalpha() for word in words):
        differential = isinstance(quantity, Prefixed | Power) and words[0].typed[0] == "d"
        return not differential and all(not word.meanings or word.meanings[0].is_usual for word in words)
    return any(factor.joint == "/" or factor.flat for factor, _ in unit.words())


def is_unit_in_formula(quantity: Node, unit: Unit, settings: Settings) -> bool:
    """In a formula F/mg has no milligram: a unit must suit its symbol, or be unmistakable."""
    words = [word for _, word in unit.words()]
    if not isinstance(quantity, Symbol | Prefixed) or any(not w.meanings or not w.meanings[0].is_usual for w in words):
        return False
    is_long = any(len(word.typed) > 1 for word in words)
    is_quotient = any(factor.joint == "/" for factor, _ in unit.words())
    return (
        not words[0].typed.isalpha()
        or (is_long and is_quotient)
        or ((is_long or is_quotient) and suits(quantity, unit, settings))
    )


def is_pure_number(node: Node) -> bool:
    """Whether it holds no symbol of a quantity, and no unit but of an angle or a percentage."""
    if has_quantity(node) or (isinstance(node, Symbol) and node.role != "constant"):
        return False
    units = (below.unit for below in walk(node) if isinstance(below, Quantity))
    return all(unit.has_trait("angle") or unit.has_trait("ratio") for unit in units)


def is_unit_of_number(number: Node, unit: Unit) -> bool:
    """The r and m of 2π r and 2π m are symbols, but not the s⁻¹ of 100π s⁻¹ or the V of e^(j30°) V."""
    words = list(unit.words())
    if not all(word.kind is WordKind.SYMBOL and word.meanings[0].is_usual for _, word in words):
        return False
    if not isinstance(number, Symbol | Power) or any(isinstance(below, Quantity) for below in walk(number)):
        return True
    is_base = all(word.typed in ("m", "s") for _, word in words) and (words[0][0].flat or len(unit.factors) > 1)
    return is_base or any(len(word.typed) > 1 or not word.typed.isascii() for _, word in words)
