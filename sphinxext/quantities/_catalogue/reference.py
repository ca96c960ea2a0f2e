"""The standards' tables, as ``data/reference/README.rst`` describes them."""

from functools import cache
from typing import Any, NamedTuple

from .files import list_files, read_table, read_toml

NAME_LANGUAGES = ("pl", "cs", "en")

Row = dict[str, str]


class Column(NamedTuple):
    key: str
    kind: str
    width: int
    header: dict[str, str]


class Table(NamedTuple):
    name: str
    source: str
    title: dict[str, str]
    columns: tuple[Column, ...]
    sections: dict[str, dict[str, str]]
    rows: tuple[Row, ...]  #: none in a table that is generated


def name_language(language: str) -> str:
    """The language of the tables that is nearest to a document's."""
    return "cs" if language == "sk" else language if language in NAME_LANGUAGES else "en"


def items(cell: str) -> list[str]:
    return cell.split(" | ") if cell else []


def names(row: Row, *languages: str) -> list[str]:
    return [name for language in languages for name in row.get(f"name_{language}", "").split("; ") if name]


@cache
def table_names() -> list[str]:
    return list_files("reference", ".toml")


@cache
def constants() -> dict[str, Row]:
    return {row["id"]: row for row in read_table("constants")}


@cache
def table(name: str) -> Table:
    data: dict[str, Any] = read_toml(f"reference/{name}")
    rows = [] if data.get("generated") else read_table(f"reference/{name}")
    joined = tuple({**constants()[row["constant"]], **row} if "constant" in row else row for row in rows)
    columns = tuple(Column(**column) for column in data["columns"])
    return Table(name, data["source"], data["title"], columns, data.get("sections", {}), joined)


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
