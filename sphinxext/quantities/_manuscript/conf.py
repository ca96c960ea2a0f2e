"""The options of a file: from the command line, and from the nearest ``conf.py``, which is read and never run."""

import ast
import os
from functools import cache
from typing import NamedTuple

from .._configuration import from_conf
from .._files.reading import FileError, read_file
from .._notation.units.own import OwnUnits
from .._rules import RULES
from .._settings import Choices, combine


class Conf(NamedTuple):
    path: str = ""
    choices: Choices = ()
    units: OwnUnits = ()
    problems: tuple[str, ...] = ()


@cache
def nearest_conf(folder: str) -> Conf:
    path = os.path.join(folder, "conf.py")
    if os.path.isfile(path):
        return _read_conf(path)
    parent = os.path.dirname(folder)
    return nearest_conf(parent) if parent != folder else Conf()


def _read_conf(path: str) -> Conf:
    try:
        values, problems = _literals(ast.parse(read_file(path).text))
    except (FileError, SyntaxError, ValueError, RecursionError, MemoryError) as error:
        return Conf(path, problems=(f"its settings are not used: {error}",))
    given = from_conf(values)
    suppressed = values.get("suppress_warnings")
    names = [str(name) for name in suppressed] if isinstance(suppressed, list | tuple | set) else []
    allowed = tuple(rule for rule in RULES if {"qty", "qty.*", f"qty.{rule}"}.intersection(names))
    problems += (problem.message for problem in given.problems)
    return Conf(path, combine(given.choices, [("allow", allowed)]), given.units, tuple(problems))


def _literals(module: ast.Module) -> tuple[dict[str, object], list[str]]:
    values: dict[str, object] = {}
    problems = []
    for statement in module.body:
        if not isinstance(statement, ast.Assign | ast.AnnAssign) or not statement.value:
            continue
        for target in statement.targets if isinstance(statement, ast.Assign) else [statement.target]:
            name = target.id if isinstance(target, ast.Name) else ""
            if name in ("language", "suppress_warnings") or name.startswith("qty_"):
                try:
                    values[name] = ast.literal_eval(statement.value)
                except (ValueError, TypeError):
                    values.pop(name, None)
                    problems.append(f"{name} is computed, and only literal values are read")
    return values, problems
