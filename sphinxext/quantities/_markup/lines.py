"""The line on which a role or a value stands. Parsers give only the first line of its paragraph."""

from collections import Counter

from docutils import nodes

from .nodes import equation, quantity

_FARTHEST = 500


def enclosing_block(node: nodes.Node) -> nodes.Element:
    block = node.parent
    while block.parent is not None and issubclass(type(block), nodes.Inline):
        block = block.parent
    return block


def lines_before(node: nodes.Node) -> int:
    """The line breaks between the start of a node's block and the node."""
    block = enclosing_block(node)
    count = 0
    inner = node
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


def lines_of_comment(node: nodes.Element) -> int:
    """docutils gives a comment the line after it."""
    return node.astext().count("\n") + 1 if isinstance(node, nodes.comment) else 0


def _is_substituted(node: quantity, document: nodes.document) -> bool:
    return any(
        (defined.source, defined.line, defined.rawsource) == (node.source, node.line, node.rawsource)
        for definition in document.substitution_defs.values()
        for defined in definition.findall(quantity)
    )


class SourceLines:
    """Looks for a text in its file near the line that the doctree suggests, and finds each occurrence once."""

    def __init__(self) -> None:
        self._files: dict[str, list[str]] = {}
        self._taken: Counter[tuple[str, int, str]] = Counter()

    def place(self, node: nodes.Element, document: nodes.document) -> tuple[str, int]:
        """The file and line of a role or a directive."""
        source, line = str(node.source or document["source"]), node.line or 1
        if isinstance(node.parent, equation) or isinstance(node, nodes.comment | nodes.raw):
            first = node.rawsource.strip().partition("\n")[0]
            return source, self.find(source, line - lines_of_comment(node), first, in_cell=False)
        if not isinstance(node, quantity) or not node.rawsource or _is_substituted(node, document):
            return source, line
        block = enclosing_block(node)
        if source.endswith(":<translated>"):
            return str(block.source or document["source"]), block.line or 1
        needle = node.rawsource[node.rawsource.find("`") :].partition("\n")[0]
        return source, self.find(source, line + lines_before(node), needle, isinstance(block.parent, nodes.entry))

    def place_in_math(self, node: nodes.Element, typed: str, document: nodes.document) -> tuple[str, int]:
        block = enclosing_block(node) if isinstance(node, nodes.Inline) else node
        source = str(block.source or document["source"])
        line = (block.line or 1) + (lines_before(node) if isinstance(node, nodes.Inline) else 0)
        return source, self.find(source, line, typed.partition("\n")[0], isinstance(block.parent, nodes.entry))

    def places_in_math(
        self, node: nodes.Element, text: str, offsets: list[int], document: nodes.document
    ) -> tuple[str, list[int]]:
        """The file of a formula, and the line of each offset in it."""
        first = len(text) - len(text.lstrip())
        source, start = self.place_in_math(node, text[first:].partition("\n")[0].rstrip(), document)
        lines, own = self._lines(source), text.split("\n")
        found = []
        for offset in offsets:
            estimate, needle = start + text.count("\n", first, offset), own[text.count("\n", 0, offset)].strip()
            # A directive's options may stand between its first line and the rest.
            later = range(estimate, min(estimate + 10, len(lines) + 1))
            found.append(next((number for number in later if needle in lines[number - 1]), estimate))
        return source, found

    def find(self, source: str, estimate: int, needle: str, in_cell: bool) -> int:
        lines = self._lines(source)
        # docutils counts the lines of a grid or simple table from one too many.
        first = estimate - (in_cell and not source.endswith(".md"))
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
