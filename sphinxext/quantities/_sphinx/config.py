"""The ``qty_*`` settings."""

from functools import lru_cache
from typing import Any, NamedTuple

from sphinx.application import Sphinx
from sphinx.config import Config

from .._catalogue.profiles import profile
from .._catalogue.units import UnitTable
from .._notation.units.own import unit_table, validate_units
from .._rules import RULES
from .._settings import FLAG, OPTIONS, Choices, combine, misspelt_settings, validate

_SWITCHES = ("qty_check_prose", "qty_typeset_prose")


class Project(NamedTuple):
    """What ``conf.py`` says."""

    choices: Choices
    units: UnitTable
    check_prose: bool
    typeset_prose: bool
    problems: list[str]


def add_settings(app: Sphinx) -> None:
    # Any type passes Sphinx's own check, so that a bad value gets our message and no other.
    for name in OPTIONS:
        app.add_config_value(f"qty_{name}", None, "env", types=Any)
    for name in _SWITCHES:
        app.add_config_value(name, False, "env", types=Any)
    app.add_config_value("qty_units", {}, "env", types=Any)


@lru_cache(maxsize=8)
def project(config: Config) -> Project:
    language = config.language if profile(config.language or "en") else "en"
    given = {name: config[f"qty_{name}"] for name in OPTIONS if config[f"qty_{name}"] is not None}
    choices, problems = validate(given, RULES)
    units, unit_problems = validate_units(config.qty_units)
    problems = [problem.replace("option ", "qty_", 1) for problem in problems]
    problems += (f"qty_units: {problem}" for problem in unit_problems)
    switches = dict.fromkeys(_SWITCHES, False)
    for name in switches:
        try:
            switches[name] = FLAG.convert(config[name])
        except ValueError:
            problems.append(f'{name} cannot be "{config[name]}"; write {FLAG.description}')
    # Sphinx passes over a name in conf.py that no extension has declared.
    problems += misspelt_settings(
        getattr(config, "_raw_config", ()), [n for n in config.values if n.startswith("qty_")]
    )
    check, typeset = switches.values()
    return Project(combine([("language", language or "en")], choices), unit_table(units), check, typeset, problems)
