"""Products and sums, with what is special to levels, temperatures, phasors and tolerances."""

from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise
from typing import TYPE_CHECKING

from .._notation.operands import exact
from .._notation.symbols.indices import index_text
from .._notation.tree import (
    Applied,
    Call,
    Group,
    Labelled,
    Level,
    Measure,
    Node,
    Number,
    Operation,
    Quantity,
    Symbol,
    children,
    is_numeric,
)
from .._physics.shapes import DIVIDING, signs_of, signs_of_terms, unquoted
from .dimensions import LEVEL, TEMPERATURE, shown
from .failures import Failure
from .functions import phasor
from .levels import as_level, as_quantity, with_reference
from .numbers import ZERO, Num
from .scales import CYCLE, RADIAN, scale_of
from .temperatures import CELSIUS, ICE_POINT, THERMODYNAMIC, sum_of_temperatures, weight
from .trees import is_quoted
from .typed_values import typed_unit
from .values import PURE, Value, divide, multiply, scaled, total

if TYPE_CHECKING:
    from .evaluation import Evaluation

_SIDE_BY_SIDE = ("", " ")
_KNOWN = frozenset({*DIVIDING, *_SIDE_BY_SIDE, "·", "×", "∠", "∥"})


class Clash(Failure):
    """Two terms of different dimensions."""

    def __init__(self, first: Node, second: Node, values: tuple[Value, Value]) -> None:
        super().__init__(f"is {shown(values[0].dimension)}", "dimension", first)
        has_number = isinstance(first, Number) or isinstance(second, Number)
        way = "the number with its unit, in double quotes" if has_number else "both in one dimension"
        self.second, self.second_reason = second, f"is {shown(values[1].dimension)}; write {way}"


def product(operation: Operation, evaluation: "Evaluation") -> Value:
    signs, nodes = ["", *signs_of(operation)], operation.operands
    _refuse_other_readings(operation, evaluation.is_in_quotes)
    if "∥" in signs:
        return _parallel(operation, evaluation)
    earlier = len(evaluation.divisors)
    values = [
        phasor(evaluation.angle(node)) if sign == "∠" else evaluation.of(node)
        for sign, node in zip(signs, nodes, strict=True)
    ]
    if isinstance(unquoted(nodes[-1]), Measure) and values[-1].reference:
        raise Failure("has the unit of a level as a factor; name the unit of a result with the option to")
    value = _multiplied(signs, values, evaluation)
    own = evaluation.divisors[earlier:]  # none where lg x was given a value
    # A symbol that happens to be 1 V is no reference: 20 lg(U₂/U₁) is a gain.
    if own and own[-1] and (decibels := decibels_of_term(operation)) and _ends_in_typed_value(nodes[-1]):
        return with_reference(value, own[-1], decibels, evaluation.settings.units)
    return value


def _ends_in_typed_value(node: Node) -> bool:
    return is_quoted(node) or (bool(children(node)) and _ends_in_typed_value(children(node)[-1]))


def decibels_of_term(term: Node) -> int:
    """The 10 or 20 of a term such as 10 lg x. For any other term, 0."""
    match term:
        case Operation(operands=(Number(integer="10" | "20", fraction="", exponent="") as number, Call() as call)):
            is_decimal = isinstance(call.function, Symbol) and call.function.core in ("lg", "log")
            is_decimal = is_decimal and index_text(getattr(call.function, "lower", ())) in ("", "10")
            return int(exact(number)) if is_decimal and signs_of(term)[0] in (*_SIDE_BY_SIDE, "·", "×") else 0
    return 0


def _multiplied(signs: Sequence[str], values: list[Value], evaluation: "Evaluation") -> Value:
    """Beside another quantity, 20 dBm is a power. Beside a pure number it is a level, as in (L₁ + L₂)/2."""
    if any(value.reference for value in values):
        quantities = [value for value in values if value.reference or value.dimension not in ((), LEVEL)]
        values = [as_quantity(value, evaluation.settings.units) for value in values] if quantities[1:] else values
    steps = zip(signs[1:], values[1:], strict=True)
    return reduce(lambda left, step: (divide if step[0] in DIVIDING else multiply)(left, step[1]), steps, values[0])


def quotient(fraction: Applied, evaluation: "Evaluation") -> Value:
    return _multiplied(("", "/"), [evaluation.of(each) for each in fraction.arguments], evaluation)


def _refuse_other_readings(operation: Operation, is_in_quotes: bool) -> None:
    signs = signs_of(operation)
    if not _KNOWN.issuperset(signs) or ("∥" in signs and len(set(signs)) > 1):
        raise Failure("cannot be worked out; write brackets round each sum, product or parallel connection")
    if is_in_quotes and "∠" not in signs and not all(map(is_numeric, operation.operands)):
        raise Failure("is not one value; write each in double quotes of its own")
    divisors = (node for sign, node in zip(signs, operation.operands[1:], strict=True) if sign in DIVIDING)
    runs_on = any(first in DIVIDING and second in (*_SIDE_BY_SIDE, "∠") for first, second in pairwise(signs))
    if runs_on or any(isinstance(node, Number) and node.times_ten and node.integer for node in divisors):
        raise Failure("leaves open where the denominator ends; write brackets", "ambiguous-solidus")


def _parallel(operation: Operation, evaluation: "Evaluation") -> Value:
    values = of_one_kind(operation.operands, list(map(evaluation.of, operation.operands)), evaluation)
    short = next((value for value in values if not value.number), None)
    return short or divide(PURE, total([divide(PURE, value) for value in values]))


def extreme(choose: Callable[..., Value], nodes: Sequence[Node], evaluation: "Evaluation") -> Value:
    values = of_one_kind(nodes, list(map(evaluation.of, nodes)), evaluation)
    if any(value.number.imag for value in values):
        raise Failure("compares complex values; write |…| round each")
    return choose(values, key=lambda value: value.number.real)


def sum_of(operation: Operation, evaluation: "Evaluation") -> Value:
    signs, nodes = ["+", *signs_of_terms(operation)], operation.operands
    count = signs.index("±") if "±" in signs else len(signs)
    if set(signs[:count]) - {"+", "−"} or set(signs[count:]) - {"±"}:
        raise Failure("cannot be worked out; write a sum, and an uncertainty only at its end")
    if evaluation.is_in_quotes and count > 1 and operation.level is Level.SUM and not is_numeric(operation):
        raise Failure("is not one value; write each in double quotes of its own")
    values = of_one_kind(nodes[:count], [evaluation.of(node) for node in nodes[:count]], evaluation)
    terms = [scaled(value, -1) if sign == "−" else value for sign, value in zip(signs, values, strict=False)]
    whole = sum_of_temperatures(total(terms), terms, evaluation.points) if terms[1:] else terms[0]
    for spread in nodes[count:]:
        whole = evaluation.with_spread(whole, _spread(spread, whole, nodes[0], evaluation), operation)
    return whole


def _spread(node: Node, value: Value, first: Node, evaluation: "Evaluation") -> Num:
    """In per cent it is relative, unless the value is in per cent too. ±(0,5 % + 2 mV) has both kinds."""
    while isinstance(node, Labelled) or (isinstance(node, Group) and node.brackets != "||" and not node.exponent):
        node = node.content
    if isinstance(node, Operation) and set(signs_of(node)) == {"+"}:
        return sum((_spread(term, value, first, evaluation) for term in node.operands), ZERO)
    spread = evaluation.as_difference(node)
    own_unit = next((use.known.unit for use in evaluation.uses if use.node is first), None) or typed_unit(first)
    is_ratio = isinstance(node, Quantity) and node.unit.has_trait("ratio")
    if is_ratio and not (own_unit and own_unit.has_trait("ratio")):
        zero = scale_of(own_unit, evaluation.settings.units).zero or ICE_POINT
        is_on_scale = value.dimension == TEMPERATURE and weight(value, CELSIUS, THERMODYNAMIC)
        return abs(value.number - zero if is_on_scale else value.number) * spread.number
    if isinstance(node, Number) and typed_unit(first):  # 100 g ± 2, which has a warning of its own
        raise Failure("has an uncertainty with no unit; write the unit after each number", "shared-unit")
    if spread.dimension != value.dimension:
        raise Clash(first, node, (value, spread))
    return spread.number


def of_one_kind(nodes: Sequence[Node], values: list[Value], evaluation: "Evaluation") -> list[Value]:
    """The 10 lg 2 of 20 dB + 10 lg 2 is a number of decibels, and 20 dBm beside 5 mW is a power."""
    units = evaluation.settings.units
    if any(value.dimension not in ((), LEVEL) for value in values):
        values = [as_quantity(value, units) for value in values]
    elif any(value.dimension for value in values):
        entry = next((value.reference for value in values if value.reference), None)
        levels = [as_level(value, entry, units) if value.reference and entry else value for value in values]
        if not all(levels):
            raise Failure("has levels of different quantities", "dimension")
        values = [level._replace(dimension=LEVEL) for level in levels if level]
    for node, value in zip(nodes[1:], values[1:], strict=True):
        if value.dimension != values[0].dimension:
            raise Clash(nodes[0], node, (values[0], value))
    if {((CYCLE, 1),), ((RADIAN, 1),)} <= {value.traces for value in values}:
        raise Failure("adds a frequency to an angular frequency, which differ by 2π", "dimension")
    return values
