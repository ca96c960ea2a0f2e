"""The row and column of a passage in each of Markdown's kinds of table."""

import re
from collections.abc import Iterator

from markdown_it.token import Token

from .._prose.passages import CellPlace


class TableFollower:
    """Follows the tokens of pipe tables, and those of a list-table if it is given its options."""

    def __init__(self, list_options: dict[str, str] | None = None) -> None:
        self.place: CellPlace | None = None
        self._head_rows = None if list_options is None else head_rows(list_options)

    def follow(self, token: Token) -> None:
        place, kind = self.place, token.type
        if self._head_rows is not None and token.level < 4:
            kind = {
                ("bullet_list_open", 0): "table_open",
                ("list_item_open", 1): "tr_open",
                ("list_item_open", 3): "td_open",
            }.get((kind, token.level), "")
        if kind in ("table_open", "table_close"):
            self.place = CellPlace(id(token), -1, -1) if token.nesting > 0 else None
        elif place and kind == "tr_open":
            self.place = place._replace(row=place.row + 1, column=-1)
        elif place and kind in ("th_open", "td_open"):
            is_head = kind == "th_open" or place.row < (self._head_rows or 0)
            self.place = place._replace(column=place.column + 1, is_head=is_head)


def head_rows(options: dict[str, str]) -> int:
    return int(rows) if re.fullmatch("[0-9]{1,3}", rows := options.get("header-rows", "")) else 0


def separated_cells(content: str, options: dict[str, str], table: int) -> Iterator[tuple[int, str, CellPlace]]:
    """Each cell of a csv-table, with its line in the body. Those of the option "header" have the line -1."""
    separator = {"tab": "\t", "space": " ", "": ","}.get(delim := options.get("delim", ""), delim[:1])
    cell = re.compile(rf' *(?:"((?:[^"]|"")*)"|([^{re.escape(separator)}]*))[^{re.escape(separator)}]*(?:.|$)')
    heads = [(-1, options["header"])] if "header" in options else []
    lines = [(number, line) for number, line in enumerate(content.split("\n")) if line.strip()]
    for row, (number, line) in enumerate(heads + lines):
        for column, found in enumerate(found for found in cell.finditer(line) if found[0]):
            yield (
                number,
                found[1] or found[2] or "",
                CellPlace(table, row, column, row < len(heads) + head_rows(options), separator),
            )
