"""Check, and typeset, the unmarked values of a doctree."""

from docutils import nodes

from .._catalogue.units import UnitTable
from .._notation.roles import parse
from .._notation.tree import Number, Quantity, walk
from .._prose.scanner import scan
from .._prose.values import Value
from .._roles import RoleUse
from .._settings import Choices, Settings, resolve
from .lines import SourceLines, lines_before
from .nodes import quantity
from .prose import Block, ProseReader
from .reports import Report


def read_prose(document: nodes.document, choices: Choices, units: UnitTable, typeset: bool) -> list[Report]:
    """The findings in running text. With ``typeset``, each sure value becomes the node that a role would leave."""
    lines = SourceLines()
    reports: list[Report] = []
    reader = ProseReader(document, choices)
    for block in reader.blocks():
        settings = resolve(block.passage.choices, units)
        values = scan(block.passage, settings, with_clean=typeset)
        for value in values:
            if findings := [finding for finding in value.findings if finding.rule not in block.passage.waived]:
                source, line = _place(block, value, lines, document)
                reports += (Report(source, line, finding.rule, finding.message, finding.start) for finding in findings)
        if typeset and (
            sure := [
                value
                for value in values
                if value.is_sure and block.passage.waived.isdisjoint(f.rule for f in value.findings)
            ]
        ):
            _typeset(block, sure, settings)
    for node, problem in reader.problems:
        reports.append(Report(*SourceLines().place(node, document), problem.rule, problem.message))
    return reports


def _place(block: Block, value: Value, lines: SourceLines, document: nodes.document) -> tuple[str, int]:
    passage = block.passage
    index, offset = passage.piece_at(value.start, passage.piece_starts())
    leaf = block.leaves[index]
    same_node = [piece for piece, other in zip(passage.pieces[:index], block.leaves, strict=False) if other is leaf]
    before = "".join(piece.raw for piece in same_node) + passage.pieces[index].raw[:offset]
    needle = passage.pieces[index].raw[offset : offset + value.end - value.start].split()[0]
    source = str(block.node.source or document["source"])
    if block.node.get("translated"):
        return source, passage.line
    return source, lines.find(source, passage.line + lines_before(leaf) + before.count("\n"), needle, passage.is_cell)


def _typeset(block: Block, values: list[Value], settings: Settings) -> None:
    """Each number is typeset by itself, so that the author's words and dashes between them stay."""
    starts = block.passage.piece_starts()
    stretches: dict[int, list[tuple[int, int, bool]]] = {}
    for value in values:
        found = walk(parse(block.passage.text[value.start : value.end], "qty", settings))
        with_units = [node.magnitude for node in found if isinstance(node, Quantity)]
        for part in (node for node in found if isinstance(node, Number | Quantity) and node not in with_units):
            index, offset = block.passage.piece_at(value.start + part.start, starts)
            end = offset + part.end - part.start
            if (
                end <= len(block.passage.pieces[index].text)
                and str(block.leaves[index]) == block.passage.pieces[index].text
            ):
                stretches.setdefault(index, []).append((offset, end, value.adjective))
    for index, found_here in stretches.items():
        leaf, text = block.leaves[index], block.passage.pieces[index].text
        replacement: list[nodes.Node] = []
        position = 0
        for start, end, adjective in sorted(found_here):
            node = quantity("", text[start:end], unchecked=True)
            node["typed"] = RoleUse("qty", text[start:end], ({"adjective": ""},) * adjective)
            replacement += nodes.Text(text[position:start]), node
            position = end
        at = next(at for at, child in enumerate(leaf.parent.children) if child is leaf)
        leaf.parent[at : at + 1] = [*replacement, nodes.Text(text[position:])]
