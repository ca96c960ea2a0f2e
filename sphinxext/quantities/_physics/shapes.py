"""What a part of a formula is, judged by its form alone."""

from collections.abc import Iterator
from itertools import pairwise

from .._notation.operands import leading_number
from .._notation.tree import (
    Applied,
    Call,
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
    Symbol,
    is_numeric,
    walk,
)

EQUALITIES = frozenset("=≈")
#: The signs between sides of one dimension.
HOMOGENEOUS = frozenset("=≈<>≤≥≪≫≡")
DIVIDING = frozenset("/÷:")
IMAGINARY_UNITS = ("j", "i")


def signs_of(operation: Operation) -> list[str]:
    return [operator.sign for operator in operation.operators]


def signs_of_terms(operation: Operation) -> list[str]:
    """The sign of −5° 30′ belongs to both parts."""
    if operation.level is not Level.COMPOUND:
        return signs_of(operation)
    first = operation.operands[0]
    is_negative = isinstance(first, Quantity) and getattr(first.magnitude, "sign", "") == "-"
    return ["−" if is_negative else "+"] * len(operation.operators)


def unquoted(node: Node) -> Node:
    return unquoted(node.content) if isinstance(node, Group) and node.brackets == '""' else node


def with_sign_inside(signed: Prefixed) -> Node | None:
    """A sign before a value belongs to its number, since −5 °C is not the opposite of 5 °C."""
    match signed.operand:
        case Quantity() as value:
            return value._replace(magnitude=signed._replace(operand=value.magnitude))
        case Group(brackets='""' | "()", exponent="") as group:
            content = with_sign_inside(signed._replace(operand=group.content))
            return content and group._replace(content=content)
    return None


def lone_value(node: Node) -> Quantity | Number | None:
    """The value that a side is, if it is no calculation. The last part of 1 h 30 min holds its last digit."""
    node = unquoted(node)
    if isinstance(node, Prefixed) and node.sign in ("−", "+"):
        return lone_value(node.operand)
    if isinstance(node, Operation) and node.level is Level.COMPOUND:
        node = node.operands[-1]
    return node if isinstance(node, Number | Quantity) and leading_number(node) else None


def is_calculation(node: Node) -> bool:
    if isinstance(node, Group | Prefixed):
        return is_calculation(node.content if isinstance(node, Group) else node.operand)
    if isinstance(node, Operation):
        return node.level in (Level.SUM, Level.PRODUCT)
    return isinstance(node, Power | Root | Call | Applied)


def numbers_in(node: Node) -> list[Number]:
    return [below for below in walk(node) if isinstance(below, Number)]


def units_in(node: Node) -> list[Quantity | Measure]:
    return [below for below in walk(node) if isinstance(below, Quantity | Measure)]


def names_in(node: Node) -> set[str]:
    """Its functions and mathematical constants."""
    return {below.core for below in walk(node) if isinstance(below, Symbol) and below.role in ("name", "constant")}


def has_symbols(node: Node) -> bool:
    """Whether a letter stands for a quantity in it."""
    imaginary = imaginary_units(node)
    symbols = (below for below in walk(node) if isinstance(below, Symbol))
    return any(symbol.role not in ("constant", "name") and symbol.start not in imaginary for symbol in symbols)


def is_complex(node: Node) -> bool:
    nodes = walk(node)
    return any(
        (isinstance(below, Operation) and "∠" in signs_of(below))
        or (isinstance(below, Symbol) and below.role == "constant" and below.core in IMAGINARY_UNITS)
        for below in nodes
    )


def imaginary_units(formula: Node) -> frozenset[int]:
    """Where the j of 1 + j and j * 4 starts. It is no current density only beside another complex value."""
    terms = (node for node in walk(formula) if isinstance(node, Operation) and node.level >= Level.SUM)
    operands = (each.operand if isinstance(each, Prefixed) else each for node in terms for each in node.operands)
    plain = frozenset(each.start for each in operands if each == Symbol(each.start, each.end, "j"))
    return plain if plain and is_complex(formula) else frozenset()


def is_worked(formula: Node) -> bool:
    """Whether values are said to equal other values, so that 230/46 A and 230 : 46 are quotients.

    Two sets of alternatives are not: 120/80 mmHg = 16/10,7 kPa.
    """
    if not isinstance(formula, Operation) or formula.level is not Level.RELATION:
        return False
    return any(
        sign in EQUALITIES and not any(map(has_symbols, pair)) and not all(map(_may_list_alternatives, pair))
        for pair, sign in zip(pairwise(formula.operands), signs_of(formula), strict=True)
    )


def _may_list_alternatives(node: Node) -> bool:
    return isinstance(node, Operation) and set(signs_of(node)) == {"/"} and all(map(leading_number, node.operands))


def without_last_unit(operation: Operation) -> tuple[Operation, Quantity | Measure] | None:
    """The numbers of 230/46 A or (230/46) "A", and the one unit that ends them."""
    *others, last = operation.operands
    if operation.level not in (Level.SUM, Level.PRODUCT) or not all(map(is_numeric, others)):
        return None
    if isinstance(last, Quantity) and operation.operators[-1].sign != "∠":
        return operation._replace(operands=(*others, last.magnitude)), last
    if isinstance(last, Operation) and (inner := without_last_unit(last)):
        return operation._replace(operands=(*others, inner[0])), inner[1]
    if isinstance(measure := unquoted(last), Measure) and operation.operators[-1].sign in ("", " "):
        return without_last_operand(operation), measure
    return None


def without_last_operand(operation: Operation) -> Operation:
    operands = operation.operands[:-1]
    return operation._replace(end=operands[-1].end, operands=operands, operators=operation.operators[:-1])


def chains(relation: Operation) -> Iterator[Operation]:
    """The stretches of a relation whose sides have one dimension. A sign such as ≠, ∈ or → ends one."""
    first = 0
    for at, sign in enumerate([*signs_of(relation), ""]):
        if sign not in HOMOGENEOUS:
            yield relation._replace(operands=relation.operands[first : at + 1], operators=relation.operators[first:at])
            first = at + 1


def is_named_value(relation: Operation) -> bool:
    """Whether it begins with a symbol and its value, as "I = 5 A" does."""
    if not relation.operators or relation.operators[0].sign not in HOMOGENEOUS:
        return False
    name, value = relation.operands[:2]
    return (isinstance(name, Symbol) or (isinstance(name, Prefixed) and name.sign == "Δ")) and not has_symbols(value)
