"""The findings of one text, each in its place."""

import gc
from collections.abc import Iterator
from typing import NamedTuple

from .._declarations import Declaration, Declarations
from .._engine.compose import compose
from .._prose.passages import TypedSymbol, TypedTable
from .._rules import Finding
from .._rules.declarations import check_declaration
from .._symbols.declaring import declare
from .._tables.columns import Problem
from .calculating import Calculated, Calculator
from .document import Document
from .job import Job
from .locating import Located, located, searched
from .passage_memory import PassageMemory
from .places import Place, locate


class Checked(NamedTuple):
    document: Document
    findings: list[Located]
    job: Job  #: with the symbols that the text declares
    calculated: Calculated

    @property
    def assumes_english(self) -> bool:
        return "language" not in dict(self.job.choices) and not self.document.language


def check_text(text: str, job: Job) -> Checked:
    document = job.read(text)
    gc.freeze()  # walking the parsed document again and again would take a sixth of the time
    try:
        return Checker().check(document, job)
    finally:
        gc.unfreeze()


class Checker:
    """Of each version of a text after the first, it checks only what has changed."""

    def __init__(self) -> None:
        self._calculator = Calculator()
        self._passages = PassageMemory()

    def check(self, document: Document, job: Job) -> Checked:
        lines = document.source.lines
        declared = list(declarations_in(document, job))
        job = job._replace(symbols=Declarations((*job.symbols.all, *(own for own, *_ in declared if own))))
        calculated = self._calculator.run(document, job)
        found = self._passages.findings(document.passages, job, calculated)
        places = locate(document, set(found))
        findings = [located(f, piece, at, places[at], lines) for at, own in found.items() for piece, f in own]
        for line, problem in (
            *document.problems,
            *_declaration_problems(declared, job),
            *(each for typed, problems in calculated.tables for each in _table_problems(typed, problems, lines)),
        ):
            row = max(min(line, len(lines)) - 1, 0)
            findings.append(Located(problem, Place(row, 0), len(lines[row]), lines[row]))
        wanted = (
            found._replace(position=document.source.position(found.start.line))
            for found in findings
            if not job.selected or found.finding.rule in job.selected
        )
        return Checked(document, sorted(wanted, key=lambda found: found.start), job, calculated)


def declarations_in(document: Document, job: Job) -> Iterator[tuple[Declaration | None, list[Finding], TypedSymbol]]:
    for typed in document.directives:
        if isinstance(typed, TypedSymbol):
            yield *declare(typed.argument, typed.options, job.in_force(typed.choices)[1]), typed


def _declaration_problems(
    declared: list[tuple[Declaration | None, list[Finding], TypedSymbol]], job: Job
) -> Iterator[tuple[int, Finding]]:
    """Whether a symbol is used somewhere is known only to a whole build."""
    for declaration, problems, typed in declared:
        settings = job.in_force(typed.choices)[1]
        if declaration:
            problems += check_declaration(declaration, settings, is_used=True)
            problems += compose(declaration.unit, "unit", settings).findings if declaration.unit else ()
        yield from ((typed.line, problem) for problem in problems if problem.rule not in typed.waived)


def _table_problems(typed: TypedTable, problems: list[Problem], lines: list[str]) -> Iterator[tuple[int, Finding]]:
    """A fault in a table's file is reported at the directive."""
    name = typed.options.get("file", "")
    first = searched(typed.body.partition("\n")[0], Place(typed.line, 0), lines)[0].line
    for line, finding in problems:
        if finding.rule not in typed.waived:
            message = f"{name}: {finding.message}" if name and line else finding.message
            yield first + line if line and not name else typed.line, finding._replace(message=message)
