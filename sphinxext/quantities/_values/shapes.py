"""Taking the numbers out of a magnitude, and putting others in."""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

from .._catalogue.files import read_toml
from .._notation.folding import has_deviations
from .._notation.tree import (
    Group,
    Labelled,
    Level,
    Node,
    Number,
    Operation,
    Operator,
    Prefixed,
    Symbol,
    Vulgar,
    children,
)
from .._notation.units.tree import Unit, WordKind
from .._settings import Settings
from .digits import Figure, figure_of, number_of, scaled
from .rounding import aligned, settle, settle_deviations

#: Which way a bound limits what it follows.
BOUNDS = {
    **dict.fromkeys((*"<≤≪≲", *read_toml("usage")["upper_bounds"]), "<"),
    **dict.fromkeys((*">≥≫≳", *read_toml("usage")["lower_bounds"]), ">"),
    "≠": "=",
}


def bound_word(unit: Unit) -> str:
    """The max of 2 mm max, as a key of ``BOUNDS``."""
    last = unit.factors[-1].word
    word = last.typed.strip("()").lower() if last and last.kind is WordKind.QUALIFIER else ""
    return word if word in BOUNDS else ""


class Form(Enum):
    ONE = auto()
    SERIES = auto()  #: a range, a list or a rectangle, each number with its own power of ten
    SCALED_SERIES = auto()  #: one in brackets before a power of ten
    COMPLEX = auto()
    LIMITS = auto()  #: limit deviations on one side of the value
    STRADDLE = auto()  #: one above it and one below


class Shape(NamedTuple):
    """The numbers of a magnitude, and how to put it together again with others."""

    figures: list[Figure]
    build: Callable[[list[Figure]], Node]
    form: Form = Form.ONE

    def with_each(self, change: Callable[[Figure], Figure]) -> "Shape":
        return self._replace(figures=list(map(change, self.figures)))

    def settled(self, settings: Settings) -> list[Figure]:
        if self.form in (Form.LIMITS, Form.STRADDLE):
            return settle_deviations(self.figures, settings, self.form is Form.STRADDLE)
        if self.form is Form.SERIES:
            return [settle([figure], settings)[0] for figure in self.figures]
        return settle(self.figures, settings)


def has_signs(node: Node, *signs: str) -> bool:
    return isinstance(node, Operation) and all(operator.sign in signs for operator in node.operators)


def unbracketed(node: Node) -> Node:
    return node.content if isinstance(node, Group) and node.brackets == "()" else node


def shape_of(node: Node, settings: Settings) -> Shape | None:
    """``None`` for what is not made of plain numbers alone, or is exact and stays so: 10³, ½."""
    match node:
        case Number() | Vulgar() if _is_plain(node, settings):
            return Shape([figure_of(node)], lambda figures: figure_node(figures[0], node, settings))
        case Prefixed() if node.sign not in "d∂∇−":
            return _prefixed(node, settings)
        case Group(brackets="()", content=Operation() as content):
            return _bracketed(node, content, settings)
        case Group(brackets="[]", content=Operation(level=Level.LIST) as content, exponent=""):
            return _bracketed(node, content, settings)
        case Operation():
            return _uncertain(node, settings) if has_signs(node, "±") else _several(node, settings)
    return None


def _is_plain(node: Node, settings: Settings) -> bool:
    """A number that reads two ways is never touched."""
    if not isinstance(node, Number):
        return isinstance(node, Vulgar) and bool(settings.to)
    return not node.ambiguous and bool(node.integer or node.fraction or settings.to or settings.exponent != "input")


def _prefixed(node: Prefixed, settings: Settings) -> Shape | None:
    inner = shape_of(node.operand, settings)
    if not inner:
        return None
    marked = inner.with_each(
        lambda figure: figure._replace(
            is_spread=figure.is_spread or node.sign in "±∓Δ", limit=figure.limit or BOUNDS.get(node.sign, "")
        )
    )
    return marked._replace(build=lambda figures: node._replace(operand=inner.build(figures)))


def _bracketed(group: Group, content: Operation, settings: Settings) -> Shape | None:
    inner = shape_of(content, settings)
    if not inner:
        return None
    is_scaled = inner.form is Form.SERIES and bool(group.exponent)

    def build(figures: list[Figure]) -> Node:
        built = _with_common_power(inner.build, figures) if is_scaled else inner.build(figures)
        return group._replace(content=built, exponent="") if isinstance(built, Operation) else built

    figures = [scaled(figure, int(group.exponent or 0)) for figure in inner.figures]
    return Shape(figures, build, Form.SCALED_SERIES if is_scaled else inner.form)


def _with_common_power(build: Callable[[list[Figure]], Node], figures: list[Figure]) -> Node:
    common = figures[0].exponent
    built = build([scaled(figure, -common) for figure in figures])
    return Group(built.start, built.end, "()", built, str(common)) if common else built


def _uncertain(sum_: Operation, settings: Settings) -> Shape | None:
    """A value with one uncertainty or several, which may be labelled."""
    bare = [each.content if isinstance(each, Labelled) else each for each in sum_.operands]
    numbers = [each for each in bare if isinstance(each, Number | Vulgar) and _is_plain(each, settings)]
    figures = list(map(figure_of, numbers))
    if len(numbers) < len(bare) or any(each.uncertainties for each in figures) or any(n.sign for n in numbers[1:]):
        return None
    figure = figures[0]._replace(uncertainties=tuple(each.value for each in figures[1:]))

    def build(new: list[Figure]) -> Node:
        if settings.uncertainty == "compact" and has_compact_form(sum_):
            return _compact(new[0], numbers[0])
        return _separate(new[0], numbers[0], sum_)

    return Shape([figure], build)


def has_compact_form(sum_: Node) -> bool:
    return len(children(sum_)) == 2 and not any(isinstance(each, Labelled) for each in children(sum_))


def _several(operation: Operation, settings: Settings) -> Shape | None:
    """A range, a list, a rectangle, limit deviations or a complex number."""
    if _is_imaginary(operation):
        return _joined(operation, [_imaginary(operation, settings)], Form.COMPLEX)
    if has_signs(operation, "+", "−") and any(map(_is_imaginary, operation.operands)):
        return _joined(operation, [_imaginary(each, settings) for each in operation.operands], Form.COMPLEX)
    parts = [shape_of(each, settings) for each in operation.operands]
    if has_deviations(operation):
        return _deviations(operation, parts)
    is_rectangle = has_signs(operation, "×") and not operation.worked
    is_series = operation.level in (Level.RANGE, Level.LIST) or is_rectangle
    return _joined(operation, parts, Form.SERIES) if is_series else None


def _is_imaginary(node: Node) -> bool:
    """j4 or 4j, but not j4·2, of which each factor would be scaled."""
    if not isinstance(node, Operation) or len(node.operands) != 2 or not has_signs(node, "", " ", "·"):
        return False
    return any(isinstance(each, Symbol) and each.core in "ji" and each.role == "constant" for each in node.operands)


def _imaginary(term: Node, settings: Settings) -> Shape | None:
    """The number in a term of a complex sum."""
    if not isinstance(term, Operation):
        return shape_of(term, settings)
    number = next((each for each in term.operands if isinstance(each, Number)), None)
    inner = shape_of(number, settings) if number and _is_imaginary(term) else None
    if not inner:
        return None

    def build(figures: list[Figure]) -> Node:
        return term._replace(operands=tuple(inner.build(figures) if each is number else each for each in term.operands))

    return inner._replace(build=build)


def _deviations(operation: Operation, parts: list[Shape | None]) -> Shape | None:
    shape = _joined(operation, parts, Form.LIMITS)
    if not shape:
        return None
    nominal, *others = (figure._replace(limit="=") for figure in shape.figures)
    signs = {
        (operator.sign == "−") != (each.value < 0)
        for operator, each in zip(operation.operators, others, strict=True)
        if each.value
    }
    figures = [nominal, *(each._replace(is_spread=True) for each in others)]
    return Shape(figures, shape.build, Form.STRADDLE if len(signs) == 2 else Form.LIMITS)


def _joined(operation: Operation, found: list[Shape | None], form: Form) -> Shape | None:
    parts = [part for part in found if part and part.form is Form.ONE]
    if len(parts) < len(found):
        return None

    def build(figures: list[Figure]) -> Node:
        built = tuple(part.build([figure]) for part, figure in zip(parts, figures, strict=True))
        return operation._replace(operands=built) if len(built) > 1 else built[0]

    figures = [part.figures[0] for part in parts]
    return Shape(figures, build if form is Form.SERIES else lambda new: _with_common_power(build, new), form)


def figure_node(figure: Figure, like: Number | Vulgar, settings: Settings) -> Node:
    if not figure.uncertainties:
        return _digits(figure, like)
    if settings.uncertainty != "separate":
        return _compact(figure, like)
    sign = Operator(like.end, like.end, "±", Level.SUM, " ± ")
    return _separate(figure, like, Operation(like.start, like.end, Level.SUM, (like, like), (sign,)))


def _digits(figure: Figure, like: Number | Vulgar) -> Number:
    return number_of(figure.value, like, figure.exponent, figure.plus)._replace(exponent=str(figure.exponent or ""))


def _compact(figure: Figure, like: Number | Vulgar) -> Number:
    figure = aligned(figure)
    uncertainty = number_of(figure.uncertainties[0], like, figure.exponent)
    return _digits(figure, like)._replace(uncertainty=(uncertainty.integer + uncertainty.fraction).lstrip("0") or "0")


def _separate(figure: Figure, like: Number | Vulgar, sum_: Operation) -> Group:
    numbers = [number_of(each, like, figure.exponent) for each in figure.uncertainties]
    operands = tuple(
        old._replace(content=new) if isinstance(old, Labelled) else new
        for old, new in zip(sum_.operands, (_digits(figure, like)._replace(exponent=""), *numbers), strict=True)
    )
    return Group(sum_.start, sum_.end, "()", sum_._replace(operands=operands), str(figure.exponent or ""))
