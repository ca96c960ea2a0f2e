"""Values in which one unit is typed for several numbers."""

from ..._patterns import pattern
from ..._settings import Settings
from ..operands import exact, leading_number
from ..tree import Level, Number, Operation, Prefixed, Quantity, Symbol, Vulgar, is_numeric, walk
from ..units.sizes import is_length

_FLAT_POWER = pattern("10(?:[2-9]|[1-3][0-9])")


def shared_value(operation: Operation, settings: Settings) -> Quantity | None:
    """The last operand, if its unit surely belongs to the numbers before it too."""
    *others, last = operation.operands
    if not isinstance(last, Quantity) or not all(map(is_numeric, others)):
        return None
    if operation.level in (Level.LIST, Level.RANGE):
        return last
    if operation.level in (Level.SUM, Level.DEVIATIONS):
        # 24 ± 10 % may be relative, and 1 + 5 % and π + 30° are sums of pure numbers.
        has_pi = any(isinstance(node, Symbol) and node.core == "π" for other in others for node in walk(other))
        return None if last.unit.has_trait("ratio") or has_pi else last
    is_sure = may_be_rectangle(operation, settings) and not may_be_count(operation) and not flattened_power(operation)
    return last if is_sure else None


def may_be_rectangle(operation: Operation, settings: Settings) -> bool:
    """Only lengths make one: in 3 × 400 V and 3 × 2,5 mm² the first number is a count."""
    *others, last = operation.operands
    if not isinstance(last, Quantity) or operation.worked or "shared-unit" in settings.allow:
        return False
    crossed = all(operator.sign == "×" for operator in operation.operators)
    first = others[0].operand if isinstance(others[0], Prefixed) else others[0]  # the tube ⌀60,3 × 3,2 mm
    if not crossed or not all(isinstance(number, Number | Vulgar) for number in (first, *others[1:], last.magnitude)):
        return False
    # Who types 0,5 * 10 mm or 2 * 5 m is multiplying.
    is_small = isinstance(others[0], Number) and exact(others[0]) < 10
    multiplies = len(others) == 1 and "*" in operation.operators[0].typed and (is_small or may_be_count(operation))
    return not multiplies and is_length(last.unit, settings.units)


def may_be_count(operation: Operation) -> bool:
    """4 × 10 m may be four lengths, and so may 12 × 100 m; 35 × 47 cm is a rectangle."""
    first, second = (leading_number(node) for node in operation.operands[:2])
    if len(operation.operands) > 2 or not first or not second or first.fraction or first.exponent:
        return False
    return exact(first) < 10 or (exact(first) <= 50 and exact(first) * 8 <= exact(second))


def flattened_power(operation: Operation) -> Number | None:
    """The 1023 of 6.02 × 1023, whose exponent was lost in copying. 2 × 100 W and 2 × 1024 B have none."""
    for at, operator in enumerate(operation.operators if not operation.worked else ()):
        mantissa, power = operation.operands[at], leading_number(operation.operands[at + 1])
        if operator.sign not in ("×", "·") or not isinstance(mantissa, Number) or not 1 <= abs(exact(mantissa)) < 10:
            continue
        if power and _FLAT_POWER.fullmatch(power.integer) and power.end - power.start == len(power.integer):
            is_round = power.integer.endswith("0") or power.integer == "1024"
            return power if mantissa.fraction or not is_round else None
    return None
