"""The findings of one text, each in its place."""

import gc
import os
from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from .._calc.sheet import Sheet
from .._declarations import Declaration, Declarations
from .._engine.compose import compose
from .._prose.passages import TypedSymbol, TypedTable
from .._render.latex_characters import upright
from .._rules import Edit, Finding
from .._rules.declarations import check_declaration
from .._symbols.declaring import declare
from .._tables.sources import load_table
from .document import Document
from .job import Job
from .laid_out import with_layout
from .passage_checks import in_force, passage_findings
from .places import Place, Places, locate
from .source import Position, SourceEdit


class Located(NamedTuple):
    finding: Finding
    start: Place
    end: int  #: the column after it, on the same line
    source: str  #: that line
    edits: tuple[SourceEdit, ...] = ()  #: empty if there is no fix, or it cannot be placed
    passage: int = -1
    in_role: bool = False
    position: Position = Position(0)

    @property
    def is_safe(self) -> bool:
        return bool(self.edits) and not self.finding.doubt


class Checked(NamedTuple):
    document: Document
    findings: list[Located]


def check_text(text: str, job: Job) -> Checked:
    document = job.read(text)
    lines = document.source.lines
    declared = list(declarations_in(document, job))
    job = job._replace(symbols=Declarations((*job.symbols.all, *(own for own, *_ in declared if own))))
    gc.freeze()  # walking the parsed document again and again would take a sixth of the time
    try:
        found, of_tables = _in_order(document, job)
    finally:
        gc.unfreeze()
    places = (
        locate(document.passages, document.searched.split("\n"), set(found), document.expands_tabs) if found else {}
    )
    findings = [_locate(f, piece, at, places[at], lines) for at, own in found.items() for piece, f in own]
    for line, problem in (
        *document.problems,
        *_declaration_problems(declared, job),
        *of_tables,
    ):
        row = max(min(line, len(lines)) - 1, 0)
        findings.append(Located(problem, Place(row, 0), len(lines[row]), lines[row]))
    wanted = (
        found._replace(position=document.source.position(found.start.line))
        for found in findings
        if not job.selected or found.finding.rule in job.selected
    )
    return Checked(document, sorted(wanted, key=lambda located: located.start))


def _in_order(
    document: Document, job: Job
) -> tuple[dict[int, list[tuple[int | None, Finding]]], list[tuple[int, Finding]]]:
    """The findings of each passage, and those of the tables. Values pass from one to the next."""
    is_partial = bool(document.includes) or job.setup.is_included or "qty-" in job.setup.prolog
    sheet = Sheet(lambda: job.symbols, is_partial)
    sheet.keeps_columns = "calc" in document.searched
    tables = deque(sorted((each for each in document.directives if isinstance(each, TypedTable)), key=lambda t: t.line))
    found, of_tables = {}, list[tuple[int, Finding]]()
    for at, passage in enumerate(document.passages):
        while tables and tables[0].line <= passage.line:
            of_tables += _table_problems(tables.popleft(), document.source.lines, job, sheet)
        if own := list(passage_findings(passage, job, sheet)):
            found[at] = own
    for typed in tables:
        of_tables += _table_problems(typed, document.source.lines, job, sheet)
    return found, of_tables


def declarations_in(document: Document, job: Job) -> Iterator[tuple[Declaration | None, list[Finding], TypedSymbol]]:
    for typed in document.directives:
        if isinstance(typed, TypedSymbol):
            yield *declare(typed.argument, typed.options, in_force(job, typed.choices)[1]), typed


def _declaration_problems(
    declared: list[tuple[Declaration | None, list[Finding], TypedSymbol]], job: Job
) -> Iterator[tuple[int, Finding]]:
    """Whether a symbol is used somewhere is known only to a whole build."""
    for declaration, problems, typed in declared:
        settings = in_force(job, typed.choices)[1]
        if declaration:
            problems += check_declaration(declaration, settings, is_used=True)
            problems += compose(declaration.unit, "unit", settings).findings if declaration.unit else ()
        yield from ((typed.line, problem) for problem in problems if problem.rule not in typed.waived)


def _table_problems(typed: TypedTable, lines: list[str], job: Job, sheet: Sheet) -> Iterator[tuple[int, Finding]]:
    """A fault in a table's file is reported at the directive."""
    name = typed.options.get("file", "")
    path = name and os.path.join(job.root if name.startswith("/") else os.path.dirname(job.path), name.lstrip("/"))
    choices, settings = in_force(job, typed.choices)
    first = _searched(typed.body.partition("\n")[0], Place(typed.line, 0), lines)[0].line
    table = load_table(typed.body, path, typed.options, choices, settings.units, settings.symbols, sheet)
    for line, finding in table.problems:
        if finding.rule not in typed.waived:
            message = f"{name}: {finding.message}" if name and line else finding.message
            yield first + line if line and not name else typed.line, finding._replace(message=message)


def _locate(finding: Finding, piece: int | None, index: int, places: Places, lines: list[str]) -> Located:
    text, where = (places.passage.text, places.of_text) if piece is None else _in_role(piece, places)
    start, last = where(finding.start), where(max(finding.end - 1, finding.start))
    if not start:
        start, last = _searched(text[finding.start : finding.end], places.first, lines)
    last = (piece is None and places.end_of_text(finding.end)) or last
    line = lines[start.line]
    end = last.column + 1 if last and last.line == start.line else len(line.rstrip())
    edits = [_place_edit(edit.start, edit.end, edit.text, finding, text, where, lines) for edit in finding.fix]
    if piece is None and places.passage.dialect:
        edits = [_in_latex(placed, edit, places) for placed, edit in zip(edits, finding.fix, strict=True)]
    placed = tuple(filter(None, edits)) if all(edits) and not places.passage.is_target else ()
    if placed and with_layout(list(placed), places.passage, lines) is None:
        placed = ()
    return Located(finding, start, max(end, start.column + 1), line, placed, index, piece is not None)


def _in_latex(placed: SourceEdit | None, edit: Edit, places: Places) -> SourceEdit | None:
    """In TeX's spelling. A space may go between two pieces that are not typed as they are read, as in $341$mm."""
    if not placed and edit.start == edit.end and (place := places.between_pieces(edit.start)):
        placed = SourceEdit(place.line, place.column, place.column, edit.text)
    return placed and placed._replace(text="".join(char if char.isascii() else upright(char) for char in placed.text))


def _searched(text: str, first: Place, lines: list[str]) -> tuple[Place, Place | None]:
    """For a passage that is not typed as it is read, such as a cell with an escaped quote."""
    for number, line in enumerate(lines[first.line : first.line + 300], first.line):
        if text and (column := line.find(text)) >= 0:
            return Place(number, column), Place(number, column + len(text) - 1)
    return first, None


def _in_role(index: int, places: Places) -> tuple[str, Callable[[int], Place | None]]:
    piece = places.passage.pieces[index]
    text = piece.role.text if piece.role else piece.math
    offset = piece.raw.replace("\n", " ").find(
        text.replace("\n", " "), max(piece.raw.find("`"), 0) if piece.raw.endswith("`") else 0
    )
    return text, lambda at: places.of_piece(index, offset + at if offset >= 0 else 0)


def _place_edit(
    start: int, end: int, new: str, finding: Finding, text: str, where: Callable[[int], Place | None], lines: list[str]
) -> SourceEdit | None:
    """An edit is placed only where its characters and their neighbours stand in the source just as they are read."""
    low, high = (start, end) if start < end else (max(start - 1, finding.start), min(end + 1, finding.end))
    if start == end:  # a line may end on either side
        low, high = low + (text[low:start] == "\n"), high - (text[end:high] == "\n")
    anchor = where(low)
    if not anchor or not lines[anchor.line].startswith(text[low:high], anchor.column):
        return None
    column = anchor.column + start - low
    return SourceEdit(anchor.line, column, column + end - start, new)
