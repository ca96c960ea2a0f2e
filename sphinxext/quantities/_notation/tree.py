"""The tree of the notation. ``start`` and ``end`` are offsets in the text that was parsed."""

from enum import IntEnum, auto
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from .._declarations import Declaration
from .chemistry.tree import Species
from .units.tree import Unit


class Number(NamedTuple):
    """Digits exactly as typed. A bare power of ten has an exponent and no digits."""

    start: int
    end: int
    sign: str
    integer: str
    fraction: str = ""
    exponent: str = ""
    uncertainty: str = ""  #: the digits in brackets; "." is their decimal mark
    mark: str = ""  #: the decimal mark that was typed
    grouped_by: str = ""  #: the comma or point that was typed between groups
    ambiguous: bool = False  #: the mark may as well be a separator of thousands
    times_ten: bool = False  #: the exponent was typed as a power of ten, not after an e
    continues: bool = False  #: more digits follow than are shown: 3,141 59…


class Vulgar(NamedTuple):
    """An exact fraction that can be read in no other way: ½, 1½, 1 1/2."""

    start: int
    end: int
    sign: str
    whole: str
    numerator: str
    denominator: str
    glyph: str = ""  #: the one character that was typed for the fraction

    @property
    def value(self) -> Fraction:
        size = int(self.whole or 0) + Fraction(int(self.numerator), int(self.denominator))
        return -size if self.sign == "-" else size


class Designation(NamedTuple):
    """Digits that name something, so that nothing is worked out from them: a fit, a thread, a date, 0x1F."""

    start: int
    end: int
    parts: tuple[Number | str, ...]


class Measure(NamedTuple):
    """A unit in its place, with no number: the nm of l/nm."""

    start: int
    end: int
    unit: Unit


class Quantity(NamedTuple):
    start: int
    end: int
    magnitude: "Node"
    unit: Unit
    gap: str  #: what was typed before the unit


class IndexPart(NamedTuple):
    text: str
    style: str = ""  #: "italic" or "upright" if the author said so
    symbol: "Symbol | None" = None  #: an index that has its own index


Index: TypeAlias = tuple[IndexPart, ...]


class Symbol(NamedTuple):
    start: int
    end: int
    core: str
    marks: tuple[str, ...] = ()  #: innermost first
    lower: Index = ()
    upper: Index = ()  #: a sign such as * or †; a power is a node of its own
    primes: int = 0
    left_lower: Index = ()
    left_upper: Index = ()
    role: str = "quantity"  #: or "factor", never a declared one; or, upright: "constant", "name", "operator", "long"


class Text(NamedTuple):
    """Upright text: a compass point, a substance, or what the author put in quotes."""

    start: int
    end: int
    text: str
    substance: bool = False


class Opaque(NamedTuple):
    """TeX that is not understood, so that nothing is worked out from it."""

    start: int
    end: int


class Labelled(NamedTuple):
    """An uncertainty with its kind: 0,4 (stat)."""

    start: int
    end: int
    content: "Node"
    label: str


class Level(IntEnum):
    """Operators, from the loosest binding to the tightest."""

    LIST = auto()
    LOGIC = auto()  #: between statements: ⇒, ∧
    RELATION = auto()
    RANGE = auto()
    SUM = auto()
    PRODUCT = auto()
    COMPOUND = auto()  #: 1 h 30 min
    DEVIATIONS = auto()  #: 13,0 +0,2 -0,1


class Operator(NamedTuple):
    start: int
    end: int
    sign: str  #: as printed; "" or " " where two factors just stand side by side
    level: Level
    typed: str  #: with the spaces around it


class Operation(NamedTuple):
    start: int
    end: int
    level: Level
    operands: "tuple[Node, ...]"
    operators: tuple[Operator, ...]
    worked: bool = False  #: a side of a calculation, where 2 × 5 m is arithmetic and no rectangle


class Prefixed(NamedTuple):
    """An operand after a sign (−x, ~115 V, < 5 A, $20) or after an operator such as Δ or d."""

    start: int
    end: int
    sign: str
    operand: "Node"


class Group(NamedTuple):
    start: int
    end: int
    brackets: str  #: the opening and the closing one
    content: "Node"
    exponent: str = ""  #: a power of ten after the brackets


class Power(NamedTuple):
    start: int
    end: int
    base: "Node"
    exponent: "Node"


class Indexed(NamedTuple):
    """An index on a bracket: (∂p/∂V)_T."""

    start: int
    end: int
    content: "Node"
    lower: Index


class Call(NamedTuple):
    """A function and its argument (cos φ), or a symbol and its arguments in brackets (Φ(t))."""

    start: int
    end: int
    function: "Node"
    argument: "Node"


class Overlined(NamedTuple):
    """A bar over more than one symbol."""

    start: int
    end: int
    content: "Node"


class Root(NamedTuple):
    start: int
    end: int
    content: "Node"
    degree: "Node | None" = None


class NumericalValue(NamedTuple):
    """{v}, or with its unit {v}_{km/h} (ČSN 01 1301 čl. 41)."""

    start: int
    end: int
    content: "Node"
    unit: Measure | None


class Applied(NamedTuple):
    """A form such as int(...), or a formula followed by its list of "units"."""

    start: int
    end: int
    name: str
    arguments: "tuple[Node, ...]"


class LegendEntry(NamedTuple):
    declaration: Declaration
    unit: Measure | None


class Equation(NamedTuple):
    start: int
    end: int
    formulas: "tuple[Node, ...]"
    legend: tuple[LegendEntry, ...] | None  #: empty if the list is to come from the declarations


class Term(NamedTuple):
    coefficient: str
    content: "Species | Node"
    joint: str = ""  #: what stands before it: "+", the "−" of Zn − 2 e⁻, a comma, a space or nothing


class Arrow(NamedTuple):
    sign: str
    above: "Node | None"
    below: "Node | None"
    is_boundary: bool = False  #: no arrow, but the bar between the phases of a cell


class Reaction(NamedTuple):
    """A substance alone is a reaction with one side."""

    start: int
    end: int
    sides: tuple[tuple[Term, ...], ...]
    arrows: tuple[Arrow, ...]
    short: bool = False  #: written as target(in, out)product

    def species(self) -> list[Species]:
        return [term.content for side in self.sides for term in side if isinstance(term.content, Species)]


class Whole(NamedTuple):
    """A whole tree, for a rule that must see all of it at once."""

    tree: "Node"


Node: TypeAlias = (
    Number
    | Vulgar
    | Designation
    | Opaque
    | Labelled
    | Indexed
    | Measure
    | Quantity
    | Symbol
    | Text
    | Operation
    | Prefixed
    | Group
    | Power
    | Call
    | Overlined
    | Root
    | NumericalValue
    | Applied
    | Equation
    | Reaction
)


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Quantity():
            return (node.magnitude,)
        case Operation():
            return node.operands
        case Prefixed():
            return (node.operand,)
        case Group() | Overlined() | Labelled() | Indexed():
            return (node.content,)
        case Root():
            return (node.content, node.degree) if node.degree else (node.content,)
        case Power():
            return node.base, node.exponent
        case Call():
            return node.function, node.argument
        case NumericalValue():
            return (node.content, node.unit) if node.unit else (node.content,)
        case Applied():
            return node.arguments
        case Equation():
            return (*node.formulas, *(entry.unit for entry in node.legend or () if entry.unit))
        case Reaction():
            asides = [term.content for side in node.sides for term in side] + [c for a in node.arrows for c in a[1:3]]
            return tuple(aside for aside in asides if aside and not isinstance(aside, Species | str))
    return ()


def formulas_of(tree: Node, with_unit_lists: bool = False) -> list[Node]:
    """The lines of an equation, the items of a list of relations, or the statements round a sign of logic."""
    if isinstance(tree, Equation) or (isinstance(tree, Operation) and _lists_relations(tree)):
        parts = tree.formulas if isinstance(tree, Equation) else tree.operands
        return [formula for part in parts for formula in formulas_of(part, with_unit_lists)]
    return [tree.arguments[0] if isinstance(tree, Applied) and tree.name == "units" and not with_unit_lists else tree]


def _lists_relations(operation: Operation) -> bool:
    levels = (item.level for item in operation.operands if isinstance(item, Operation))
    return operation.level < Level.RELATION and any(level <= Level.RELATION for level in levels)


def walk(node: Node) -> list[Node]:
    """A node and all below it, parents first."""
    nodes = [node]
    for visited in nodes:
        if type(visited) is not Number and type(visited) is not Symbol:
            nodes += children(visited)
    return nodes


def has_quantity(node: Node) -> bool:
    """Whether a letter in it is neither a mathematical constant nor the name of a function."""
    return any(isinstance(below, Symbol) and below.role not in ("constant", "name") for below in walk(node))


def is_numeric(node: Node) -> bool:
    """Whether a node is made of numbers and mathematical constants alone, so that a unit may follow it."""
    if type(node) is Number or type(node) is Vulgar:
        return True
    if isinstance(node, Symbol):
        return node.role == "constant"
    if isinstance(node, Call):
        return getattr(node.function, "role", "") == "name" and is_numeric(node.argument)
    if isinstance(node, Operation) and [operator.sign for operator in node.operators] == ["∠"]:
        return is_numeric(node.operands[0])
    holds_numbers = isinstance(node, Operation | Prefixed | Group | Power | Root | Labelled)
    return holds_numbers and all(map(is_numeric, children(node)))
