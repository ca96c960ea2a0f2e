"""Where every front end has its settings validated. Each that cannot be used gets a finding, and falls back alone."""

from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from ._catalogue.profiles import is_language, language_of_country, profile
from ._notation.units.own import OwnUnits, validate_units
from ._patterns import close_matches
from ._rules import RULES, Finding
from ._settings import FLAG, MATH_RENDERERS, OPTIONS, SETTINGS, SWITCHES, Choices, Limit, combine, validate


class Configuration(NamedTuple):
    choices: Choices = ()
    units: OwnUnits = ()
    problems: tuple[Finding, ...] = ()
    switches: tuple[tuple[str, bool], ...] = ()  #: those that are set
    math_renderer: str = MATH_RENDERERS[0]


def read_options(options: Mapping[str, object]) -> tuple[Choices, list[Finding]]:
    choices, problems = validate(options, RULES)
    return choices, [Finding("limit" if isinstance(problem, Limit) else "option", problem) for problem in problems]


def with_options(choices: Choices, *layers: dict[str, str] | None) -> tuple[Choices, list[Finding]]:
    """Add typed options to those in force."""
    choices, problems = _with_options(choices, tuple(tuple(options.items()) for options in layers if options))
    return choices, list(problems)


@lru_cache(maxsize=512)
def _with_options(
    choices: Choices, layers: tuple[tuple[tuple[str, str], ...], ...]
) -> tuple[Choices, tuple[Finding, ...]]:
    problems: list[Finding] = []
    for options in layers:
        valid, findings = read_options(dict(options))
        choices = combine(choices, valid)
        problems += findings
    return choices, () if "option" in dict(choices).get("allow", ()) else tuple(problems)


def from_keywords(given: Mapping[str, object]) -> Configuration:
    """Options by their bare names, and ``units``."""
    units, unit_problems = validate_units(given.get("units", {}))
    choices, problems = read_options({name: value for name, value in given.items() if name != "units"})
    return Configuration(choices, units, (*(Finding("option", problem) for problem in unit_problems), *problems))


def from_conf(values: Mapping[str, object]) -> Configuration:
    """What the names of a ``conf.py`` say: ``language`` and the ``qty_*`` settings."""
    given = {name[4:]: values[name] for name in SETTINGS if values.get(name) is not None}
    choices, problems = validate({name: value for name, value in given.items() if name in OPTIONS}, RULES)
    units, unit_problems = validate_units(given.get("units", {}))
    problems = [problem.replace("option ", "qty_", 1) for problem in problems]
    problems += (f"qty_units: {problem}" for problem in unit_problems)
    switches = []
    for name in filter(given.__contains__, SWITCHES):
        try:
            switches.append((name, FLAG.convert(given[name])))
        except ValueError:
            problems.append(f'qty_{name} cannot be "{given[name]}"; write {FLAG.description}')
    renderer = given.get("math_renderer", MATH_RENDERERS[0])
    if renderer not in MATH_RENDERERS:
        problems.append(f'qty_math_renderer cannot be "{renderer}"; write {" or ".join(MATH_RENDERERS)}')
        renderer = MATH_RENDERERS[0]
    language = values.get("language")
    base = [("language", language)] if isinstance(language, str) and language and profile(language) else []
    if isinstance(language, str) and language and not is_language(language) and "language" not in given:
        problems.append(f'language "{language}" does not exist, so English is assumed{_meant(language)}')
    findings = (Finding("option", problem) for problem in (*problems, *_misspelt(values)))
    return Configuration(combine(base, choices), units, tuple(findings), tuple(switches), str(renderer))


def _meant(tag: str) -> str:
    """A country's code may have been taken for that of its language."""
    language = language_of_country(tag)
    return f'; write "{language}"' if language else ""


def _misspelt(names: Iterable[str]) -> Iterator[str]:
    for name in names:
        if name.startswith("qty_") and name not in SETTINGS and (near := close_matches(name, SETTINGS, 1, 0.8)):
            yield f"{name} is no setting; write {near[0]}"
