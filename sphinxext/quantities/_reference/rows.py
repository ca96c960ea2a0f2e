"""The rows of a reference table, with the indexes that are generated from the other tables."""

from collections.abc import Callable, Iterable
from typing import Any

from .._catalogue.languages import alphabetical
from .._catalogue.lookup import UnknownReference, look_up
from .._catalogue.reference import NAME_LANGUAGES, Row, constants, items, names, table
from .._catalogue.units import standard_units
from .._notation.roles import parse
from .._notation.symbols.identity import symbol_key, symbol_order
from .._render.layout import layout
from .._render.text import to_text
from .._rules import Finding
from .._rules.input import unknown
from .._settings import resolve


def table_rows(name: str, language: str) -> list[Row]:
    """``language`` is one of the tables' own, and decides the order of an index."""
    return _GENERATED[name](language) if name in _GENERATED else list(table(name).rows)


def chosen_rows(rows: list[Row], typed: str, name: str) -> tuple[list[Row], list[Finding]]:
    """The rows named in a list such as "52..57, 67, permeancja"."""
    by_key = {key.lower(): row for row in reversed(rows) for key in (row["id"], *names(row, *NAME_LANGUAGES))}
    by_key |= {row["id"]: row for row in rows}
    chosen: list[Row] = []
    problems = []
    for part in filter(None, map(str.strip, typed.replace("\n", " ").split(","))):
        for item in part.split() if all(word[0].isdigit() for word in part.split()) else [part]:
            ends = item.split("..") if item.count("..") == 1 else item.split("-") if item[0].isdigit() else [item]
            try:
                places = [rows.index(look_up(f"row of {name} called", end, by_key)) for end in ends]
            except UnknownReference as error:
                problems.append(unknown(error))
                continue
            chosen += (row for row in rows[min(places) : max(places) + 1] if row not in chosen)
    return chosen, problems


def _indexed_rows() -> tuple[Row, ...]:
    return *table("pn-I").rows, *table("pn-II").rows


def _index(column: str, entries: Callable[[Row], Iterable[str]], order: Callable[[str], Any]) -> list[Row]:
    found: dict[str, list[str]] = {}
    for row in _indexed_rows():
        for entry in dict.fromkeys(entries(row)):
            found.setdefault(entry, []).append(row["id"])
    in_order = enumerate(sorted(found, key=order), 1)
    return [{"id": str(number), column: entry, "rows": ", ".join(found[entry])} for number, entry in in_order]


def _cells(*keys: str) -> Callable[[Row], list[str]]:
    return lambda row: [item for key in keys for item in items(row.get(key, ""))]


def _symbol_index(language: str) -> list[Row]:
    settings = resolve((), standard_units())
    return _index(
        "symbol",
        _cells("symbols", "reserve", "symbol"),
        lambda text: symbol_order(symbol_key(parse(text, "sym", settings)) or text),
    )


def _unit_index(language: str) -> list[Row]:
    settings = resolve((), standard_units())

    def order(unit: str) -> tuple[bool, str, bool, str]:
        text = to_text(layout(parse(unit, "unit", settings), settings))
        return not text[0].isalpha(), text[0].lower(), text[0].isupper(), text.lower()

    return _index("unit", _cells("si_unit", "other_units"), order)


def _name_index(language: str) -> list[Row]:
    rows = _index(f"name_{language}", lambda row: names(row, language), lambda name: alphabetical(name, language))
    sourced = {row["id"] for row in _indexed_rows() if language not in row["translated"]}
    return [{**row, "translated": "" if sourced.intersection(row["rows"].split(", ")) else language} for row in rows]


def _spelling_index(language: str) -> list[Row]:
    def order(row: Row) -> tuple[list[int], str]:
        return alphabetical(items(row["mixed"])[0], language)

    return [{**row, "section": ""} for row in sorted(table("zarzadzenie-units").rows, key=order)]


_GENERATED: dict[str, Callable[[str], list[Row]]] = {
    "pn-V": _symbol_index,
    "pn-VI": _unit_index,
    "pn-VII": _name_index,
    "zarzadzenie-index": _spelling_index,
    "constants": lambda language: [{**row, "key": row["id"]} for row in constants().values()],
}
