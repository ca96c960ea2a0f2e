"""The content of the cells of a ``qty-table``, as nodes."""

import unicodedata
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from docutils import nodes

from .._roles import RoleUse
from .._tables.aligned import room_for_notes
from .._tables.alignment import STARS, Widths, face_of
from .._tables.cells import Cell
from .._tables.heading_rows import Heading, printed_heading
from .._tables.marked import NO_VALUE, Run, Runs
from .._tables.wording import is_words
from .nodes import quantity
from .uses import Use

#: A role, a footnote or a link: its line in the table's text, itself as it is typed, and what the parser made of it.
Parsed = tuple[int, str, list[nodes.Node]]
_FACES = {"strong": nodes.strong, "emphasis": nodes.emphasis}


class CellWriter:
    def __init__(self, parsed: Sequence[Parsed], origin: nodes.Element) -> None:
        self.origin = origin
        self.messages: list[nodes.Element] = []  #: what can be translated
        self._unused: defaultdict[str, deque[tuple[int, list[nodes.Node]]]] = defaultdict(deque)
        self._used: dict[str, list[nodes.Node]] = {}
        for line, span, content in parsed:
            self._unused[span].append((line, content))

    def cell(self, cell: Cell, widths: Widths | None, line: int) -> nodes.paragraph:
        if cell.typeset and widths:
            return nodes.paragraph("", "", *self._value(cell, cell.typeset.text, widths, line))
        runs = cell.runs or ((Run(cell.text),) if cell.text else ())
        paragraph = nodes.paragraph("", "", *self.inline(runs, line))
        if is_words(cell.text, among_values=bool(widths)):
            self.offer(paragraph, runs)
        return paragraph

    def _value(self, cell: Cell, text: str, widths: Widths, line: int) -> list[nodes.Node]:
        notes = tuple(run for run in cell.runs if run.is_note)
        if cell.runs:
            widths = widths._replace(face=face_of(cell.runs), is_open=bool(notes))
        use = Use("cell", cell.text, cell.choices, cell.unit, cell.tree)
        value = _in_face(
            widths.face, [quantity("", text, use=use, widths=widths, unchecked=True, support_smartquotes=False)]
        )
        if not notes:
            return value
        room = room_for_notes(widths).items()
        opening, closing = ([nodes.raw("", pair[at], format=name) for name, pair in room] for at in (0, 1))
        return [*opening, *value, *self.inline(notes, line), *closing]

    def heading(self, heading: Heading) -> nodes.paragraph:
        printed = printed_heading(heading)

        def role(name: str, text: str) -> list[nodes.Node]:
            node = quantity("", text, typed=RoleUse(name, text), choices=heading.choices)
            node.source, node.line = self.origin.source, self.origin.line
            return [node] if text else []

        words = list(self.inline(printed.words, keeps_quotes=False))
        if is_words("".join(run.text for run in printed.words)):
            # Only the words are offered, so no translation can change a unit.
            words = [self.offer(nodes.inline("", "", *words, translatable=True), printed.words)]
        before, after = printed.brackets
        notation = [
            nodes.Text(" " * bool(words and printed.symbol)),
            *role("sym", printed.symbol),
            nodes.Text(before),
            *role("unit", printed.unit),
            nodes.Text(after),
        ]
        return nodes.paragraph("", "", *words, *_in_face(printed.face, notation), *self.inline(printed.notes))

    def offer(self, node: nodes.Element, runs: Runs) -> nodes.Element:
        """Make a message of it, for gettext."""
        node.rawsource = "".join(
            STARS[face] + "".join(map(_typed, group)) + STARS[face] for face, group in _by_face(runs)
        ).strip()
        node.source, node.line = self.origin.source, self.origin.line
        self.messages.append(node)
        return node

    def inline(self, runs: Runs, line: int = 0, keeps_quotes: bool = True) -> Iterator[nodes.Node]:
        for face, group in _by_face(runs):
            yield from _in_face(face, [node for run in group for node in self._run(run, line, keeps_quotes)])

    def _run(self, run: Run, line: int, keeps_quotes: bool) -> list[nodes.Node]:
        if run.span and (content := self._parsed(run.span, line)):
            is_citation = run.is_note and isinstance(content[0], nodes.citation_reference)
            return [nodes.Text("\u00a0"), *content] if is_citation else content
        if any(map(str.isalpha, run.mark)):  # few fonts, and none of pdflatex's, have raised letters
            return [nodes.superscript("", unicodedata.normalize("NFKC", run.mark))]
        text = run.span or run.mark or (run.text if run.text.strip(NO_VALUE) else "")
        if not text:
            return []
        return [nodes.inline("", text, support_smartquotes=False) if keeps_quotes else nodes.Text(text)]

    def _parsed(self, span: str, line: int) -> list[nodes.Node]:
        """The parser's own nodes, which the document has noted. Only a repeated heading needs a copy."""
        unused = self._unused[span]
        while len(unused) > 1 and unused[0][0] < line:
            unused.popleft()
        if unused:
            self._used[span] = unused.popleft()[1]
            return self._used[span]
        return [_copied(node, self.origin.document) for node in self._used.get(span, ())]


def unwrap_words(messages: Iterable[nodes.Element]) -> None:
    """The words of a heading need a node of their own only as a message."""
    for message in messages:
        if isinstance(message, nodes.inline):
            message.parent.replace(message, message.children)


def _copied(node: nodes.Node, document: nodes.document | None) -> nodes.Node:
    copy = node.deepcopy()
    for element in copy.findall(nodes.Element):
        element["ids"], element["names"] = [], []
    if isinstance(copy, nodes.footnote_reference) and document:
        if "refname" not in copy:
            return nodes.Text("")  # another would take the next footnote
        document.note_footnote_ref(copy)
        if copy.get("auto"):
            document.note_autofootnote_ref(copy)
    return copy


def _typed(run: Run) -> str:
    if run.span:
        return " " * (run.is_note and not run.span.startswith(("[^", "{"))) + run.span
    return run.mark or run.text.replace(NO_VALUE, "")


def _by_face(runs: Runs) -> Iterable[tuple[str, Iterable[Run]]]:
    return groupby(runs, lambda run: run.face)


def _in_face(face: str, content: list[nodes.Node]) -> list[nodes.Node]:
    return [_FACES[face]("", "", *content)] if face else content
