"""Applying the options for values to a whole tree, and checking the result before it is printed."""

from .._notation.cursor import Cursor, NotationError
from .._notation.tree import Call, Equation, Level, Measure, Node, Operation, Symbol, has_quantity, is_numeric, walk
from .._notation.units.grammar import read_unit
from .._notation.units.tree import Unit
from .._physics.functions import LOGARITHMS
from .._rules import Finding
from .._settings import Settings, varied
from .conversion import conversion
from .links import holds, links
from .shapes import BOUNDS, has_signs
from .subjects import DIFFERENCES, subject_of
from .surroundings import IN_ARITHMETIC, Outcome, Refusal, Surroundings
from .traversal import side
from .verification import discrepancy

_REVERSED = {"<": ">", ">": "<", "=": "="}


def process(
    tree: Node, text: str, settings: Settings, subject: str = "", limit: str = ""
) -> tuple[Node, list[Finding]]:
    """A conversion is made in full or not at all, and a result that states something else is never returned."""
    target = read_target(settings)
    findings = [Finding("option", f'option to cannot be "{settings.to}"; write a unit')] * bool(
        settings.to and not target
    )
    around = Surroundings(settings, target, Outcome(), subject, limit=limit)
    result = _statements(tree, around if target else around.unconverted())
    if refusal := _refused_conversion(around.outcome):
        findings.append(_finding(refusal, text, settings))
        around = around.unconverted()._replace(outcome=Outcome())
        result = _statements(tree, around)
    refusals = {each.option: each for each in reversed(around.outcome.refusals) if each.option != "to"}
    findings += (_finding(each, text, settings) for each in refusals.values())
    if result != tree and (fault := discrepancy(tree, result, around.settings, subject in DIFFERENCES)):
        rule = "dimension" if around.outcome.has_converted else "option"
        result, findings = tree, [*findings, Finding(rule, f'"{_quoted(tree, text)}" is left as typed, since {fault}')]
    return result, [finding for finding in findings if finding.rule not in settings.allow]


def read_target(settings: Settings) -> Unit | None:
    """The unit of the option ``to``."""
    cursor = Cursor(settings.to, varied(settings, input_charset=""))
    try:
        unit = read_unit(cursor)
    except NotationError:
        return None
    return unit if unit and cursor.position == len(cursor.text) and all(w.meanings for _, w in unit.words()) else None


def _refused_conversion(outcome: Outcome) -> Refusal | None:
    refusals = [each for each in outcome.refusals if each.option == "to"]
    faults = [each for each in refusals if not each.is_other_quantity]
    return next(iter(faults if faults or outcome.has_converted else refusals), None)


def _quoted(node: Node, text: str) -> str:
    return " ".join(text[node.start : node.end].split())


def _finding(refusal: Refusal, text: str, settings: Settings) -> Finding:
    node, option, reason, _ = refusal
    if option == "to":
        rule, message = "dimension", f'"{_quoted(node, text)}" cannot be converted to {settings.to}'
    else:
        rule, message = "option", f'option {option} cannot be applied to "{_quoted(node, text)}"'
    return Finding(rule, f"{message}; {reason}", node.start, node.end)


def _statements(node: Node, around: Surroundings) -> Node:
    if isinstance(node, Equation):
        return node._replace(formulas=tuple(_statements(each, around) for each in node.formulas))
    if not isinstance(node, Operation) or node.level > Level.RELATION:
        return side(node, around)
    if node.level is Level.RELATION:
        return _relation(node, around)
    if any(isinstance(each, Operation) and each.level <= Level.RELATION for each in node.operands):
        return node._replace(operands=tuple(_statements(each, around) for each in node.operands))
    return side(node, around)


def _relation(relation: Operation, around: Surroundings) -> Node:
    """The result of a calculation is padded with zeros only if they are its digits."""
    subject = subject_of(relation.operands)
    is_worked = any(link.is_equality for link in links(relation))
    around = around._replace(subject=subject, is_worked=is_worked, hazard=_hazard(relation, subject))
    _refuse_numerical_value(relation, around)
    result = _sides(relation, around)
    if not all(holds(link, around.settings) for link in links(result) if link.is_equality):
        return _sides(relation, around._replace(pads=False))
    return result


def _sides(relation: Operation, around: Surroundings) -> Operation:
    signs = [operator.sign for operator in relation.operators]
    limits = list(map(_limit, ("", *signs), (*signs, "")))
    # The result of σ ≤ 0,6 · 355 MPa = 213 MPa is the bound itself.
    limits[-1] = next((BOUNDS[sign] for sign in reversed(signs) if sign in BOUNDS), "")
    sides = (side(each, around._replace(limit=limit)) for each, limit in zip(relation.operands, limits, strict=True))
    return relation._replace(operands=tuple(sides))


def _limit(before: str, after: str) -> str:
    """In σ = 123,4 MPa < 235 MPa only the last side is a bound."""
    if {before, after} & {"=", "≈"}:
        return ""
    if before in BOUNDS and after in BOUNDS:
        return "="
    return BOUNDS.get(before) or _REVERSED.get(BOUNDS.get(after, ""), "")


def _hazard(relation: Operation, subject: str) -> str:
    """T₂ − T₁ = 5 K is a difference, and 10 lg(P/P₀) = 20 dBm is no power."""
    for node in walk(relation):
        if isinstance(node, Call) and isinstance(node.function, Symbol) and node.function.core in LOGARITHMS:
            return IN_ARITHMETIC
        is_sum = isinstance(node, Operation) and node.level is Level.SUM and not has_signs(node, "±")
        if is_sum and subject not in DIFFERENCES:
            return IN_ARITHMETIC
    return ""


def _refuse_numerical_value(relation: Operation, around: Surroundings) -> None:
    """The number of l/nm = 589,6 has its unit on the other side."""
    if not around.target or not any(map(is_numeric, relation.operands)):
        return
    for node in (each for symbolic in filter(has_quantity, relation.operands) for each in walk(symbolic)):
        if isinstance(node, Measure) and node.unit.identity != around.target.identity:
            is_other = not conversion(node.unit, around.target, around.settings)
            around.refuse(relation, "to", "write the unit after the number", is_other)
