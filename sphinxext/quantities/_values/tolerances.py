"""A value with tolerances whose units are typed inside the sum: 5 V ± 0,2 V, 5 m ± 2 mm, 24 V ± 10 %."""

from decimal import Decimal

from .._notation.folding import has_deviations
from .._notation.operands import exact, leading_number
from .._notation.tree import Group, Labelled, Node, Number, Operation, Prefixed, Quantity, is_numeric, walk
from .._physics.readings import readings
from .conversion import conversion
from .digits import EXACT, decimal_of, number_of
from .kinds import is_ratio
from .quantities import quantity
from .shapes import has_signs
from .subjects import DIFFERENCES
from .surroundings import Surroundings


def is_toleranced(operation: Operation) -> bool:
    return has_deviations(operation) or has_signs(operation, "±")


def _value(operand: Node) -> Quantity | None:
    content = operand.content if isinstance(operand, Labelled) else operand
    content = content.operand if isinstance(content, Prefixed) else content
    return content if isinstance(content, Quantity) else None


def _without_unit(operand: Node) -> Node:
    match operand:
        case Labelled():
            return operand._replace(content=_without_unit(operand.content))
        case Prefixed():
            return operand._replace(operand=_without_unit(operand.operand))
    return operand.magnitude if isinstance(operand, Quantity) else operand


def _with_unit(operand: Node, like: Quantity) -> Node:
    if isinstance(operand, Labelled):
        return operand._replace(content=like._replace(magnitude=operand.content))
    return like._replace(magnitude=operand)


def pooled(operation: Operation, around: Surroundings) -> Node | None:
    """Where all the numbers have one unit, they are one magnitude. A sign before the first is that of the whole."""
    first = operation.operands[0]
    if isinstance(first, Prefixed) and first.sign not in "−±∓":
        rest = pooled(operation._replace(operands=(first.operand, *operation.operands[1:])), around)
        return rest and first._replace(operand=rest)
    typed = [_value(each) for each in operation.operands]
    operation = _made_absolute(operation, around)
    values = [value for each in operation.operands if (value := _value(each))]
    numbers = tuple(map(_without_unit, operation.operands))
    if len({value.unit.identity for value in values}) != 1 or not all(map(is_numeric, numbers)):
        return None
    if not typed[0] and is_ratio(values[0].unit):  # 24 ± 10 % may be relative
        return None
    group = Group(operation.start, operation.end, "()", operation._replace(operands=numbers))
    result = quantity(values[0]._replace(start=operation.start, end=operation.end, magnitude=group), around)
    keeps_form = around.settings.uncertainty == "input" or has_deviations(operation)
    is_as_typed = all(not each or each.unit.identity == values[0].unit.identity for each in typed)
    return _with_units_as_typed(result, typed) if typed[0] and keeps_form and is_as_typed else result


def _with_units_as_typed(result: Node, typed: list[Quantity | None]) -> Node:
    match result:
        case Quantity(magnitude=Group(content=Operation() as content, exponent="")):
            pairs = zip(content.operands, typed, strict=True)
            return content._replace(operands=tuple(_with_unit(each, result) if had else each for each, had in pairs))
    return result


def _share(tolerance: Quantity, centre: Number, around: Surroundings) -> Decimal | None:
    """A relative tolerance in the unit of its value."""
    size = readings(tolerance.unit, around.settings.units)[0].one.value
    if not size or not is_ratio(tolerance.unit) or not isinstance(tolerance.magnitude, Number):
        return None
    return EXACT.multiply(EXACT.multiply(exact(centre).copy_abs(), exact(tolerance.magnitude)), decimal_of(size))


def _made_absolute(operation: Operation, around: Surroundings) -> Operation:
    """5 % of 20 °C is 1 K, and no longer 5 % once the zero of the scale has moved."""
    centre, *tolerances = operation.operands
    if not (isinstance(centre, Quantity) and isinstance(centre.magnitude, Number) and around.target):
        return operation
    way = conversion(centre.unit, around.target, around.settings)
    if not way or not way.moves_zero or around.subject in DIFFERENCES:
        return operation
    for at, each in enumerate(tolerances):
        if isinstance(each, Quantity) and (share := _share(each, centre.magnitude, around)) is not None:
            tolerances[at] = centre._replace(magnitude=number_of(share.normalize(EXACT), centre.magnitude))
    return operation._replace(operands=(centre, *tolerances))


def round_the_centre(operation: Operation, around: Surroundings) -> Surroundings:
    """The surroundings of a value whose tolerances stand apart, which its rounding must not outgrow."""
    centre, *others = operation.operands
    tolerances = [each for other in others for each in walk(other) if isinstance(each, Quantity)]
    sizes = [size.copy_abs() for each in tolerances if (size := _size(each, centre, around))]
    if any(is_ratio(each.unit) for each in tolerances):
        if around.subject not in DIFFERENCES:
            around = around._replace(hazard="its relative tolerance would change, so write that with a unit")
    elif sizes and around.settings.uncertainty == "compact" and not has_deviations(operation):
        around.refuse(operation, "uncertainty", "write the value and its uncertainty in one unit")
    return around._replace(leeway=min(sizes, default=None))


def _size(tolerance: Quantity, centre: Node, around: Surroundings) -> Decimal | None:
    """In the last unit of the value."""
    values = [each for each in walk(centre) if isinstance(each, Quantity)]
    number = leading_number(values[-1] if values else centre)
    if number and is_ratio(tolerance.unit):
        return _share(tolerance, number, around)
    way = conversion(tolerance.unit, values[-1].unit, around.settings) if values else None
    own = leading_number(tolerance)
    return way.of(exact(own), is_difference=True) if way and way.is_linear and own else None
