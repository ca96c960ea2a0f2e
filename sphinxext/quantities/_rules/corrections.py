"""What a message about arithmetic tells the author to write. It is read back first, and offered only if it holds."""

import cmath
import math
from contextlib import suppress
from fractions import Fraction

from .._notation.cursor import with_raised_exponents
from .._notation.operands import exact
from .._notation.roles import parse_or_none
from .._notation.tree import Group, Level, Node, Operation, Quantity, is_numeric, walk
from .._notation.units.sizes import ONE
from .._physics.amounts import ZERO, Amount, Impossible, exactly, modulus
from .._physics.comparison import Side, agree, side
from .._physics.digits import significant_digits
from .._physics.evaluation import Evaluation
from .._physics.levels import number_in
from .._physics.readings import Reading
from .._physics.shapes import EQUALITIES, lone_value, numbers_in, signs_of, units_in, unquoted
from .._physics.substitution import Completion
from .._physics.trials import TooManyReadings, trials
from .._physics.verdicts import Mismatch
from .messages import show_dimension, show_number
from .registry import Context

#: How near a result must be, for it to show how the temperatures of a calculation were meant.
_NEAR = Fraction(1, 4)
#: In decades, about 2 %.
_SAME_DIGITS = 0.01


def right_result(mismatch: Mismatch, evaluation: Evaluation, context: Context) -> str:
    left, right = mismatch.left, mismatch.right
    if _agree_as_numbers(mismatch, evaluation):
        return "only their numbers agree, so leave out the coefficient that converts the units, or the units themselves"
    text = _replacement(left, right, evaluation, context)
    if text and _states(text, "qty", left.amount, evaluation):
        if context.math:  # the text is no TeX
            return f"it is {with_raised_exponents(text)}" + ", unless the units differ" * _is_off_by_a_prefix(
                left, right
            )
        way = f'write "{text}"' + ", or each number with its unit" * _is_off_by_a_prefix(left, right)
        return way if mismatch.sign in EQUALITIES else f"it is {text}"
    if _has_temperatures(left, evaluation):
        return "their values differ"
    unit = _shown_unit(left, right, evaluation)
    is_polar = any(isinstance(node, Operation) and "∠" in signs_of(node) for node in walk(right.node))
    return "they are {} and {}".format(*(_shown(each.amount, *unit, is_polar, context) for each in (left, right)))


def _agree_as_numbers(mismatch: Mismatch, evaluation: Evaluation) -> bool:
    """In 9550 · 1,5 kW/1420 min⁻¹ = 10,1 N·m the result is right, and the calculation is not."""
    nodes = mismatch.left.node, mismatch.right.node
    if not isinstance(nodes[0], Operation) or not units_in(nodes[0]) or not any(map(is_numeric, nodes[0].operands)):
        return False
    ones = {value.end: Reading(exactly(1)) for node in nodes for value in units_in(node)}
    bare = Evaluation(evaluation.settings, ones, formula=evaluation.formula)
    with suppress(Impossible):
        left, right = (side(node, bare) for node in nodes)
        return left.amount.value is not None and agree(left, "=", right, bare)
    return False


def _is_off_by_a_prefix(left: Side, right: Side) -> bool:
    """Bare numbers may be right in units that the result does not show, such as millimetres."""
    ratio = (left.amount.value or ZERO) / (right.amount.value or 1)
    if ratio <= 0 or units_in(left.node) or left.amount.dimension == ONE:
        return False
    decades = math.log10(ratio.numerator) - math.log10(ratio.denominator)
    return round(decades) != 0 and abs(decades - round(decades)) < _SAME_DIGITS


def _replacement(left: Side, right: Side, evaluation: Evaluation, context: Context) -> str | None:
    """None where one number would not say all: for 1 h 30 min, an uncertainty or a complex value."""
    value = lone_value(right.node)
    if not value or left.amount.imaginary or _has_parts(right.node) or _is_uncertain(left.node, right.node):
        return None
    (typed,) = numbers_in(value)
    reading = evaluation.reading(value) if isinstance(value, Quantity) else Reading(exactly(1))
    if (number := number_in(left.amount, reading)) is None:
        return None
    if _has_temperatures(left, evaluation) and abs(number - Fraction(exact(typed))) > abs(number) * _NEAR:
        return None
    digits = max(significant_digits(typed) + 1, 4)
    return show_number(_denoised(number, left.amount), digits, context.settings) + _unit_of(value)


def _unit_of(value: Node) -> str:
    return _spaced(value.unit.text) if isinstance(value, Quantity) else ""


def _spaced(unit: str) -> str:
    """As it follows a number."""
    is_closed_up = unit in ("°", "′", "″", "'", '"') or unit.startswith("/")
    return unit if is_closed_up else " " + unit.strip("[]")


def _denoised(number: Fraction, amount: Amount) -> Fraction:
    """cos 90° is 0, whatever a float makes of it."""
    return ZERO if abs(number) < Fraction(1, 10**11) and abs(amount.value or ZERO) <= amount.slack else number


def _has_parts(node: Node) -> bool:
    return any(isinstance(below, Operation) and below.level is Level.COMPOUND for below in walk(node))


def _is_uncertain(*sides: Node) -> bool:
    nodes = [below for node in sides for below in walk(node)]
    has_tolerance = any(isinstance(node, Operation) and "±" in signs_of(node) for node in nodes)
    return has_tolerance or any(getattr(node, "uncertainty", "") for node in nodes)


def _has_temperatures(left: Side, evaluation: Evaluation) -> bool:
    """Whether it is a calculation that has another value if its temperatures are differences."""
    return not isinstance(unquoted(left.node), Quantity) and any(
        evaluation.reading(value).zero for value in units_in(left.node)
    )


def _shown_unit(left: Side, right: Side, evaluation: Evaluation) -> tuple[str, Reading]:
    """One that the author uses for this quantity, or else the coherent SI unit."""
    amount = left.amount
    for value in (*units_in(right.node), *units_in(left.node)):
        reading = evaluation.reading(value)
        if reading.reference and min(amount.value or ZERO, right.amount.value or ZERO) <= 0:
            continue
        kind = (reading.reference.dimension, False) if reading.reference else reading.one.kind
        is_angle_of_phasor = value.unit.has_trait("angle") and (amount.imaginary or right.amount.imaginary)
        if isinstance(value, Quantity) and kind == amount.kind and not is_angle_of_phasor:
            return _unit_of(value), reading
    unit = show_dimension(amount.dimension or ONE, bare=True)
    return unit and f" {unit}", Reading(exactly(1))


def _shown(amount: Amount, unit: str, reading: Reading, is_polar: bool, context: Context) -> str:
    def shown(part: Amount) -> str:
        return show_number(_denoised(number_in(part, reading) or ZERO, part), 6, context.settings)

    if not amount.imaginary:
        return shown(amount) + unit
    if is_polar and (size := modulus(amount).value):
        degrees = math.degrees(cmath.phase(complex((amount.value or ZERO) / size, amount.imaginary / size)))
        return f"{shown(modulus(amount))}{unit} ∠ {show_number(Fraction(round(degrees, 9)), 5, context.settings)}°"
    imaginary = shown(amount._replace(value=abs(amount.imaginary)))
    return f"({shown(amount)} {'-' if amount.imaginary < 0 else '+'} j{imaginary}){unit}"


def completed(completion: Completion, evaluation: Evaluation, context: Context) -> str | None:
    """Bare numbers with their unit: (230/46) A, or in a formula (230/46) "A"."""
    node, amount = completion.side.node, completion.side.blurred
    numbers = " ".join(context.text[node.start : node.end].split())
    is_closed = lone_value(node) or (isinstance(node, Group) and node.brackets == "()")
    unit = completion.unit or show_dimension(amount.dimension or ONE, bare=True)
    return _offered(numbers if is_closed else f"({numbers})", unit, amount, evaluation)


def bracketed_sum(terms: Operation, last: Quantity, evaluation: Evaluation, context: Context) -> str | None:
    numbers = " ".join(context.text[terms.start : last.magnitude.end].split())
    return _offered(f"({numbers})", last.unit.text, evaluation.with_numbers({}).of(terms), evaluation)


def _offered(numbers: str, unit: str, amount: Amount, evaluation: Evaluation) -> str | None:
    is_formula = _has_quoted_units(evaluation.formula) and not unit.startswith(("%", "‰")) and unit != "°"
    text = f'{numbers} "{unit}"' if is_formula else numbers + _spaced(unit)
    if not _states(text, "formula" if is_formula else "qty", amount, evaluation):
        return None
    return text if is_formula else f'"{text}"'


def _has_quoted_units(formula: Node | None) -> bool:
    return formula is not None and any(unquoted(node) is not node for node in walk(formula))


def _states(text: str, role: str, amount: Amount, evaluation: Evaluation) -> bool:
    """Whether a text can be read, and is this amount within the rounding of its digits."""
    # As the side of an equation, where it is going to stand.
    formula = parse_or_none(f"{text} = 0", role, evaluation.settings)
    if not isinstance(formula, Operation) or len(formula.operands) != 2:
        return False
    node = formula.operands[0]

    def holds(trial: Evaluation) -> bool:
        stated = side(node, trial)
        is_alike = stated.amount.value is not None and stated.amount.kind == amount.kind
        return is_alike and not trial.clashes and agree(Side(node, amount), "=", stated, trial)

    try:
        return any(trials(formula, evaluation.settings, holds))
    except TooManyReadings:
        return False
