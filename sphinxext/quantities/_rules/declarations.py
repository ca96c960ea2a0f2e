"""Rules for the symbols that an author declares."""

import re
from collections.abc import Iterator
from typing import Any

from .._catalogue.files import read_toml
from .._catalogue.vocabulary import named_unit
from .._declarations import Declaration
from .._notation.cursor import NotationError
from .._notation.roles import parse
from .._notation.symbols.identity import symbol_uses
from .._notation.tree import Measure, Whole
from .._notation.units.sizes import BASE_UNITS, ONE, Dimension, UnknownSize, divisors, unit_size
from .._patterns import pattern
from .._settings import Settings
from .registry import Context, Fault, Finding, Rule

duplicate_symbol = Rule(
    "duplicate-symbol",
    sources="PN-88/E-01100 § 18; ČSN 01 1301 čl. 21",
    reason="One symbol is declared with two names or two units. Two quantities that share a letter are told apart by "
    "an index. The declaration in the document whose name sorts first is the one that is used.",
    wrong=".. qty-symbol:: R\n   :name: resistance\n\n.. qty-symbol:: R\n   :name: radius",
    right=".. qty-symbol:: R\n   :name: resistance\n\n.. qty-symbol:: r\n   :name: radius",
    role="",
)
undeclared_symbol = Rule(
    "undeclared-symbol",
    sources="ČSN 01 1301 čl. 13",
    reason="Every symbol that is used should be explained. A numbered or extreme value, such as U_1 or U_max, and a "
    "marked one, such as hat(U), count as uses of U.",
    uses_declarations=True,
    wrong=":qty:`U = 5 V`",
    right=".. qty-symbol:: U\n   :from: 57\n\n:qty:`U = 5 V`",
    role="",
    optional=True,
)
unused_symbol = Rule(
    "unused-symbol",
    sources="",
    reason="A symbol is declared, and no document uses it.",
    wrong=".. qty-symbol:: U\n   :from: 57",
    right=".. qty-symbol:: U\n   :from: 57\n\n:qty:`U = 5 V`",
    role="",
    optional=True,
)
quantity_name = Rule(
    "quantity-name",
    sources="ČSN 01 1301 čl. 14, 35 and the annex",
    reason="In Czech and Slovak, certain words in the name of a quantity promise a dimension: měrný is per mass, "
    "molární per mole, a plošná hustota per area; činitel, relativní and poměrný have dimension one, and součinitel "
    "has another. A name holds no unit. The declared name is checked against the declared unit.",
    wrong=".. qty-symbol:: rho\n   :name: měrný odpor\n   :unit: ohm m",
    right=".. qty-symbol:: rho\n   :name: rezistivita\n   :unit: ohm m",
    language="cs",
    role="",
)
unknown_reference = Rule(
    "unknown-reference",
    sources="",
    reason="A constant, a table or a row is asked for that the catalogue does not have. The message names the nearest.",
    wrong="N_a",
    right="N_A",
    role="constant",
)

_UNIT_IN_NAME = pattern(r"(?:\b(v|ve|za)\s+|[(\[])([^\s()\[\]]+)[)\]]?\s*\Z")


@undeclared_symbol.on(Whole)
def _undeclared_symbol(whole: Whole, context: Context) -> Iterator[Fault]:
    for node, declaration in symbol_uses(whole.tree, context.settings.symbols):
        if not declaration:
            yield context.fault(node.start, node.end, "is not declared", "a qty-symbol directive for it")


def check_declaration(declaration: Declaration, settings: Settings, is_used: bool) -> Iterator[Finding]:
    """``settings.symbols`` holds all declarations of the project."""
    first = settings.symbols.by_key[declaration.key]
    if duplicate_symbol.applies(settings) and _differ(first, declaration, settings):
        meanings = (f'"{each.name}"' + (f" in {each.unit}" if each.unit else "") for each in (declaration, first))
        message = '"{}" is declared as {} and also as {}; give one of them an index'
        yield Finding(duplicate_symbol.name, message.format(declaration.symbol, *meanings))
    if unused_symbol.applies(settings) and not is_used:
        yield Finding(unused_symbol.name, f'"{declaration.symbol}" is never used; use it or remove its declaration')
    if quantity_name.applies(settings) and settings.follows_csn:
        for reason in _name_faults(declaration, settings):
            yield Finding(quantity_name.name, f'the name "{declaration.name}" {reason}')


def _declared_unit(declaration: Declaration, settings: Settings) -> tuple[Measure | None, Dimension | None]:
    """The unit, which is ``None`` for the unit one, and its dimension if that is known."""
    try:
        tree = parse(declaration.unit, "unit", settings)
        return (tree, unit_size(tree.unit, settings.units).dimension) if isinstance(tree, Measure) else (None, ONE)
    except (NotationError, UnknownSize):
        return None, None


def _differ(first: Declaration, second: Declaration, settings: Settings) -> bool:
    dimensions = {_declared_unit(each, settings)[1] for each in (first, second)} - {None}
    # The same symbol may be declared again for a chapter in another language.
    renamed = first.name.casefold() != second.name.casefold() and first.language == second.language
    return renamed or len(dimensions) > 1


def _name_faults(declaration: Declaration, settings: Settings) -> Iterator[str]:
    if (found := _UNIT_IN_NAME.search(declaration.name)) and _is_unit(found[2], found[1], settings):
        yield f'holds a unit; write "{declaration.name[: found.start()].strip()}"'
    measure, dimension = _declared_unit(declaration, settings)
    name = declaration.name.lower()
    for word in read_toml("naming")["words"]:
        found = re.search(rf"\b(?:{word['pattern']})\b", name)
        if not found or re.search(word.get("unless", "$^"), name) or _fits(word, measure, dimension, settings):
            continue
        way = f'"{word["instead"]}"' if "instead" in word else "another name, or correct the unit"
        unit = f', but the unit is "{declaration.unit}"' if "per" in word or "one" in word else ""
        yield f'has "{found[0]}", which is {word["meaning"]}{unit}; write {way}'


def _is_unit(text: str, preposition: str | None, settings: Settings) -> bool:
    if preposition and named_unit(text) not in (None, "r", "a"):
        return True
    return len(text) > 1 and preposition != "za" and text.partition("/")[0] in settings.units.usual_spellings


def _fits(word: dict[str, Any], measure: Measure | None, dimension: Dimension | None, settings: Settings) -> bool:
    if "per" not in word and "one" not in word:
        return False
    if dimension is None:
        return True
    if "one" in word:
        return bool((dimension == ONE) == word["one"])
    if measure is None:
        return False
    base, power = word["per"]
    # J/kg has no mass in its dimension, so what counts is what the unit divides by.
    divided = sum(
        size.dimension[list(BASE_UNITS).index(base)]
        for size in divisors(measure.unit, settings.units)
        if sum(map(bool, size.dimension)) == 1
    )
    return bool(divided == power) or measure.unit.text in word.get("also", "").split()
