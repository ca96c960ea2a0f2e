"""The spellings of Zarządzenie nr 13/1983, for devices with few characters."""

from functools import cache

from .files import read_toml
from .reference import items, table
from .units import NO_PREFIX, PREFIXES, Meaning, UnitEntry, standard_units

CHARSETS = ("mixed", "upper", "lower")


def foreign_characters(text: str, charset: str) -> list[str]:
    """Those that a set lacks, each once. The order lists no digits or signs, so a set has those of ASCII."""
    is_other_case = {"upper": str.islower, "lower": str.isupper}.get(charset)
    return [char for char in dict.fromkeys(text) if not char.isascii() or (is_other_case and is_other_case(char))]


@cache
def keyboard_signs() -> dict[str, str]:
    signs: dict[str, str] = read_toml("keyboard")["signs"]
    return signs


def _entry(unit: str) -> UnitEntry:
    return standard_units().meanings(unit)[0].unit


@cache
def _unit_spellings(charset: str) -> list[tuple[UnitEntry, list[str]]]:
    """The two rows of revolutions are quotients, whose first word alone is new."""
    rows = table("zarzadzenie-units").rows
    spelled = {
        _entry(row["unit"].partition("/")[0]): [item.partition("/")[0] for item in items(row[charset])] for row in rows
    }
    return list(spelled.items())


@cache
def _prefix_spellings(charset: str) -> dict[str, list[str]]:
    return {
        "": [""],
        **{PREFIXES[row["symbol"]].symbol: items(row[charset]) for row in table("zarzadzenie-prefixes").rows},
    }


def spelling(meaning: Meaning, charset: str) -> str | None:
    """Units with one name, such as l and L, share a spelling."""
    unit = next(
        (spellings[0] for entry, spellings in _unit_spellings(charset) if entry.name == meaning.unit.name), None
    )
    prefix = _prefix_spellings(charset).get(meaning.prefix.symbol)
    return prefix[0] + unit if unit and prefix else None


@cache
def readings_of(charset: str) -> dict[str, list[Meaning]]:
    """What each spelling can mean. A unit goes before a prefixed one, and a first spelling before a second."""
    ranked: dict[str, dict[tuple[bool, bool], list[Meaning]]] = {}
    for entry, units in _unit_spellings(charset):
        for symbol, prefixes in _prefix_spellings(charset).items():
            meaning = Meaning(PREFIXES.get(symbol, NO_PREFIX), entry)
            if (symbol and symbol not in entry.prefixes) or (meaning.symbol == "kg" and symbol):
                continue
            for prefix in prefixes:
                for unit in units:
                    rank = prefix != prefixes[0] or unit != units[0], bool(symbol)
                    ranked.setdefault(prefix + unit, {}).setdefault(rank, []).append(meaning)
    return {spelled: by_rank[min(by_rank)] for spelled, by_rank in ranked.items()}
