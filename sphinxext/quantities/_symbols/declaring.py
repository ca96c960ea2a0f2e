"""From the text of a ``qty-symbol`` directive to a declaration."""

from collections.abc import Mapping

from .._catalogue.lookup import UnknownReference, look_up
from .._catalogue.reference import Row, items, name_language, names, quantities_by_name
from .._declarations import Declaration
from .._notation.cursor import NotationError
from .._notation.roles import parse, parse_or_none
from .._notation.symbols.identity import symbol_key
from .._rules import Finding
from .._rules.input import unknown, unreadable
from .._settings import Settings

OPTIONS = ("name", "unit", "from", "hidden")


def declare(argument: str, options: Mapping[str, str], settings: Settings) -> tuple[Declaration | None, list[Finding]]:
    """The argument is a symbol, or else the number or the name of a row of PN-88 table I."""
    problems = [
        Finding("option", f'qty-symbol has no option "{name}"; its options are {", ".join(OPTIONS)}')
        for name in options
        if name not in OPTIONS
    ]
    symbol, wanted = " ".join(argument.split()), options.get("from", "")
    if not wanted and (symbol[:1].isdigit() or _is_name(symbol, settings)):
        symbol, wanted = "", symbol
    row: Row = {}
    try:
        row = look_up("row of PN-88 table I called", wanted, quantities_by_name()) if wanted else {}
    except UnknownReference as error:
        problems.append(unknown(error))
    symbol = symbol or next(iter(items(row.get("symbols", ""))), "")
    if not symbol:
        return None, problems if wanted else [*problems, Finding("syntax", "write the symbol after qty-symbol::")]
    try:
        key = symbol_key(parse(symbol, "sym", settings))
    except NotationError as error:
        return None, [*problems, unreadable(symbol, error)]
    if not key:
        return None, [*problems, Finding("syntax", f'"{symbol}" cannot be declared; write one symbol')]
    name = options.get("name") or next(iter(names(row, name_language(settings.language))), "")
    unit = options.get("unit") or next(iter(items(row.get("si_unit") or row.get("other_units", ""))), "")
    return Declaration(key, symbol, " ".join(name.split()), " ".join(unit.split()), settings.language), problems


def _is_name(text: str, settings: Settings) -> bool:
    """Words, as opposed to a symbol, the name of a Greek letter, or an acronym."""
    if len(text) < 3 or not text.replace(" ", "").isalpha() or not text[1:].islower():
        return False
    tree = parse_or_none(text, "sym", settings)
    return tree is None or symbol_key(tree) is None or getattr(tree, "role", "") == "long"
