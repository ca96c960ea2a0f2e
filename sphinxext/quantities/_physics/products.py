"""Products, quotients, polar values and resistors in parallel."""

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from .._notation.operands import exact, leading_number
from .._notation.tree import Node, Number, Operation, Quantity, Symbol, is_numeric, walk
from .amounts import UNKNOWN, Amount, Impossible, exactly, multiply, reciprocal, total
from .functions import angle, phasor
from .shapes import DIVIDING, has_symbols, signs_of, units_in

if TYPE_CHECKING:
    from .evaluation import Evaluation

_SIDE_BY_SIDE = frozenset({"", " ", "∠"})
_MULTIPLYING = _SIDE_BY_SIDE | {"·", "×"}
_KNOWN = _MULTIPLYING | DIVIDING | {"∥"}
_HOURS_OF_A_DAY = 24


class Factor(NamedTuple):
    sign: str  #: before it
    node: Node
    amount: Amount


def is_arithmetic(operation: Operation, evaluation: "Evaluation") -> bool:
    """230/400 V and 230 V/50 Hz are no quotients by themselves, and neither is a colon."""
    signs = signs_of(operation)
    if not _KNOWN.issuperset(signs) or (":" in signs and not _colon_divides(operation, evaluation)):
        return False
    # Outside a calculation, 10 MΩ ∥ 5 pF names two parts of a circuit.
    names_parts = not evaluation.is_worked and all(isinstance(each, Quantity) for each in operation.operands)
    if "∥" in signs and (names_parts or _says_parallel(operation, evaluation)):
        return False
    pairs = zip(operation.operands, operation.operators, operation.operands[1:], strict=False)
    return all(
        evaluation.is_worked or (operation.worked and isinstance(dividend, Quantity))
        for dividend, operator, divisor in pairs
        if operator.typed == "/" and isinstance(divisor, Quantity)
    )


def _says_parallel(operation: Operation, evaluation: "Evaluation") -> bool:
    """As lines and vectors are, which need not have one dimension."""
    has_vectors = any(isinstance(node, Symbol) and {"vec", "arrow"} & set(node.marks) for node in walk(operation))
    return has_vectors or (operation is evaluation.formula and has_symbols(operation))


def _colon_divides(operation: Operation, evaluation: "Evaluation") -> bool:
    """Not in a proportion of three terms, a scale, a time of day or a score."""
    if not evaluation.is_worked or not evaluation.formula:
        return False
    with_colons = [node for node in walk(evaluation.formula) if isinstance(node, Operation) and ":" in signs_of(node)]
    if signs_of(operation).count(":") > 1 and with_colons[1:]:
        return False
    numbers = [number for number in map(leading_number, operation.operands) if number]
    if len(numbers) < len(operation.operands) or isinstance(operation.operands[0], Quantity):
        return True
    is_closed_up = all(operator.typed == ":" for operator in operation.operators)
    has_units = bool(units_in(evaluation.formula))
    is_scale = not any(number.fraction for number in numbers) and any(exact(number) == 1 for number in numbers)
    if is_scale and (is_closed_up or has_units):
        return False
    return all(map(exact, numbers[1:])) and not (is_closed_up and _may_be_a_time(numbers, evaluation))


def _may_be_a_time(numbers: list[Number], evaluation: "Evaluation") -> bool:
    if not all(len(number.integer) == 2 and int(number.integer) < 60 for number in numbers[1:]):
        return False
    values = units_in(evaluation.formula) if evaluation.formula else []
    is_timed = any(word.printed in ("h", "min", "s", "°") for value in values for _, word in value.unit.words())
    return is_timed or exact(numbers[0]) <= _HOURS_OF_A_DAY


def product_of(operation: Operation, amounts: list[Amount], evaluation: "Evaluation") -> Amount:
    if not is_arithmetic(operation, evaluation):
        return UNKNOWN
    factors = [Factor(*each) for each in zip(["", *signs_of(operation)], operation.operands, amounts, strict=True)]
    factors[1:] = [_as_meant(factor, before, evaluation) for before, factor in pairwise(factors)]
    if sum(factor.sign == "∠" for factor in factors) > 1:
        factors = _joined(factors, {"∠"}, _left_to_right)
    if all(factor.sign != "∥" for factor in factors):
        return _quotient(factors, evaluation)
    # R/2 ∥ R has a quotient in parallel, and I R₁ ∥ R₂ a factor before the two.
    if not evaluation.doubts.pick(f"reach of ∥ at {operation.start}", (False, True)):
        return _parallel(_joined(factors, _KNOWN - {"∥"}, lambda run: _quotient(run, evaluation)), evaluation)
    return _quotient(_joined(factors, {"∥"}, lambda run: _parallel(run, evaluation)), evaluation)


def _as_meant(factor: Factor, before: Factor, evaluation: "Evaluation") -> Factor:
    node, ways = factor.node, [factor.amount]
    if factor.sign == "∠":
        ways = [phasor(angle(factor.amount, node, evaluation.doubts))]
    elif factor.sign in DIVIDING and isinstance(node, Number) and node.times_ten and node.integer:
        # r/2 · 10⁵ (ČSN 01 1301 table 1)
        ways.append(multiply(factor.amount, exactly(Fraction(100) ** -int(node.exponent))))
    elif factor.sign in DIVIDING and isinstance(node, Quantity) and is_numeric(before.node):
        # The unit is the divisor's in 1/50 Hz, the quotient's in 1/2 h, and that of both numbers in 15/0,4 kV.
        number = evaluation.of(node.magnitude)
        ways += multiply(number, reciprocal(evaluation.reading(node).one)), number
    return factor._replace(amount=evaluation.doubts.pick(f"factor at {node.start}", ways))


def _joined(
    factors: list[Factor], signs: frozenset[str] | set[str], work_out: Callable[[list[Factor]], Amount]
) -> list[Factor]:
    """One factor for each run that these signs join."""
    runs: list[list[Factor]] = []
    for factor in factors:
        if runs and factor.sign in signs:
            runs[-1].append(factor)
        else:
            runs.append([factor])
    return [run[0]._replace(amount=work_out(run)) if run[1:] else run[0] for run in runs]


def _left_to_right(factors: list[Factor]) -> Amount:
    amounts = (reciprocal(factor.amount) if factor.sign in DIVIDING else factor.amount for factor in factors[1:])
    return reduce(multiply, amounts, factors[0].amount)


def _quotient(factors: list[Factor], evaluation: "Evaluation") -> Amount:
    """From left to right, or else with what follows a denominator belonging to it."""
    dividing = [at for at, factor in enumerate(factors) if at and factor.sign in DIVIDING]
    after = {factor.sign for factor in factors[dividing[0] + 1 :]} if dividing else set()
    ways: list[Callable[[list[Factor]], Amount]] = [_left_to_right]
    if after & _MULTIPLYING:
        ways.append(lambda run: _left_to_right(_joined(run, _MULTIPLYING, _left_to_right)))
    if after & _SIDE_BY_SIDE and after & (_MULTIPLYING - _SIDE_BY_SIDE):
        ways.append(lambda run: _left_to_right(_joined(run, _SIDE_BY_SIDE, _left_to_right)))
    if after & DIVIDING:  # a/(b/c), and (a/b) : (c/d)
        colons = [at for at in dividing if factors[at].sign != "/"]
        main = colons[0] if colons else dividing[(len(dividing) - 1) // 2]
        ways.append(lambda run: multiply(_left_to_right(run[:main]), reciprocal(_left_to_right(run[main:]))))
    return evaluation.doubts.pick(f"reach of / at {factors[0].node.start}", ways)(factors)


def _parallel(factors: list[Factor], evaluation: "Evaluation") -> Amount:
    amounts = [factor.amount for factor in factors]
    common = evaluation.common(tuple(factor.node for factor in factors), amounts)
    try:
        conductance = total(reciprocal(common), [reciprocal(amount) for amount in amounts])
        return reciprocal(conductance)
    except Impossible:  # a short circuit, or a resonance
        return common
