"""The head of a column: words, a symbol and a unit."""

import re
from typing import NamedTuple

from .._catalogue.reference import customary_units
from .._notation.identity import symbol_key
from .._notation.quotients import suits
from .._notation.roles import parse_or_none
from .._notation.tree import Measure, Symbol, Unit, WordKind, walk
from .._patterns import pattern
from .._settings import Settings

_BRACKETED = pattern(r"(.*?\S)\s*(?:\((.+)\)|\[(.+)\])")
_FAULTY = (WordKind.WRONG_CASE, WordKind.ABBREVIATION, WordKind.QUALIFIED, WordKind.PRODUCT)


class Header(NamedTuple):
    words: str = ""
    symbol: str = ""
    unit: str = ""
    style: str = ""  #: how the unit was typed: "/", "()" or "[]"


def read_header(text: str, settings: Settings) -> Header:
    bracketed = _BRACKETED.fullmatch(text)
    splits = [(bracketed[1], bracketed[2] or bracketed[3], "()" if bracketed[2] else "[]")] if bracketed else []
    name, solidus, divisor = text.partition("/")
    if solidus:
        divisor = divisor.strip()
        splits.insert(0, (name.strip(), divisor[1:-1] if re.fullmatch(r"\(.*\)", divisor) else divisor, "/"))
    for name, typed_unit, style in splits:
        words, symbol = _name(name, settings)
        unit = read_unit(typed_unit, settings)
        if unit and "(" not in words and _is_unit_of(symbol, unit, style, text, settings):
            return Header(words, symbol, typed_unit, style)
    return Header(*_name(text, settings))


def read_unit(text: str, settings: Settings) -> Unit | None:
    """A unit that is right, or that has a fault which a rule will name."""
    tree = parse_or_none(text, "unit", settings)
    if not isinstance(tree, Measure):
        return None
    words = [word for _, word in tree.unit.words()]
    return tree.unit if all(word.meanings or (word.kind in _FAULTY and word.typed[1:]) for word in words) else None


def _is_unit_of(symbol: str, unit: Unit, style: str, text: str, settings: Settings) -> bool:
    """The S of P/S and the t of u(t) are symbols."""
    tree = parse_or_none(symbol, "sym", settings) if symbol else None
    is_letter = len(unit.text) == 1 and unit.text.isascii() and unit.text.isalpha()
    if not tree or not is_letter or style == "[]" or " (" in text:
        return bool(tree) or style != "/" or not unit.text.islower()
    is_listed = any(
        isinstance(node, Symbol) and node.core.lower() in customary_units(listed_only=True) for node in walk(tree)
    )
    return suits(tree, unit, settings) or (not is_listed and unit.text != "t")


def _name(text: str, settings: Settings) -> tuple[str, str]:
    """The words and the symbol of "U_1", "cos phi" or "Napięcie U"."""
    tree = parse_or_none(text, "sym", settings)
    declared = settings.symbols.by_key
    if tree and all(node.role != "long" or node.core in declared for node in walk(tree) if isinstance(node, Symbol)):
        return ("", text) if text not in ("min", "max") else (text, "")
    words, _, last = text.rpartition(" ")
    tree = parse_or_none(last, "sym", settings) if "_" in last or not last.isascii() else None
    return (words, last) if words and tree and symbol_key(tree) and getattr(tree, "role", "") != "long" else (text, "")
