"""The options of a file: from the command line, and from the nearest ``conf.py``, which is read and never run."""

import ast
import os
from functools import cache
from typing import NamedTuple

from .._catalogue.profiles import profile
from .._files.reading import FileError, read_file
from .._notation.units.own import OwnUnits, validate_units
from .._rules import RULES
from .._settings import OPTIONS, Choices, combine, misspelt_settings, validate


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
    language = values.get("language")
    given = {name: values[f"qty_{name}"] for name in OPTIONS if values.get(f"qty_{name}") is not None}
    choices, option_problems = validate(given, RULES)
    units, unit_problems = validate_units(values.get("qty_units", {}))
    known = ["qty_units", "qty_check_prose", "qty_typeset_prose", *(f"qty_{name}" for name in OPTIONS)]
    problems += misspelt_settings(values, known)
    suppressed = values.get("suppress_warnings")
    names = [str(name) for name in suppressed] if isinstance(suppressed, list | tuple | set) else []
    allowed = tuple(rule for rule in RULES if {"qty", "qty.*", f"qty.{rule}"}.intersection(names))
    base = [("language", language)] if isinstance(language, str) and profile(language) else []
    return Conf(
        path, combine(base, choices, [("allow", allowed)]), units, (*problems, *option_problems, *unit_problems)
    )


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
