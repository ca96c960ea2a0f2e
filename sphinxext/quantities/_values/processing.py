"""Applying the options for values to a whole tree."""

from decimal import DecimalException

from .._notation.cursor import Cursor, NotationError
from .._notation.shared_units import shared_value
from .._notation.tree import (
    Applied,
    Call,
    Equation,
    Group,
    Level,
    Measure,
    Node,
    Number,
    Operation,
    Power,
    Prefixed,
    Quantity,
    Root,
    Unit,
    is_numeric,
    walk,
)
from .._notation.units import read_unit
from .._rules import Finding
from .._settings import Settings, varied
from .conversion import conversion, convert
from .digits import EXACT, Figure, figure_of, number_of, shifted
from .rounding import settle, settle_deviations
from .shapes import Shape, shape_of
from .units import with_per, with_prefix

_OTHER_QUANTITY = "write a unit of the same quantity"
_NOT_PLAIN = "write it as one number"


def process(tree: Node, text: str, settings: Settings, is_difference: bool = False) -> tuple[Node, list[Finding]]:
    nodes = list(walk(tree))
    is_difference |= any(isinstance(node, Prefixed) and node.sign in "Δd∂" for node in nodes)
    processor = _Processor(settings, is_difference, is_arithmetic=any(map(_is_sum, nodes)))
    processed = processor.side(tree)
    findings = []
    if settings.to and not processor.target:
        findings.append(Finding("option", f'option to cannot be "{settings.to}"; write a unit'))
    # Beside a value that is converted, one of another quantity is no fault.
    elif left := [each for each in processor.unconverted if each[1] != _OTHER_QUANTITY or not processor.has_converted]:
        value, advice = left[0]
        quoted = " ".join(text[value.start : value.end].split())
        findings.append(
            Finding("dimension", f'"{quoted}" cannot be converted to {settings.to}; {advice}', value.start, value.end)
        )
    return processed, [finding for finding in findings if finding.rule not in settings.allow]


def _is_sum(node: Node) -> bool:
    return isinstance(node, Operation) and node.level is Level.SUM and any(each.sign != "±" for each in node.operators)


def _is_numbers_ratio(operation: Operation) -> bool:
    """In 1/2 in and 230/400 V the unit is not that of the last number alone."""
    steps = zip(operation.operands, operation.operators, operation.operands[1:], strict=False)
    return any(
        is_numeric(left) and step.sign in ("/", ":") and isinstance(right, Quantity) for left, step, right in steps
    )


def read_target(settings: Settings) -> Unit | None:
    """The unit of the option ``to``."""
    cursor = Cursor(settings.to, varied(settings, input_charset=""))
    try:
        unit = read_unit(cursor)
    except NotationError:
        return None
    return unit if unit and cursor.position == len(cursor.text) and all(w.meanings for _, w in unit.words()) else None


class _Processor:
    def __init__(self, settings: Settings, is_difference: bool, is_arithmetic: bool = False) -> None:
        self.settings = settings
        self.is_arithmetic = is_arithmetic
        self.is_difference = is_difference
        self.target = read_target(settings)
        self.unconverted: list[tuple[Node, str]] = []  #: each with what to write
        self.has_converted = False

    def side(self, node: Node) -> Node:
        """A bare number is a value only where it is all of a side; elsewhere it is a count or a coefficient."""
        if isinstance(node, Equation):
            return node._replace(formulas=tuple(map(self.side, node.formulas)))
        if isinstance(node, Operation) and node.level <= Level.RELATION and not shared_value(node, self.settings):
            return node._replace(operands=tuple(map(self.side, node.operands)))
        if shape := shape_of(node, self.settings):
            built = shape.build(self._settled(shape.figures, shape))
            is_bare_tolerance = isinstance(built, Group) and not built.exponent and not isinstance(node, Group)
            return built.content if isinstance(built, Group) and is_bare_tolerance else built
        return self._inside(node)

    def _inside(self, node: Node) -> Node:
        match node:
            case Quantity():
                return self._value(node)
            case Measure():
                return node._replace(unit=with_per(node.unit, self.settings.per))
            case Operation():
                return self._operation(node)
            case Group() | Root():
                return node._replace(content=self._inside(node.content))
            case Prefixed():
                return node._replace(operand=(self._tolerance if node.sign in "±∓" else self._inside)(node.operand))
            case Power():
                return node._replace(base=self._inside(node.base))
            case Call():
                return node._replace(argument=self._inside(node.argument))
            case Applied():
                return node._replace(arguments=tuple(map(self._inside, node.arguments)))
        return node

    def _operation(self, operation: Operation) -> Node:
        if _is_numbers_ratio(operation):
            self.unconverted += [(operation, _NOT_PLAIN)] if self.target else []
            return operation
        *others, last = operation.operands
        signs = [operator.sign for operator in operation.operators]
        repeats_unit = isinstance(last, Quantity) and all(
            isinstance(other, Quantity) and other.unit.identity == last.unit.identity for other in others
        )
        is_tolerance = signs == ["±"] or operation.level is Level.DEVIATIONS
        if isinstance(last, Quantity) and (shared_value(operation, self.settings) or (repeats_unit and is_tolerance)):
            magnitudes = tuple(each.magnitude if isinstance(each, Quantity) else each for each in operation.operands)
            value = self._value(last._replace(start=operation.start, magnitude=operation._replace(operands=magnitudes)))
            return _with_unit_shared(value, repeats_unit and self.settings.uncertainty == "input")
        if operation.level is Level.COMPOUND:
            return self._compound(operation)
        if is_tolerance:
            return operation._replace(operands=(self._inside(others[0]), *map(self._tolerance, operation.operands[1:])))
        return operation._replace(operands=tuple(map(self._inside, operation.operands)))

    def _tolerance(self, node: Node) -> Node:
        """One in another unit is a difference, and one in percent is left as it is."""
        if isinstance(node, Quantity) and node.unit.has_trait("ratio"):
            return node
        outer, self.is_difference = self.is_difference, True
        processed = self._inside(node)
        self.is_difference = outer
        return processed

    def _compound(self, operation: Operation) -> Node:
        """1 h 30 min is converted as so many of its last unit. Otherwise only its last part is rounded."""
        values = [each for each in operation.operands if isinstance(each, Quantity)]
        numbers = [
            each.magnitude for each in values if isinstance(each.magnitude, Number) and not each.magnitude.ambiguous
        ]
        ways = [conversion(each.unit, values[-1].unit, self.settings) for each in values]
        if not self.target or None in ways or len(numbers) < len(operation.operands):
            whole = _Processor(varied(self.settings, figures=None, exponent="input", to=""), False)
            return operation._replace(operands=(*operation.operands[:-1], whole._inside(operation.operands[-1])))
        parts = [
            way.of(figure_of(number).value.copy_abs()).normalize(EXACT)
            for way, number in zip(ways, numbers, strict=True)
            if way
        ]
        total = figure_of(numbers[-1]).value
        for part in parts[:-1]:
            total = EXACT.add(total, part)
        number = number_of(total.copy_negate() if numbers[0].sign == "-" else total, numbers[0])
        converted = self._value(values[-1]._replace(start=operation.start, magnitude=number))
        return converted if converted.unit.identity == self.target.identity else operation

    def _value(self, value: Quantity) -> Quantity:
        shape, unit = shape_of(value.magnitude, self.settings), value.unit
        if not shape:
            self.unconverted += [(value, _NOT_PLAIN)] if self.target else []
            return value._replace(unit=with_per(unit, self.settings.per, True))
        figures = shape.figures
        if self.target:
            figures, unit = self._converted(shape, value, self.target)
        if self.settings.exponent == "prefix":
            figures, unit = self._prefixed(figures, unit, shape)
        else:
            figures = self._settled(figures, shape)
        return value._replace(magnitude=shape.build(figures), unit=with_per(unit, self.settings.per, True))

    def _converted(self, shape: Shape, value: Quantity, target: Unit) -> tuple[list[Figure], Unit]:
        way = conversion(value.unit, target, self.settings)
        has_tolerance = shape.differences or any(figure.uncertainty for figure in shape.figures)
        if way and way.moves_zero and self.is_arithmetic:
            self.unconverted.append((value, "in a sum it may be a temperature or a difference, so write it apart"))
            return shape.figures, value.unit
        if way and not way.is_linear and has_tolerance:
            self.unconverted.append((value, "the limits of a level are uneven, so write them as a range"))
            return shape.figures, value.unit
        try:
            differs = (self.is_difference or at in shape.differences for at in range(len(shape.figures)))
            figures = (
                [convert(each, way, self.settings, differ) for each, differ in zip(shape.figures, differs, strict=True)]
                if way
                else []
            )
        except (DecimalException, OverflowError):  # the level of no power at all
            figures = []
        if not figures:
            self.unconverted.append((value, _OTHER_QUANTITY))
            return shape.figures, value.unit
        self.has_converted = True
        return figures, target

    def _settled(self, figures: list[Figure], shape: Shape, settings: Settings | None = None) -> list[Figure]:
        settings = settings or self.settings
        if shape.has_deviations:
            return settle_deviations(figures, settings)
        return (
            settle(figures, settings) if shape.share_exponent else [settle([figure], settings)[0] for figure in figures]
        )

    def _prefixed(self, figures: list[Figure], unit: Unit, shape: Shape) -> tuple[list[Figure], Unit]:
        """A range takes the prefix of its smaller end. Rounding up can call for the next prefix."""
        for _ in range(2):
            sizes = [figure.value.adjusted() for figure in figures if figure.value] or [0]
            found = with_prefix(unit, max(sizes) if shape.share_exponent else min(sizes), self.settings)
            if not found:
                return self._settled(figures, shape, varied(self.settings, exponent="input")), unit
            unit, places = found if any(figure.value for figure in figures) else (unit, 0)
            moved = [
                Figure(shifted(f.value, places), f.uncertainty and shifted(f.uncertainty, places), 0, f.plus)
                for f in figures
            ]
            # Past the last prefix, a power of ten is left.
            is_far = any(abs(figure.value.adjusted()) > 9 for figure in moved if figure.value)
            figures = self._settled(moved, shape, varied(self.settings, exponent="engineering" if is_far else "none"))
        return figures, unit


def _with_unit_shared(value: Quantity, repeat: bool) -> Node:
    """Give the unit back to the last of several numbers, or to each."""
    magnitude = value.magnitude
    if isinstance(magnitude, Group) and not magnitude.exponent and repeat:
        magnitude = magnitude.content
    if not isinstance(magnitude, Operation):
        return value
    *others, last = magnitude.operands
    with_units = [value._replace(magnitude=other) for other in others] if repeat else others
    return magnitude._replace(operands=(*with_units, value._replace(magnitude=last)))
