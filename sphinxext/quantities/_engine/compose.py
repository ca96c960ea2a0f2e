"""From the text of a role to its typeset form."""

from .._declarations import Declaration, Declarations
from .._notation.cursor import NotationError
from .._notation.identity import symbol_uses
from .._notation.roles import parse
from .._notation.tree import Applied, Equation, Level, Node, Operation, Power, Root, formulas_of, walk
from .._physics.amounts import Impossible
from .._physics.evaluation import Evaluation
from .._render.boxes import Lines
from .._render.layout import as_typed, layout
from .._rules import RULES, Context, Finding, check
from .._rules.input import unreadable
from .._settings import Choices, Settings, combine, validate, varied
from .frames import framed
from .reference import UnknownReference, constant_text
from .result import Formula, Typeset


def compose(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    """Typeset a text that has no options left in it."""
    return (role == "qty" and framed(text, settings)) or compose_fully(text, role, settings, checked)


def compose_fully(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    try:
        text, role, settings = _resolved(text, role, settings)
        tree = parse(text, role, settings)
        _refuse_impossible(tree, settings)
    except UnknownReference as error:
        return Typeset(as_typed(text), () if error.finding.rule in settings.allow else (error.finding,))
    except NotationError as error:
        lines = (Lines(tuple(((), as_typed(line)) for line in text.splitlines())),) if role == "equation" else ()
        return Typeset(
            lines if text.strip() and lines else as_typed(text),
            () if error.rule in settings.allow else (unreadable(text, error),),
        )
    findings = tuple(check(tree, Context(text, with_legend(tree, settings)))) if checked else ()
    return (Formula if role in ("formula", "equation") else Typeset)(layout(tree, settings), findings)


def _refuse_impossible(tree: Node, settings: Settings) -> None:
    nodes = walk(tree)
    if any(
        isinstance(node, Power | Root | Applied) or (isinstance(node, Operation) and node.level is Level.PRODUCT)
        for node in nodes
    ):
        for formula in formulas_of(tree):
            try:
                Evaluation(settings, {}).of(formula)
            except Impossible as error:
                raise NotationError(str(error), formula.start, "limit") from None


def with_legend(tree: Node, settings: Settings) -> Settings:
    """The list under an equation declares symbols for that equation. What it leaves out comes from the project's."""
    if not isinstance(tree, Equation) or not tree.legend:
        return settings
    own = []
    for entry, _ in tree.legend:
        known = settings.symbols.by_key.get(entry.key, entry)
        own.append(entry._replace(name=entry.name or known.name, unit=entry.unit or known.unit))
    return varied(settings, symbols=Declarations((*own, *settings.symbols.all)))


def legend(text: str, settings: Settings) -> list[Declaration]:
    """The list under an equation: its own lines, or else the declared symbols in the order of their first use."""
    try:
        tree = parse(text, "equation", settings)
    except NotationError:
        return []
    if not isinstance(tree, Equation) or tree.legend is None:
        return []
    if tree.legend:
        return list(with_legend(tree, settings).symbols.all[: len(tree.legend)])
    return list(dict.fromkeys(declaration for _, declaration in symbol_uses(tree, settings.symbols) if declaration))


def _resolved(text: str, role: str, settings: Settings) -> tuple[str, str, Settings]:
    """A constant is a quantity whose text is ours, with a decimal point."""
    if role != "constant":
        return text, role, settings
    return constant_text(text), "qty", varied(settings, input_decimal="point", allow=tuple(RULES))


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
    if whole in finding.message or finding.rule in ("syntax", "limit") or len(whole) > 100 or "\n" in text:
        return finding
    return finding._replace(message=f'in "{whole}", {finding.message}')
