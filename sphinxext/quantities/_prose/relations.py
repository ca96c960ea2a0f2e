"""What the passages of a document say of each other."""

import re
from collections import defaultdict

from .passages import Column, Passage

_TOPIC = 200  #: characters of each heading


def relate(passages: list[Passage]) -> None:
    """Give each passage its topic, and each cell its column."""
    title = ""
    tables: dict[int, dict[tuple[int, int], list[Passage]]] = defaultdict(lambda: defaultdict(list))
    for passage in passages:
        title = passage.text[:_TOPIC] if passage.is_title else title
        if place := passage.place:
            tables[place.table][place.row, place.column].append(passage)
        else:
            passage.topic = title
    for cells in tables.values():
        _relate_cells(cells)


def _relate_cells(cells: dict[tuple[int, int], list[Passage]]) -> None:
    texts = {at: " ".join(passage.text for passage in own) for at, own in cells.items()}
    heads = {row for (row, _), own in cells.items() if own[0].place and own[0].place.is_head}
    if not heads:
        # The first rows, up to one that has a value.
        first = min((row for (row, _), text in texts.items() if re.match(r"\W{0,2}[0-9]", text)), default=1)
        heads = set(range(first if first <= 3 else 1))
    has_points = any(re.match(r"0\.[0-9]{3}", text) for text in texts.values())
    columns: dict[int, Column] = {}
    rows = defaultdict(list)
    for (row, number), text in texts.items():
        rows[row].append(text.strip())
        column = columns.get(number) or columns.setdefault(number, Column("", [], not number, has_points))
        if row in heads:
            column.heading = f"{column.heading} {text}".strip()[:_TOPIC]
        else:
            column.cells.append(text)
    for (row, number), own in cells.items():
        for passage in own if row not in heads else ():
            passage.column = column = columns[number]
            passage.row = rows[row][:30]
            # The other cells show whether 20h is a time or an address.
            passage.topic = " | ".join([column.heading, texts.get((row, 0), ""), *column.cells[:12]])[: 3 * _TOPIC]
