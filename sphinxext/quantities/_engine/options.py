"""Typed options, with a finding for each that cannot be used."""

from .._rules import RULES, Finding
from .._settings import Choices, Limit, combine, validate


def with_options(choices: Choices, *layers: dict[str, str] | None) -> tuple[Choices, list[Finding]]:
    """Add typed options to those in force."""
    problems: list[Finding] = []
    for options in filter(None, layers):
        valid, findings = read_options(options)
        choices = combine(choices, valid)
        problems += findings
    return choices, [] if problems and "option" in dict(choices).get("allow", ()) else problems


def read_options(options: dict[str, object] | dict[str, str]) -> tuple[Choices, list[Finding]]:
    choices, problems = validate(options, RULES)
    return choices, [Finding("limit" if isinstance(problem, Limit) else "option", problem) for problem in problems]
