"""The columns of a table as values: for a column that is computed from its row, and for a later mean."""

import re
from functools import cache, partial

from .._calc.columns import Row, compute_column, read_cell
from .._calc.names import name_key
from .._calc.sheet import Series, Sheet
from .._calc.steps import Options
from .._engine.compose import set_tree
from .._notation.roles import parse_or_none
from .._notation.tree import Node, Prefixed
from .._rules import Finding
from .._settings import Settings, resolve
from .alignment import column_widths
from .cells import Cell
from .columns import Body, Column, Problem
from .headers import read_unit
from .names import first_summary, heads_differences, is_temperature, names_statistic
from .wording import listed


def with_calculations(columns: list[Column], body: Body, sheet: Sheet, problems: list[Problem]) -> list[Column]:
    """Computed columns are filled from left to right, so one may use those before it."""
    settings = resolve(body.choices, body.units)
    labels = [str(row.cells[0]) if any(map(str.isalpha, row.cells[0])) else "" for row in body.rows]
    names = [_name(column, settings) for column in columns]
    keys = [name and name_key(name) for name in names]
    own: set[str] = set()
    for at, (column, name, key) in enumerate(zip(columns, names, keys, strict=True)):
        if name and key and column.formula is None and column.widths:
            kept = column._replace(cells=list(column.cells))
            series = (
                partial(_doubled, name)
                if keys.count(key) > 1
                else partial(_series, kept, name, labels, at, body, sheet)
            )
            sheet.give_series(key, name, cache(series))
            own.add(key)
    columns = list(columns)
    for at, (column, name, key) in enumerate(zip(columns, names, keys, strict=True)):
        if column.formula is not None:
            columns[at], readings = _computed(column, name, own, at, body, sheet, problems)
            if name and key:
                sheet.give_series(key, name, cache(partial(Series, readings, name)))
                own.add(key)
    return columns


def _name(column: Column, settings: Settings) -> Node | None:
    """The U of "Napięcie U (V)" is printed as a word, but still names its column."""
    header = column.header
    last = header.words.rpartition(" ")[2] if header.unit or " " not in header.words else ""
    return parse_or_none(header.symbol or last, "sym", settings) if header.symbol or last else None


def _as_subject(name: Node | None, column: Column) -> Node | None:
    """A heading may say in words that its values are differences."""
    header = column.header
    is_difference = is_temperature(header.unit) and heads_differences(header, of_temperature=True)
    return Prefixed(0, 0, "Δ", name) if name and is_difference else name


def _doubled(name: Node) -> Series:
    return Series(["two columns have its symbol"], name)


def _series(column: Column, name: Node, labels: list[str], at: int, body: Body, sheet: Sheet) -> Series:
    """A row that holds a mean or a sum of those above it is no reading."""
    header, summary = column.header, first_summary(labels) if at else len(labels)
    subject = _as_subject(name, column)
    readings: list[Row] = []
    for row, (cell, label) in enumerate(zip(column.cells, labels, strict=True)):
        settings = resolve(cell.choices or column.choices, body.units)
        unit = read_unit(cell.unit.unit if cell.unit and cell.unit.unit else header.unit, settings)
        is_missing = not re.search("[0-9]", cell.text) or cell.text.lower() in listed("missing_values")
        if is_missing or (row >= summary and names_statistic(label)):
            readings.append(None)
        elif row >= summary:
            readings.append(f"row {body.rows[row].line} follows a mean or a sum, so it may be no reading")
        elif not header.is_sure:
            readings.append(f"its heading may be a quotient; write {header.symbol} ({header.unit})")
        else:
            known = cell.typeset and read_cell(cell.text, unit, subject, sheet, settings)
            readings.append(known or f'its cell "{cell.text}" is not one value')
    return Series(readings, name)


def _computed(
    column: Column, name: Node | None, own: set[str], at: int, body: Body, sheet: Sheet, problems: list[Problem]
) -> tuple[Column, list[Row]]:
    assert column.formula is not None
    header, settings = column.header, resolve(column.choices, body.units)
    unit = read_unit(header.unit, settings) if header.unit else None
    options = Options(body.choices, (), column.own)
    done = compute_column(
        column.formula, _as_subject(name, column), unit, own, len(body.rows), options, sheet, body.units
    )
    for row, finding in done.findings:
        line = 0 if row is None else body.rows[row].line
        place = f"row {line}, " * bool(line) + f"column {at + 1}"
        problems.append(Problem(line, Finding(finding.rule, f"{place}: {finding.message}")))
    cells = [
        Cell("", column.choices, set_tree(tree, "cell", settings), tree=tree) if tree else Cell("")
        for tree in done.trees
    ]
    if done.unit and (not unit or done.unit.text != unit.text):
        header = header._replace(
            unit=done.unit.text, style=header.style or body.style or ("/" if header.symbol else "()")
        )
    filled = column._replace(
        header=header, cells=cells, widths=column_widths(cells), is_converted=done.is_converted, note=done.note
    )
    return filled, done.readings
