"""The columns of a table as values: for a column that is computed from its row, and for a later mean."""

import re
from functools import cache, partial
from itertools import takewhile

from .._calc.columns import compute_column, read_cell
from .._calc.names import name_key
from .._calc.options import Options
from .._calc.sheet import Row, Series, Sheet
from .._engine.compose import set_tree
from .._notation.roles import parse_or_none
from .._notation.tree import Node, Prefixed
from .._rules import Finding
from .._settings import Settings, resolve
from .alignment import column_widths
from .cells import Cell
from .columns import Body, Column, Problem
from .headers import read_unit
from .names import heads_differences, is_temperature, names_statistic, names_summary
from .wording import is_value, listed


def with_calculations(columns: list[Column], body: Body, sheet: Sheet, problems: list[Problem]) -> list[Column]:
    """Computed columns are filled from left to right, so one may use those before it."""
    settings = resolve(body.choices, body.units)
    names = [_name(column, settings) for column in columns]
    keys = [name and name_key(name) for name in names]
    own: set[str] = set()
    for at, (column, name, key) in enumerate(zip(columns, names, keys, strict=True)):
        if not key and (unread := _unread_name(column, settings)):
            reason = f'the unit in its heading "{column.head}" is not read'
            sheet.give_series(name_key(unread) or "", unread, cache(partial(Series, [reason])))
            own.add(name_key(unread) or "")
        if name and key and column.formula is None and column.widths:
            kept = column._replace(cells=list(column.cells))
            series = (
                partial(Series, ["two columns have its symbol"])
                if keys.count(key) > 1
                else partial(_series, kept, name, at, body, sheet)
            )
            sheet.give_series(key, name, cache(series))
            own.add(key)
    columns = list(columns)
    for at, (column, name, key) in enumerate(zip(columns, names, keys, strict=True)):
        if column.formula is not None:
            columns[at], readings = _computed(column, name, own, at, body, sheet, problems)
            if name and key:
                sheet.give_series(key, name, cache(partial(Series, readings)))
                own.add(key)
    return columns


def _name(column: Column, settings: Settings) -> Node | None:
    """The U of "Napięcie U (V)" is printed as a word, but still names its column."""
    header = column.header
    if found := re.fullmatch(r"u\(.+\)", f"{header.words}{header.symbol}".replace(" ", "")):
        return parse_or_none(found[0], "sym", settings)
    last = header.words.rpartition(" ")[2] if header.unit or " " not in header.words else ""
    return parse_or_none(header.symbol or last, "sym", settings) if header.symbol or last else None


def _unread_name(column: Column, settings: Settings) -> Node | None:
    """The I of I/(10⁻³ A), which must not be taken for an earlier I."""
    found = re.match(r"(\S+?)(?: ?/ ?\(| \(| ?\[)", column.head) if column.widths else None
    name = parse_or_none(found[1], "sym", settings) if found else None
    return name if name and name_key(name) else None


def _as_subject(name: Node | None, column: Column) -> Node | None:
    """A heading may say in words that its values are differences."""
    header = column.header
    is_difference = is_temperature(header.unit) and heads_differences(header, of_temperature=True)
    return Prefixed(0, 0, "Δ", name) if name and is_difference else name


def _labels(at: int, body: Body) -> list[str]:
    """The words before a column, in each row."""
    return [" ".join(cell for cell in row.cells[:at] if not is_value(cell)).strip() for row in body.rows]


def _end_of_readings(at: int, labels: list[str], body: Body) -> int:
    """Where a mean or a sum stands, or where the numbering of the rows stops."""
    ends: list[int] = []
    for left in range(at):
        cells = ["".join(row.cells[left : left + 1]) for row in body.rows]
        count = sum(1 for _ in takewhile(lambda pair: pair[1].rstrip(".") == str(pair[0]), enumerate(cells, 1)))
        ends += [count] * (count > 1 and not any(cell[:1].isdigit() for cell in cells[count:]))
    numbered = min(ends, default=0)  # there a mean is one word, and "Average room" is a reading
    summaries = [row for row, label in enumerate(labels) if row > 1 and names_summary(label)]
    return min([*ends, *(row for row in summaries if row >= numbered or " " not in labels[row])], default=len(labels))


def _is_like_a_reading(label: str, earlier: list[str]) -> bool:
    """ "Średnia sala" under "Mała sala" is a room of middle size."""
    return " " in label and label.split()[-1] in {word for each in earlier for word in each.split()[-1:]}


def _series(column: Column, name: Node, at: int, body: Body, sheet: Sheet) -> Series:
    header, labels, subject = column.header, _labels(at, body), _as_subject(name, column)
    end = _end_of_readings(at, labels, body)
    readings: list[Row] = []
    for row, (cell, label) in enumerate(zip(column.cells, labels, strict=True)):
        settings = resolve(cell.choices or column.choices, body.units)
        shown = read_unit(header.unit, settings) if header.unit else None
        typed = read_unit(cell.unit.unit, settings) if cell.unit and cell.unit.unit else shown
        is_missing = not re.search("[0-9]", cell.text) or cell.text.lower() in listed("missing_values")
        if is_missing or (row >= end and names_statistic(label) and not _is_like_a_reading(label, labels[:end])):
            readings.append(None)
        elif row >= end:
            readings.append(f"row {body.rows[row].line} may be no reading; number it, or label it as a mean or a sum")
        elif not header.is_sure:
            readings.append(f"its heading may be a quotient; write {header.symbol} ({header.unit})")
        else:
            known = (cell.typeset or cell.text.isdigit()) and read_cell(
                cell.text, typed, shown, subject, sheet, settings
            )
            readings.append(known or f'its cell "{cell.text}" is not one value')
    return Series(readings)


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
            unit=done.unit.text,
            style=header.style or body.style or ("/" if name and name_key(name) and header.symbol else "()"),
        )
    filled = column._replace(
        header=header, cells=cells, widths=column_widths(cells), is_converted=done.is_converted, note=done.note
    )
    return filled, done.readings
