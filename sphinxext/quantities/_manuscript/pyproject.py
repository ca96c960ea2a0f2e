"""What ``[tool.qty]`` says in the nearest ``pyproject.toml`` that has it."""

import os
import re
import tomllib
from functools import cache
from typing import Any, NamedTuple

from .._configuration import from_keywords, read_options
from .._files.reading import FileError, read_file
from .._notation.units.own import OwnUnits
from .._patterns import close_matches
from .._settings import OPTIONS, Choices, combine

_KEYS = ("select", "ignore", "exclude", "units", "check_math", *OPTIONS)


class SettingsError(Exception):
    """A run cannot start, since it might touch what the settings meant to keep from it."""


class Tool(NamedTuple):
    root: str = ""
    choices: Choices = ()
    units: OwnUnits = ()
    select: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    checks_math: bool = True


@cache
def nearest_tool(folder: str) -> Tool:
    path = os.path.join(folder, "pyproject.toml")
    try:
        if os.path.isfile(path) and (table := _table(read_file(path).text)) is not None:
            return _read_tool(folder, table)
    except (FileError, ValueError, RecursionError) as error:
        raise SettingsError(f"{path}: {error}") from None
    parent = os.path.dirname(folder)
    return nearest_tool(parent) if parent != folder else Tool()


def _table(text: str) -> dict[str, Any] | None:
    """A file that does not speak of us need not be valid."""
    if not re.search(r"tool\s*\.\s*[\"']?qty\b|^\s*qty\s*[=.]", text, re.MULTILINE):
        return None
    tools = tomllib.loads(re.sub("\r\n?", "\n", text)).get("tool")
    table = tools.get("qty") if isinstance(tools, dict) else None
    if table is not None and not isinstance(table, dict):
        raise ValueError("write tool.qty as a table, under the line [tool.qty]")
    return table


def _read_tool(folder: str, table: dict[str, Any]) -> Tool:
    given = {key.replace("-", "_"): value for key, value in table.items()}
    for key in given.keys() - _KEYS:
        nearest = close_matches(key.removeprefix("qty_"), _KEYS, n=1, cutoff=0)[0]
        raise ValueError(f'[tool.qty] has no key "{key}"; the nearest is {nearest}')
    select, ignore = (_rules(key, given.pop(key, ())) for key in ("select", "ignore"))
    exclude = given.pop("exclude", [])
    exclude = [exclude] if isinstance(exclude, str) else exclude
    if not isinstance(exclude, list) or not all(isinstance(pattern, str) for pattern in exclude):
        raise ValueError(f'exclude cannot be "{exclude}"; write a list of patterns, such as ["old/", "*.txt"]')
    if not isinstance(checks_math := given.pop("check_math", True), bool):
        raise ValueError(f'check_math cannot be "{checks_math}"; write true or false')
    own = from_keywords(given)
    if own.problems:
        raise ValueError("; ".join(problem.message for problem in own.problems))
    return Tool(folder, combine(own.choices, [("allow", ignore)]), own.units, select, tuple(exclude), checks_math)


def _rules(key: str, names: object) -> tuple[str, ...]:
    if isinstance(names, list):
        names = [str(name).removeprefix("qty.") for name in names]
    choices, problems = read_options({"allow": names})
    if problems:
        raise ValueError(problems[0].message.replace("option allow", key, 1))
    return tuple(choices[0][1])
