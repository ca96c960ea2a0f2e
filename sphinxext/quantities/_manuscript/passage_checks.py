"""The findings of one passage: in its running text, its roles and its math."""

from collections.abc import Iterator
from functools import lru_cache

from .._calc.sheet import Sheet
from .._configuration import with_options
from .._engine.compose import compose, with_input
from .._math.checking import check_math
from .._notation.tex.dialects import MATHJAX
from .._notation.units.own import unit_table
from .._prose.passages import QUANTITY_IN_MATH, Passage
from .._prose.scanner import scan
from .._roles import CALC, CALCULATION, RoleUse
from .._rules import Finding
from .._settings import Choices, Settings, combine, resolve, split_options
from .job import Job


def passage_findings(passage: Passage, job: Job, sheet: Sheet) -> Iterator[tuple[int | None, Finding]]:
    """Each finding with the piece that holds its role or its math, or ``None`` if it is in running text."""
    return (found for found in _findings(passage, job, sheet) if found[1].rule not in passage.waived)


def _findings(passage: Passage, job: Job, sheet: Sheet) -> Iterator[tuple[int | None, Finding]]:
    choices, settings = in_force(job, passage.choices)
    in_text = [finding for value in scan(passage, settings) for finding in value.findings]
    start = 0
    for index, piece in enumerate(passage.pieces):
        end = start + len(piece.text)
        if piece.role and piece.role.role in (CALC, CALCULATION):
            found = _in_calculation(piece.role, choices, settings, sheet) if not passage.is_definition else ()
            yield from ((index, finding) for finding in found)
        elif piece.role:
            yield from ((index, finding) for finding in _in_role(piece.role, choices, settings))
        elif piece.math:
            # A unit that the scanner was shown is the business of the math that it stands in.
            in_text = [finding for finding in in_text if not start <= finding.start < finding.end <= end]
            yield from ((index, finding) for finding in _in_quantities(piece.math, choices, settings))
            around = passage.text[max(start - 20, 0) : start], passage.text[end : end + 20]
            for finding in (
                check_math(piece.math, settings, passage.dialect or MATHJAX, *around) if job.checks_math else ()
            ):
                yield index, finding._replace(doubt=finding.doubt or passage.doubt)
        start = end
    yield from ((None, finding) for finding in in_text)


def _in_role(use: RoleUse, choices: Choices, settings: Settings) -> Iterator[Finding]:
    own, problems = with_options(choices, *use.layers)
    yield from (problem._replace(end=len(use.text)) for problem in problems)
    findings = compose(use.text, use.role, resolve(own, settings.units, settings.symbols)).findings
    yield from (with_input(finding, use.text) for finding in findings)


def _in_calculation(use: RoleUse, choices: Choices, settings: Settings, sheet: Sheet) -> list[Finding]:
    from .._calc.calculations import calculate  # most texts need no arithmetic

    findings = calculate(use.text, use.role, use.layers, choices, settings.units, sheet).findings
    return [with_input(finding, use.text) for finding in findings] if use.role == CALC else findings


def _in_quantities(math: str, choices: Choices, settings: Settings) -> Iterator[Finding]:
    for found in QUANTITY_IN_MATH.finditer(math) if "\\Qty" in math else ():
        text, options = split_options(found[1])
        yield from (
            each.moved(found.start(1)) for each in _in_role(RoleUse("qty", text, (options,)), choices, settings)
        )


@lru_cache(maxsize=64)
def in_force(job: Job, changes: Choices) -> tuple[Choices, Settings]:
    choices = combine(job.choices, changes)
    return choices, resolve(choices, unit_table(job.units), job.symbols)
