"""The ``qty_*`` settings."""

from functools import lru_cache
from typing import NamedTuple

from sphinx.config import Config

from .._catalogue.units import UnitTable
from .._configuration import from_conf
from .._notation.units.own import unit_table
from .._settings import SETTINGS, Choices, combine


class Project(NamedTuple):
    """What ``conf.py`` says."""

    choices: Choices
    units: UnitTable
    check_prose: bool
    typeset_prose: bool
    check_math: bool | None  #: if it is not set, only the builder qtycheck does
    typeset_math: bool
    math_renderer: str
    problems: list[str]


@lru_cache(maxsize=8)
def project(config: Config) -> Project:
    # Sphinx passes over a name in conf.py that no extension has declared.
    undeclared = dict.fromkeys(name for name in getattr(config, "_raw_config", ()) if name not in config.values)
    given = from_conf({**undeclared, **{name: config[name] for name in ("language", *SETTINGS)}})
    switches = dict(given.switches)
    return Project(
        combine([("language", "en")], given.choices),
        unit_table(given.units),
        check_prose=switches.get("check_prose", False),
        typeset_prose=switches.get("typeset_prose", False),
        check_math=switches.get("check_math"),
        typeset_math=switches.get("typeset_math", False),
        math_renderer=given.math_renderer,
        problems=[problem.message for problem in given.problems],
    )
