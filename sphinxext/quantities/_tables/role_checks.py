"""What the roles in a table would report in a build."""

from collections.abc import Iterator

from .._catalogue.units import UnitTable
from .._configuration import with_options
from .._declarations import Declarations
from .._engine.compose import compose, with_input
from .._roles import ROLE_NAMES
from .._rules import RULES
from .._settings import Choices, resolve, split_options
from .columns import Problem
from .heading_rows import printed_heading
from .marked import Runs, role_of, runs_of
from .model import Table


def role_problems(table: Table, choices: Choices, units: UnitTable, symbols: Declarations | None) -> Iterator[Problem]:
    """Where the declared symbols are unknown, the rules that depend on them are silent."""
    for line, name, typed, in_force in _roles(table, choices):
        text, options = split_options(typed)
        own, bad = with_options(in_force, options)
        settings = resolve(own, units) if symbols is None else resolve(own, units, symbols)
        for finding in (*bad, *(with_input(each, text) for each in compose(text, name, settings).findings)):
            if symbols is not None or not RULES[finding.rule].uses_declarations:
                yield Problem(line, finding)


def _roles(table: Table, choices: Choices) -> Iterator[tuple[int, str, str, Choices]]:
    def among(runs: Runs, line: int) -> Iterator[tuple[int, str, str, Choices]]:
        roles = (role_of(run.span) for run in runs if run.span)
        return ((line, name, text, choices) for name, text in roles if name in ROLE_NAMES)

    for text in (table.title, *table.above, *table.below):
        yield from among(runs_of(text), 0)
    for heading in (heading for row in table.headings for heading in row):
        printed = printed_heading(heading)
        yield from among((*printed.words, *printed.notes), 0)
        for name, text in (("sym", printed.symbol), ("unit", printed.unit)):
            yield from [(0, name, text, heading.choices)] * bool(text)
    for column in table.columns:
        for line, cell in zip(table.lines, column.cells, strict=True):
            if cell.runs and not cell.typeset:
                yield from among(cell.runs, line)
