"""What a tree states, read afresh and in exact fractions, without the shapes and figures that change it."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .._notation.folding import has_deviations
from .._notation.quantities.shared_units import shared_value
from .._notation.tree import (
    Call,
    Designation,
    Group,
    Labelled,
    Level,
    Measure,
    Node,
    Number,
    Operation,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    Vulgar,
    children,
    is_numeric,
    walk,
)
from .._notation.units.sizes import is_length
from .._notation.units.tree import Unit
from .._settings import Settings
from .kinds import is_ratio
from .shapes import BOUNDS, bound_word
from .subjects import DIFFERENCES, subject_of

_SIDES = {sign: 1 if side == "<" else -1 for sign, side in BOUNDS.items() if side != "="}
_TEN = Fraction(10)


class Claim(NamedTuple):
    """One number of a statement."""

    number: Fraction
    digit: Fraction  #: what its last digit is worth
    coarse: Fraction  #: what its last digit but the zeros that end a whole number is worth
    unit: Unit | None
    is_spread: bool  #: an uncertainty, a tolerance or a deviation
    is_difference: bool
    side: int | None  #: 1 for an upper bound, −1 for a lower one, 0 for a limit of a tolerance
    larger: tuple[tuple[Fraction, Unit], ...] = ()  #: the 1 h of 1 h 30 min


class Reader(NamedTuple):
    """What the nodes above a number say of it."""

    settings: Settings
    unit: Unit | None = None
    scale: Fraction = Fraction(1)
    is_spread: bool = False
    is_difference: bool = False
    side: int | None = None

    def read(self, node: Node) -> Iterator[Claim | str]:
        """The claims in the order of reading, between the signs and names that must stay as they are."""
        match node:
            case Number() | Vulgar():
                yield from self._number(node)
            case Quantity():
                yield from self._after(bound_word(node.unit))._replace(unit=node.unit)._magnitude(node.magnitude)
            case Measure():
                yield Claim(Fraction(1), Fraction(0), Fraction(0), node.unit, False, True, None)
            case Group():
                yield from self._replace(scale=self.scale * _TEN ** int(node.exponent or 0)).read(node.content)
            case Prefixed():
                yield node.sign
                yield from self._after(node.sign).read(node.operand)
            case Operation():
                yield from self._operation(node)
            case Labelled():
                yield from (*self.read(node.content), node.label)
            case Symbol() | Designation():
                yield repr(node)
            case _:
                yield type(node).__name__
                is_point = isinstance(node, Call) and getattr(node.function, "role", "name") != "name"
                inner = Reader(self.settings) if is_point else self._replace(side=None)
                yield from (each for child in children(node) for each in inner.read(child))

    def _number(self, number: Number | Vulgar) -> Iterator[Claim]:
        if isinstance(number, Vulgar):
            yield self._claim(number.value, Fraction(1, int(number.denominator)), 0)
            return
        digits = number.integer + number.fraction or "1"
        power = _TEN ** int(number.exponent or 0)
        digit = power / 10 ** len(number.fraction)
        own = self._replace(side=None) if number.uncertainty else self
        yield own._claim(
            Fraction(Decimal(number.sign + digits)) * digit, digit, 0 if number.fraction else _zeros(digits)
        )
        if number.uncertainty:
            size = Fraction(Decimal(number.uncertainty)) * (power if "." in number.uncertainty else digit)
            yield own._replace(is_spread=True)._claim(size, digit, 0 if number.fraction else _zeros(number.uncertainty))

    def _claim(self, number: Fraction, digit: Fraction, zeros: int) -> Claim:
        digit, is_difference = digit * self.scale, self.is_difference or self.is_spread
        return Claim(number * self.scale, digit, digit * 10**zeros, self.unit, self.is_spread, is_difference, self.side)

    def _after(self, sign: str) -> "Reader":
        if sign in ("±", "∓", "Δ", "d", "∂"):
            return self._replace(is_spread=True)
        return self._replace(side=None if sign == "−" else _SIDES.get(sign, self.side))

    def _magnitude(self, magnitude: Node) -> Iterator[Claim | str]:
        """The unit after a product belongs to each side of a rectangle, and otherwise to one factor."""
        product = magnitude.content if isinstance(magnitude, Group) else magnitude
        signs = {each.sign for each in product.operators} if isinstance(product, Operation) else set()
        if not isinstance(product, Operation) or not (signs <= {"×", "·"} or signs == {"∠"}):
            yield from self.read(magnitude)
            return
        scale = self.scale * _TEN ** int(magnitude.exponent or 0) if isinstance(magnitude, Group) else self.scale
        each_side = self._side_unit(product) if signs == {"×"} else None
        owner = 0 if signs == {"∠"} else len(product.operands) - 1
        for at, factor in enumerate(product.operands):
            yield from [product.operators[at - 1].sign] if at else []
            owns = each_side or at == owner
            reader = self._replace(unit=each_side or self.unit, scale=scale) if owns else Reader(self.settings)
            yield from reader.read(factor)

    def _side_unit(self, product: Operation) -> Unit | None:
        unit = self.unit
        if not unit or any(isinstance(each, Root | Symbol | Power) for each in walk(product)):
            return None
        if len(unit.factors) == 1 and unit.factors[0].exponent == str(len(product.operands)):
            unit = unit._replace(factors=(unit.factors[0]._replace(exponent=""),))
        return unit if is_length(unit, self.settings.units) else None

    def _operation(self, operation: Operation) -> Iterator[Claim | str]:
        if operation.level is Level.COMPOUND:
            yield from self._compound(operation)
            return
        for at, operand in enumerate(operation.operands):
            if at and (sign := operation.operators[at - 1].sign) != "±":
                yield "range" if operation.level is Level.RANGE else sign
            reader = self._of_operand(operation, at)
            lent = self._lent_unit(operation, at) if is_numeric(operand) else None
            yield from (reader._replace(unit=lent) if lent else reader).read(operand)

    def _of_operand(self, operation: Operation, at: int) -> "Reader":
        signs = [each.sign for each in operation.operators]
        if operation.level is Level.RELATION:
            before, after = ("", *signs)[at], (*signs, "")[at]
            before = next((sign for sign in reversed(signs) if sign in _SIDES), before) if not after else before
            is_bound = not {before, after} & {"=", "≈"} and (before in _SIDES) != (after in _SIDES)
            side = _SIDES.get(before) or -_SIDES.get(after, 0) if is_bound else None
            return self._replace(side=side, is_difference=subject_of(operation.operands) in DIFFERENCES)
        if has_deviations(operation):
            is_limit = not self.settings.uncertainty_figures and is_numeric(operation.operands[-1])
            return self._replace(is_spread=self.is_spread or at > 0, side=0 if is_limit else None)
        if operation.level in (Level.RANGE, Level.LIST):
            return self
        return self._replace(side=None, is_spread=self.is_spread or (at > 0 and signs[at - 1] == "±"))

    def _lent_unit(self, operation: Operation, at: int) -> Unit | None:
        """The unit of a neighbour, where a reader takes it for that of a bare number too."""
        later, earlier = (_units(part) for part in (operation.operands[at + 1 :], operation.operands[:at]))
        if operation.level is Level.PRODUCT:
            is_ratio_of_values = at < len(operation.operators) and operation.operators[at].sign in ("/", ":")
            is_ratio_of_values = is_ratio_of_values and isinstance(operation.operands[at + 1], Quantity)
            return later[0] if is_ratio_of_values or shared_value(operation, self.settings) else None
        if operation.level is Level.LIST:
            return later[0] if later else None
        if operation.level is Level.RANGE:
            return next(iter(later + earlier), None)
        if operation.level in (Level.SUM, Level.DEVIATIONS):
            return next((unit for unit in (*earlier, *(u for u in later if not is_ratio(u)))), None)
        return None

    def _compound(self, operation: Operation) -> Iterator[Claim | str]:
        parts = [list(self.read(part)) for part in operation.operands]
        *larger, last = (part[0] for part in parts if isinstance(part[0], Claim))
        first = getattr(operation.operands[0], "magnitude", None)
        sign = -1 if getattr(first, "sign", "") == "-" else 1
        others = tuple((sign * abs(each.number), each.unit) for each in larger if each.unit)
        yield last._replace(number=sign * last.number, larger=others)
        yield from parts[-1][1:]


def _zeros(digits: str) -> int:
    return len(digits) - len(digits.rstrip("0")) if digits.strip("0") else 0


def _units(nodes: tuple[Node, ...]) -> list[Unit]:
    """The first unit of each."""
    found = ([each for each in walk(node) if isinstance(each, Quantity)] for node in nodes)
    return [min(values, key=lambda value: value.start).unit for values in found if values]
