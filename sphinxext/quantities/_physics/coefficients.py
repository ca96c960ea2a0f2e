"""The coefficient of a numerical-value equation, against its quantity equation (ČSN 01 1301 čl. 54 to 58)."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product
from typing import NamedTuple

from .._notation.symbols.identity import declaration_of, symbol_key
from .._notation.tree import Applied, Group, Measure, Node, NumericalValue, Operation, Symbol, children
from .._notation.units.sizes import ONE
from .._settings import Settings
from .amounts import Amount, multiply
from .evaluation import Evaluation
from .readings import Reading, declared_readings, readings
from .shapes import EQUALITIES

#: Coefficients such as the 9550 of torque are rounded without showing it.
_ROUNDED = Fraction(1, 500)
_TRIALS = (Fraction(17, 10), Fraction(23, 7))


class Variable(NamedTuple):
    node: Node
    key: str
    unit: Measure | None  #: if it is stated in the equation
    readings: tuple[Reading, ...] | None  #: ``None`` if its unit is stated nowhere


class Equality(NamedTuple):
    """One variable on the left, and what it equals."""

    whole: Node
    left: Variable
    right: Node
    variables: tuple[Variable, ...]  #: of the right side
    is_numerical: bool


def variables(node: Node, settings: Settings) -> Iterator[Variable]:
    symbol, unit = node, None
    if isinstance(node, NumericalValue):
        symbol, unit = node.content, node.unit
    elif isinstance(node, Operation) and len(node.operands) == 2 and node.operators[0].sign == "/":
        divisor = node.operands[1].content if isinstance(node.operands[1], Group) else node.operands[1]
        symbol, unit = (node.operands[0], divisor) if isinstance(divisor, Measure) else (node, None)
    key = symbol_key(symbol) if symbol is not node or getattr(node, "role", "") in ("quantity", "long") else None
    if not key:
        for child in children(node):
            yield from variables(child, settings)
        return
    declaration = declaration_of(symbol, settings.symbols)
    declared = declared_readings(declaration, settings) if declaration and declaration.unit else None
    yield Variable(node, key, unit, readings(unit.unit, settings.units) if unit else declared)


def listed_variables(formula: Node, settings: Settings) -> tuple[Node, list[Variable]]:
    """A formula and its variables, those after the first with the units that are listed behind it."""
    if not (isinstance(formula, Applied) and formula.name == "units"):
        return formula, list(variables(formula, settings))
    relation, *measures = formula.arguments
    found = list(variables(relation, settings))
    wanting = dict.fromkeys(variable.key for variable in found[1:] if not variable.unit)
    units = {key: measure for key, measure in zip(wanting, measures, strict=False) if isinstance(measure, Measure)}
    return relation, [
        each._replace(unit=units[each.key], readings=readings(units[each.key].unit, settings.units))
        if each.key in units
        else each
        for each in found
    ]


def equality(formula: Node, settings: Settings) -> Equality | None:
    relation, found = listed_variables(formula, settings)
    if not (isinstance(relation, Operation) and relation.operators[0].sign in EQUALITIES):
        return None
    left, right = relation.operands[:2]
    on_right = tuple(variable for variable in found if right.start <= variable.node.start < right.end)
    if not on_right or found[0].node is not left:
        return None
    return Equality(formula, found[0], right, on_right, not isinstance(left, Symbol))


def wrong_factor(numerical: Equality, general: Equality, settings: Settings) -> Fraction | None:
    """By how much the right side of the first must be multiplied to follow from the second, if it does not."""
    keys = {variable.key: variable.readings for variable in (numerical.left, *numerical.variables)}
    own, other = ((each.left.key, {variable.key for variable in each.variables}) for each in (numerical, general))
    options = [each for each in keys.values() if each]
    if own != other or len(options) < len(keys):
        return None
    factors = []
    for chosen in islice(product(*options), 64):
        trials = [_factor(numerical, general, dict(zip(keys, chosen, strict=True)), base, settings) for base in _TRIALS]
        if None in trials or all(trial == 1 for trial in trials):
            return None
        factors.append(trials[0])
    return factors[-1] if len(factors) > 1 and _has_turn(options) else factors[0]


def _has_turn(options: list[tuple[Reading, ...]]) -> bool:
    return any(len(each) > 1 and each[0].one.slack > 0 and not each[0].zero for each in options)


def _factor(
    numerical: Equality, general: Equality, units: dict[str, Reading], base: Fraction, settings: Settings
) -> Fraction | None:
    """Put test numbers into both equations; 1 if they agree."""
    numbers = {key: Amount(ONE, base + Fraction(at, 3)) for at, key in enumerate(units)}
    quantities = {key: multiply(numbers[key], units[key].one) for key in units}
    if any(amount.value is None or units[key].reference for key, amount in quantities.items()):
        return None
    quantities = {
        key: amount._replace(value=(amount.value or 0) + units[key].zero) for key, amount in quantities.items()
    }
    expected = Evaluation(settings, {}, quantities).of(general.right)
    # In l/m the symbol is the quantity, and the unit cancels; alone or in braces it is the number.
    divided = {v.key for v in numerical.variables if isinstance(v.node, Operation)}
    chosen = {v.unit.end: units[v.key] for v in numerical.variables if v.unit}
    mixed = {key: multiply(numbers[key], units[key].one) if key in divided else numbers[key] for key in units}
    typed = Evaluation(settings, chosen, mixed).of(numerical.right)
    result = units[numerical.left.key]
    if expected.imaginary or typed.imaginary:
        return None
    if expected.value is None or not typed.value or not result.one.value or expected.dimension != result.one.dimension:
        return None
    wanted = (expected.value - result.zero) / result.one.value
    tolerance = typed.slack + expected.slack / result.one.value + abs(wanted) * _ROUNDED
    return Fraction(1) if abs(wanted - typed.value) <= tolerance else wanted / typed.value
