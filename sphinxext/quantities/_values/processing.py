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
    walk,
)
from .._notation.units import read_unit
from .._rules import Finding
from .._settings import Settings, varied
from .conversion import conversion, convert
from .digits import EXACT, Figure, figure_of, number_of, shifted
from .rounding import settle
from .shapes import Shape, shape_of
from .units import with_per, with_prefix


def process(tree: Node, text: str, settings: Settings) -> tuple[Node, list[Finding]]:
    processor = _Processor(settings, is_difference=any(isinstance(n, Prefixed) and n.sign == "Δ" for n in walk(tree)))
    processed = processor.side(tree)
    findings = []
    if settings.to and not processor.target:
        findings.append(Finding("option", f'option to cannot be "{settings.to}"; write a unit'))
    elif processor.unconverted and not processor.has_converted:
        value = processor.unconverted[0]
        quoted = " ".join(text[value.start : value.end].split())
        message = f'"{quoted}" cannot be converted to {settings.to}; write a unit of the same dimension'
        findings.append(Finding("dimension", message, value.start, value.end))
    return processed, [finding for finding in findings if finding.rule not in settings.allow]


def read_target(settings: Settings) -> Unit | None:
    """The unit of the option ``to``."""
    cursor = Cursor(settings.to, varied(settings, input_charset=""))
    try:
        unit = read_unit(cursor)
    except NotationError:
        return None
    return unit if unit and cursor.position == len(cursor.text) and all(w.meanings for _, w in unit.words()) else None


class _Processor:
    def __init__(self, settings: Settings, is_difference: bool) -> None:
        self.settings = settings
        self.is_difference = is_difference
        self.target = read_target(settings)
        self.unconverted: list[Quantity] = []
        self.has_converted = False

    def side(self, node: Node) -> Node:
        """A bare number is a value only where it is all of a side; elsewhere it is a count or a coefficient."""
        if isinstance(node, Equation):
            return node._replace(formulas=tuple(map(self.side, node.formulas)))
        if isinstance(node, Operation) and node.level <= Level.RELATION and not shared_value(node, self.settings):
            return node._replace(operands=tuple(map(self.side, node.operands)))
        if shape := shape_of(node, self.settings):
            built = shape.build(self._settled(shape.figures, shape.share_exponent))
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
                return node._replace(operand=self._inside(node.operand))
            case Power():
                return node._replace(base=self._inside(node.base))
            case Call():
                return node._replace(argument=self._inside(node.argument))
            case Applied():
                return node._replace(arguments=tuple(map(self._inside, node.arguments)))
        return node

    def _operation(self, operation: Operation) -> Node:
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
            self.unconverted += [value] if self.target else []
            return value._replace(unit=with_per(unit, self.settings.per))
        figures = shape.figures
        if self.target:
            figures, unit = self._converted(shape, value, self.target)
        if self.settings.exponent == "prefix":
            figures, unit = self._prefixed(figures, unit, shape.share_exponent)
        else:
            figures = self._settled(figures, shape.share_exponent)
        return value._replace(magnitude=shape.build(figures), unit=with_per(unit, self.settings.per))

    def _converted(self, shape: Shape, value: Quantity, target: Unit) -> tuple[list[Figure], Unit]:
        way = conversion(value.unit, target, self.settings)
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
            self.unconverted.append(value)
            return shape.figures, value.unit
        self.has_converted = True
        return figures, target

    def _settled(self, figures: list[Figure], together: bool, settings: Settings | None = None) -> list[Figure]:
        settings = settings or self.settings
        return settle(figures, settings) if together else [settle([figure], settings)[0] for figure in figures]

    def _prefixed(self, figures: list[Figure], unit: Unit, together: bool) -> tuple[list[Figure], Unit]:
        """A range takes the prefix of its smaller end. Rounding up can call for the next prefix."""
        for _ in range(2):
            sizes = [figure.value.adjusted() for figure in figures if figure.value] or [0]
            found = with_prefix(unit, max(sizes) if together else min(sizes), self.settings)
            if not found:
                return self._settled(figures, together), unit
            unit, places = found if any(figure.value for figure in figures) else (unit, 0)
            moved = [
                Figure(shifted(f.value, places), f.uncertainty and shifted(f.uncertainty, places), 0, f.plus)
                for f in figures
            ]
            # Past the last prefix, a power of ten is left.
            is_far = any(abs(figure.value.adjusted()) > 9 for figure in moved if figure.value)
            figures = self._settled(
                moved, together, varied(self.settings, exponent="engineering" if is_far else "none")
            )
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
