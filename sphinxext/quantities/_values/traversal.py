"""Finding the values in one side of a statement, each with its surroundings."""

from .._notation.folding import has_deviations
from .._notation.quantities.prefixes import is_currency
from .._notation.quantities.shared_units import shared_value
from .._notation.tree import (
    Applied,
    Call,
    Designation,
    Group,
    Indexed,
    Labelled,
    Level,
    Measure,
    Node,
    Operation,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    is_numeric,
    walk,
)
from .._notation.units.tree import Factor
from .._settings import MAX_DIGITS
from .compounds import compound
from .conversion import MONEY, conversion
from .kinds import is_ratio
from .quantities import bare, divided, quantity, refuse_rounding, untouched
from .ranges import loses_order, most_figures
from .rounding import unrounded
from .shapes import BOUNDS, has_signs, shape_of, unbracketed
from .subjects import subject_of
from .surroundings import IN_ARITHMETIC, Surroundings
from .tolerances import is_toleranced, pooled, round_the_centre
from .units import side_unit


def side(node: Node, around: Surroundings) -> Node:
    """The ends of a range get as many more digits as keep them apart and in order."""
    result = _whole(node, around)
    name = "figures" if around.settings.places is None else "places"
    digits = getattr(around.settings, name)
    while loses_order(node, result, bool(around.target)) and (digits or 0) < MAX_DIGITS:
        digits = most_figures(result) if digits is None else digits + 1
        result = _whole(node, around.with_options(**{name: digits}))
    return result


def _whole(node: Node, around: Surroundings) -> Node:
    """A bare number is a value only where it is all of a side; elsewhere it is a count or a coefficient."""
    if isinstance(node, Operation) and has_signs(node, "/") and is_numeric(node):
        refuse_rounding(node, around)  # 21,5/12,4
    return (None if _is_money(node, around) else bare(node, around)) or _inside(node, around)


def _inside(node: Node, around: Surroundings) -> Node:
    match node:
        case Quantity():
            return quantity(node, around)
        case Measure():
            return node._replace(unit=divided(node.unit, node, around))
        case Operation():
            return _operation(node, around)
        case Prefixed():
            return _prefixed(node, around)
        case Group() | Labelled() | Overlined() | Indexed():
            return node._replace(content=_inside(node.content, around))
        case Root():
            return node._replace(content=_inside(node.content, _of_operand(around)))
        case Power():
            exponent = _inside(node.exponent, _of_operand(around)._replace(settings=unrounded(around.settings)))
            return node._replace(base=_inside(node.base, _of_operand(around)), exponent=exponent)
        case Call():
            return node._replace(argument=_inside(node.argument, _of_argument(node, around)))
        case Applied():
            return node._replace(arguments=tuple(_inside(each, _of_operand(around)) for each in node.arguments))
    _refuse_conversion(node, around)
    return node


def _refuse_conversion(node: Node, around: Surroundings) -> None:
    if isinstance(node, Designation):
        around.refuse(node, "to", "it is a designation, and no value")
    for each in walk(node):
        if isinstance(each, Quantity) and around.target and conversion(each.unit, around.target, around.settings):
            around.refuse(each, "to", "write it in a qty role of its own")


def _of_operand(around: Surroundings) -> Surroundings:
    """Rounded operands would no longer give their result."""
    around = around._replace(hazard=IN_ARITHMETIC, limit=around.limit and "=", leeway=None)
    return around._replace(settings=unrounded(around.settings), limit="=") if around.is_worked else around


def _of_argument(call: Call, around: Surroundings) -> Surroundings:
    """In ΔR(20 °C) < 5 Ω the temperature is neither a difference nor a bound."""
    if isinstance(call.function, Symbol) and call.function.role != "name":
        return Surroundings(around.settings, around.target, around.outcome)
    return _of_operand(around)


def _is_money(node: Node, around: Surroundings) -> bool:
    return isinstance(node, Prefixed) and is_currency(node.sign, around.settings)


def _prefixed(node: Prefixed, around: Surroundings) -> Node:
    if _is_money(node, around):
        around.refuse(node, "to", MONEY, is_other_quantity=True)
        return node._replace(operand=_whole(node.operand, around.unconverted()))
    if node.sign in "±∓":
        around = _of_tolerance(node.operand, around)
    elif node.sign in "Δd∂":
        around = around._replace(is_spread=True)
    elif node.sign == "−":
        around = _of_operand(around)
    return node._replace(operand=_inside(node.operand, around._replace(limit=BOUNDS.get(node.sign, around.limit))))


def _of_tolerance(node: Node, around: Surroundings) -> Surroundings:
    """It is a difference. One in percent is converted only into another ratio."""
    around = around._replace(is_spread=True, hazard="", leeway=None)
    if isinstance(node, Quantity) and is_ratio(node.unit):
        around = around.with_options(figures=None, places=None, exponent="input")._replace(pads=False)
    return around


def _operation(operation: Operation, around: Surroundings) -> Node:
    if operation.level is Level.COMPOUND:
        return compound(operation, around)
    if is_toleranced(operation):
        return pooled(operation, around) or _toleranced(operation, around)
    around = around._replace(limit=around.limit or _own_limit(operation))
    if last := shared_value(operation, around.settings):
        return _shared(operation, last, around)
    if operation.level in (Level.RANGE, Level.LIST):
        return _series(_with_last_unit(operation) if operation.level is Level.RANGE else operation, around)
    if operation.level <= Level.RELATION:  # a condition inside a formula
        own = around._replace(limit="=", subject=subject_of(operation.operands))
        return operation._replace(operands=tuple(_inside(each, own) for each in operation.operands))
    return _arithmetic(operation, around)


def _own_limit(operation: Operation) -> str:
    """The sign of ≤ 3 × 2,5 mm² bounds the whole product."""
    first = operation.operands[0]
    return BOUNDS.get(first.sign, "") if isinstance(first, Prefixed) and operation.level >= Level.SUM else ""


def _toleranced(operation: Operation, around: Surroundings) -> Node:
    centre, *tolerances = operation.operands
    of_centre = round_the_centre(operation, around)
    if is_numeric(centre):
        around.refuse(operation, "to", "write a unit after the value", is_other_quantity=True)
    limit = "=" if has_deviations(operation) else ""
    apart = around._replace(limit=limit, pads=around.pads and not of_centre.leeway)
    return operation._replace(operands=(_whole(centre, of_centre), *(_tolerance(each, apart) for each in tolerances)))


def _tolerance(node: Node, around: Surroundings) -> Node:
    """The relative part of ±(0,1 % + 2 mV) is never converted."""
    if isinstance(node, Group | Labelled):
        return node._replace(content=_tolerance(node.content, around))
    if isinstance(node, Operation) and node.level is Level.SUM:
        return node._replace(operands=tuple(_tolerance(each, around) for each in node.operands))
    is_relative = isinstance(node, Quantity) and is_ratio(node.unit)
    return _inside(node, _of_tolerance(node, around.unconverted() if is_relative else around))


def _shared(operation: Operation, last: Quantity, around: Surroundings) -> Node:
    """Several numbers before one unit."""
    numbers = operation._replace(operands=(*operation.operands[:-1], last.magnitude))
    if operation.level in (Level.RANGE, Level.LIST) and not shape_of(numbers, around.settings):
        return _series(operation, around)
    is_sum = operation.level is Level.SUM
    magnitude = Group(operation.start, operation.end, "()", numbers) if is_sum else numbers
    value = quantity(last._replace(start=operation.start, magnitude=magnitude), around)
    if is_sum or not isinstance(value, Quantity) or not isinstance(value.magnitude, Operation):
        return value
    *others, final = value.magnitude.operands
    if operation.level is Level.PRODUCT:  # with other digits, 12 * 5 m might no longer read as a rectangle
        others = [value._replace(magnitude=other) for other in others]
    return value.magnitude._replace(operands=(*others, value._replace(magnitude=final)))


def _first_value(node: Node) -> Quantity | None:
    return min((each for each in walk(node) if isinstance(each, Quantity)), key=lambda each: each.start, default=None)


def _series(operation: Operation, around: Surroundings) -> Node:
    """In 100..240 V ± 10 % a bare number has the unit that follows it. It shows that unit if the two come to differ."""
    items: list[Node] = []
    typed = shown = None
    for item in reversed(operation.operands):
        if typed and is_numeric(item):
            result = quantity(
                typed._replace(start=item.start, end=item.end, magnitude=item), _as_item(operation, around)
            )
            is_shared = isinstance(result, Quantity) and shown and result.unit.identity == shown.unit.identity
            items.append(result.magnitude if isinstance(result, Quantity) and is_shared else result)
            shown = shown if is_shared else _first_value(result)
        else:
            items.append(_whole(item, around))
            typed, shown = _first_value(item), _first_value(items[-1])
    return operation._replace(operands=tuple(reversed(items)))


def _as_item(series: Operation, around: Surroundings) -> Surroundings:
    """A tolerance after the last number is that of the others too."""
    last = series.operands[-1]
    is_shared = isinstance(last, Operation) and is_toleranced(last)
    return around._replace(hazard="write the tolerance after each number") if is_shared else around


def _with_last_unit(range_: Operation) -> Operation:
    """5 V..10 ends in volts."""
    low, high = range_.operands
    if not (value := _first_value(low)) or not is_numeric(high):
        return range_
    return range_._replace(operands=(low, value._replace(start=high.start, end=high.end, magnitude=high)))


def _arithmetic(operation: Operation, around: Surroundings) -> Node:
    is_rectangle = has_signs(operation, "×") and all(isinstance(each, Quantity) for each in operation.operands)
    is_value = has_signs(operation, "∠") or (is_rectangle and not around.is_worked)
    inner = around._replace(hazard=IN_ARITHMETIC) if is_value else _of_operand(around)
    operands = [_inside(operation.operands[0], inner)]
    for left, operator, right in zip(operation.operands, operation.operators, operation.operands[1:], strict=False):
        # In 1/2 in and 230/400 V the unit is not that of the last number alone.
        if is_numeric(left) and operator.sign in ("/", ":") and isinstance(right, Quantity):
            operands.append(untouched(right, inner, whole=operation))
        elif isinstance(right, Quantity) and not around.is_worked and _has_sides(operation, around):
            operands.append(untouched(right, inner, "write the sides in brackets before their unit", operation))
        else:
            # The 5 ml of 20 mg/5 ml and the 1,73 m² of a filtration rate are references.
            is_reference = operator.sign == "/" and isinstance(left, Quantity) and isinstance(right, Quantity)
            result = _inside(right, inner._replace(settings=unrounded(inner.settings)) if is_reference else inner)
            operands.append(_as_divisor(right, result) if operator.sign == "/" else result)
    # With other digits, a count might come to read as the side of a rectangle.
    return operation._replace(operands=tuple(operands), worked=True)


def _has_sides(operation: Operation, around: Surroundings) -> bool:
    """The unit of 7 × 7 × 0,85 mm³ or 3,2 × 2,5 mm² is that of all sides. In 3 × 2,5 mm² the 3 is a count."""
    *others, last = operation.operands
    if not has_signs(operation, "×") or not isinstance(last, Quantity) or not all(map(is_numeric, others)):
        return False
    may_be_count = len(others) == 1 and not getattr(others[0], "fraction", "")
    return not may_be_count and side_unit(last.unit, len(operation.operands), around.settings) is not None


def _as_divisor(typed: Node, result: Node) -> Node:
    """A divisor that has become a product needs brackets: v/(m·s⁻¹), 1 V/(2 × 10³ Ω)."""
    if isinstance(result, Measure) and len(result.unit.factors) > 1 and result != typed:
        return result._replace(unit=result.unit._replace(factors=(Factor(0, 0, "", None, result.unit.factors),)))
    if isinstance(typed, Quantity) and isinstance(result, Quantity):
        powers = [bool(getattr(unbracketed(each.magnitude), "exponent", "")) for each in (typed, result)]
        divides = [any(factor.joint == "/" for factor in each.unit.factors) for each in (typed, result)]
        if powers == [False, True] or divides == [False, True]:
            return Group(result.start, result.end, "()", result)
    return result
