"""A symbol against the unit of its value."""

from collections.abc import Hashable, Iterator
from functools import cache

from .._catalogue.reference import customary_units, electrical_units, items, table
from .._catalogue.symbols import NAMED_LETTERS
from .._catalogue.units import standard_units
from .._notation.symbols.identity import declaration_of
from .._notation.tree import Group, Level, Node, Number, Operation, Prefixed, Quantity, Symbol, walk
from .._notation.units.sizes import ONE, Dimension, definition_size
from .._physics.amounts import Amount
from .._physics.comparison import side
from .._physics.readings import declared_readings, readings
from .._physics.shapes import chains, has_symbols, is_named_value, units_in
from .._physics.trials import TooManyReadings, trials
from .._settings import Settings
from .messages import show_dimension
from .registry import Context, Fault, Rule

symbol_unit = Rule(
    "symbol-unit",
    sources="PN-88/E-01100 table I; ČSN 01 1301 čl. 13",
    reason="The unit does not suit the symbol. A declared symbol is always checked. Any other is checked only against "
    "the watt and the electrical and magnetic units, and only if no meaning of its letter in PN-88 tables I and II "
    "fits, in either case; so E = 210 GPa passes.",
    wrong="I_N = 5 V",
    right="I_N = 5 A",
    uses_declarations=True,
)


@symbol_unit.on(Operation)
def _symbol_unit(relation: Operation, context: Context) -> Iterator[Fault]:
    if relation.level is not Level.RELATION or not is_named_value(relation):
        return
    name, value = relation.operands[0], _value_with_unit(relation, context)
    symbol = name.operand if isinstance(name, Prefixed) else name
    declared = context.settings.symbols
    declaration = declaration_of(name, declared) or declaration_of(symbol, declared)
    if declaration:
        options = declared_readings(declaration, context.settings)
        fitting = {reading.one.dimension for reading in options}
        fitting |= {reading.reference.dimension for reading in options if reading.reference}
    elif isinstance(symbol, Symbol) and (letter := _electrical_letter(symbol, value, context)):
        fitting = set(_letter_dimensions(letter))
    else:
        return
    found = _amounts(value, context)
    if None in fitting or not found or any(not a.dimension or a.fits_all or a.dimension in fitting for a in found):
        return
    meaning = f"is declared in {declaration.unit}" if declaration else _meaning(getattr(symbol, "core", ""))
    typed = f"{context.quote(value.start, value.end)} is {show_dimension(found[0].dimension or ONE)}"
    message = f"{context.quote(name.start, name.end)} {meaning}, but {typed}; write another unit or symbol"
    yield Fault(message if declaration else f"{message}, or declare the symbol", name.start, value.end)


def judged_by(name: Node, settings: Settings) -> Hashable:
    """All of a name that decides which units suit it."""
    symbol = name.operand if isinstance(name, Prefixed) else name
    declaration = (
        (declaration_of(name, settings.symbols) or declaration_of(symbol, settings.symbols))
        if settings.symbols
        else None
    )
    own = (symbol.core, symbol.marks, symbol.role, _is_any_signal(symbol)) if isinstance(symbol, Symbol) else ()
    return type(name).__name__, getattr(name, "sign", ""), declaration.unit if declaration else own


def _value_with_unit(relation: Operation, context: Context) -> Node:
    """In I = 230/46 = 5 A it is the result that has the unit."""
    if not relation.operands[2:]:
        return relation.operands[1]
    values = [node for node in next(chains(relation)).operands[1:] if not has_symbols(node)]
    return next((node for node in values if _has_dimensions(node, context)), values[0])


def _has_dimensions(node: Node, context: Context) -> bool:
    """Whether any of its units is more than a pure number such as % or °."""
    found = (reading for value in units_in(node) for reading in readings(value.unit, context.settings.units))
    return any(reading.one.dimension != ONE or reading.reference for reading in found)


def _amounts(value: Node, context: Context) -> list[Amount]:
    """In each reading. A level such as 30 dBm is both a power and a pure number."""
    try:
        sides = list(trials(value, context.settings, lambda evaluation: side(value, evaluation)))
    except TooManyReadings:
        return []
    return [each.amount for each in sides] + [Amount(ONE) for each in sides if each.is_referred_level]


def _is_any_signal(symbol: Symbol) -> bool:
    """x and y stand for any signal (PN-88 § 4), h₁₁ is a parameter of a two-port, and Δ any error."""
    return symbol.core in "xyΔ" or (symbol.core == "h" and bool(symbol.lower))


def _electrical_letter(symbol: Symbol, value: Node, context: Context) -> str | None:
    """The letter of an undeclared symbol, if this value is one by which it can be judged."""
    if symbol.role != "quantity" or {"dot", "ddot"}.intersection(symbol.marks):
        return None
    if _is_any_signal(symbol):
        return None
    # One value, a range, a list or a tolerance; not a calculation.
    parts = [node for node in walk(value) if not isinstance(node, Number | Group | Prefixed)]
    units = [node.unit for node in parts if isinstance(node, Quantity)]
    if not units or any(
        isinstance(node, Operation) and node.level is Level.PRODUCT and node is value for node in parts
    ):
        return None
    letter = symbol.core.lower()
    first = units[0].factors[0].word
    is_watt = (
        len(units[0].factors) == 1
        and first is not None
        and bool(first.meanings)
        and first.meanings[0].unit.symbol in ("W", "VA", "var")
    )
    if letter not in customary_units(listed_only=True):
        return None
    return letter if is_watt or _is_electrical(readings(units[0], context.settings.units)[0].one.dimension) else None


def _meaning(letter: str) -> str:
    """A letter in its own case: l is a length, though L is an inductance. i is listed only as I (PN-88 § 8)."""
    own, other = _listed_units(letter), _listed_units(letter.swapcase())
    own = own or customary_units()[letter.lower()]
    units = " or ".join((_electrical(own) or own)[:4])
    meaning = "stands for a pure number" if units == "1" else f"stands for a quantity in {units}"
    if _electrical(own) or not _electrical(other):
        return meaning
    return f'{meaning} (and "{letter.swapcase()}" for one in {" or ".join(_electrical(other)[:4])})'


def _listed_units(letter: str) -> tuple[str, ...]:
    """Those of PN-88 table I, for this case of the letter alone."""
    units: list[str] = []
    for row in table("pn-I").rows:
        cores = (symbol.partition("_")[0] for symbol in items(row["symbols"]) + items(row["reserve"]))
        if letter in (NAMED_LETTERS.get(core, core) for core in cores):
            units += items(row["si_unit"]) or items(row["other_units"])
    return tuple(dict.fromkeys(units))


def _electrical(units: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(unit for unit in units if unit in ("W", "var") or all(map(_is_electrical, _dimensions((unit,)))))


def _dimensions(units: tuple[str, ...]) -> frozenset[Dimension]:
    return frozenset(definition_size(unit, standard_units()).dimension for unit in units)


@cache
def _letter_dimensions(letter: str) -> frozenset[Dimension]:
    return _dimensions(customary_units()[letter])


@cache
def _is_electrical(dimension: Dimension | None) -> bool:
    """Whether it has the ampere in it, and table I lists it."""
    listed = (definition_size(unit, standard_units()).dimension for unit in electrical_units())
    return dimension is not None and bool(dimension[3]) and dimension in listed
