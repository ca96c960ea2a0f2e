"""Rules for sums, products and quotients of values and symbols."""

import re
from collections.abc import Iterator
from itertools import pairwise

from .._notation.edits import Edit
from .._notation.quantities.shared_units import flattened_power, may_be_rectangle, shared_value
from .._notation.tree import Call, Level, Measure, Node, Number, Operation, Prefixed, Quantity
from .._patterns import pattern
from .._physics.shapes import without_last_operand
from .numbers import ambiguous_number
from .registry import Context, Fault, Rule
from .spacing import NO_BREAK_SPACE
from .unit_structure import ambiguous_solidus, double_solidus

_UNIT_AFTER_BRACKET = pattern(r"\s*\)\s*(?:[^\W\d]|°)")  # (230 ± 10 %) V

shared_unit = Rule(
    "shared-unit",
    sources="GUM, Zasady pisowni SI; ČSN 01 1301 čl. 44",
    reason="It must be plain which numbers a unit belongs to: repeat it, or put the numbers in brackets. A count "
    "before a value that is no length, as in 3 × 400 V, passes. 4 × 10 m may be either, so it is not repaired.",
    wrong="35 x 47 cm",
    right="35 cm x 47 cm",
    repaired=True,
    prose=True,
)


@shared_unit.on(Operation)
def _shared_unit(operation: Operation, context: Context) -> Iterator[Fault]:
    if operation.level in (Level.LIST, Level.RANGE):
        return
    reason = "has one unit for several numbers"
    start, end = operation.start, operation.end
    if last := shared_value(operation, context.settings):
        first = operation.operands[0]
        opening = first.operand.start if isinstance(first, Prefixed) and first.sign == "⌀" else start
        edits = _repeats(operation) if operation.level is Level.PRODUCT else _brackets(opening, last.magnitude.end)
        yield context.fixable(start, end, reason, *edits)
    elif not may_be_rectangle(operation, context.settings):
        yield from _half_stated_tolerance(operation, context)
    elif not flattened_power(operation):
        first, second = operation.operands
        count = context.quote(start, end, Edit(first.end, second.start, " * "))
        ways = f"{context.quote(start, end, *_repeats(operation))} for two sides", f"{count} for a count"
        yield context.fault(start, end, "reads two ways", *ways)


def _repeats(rectangle: Operation) -> tuple[Edit, ...]:
    last = rectangle.operands[-1]
    assert isinstance(last, Quantity)
    unit = NO_BREAK_SPACE + last.unit.text
    return tuple(
        Edit(left.end, left.end, unit) if sign.typed[0].isspace() else Edit(left.end, right.start, f"{unit} × ")
        for (left, right), sign in zip(pairwise(rectangle.operands), rectangle.operators, strict=True)
    )


@ambiguous_number.on(Operation)
def _flattened_power(product: Operation, context: Context) -> Iterator[Fault]:
    if not context.prose and (power := flattened_power(product)):
        raised = Edit(power.start + 2, power.start + 2, "^")
        plain = Edit(power.start, power.end, f"({power.integer})")
        ways = (context.quote(product.start, product.end, edit) for edit in (raised, plain))
        yield context.fault(product.start, product.end, "may have lost its exponent", *ways)


def _brackets(start: int, end: int) -> tuple[Edit, Edit]:
    return Edit(start, start, "("), Edit(end, end, ")")


def _half_stated_tolerance(operation: Operation, context: Context) -> Iterator[Fault]:
    """Both 50 ± 5 % and 100 g ± 2 leave open what the tolerance is, so neither is repaired."""
    if [operator.sign for operator in operation.operators] != ["±"]:
        return
    start, end = operation.start, operation.end
    match operation.operands:
        case (Number(), Quantity() as tolerance) if not _UNIT_AFTER_BRACKET.match(context.text, end):
            absolute = context.quote(start, end, *_brackets(start, tolerance.magnitude.end))
            yield context.fault(start, end, "may be absolute or relative", absolute, "a unit after the first number")
        case (Quantity() as value, Number()):
            repeated = context.quote(start, end, Edit(end, end, f" {value.unit.text}"))
            yield context.fault(start, end, "has a tolerance with no unit", repeated)


def _solidi(operation: Operation) -> list[int]:
    return [at for at, operator in enumerate(operation.operators) if operator.sign in ("/", "÷")]


def _bracketed(operation: Operation, context: Context, first: Node, last: Node) -> str:
    return context.quote(operation.start, operation.end, *_brackets(first.start, last.end))


@double_solidus.on(Operation)
def _double_solidus(operation: Operation, context: Context) -> Iterator[Fault]:
    solidi = _solidi(operation)
    # 230/400/690 V lists alternatives.
    if len(solidi) > 1 and not all(isinstance(operand, Number) for operand in operation.operands[:-1]):
        left = _bracketed(operation, context, operation.operands[0], operation.operands[solidi[1]])
        right = _bracketed(operation, context, operation.operands[solidi[0] + 1], operation.operands[-1])
        is_chain = solidi == [len(operation.operators) - 2, len(operation.operators) - 1]
        ways = (left, right) if is_chain else ("brackets round each quotient",)
        yield context.fault(operation.start, operation.end, "has two solidi on one level", *ways)


@ambiguous_solidus.on(Operation)
def _ambiguous_solidus(operation: Operation, context: Context) -> Iterator[Fault]:
    if isinstance(last := operation.operands[-1], Measure) and last.unit.bracketed:  # s/t [m/s]
        operation = without_last_operand(operation)
    solidi = _solidi(operation)
    if solidi and getattr(operation.operands[solidi[0]], "role", "") == "operator":  # d/dt (m v)
        return
    if len(solidi) == 1 and any(operator.sign != "∠" for operator in operation.operators[solidi[0] + 1 :][:1]):
        divisor = operation.operands[solidi[0] + 1]
        left = _bracketed(operation, context, operation.operands[0], divisor)
        right = _bracketed(operation, context, divisor, operation.operands[-1])
        # In RT/nF ln x the denominator may also end in the middle.
        ways: tuple[str, ...] = (left, right)
        ways = ways if len(operation.operators) == solidi[0] + 2 else (*ways, "brackets round a part")
        ways = (left,) if isinstance(divisor, Prefixed) and divisor.sign in "d∂" else ways
        yield context.fault(operation.start, operation.end, "leaves open where the denominator ends", *ways)
    elif len(solidi) == 1 and (end := _inner_end(operation, context)):
        divisor = operation.operands[-1]
        left = context.quote(operation.start, operation.end, *_brackets(operation.start, end))
        right = _bracketed(operation, context, divisor, divisor)
        yield context.fault(operation.start, operation.end, "leaves open where the denominator ends", left, right)


def _inner_end(quotient: Operation, context: Context) -> int | None:
    """Where else the last operand could end: r/2 · 10⁵ and 1/7 s (ČSN 01 1301 table 1). 1/4 W and 230/400 V pass."""
    dividend, divisor = quotient.operands[-2:]
    if quotient.operators[-1].sign != "/":
        return None
    if isinstance(divisor, Number) and divisor.times_ten:
        return divisor.start + len(re.split(r"\s*[x×*·⋅∙]|\s\.", context.text[divisor.start : divisor.end])[0])
    if isinstance(divisor, Call) and getattr(divisor.function, "role", "") == "quantity":  # l/l₁(1 − k t)
        is_sum = getattr(getattr(divisor.argument, "content", None), "level", None) is Level.SUM
        return divisor.function.end if is_sum else None
    is_one = isinstance(dividend, Number) and context.text[dividend.start : dividend.end] == "1"
    return divisor.magnitude.end if is_one and isinstance(divisor, Quantity) and divisor.unit.text == "s" else None
