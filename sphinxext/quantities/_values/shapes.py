"""Taking the numbers out of a magnitude, and putting others in."""

from collections.abc import Callable
from typing import NamedTuple

from .._notation.tree import Group, Level, Node, Number, Operation, Operator, Prefixed, Symbol, walk
from .._settings import Settings
from .digits import Figure, figure_of, number_of, shifted
from .rounding import aligned


class Shape(NamedTuple):
    """The numbers of a magnitude, and how to put it together again with others."""

    figures: list[Figure]
    build: Callable[[list[Figure]], Node]
    differences: frozenset[int] = frozenset()  #: the numbers that are tolerances, to which no zero of a scale is added
    share_exponent: bool = True
    has_deviations: bool = False


def shape_of(node: Node, settings: Settings) -> Shape | None:
    """``None`` for what is not made of plain numbers alone. One that reads two ways is never touched."""
    if isinstance(node, Number):
        is_bare_power = not node.integer and not node.fraction and settings.exponent == "input" and not settings.to
        if is_bare_power or node.ambiguous:
            return None
        return Shape([figure_of(node)], lambda figures: _number(figures[0], node, True, settings))
    if isinstance(node, Prefixed) and node.sign not in "Δd∂∇−" and (inner := shape_of(node.operand, settings)):
        differences = frozenset(range(len(inner.figures))) if node.sign in "±∓" else inner.differences
        return inner._replace(
            build=lambda figures: node._replace(operand=inner.build(figures)), differences=differences
        )
    exponent = int(node.exponent or 0) if isinstance(node, Group) else 0
    content = node.content if isinstance(node, Group) and node.brackets == "()" else node
    if not isinstance(content, Operation):
        return None
    if [operator.sign for operator in content.operators] == ["±"]:
        return _tolerance_shape(content, exponent, settings)
    return _shape_of_several(node, content, exponent, settings)


def _tolerance_shape(sum_: Operation, exponent: int, settings: Settings) -> Shape | None:
    value, tolerance = sum_.operands
    if not (isinstance(value, Number) and isinstance(tolerance, Number)) or value.uncertainty or tolerance.uncertainty:
        return None
    if value.ambiguous or tolerance.ambiguous or tolerance.sign:
        return None
    first = figure_of(value)
    figure = Figure(
        shifted(first.value, exponent),
        shifted(figure_of(tolerance).value, exponent),
        exponent + first.exponent,
        first.plus,
    )
    return Shape([figure], lambda figures: _number(figures[0], value, False, settings))


def _shape_of_several(node: Node, operation: Operation, exponent: int, settings: Settings) -> Shape | None:
    """A range, a list, a rectangle, limit deviations or a complex number."""
    numbers = [each for each in walk(operation) if isinstance(each, Number)]
    others = [each for each in walk(operation) if not isinstance(each, Number | Operation)]
    is_complex = bool(others) and all(
        isinstance(each, Symbol) and each.core in "ji" and each.role == "constant" for each in others
    )
    crosses = all(each.sign == "×" and "*" not in each.typed for each in operation.operators) and not operation.worked
    crosses |= node is operation and all(each.sign == "×" for each in operation.operators) and not operation.worked
    products = (each for each in walk(operation) if isinstance(each, Operation) and each.level is Level.PRODUCT)
    if any(
        sum(isinstance(n, Number) for n in walk(each)) > 1 for each in products if each is not operation or not crosses
    ):
        return None  # each factor of j4·2 would be scaled
    is_series = operation.level in (Level.RANGE, Level.LIST) or crosses
    if (others and not is_complex) or any(number.ambiguous for number in numbers) or operation.level is Level.RELATION:
        return None
    if not (is_series or is_complex or operation.level is Level.DEVIATIONS) or not numbers:
        return None
    numbers.sort()
    together = bool(exponent) or not is_series
    figures = [figure_of(number) for number in numbers]
    figures = [
        Figure(
            shifted(f.value, exponent),
            f.uncertainty and shifted(f.uncertainty, exponent),
            f.exponent + exponent,
            f.plus,
        )
        for f in figures
    ]

    def build(new: list[Figure]) -> Node:
        common = new[0].exponent if together else 0
        shown = (each._replace(value=shifted(each.value, -common), exponent=each.exponent - common) for each in new)
        built = _replaced(
            operation, {old.start: _number(each, old, True, settings) for old, each in zip(numbers, shown, strict=True)}
        )
        return (
            Group(node.start, node.end, "()", built, str(common) if common else "")
            if common or node is not operation
            else built
        )

    return Shape(
        figures,
        build,
        frozenset(range(1, len(numbers))) if not is_series else frozenset(),
        together,
        operation.level is Level.DEVIATIONS,
    )


def _number(figure: Figure, like: Number, compact: bool, settings: Settings) -> Node:
    compact = {"compact": True, "separate": False}.get(settings.uncertainty, compact)
    figure = aligned(figure) if compact else figure
    exponent = str(figure.exponent) if figure.exponent else ""
    number = number_of(figure.value, like, figure.exponent, figure.plus)
    if figure.uncertainty is None:
        return number._replace(exponent=exponent)
    tolerance = number_of(figure.uncertainty, like, figure.exponent)
    if compact:
        return number._replace(
            exponent=exponent, uncertainty=(tolerance.integer + tolerance.fraction).lstrip("0") or "0"
        )
    sign = Operator(like.end, like.end, "±", Level.SUM, " ± ")
    return Group(
        like.start, like.end, "()", Operation(like.start, like.end, Level.SUM, (number, tolerance), (sign,)), exponent
    )


def _replaced(node: Node, numbers: dict[int, Node]) -> Node:
    if isinstance(node, Operation):
        return node._replace(operands=tuple(_replaced(operand, numbers) for operand in node.operands))
    return numbers[node.start] if isinstance(node, Number) else node
