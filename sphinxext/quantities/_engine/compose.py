"""From the text of a role to its typeset form."""

from .._declarations import Declaration, Declarations
from .._notation.cursor import NotationError
from .._notation.identity import symbol_uses
from .._notation.powers import terms
from .._notation.roles import parse
from .._notation.tree import (
    Applied,
    Equation,
    Group,
    Level,
    Measure,
    Node,
    Operation,
    Power,
    Quantity,
    Root,
    formulas_of,
    is_numeric,
    walk,
)
from .._physics.amounts import Impossible
from .._physics.evaluation import Evaluation
from .._render.boxes import Lines
from .._render.layout import as_typed, layout
from .._render.words import unit_in_words
from .._rules import RULES, Context, Finding, check
from .._rules.input import unreadable
from .._settings import Settings, varied
from .._values.processing import process
from .cells import CELL_UNIT
from .frames import framed
from .reference import UnknownReference, constant_text
from .result import Formula, Typeset


def compose(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    """Typeset a text that has no options left in it."""
    return (role == "qty" and framed(text, settings)) or compose_fully(text, role, settings, checked)


def compose_fully(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    try:
        text, role, settings = _resolved(text, role, settings)
        text, _, column_unit = text.partition(CELL_UNIT) if role == "cell" else (text, "", "")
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
    if settings.changes_values:
        tree, problems = _processed(tree, text, column_unit, settings)
        findings += tuple(problems)
    if settings.words and checked and "option" not in settings.allow:
        findings += _unnamed(tree, settings)
    if role in ("formula", "equation"):
        return Formula(layout(tree, varied(settings, spoken=False)), findings)
    return Typeset(layout(tree, settings), findings)


def _processed(tree: Node, text: str, column_unit: str, settings: Settings) -> tuple[Node, list[Finding]]:
    """A cell is converted from the unit of its column, which it does not show."""
    unit = parse(column_unit.removeprefix("Δ"), "unit", settings) if column_unit and is_numeric(tree) else None
    if not isinstance(unit, Measure):
        return process(tree, text, settings)
    plain = varied(settings, exponent="engineering") if settings.exponent == "prefix" else settings
    value, problems = process(Quantity(tree.start, tree.end, tree, unit.unit, " "), text, plain, "Δ" in column_unit)
    number = value.magnitude if isinstance(value, Quantity) else value
    return number.content if isinstance(number, Group) and not number.exponent else number, problems


def _unnamed(tree: Node, settings: Settings) -> tuple[Finding, ...]:
    units = (node.unit for node in walk(tree) if isinstance(node, Quantity | Measure) and terms(node.unit))
    message = (
        f'option words: "{{}}" has no {"adjective" if settings.adjective else "name"} in {{}}, so its symbol is kept'
    )
    unnamed = (unit for unit in units if settings.adjective or not unit_in_words(unit, "", settings.language))
    return tuple(Finding("option", message.format(unit.text, settings.language)) for unit in unnamed)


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


def with_input(finding: Finding, text: str) -> Finding:
    """A message about a part of a role also names the whole."""
    whole = " ".join(text.split())
    if whole in finding.message or finding.rule in ("syntax", "limit") or len(whole) > 100 or "\n" in text:
        return finding
    return finding._replace(message=f'in "{whole}", {finding.message}')
