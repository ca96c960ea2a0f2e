"""An author's own units, which join the table as ours do."""

from collections.abc import Mapping
from functools import lru_cache

from ..._catalogue.units import OWN_SOURCE, PREFIXES, UnitEntry, UnitTable, standard_units
from ..._patterns import pattern
from ..cursor import LETTER, NotationError
from .sizes import UnknownSize, definition_size

#: Each unit's symbol, definition and prefixes. This form is hashed.
OwnUnits = tuple[tuple[str, str, str], ...]

_SYMBOL = pattern(rf"°{LETTER}+|(?:{LETTER}|[%‰$€£¥])+(?:[0-9₂]\w*)?")


def validate_units(units: object) -> tuple[OwnUnits, list[str]]:
    """Split ``qty_units`` into the valid units and a message about each of the others."""
    if not isinstance(units, Mapping):
        return (), ['units must be a dictionary, such as {"dam": "10 m"}']
    valid: OwnUnits = ()
    problems = []
    for symbol, value in units.items():
        try:
            valid += (_read_entry(symbol, value, unit_table(valid)),)
        except ValueError as error:
            problems.append(f'the unit "{symbol}" is left out: {error}')
    return valid, problems


def _read_entry(symbol: object, value: object, known: UnitTable) -> tuple[str, str, str]:
    if not isinstance(symbol, str) or not _SYMBOL.fullmatch(symbol):
        raise ValueError("write its symbol in letters")
    details = value if isinstance(value, Mapping) else {"definition": value}
    if set(details) - {"definition", "prefixes"}:
        raise ValueError('its keys may be "definition" and "prefixes"')
    prefixes = details.get("prefixes", "")
    if not isinstance(prefixes, str) or (prefixes != "all" and not all(p in PREFIXES for p in prefixes.split())):
        raise ValueError('write its prefixes as "all", or as a list such as "m k M"')
    if prefixes != "all":
        prefixes = " ".join(PREFIXES[prefix].symbol for prefix in prefixes.split())
    definition = details.get("definition")
    if definition is None:
        return symbol, "?", prefixes
    try:
        definition_size(str(definition), known)
    except (NotationError, UnknownSize):
        raise ValueError(
            f'"{definition}" is no definition; write a positive value in known units, such as "0.3048 m", or None'
        ) from None
    return symbol, str(definition), prefixes


@lru_cache(maxsize=64)
def unit_table(own: OwnUnits = ()) -> UnitTable:
    entries = []
    for symbol, definition, prefixes in own:
        usual = "m k M G" if prefixes == "all" else prefixes
        row = {"symbol": symbol, "name": symbol, "definition": definition, "prefixes": prefixes, "usual": usual}
        entries.append(UnitEntry.from_row({**row, "source": OWN_SOURCE}))
    return UnitTable((*reversed(entries), *standard_units().entries)) if own else standard_units()
