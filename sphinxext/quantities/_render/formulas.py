"""The layout of what stands on more than one line: fractions, sums, integrals and aligned equations."""

from collections.abc import Callable

from .._notation.tree import (
    Applied,
    Call,
    Group,
    Indexed,
    Level,
    Measure,
    Node,
    Number,
    Operation,
    Quantity,
    Symbol,
    children,
)
from .boxes import (
    BREAK,
    SPACE,
    THIN_SPACE,
    Fraction,
    Glyphs,
    Grid,
    Kind,
    Limits,
    Lines,
    Row,
    Scripts,
    Tall,
    bracketed,
    name,
    parted,
    sign,
    tight,
)

Lay = Callable[[Node], Row]

_LARGE_SIGNS = {"sum": "∑", "prod": "∏", "int": "∫", "oint": "∮", "iint": "∬", "iiint": "∭"}
_FACTORIALS = {"factorial": (sign("!"),), "double factorial": (sign("!"), sign("!"))}


def without_brackets(node: Node) -> Node:
    while isinstance(node, Group) and node.brackets in ("()", '""') and not node.exponent:
        node = node.content
    return node


def _factor(node: Node, lay: Lay) -> Row:
    """In brackets if it is a sum."""
    inner = node.content if isinstance(node, Group) and node.brackets == '""' else node
    return bracketed(lay(node)) if isinstance(inner, Operation) and inner.level < Level.PRODUCT else lay(node)


def whole(row: Row) -> Row:
    """In brackets unless it is one symbol or number, or has them already, so that a solidus cannot part it."""
    if row[-1] == sign("!") and whole(row[:-1]) == row[:-1]:
        return row
    is_bracketed = row[0] == sign("(") and row[-1] == sign(")") and sign(")") not in row[:-1]
    is_parted = any(isinstance(box, Glyphs) and box.kind in (Kind.SIGN, Kind.SPACE) for box in row[1:])
    return bracketed(row) if (is_parted or (isinstance(row[0], Glyphs) and len(row) > 1)) and not is_bracketed else row


def applied_row(node: Applied, lay: Lay, stacked: bool) -> Row:
    first, *rest = node.arguments
    match node.name:
        case "frac":
            above, below = lay(first), lay(rest[0])
            return (Fraction(above, below, bracketed((*whole(above), sign("/"), *whole(below)))),)
        case "diff" | "pdiff":
            return _derivative(node, lay, stacked)
        case "units":
            return (*lay(first), SPACE, SPACE, SPACE, *bracketed(parted(map(lay, rest), sign(","), BREAK)))
        case "limit":
            under = (*lay(rest[0]), sign("→"), *lay(rest[1]))
            return (Limits((name("lim"),), under), THIN_SPACE, *_factor(first, lay))
        case "matrix" | "cases":
            return _array(node, lay)
        case "factorial" | "double factorial":
            return _enclosed(first, lay) + _FACTORIALS[node.name]
        case "bounds":
            return (Scripts(lay(first), tight(lay(rest[0])), tight(lay(rest[1]))),)
        case "such that":
            return (*lay(first), SPACE, sign("∣"), SPACE, *lay(rest[0]))
        case "iint" | "iiint":
            return _multiple_integral(node, lay)
    return _large_operation(node, lay)


def _large_operation(node: Applied, lay: Lay) -> Row:
    first, *rest = node.arguments
    large = (sign(_LARGE_SIGNS[node.name]),)
    bounds = [tight(lay(bound)) for bound in rest[1:]]
    if node.name in ("int", "oint"):
        return (Limits(large, *bounds), THIN_SPACE, *_factor(first, lay), *_differentials(rest[:1], lay))
    under = (*lay(rest[0]), sign("="), *bounds[0]) if bounds else tight(lay(rest[0])) if rest else ()
    return (Limits(large, under, bounds[1] if bounds else ()), THIN_SPACE, *_factor(first, lay))


def _multiple_integral(node: Applied, lay: Lay) -> Row:
    integrand, *variables = node.arguments
    domain: Row = ()
    if isinstance(last := variables[-1], Applied) and last.name == "domain":
        variables, domain = variables[:-1], tight(lay(last.arguments[0]))
    large = Limits((sign(_LARGE_SIGNS[node.name]),), domain)
    return (large, THIN_SPACE, *_factor(integrand, lay), *_differentials(variables, lay))


def _differentials(variables: list[Node], lay: Lay) -> Row:
    return tuple(box for variable in variables for box in (THIN_SPACE, name("d"), *_factor(variable, lay)))


def _enclosed(node: Node, lay: Lay) -> Row:
    """In brackets, unless a sign after it plainly belongs to all of it."""
    row = lay(node)
    if isinstance(row[0], Fraction) and len(row) == 1:
        return (Tall("()", (row[0]._replace(flat=row[0].flat[1:-1] if row[0].flat[0] == sign("(") else row[0].flat),)),)
    is_closed = isinstance(node, Symbol | Number | Call | Indexed) or getattr(node, "brackets", '""') != '""'
    return row if is_closed else bracketed(row)


def _array(node: Applied, lay: Lay) -> Row:
    rows = tuple(tuple(map(lay, children(row))) for row in node.arguments)
    if node.name == "matrix":
        return bracketed((Grid(rows),))
    return (Grid(tuple((value, parted(condition, SPACE)) for value, *condition in rows), cases=True),)


def _derivative(node: Applied, lay: Lay, stacked: bool) -> Row:
    function, variable, *order = node.arguments
    d: Row = (name("d" if node.name == "diff" else "∂"),)
    above, below = d, d + lay(variable)
    if order:
        above, below = (Scripts(d, upper=lay(order[0])),), (*d, Scripts(lay(variable), upper=lay(order[0])))
    above += lay(function) if isinstance(function, Symbol | Group) else bracketed(lay(function))
    flat = (*above, sign("/"), *below)
    return (Fraction(above, below, flat),) if stacked else flat


def stacked_quotient(product: Operation, lay: Lay, flat: Row) -> Row | None:
    """A product that ends in its only solidus. Any other is ambiguous, and stays as typed."""
    signs = [operator.sign for operator in product.operators]
    divisor = product.operands[-1]
    if signs.count("/") != 1 or signs[-1] != "/" or ":" in signs or "∠" in signs or isinstance(divisor, Quantity):
        return None
    rest = product._replace(operands=product.operands[:-1], operators=product.operators[:-1])
    numerator = lay(rest) if rest.operators else lay(without_brackets(rest.operands[0]))
    if isinstance(divisor, Measure) and divisor.unit.factors[0].group and len(divisor.unit.factors) == 1:
        divisor = divisor._replace(unit=divisor.unit._replace(factors=divisor.unit.factors[0].group))
    return (Fraction(numerator, lay(without_brackets(divisor)), flat),)


def aligned(formulas: tuple[Node, ...], lay: Lay) -> Row:
    """Each line is parted at its first relation. A relation or a sign of logic typed on a new line starts one."""
    lines = [line for formula in formulas for line in _lines(formula, lay)]
    return lines[0][0] + lines[0][1] if len(lines) == 1 else (Lines(tuple(lines)),)


def _lines(formula: Node, lay: Lay) -> list[tuple[Row, Row]]:
    relation = formula.arguments[0] if isinstance(formula, Applied) and formula.name == "units" else formula
    if not isinstance(relation, Operation) or relation.level not in (Level.LOGIC, Level.RELATION):
        return [((), lay(formula))]
    first = relation.operands[0]
    lines: list[tuple[Row, Row]] = _lines(first, lay) if relation.level is Level.LOGIC else [(lay(first), ())]
    for operator, operand in zip(relation.operators, relation.operands[1:], strict=True):
        if not operator.sign:  # pH 7
            lines[-1] = lines[-1][0], (*lines[-1][1], SPACE, *lay(operand))
        elif "\n" not in operator.typed or not lines[-1][1]:
            lines[-1] = lines[-1][0], (*lines[-1][1], SPACE, sign(operator.sign), SPACE, *lay(operand))
        elif relation.level is Level.RELATION:
            lines.append(((), (SPACE, sign(operator.sign), SPACE, *lay(operand))))
        else:
            (left, right), *later = _lines(operand, lay)
            lines += [((sign(operator.sign), SPACE, SPACE, *left), right), *later]
    lines[-1] = lines[-1][0], lines[-1][1] + lay(formula)[len(lay(relation)) :]
    return lines
