"""The layout of a whole tree."""

from functools import partial

from .._notation.folding import has_one_deviation
from .._notation.numbers import as_fraction
from .._notation.operands import leading_number
from .._notation.quantities.shared_units import shared_value
from .._notation.symbols.identity import declaration_of
from .._notation.tree import (
    Applied,
    Call,
    Designation,
    Equation,
    Group,
    Indexed,
    Labelled,
    Level,
    Measure,
    Node,
    Number,
    NumericalValue,
    Opaque,
    Operation,
    Operator,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Reaction,
    Root,
    Symbol,
    Text,
    Vulgar,
    is_numeric,
)
from .._settings import Settings, varied
from .boxes import (
    BREAK,
    SPACE,
    THIN_SPACE,
    Box,
    Fraction,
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
    tight,
    unlinked,
)
from .chemistry import reaction_row
from .formulas import aligned, applied_row, stacked_quotient, whole
from .numbers import designation_row, number_row, times_ten, vulgar_row
from .products import with_crosses
from .symbols import index_row, substance_row, symbol_row
from .units import spaced_unit_row, spoken, unit_after_range_word, unit_row


def layout(node: Node, settings: Settings) -> Row:
    if settings.symbols.all and (declaration := declaration_of(node, settings.symbols)):
        return (Linked(declaration.key, unlinked(_layout(node, settings))),)
    return _layout(node, settings)


def _layout(node: Node, settings: Settings) -> Row:
    assert not isinstance(node, Opaque), "TeX is checked and fixed in its own text, and never laid out"
    match node:
        case Quantity():
            return layout(node.magnitude, settings) + spaced_unit_row(node.unit, node.magnitude, settings)
        case Number():
            return number_row(node, settings)
        case Vulgar():
            return vulgar_row(node)
        case Designation():
            return designation_row(node, settings)
        case Labelled():
            return (*layout(node.content, settings), SPACE, *bracketed((Glyphs(Kind.TEXT, node.label),)))
        case Indexed():
            return (Scripts(_base(node.content, settings), index_row(node.lower, settings)),)
        case Symbol():
            return symbol_row(node, settings)
        case Operation():
            return _operation(node, settings)
        case Measure():
            settings = varied(settings, words=False) if node.start and settings.words else settings  # U/V
            row = spoken(unit_row(node.unit, settings), node.unit, settings)
            return bracketed(row, "()" if settings.follows_csn else "[]") if node.unit.bracketed else row
        case Prefixed():
            operand = _argument if node.sign in ("Δ", "d", "∂", "∇") else layout
            return _prefix(node.sign) + operand(node.operand, settings)
        case Group():
            return _group(node, settings)
        case Power():
            return _power(
                _base(node.base, settings),
                tight(layout(node.exponent, varied(settings, fraction="solidus", group_digits=0))),
            )
        case Call():
            space: Row = () if isinstance(node.argument, Group) else (SPACE,)
            return layout(node.function, settings) + space + _argument(node.argument, settings)
        case Overlined():
            return (Marked("overline", layout(node.content, settings)),)
        case Root():
            return (Radical(layout(node.content, settings), layout(node.degree, settings) if node.degree else ()),)
        case NumericalValue():
            row = bracketed(layout(node.content, settings), "{}")
            return (Scripts(row, layout(node.unit, settings)),) if node.unit else row
        case Applied():
            if node.name in ("sum", "prod") and len(node.arguments) > 1 and isinstance(node.arguments[1], Symbol):
                settings = varied(settings, running=(*settings.running, node.arguments[1].core))
            return applied_row(node, partial(layout, settings=settings), settings.fraction == "stacked")
        case Equation():
            stacking = varied(settings, fraction="stacked") if settings.fraction == "auto" else settings
            return aligned(node.formulas, partial(layout, settings=stacking))
        case Reaction():
            return reaction_row(node, partial(layout, settings=settings), settings)
        case Text():
            return substance_row(node.text) if node.substance else (Glyphs(Kind.TEXT, node.text),)


def as_typed(text: str) -> Row:
    """Text that could not be read. Only what no output can hold, such as control characters, is replaced."""
    row: list[Box] = []
    # A box for each word of a huge text would take long, and nobody will read it.
    for word in text.split() if len(text) < 100_000 else [" ".join(text.split())]:
        shown = word if word.isprintable() else "".join(char if char.isprintable() else "\ufffd" for char in word)
        row += BREAK, Glyphs(Kind.TEXT, shown)
    return tuple(row[1:])


def _group(group: Group, settings: Settings, keeps_brackets: bool = False) -> Row:
    """Quotes only mark a value, and a stacked fraction needs no brackets."""
    row = layout(group.content, settings)
    if group.brackets == "()" and len(row) == 1 and isinstance(row[0], Fraction) and not keeps_brackets:
        row = (row[0]._replace(flat=(sign("("), *row[0].flat, sign(")"))),)
    elif group.brackets != '""':
        row = bracketed(row, group.brackets)
    return row + times_ten(group.exponent, settings) if group.exponent else row


def _argument(node: Node, settings: Settings) -> Row:
    """Its brackets show where it ends, even round a stacked fraction."""
    return _group(node, settings, keeps_brackets=True) if isinstance(node, Group) else layout(node, settings)


def _prefix(text: str) -> Row:
    if text in ("$", "€", "£", "¥", "R", "φ", "ϕ", "Φ"):
        return (Glyphs(Kind.TEXT, text),)
    if text[1:]:  # a word, or the code of a currency
        return Glyphs(Kind.TEXT, text), SPACE
    if text in "Δδd∂∇":
        return (name(text),)
    return (sign(text), SPACE) if text in "<>≤≥≈≪≫" else (sign(text),)


def _base(node: Node, settings: Settings) -> Row:
    """The square of "5 m" or of a fraction needs the brackets that the quotes and the bar stood for."""
    row = layout(node, settings)
    is_value = isinstance(node, Group) and node.brackets == '""' and not isinstance(node.content, Measure)
    if isinstance(row[0], Fraction) and len(row) == 1:
        flat = row[0].flat
        return bracketed(
            (row[0]._replace(flat=flat[1:-1] if flat[0] == sign("(") and isinstance(node, Group | Applied) else flat),)
        )
    return bracketed(row) if is_value or isinstance(node, Root | Applied) else row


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
    rows = [_operand(operation, at, operand, settings) for at, operand in enumerate(operands)]
    if not last:
        rows = [_as_operand(operation, at, row) for at, row in enumerate(rows)]
        flat = _joined(with_crosses(operation, rows, settings), rows)
        is_stacked = settings.fraction == "stacked" and operation.level is Level.PRODUCT
        return (is_stacked and stacked_quotient(operation, partial(layout, settings=settings), flat)) or flat
    if operation.level in (Level.SUM, Level.DEVIATIONS):
        numbers = operation._replace(operands=operands)
        return bracketed(_joined(operation, rows)) + spaced_unit_row(last.unit, numbers, settings)
    units = [spaced_unit_row(last.unit, operand, settings) for operand in operands]
    return _joined(operation, [row + unit for row, unit in zip(rows, units, strict=True)])


def _operand(operation: Operation, at: int, node: Node, settings: Settings) -> Row:
    """The unit of 1/2 l is named after the fraction. A stacked one after a digit would make a mixed number of it."""
    before = (operation.operands[at - 1], operation.operators[at - 1].sign) if at else None
    match before, node:
        case ((Number() as above, "/"), Quantity(magnitude=Number() as below)) if fraction := as_fraction(above, below):
            return number_row(below, settings) + spaced_unit_row(node.unit, fraction, settings)
        case ((Number(), "" | " "), Group()) if is_numeric(node):
            return _argument(node, settings)
    return layout(node, settings)


def _as_operand(operation: Operation, at: int, row: Row) -> Row:
    """A quoted value loses its quotes, so it takes brackets wherever it would then be misread."""
    node = operation.operands[at]
    divides = bool(at) and operation.operators[at - 1].sign == "/"
    is_derivative = isinstance(node, Applied) and node.name in ("diff", "pdiff") and not isinstance(row[0], Fraction)
    if is_derivative and operation.level is Level.PRODUCT and at < len(operation.operators):
        return whole(row)  # ∂R/∂U u would leave open where the denominator ends
    if divides and (isinstance(node, Applied) or (isinstance(node, Number) and node.exponent and not node.times_ten)):
        return whole(row)
    if not isinstance(node, Group) or node.brackets != '""' or operation.level < Level.SUM:
        return row
    content = node.content
    before = operation.operators[at - 1].sign if at else None
    after = operation.operators[at].sign if at < len(operation.operators) else None
    is_loose = isinstance(content, Operation) and content.level < Level.COMPOUND
    is_signed = before is not None and row[0] in (sign("−"), sign("+"))
    is_lone_unit = isinstance(content, Measure) and (
        len(content.unit.factors) == 1 or (before != "/" and after is None)
    )
    runs_on = not is_lone_unit and (before in ("/", "", " ") or after in ("/", "", " "))
    return bracketed(row) if is_loose or is_signed or runs_on else row


def _joined(operation: Operation, rows: list[Row]) -> Row:
    if operation.level is Level.DEVIATIONS:
        upper, lower = (
            (sign(operator.sign), *row) if operator.sign else row
            for operator, row in zip(operation.operators, rows[1:], strict=True)
        )
        if upper[0] == sign("−") and lower[0] != sign("−"):  # -20/+80 %
            upper, lower = lower, upper
        return (*rows[0], Scripts((THIN_SPACE,), lower, upper))
    if has_one_deviation(operation):
        return (*rows[0], SPACE, sign(operation.operators[0].sign), *rows[1])
    joined = rows[0]
    for at, operator in enumerate(operation.operators):
        joined += _operator(operator, operation.operands[at], operation.operands[at + 1], first=not at) + rows[at + 1]
    return joined


def _operator(operator: Operator, left: Node, right: Node, first: bool) -> Row:
    if operator.level is Level.RELATION and not operator.sign:  # pH 7.4
        return (SPACE,)
    if operator.level in (Level.RELATION, Level.LOGIC):
        return SPACE, sign(operator.sign), SPACE if first and operator.level is Level.RELATION else BREAK
    if operator.level is Level.LIST and operator.sign.isalpha():
        comma = [sign(mark) for mark in ",;" if mark in operator.typed]
        return *comma, BREAK, Glyphs(Kind.TEXT, operator.sign), SPACE
    if operator.level is Level.LIST:
        return (BREAK,) if operator.sign == " " else (sign(operator.sign), BREAK)
    if operator.sign == " ":
        is_aside = isinstance(right, Measure | Text) or (isinstance(left, Quantity) and isinstance(right, Group))
        return (SPACE if operator.level is Level.COMPOUND or is_aside else THIN_SPACE,)
    if not operator.sign:
        return (SPACE,) if operator.level is Level.COMPOUND else ()
    if operator.sign in "/:" and operator.typed == operator.sign:
        return (sign(operator.sign),)
    return SPACE, sign(operator.sign), SPACE


def _range(operation: Operation, settings: Settings) -> Row:
    low, high = operation.operands
    unit: Row = ()
    first_unit: Row = ()
    if isinstance(high, Quantity):
        same_unit = isinstance(low, Quantity) and low.unit.identity == high.unit.identity
        if same_unit or shared_value(operation, settings):
            low = low.magnitude if isinstance(low, Quantity) else low
            first_unit, unit = (spaced_unit_row(high.unit, end, settings) for end in (low, high.magnitude))
            high = high.magnitude
    first, second = layout(low, settings), layout(high, settings)
    style = "words" if operation.operators[0].typed.strip().isalpha() else _range_style(low, high, settings)
    if style == "words" and unit and isinstance(end := operation.operands[1], Quantity):
        first_unit, unit = () if settings.words else first_unit, unit_after_range_word(end, settings)
    if style == "words":
        return (*first, *first_unit, BREAK, Glyphs(Kind.TEXT, settings.range_word), BREAK, *second, *unit)
    dash = (SPACE, sign("–"), SPACE) if settings.range_dash == "spaced" else (sign("–"),)
    if style == "bracket" and unit:
        return bracketed(first + dash + second) + unit
    return first + (first_unit if style == "repeat" else ()) + dash + second + unit


def _range_style(low: Node, high: Node, settings: Settings) -> str:
    """A dash must not be taken for a minus sign, nor 1–5 × 10³ for (1–5) × 10³."""
    numbers = leading_number(low), leading_number(high)
    if any(not number or number.sign for number in numbers):
        return "words"
    if settings.range == "single" and any(number and number.exponent for number in numbers):
        return "repeat"
    return settings.range
