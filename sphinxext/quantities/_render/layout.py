"""The layout of a whole tree."""

from .._notation.identity import declaration_of
from .._notation.operators import leading_number
from .._notation.shared_units import shared_value
from .._notation.tree import (
    Call,
    Group,
    Level,
    Measure,
    Node,
    Number,
    Operation,
    Operator,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    Text,
)
from .._settings import Settings
from .boxes import (
    BREAK,
    SPACE,
    THIN_SPACE,
    Box,
    Glyphs,
    Kind,
    Linked,
    Marked,
    Radical,
    Row,
    Scripts,
    bracketed,
    name,
    sign,
    unlinked,
)
from .numbers import number_row, times_ten
from .symbols import substance_row, symbol_row
from .units import spaced_unit_row, unit_row


def layout(node: Node, settings: Settings) -> Row:
    if settings.symbols.all and (declaration := declaration_of(node, settings.symbols)):
        return (Linked(declaration.key, unlinked(_layout(node, settings))),)
    return _layout(node, settings)


def _layout(node: Node, settings: Settings) -> Row:
    match node:
        case Quantity():
            return layout(node.magnitude, settings) + spaced_unit_row(node.unit, settings)
        case Number():
            return number_row(node, settings)
        case Symbol():
            return symbol_row(node, settings)
        case Operation():
            return _operation(node, settings)
        case Measure():
            row = unit_row(node.unit, settings)
            return bracketed(row, "()" if settings.round_unit_brackets else "[]") if node.unit.bracketed else row
        case Prefixed():
            return _prefix(node.sign) + layout(node.operand, settings)
        case Group():
            row = bracketed(layout(node.content, settings), node.brackets)
            return row + times_ten(node.exponent, settings) if node.exponent else row
        case Power():
            return _power(layout(node.base, settings), _tight(layout(node.exponent, settings)))
        case Call():
            space: Row = () if isinstance(node.argument, Group) else (SPACE,)
            return layout(node.function, settings) + space + layout(node.argument, settings)
        case Overlined():
            return (Marked("overline", layout(node.content, settings)),)
        case Root():
            return (Radical(layout(node.content, settings), layout(node.degree, settings) if node.degree else ()),)
        case Text():
            return substance_row(node.text) if node.substance else (Glyphs(Kind.TEXT, node.text),)


def as_typed(text: str) -> Row:
    """Text that could not be read. Only what no output can hold, such as control characters, is replaced."""
    row: list[Box] = []
    for word in text.split():
        row += BREAK, Glyphs(Kind.TEXT, "".join(char if char.isprintable() else "\ufffd" for char in word))
    return tuple(row[1:])


def _prefix(text: str) -> Row:
    if text in "Δd∂∇":
        return (name(text),)
    return (sign(text), SPACE) if text in "<>≤≥≈≪≫" else (sign(text),)


def _tight(row: Row) -> Row:
    """An exponent has no spaces round its signs."""
    signs = {at for at, box in enumerate(row) if isinstance(box, Glyphs) and box.kind is Kind.SIGN}
    return tuple(box for at, box in enumerate(row) if box is not SPACE or not signs & {at - 1, at + 1})


def _power(base: Row, exponent: Row) -> Row:
    """An exponent stands over the base's own index (ČSN 01 1301 čl. 25)."""
    last = base[-1]
    if isinstance(last, Linked):
        return (*base[:-1], last._replace(content=_power(last.content, exponent)))
    if not isinstance(last, Scripts):
        return (Scripts(base, upper=exponent),)
    if last.upper:
        return (Scripts(bracketed(base), upper=exponent),)
    return (*base[:-1], last._replace(upper=exponent))


def _operation(operation: Operation, settings: Settings) -> Row:
    if operation.level is Level.RANGE:
        return _range(operation, settings)
    last = shared_value(operation, settings)
    operands = (*operation.operands[:-1], last.magnitude) if last else operation.operands
    rows = [layout(operand, settings) for operand in operands]
    if not last:
        return _joined(operation, rows)
    unit = spaced_unit_row(last.unit, settings)
    if operation.level in (Level.SUM, Level.DEVIATIONS):
        return bracketed(_joined(operation, rows)) + unit
    return _joined(operation, [row + unit for row in rows])


def _joined(operation: Operation, rows: list[Row]) -> Row:
    if operation.level is Level.DEVIATIONS:
        upper, lower = (
            (sign(operator.sign), *row) if operator.sign else row
            for operator, row in zip(operation.operators, rows[1:], strict=True)
        )
        return (*rows[0], Scripts((THIN_SPACE,), lower, upper))
    joined = rows[0]
    for at, operator in enumerate(operation.operators):
        joined += _operator(operator, operation.operands[at + 1], first=not at) + rows[at + 1]
    return joined


def _operator(operator: Operator, right: Node, first: bool) -> Row:
    if operator.level is Level.RELATION:
        return SPACE, sign(operator.sign), SPACE if first else BREAK
    if operator.level is Level.LIST:
        return sign(operator.sign), BREAK
    if operator.sign == " ":
        return (SPACE if operator.level is Level.COMPOUND or isinstance(right, Measure | Text) else THIN_SPACE,)
    if not operator.sign:
        return (SPACE,) if operator.level is Level.COMPOUND else ()
    if operator.sign in "/:" and operator.typed == operator.sign:
        return (sign(operator.sign),)
    return SPACE, sign(operator.sign), SPACE


def _range(operation: Operation, settings: Settings) -> Row:
    low, high = operation.operands
    unit: Row = ()
    if isinstance(high, Quantity):
        same_unit = isinstance(low, Quantity) and low.unit.identity == high.unit.identity
        if same_unit or shared_value(operation, settings):
            unit = spaced_unit_row(high.unit, settings)
            low, high = low.magnitude if isinstance(low, Quantity) else low, high.magnitude
    first, second = layout(low, settings), layout(high, settings)
    style = "words" if operation.operators[0].typed.strip().isalpha() else _range_style(low, high, settings)
    if style == "words":
        return (*first, *unit, BREAK, Glyphs(Kind.TEXT, settings.range_word), BREAK, *second, *unit)
    dash = (SPACE, sign("–"), SPACE) if settings.range_dash == "spaced" else (sign("–"),)
    if style == "bracket" and unit:
        return bracketed(first + dash + second) + unit
    return first + (unit if style == "repeat" else ()) + dash + second + unit


def _range_style(low: Node, high: Node, settings: Settings) -> str:
    """A dash must not be taken for a minus sign, nor 1–5 × 10³ for (1–5) × 10³."""
    numbers = leading_number(low), leading_number(high)
    if any(not number or number.sign for number in numbers):
        return "words"
    if settings.range == "single" and any(number and number.exponent for number in numbers):
        return "repeat"
    return settings.range
