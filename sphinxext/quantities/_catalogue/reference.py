"""The standards' tables, as ``data/reference/README.rst`` describes them."""

import re
from functools import cache
from typing import Any, NamedTuple

from .files import list_toml, read_table, read_toml
from .symbols import FURTHER_UNITS, NAMED_LETTERS

NAME_LANGUAGES = ("pl", "cs", "en")

Row = dict[str, str]


#: A text in each of the tables' languages.
Wording = dict[str, str]


class Column(NamedTuple):
    key: str
    kind: str
    header: Wording
    below: bool = False  #: it shares the cells of the column before it


class Note(NamedTuple):
    text: Wording
    at: dict[str, list[str]]  #: by the key of a column, the ids of the rows that bear its mark, or "heading"
    units: list[str]  #: those that bear its mark wherever they stand


class Table(NamedTuple):
    name: str
    citation: Wording
    title: Wording
    columns: tuple[Column, ...]
    sections: dict[str, Wording]
    rows: tuple[Row, ...]  #: none in a table that is generated
    remarks: dict[str, Wording]
    notes: tuple[Note, ...]
    unit_names: dict[str, Row]
    side_by_side: bool  #: it has room for a column in each language

    @property
    def source(self) -> str:
        return self.citation["en"]


def name_language(language: str) -> str:
    """The language of the tables that is nearest to a document's."""
    return "cs" if language == "sk" else language if language in NAME_LANGUAGES else "en"


def items(cell: str) -> list[str]:
    return cell.split(" | ") if cell else []


def names(row: Row, *languages: str) -> list[str]:
    return [name for language in languages for name in row.get(f"name_{language}", "").split("; ") if name]


@cache
def table_names() -> list[str]:
    return list_toml("reference")


@cache
def constants() -> dict[str, Row]:
    return {row["id"]: row for row in read_table("constants")}


@cache
def table(name: str) -> Table:
    data: dict[str, Any] = read_toml(f"reference/{name}")
    rows = [] if data.get("generated") else read_table(f"reference/{name}")
    joined = tuple({**constants()[row["constant"]], **row} if "constant" in row else row for row in rows)
    columns = tuple(Column(**column) for column in data["columns"])
    unit_names = read_table(f"reference/{data['unit_names']}") if "unit_names" in data else []
    return Table(
        name,
        _wording(data["source"]),
        data["title"],
        columns,
        data.get("sections", {}),
        joined,
        {row: _wording(text) for row, text in data.get("remarks", {}).items()},
        tuple(map(_note, data.get("notes", ()))),
        {row["unit"]: row for row in unit_names},
        data.get("side_by_side", False),
    )


def _wording(text: str | Wording) -> Wording:
    return dict.fromkeys(NAME_LANGUAGES, text) if isinstance(text, str) else text


def _note(data: dict[str, Any]) -> Note:
    at = {column: rows.split() for column, rows in data.get("at", {}).items()}
    return Note(_wording(data["text"]), at, data.get("units", "").split())


def table_phrases(language: str) -> dict[str, Any]:
    """The words round a table, in one of the tables' own languages."""
    phrases: dict[str, Any] = read_toml("phrases")[language]
    return phrases


@cache
def constants_by_name() -> dict[str, Row]:
    """By symbol, by name in lower case, and by number in PN-88 table II."""
    found = {row["id"]: constants()[row["constant"]] for row in table("pn-II").rows}
    for row in constants().values():
        spellings = (row["id"], row["symbol"], *row["other_ids"].split())
        found |= dict.fromkeys((*spellings, *map(str.lower, names(row, *NAME_LANGUAGES))), row)
    return found


@cache
def quantities_by_name() -> dict[str, Row]:
    """The rows of PN-88 table I, by number and by name in lower case."""
    rows = reversed(table("pn-I").rows)
    return {key.lower(): row for row in rows for key in (row["id"], *names(row, *NAME_LANGUAGES))}


def _units(row: Row) -> list[str]:
    return (
        [*items(row["si_unit"]), *items(row["other_units"])] if "si_unit" in row else [row["value"].partition(" ")[2]]
    )


@cache
def customary_units(listed_only: bool = False) -> dict[str, tuple[str, ...]]:
    """The units of all that a letter means in PN-88 tables I and II, by the small letter (§ 8)."""
    found: dict[str, list[str]] = {}
    for row in (*table("pn-I").rows, *(() if listed_only else table("pn-II").rows)):
        for symbol in items(row.get("symbols") or row.get("symbol", "")) + items(row.get("reserve", "")):
            core = re.sub(r"^cal\(|[_)].*", "", symbol)
            found.setdefault(NAMED_LETTERS.get(core, core).lower(), []).extend(_units(row))
    for letter, unit in () if listed_only else FURTHER_UNITS.items():
        found.setdefault(letter, []).append(unit)
    return {letter: tuple(dict.fromkeys(units)) for letter, units in found.items()}


def electrical_units() -> tuple[str, ...]:
    return tuple(unit for row in table("pn-I").rows for unit in items(row["si_unit"]))
