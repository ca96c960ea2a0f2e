"""From the text of a role to its typeset form."""

from .._notation.cursor import NotationError
from .._notation.roles import parse
from .._render.layout import as_typed, layout
from .._rules import RULES, Context, Finding, check
from .._rules.input import unreadable
from .._settings import Choices, Settings, validate
from .frames import framed
from .result import Typeset


def compose(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    """Typeset a text that has no options left in it."""
    return (role == "qty" and framed(text, settings)) or compose_fully(text, role, settings, checked)


def compose_fully(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    try:
        tree = parse(text, role, settings)
    except NotationError as error:
        return Typeset(as_typed(text), () if error.rule in settings.allow else (unreadable(text, error),))
    return Typeset(layout(tree, settings), tuple(check(tree, Context(text, settings))) if checked else ())


def read_options(options: dict[str, object] | dict[str, str]) -> tuple[Choices, list[Finding]]:
    choices, problems = validate(options, RULES)
    return choices, [Finding("option", problem) for problem in problems]
