"""The head of a column: words, a symbol and a unit."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from .._catalogue.reference import customary_units
from .._notation.quantities.quotients import suits
from .._notation.roles import parse_or_none
from .._notation.symbols.identity import symbol_key
from .._notation.tree import Measure, Node, Symbol, walk
from .._notation.units.tree import Unit, WordKind
from .._patterns import pattern
from .._settings import Settings, resolve
from .._values.conversion import obstacle
from .._values.kinds import mismatch_of_subject
from .._values.processing import read_target
from .._values.subjects import subject_of
from .cell_values import CellUnit, compose_cell
from .wording import listed

_BRACKETED = pattern(r"(.*?\S)\s*(?:\(((?:[^()]|\([^()]*\))+)\)|\[([^\[\]]+)\])")
_UNIT_AFTER_QUOTIENT = pattern(r"[^\s()]+ [(\[].*[)\]]")  # m/V (g/l)
_FAULTY = (WordKind.WRONG_CASE, WordKind.ABBREVIATION, WordKind.QUALIFIED, WordKind.PRODUCT)
#: A reference value (V/V0, Ms/MN), a derivative (dU/dT), and a circuit simulator's node (V(in)).
_NO_UNIT = pattern(r"(\w)/\1[01]|([A-Z])[A-Za-z] ?/ ?\2[Nn]|d[^\W\d]\w?/d[A-Za-kn-z]|[VUI]\(in\)")


class Header(NamedTuple):
    words: str = ""
    symbol: str = ""
    unit: str = ""
    style: str = ""  #: how the unit was typed: "/", "()", "[]" or ","
    is_sure: bool = True  #: if not, the letter after the solidus may as well be a symbol


def read_header(text: str, settings: Settings, neighbours: Collection[str] | None = None) -> Header:
    """``neighbours`` are the symbols of the table's columns, if this one holds numbers."""
    has_no_unit = _NO_UNIT.fullmatch(text) or text.replace(" ", "") in listed("quotients")
    for name, typed_unit, style in () if has_no_unit else _splits(text):
        words, symbol = _name(name, settings)
        unit = read_unit(typed_unit, settings)
        if not unit or words.count("(") != words.count(")"):
            continue
        if style == "/" and not symbol:
            words, symbol = _with_last_letter(words, unit, settings)
        header = Header(words, symbol, typed_unit, style)
        if _is_unit_of(header, unit, text, settings):
            return header
        if style == "/" and neighbours is not None and (over_numbers := _over_numbers(header, neighbours, settings)):
            return over_numbers
    return Header(*_name(text, settings))


def _splits(text: str) -> Iterator[tuple[str, str, str]]:
    name, solidus, divisor = (part.strip() for part in text.partition("/"))
    if solidus and not name[:1].isdigit() and not _UNIT_AFTER_QUOTIENT.fullmatch(divisor):
        yield name, divisor[1:-1] if re.fullmatch(r"\(.*\)", divisor) else divisor, "/"
    if bracketed := _BRACKETED.fullmatch(text):
        yield bracketed[1], bracketed[2] or bracketed[3], "()" if bracketed[2] else "[]"
    name, comma, unit = text.rpartition(", ")
    if comma:
        yield name, unit, ","


def read_unit(text: str, settings: Settings) -> Unit | None:
    """A unit that is right, or that has a fault which a rule will name."""
    tree = parse_or_none(text, "unit", settings)
    if not isinstance(tree, Measure):
        return None
    words = [word for _, word in tree.unit.words()]
    return tree.unit if all(word.meanings or (word.kind in _FAULTY and word.typed[1:]) for word in words) else None


def why_not_converted(header: Header, settings: Settings) -> str:
    """Nothing if the heading's unit converts to that of the option ``to``. Its symbol may forbid it: ω in 1/s."""
    source, target = read_unit(header.unit, settings), read_target(settings)
    if not source or not target:
        return "write a unit of the same quantity"
    symbol = parse_or_none(header.symbol, "sym", settings) if header.symbol else None
    subject = subject_of((symbol,)) if symbol else ""
    return obstacle(source, target, settings) or mismatch_of_subject(subject, source, target)


def converts(unit: str, target: str, settings: Settings) -> bool:
    """Tried on a number, so that the answer is the one that the cells will get."""
    plain = resolve((("input_charset", settings.input_charset), ("to", target)), settings.units)
    return bool(read_unit(unit, plain)) and not compose_cell("1", CellUnit(unit), plain, checked=False).findings


def _is_unit_of(header: Header, unit: Unit, text: str, settings: Settings) -> bool:
    """Whatever stands under it. The S of P/S and the t of u(t) are symbols, and Price/kg is no mass."""
    tree = parse_or_none(header.symbol, "sym", settings) if header.symbol else None
    if not tree:
        words = set(header.words.lower().split())
        is_rate = words & set(listed("rates")) or (unit.text.islower() and not words & set(listed("quantity_names")))
        return header.style != "/" or not is_rate
    if suits(tree, unit, settings) or header.style == "[]" or " (" in text:
        return True
    is_letter = len(unit.text) == 1 and unit.text.isascii() and unit.text.isalpha()
    return not is_letter or not (_letters(tree) or unit.text == "t")


def _letters(tree: Node | None) -> list[str]:
    """Those of a symbol that the standard's table lists."""
    cores = (node.core.lower() for node in (walk(tree) if tree else ()) if isinstance(node, Symbol))
    return [core for core in cores if core in customary_units(listed_only=True)]


def _over_numbers(header: Header, neighbours: Collection[str], settings: Settings) -> Header | None:
    """Over numbers the letter after a solidus is a unit, unless something shows a quotient of two quantities."""
    letter = header.unit
    if not header.symbol:
        return None
    cores = _letters(parse_or_none(header.symbol, "sym", settings))
    own = {unit for core in cores for unit in customary_units()[core]} - {"1"}
    if letter in "lL" and "v" in cores:  # the litre of a volume, though l is also a length
        return header
    if letter in neighbours or letter in settings.symbols.by_key:
        return None
    if letter in listed("unit_letters"):
        return header
    if own & set(customary_units().get(letter.lower(), ())):
        return None
    return header._replace(is_sure=any(converts(letter, unit, settings) for unit in own))


def _name(text: str, settings: Settings) -> tuple[str, str]:
    """The words and the symbol of "U_1", "cos phi" or "Napięcie U"."""
    tree = parse_or_none(text, "sym", settings)
    declared = settings.symbols.by_key
    if tree and all(node.role != "long" or node.core in declared for node in walk(tree) if isinstance(node, Symbol)):
        return ("", text) if text not in ("min", "max") else (text, "")
    words, _, last = text.rpartition(" ")
    tree = parse_or_none(last, "sym", settings) if "_" in last or not last.isascii() else None
    return (words, last) if words and tree and symbol_key(tree) and getattr(tree, "role", "") != "long" else (text, "")


def _with_last_letter(name: str, unit: Unit, settings: Settings) -> tuple[str, str]:
    """The U of "Napięcie U/V" is a symbol, since the volt suits it. The B of "Próbka B/g" is none."""
    words, _, last = name.rpartition(" ")
    tree = parse_or_none(last, "sym", settings) if words else None
    return (words, last) if isinstance(tree, Symbol) and suits(tree, unit, settings) else (name, "")
