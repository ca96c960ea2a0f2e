"""The line on which a role stands. Parsers give only the first line of its paragraph, and in tables not even that."""

from collections import Counter

from docutils import nodes

_FARTHEST = 500


def enclosing_block(node: nodes.Node) -> nodes.Element:
    block = node.parent
    while block.parent is not None and issubclass(type(block), nodes.Inline):
        block = block.parent
    return block


def _lines_before(node: nodes.Element) -> int:
    """The line breaks between the start of a node's block and the node."""
    block = enclosing_block(node)
    count = 0
    inner: nodes.Element = node
    while inner is not block:
        for sibling in inner.parent.children:
            if sibling is inner:
                break
            count += _line_breaks(sibling)
        inner = inner.parent
    return count


def _line_breaks(node: nodes.Node) -> int:
    if not isinstance(node, nodes.Element):
        return node.astext().count("\n")
    if isinstance(node, nodes.raw) and node.get("format") == "latex":
        return 0  # MyST writes a hard break once for HTML and once for LaTeX
    return node.rawsource.count("\n") or sum(map(_line_breaks, node.children))


class RoleLines:
    """Estimates a role's line from the doctree, then looks for the role in its file, each occurrence once."""

    def __init__(self) -> None:
        self._files: dict[str, list[str]] = {}
        self._taken: Counter[tuple[str, int, str]] = Counter()

    def line(self, node: nodes.Element) -> int:
        source, estimate = str(node.source), (node.line or 1) + _lines_before(node)
        lines = self._lines(source)
        needle = node.rawsource[node.rawsource.find("`") :].partition("\n")[0]
        # docutils counts the lines of a grid or simple table from one too many.
        first = estimate - isinstance(enclosing_block(node).parent, nodes.entry)
        for number in (*range(max(first, 1), min(estimate + _FARTHEST, len(lines) + 1)), estimate - 1):
            if 0 < number <= len(lines) and lines[number - 1].count(needle) > self._taken[source, number, needle]:
                self._taken[source, number, needle] += 1
                return number
        return estimate

    def _lines(self, source: str) -> list[str]:
        if source not in self._files:
            try:
                with open(source, encoding="utf-8", errors="replace") as file:
                    self._files[source] = file.read().split("\n")
            except (OSError, ValueError):  # a docstring or rst_prolog
                self._files[source] = []
        return self._files[source]
