"""Values in which one unit is typed for several numbers."""

from .._settings import Settings
from .sizes import is_length
from .tree import Level, Number, Operation, Quantity, Symbol, is_numeric, walk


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
    if operation.level is Level.PRODUCT and not operation.worked:
        # Only lengths make a rectangle: in 3 × 400 V and 3 × 2,5 mm² the first number is a count.
        crossed = all(operator.sign == "×" for operator in operation.operators)
        plain = all(isinstance(number, Number) for number in (*others, last.magnitude))
        return last if crossed and plain and is_length(last.unit, settings.units) else None
    return None
