"""The options applied to one magnitude and its unit."""

from decimal import DecimalException

from .._catalogue.kinds import DIFFERENCE
from .._notation.tree import Group, Level, Node, Number, Operation, Power, Quantity, Root, Symbol, walk
from .._notation.units.sizes import is_length
from .._notation.units.tree import Unit
from .._physics.shapes import numbers_in
from .._settings import Settings, varied
from .conversion import Conversion, conversion, obstacle
from .digits import Figure, figure_of, place, scaled
from .kinds import mismatch_of_subject
from .precision import convert
from .rounding import round_figure
from .shapes import BOUNDS, Form, Shape, bound_word, has_compact_form, has_signs, shape_of, unbracketed
from .subjects import DIFFERENCES
from .surroundings import IN_ARITHMETIC, NOT_PLAIN, Surroundings
from .units import keeps_its_form, raised, side_unit, with_per, with_prefix

#: The sizes that hold π are floats.
_APPROXIMATE_DIGITS = 15


def quantity(value: Quantity, around: Surroundings) -> Node:
    content = unbracketed(value.magnitude)
    if _has_second_rating(value):
        return untouched(value, around, "the number in brackets is a second rating, so write each apart")
    if word := bound_word(value.unit):
        around = around._replace(limit=BOUNDS[word])
    if isinstance(content, Operation) and has_signs(content, "∠"):
        return _polar(value, content, around)
    if isinstance(content, Operation) and has_signs(content, "×", "·"):
        return _product(value, content, around)
    return _plain(value, around)


def _has_second_rating(value: Quantity) -> bool:
    """The brackets of 5(60) A and 0(4)…20 mA hold no uncertainty."""
    return value.unit.text in ("A", "mA", "V") and any(
        each.integer and not each.fraction and each.uncertainty.isdigit() and int(each.uncertainty) > int(each.integer)
        for each in numbers_in(value)
    )


def bare(node: Node, around: Surroundings) -> Node | None:
    """A magnitude with no unit, if it is made of plain numbers."""
    shape = _shape(node, around.unconverted())
    if not shape:
        return None
    built = shape.build(shape.settled(around.settings))
    needs_no_brackets = isinstance(built, Group) and not built.exponent and not isinstance(node, Group)
    return unbracketed(built) if needs_no_brackets else built


def divided(unit: Unit, node: Node, around: Surroundings) -> Unit:
    per = around.settings.per
    if keeps_its_form(unit, per):
        around.refuse(node, "per", "write its unit in symbols, with one solidus at most")
    return with_per(unit, per, isinstance(node, Quantity))


def untouched(value: Quantity, around: Surroundings, reason: str = NOT_PLAIN, whole: Node | None = None) -> Quantity:
    """A value to which only ``per`` applies. Each other option that would have had work says so."""
    if _way(value, around):
        around.refuse(whole or value, "to", reason)
    refuse_rounding(whole or value, around)
    return value._replace(unit=divided(value.unit, value, around))


def refuse_rounding(node: Node, around: Surroundings) -> None:
    numbers = numbers_in(node)
    is_excused = around.is_worked or any(each.ambiguous for each in numbers)  # which has its own warning
    if not is_excused and any(each.fraction and _would_lose_digits(figure_of(each), around) for each in numbers):
        around.refuse(node, "figures" if around.settings.places is None else "places", NOT_PLAIN)


def _would_lose_digits(figure: Figure, around: Surroundings) -> bool:
    return place(round_figure(around.marked(figure), around.settings).value) > place(figure.value)


def _shape(magnitude: Node, around: Surroundings) -> Shape | None:
    shape = shape_of(magnitude, around.settings)
    sum_ = unbracketed(magnitude)
    is_uncertain = has_signs(sum_, "±")
    if around.settings.uncertainty == "compact" and is_uncertain and not has_compact_form(sum_):
        around.refuse(magnitude, "uncertainty", "the compact form holds one uncertainty, with no label")
    return shape and shape.with_each(around.marked)


def _plain(value: Quantity, around: Surroundings) -> Node:
    way = _way(value, around)
    around = around if way else around.unconverted()
    shape, unit = _shape(value.magnitude, around), value.unit
    if not shape:
        return untouched(value, around)
    if way and around.target:
        converted = _converted(shape, way, around)
        if isinstance(converted, str):
            around.refuse(value, "to", converted)
            return value
        shape, unit, around.outcome.has_converted = converted, around.target, True
    if around.settings.exponent == "prefix":
        return _prefixed(value._replace(unit=unit), shape, around)
    return value._replace(magnitude=shape.build(shape.settled(around.settings)), unit=divided(unit, value, around))


def _way(value: Quantity, around: Surroundings) -> Conversion | None:
    if not around.target:
        return None
    reason = obstacle(value.unit, around.target, around.settings)
    if reason := reason or mismatch_of_subject(around.subject, value.unit, around.target):
        # A name or a qualified symbol may well be of the target's quantity.
        around.refuse(value, "to", reason, all(word.meanings for _, word in value.unit.words()))
        return None
    return conversion(value.unit, around.target, around.settings)


def _converted(shape: Shape, way: Conversion, around: Surroundings) -> Shape | str:
    """The converted numbers, or why they cannot be."""
    if reason := _hazard(shape, way, around):
        return reason
    is_difference = way.moves_zero and around.subject in DIFFERENCES
    try:
        shape = shape.with_each(lambda figure: convert(figure, way, is_difference or figure.is_spread))
    except (DecimalException, OverflowError):
        return "only a positive value of a moderate size has a level"
    shown = (round_figure(figure, around.settings).value for figure in shape.figures if way.is_approximate)
    if any(len(value.as_tuple().digits) > _APPROXIMATE_DIGITS for value in shown):
        return f"the result is known to {_APPROXIMATE_DIGITS} figures, so ask for no more"
    return shape


def _hazard(shape: Shape, way: Conversion, around: Surroundings) -> str:
    if way.is_proportional:
        return ""
    if not way.is_linear and any(figure.is_spread or figure.uncertainties for figure in shape.figures):
        return "the limits of a level are uneven, so write them as a range"
    if way.source.reference and around.subject == DIFFERENCE and not around.is_spread:
        return "a difference of levels has no reference, so write it in dB"
    return "a complex value converts only by a factor" if shape.form is Form.COMPLEX else around.hazard


def _prefixed(value: Quantity, shape: Shape, around: Surroundings) -> Node:
    """A range or a list takes the prefix of its smallest number, unless it is wide."""
    figures, unit = _with_prefix(shape, value.unit, around.settings)
    if shape.form is Form.SERIES and _is_wide(figures) and (apart := _each_prefixed(value, shape, around)):
        return apart
    return value._replace(magnitude=shape.build(figures), unit=divided(unit, value, around))


def _each_prefixed(value: Quantity, shape: Shape, around: Surroundings) -> Node | None:
    own = [_with_prefix(shape._replace(figures=[each]), value.unit, around.settings) for each in shape.figures]
    built = shape.build([figures[0] for figures, _ in own])
    series = unbracketed(built)
    if not isinstance(series, Operation) or series.level is Level.PRODUCT or len({unit for _, unit in own}) == 1:
        return None
    items = zip(series.operands, (divided(unit, value, around) for _, unit in own), strict=True)
    series = series._replace(operands=tuple(value._replace(magnitude=item, unit=unit) for item, unit in items))
    return built._replace(content=series) if isinstance(built, Group) and series.level is Level.LIST else series


def _is_wide(figures: list[Figure]) -> bool:
    """A thousandfold, or with five digits before the mark."""
    orders = [figure.value.adjusted() for figure in figures if figure.value] or [0]
    return max(orders) >= min(4, min(orders) + 3)


def _with_prefix(shape: Shape, unit: Unit, settings: Settings) -> tuple[list[Figure], Unit]:
    """Rounding up can call for the next prefix."""
    figures, prefixed, places = shape.figures, unit, 0
    for _ in range(2):
        orders = [figure.value.adjusted() - places for figure in figures if figure.value]
        found = with_prefix(unit, (min if shape.form is Form.SERIES else max)(orders or [0]), settings)
        if not found:
            return shape.settled(varied(settings, exponent="input")), unit
        prefixed, places = found if orders else (prefixed, places)
        moved = [scaled(figure, places) for figure in shape.figures]
        # Past the last prefix, a power of ten is left.
        is_far = any(abs(figure.value.adjusted()) > 9 for figure in moved if figure.value)
        figures = shape._replace(figures=moved).settled(varied(settings, exponent="engineering" if is_far else "none"))
    return figures, prefixed


def _with_operands(value: Quantity, operation: Operation, operands: tuple[Node, ...], unit: Unit) -> Quantity:
    content = operation._replace(operands=operands)
    magnitude = value.magnitude._replace(content=content) if isinstance(value.magnitude, Group) else content
    return value._replace(magnitude=magnitude, unit=unit)


def _polar(value: Quantity, phasor: Operation, around: Surroundings) -> Node:
    """The unit after (230 ∠ 30°) is that of the modulus alone."""
    first, *angles = phasor.operands
    modulus = quantity(value._replace(magnitude=first), around._replace(hazard=IN_ARITHMETIC))
    if not isinstance(modulus, Quantity):
        return untouched(value, around)
    plain = around.unconverted().with_options(exponent="input")
    turned = (quantity(each, plain) if isinstance(each, Quantity) else bare(each, plain) or each for each in angles)
    return _with_operands(value, phasor, (modulus.magnitude, *turned), modulus.unit)


def _product(value: Quantity, product: Operation, around: Surroundings) -> Node:
    """Lengths are the sides of a rectangle. Before any other unit, only the last factor is a value."""
    has_sides = has_signs(product, "×") and not any(isinstance(each, Root | Symbol | Power) for each in walk(product))
    is_starred = isinstance(value.magnitude, Group) and any("*" in each.typed for each in product.operators)
    if has_sides and is_length(value.unit, around.settings.units):
        return untouched(value, around) if is_starred else _plain(value, around)
    if has_sides and (side := side_unit(value.unit, len(product.operands), around.settings)):
        return _area(value, product, side, around)
    *counts, last = product.operands
    counted = quantity(value._replace(magnitude=last), around._replace(hazard=IN_ARITHMETIC))
    if not isinstance(counted, Quantity):
        return untouched(value, around)
    return _with_operands(value, product, (*counts, counted.magnitude), counted.unit)


def _area(value: Quantity, product: Operation, side: Unit, around: Surroundings) -> Node:
    """(2 × 3) m² has sides in metres, but (3 × 2,5) mm² may as well be a cable of three cores."""
    first, count = product.operands[0], len(product.operands)
    target = around.target and side_unit(around.target, count, around.settings)
    may_count = isinstance(first, Number) and not first.fraction and count == 2 and side.identity[0][1] == "mm"
    is_scaled = isinstance(value.magnitude, Group) and bool(value.magnitude.exponent)
    if may_count or is_scaled or (around.target and not target):
        if _way(value, around):
            around.refuse(value, "to", "write it as one number, or a unit after each side")
        last = bare(product.operands[-1], around) if may_count else None
        if not last:
            return untouched(value, around.unconverted())
        return _with_operands(value, product, (first, last), value.unit)
    sides = _plain(value._replace(unit=side), around._replace(target=target))
    return sides._replace(unit=raised(sides.unit, count)) if isinstance(sides, Quantity) else value
