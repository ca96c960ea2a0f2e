"""Whether two sides of a relation agree, within the rounding of the digits shown."""

from fractions import Fraction
from typing import NamedTuple

from .._notation.operands import leading_number
from .._notation.tree import Measure, Node, Number, Operation, Quantity, Symbol, walk
from .amounts import ZERO, Amount, exactly, length, multiply
from .digits import half_digit, significant_digits
from .evaluation import Evaluation
from .levels import referred_quantity, with_unit
from .readings import Reading
from .shapes import EQUALITIES, IMAGINARY_UNITS, is_complex, lone_value, numbers_in, signs_of, units_in

#: How far apart two sides of ≈ may be, besides their rounding.
_ROUGHLY = Fraction(1, 5)


class Side(NamedTuple):
    node: Node
    amount: Amount  #: a level such as 30 dBm is the power or the voltage that it stands for
    number: Number | None = None  #: if it is one value; then the rounding of that is not in the amount's slack
    half_digit: Fraction = ZERO  #: of that number, in coherent SI units
    is_referred_level: bool = False

    @property
    def blurred(self) -> Amount:
        """With the rounding of its last digit."""
        return self.amount._replace(slack=self.amount.slack + self.half_digit)

    def in_unit(self, reading: Reading) -> "Side":
        """A bare number, as if it had a unit."""
        if reading.reference:
            return Side(self.node, referred_quantity(with_unit(self.blurred, reading)), is_referred_level=True)
        scale = reading.one.value or ZERO
        return Side(self.node, with_unit(self.amount, reading), self.number, self.half_digit * scale)


def side(node: Node, evaluation: Evaluation) -> Side:
    amount = evaluation.of(node)
    value = lone_value(node)
    found = Side(node, amount)
    if value and amount.value is not None and (number := leading_number(value)):
        scale = (evaluation.reading(value).one.value or ZERO) if isinstance(value, Quantity) else 1
        own_slack = evaluation.of(number._replace(uncertainty="")).slack * scale
        found = Side(node, amount._replace(slack=amount.slack - own_slack), number, half_digit(number) * scale)
    return Side(node, referred_quantity(found.blurred), is_referred_level=True) if amount.reference else found


def distance(left: Side, right: Side) -> Fraction:
    """From 0 to 1."""
    (a, b), (c, d) = ((each.amount.value or ZERO, each.amount.imaginary) for each in (left, right))
    return length(a - c, b - d) / (length(a, b) + length(c, d) or 1)


def agree(left: Side, sign: str, right: Side, evaluation: Evaluation, after_result: bool = False) -> bool:
    """True also where it cannot be told. ``after_result`` says that the left side is a rounded result itself."""
    first, second = left.amount, right.amount
    if first.value is None or second.value is None:
        return True
    if first.kind != second.kind or _may_be_a_variable(left, right):
        return True
    if sign not in EQUALITIES:
        return _is_ordered(_as_bound(left), sign, _as_bound(right))
    slack = first.slack
    if sign == "≈":
        slack += max(length(first.value, first.imaginary), length(second.value, second.imaginary)) * _ROUGHLY
    roundings = _left_rounding(left, right), _rounding(right)
    slack += sum(roundings) if after_result else max(roundings)
    if length(second.value - first.value, second.imaginary - first.imaginary) <= slack + second.slack:
        return True
    return _is_stated(right, evaluation) and _rounds_to(first._replace(slack=slack), right, evaluation)


def _may_be_a_variable(left: Side, right: Side) -> bool:
    """The j of 2j + 1 = 4."""
    operations = (node for each in (left, right) for node in walk(each.node) if isinstance(node, Operation))
    lasts = [operation.operands[-1] for operation in operations if signs_of(operation) == [""]]
    is_trailing = any(isinstance(last, Symbol) and last.core in IMAGINARY_UNITS for last in lasts)
    is_real = [not each.amount.imaginary and not is_complex(each.node) for each in (left, right)]
    return is_trailing and any(is_real) and bool(left.amount.imaginary or right.amount.imaginary)


def _as_bound(side: Side) -> Amount:
    """In an inequality a whole number is exact."""
    is_rounded = side.number and side.number.fraction and significant_digits(side.number) > 1
    return side.blurred if is_rounded else side.amount


def _is_ordered(first: Amount, sign: str, second: Amount) -> bool:
    if first.imaginary or second.imaginary:
        return True
    excess, slack = (first.value or ZERO) - (second.value or ZERO), first.slack + second.slack
    return excess <= slack if sign in ("<", "≤", "≪") else excess >= -slack if sign in (">", "≥", "≫") else True


def _zeros(number: Number) -> int:
    """The zeros that end a whole result may be rounding, as long as two digits are left: 320 for 318, not 20 for 18."""
    zeros = 0 if number.fraction else len(number.integer) - len(number.integer.rstrip("0"))
    return 10 ** max(min(zeros, significant_digits(number) - 2), 0) if zeros else 1


def _rounding(result: Side) -> Fraction:
    return result.half_digit * (_zeros(result.number) if result.number and not result.amount.is_level else 1)


def _left_rounding(left: Side, right: Side) -> Fraction:
    """Before a calculation, a value is its result. Before another value it is an input: one whole digit is exact."""
    if not left.number or not (right.number or (right.is_referred_level and lone_value(right.node))):
        return _rounding(left)
    return left.half_digit if left.number.fraction or significant_digits(left.number) > 1 else ZERO


def _is_stated(result: Side, evaluation: Evaluation) -> bool:
    """Whether a result is one value of several parts, such as (3 + j4) Ω, 5 ∠ 53° or 5 "A"."""
    count = len(numbers_in(result.node))
    has_measure = any(isinstance(value, Measure) for value in units_in(result.node))
    is_written_out = count <= 2 if is_complex(result.node) else count == 1 and has_measure
    return is_written_out and evaluation.of(result.node) == result.amount


def _rounds_to(amount: Amount, result: Side, evaluation: Evaluation) -> bool:
    """Each number of the result may be rounded, and moves it in its own direction."""
    typed = {number: evaluation.of(number)._replace(slack=ZERO) for number in numbers_in(result.node)}
    angles = [n for value in units_in(result.node) if value.unit.has_trait("angle") for n in numbers_in(value)]
    centre = evaluation.with_numbers(typed).of(result.node)
    gap = _minus(amount, centre)
    # The angle comes last and is turned first. Its chord is not quite the arc, which the slack makes up for.
    slack = amount.slack + centre.slack
    for number, own in reversed(typed.items()):
        step = half_digit(number) * (1 if number in angles else _zeros(number))
        moved = evaluation.with_numbers({**typed, number: exactly((own.value or ZERO) + step)}).of(result.node)
        reach = _minus(moved, centre)
        gap, slack = _narrowed(gap, reach), slack + length(reach.value or ZERO, reach.imaginary) / 100
    return length(gap.value or ZERO, gap.imaginary) <= slack


def _minus(first: Amount, second: Amount) -> Amount:
    real = (first.value or ZERO) - (second.value or ZERO)
    return exactly(real)._replace(imaginary=first.imaginary - second.imaginary)


def _narrowed(gap: Amount, reach: Amount) -> Amount:
    """What is left of a gap after a move of at most ± the reach."""
    x, y = reach.value or ZERO, reach.imaginary
    share = ((gap.value or ZERO) * x + gap.imaginary * y) / (x * x + y * y or 1)
    return _minus(gap, multiply(reach, exactly(max(Fraction(-1), min(share, Fraction(1))))))
