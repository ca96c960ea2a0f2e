"""Building docutils tables."""

from collections.abc import Iterable, Sequence

from docutils import nodes

Cell = Iterable[nodes.Node]


def table_row(cells: Iterable[Cell]) -> nodes.row:
    """Each cell is the content of one paragraph."""
    return nodes.row("", *(nodes.entry("", nodes.paragraph("", "", *cell)) for cell in cells))


def heading_row(text: str, columns: int) -> nodes.row:
    entry = nodes.entry("", nodes.paragraph("", "", nodes.strong("", text)))
    if columns > 1:
        entry["morecols"] = columns - 1
    return nodes.row("", entry)


def build_table(
    widths: Sequence[int], head: Sequence[nodes.row], body: Sequence[nodes.row], *classes: str
) -> nodes.table:
    group = nodes.tgroup("", *(nodes.colspec(colwidth=width) for width in widths), cols=len(widths))
    if head:
        group += nodes.thead("", *head)
    group += nodes.tbody("", *body)
    return nodes.table("", group, classes=list(classes))


def part_headings(table: nodes.table, keeps_across: bool) -> None:
    """Put empty cells where a heading reaches down, or also where it reaches across."""
    group = next(table.findall(nodes.tgroup))
    rows = [row for head in group.children if isinstance(head, nodes.thead) for row in head.findall(nodes.row)]
    covered: set[tuple[int, int]] = set()
    for top, row in enumerate(rows):
        own, left = list(row.findall(nodes.entry)), 0
        row.clear()
        while left < group["cols"]:
            entry = nodes.entry("", nodes.paragraph()) if (top, left) in covered else own.pop(0)
            down, across = entry.attributes.pop("morerows", 0) + 1, entry.get("morecols", 0) + 1
            covered |= {(top + y, left + x) for y in range(down) for x in range(across)}
            if not keeps_across:
                entry.attributes.pop("morecols", None)
            row += entry
            left += entry.get("morecols", 0) + 1


def scrollable(*content: nodes.Element) -> nodes.container:
    """On a narrow screen a wide table scrolls, whatever the theme."""
    return nodes.container("", *content, classes=["qty-scroll"])


def text_width(relative: Sequence[int], total: int) -> list[int]:
    """Sphinx's text builder takes a column's width for its characters."""
    return [max(width * total // sum(relative), 1) for width in relative]
