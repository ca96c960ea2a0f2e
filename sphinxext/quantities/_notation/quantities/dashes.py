"""Whether a hyphen, a dash, ÷ or ~ makes a range or does arithmetic. Only the whole statement shows that."""

from enum import Enum, auto
from fractions import Fraction
from itertools import pairwise

from ..._catalogue.vocabulary import is_subdivision
from ..cursor import Cursor, NotationError
from ..folding import refuse_half_shared_power
from ..numbers import as_fraction
from ..operands import exact, has_letters, leading_number
from ..tree import (
    Designation,
    Group,
    Level,
    Node,
    Number,
    Operation,
    Operator,
    Prefixed,
    Quantity,
    Symbol,
    Vulgar,
    is_numeric,
    walk,
)
from ..units.tree import Unit


class Order(Enum):
    """How the second of two values stands to the first."""

    WIDE = auto()  #: greater, in a way that nobody subtracts: with another prefix, from zero, or with a sign
    RISING = auto()
    FALLING = auto()
    UNKNOWN = auto()  #: their units cannot be compared


class Place(Enum):
    ALONE = auto()
    NAMED = auto()  #: the side of a relation: U = 5-10 V
    SUBSTITUTED = auto()  #: opposite a difference of symbols: a - b = 5-10


def with_ranges(tree: Node, cursor: Cursor) -> Node:
    """The grammar has read each of these signs as arithmetic. Turn into ranges those that are none."""
    _refuse_hyphened_unit(tree, cursor)
    return _Reader(cursor).read(tree, Place.ALONE)


class _Reader:
    def __init__(self, cursor: Cursor) -> None:
        self.cursor = cursor
        #: ÷ is the older Polish and Czech sign of a range.
        self.divides = cursor.settings.decimal_mark != "comma"

    def read(self, node: Node, place: Place) -> Node:
        match node:
            case Quantity(magnitude=Group()):
                return node._replace(magnitude=self.read(node.magnitude, place))
            case Group(brackets="()" | "[]"):
                return node._replace(content=self.read(node.content, place))
            case Prefixed() if node.sign != "−":
                return node._replace(operand=self.read(node.operand, place))
            case Operation(level=Level.RELATION):
                return self._relation(_with_tildes(node))
            case Operation():
                return self._operation(node, place)
        return node

    def _relation(self, node: Node) -> Node:
        if not isinstance(node, Operation) or node.level is not Level.RELATION:
            return node
        values = [side for side in node.operands if not has_letters(side)]
        is_equation = all(operator.sign in ("=", "≈") for operator in node.operators)
        # 10-20 °C = 50-68 °F has ranges, but 5-8 = -3 is a calculation.
        if is_equation and values[1:] and not all(map(_may_be_range, values)):
            return node
        subtracts = any(_is_difference(side) for side in node.operands if has_letters(side))
        place = Place.SUBSTITUTED if subtracts and is_equation else Place.NAMED
        return node._replace(operands=tuple(self.read(side, place) for side in node.operands))

    def _operation(self, node: Operation, place: Place) -> Node:
        if toleranced := _range_with_tolerance(node):
            return toleranced
        joint = node.operators[0]
        order = _order(*node.operands) if len(node.operands) == 2 else None
        if order and joint.sign == "÷":
            return _range(node) if _rises(*node.operands) and not self.divides else node
        if order and _is_dash(joint):
            return _range(node) if self._is_range(node, order, place) else node
        if has_letters(node) and node.level > Level.RELATION:
            return node
        _refuse_unclear_sum(node)
        # 3 × (2-5) A, and a value with its range in brackets.
        if node.level < Level.RELATION or all(operator.sign in ("×", " ") for operator in node.operators):
            node = node._replace(operands=tuple(self.read(operand, place) for operand in node.operands))
        return _with_unit_outside(node) if node.level in (Level.RANGE, Level.LIST) else node

    def _is_range(self, node: Operation, order: Order, place: Place) -> bool:
        (left, right), dash = node.operands, node.operators[0]
        is_spaced, is_long = dash.typed != dash.typed.strip(), "–" in dash.typed
        if order is Order.UNKNOWN:
            return is_long or not is_spaced
        if not is_spaced and place is not Place.SUBSTITUTED and _is_shortened(left, right):
            raise NotationError("write both ends of a range in full, and spaces round a minus sign", dash.start)
        if place is Place.SUBSTITUTED and (is_spaced or order is Order.FALLING):
            return False
        if place is Place.SUBSTITUTED or _is_padded(right):
            raise self._doubt(node, order)
        if order is Order.FALLING:
            # 13,0 mm - 0,2 mm is a difference (ČSN 01 1301 čl. 44), and so is 8-5. An editor may lengthen its dash.
            is_range = is_long and (not is_spaced or self.cursor.settings.range_dash == "spaced")
            is_sure = is_range or (not is_long and not _has_sign(right) and (is_spaced or not _unit(right)))
        else:
            shares_unit = bool(_unit(right)) and not _unit(left)
            is_sure = is_range = order is Order.WIDE or is_long or shares_unit or not is_spaced or place is Place.ALONE
        if not is_sure:
            raise self._doubt(node, order)
        return is_range

    def _doubt(self, node: Operation, order: Order) -> NotationError:
        """The first number of 500-2 kHz may be in hertz, so no spelling of a range is offered for it."""
        (left, right), dash = node.operands, node.operators[0]
        refuse_half_shared_power([left, right], dash._replace(level=Level.RANGE) if _has_power(right) else dash)
        span, difference = (self.cursor.respelled(left.end, right.start, sign) for sign in ("..", " − "))
        if order is Order.FALLING and _unit(right) and not _unit(left) and not _has_sign(right):
            span = "two dots, and a unit after each number,"
        return NotationError(f"write {span} for a range, or {difference} for a difference", dash.start)


def _refuse_unclear_sum(node: Operation) -> None:
    """220-240 V/50 Hz, 7732-18-5, 4-M8 and 24 V -15 %..+20 % hold no differences, but what they are is not certain."""
    if node.level is Level.RANGE and any(_is_difference(end) for end in node.operands):
        raise NotationError("write each end of a range as one value, and deviations upper first", node.start)
    is_code = len(node.operands) > 2 and all(isinstance(each, Number) and not each.mark for each in node.operands)
    for (left, right), dash in zip(pairwise(node.operands), node.operators, strict=True):
        low, high = _edge(left, -1), _edge(right, 0)
        if _is_dash(dash) and (_is_size(high) or isinstance(_core(low), Designation)):
            raise NotationError("write an x after a count, and two dots in a range", dash.start)
        if _is_dash(dash) and dash.typed == dash.typed.strip() and (is_code or _rises(low, high)):
            ways = "two dots in a range, spaces round a minus sign, and a code outside the role"
            raise NotationError(f"write {ways}", dash.start)


def _is_size(node: Node) -> bool:
    return isinstance(node, Designation) or (isinstance(node, Prefixed) and node.sign == "⌀")


def _has_sign(node: Node) -> bool:
    return any(isinstance(below, Number) and below.sign for below in walk(node))


def _has_power(node: Node) -> bool:
    return any(isinstance(below, Number) and below.exponent for below in walk(node))


def _with_unit_outside(series: Operation) -> Operation:
    """In ±5..±15 V the unit belongs to both ends, and so stands outside the last sign."""
    *others, last = series.operands
    if isinstance(last, Prefixed) and isinstance(value := last.operand, Quantity) and all(map(is_numeric, others)):
        signed = last._replace(end=value.magnitude.end, operand=value.magnitude)
        return series._replace(operands=(*others, value._replace(start=last.start, magnitude=signed)))
    return series


def _is_dash(operator: Operator) -> bool:
    return operator.sign == "−" and "−" not in operator.typed


def _is_difference(node: Node) -> bool:
    return isinstance(node, Operation) and any(operator.sign == "−" for operator in node.operators)


def _is_shortened(left: Node, right: Node) -> bool:
    """Chemists write 121–3 for a melting range from 121 to 123."""
    low, high = leading_number(left), leading_number(right)
    if not low or not high or low.fraction or high.fraction or not 0 < len(high.integer) < len(low.integer) < 5:
        return False
    return 0 < int(high.integer) - int(low.integer[-len(high.integer) :]) < 10


def _is_padded(node: Node) -> bool:
    """The 03 of 12-03 belongs to a date or a code."""
    return isinstance(node, Number) and len(node.integer) > 1 and node.integer[0] == "0"


def _edge(node: Node, at: int) -> Node:
    return node.operands[at] if isinstance(node, Operation) and node.level is Level.PRODUCT else node


def _may_be_range(node: Node) -> bool:
    while isinstance(node, Quantity | Group):
        node = node.magnitude if isinstance(node, Quantity) else node.content
    if not isinstance(node, Operation) or len(node.operands) != 2:
        return False
    is_joined = _is_dash(node.operators[0]) or node.operators[0].sign == "÷"
    return node.level is Level.RANGE or (is_joined and _rises(*node.operands))


def _range(node: Operation) -> Operation:
    joint = node.operators[0]._replace(sign="–", level=Level.RANGE)
    refuse_half_shared_power(list(node.operands), joint)
    return _with_unit_outside(node._replace(level=Level.RANGE, operators=(joint,), worked=False))


def _range_with_tolerance(node: Operation) -> Operation | None:
    """The tolerance of 100-240 V ± 10 % is that of both ends."""
    operands, operators = node.operands, node.operators
    if node.level is Level.RANGE and isinstance(last := operands[1], Operation) and last.level is Level.SUM:
        operands, operators = (operands[0], *last.operands), (operators[0], *last.operators)
    joint, *others = operators
    if not others or any(each.sign != "±" for each in others) or not _rises(*operands[:2]):
        return None
    if joint.level is not Level.RANGE and not (_is_dash(joint) and joint.typed == joint.typed.strip()):
        return None
    span = _range(Operation(node.start, operands[1].end, Level.RANGE, operands[:2], (joint,)))
    return node._replace(level=Level.SUM, operands=(span, *operands[2:]), operators=tuple(others))


def _with_tildes(relation: Operation) -> Node:
    """Data sheets write -40 ~ 85 °C for a range."""
    *earlier, low, high = relation.operands
    if relation.operators[-1].sign != "~" or not _rises(low, high):
        return relation
    merged = _range(Operation(low.start, high.end, Level.RANGE, (low, high), relation.operators[-1:]))
    return relation._replace(operands=(*earlier, merged), operators=relation.operators[:-1]) if earlier else merged


def _core(node: Node) -> Node:
    """The value in ⌀10 and $5, and the first part of 1 h 30 min."""
    while isinstance(node, Prefixed) and node.sign != "−":
        node = node.operand
    return node.operands[0] if isinstance(node, Operation) and node.level is Level.COMPOUND else node


def _unit(node: Node) -> Unit | None:
    last = _edge(_core(node), -1)
    return last.unit if isinstance(last, Quantity) else None


def _number(node: Node) -> Fraction | None:
    """Of a plain value, or of a fraction such as 3/4 in."""
    match node:
        case Quantity():
            return _number(node.magnitude)
        case Number():
            return Fraction(exact(node))
        case Vulgar():
            return node.value
        case Operation(operands=(Number() as above, divisor), operators=(Operator(typed="/"),)):
            fraction = (below := leading_number(divisor)) and as_fraction(above, below)
            return fraction.value if fraction else None
    return None


def _rises(left: Node, right: Node) -> bool:
    return _order(left, right) in (Order.WIDE, Order.RISING)


def _order(left: Node, right: Node) -> Order | None:
    """``None`` if they are not two plain values of which the second could end a range."""
    if isinstance(first := _core(left), Designation) and isinstance(second := _core(right), Designation):
        names = [(code.end - code.start, str(code.parts)) for code in (first, second)]
        return Order.WIDE if names[0] < names[1] else None
    low, high, units = _number(_core(left)), _number(_core(right)), (_unit(left), _unit(right))
    if low is None or high is None or (units[0] and not units[1]) or _is_size(right) > _is_size(left):
        return None
    if units[0] and units[1] and units[0].identity != units[1].identity:
        return _order_of_units(low, units[0], high, units[1])
    has_sign = _has_sign(left) or _has_sign(right)
    return Order.FALLING if low >= high else Order.WIDE if has_sign or not low else Order.RISING


def _order_of_units(low: Fraction, first: Unit, high: Fraction, second: Unit) -> Order:
    words = [unit.factors[0].word for unit in (first, second)]
    if not words[0] or not words[1] or not words[0].meanings or not words[1].meanings:
        return Order.UNKNOWN
    (below, above), rests = (word.meanings[0] for word in words if word), (first.identity[1:], second.identity[1:])
    symbols = [each.unit.symbol.replace("kg", "g") for each in (below, above)]
    if symbols[0] == symbols[1] and rests[0] == rests[1] and not first.factors[0].exponent:
        sizes = [each.prefix.factor * (1000 if each.unit.symbol == "kg" else 1) for each in (below, above)]
        return Order.WIDE if low * sizes[0] < high * sizes[1] else Order.FALLING
    if is_subdivision(above.symbol, below.symbol) and low < 60:
        return Order.RISING
    return Order.FALLING if is_subdivision(below.symbol, above.symbol) and high < 60 else Order.UNKNOWN


def _refuse_hyphened_unit(tree: Node, cursor: Cursor) -> None:
    """English joins an adjective with a hyphen: a 12-V battery."""
    match tree:
        case Operation(operands=(Number() as number, Symbol(lower=()) as symbol), operators=(Operator(typed="-"),)):
            digits, letters = (cursor.text[node.start : node.end] for node in (number, symbol))
            if digits != "1" and cursor.settings.units.meanings(letters):
                ways = f'write "{digits} {letters}" for a value, or "{digits} − {letters}" for a difference'
                raise NotationError(ways, number.end)
