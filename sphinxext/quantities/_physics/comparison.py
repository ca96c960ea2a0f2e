"""Whether two sides of a relation agree, within the rounding of the digits shown."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .._notation.tree import Group, Level, Node, Number, Operation, Prefixed, Quantity
from .amounts import ZERO, Amount, apply, multiply, reciprocal
from .evaluation import Evaluation, half_digit, significant_digits
from .readings import decibels_per_decade, sized

#: How far apart two sides of ≈ may be, besides their rounding.
_ROUGHLY = Fraction(1, 5)


def lone_value(node: Node) -> Quantity | Number | None:
    """The value that a side is, if it is no calculation. The last part of 1 h 30 min holds its last digit."""
    while isinstance(node, Group) and node.brackets == '""':
        node = node.content
    if isinstance(node, Prefixed) and node.sign in "−+":
        return lone_value(node.operand)
    if isinstance(node, Operation) and node.level is Level.COMPOUND:
        node = node.operands[-1]
    is_lone = isinstance(node, Number) or (isinstance(node, Quantity) and isinstance(node.magnitude, Number))
    return node if is_lone and isinstance(node, Number | Quantity) else None


def number_of(value: Quantity | Number) -> Number:
    number = value.magnitude if isinstance(value, Quantity) else value
    assert isinstance(number, Number)
    return number


def _rounding(value: Quantity | Number, evaluation: Evaluation) -> Fraction:
    """The zeros that end a whole number may be rounding, as long as two digits are left: 320 for 318, not 20 for 18."""
    number = number_of(value)
    zeros = (
        0
        if number.fraction
        else min(len(number.integer) - len(number.integer.rstrip("0")), significant_digits(number) - 2)
    )
    scale = evaluation.reading(value).one.value if isinstance(value, Quantity) else 1
    return half_digit(number) * Fraction(10) ** max(zeros, 0) * (scale or 0)


def side(node: Node, evaluation: Evaluation) -> Amount:
    """A side's amount. A level with a reference, such as 30 dBm, is the power or voltage that it stands for."""
    value = lone_value(node)
    reference = evaluation.reading(value).reference if isinstance(value, Quantity) else None
    if not value or not reference or isinstance(node, Prefixed):
        return evaluation.of(node)
    number = number_of(value)
    decibels = decibels_per_decade(reference)
    level = evaluation.of(number)._replace(slack=half_digit(number))
    return multiply(apply(lambda x: math.pow(10, x / decibels), level), sized(reference))


def is_referred_level(node: Node, evaluation: Evaluation) -> bool:
    value = lone_value(node)
    return isinstance(value, Quantity) and evaluation.reading(value).reference is not None


def agree(left: Node, sign: str, right: Node, evaluation: Evaluation, after_result: bool = False) -> bool:
    """True also where it cannot be told. ``after_result`` says that the left side is a rounded result itself."""
    first, second = side(left, evaluation), side(right, evaluation)
    # 20 dB = 100 may speak of the ratio, and 20 lg 10 = 20 dB of the number of decibels.
    if (
        first.value is None
        or second.value is None
        or first.dimension != second.dimension
        or first.is_level != second.is_level
    ):
        return True
    slack = first.slack + second.slack
    difference = second.value - first.value
    if sign in ("<", "≤", "≪"):
        return difference >= -slack
    if sign in (">", "≥", "≫"):
        return difference <= slack
    if sign not in ("=", "≈"):
        return True
    if sign == "≈":
        slack += max(abs(first.value), abs(second.value)) * _ROUGHLY
    return abs(difference) <= _tolerance(left, right, slack, evaluation, sum if after_result else max)


def _tolerance(
    left: Node, right: Node, slack: Fraction, evaluation: Evaluation, join: Callable[[list[Fraction]], Any]
) -> Fraction:
    """A result is the rounded value of what stands before it. So may the first be, unless it is one whole digit."""
    roundings = [ZERO]
    for node in (left, right):
        value = lone_value(node)
        if not value or is_referred_level(node, evaluation):
            continue
        number = number_of(value)
        counted = _own_slack(value, evaluation)
        may_be_rounded = node is right or not lone_value(right) or number.fraction or significant_digits(number) > 1
        slack -= counted
        roundings.append(_rounding(value, evaluation) if may_be_rounded else ZERO)
    return slack + Fraction(join(roundings))


def _own_slack(value: Quantity | Number, evaluation: Evaluation) -> Fraction:
    """The part of a lone value's slack that is its last digit's, and so must not be counted twice."""
    number = number_of(value)
    scale = evaluation.reading(value).one.value if isinstance(value, Quantity) else 1
    return evaluation.of(number._replace(uncertainty="")).slack * (scale or 0)


def in_unit_of(amount: Amount, value: Quantity | Number, evaluation: Evaluation) -> Fraction | None:
    """The number that a value would need in order to equal an amount."""
    if amount.value is None or not isinstance(value, Quantity):
        return amount.value
    reading = evaluation.reading(value)
    if reading.reference:
        ratio = apply(math.log10, multiply(amount._replace(slack=ZERO), reciprocal(sized(reading.reference))))
        return ratio.value and ratio.value * decibels_per_decade(reading.reference)
    return (amount.value - reading.zero) / reading.one.value if reading.one.value else None
