"""The running text of a doctree."""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from docutils import nodes

from .._configuration import with_options
from .._prose.inline_html import HtmlTags
from .._prose.passages import OPAQUE, CellPlace, Passage, Piece, TypedSymbol, TypedTable, math_piece
from .._prose.relations import relate
from .._rules import Finding
from .._settings import Choices
from .nodes import option_change, quantity
from .symbols import symbol_declaration
from .value_tables import value_table
from .waivers import apply_waiver, pass_on_waivers, waived_rules

_BLOCKS = (
    nodes.paragraph | nodes.title | nodes.subtitle | nodes.caption | nodes.rubric | nodes.term | nodes.classifier
) | (nodes.line | nodes.attribution | nodes.field_name | nodes.substitution_definition)
_NOT_PROSE = nodes.system_message | nodes.docinfo | nodes.doctest_block | nodes.option_group


class Block(NamedTuple):
    node: nodes.Element
    passage: Passage
    leaves: list[nodes.Node]  #: the node of each piece


class ProseReader:
    def __init__(self, document: nodes.document, choices: Choices = ()) -> None:
        self.document = document
        self.choices = choices
        self.problems: list[tuple[nodes.Element, Finding]] = []
        self._has_waivers = False
        self._places: dict[int, CellPlace] = {}  #: by the identity of the cell
        self._directives: list[tuple[nodes.Element, Choices]] = []

    def start_after(self, prolog: nodes.document) -> None:
        """Take over the options and the waivers of a text that the build puts before this one."""
        earlier = ProseReader(prolog, self.choices)
        earlier.blocks()
        self.choices, self._has_waivers = earlier.choices, earlier._has_waivers
        pass_on_waivers(prolog, [self.document])

    def blocks(self) -> list[Block]:
        blocks = list(self._blocks(self.document))
        for block in blocks if self._has_waivers else ():
            block.passage.waived = waived_rules(block.node)
        relate([block.passage for block in blocks])
        return blocks

    def directives(self) -> list[TypedSymbol | TypedTable]:
        """Known once the blocks have been read."""
        return [
            TypedTable(node.line or 1, node["body"], node["options"], choices, waived_rules(node))
            if isinstance(node, value_table)
            else TypedSymbol(node.line or 1, node["argument"], node["options"], choices, waived_rules(node))
            for node, choices in self._directives
        ]

    def _blocks(self, parent: nodes.Element) -> Iterator[Block]:
        if isinstance(parent, nodes.tgroup):
            self._place_cells(parent)
        for node in parent.children:
            if isinstance(node, _BLOCKS):
                yield self._block(node)
            elif isinstance(node, nodes.comment | nodes.raw):
                if waiver := apply_waiver(node, self.document):
                    self._has_waivers = True
                    self.problems += ((node, problem) for problem in waiver.problems)
            elif isinstance(node, option_change):
                self.choices, problems = with_options(self.choices, node["options"])
                self.problems += ((node, problem) for problem in problems)
            elif isinstance(node, nodes.math_block):
                piece = math_piece(node.rawsource if node.astext() in node.rawsource else node.astext(), node.astext())
                yield Block(node, Passage([piece], piece.raw, node.line or 1, self.choices), [node])
            elif isinstance(node, symbol_declaration | value_table):
                self._directives.append((node, self.choices))
                yield from self._blocks(node)
            elif isinstance(node, nodes.TextElement) and not isinstance(node, nodes.Admonition):
                # A parsed literal is code, but its roles are roles.
                if roles := list(node.findall(quantity)):
                    yield Block(node, self._passage(node, [_role_piece(role) for role in roles]), list(roles))
            elif (
                isinstance(node, nodes.Element) and not isinstance(node, _NOT_PROSE) and not self._is_front_matter(node)
            ):
                yield from self._blocks(node)

    def _is_front_matter(self, node: nodes.Element) -> bool:
        if not isinstance(node, nodes.field_list) or node.parent is not self.document:
            return False
        return all(isinstance(earlier, nodes.PreBibliographic) for earlier in node.parent[: node.parent.index(node)])

    def _block(self, node: nodes.Element) -> Block:
        pieces: list[Piece] = []
        leaves: list[nodes.Node] = []
        for leaf, piece in _pieces(node, HtmlTags()):
            pieces.append(piece)
            leaves.append(leaf)
        return Block(node, self._passage(node, pieces), leaves)

    def _passage(self, node: nodes.Element, pieces: list[Piece]) -> Passage:
        is_title = isinstance(node, nodes.title) and isinstance(node.parent, nodes.section)
        placed = node
        while not placed.line and placed.parent is not None:
            placed = placed.parent
        # docutils gives a title the line of its underline.
        line = max(placed.line or 1, _table_line(node)) - (is_title and not str(placed.source).endswith(".md"))
        cell = node.parent
        while cell is not None and not isinstance(cell, nodes.entry):
            cell = cell.parent
        is_cell = cell is not None
        is_target = isinstance(node, nodes.term) and "glossary" in node.parent.parent.parent["classes"]
        is_target |= is_title and any(name in self.document.refnames for name in node.parent["names"])
        return Passage(
            pieces,
            node.rawsource,
            line,
            self.choices,
            is_title=is_title,
            is_cell=is_cell,
            is_target=is_target,
            is_definition=isinstance(node, nodes.substitution_definition),
            is_laid_out=is_title or is_cell,
            doubt="it stands in a citation" if isinstance(node.parent, nodes.citation) else "",
            place=self._places.get(id(cell)),
        )

    def _place_cells(self, table: nodes.tgroup) -> None:
        """A cell that spans others belongs to its first row and column."""
        rows = (row for part in table.children if isinstance(part, nodes.thead | nodes.tbody) for row in part.children)
        covered: set[tuple[int, int]] = set()
        for number, row in enumerate(rows):
            column = 0
            for entry in (child for child in row.children if isinstance(child, nodes.entry)):
                while (number, column) in covered:
                    column += 1
                self._places[id(entry)] = CellPlace(
                    id(table), number, column, isinstance(row.parent, nodes.thead), table.parent.get("separator", "")
                )
                height, width = entry.get("morerows", 0) + 1, entry.get("morecols", 0) + 1
                covered.update(product(range(number + 1, number + height), range(column, column + width)))
                column += width


def _table_line(node: nodes.Node) -> int:
    """The cells of a csv-table count their lines from its body."""
    while node is not None and not isinstance(node, nodes.table):
        node = node.parent
    return (node.line or 0) if node is not None else 0


def _role_piece(node: quantity) -> Piece:
    return Piece(OPAQUE, node.rawsource, node["typed"])


def _pieces(parent: nodes.Element, tags: HtmlTags) -> Iterator[tuple[nodes.Node, Piece]]:
    for node in parent.children:
        if not isinstance(node, nodes.Element):
            # docutils keeps a backslash as a null, and drops it with a space that follows.
            for part in re.split("(\0[ \n]?)", str(node)) if "\0" in node else (str(node),):  # type: ignore[operator]
                yield node, Piece("", part.replace("\0", "\\")) if "\0" in part else tags.text(part, part)
        elif isinstance(node, quantity) and "typed" in node:
            yield node, _role_piece(node)
        elif isinstance(node, nodes.math):
            yield node, math_piece(node.rawsource, node.astext())
        elif isinstance(node, nodes.raw):
            yield node, tags.piece(node.astext()) if node.get("format") == "html" else Piece("", "")
        elif _is_running_text(node):
            yield from _pieces(node, tags)
        elif isinstance(node, nodes.target | nodes.footnote_reference | nodes.citation_reference):
            yield node, Piece(" | " if node.children else "", node.rawsource)
        else:
            yield node, Piece(OPAQUE, node.rawsource)


def _is_running_text(node: nodes.Element) -> bool:
    """Emphasis, but not Sphinx's literal kinds of it; the words of a link, but not its address."""
    if isinstance(node, nodes.reference):
        return not node.get("refuri", "\0").endswith(node.astext())
    # Sphinx wraps the text of a version note and of a field in a bare inline.
    return type(node) in (nodes.emphasis, nodes.strong) or (type(node) is nodes.inline and not node["classes"])
