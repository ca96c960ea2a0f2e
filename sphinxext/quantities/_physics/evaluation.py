"""Working a tree out."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import reduce
from itertools import product
from typing import NamedTuple

from .._declarations import Declaration
from .._notation.identity import declaration_of, symbol_key
from .._notation.operators import exact, listed
from .._notation.roles import parse_or_none
from .._notation.shared_units import shared_value
from .._notation.sizes import ONE
from .._notation.tree import (
    Applied,
    Call,
    Group,
    Level,
    Measure,
    Node,
    Number,
    NumericalValue,
    Operation,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    children,
    is_numeric,
    walk,
)
from .._settings import Settings
from .amounts import FUNCTIONS, PURE, UNKNOWN, ZERO, Amount, apply, approximate, multiply, power, reciprocal
from .readings import Reading, readings

_MOST_READINGS = 64
_CONSTANTS = {"π": approximate(math.pi), "e": approximate(math.e), "∞": Amount(ONE, fits_all=True)}
_TRIGONOMETRIC = frozenset({"sin", "cos", "tan", "tg", "cot", "ctg", "cotg", "sec", "csc", "cosec"})
_SAME_DIMENSION = frozenset({"Re", "Im", "max", "min", "lim"})


class Clash(NamedTuple):
    """Two things that must have one dimension and do not. With no first, the second must be a pure number."""

    first: Node | None
    second: Node
    amounts: tuple[Amount, Amount]


def half_digit(number: Number) -> Fraction:
    """Half a unit of the last digit shown. A bare power of ten shows none."""
    if not number.integer and not number.fraction:
        return ZERO
    return Fraction(10) ** (int(number.exponent or 0) - len(number.fraction)) * (2 if number.continues else 1) / 2


def significant_digits(number: Number) -> int:
    return len((number.integer + number.fraction).lstrip("0"))


def declared_readings(declaration: Declaration | None, settings: Settings) -> tuple[Reading, ...]:
    unit = parse_or_none(declaration.unit, "unit", settings) if declaration and declaration.unit else None
    if unit is None:
        return (Reading(UNKNOWN),)
    return readings(unit.unit, settings.units) if isinstance(unit, Measure) else (Reading(Amount(ONE, Fraction(1))),)


def evaluations(tree: Node, settings: Settings) -> Iterator["Evaluation"]:
    """One evaluation for each way to read the units of a tree; none if there are too many."""
    values = [node for node in walk(tree) if isinstance(node, Quantity | Measure)]
    options = [readings(value.unit, settings.units) for value in values]
    # Beside bits or prefixed bytes, B is no bel.
    if any(
        word.meanings[0].unit.name in ("bit", "byte")
        for value in values
        for _, word in value.unit.words()
        if word.meanings
    ):
        options = [tuple(each for each in own if not each.one.is_level) or own for own in options]
    if math.prod(map(len, options)) <= _MOST_READINGS:
        for chosen in product(*options):
            yield Evaluation(settings, {value.end: reading for value, reading in zip(values, chosen, strict=True)})


class Evaluation:
    def __init__(
        self, settings: Settings, chosen: Mapping[int, Reading], bound: Mapping[str, Amount] | None = None
    ) -> None:
        self.settings = settings
        self.chosen = chosen  #: by the end of the unit
        self.bound = bound or {}  #: values for symbols
        self.clashes: list[Clash] = []

    def reading(self, node: Quantity | Measure) -> Reading:
        return self.chosen.get(node.end) or readings(node.unit, self.settings.units)[0]

    def of(self, node: Node) -> Amount:
        if isinstance(node, Symbol | Prefixed | Call) and (known := self._symbol(node)):
            return known
        match node:
            case Number():
                return _number(node)
            case Quantity():
                return self._with_unit(self.of(node.magnitude), node)
            case Measure():
                return UNKNOWN if self.reading(node).reference else self.reading(node).one
            case Operation():
                return self._operation(node)
            case Group():
                return self._group(node)
            case Prefixed():
                return self._prefixed(node)
            case Power():
                is_differential = isinstance(node.base, Symbol) and node.base.role == "operator"
                return PURE if is_differential else power(self.of(node.base), self._pure(node.exponent))
            case Root():
                return power(self.of(node.content), reciprocal(self.of(node.degree) if node.degree else _whole(2)))
            case Call():
                return self._call(node)
            case Overlined():
                return Amount(self.of(node.content).dimension)
            case NumericalValue():
                return self.bound.get(symbol_key(node.content) or "", PURE)
            case Applied():
                return self._applied(node)
        return UNKNOWN

    def _symbol(self, node: Symbol | Prefixed | Call) -> Amount | None:
        if isinstance(node, Symbol) and node.role == "constant":
            return _CONSTANTS.get(node.core, PURE)
        if isinstance(node, Symbol) and self.bound and (bound := self.bound.get(symbol_key(node) or "")):
            return bound
        if not self.settings.symbols.all or not (declaration := declaration_of(node, self.settings.symbols)):
            return None
        options = declared_readings(declaration, self.settings)
        if len({reading.one.dimension for reading in options}) > 1 or options[0].reference:
            return UNKNOWN
        return Amount(options[0].one.dimension)

    def _with_unit(self, magnitude: Amount, value: Quantity) -> Amount:
        reading = self.reading(value)
        amount = UNKNOWN if reading.reference else multiply(magnitude._replace(fits_all=False), reading.one)
        return amount if amount.value is None else amount._replace(value=amount.value + reading.zero)

    def _pure(self, node: Node) -> Amount:
        amount = self.of(node)
        if amount.dimension in (None, ONE) or amount.fits_all:
            return amount
        self.clashes.append(Clash(None, node, (PURE, amount)))
        return PURE

    def _group(self, group: Group) -> Amount:
        amount = self.of(group.content)
        if group.brackets == "||" and amount.value is not None:
            return amount._replace(value=abs(amount.value))
        if group.brackets == "{}":
            return PURE if isinstance(group.content, Symbol) else amount
        return multiply(amount, Amount(ONE, Fraction(10) ** int(group.exponent))) if group.exponent else amount

    def _prefixed(self, node: Prefixed) -> Amount:
        amount = self.of(node.operand)
        if node.sign in ("−", "+", "⌀") and not (
            isinstance(node.operand, Quantity) and self.reading(node.operand).zero
        ):
            return multiply(amount, _whole(-1 if node.sign == "−" else 1))
        return UNKNOWN if node.sign == "∇" else amount._replace(value=None)

    def _call(self, call: Call) -> Amount:
        function = call.function.base if isinstance(call.function, Power) else call.function
        arguments = listed(call.argument.content if isinstance(call.argument, Group) else call.argument)
        if not isinstance(function, Symbol) or function.role != "name":
            # a(b + c) is a product, and x(t) a value of x.
            are_plain = all(isinstance(argument, Symbol | Number | Quantity) for argument in arguments)
            for argument in arguments:
                self.of(argument)
            return Amount(self.of(call.function).dimension) if are_plain else UNKNOWN
        if function.core in _SAME_DIMENSION:
            return Amount(self.common(arguments, [self.of(argument) for argument in arguments]).dimension)
        if function.core not in FUNCTIONS or len(arguments) > 1:
            return PURE if function.core in ("sgn", "arg") else UNKNOWN
        amount = self._pure(arguments[0])
        # sin 30 may be meant in degrees, sin^-1 as the inverse, and the logarithm of a level as that of its ratio.
        in_doubt = function.core in _TRIGONOMETRIC and isinstance(arguments[0], Number)
        if in_doubt or function.lower or amount.is_level:
            return PURE
        result = apply(FUNCTIONS[function.core], amount)
        if isinstance(call.function, Power):
            exponent = self.of(call.function.exponent)
            return power(result, exponent) if (exponent.value or 0) > 0 else PURE
        return result

    def _applied(self, node: Applied) -> Amount:
        amounts = [self.of(argument) for argument in node.arguments]
        if node.name == "frac":
            return multiply(amounts[0], reciprocal(amounts[1]))
        if node.name in ("int", "oint"):
            return Amount(multiply(amounts[0], amounts[1]).dimension)
        if node.name in ("diff", "pdiff"):
            order = amounts[2] if amounts[2:] else _whole(1)
            return Amount(multiply(amounts[0], reciprocal(power(Amount(amounts[1].dimension), order))).dimension)
        return Amount(amounts[0].dimension) if node.name in ("sum", "limit") else UNKNOWN

    def _operation(self, operation: Operation) -> Amount:
        if last := shared_value(operation, self.settings):
            numbers = operation._replace(operands=(*operation.operands[:-1], last.magnitude))
            amount = self._with_unit(self._operation(numbers), last)
            if operation.level is Level.PRODUCT:
                return Amount(power(self.reading(last).one, _whole(len(operation.operands))).dimension)
            return amount
        amounts = [self.of(operand) for operand in operation.operands]
        if operation.level is Level.PRODUCT:
            return _product(operation, amounts)
        if operation.level in (Level.LIST, Level.RELATION):
            dimensions = {amount.dimension for amount in amounts}
            return Amount(dimensions.pop()) if operation.level is Level.LIST and len(dimensions) == 1 else UNKNOWN
        return self._sum(operation, amounts)

    def _sum(self, operation: Operation, amounts: list[Amount]) -> Amount:
        signs = [operator.sign for operator in operation.operators]
        others = [children(node)[0] if isinstance(node, Group) else node for node in operation.operands[1:]]
        # 24 V ± 10 % is relative, and 100 g ± 2 has a rule of its own.
        is_relative = any(isinstance(node, Quantity) and node.unit.has_trait("ratio") for node in others)
        is_loose = ("±" in signs or operation.level is Level.DEVIATIONS) and any(map(is_numeric, others))
        if (is_relative and not _is_ratio(operation.operands[0])) or (is_loose and amounts[0].dimension != ONE):
            return Amount(amounts[0].dimension)
        common = self.common(operation.operands, amounts)
        values = [amount.value for amount in amounts if amount.value is not None]
        if len(values) < len(amounts) or operation.level in (Level.RANGE, Level.DEVIATIONS) or "∓" in signs:
            return common
        if signs == ["±"]:
            return common._replace(value=values[0], slack=amounts[0].slack + abs(values[1]))
        if "±" in signs or common.dimension is None:
            return common
        if operation.level is Level.COMPOUND:  # the sign of −5° 30′ belongs to both
            first = operation.operands[0]
            negative = isinstance(first, Quantity) and getattr(first.magnitude, "sign", "") == "-"
            signs = ["−" if negative else "+"] * len(signs)
        total = values[0] + sum(-value if sign == "−" else value for sign, value in zip(signs, values[1:], strict=True))
        return common._replace(value=total, slack=sum((amount.slack for amount in amounts), ZERO))

    def common(self, nodes: tuple[Node, ...], amounts: list[Amount]) -> Amount:
        """The one dimension that terms must share."""
        known = [
            (node, amount)
            for node, amount in zip(nodes, amounts, strict=True)
            if amount.dimension and not amount.fits_all
        ]
        for node, amount in known[1:]:
            if amount.dimension != known[0][1].dimension:
                self.clashes.append(Clash(known[0][0], node, (known[0][1], amount)))
                return UNKNOWN
        if not known:
            return Amount(ONE, fits_all=True) if all(amount.fits_all for amount in amounts) else UNKNOWN
        return Amount(known[0][1].dimension, is_level=any(amount.is_level for amount in amounts))


def _whole(value: int) -> Amount:
    return Amount(ONE, Fraction(value))


def _is_ratio(node: Node) -> bool:
    return isinstance(node, Quantity) and node.unit.has_trait("ratio")


def _number(number: Number) -> Amount:
    """A whole number and a single digit, such as the 0,5 of a half, count as exact."""
    if number.ambiguous:
        return PURE
    value = Fraction(exact(number))
    slack = half_digit(number) if number.fraction and significant_digits(number) > 1 else ZERO
    if number.uncertainty:
        unit = Fraction(10) ** int(number.exponent or 0) if "." in number.uncertainty else 2 * half_digit(number)
        slack += Fraction(number.uncertainty) * unit
    return Amount(ONE, value, slack, fits_all=not value)


def _product(operation: Operation, amounts: list[Amount]) -> Amount:
    signs = [operator.sign for operator in operation.operators]
    if signs[-1] == "∠":
        return Amount(reduce(multiply, amounts[:-1]).dimension) if "/" not in signs else UNKNOWN
    if ":" in signs or "∠" in signs:
        return UNKNOWN
    divides = [sign in ("/", "÷") for sign in signs]
    inverted = [reciprocal(amount) if divide else amount for divide, amount in zip(divides, amounts[1:], strict=True)]
    # 230/400 V and 230 V/50 Hz are no quotients, and what follows a denominator may belong to it.
    alternatives = operation.operators[-1].typed == "/" and isinstance(operation.operands[-1], Quantity)
    runs_on = divides[-1] and getattr(operation.operands[-1], "times_ten", False)
    if (
        any(divides[:-1])
        or runs_on
        or (alternatives and not (operation.worked and isinstance(operation.operands[-2], Quantity)))
    ):
        return UNKNOWN
    return reduce(multiply, inverted, amounts[0])
