"""Working a tree out. A node or a sign that is not named here is unknown."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from .._notation.operands import listed
from .._notation.quantities.shared_units import shared_value
from .._notation.symbols.identity import declaration_of, symbol_key
from .._notation.tree import (
    Applied,
    Call,
    Group,
    Indexed,
    Labelled,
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
    Vulgar,
    is_numeric,
)
from .._notation.units.sizes import ONE
from .._settings import Settings
from . import functions, shapes
from .amounts import PURE, UNKNOWN, ZERO, Amount, approximate, exactly, modulus, multiply, negated, power, reciprocal
from .digits import amount_of
from .doubts import Doubts
from .levels import with_unit
from .products import is_arithmetic, product_of
from .readings import Reading, declared_readings, readings
from .sums import sum_of

_CONSTANTS = {"π": approximate(math.pi), "e": functions.E, "∞": Amount(ONE, fits_all=True)}
_CONSTANTS |= dict.fromkeys(shapes.IMAGINARY_UNITS, functions.J)
_SAME_DIMENSION = frozenset({"Re", "Im", "max", "min", "lim"})
#: The signs before an operand that keep its dimension, but not its value.
_QUALIFYING = frozenset("±∓~<>≤≥≈≪≫Δd∂")
_SUMS = (Level.SUM, Level.RANGE, Level.COMPOUND, Level.DEVIATIONS)


class Clash(NamedTuple):
    """Two things that must have one dimension and do not. With no first, the second must be a pure number."""

    first: Node | None
    second: Node
    amounts: tuple[Amount, Amount]


class Evaluation:
    """One reading of a formula. Without the formula, only what is arithmetic in any place is worked out."""

    def __init__(
        self,
        settings: Settings,
        chosen: Mapping[int, Reading],
        bound: Mapping[str, Amount] | None = None,
        formula: Node | None = None,
        doubts: Doubts | None = None,
    ) -> None:
        self.settings = settings
        self.chosen = chosen  #: by the end of the unit
        self.bound = bound or {}  #: values for symbols
        self.formula = formula
        self.doubts = doubts or Doubts()
        self.numbers: Mapping[Number, Amount] = {}  #: values in place of those typed
        self.clashes: list[Clash] = []
        self.unbracketed: list[tuple[Operation, Quantity]] = []  #: sums such as 12 − 0,5 · 2 V, with their last value

    @cached_property
    def is_worked(self) -> bool:
        return self.formula is not None and shapes.is_worked(self.formula)

    @cached_property
    def _imaginary_units(self) -> frozenset[int]:
        return shapes.imaginary_units(self.formula) if self.formula else frozenset()

    def with_numbers(self, numbers: Mapping[Number, Amount]) -> "Evaluation":
        other = Evaluation(self.settings, self.chosen, self.bound, self.formula, self.doubts)
        other.numbers = numbers
        return other

    def reading(self, node: Quantity | Measure) -> Reading:
        return self.chosen.get(node.end) or readings(node.unit, self.settings.units)[0]

    def of(self, node: Node) -> Amount:
        if isinstance(node, Symbol | Prefixed | Call) and (known := self._symbol(node)):
            return known
        match node:
            case Number():
                return self.numbers.get(node) or amount_of(node)
            case Vulgar():
                return exactly(node.value)
            case Quantity():
                return with_unit(self.of(node.magnitude), self.reading(node))
            case Measure():
                return UNKNOWN if self.reading(node).reference else self.reading(node).one
            case Operation():
                return self._operation(node)
            case Group():
                return self._group(node)
            case Prefixed():
                return self._prefixed(node)
            case Power():
                return self._power(node)
            case Root():
                return power(self.of(node.content), reciprocal(self.of(node.degree) if node.degree else exactly(2)))
            case Call():
                return self._call(node)
            case Labelled():
                return self.of(node.content)
            case Indexed():
                return _dimension_of(self.of(node.content))
            case Overlined():  # a conjugate, or else a mean
                amount = self.of(node.content)
                return amount._replace(imaginary=-amount.imaginary) if amount.imaginary else _dimension_of(amount)
            case NumericalValue():
                return self.bound.get(symbol_key(node.content) or "", PURE)
            case Applied(name="factorial", arguments=(argument,)):
                return functions.factorial(self._pure(argument))
            case Applied():
                return functions.form(node.name, [self.of(argument) for argument in node.arguments])
        return UNKNOWN

    def _symbol(self, node: Symbol | Prefixed | Call) -> Amount | None:
        if isinstance(node, Symbol) and node.role == "constant":
            return _CONSTANTS.get(node.core, PURE)
        if isinstance(node, Symbol) and self.bound and (bound := self.bound.get(symbol_key(node) or "")):
            return bound
        if not self.settings.symbols.all or not (declaration := declaration_of(node, self.settings.symbols)):
            return functions.J if isinstance(node, Symbol) and node.start in self._imaginary_units else None
        options = declared_readings(declaration, self.settings)
        if len({reading.one.dimension for reading in options}) > 1 or options[0].reference:
            return UNKNOWN
        return Amount(options[0].one.dimension)

    def _pure(self, node: Node) -> Amount:
        amount = self.of(node)
        if amount.dimension in (None, ONE) or amount.fits_all:
            return amount
        self.clashes.append(Clash(None, node, (PURE, amount)))
        return PURE

    def _group(self, group: Group) -> Amount:
        amount = self.of(group.content)
        if group.brackets == "||":
            return UNKNOWN if amount.reference else modulus(amount)
        if group.brackets == "{}":
            return PURE if isinstance(group.content, Symbol) else amount
        return multiply(amount, exactly(Fraction(10) ** int(group.exponent))) if group.exponent else amount

    def _prefixed(self, node: Prefixed) -> Amount:
        if node.sign == "−" and (signed := shapes.with_sign_inside(node)):
            return self.of(signed)
        amount = self.of(node.operand)
        if node.sign in ("−", "+", "⌀"):
            return negated(amount) if node.sign == "−" else amount
        is_known = node.sign in _QUALIFYING and not amount.reference
        return amount._replace(value=None, imaginary=ZERO) if is_known else UNKNOWN

    def _power(self, node: Power) -> Amount:
        if isinstance(node.base, Symbol) and node.base.role == "operator":  # d²
            return PURE
        base, exponent = self.of(node.base), self._pure(node.exponent)
        if isinstance(node.exponent, Number) and not node.exponent.fraction:
            exponent = exponent._replace(slack=ZERO)
        return power(base, functions.angle(exponent, node.exponent, self.doubts) if exponent.imaginary else exponent)

    def _call(self, call: Call) -> Amount:
        function = call.function.base if isinstance(call.function, Power) else call.function
        arguments = listed(call.argument.content if isinstance(call.argument, Group) else call.argument)
        if not isinstance(function, Symbol) or function.role != "name":
            # a(b + c) is a product, and x(t) a value of x.
            are_plain = all(isinstance(argument, Symbol | Number | Quantity) for argument in arguments)
            for argument in arguments:
                self.of(argument)
            return _dimension_of(self.of(call.function)) if are_plain else UNKNOWN
        if not isinstance(call.function, Power):
            return self._function(function, arguments)
        exponent = self.of(call.function.exponent)
        if exponent.value == -1 and (inverse := functions.inverse_of(function)):
            return self._function(inverse, arguments)
        result = self._function(function, arguments)
        return power(result, exponent) if (exponent.value or 0) > 0 else _dimension_of(result)

    def _function(self, function: Symbol, arguments: tuple[Node, ...]) -> Amount:
        name = function.core
        if name in ("Re", "Im") and not arguments[1:]:
            return functions.part_of(name, self.of(arguments[0]))
        if name in _SAME_DIMENSION:
            return _dimension_of(self.common(arguments, [self.of(argument) for argument in arguments]))
        if name == "arg" and not arguments[1:]:
            return functions.argument_of(self.of(arguments[0]), self.doubts)
        if name not in functions.FUNCTIONS or arguments[1:]:
            return PURE if name in ("sgn", "arg") else UNKNOWN
        return functions.value_at(function, self._pure(arguments[0]), arguments[0], self.doubts)

    def _operation(self, operation: Operation) -> Amount:
        if not operation.operators:
            return self.of(operation.operands[0])
        if amount := self._with_last_unit(operation):
            return amount
        amounts = [self.of(operand) for operand in operation.operands]
        if operation.level is Level.PRODUCT:
            return product_of(operation, amounts, self)
        if operation.level in _SUMS:
            return sum_of(operation, amounts, self)
        dimensions = {_dimension_of(amount).dimension for amount in amounts}
        return Amount(dimensions.pop()) if operation.level is Level.LIST and len(dimensions) == 1 else UNKNOWN

    def _with_last_unit(self, operation: Operation) -> Amount | None:
        """Its amount, if the unit at its end belongs to more than the last number, or is an annotation: U I [W]."""
        last = operation.operands[-1]
        if isinstance(last, Measure) and last.unit.bracketed and operation.operators[-1].sign in ("", " "):
            amount = self._operation(shapes.without_last_operand(operation))
            if not all(map(is_numeric, operation.operands[:-1])):
                return amount
            return self.doubts.pick("unit in brackets", (amount, with_unit(amount, self.reading(last))))
        if shared := shared_value(operation, self.settings):
            numbers = self._operation(operation._replace(operands=(*operation.operands[:-1], shared.magnitude)))
            if operation.level is Level.PRODUCT:
                return Amount(power(self.reading(shared).one, exactly(len(operation.operands))).dimension)
            return with_unit(numbers, self.reading(shared))
        parts = shapes.without_last_unit(operation)
        if not parts or not self._is_unit_of_all(operation, parts[1]):
            return None
        if operation.level is Level.SUM and isinstance(parts[1], Quantity):
            self.unbracketed.append((operation, parts[1]))
        return with_unit(self._operation(parts[0]), self.reading(parts[1]))

    def _is_unit_of_all(self, operation: Operation, last: Quantity | Measure) -> bool:
        reading = self.reading(last)
        if operation.level is Level.SUM:  # 1 + 2 · 5 % and π + 2 · 30° are sums of pure numbers
            is_added = {"+", "−"}.issuperset(shapes.signs_of(operation))
            return self.is_worked and is_added and reading.one.dimension not in (ONE, None)
        if not is_arithmetic(operation, self) or not (self.is_worked or isinstance(last, Measure)):
            return False
        signs = shapes.signs_of(operation)
        if isinstance(last, Measure) or "∥" in signs:
            return True
        if reading.reference:  # 2 × 20 dBm may be two transmitters
            return signs[-1] == "/"
        # A product weighs by itself whether the unit is that of its last divisor.
        is_open = reading.zero or not shapes.DIVIDING.isdisjoint(signs[:-1])
        return bool(is_open) and self.doubts.pick(f"unit at {last.end}", (True, False))

    def common(self, nodes: tuple[Node, ...], amounts: list[Amount]) -> Amount:
        """The one dimension that terms must share."""
        known = [
            (node, amount)
            for node, amount in zip(nodes, amounts, strict=True)
            if amount.dimension and not amount.fits_all and not amount.reference
        ]
        for node, amount in known[1:]:
            if amount.dimension != known[0][1].dimension:
                self.clashes.append(Clash(known[0][0], node, (known[0][1], amount)))
                return UNKNOWN
        if not known:
            return Amount(ONE, fits_all=True) if all(amount.fits_all for amount in amounts) else UNKNOWN
        return Amount(known[0][1].dimension, is_level=any(amount.is_level for amount in amounts))


def _dimension_of(amount: Amount) -> Amount:
    return UNKNOWN if amount.reference else Amount(amount.dimension)
