"""Values in several units, such as 46° 30′ 59″, 1 h 30 min and 5 ft 11 in."""

from decimal import Decimal
from fractions import Fraction
from itertools import accumulate, pairwise

from .._notation.tree import Node, Number, Operation, Quantity, Vulgar
from .._notation.units.tree import Unit
from .._settings import Settings
from .conversion import conversion
from .digits import EXACT, Figure, decimal_of, figure_of, number_of, rounded
from .quantities import quantity
from .surroundings import NOT_PLAIN, Surroundings


def compound(operation: Operation, around: Surroundings) -> Node:
    parts = [each for each in operation.operands if isinstance(each, Quantity)]
    numbers = [each.magnitude for each in parts if isinstance(each.magnitude, Number | Vulgar)]
    is_plain = len(numbers) == len(operation.operands) and not any(getattr(n, "ambiguous", False) for n in numbers)
    # The target tells whether 5′ 11″ is an angle or a height.
    if is_plain and around.target and (sizes := _sizes(parts, around.target, around.settings)):
        return quantity(parts[-1]._replace(start=operation.start, magnitude=_total(numbers, sizes)), around)
    sizes = _sizes(parts, parts[-1].unit, around.settings) if is_plain else None
    if around.target and sizes:
        quantity(parts[-1]._replace(start=operation.start), around)  # which says why it is not converted
    else:
        around.refuse(operation, "to", NOT_PLAIN)
    whole = [each for each in numbers if isinstance(each, Number)]
    if not sizes or len(whole) < len(numbers):
        return operation
    return _rounded(operation, parts, whole, sizes, around.unconverted().with_options(exponent="input"))


def _sizes(parts: list[Quantity], unit: Unit, settings: Settings) -> list[Fraction] | None:
    """How many of the last unit each unit is."""
    ways = [conversion(part.unit, unit, settings) for part in parts]
    sizes = [way.source.one.value for way in ways if way and way.source.one.value]
    return [size / sizes[-1] for size in sizes] if len(sizes) == len(parts) else None


def _total(numbers: list[Number | Vulgar], sizes: list[Fraction]) -> Number | Vulgar:
    """So many of the last unit."""
    *others, last = numbers
    larger = sum((abs(Fraction(figure_of(n).value)) * size for n, size in zip(others, sizes, strict=False)), Fraction())
    sign = numbers[0].sign
    if isinstance(last, Vulgar):
        total = larger + last.value
        return last._replace(sign=sign, whole="", numerator=str(total.numerator), denominator=str(total.denominator))
    summed = number_of(EXACT.add(figure_of(last).value, decimal_of(larger)), last)
    return summed._replace(sign=sign, uncertainty=last.uncertainty)


def _rounded(
    operation: Operation, parts: list[Quantity], numbers: list[Number], sizes: list[Fraction], around: Surroundings
) -> Node:
    figures = [figure_of(number) for number in numbers]
    values = [figure.value.copy_abs() for figure in figures]
    kept, places = _last_part(figures, sizes, around)
    if kept < len(parts):
        rest = sum(Fraction(value) * size for value, size in zip(values[kept - 1 :], sizes[kept - 1 :], strict=True))
        last: Node = number_of(rounded(decimal_of(rest / sizes[kept - 1]), 0), numbers[kept - 1])
    else:
        ended = quantity(parts[-1], around.with_options(figures=None, places=places))
        last = ended.magnitude if isinstance(ended, Quantity) else numbers[-1]
    magnitudes = _carried([*numbers[: kept - 1], last], values, sizes, numbers[0].sign)
    operands = tuple(part._replace(magnitude=each) for part, each in zip(parts, magnitudes, strict=False))
    return operation._replace(operands=operands, operators=operation.operators[: kept - 1]) if kept > 1 else operands[0]


def _last_part(figures: list[Figure], sizes: list[Fraction], around: Surroundings) -> tuple[int, int | None]:
    """How many parts are kept, and the places of the last. Figures count on through the parts, and none is split."""
    wanted = around.settings.figures
    first = next((at for at, figure in enumerate(figures) if figure.value), None)
    if not wanted or first is None:
        return len(figures), around.settings.places
    widths = [len(str(int(larger / smaller) - 1)) for larger, smaller in pairwise(sizes[first:])]
    counts = list(accumulate(widths, initial=figures[first].value.adjusted() + 1))
    kept = first + 1 + sum(count < wanted for count in counts[:-1])
    is_fixed = around.limit or around.leeway or around.is_spread or figures[-1].uncertainties
    return len(figures) if is_fixed else kept, max(0, wanted - counts[-1])


def _carried(magnitudes: list[Node], typed: list[Decimal], sizes: list[Fraction], sign: str) -> list[Node]:
    """A part that rounding has made a whole larger unit goes into that one. The sign stays with the first."""
    numbers = [each for each in magnitudes if isinstance(each, Number)]
    if len(numbers) < len(magnitudes):
        return magnitudes
    values = [figure_of(number).value.copy_abs() for number in numbers]
    for at in range(len(values) - 1, 0, -1):
        if typed[at] < sizes[at - 1] / sizes[at] == values[at]:
            values[at - 1], values[at] = EXACT.add(values[at - 1], 1), EXACT.subtract(values[at], values[at])
    carried = [
        old if figure_of(old).value.copy_abs() == value else number_of(value, old)._replace(uncertainty=old.uncertainty)
        for old, value in zip(numbers, values, strict=True)
    ]
    return [carried[0]._replace(sign=sign if any(values) else ""), *carried[1:]]
