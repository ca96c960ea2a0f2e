"""From a run of operands and operators to a tree."""

from itertools import pairwise

from .cursor import NotationError
from .operands import exact, has_letters, leading_number
from .tree import (
    Labelled,
    Level,
    Node,
    Number,
    Operation,
    Operator,
    Prefixed,
    Quantity,
    Vulgar,
    children,
)


def fold(operands: list[Node], operators: list[Operator], values: bool = True) -> Node:
    """Group operands by the precedence of the operators between them. Without ``values``, a minus is always one."""
    if not operators:
        return operands[0]
    level = _loosest(operators)
    may_deviate = values and level is Level.SUM and (not operators[2:] or operators[2].sign == "±")
    if may_deviate and (deviations := _deviations(operands[:3], operators[:2])):
        return fold([deviations, *operands[3:]], operators[2:])
    if level is Level.COMPOUND:
        operands = _as_one_angle(operands)
    parts: list[Node] = []
    joints: list[Operator] = []
    first = 0
    for at, operator in enumerate(operators):
        if operator.level is level:
            parts.append(fold(operands[first : at + 1], operators[first:at], values))
            joints.append(operator)
            first = at + 1
    parts.append(fold(operands[first:], operators[first:], values))
    if level is Level.SUM:
        for (left, right), joint in zip(pairwise(parts), joints, strict=True):
            if values or _is_scaled(left):
                _refuse_flattened_power(left, joint, right)
        _refuse_stray_deviation(parts, joints)
    if level is Level.RELATION and sum(not has_letters(part) for part in parts) > 1:
        parts = [part._replace(worked=True) if isinstance(part, Operation) else part for part in parts]
    if level in (Level.RANGE, Level.LIST) or joints[0].sign == "±":
        refuse_half_shared_power(parts, joints[0])
    if level is Level.RANGE and len(parts) > 2:
        raise NotationError("write a range with two ends", joints[1].start)
    return Operation(parts[0].start, parts[-1].end, level, tuple(parts), tuple(joints))


def _loosest(operators: list[Operator]) -> Level:
    """A list holds relations (U = 5 V; I = 2 A), unless it is the last side of one (U = 5; 10 V)."""
    levels = [operator.level for operator in operators]
    level = min(levels)
    if level is Level.LIST and Level.RELATION in levels and Level.RELATION not in levels[levels.index(level) :]:
        return min(each for each in levels if each is not level)
    return level


def _as_one_angle(parts: list[Node]) -> list[Node]:
    """After degrees, ′ and ″ are no feet and inches."""
    values = [part for part in parts if isinstance(part, Quantity)]
    if values[0].unit.identity != (("", "°", ""),):
        return parts
    return [value._replace(unit=value.unit.in_main_meaning()) for value in values]


def _refuse_stray_deviation(parts: list[Node], joints: list[Operator]) -> None:
    for part, joint in zip(parts[1:], joints, strict=True):
        if not joint.sign or (isinstance(part, Labelled) and joint.sign != "±"):
            raise NotationError('write two deviations right after their value, and any others after "+-"', joint.start)


def _deviations(operands: list[Node], operators: list[Operator]) -> Node | None:
    """Limit deviations have their signs closed up: "13,0 +0,2 -0,1", or "24 V +10 %/-15 %"."""
    if isinstance(label := operands[-1], Labelled):
        inner = _deviations([*operands[:-1], label.content], operators)
        return inner and label._replace(start=inner.start, content=inner)
    nominal = operands[0].operand if isinstance(operands[0], Prefixed) else operands[0]
    if len(operands) != 3 or not all(isinstance(each, Number | Vulgar | Quantity) for each in (nominal, *operands[1:])):
        return None
    upper, lower = operators
    last = leading_number(operands[2])
    if not last or (upper.sign and not _is_deviation_sign(upper)):
        return None
    if lower.sign == "/" and (last.sign or not last.integer.strip("0")):
        lower = lower._replace(sign="")
    elif (lower.sign or lower.level is not Level.SUM) and not _is_deviation_sign(lower):
        return None
    first, second = operands[1:]
    if isinstance(first, Number) and exact(first) and isinstance(second, Quantity) and isinstance(nominal, Quantity):
        # The % of 230 V -15/+10 % is that of both.
        first = second._replace(start=first.start, magnitude=first, gap="" if second.unit.has_trait("angle") else " ")
    return Operation(operands[0].start, second.end, Level.DEVIATIONS, (operands[0], first, second), (upper, lower))


def has_deviations(operation: Operation) -> bool:
    return operation.level is Level.DEVIATIONS or has_one_deviation(operation)


def has_one_deviation(operation: Operation) -> bool:
    """The closed-up sign of 50 -0,1 is that of a limit, and no minus."""
    is_pair = len(operation.operands) == 2 and not operation.worked and not has_letters(operation)
    return is_pair and leading_number(operation.operands[1]) is not None and _is_deviation_sign(operation.operators[0])


def _is_deviation_sign(operator: Operator) -> bool:
    return operator.sign in ("+", "−") and operator.typed[0].isspace() and not operator.typed[-1].isspace()


def _is_scaled(node: Node) -> bool:
    """Whether it ends in a product of two numbers, as 1,75·10 does."""
    is_product = isinstance(node, Operation) and node.operators[-1].sign in ("×", "·")
    return is_product and all(isinstance(each, Number) for each in children(node)[-2:])


def _refuse_flattened_power(left: Node, dash: Operator, right: Node) -> None:
    """In "5 x 10-3 m" an exponent has fallen to the line. To read a range or a difference would change the value."""
    ten = left.operands[-1] if isinstance(left, Operation) else left
    power = leading_number(right)
    if dash.sign != "−" or dash.typed[-1].isspace() or not power or power.mark:
        return
    if isinstance(left, Quantity) and power is right:
        raise NotationError("write an exponent close to its unit, or a unit after each number", dash.start)
    if not isinstance(ten, Number) or dash.typed[0].isspace():
        return
    is_ten = (ten.integer, ten.mark) == ("10", "") and (ten is not left or exact(power) < 10 or dash.typed == "−")
    if (ten.mark, ten.fraction) == (".", "10"):
        raise NotationError(f'write "{ten.integer} * 10^-{power.integer}" for a power of ten', dash.start)
    if is_ten:
        raise NotationError(f'write "10^-{power.integer}" for a power of ten, or ".." for a range', dash.start)


def refuse_half_shared_power(parts: list[Node], joint: Operator) -> None:
    """In "1..5 x 10^-3 m" the power of ten may or may not belong to the first number too."""
    first, last = parts[0], leading_number(parts[-1])
    if not isinstance(first, Number) or first.exponent or not last or not last.exponent or not last.integer:
        return
    if last.times_ten or (joint.level is Level.RANGE and exact(first) > exact(last)):
        advice = "write the power of ten after each number, or after brackets round them all"
        raise NotationError(advice, joint.start)
