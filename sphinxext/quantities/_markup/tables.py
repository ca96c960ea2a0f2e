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


def scrollable(*content: nodes.Element) -> nodes.container:
    """On a narrow screen a wide table scrolls, whatever the theme."""
    return nodes.container("", *content, classes=["qty-scroll"])


def text_width(relative: Sequence[int], total: int = 90) -> list[int]:
    """Sphinx's text builder takes a column's width for its characters."""
    return [max(width * total // sum(relative), 1) for width in relative]
