"""The calculations and the tables of a text, in its order, since values pass from one to the next."""

from collections import deque
from collections.abc import Iterator
from itertools import takewhile
from operator import eq
from typing import TYPE_CHECKING, Any, NamedTuple

from .._calc.sheet import Sheet
from .._prose.passages import TypedTable
from .._roles import CALC, CALCULATION, RoleUse
from .._settings import Choices
from .._tables.columns import Problem
from .._tables.sources import load_table
from .document import Document
from .job import Job
from .stamps import Stamp, stamp

if TYPE_CHECKING:
    from .._calc.calculations import Calculation

_MOST_SHEETS = 50


class Calculated(NamedTuple):
    roles: dict[int, dict[int, "Calculation"]]  #: by passage and piece
    tables: list[tuple[TypedTable, list[Problem]]]


class _Table(NamedTuple):
    body: str
    path: str
    stamp: Stamp
    options: tuple[tuple[str, str], ...]
    choices: Choices


class _Use(NamedTuple):
    use: RoleUse
    choices: Choices


class _Terms(NamedTuple):
    job: Job
    is_partial: bool
    keeps_columns: bool


class Calculator:
    """It keeps its results up to the first step that has changed, wherever the steps have moved to."""

    def __init__(self) -> None:
        self._terms: _Terms | None = None
        self._steps: list[_Table | _Use] = []
        self._results: list[Any] = []
        self._sheets: dict[int, Sheet] = {}  #: as they were before some of the steps
        self._apart: dict[_Table, list[Problem]] = {}  #: the tables that neither took a value nor gave one

    def run(self, document: Document, job: Job) -> Calculated:
        placed = list(_in_order(document, job))
        steps = [step for _, step in placed]
        is_partial = bool(document.includes) or job.setup.is_included or "qty-" in job.setup.prolog
        terms = _Terms(job, is_partial, "calc" in document.searched)
        if terms != self._terms:
            sheet = Sheet(lambda: job.symbols, is_partial)
            sheet.keeps_columns = terms.keeps_columns
            self._steps, self._results, self._sheets, self._apart = [], [], {0: sheet}, {}
        if steps != self._steps:
            self._terms = None  # in case it fails half way
            self._work(steps, job)
        self._terms = terms
        calculated = Calculated({}, [])
        for (place, _), result in zip(placed, self._results, strict=True):
            if isinstance(place, TypedTable):
                calculated.tables.append((place, result))
            else:
                calculated.roles.setdefault(place[0], {})[place[1]] = result
        return calculated

    def _work(self, steps: list[_Table | _Use], job: Job) -> None:
        same = sum(takewhile(bool, map(eq, steps, self._steps)))
        self._sheets = {at: sheet for at, sheet in self._sheets.items() if at <= same}
        first = max(self._sheets)
        sheet = self._sheets[first].copy()
        self._steps, self._results = steps, self._results[:first]
        self._apart = {step: self._apart[step] for step in steps if isinstance(step, _Table) and step in self._apart}
        for at, step in enumerate(steps[first:], first):
            # A column is read when it is first needed, by the sheet that took it and not by a copy.
            if at % (len(steps) // _MOST_SHEETS + 1) == 0 and not sheet.series:
                self._sheets.setdefault(at, sheet.copy())
            self._results.append(self._table(step, job, sheet) if isinstance(step, _Table) else _use(step, job, sheet))

    def _table(self, step: _Table, job: Job, sheet: Sheet) -> list[Problem]:
        was_blank = _is_blank(sheet)
        if was_blank and step in self._apart:
            return self._apart[step]
        choices, settings = job.in_force(step.choices)
        table = load_table(step.body, step.path, dict(step.options), choices, settings.units, job.symbols, sheet)
        if was_blank and _is_blank(sheet):
            self._apart[step] = table.problems
        return table.problems


def _use(step: _Use, job: Job, sheet: Sheet) -> "Calculation":
    from .._calc.calculations import calculate  # most texts need no arithmetic

    choices, settings = job.in_force(step.choices)
    return calculate(step.use.text, step.use.role, step.use.layers, choices, settings.units, sheet)


def _in_order(document: Document, job: Job) -> Iterator[tuple[TypedTable | tuple[int, int], _Table | _Use]]:
    def table(typed: TypedTable) -> tuple[TypedTable, _Table]:
        path = job.table_file(typed)
        return typed, _Table(typed.body, path, stamp(path), tuple(typed.options.items()), typed.choices)

    tables = deque(sorted((each for each in document.directives if isinstance(each, TypedTable)), key=lambda t: t.line))
    for at, passage in enumerate(document.passages):
        while tables and tables[0].line <= passage.line:
            yield table(tables.popleft())
        for index, piece in enumerate(passage.pieces):
            if piece.role and piece.role.role in (CALC, CALCULATION) and not passage.is_definition:
                yield (at, index), _Use(piece.role, passage.choices)
    yield from map(table, tables)


def _is_blank(sheet: Sheet) -> bool:
    return not (sheet.known or sheet.series or sheet.words or sheet.reused)
