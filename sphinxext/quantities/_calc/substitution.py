"""A formula with values in place of its symbols, and the formula itself as it is printed."""

from collections.abc import Callable, Mapping
from decimal import Decimal

from .._notation.tree import (
    Applied,
    Call,
    Group,
    Level,
    Node,
    Number,
    Operation,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Symbol,
    Text,
)
from .._physics.shapes import unquoted
from .._settings import Settings
from .._values.digits import place
from .evaluation import Use
from .names import LOOKED_UP
from .numbers import MP, Num, number_of
from .printing import FIGURES, Printed
from .results import Result
from .sheet import Known
from .temperatures import THERMODYNAMIC
from .trees import in_brackets, is_quoted, joined, quoted, with_children
from .typed_values import readings_in, without_uncertainty
from .usual_units import read_unit
from .values import Value

_MOST_GUARD_DIGITS = 30
_MOST_READINGS = 8


def values_for(
    uses: list[Use], result: Result, shown: Printed, show: Callable[[Known], Printed], settings: Settings
) -> dict[Node, Node]:
    """An input as it was typed, and a result with as many more digits as it takes to get this result again."""
    values: dict[Node, Node] = {}
    worked: dict[Node, tuple[Use, Printed]] = {}
    for use in uses:
        known = use.known
        if result.uses_zero and THERMODYNAMIC in known.value.slopes:
            values[use.node] = _in_kelvins(known, show, settings)
        elif known.typed:
            values[use.node] = without_uncertainty(unquoted(known.typed))
        else:
            worked[use.node] = use, show(known)
    tolerance = _tolerance(shown) if worked else 0
    for more in range(_MOST_GUARD_DIGITS):
        longer = {node: own.with_digits(more) for node, (_, own) in worked.items()}
        errors = {
            use.slope: longer[node].number - use.known.number.number
            for node, (use, _) in worked.items()
            if not longer[node].is_exact
        }
        error = sum(abs(result.slopes.get(slope, 0) * each) for slope, each in errors.items())
        if error <= tolerance and all(own.is_exact or _looks_rounded(own) for own in longer.values()):
            break
    return values | {node: own.tree() for node, own in longer.items()}


def _in_kelvins(known: Known, show: Callable[[Known], Printed], settings: Settings) -> Node:
    kelvins = known._replace(number=Value(known.value.number), unit=read_unit("K", settings.units), choices=())
    return show(kelvins).with_digits(2).tree()


def _tolerance(shown: Printed) -> Num:
    """One in the last digit. An exact result counts as having four."""
    places = [
        min(place(figure.value), figure.value.adjusted() - FIGURES + 1) if shown.is_exact else place(figure.value)
        for figure in shown.figures[: 1 if shown.is_polar else 2]
        if figure.value or not shown.is_exact
    ]
    last = number_of(Decimal(10) ** (min(places) - shown.shift)) if places else MP.inf
    return last / 10 if shown.is_polar else last


def _looks_rounded(shown: Printed) -> bool:
    """Nobody takes 5 or 1000 for the rounded value of anything."""
    for figure, whole in zip(shown.figures, shown.whole, strict=True):
        digits = "".join(map(str, figure.value.as_tuple().digits))
        has_fraction = place(figure.value) < figure.exponent
        if figure.value != whole and not (len(digits) > 1 if has_fraction else len(digits.rstrip("0")) > 2):
            return False
    return True


def substituted(node: Node, values: Mapping[Node, Node]) -> Node:
    """A value has brackets where a sign or a power needs them, and a product of values has its dots."""
    if node in values:
        return _as_operand(values[node])
    if isinstance(node, Quantity) or is_quoted(node):
        return quoted(without_uncertainty(unquoted(node)))
    if isinstance(node, Symbol):
        return _conjugate(node, values)
    new = with_children(node, lambda child: substituted(child, values))
    match new:
        case Prefixed() if is_quoted(new.operand) and _is_loose(new.operand):
            return new._replace(operand=in_brackets(new.operand))
        case Call(argument=argument) if not isinstance(argument, Group) or is_quoted(argument):
            return new._replace(argument=in_brackets(argument))
        case Operation(level=Level.SUM):
            return new._replace(operators=tuple(each._replace(typed=f" {each.sign} ") for each in new.operators))
        case Operation(level=Level.PRODUCT):
            return _with_dots(new)
    return new


def _conjugate(symbol: Symbol, values: Mapping[Node, Node]) -> Node:
    """Only the symbol without its star or its bar has a value."""
    value = next((value for node, value in values.items() if node[:2] == symbol[:2]), None)
    if not value:
        return symbol
    return Power(0, 0, in_brackets(value), Text(0, 0, "*")) if symbol.upper else Overlined(0, 0, value)


def _as_operand(value: Node) -> Node:
    is_plain = isinstance(value, Number) and not value.sign and not value.exponent
    return value if is_plain else quoted(value)


def _is_loose(value: Node) -> bool:
    content = unquoted(value)
    number = content.magnitude if isinstance(content, Quantity) else content
    return isinstance(content, Operation | Prefixed) or bool(getattr(number, "sign", ""))


def _with_dots(product: Operation) -> Operation:
    """2π and 20 lg keep their form."""
    operators = list(product.operators)
    for at, (left, right) in enumerate(zip(product.operands, product.operands[1:], strict=False)):
        is_coefficient = isinstance(left, Number) and left.end and isinstance(right, Symbol | Call)
        if operators[at].sign in ("", " ") and not is_coefficient:
            operators[at] = operators[at]._replace(sign="·")
    return product._replace(operators=tuple(operators))


def as_printed(node: Node, settings: Settings) -> Node:
    """A constant is its symbol, the mean of a symbol has a bar, and that of readings is their sum over their count."""
    if is_quoted(node):
        return node
    if not isinstance(node, Applied) or node.name not in LOOKED_UP:
        is_side = isinstance(node, Operation) and node.level <= Level.SUM
        return with_children(
            node, lambda child: as_printed(child, settings) if is_side else _as_factor(child, settings)
        )
    first, *others = node.arguments
    if node.name == "constant":
        return first
    readings = [as_printed(each, settings) for each in node.arguments] if others else readings_in(first, settings)
    if readings:
        return joined(Level.PRODUCT, "/", [quoted(_sum_of(readings)), Number(0, 0, "", str(len(readings)))])
    content = as_printed(first, settings)
    return content._replace(marks=(*content.marks, "bar")) if isinstance(content, Symbol) else Overlined(0, 0, content)


def _as_factor(node: Node, settings: Settings) -> Node:
    new = as_printed(node, settings)
    return in_brackets(new) if isinstance(node, Applied) and isinstance(new, Operation) else new


def _sum_of(readings: list[Node]) -> Node:
    values = [each for each in readings if isinstance(each, Quantity)]
    has_one_unit = len(values) == len(readings) and len({each.unit for each in values}) == 1
    numbers = [each.magnitude for each in values] if has_one_unit else readings
    terms = [each if isinstance(each, Symbol) else _as_operand(unquoted(each)) for each in numbers]
    if len(terms) > _MOST_READINGS:
        terms[2:-1] = [Text(0, 0, "…")]
    whole = joined(Level.SUM, "+", terms)
    return values[0]._replace(magnitude=in_brackets(whole)) if has_one_unit else whole
