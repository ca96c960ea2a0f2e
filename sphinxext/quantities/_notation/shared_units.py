"""Values in which one unit is typed for several numbers."""

from .._settings import Settings
from .operators import exact
from .sizes import is_length
from .tree import Level, Node, Number, Operation, Quantity, Symbol, is_numeric, walk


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
    if operation.level is Level.PRODUCT and not operation.worked and "shared-unit" not in settings.allow:
        # Only lengths make a rectangle: in 3 × 400 V and 3 × 2,5 mm² the first number is a count.
        crossed = all(operator.sign == "×" for operator in operation.operators)
        plain = all(isinstance(number, Number) for number in (*others, last.magnitude))
        factor = len(others) == 1 and "*" in operation.operators[0].typed and plain and _is_small(others[0])
        return last if crossed and plain and not factor and is_length(last.unit, settings.units) else None
    return None


def _is_small(number: Node) -> bool:
    """Who types 0,5 * 10 mm or 2 * 5 m is multiplying."""
    return isinstance(number, Number) and exact(number) < 10
