"""From the text of a role to its typeset form."""

from dataclasses import replace
from functools import lru_cache

from .._notation.cursor import NotationError
from .._notation.identity import symbol_uses
from .._notation.roles import parse
from .._render.layout import as_typed, layout
from .._rules import RULES, Context, Finding, check
from .._rules.input import unreadable
from .._settings import Choices, Settings, combine, validate
from .frames import framed
from .reference import UnknownReference, constant_text
from .result import Typeset


def compose(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    """Typeset a text that has no options left in it."""
    return (role == "qty" and framed(text, settings)) or compose_fully(text, role, settings, checked)


def compose_fully(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    try:
        text, role, settings = _resolved(text, role, settings)
        tree = parse(text, role, settings)
    except UnknownReference as error:
        return Typeset(as_typed(text), () if error.finding.rule in settings.allow else (error.finding,))
    except NotationError as error:
        return Typeset(as_typed(text), () if error.rule in settings.allow else (unreadable(text, error),))
    return Typeset(layout(tree, settings), tuple(check(tree, Context(text, settings))) if checked else ())


def _resolved(text: str, role: str, settings: Settings) -> tuple[str, str, Settings]:
    """A constant is a quantity whose text is ours, with a decimal point."""
    if role != "constant":
        return text, role, settings
    return constant_text(text), "qty", _for_our_text(settings)


@lru_cache(maxsize=64)
def _for_our_text(settings: Settings) -> Settings:
    return replace(settings, input_decimal="point", allow=tuple(RULES))


def used_symbols(text: str, role: str, settings: Settings) -> set[str]:
    """The keys of the declared symbols in a text."""
    try:
        tree = parse(*_resolved(text, role, settings))
    except (NotationError, UnknownReference):
        return set()
    return {declaration.key for _, declaration in symbol_uses(tree, settings.symbols) if declaration}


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
    return choices, [Finding("option", problem) for problem in problems]


def with_input(finding: Finding, text: str) -> Finding:
    """A message about a part of a role also names the whole."""
    whole = " ".join(text.split())
    if whole in finding.message or finding.rule in ("syntax", "limit") or len(whole) > 200:
        return finding
    return finding._replace(message=f'in "{whole}", {finding.message}')
