"""The layout of what stands on more than one line: fractions, sums, integrals and aligned equations."""

from collections.abc import Callable

from .._notation.tree import Applied, Group, Level, Measure, Node, Operation, Quantity, Symbol
from .boxes import (
    BREAK,
    SPACE,
    THIN_SPACE,
    Fraction,
    Glyphs,
    Kind,
    Limits,
    Lines,
    Row,
    Scripts,
    bracketed,
    name,
    sign,
    tight,
)

Lay = Callable[[Node], Row]

_LARGE_SIGNS = {"sum": "∑", "prod": "∏", "int": "∫", "oint": "∮"}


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
    is_bracketed = row[0] == sign("(") and row[-1] == sign(")") and sign(")") not in row[:-1]
    is_parted = any(isinstance(box, Glyphs) and box.kind in (Kind.SIGN, Kind.SPACE) for box in row[1:])
    return bracketed(row) if (is_parted or (isinstance(row[0], Glyphs) and len(row) > 1)) and not is_bracketed else row


def applied_row(node: Applied, lay: Lay, stacked: bool) -> Row:
    first, *rest = node.arguments
    if node.name == "frac":
        flat = (*whole(lay(first)), sign("/"), *whole(lay(rest[0])))
        return (Fraction(lay(first), lay(rest[0]), bracketed(flat)),)
    if node.name in ("diff", "pdiff"):
        return _derivative(node, lay, stacked)
    if node.name == "units":
        units = tuple(box for unit in rest for box in (sign(","), BREAK, *lay(unit)))[2:]
        return (*lay(first), SPACE, SPACE, SPACE, *bracketed(units))
    if node.name == "limit":
        return (Limits((name("lim"),), (*lay(rest[0]), sign("→"), *lay(rest[1]))), THIN_SPACE, *_factor(first, lay))
    large = (sign(_LARGE_SIGNS[node.name]),)
    bounds = [tight(lay(bound)) for bound in rest[1:]]
    if node.name in ("int", "oint"):
        return (Limits(large, *bounds), THIN_SPACE, *_factor(first, lay), THIN_SPACE, name("d"), *lay(rest[0]))
    under = (*lay(rest[0]), sign("="), *bounds[0]) if bounds else tight(lay(rest[0])) if rest else ()
    return (Limits(large, under, bounds[1] if bounds else ()), THIN_SPACE, *_factor(first, lay))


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
    """Each line is parted at its first relation. A relation typed on a new line starts one."""
    lines: list[tuple[Row, Row]] = []
    for formula in formulas:
        relation = formula.arguments[0] if isinstance(formula, Applied) and formula.name == "units" else formula
        if not isinstance(relation, Operation) or relation.level is not Level.RELATION:
            lines.append(((), lay(formula)))
            continue
        lines.append((lay(relation.operands[0]), ()))
        for operator, operand in zip(relation.operators, relation.operands[1:], strict=True):
            if "\n" in operator.typed and lines[-1][1]:
                lines.append(((), ()))
            lines[-1] = lines[-1][0], (*lines[-1][1], SPACE, sign(operator.sign), SPACE, *lay(operand))
        lines[-1] = lines[-1][0], lines[-1][1] + lay(formula)[len(lay(relation)) :]
    return lines[0][0] + lines[0][1] if len(lines) == 1 else (Lines(tuple(lines)),)
