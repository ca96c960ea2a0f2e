"""From the text of a role to its typeset form."""

from collections.abc import Callable

from .._catalogue.lookup import UnknownReference, constant_text
from .._notation.cursor import NotationError
from .._notation.roles import parse
from .._notation.symbols.identity import symbol_uses, with_legend
from .._notation.tree import (
    Applied,
    Level,
    Node,
    Operation,
    Power,
    Root,
    formulas_of,
    walk,
)
from .._physics.amounts import Impossible
from .._physics.evaluation import Evaluation
from .._render.boxes import Lines
from .._render.layout import as_typed, layout
from .._rules import RULES, Context, Finding, check
from .._rules.input import unknown, unreadable
from .._settings import Settings, varied
from .frames.framing import frames
from .result import Formula, Typeset

#: Applies the options for values to a tree, for a caller that knows more of the value than its text says.
Processor = Callable[[Node, str, Settings], tuple[Node, list[Finding]]]


def compose(text: str, role: str, settings: Settings, checked: bool = True) -> Typeset:
    """Typeset a text that has no options left in it."""
    return (role == "qty" and frames(settings).framed(text)) or compose_fully(text, role, settings, checked)


def compose_fully(
    text: str, role: str, settings: Settings, checked: bool = True, processor: Processor | None = None
) -> Typeset:
    asked = text, settings  # a constant replaces both
    try:
        text, role, settings = _resolved(text, role, settings)
        tree = parse(text, role, settings)
        _refuse_impossible(tree, settings)
    except UnknownReference as error:
        return Typeset(as_typed(text), () if "unknown-reference" in settings.allow else (unknown(error),))
    except NotationError as error:
        lines = (Lines(tuple(((), as_typed(line)) for line in text.splitlines())),) if role == "equation" else ()
        return Typeset(
            lines if text.strip() and lines else as_typed(text),
            () if error.rule in settings.allow else (unreadable(text, error),),
        )
    findings = tuple(check(tree, Context(text, with_legend(tree, settings)))) if checked else ()
    if settings.changes_values:
        from .._values.processing import process  # it takes a tenth of the time of a start
        from .unmet_options import unconvertible

        tree, problems = (processor or process)(tree, text, settings)
        findings += tuple(problems) or (unconvertible(tree, text, settings) if settings.to and role == "qty" else ())
    if settings.words and checked and "option" not in settings.allow:
        from .unmet_options import unnamed_units

        findings += unnamed_units(tree, settings)
    return set_tree(tree, role, settings, findings, asked if checked else None)


def set_tree(
    tree: Node,
    role: str,
    settings: Settings,
    findings: tuple[Finding, ...] = (),
    asked: tuple[str, Settings] | None = None,
) -> Typeset:
    """``asked`` is what the author typed, if what is printed is to be checked."""
    is_formula = role in ("formula", "equation")
    row = layout(tree, varied(settings, spoken=False) if is_formula else settings)
    if settings.charset:
        from .charsets import in_charset

        row, findings = in_charset(row, tree, role, findings, Context(*(asked or ("", settings))), bool(asked))
    return (Formula if is_formula else Typeset)(row, findings)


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


def _resolved(text: str, role: str, settings: Settings) -> tuple[str, str, Settings]:
    """A constant is a quantity whose text is ours, with a decimal point."""
    if role != "constant":
        return text, role, settings
    return constant_text(text), "qty", varied(settings, input_decimal="point", allow=tuple(RULES))


def used_symbols(text: str, role: str, settings: Settings) -> set[str]:
    """The keys of the declared symbols in a text."""
    if role == "qty" and (framed := frames(settings).framed(text)):
        return set(framed.left.declared)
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
