"""Parse, check and lay out one text. Every front end goes through here."""

from functools import lru_cache

from ._notation.cursor import NotationError
from ._notation.own_units import unit_table, validate_units
from ._notation.roles import GRAMMARS, parse
from ._render.boxes import Row
from ._render.html import to_html
from ._render.latex import to_latex
from ._render.layout import as_typed, layout
from ._render.mathml import to_mathml
from ._render.text import to_text
from ._rules import RULES, Context, Finding, check
from ._rules.input import unreadable
from ._settings import Choices, Settings, combine, resolve, split_options, validate


class Typeset:
    """A typeset text in each output format, and the rules that it breaks."""

    __slots__ = ("_row", "findings")

    def __init__(self, row: Row, findings: tuple[Finding, ...]) -> None:
        self._row = row
        self.findings = findings

    @property
    def html(self) -> str:
        return to_html(self._row)

    @property
    def latex(self) -> str:
        return to_latex(self._row)

    @property
    def mathml(self) -> str:
        return to_mathml(self._row)

    @property
    def text(self) -> str:
        return to_text(self._row)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Typeset {self.text!r} with {len(self.findings)} findings>"


def compose(text: str, role: str, settings: Settings) -> tuple[Row, list[Finding]]:
    """The layout of a text that has no options left in it, and its findings."""
    try:
        tree = parse(text, role, settings)
    except NotationError as error:
        return as_typed(text), [] if error.rule in settings.allow else [unreadable(text, error)]
    return layout(tree, settings), check(tree, Context(text, settings))


def lay_out(text: str, role: str, settings: Settings) -> Row:
    """The layout alone, for a text that has been checked before."""
    try:
        return layout(parse(text, role, settings), settings)
    except NotationError:
        return as_typed(text)


def read_options(options: dict[str, object] | dict[str, str]) -> tuple[Choices, list[Finding]]:
    choices, problems = validate(options, RULES)
    return choices, [Finding("option", problem) for problem in problems]


@lru_cache(maxsize=64)
def _plain_settings(language: str) -> tuple[Settings, list[Finding]]:
    choices, findings = read_options({"language": language})
    return resolve(choices, unit_table()), findings


def typeset(text: str, language: str = "en", role: str = "qty", **options: object) -> Typeset:
    """Typeset and check the text of a role.

    The options are those of a document, and ``units`` takes what ``qty_units`` does. Bad text and bad options
    raise nothing: they become findings. An unknown role raises ``ValueError``.
    """
    if role not in GRAMMARS:
        raise ValueError(f"there is no role {role!r}; the roles are {', '.join(GRAMMARS)}")
    text, typed_options = split_options(text)
    if options or typed_options:
        units, problems = validate_units(options.pop("units", {}))
        given, given_findings = read_options({"language": language, **options})
        typed, typed_findings = read_options(typed_options)
        settings = resolve(combine(given, typed), unit_table(units))
        faults = [Finding("option", problem) for problem in problems] + given_findings + typed_findings
    else:
        settings, faults = _plain_settings(language)
    row, findings = compose(text, role, settings)
    return Typeset(row, (*faults, *findings))
