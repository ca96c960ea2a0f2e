"""The calculations and the tables of a text, in its order, since values pass from one to the next."""

from collections import deque
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from .._calc.sheet import Sheet
from .._notation.roles import CALC, CALCULATION
from .._prose.passages import RoleUse, TypedTable
from .._settings import Choices
from .._tables.columns import Problem
from .._tables.sources import load_table
from .document import Document
from .job import Job
from .stamps import Stamp, stamp

if TYPE_CHECKING:
    from .._calc.calculations import Calculation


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


class Calculator:
    """It keeps its results until a step changes, wherever the steps have moved to."""

    def __init__(self) -> None:
        self._terms: tuple[Job, bool, bool] | None = None
        self._steps: list[_Table | _Use] = []
        self._results: list[Any] = []
        self._apart: dict[_Table, list[Problem]] = {}  #: the tables that neither took a value nor gave one

    def run(self, document: Document, job: Job) -> Calculated:
        placed = list(_in_order(document, job))
        steps = [step for _, step in placed]
        is_partial = bool(document.includes) or job.setup.is_included or "qty-" in job.setup.prolog
        terms = job, is_partial, "calc" in document.searched
        if (terms, steps) != (self._terms, self._steps):
            sheet = Sheet(lambda: job.symbols, is_partial)
            sheet.keeps_columns = terms[2]
            self._results, self._apart = _worked(steps, job, sheet, self._apart if terms == self._terms else {})
            self._terms, self._steps = terms, steps
        calculated = Calculated({}, [])
        for (place, _), result in zip(placed, self._results, strict=True):
            if isinstance(place, TypedTable):
                calculated.tables.append((place, result))
            else:
                calculated.roles.setdefault(place[0], {})[place[1]] = result
        return calculated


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


def _worked(
    steps: list[_Table | _Use], job: Job, sheet: Sheet, were_apart: dict[_Table, list[Problem]]
) -> tuple[list[Any], dict[_Table, list[Problem]]]:
    results: list[Any] = []
    apart = {}
    for step in steps:
        choices, settings = job.in_force(step.choices)
        if isinstance(step, _Use):
            from .._calc.calculations import calculate  # most texts need no arithmetic

            results.append(calculate(step.use.text, step.use.role, step.use.layers, choices, settings.units, sheet))
            continue
        was_blank = _is_blank(sheet)
        problems = were_apart.get(step) if was_blank else None
        if problems is None:
            options = dict(step.options)
            problems = load_table(step.body, step.path, options, choices, settings.units, job.symbols, sheet).problems
        if was_blank and _is_blank(sheet):
            apart[step] = problems
        results.append(problems)
    return results, apart


def _is_blank(sheet: Sheet) -> bool:
    return not (sheet.known or sheet.series or sheet.words or sheet.reused)
