"""Working one formula out, with the values that a sheet knows."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from .._notation.operands import exact
from .._notation.tree import (
    Applied,
    Call,
    Group,
    Labelled,
    Level,
    Measure,
    Node,
    Number,
    Operation,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    Text,
    Vulgar,
)
from .._physics.digits import compact_uncertainty
from .._physics.shapes import unquoted, with_sign_inside
from .._settings import Settings
from . import calls, functions, operations
from .amounts import amount
from .dimensions import LEVEL, TEMPERATURE, shown
from .failures import UNSUPPORTED, Failure, Inherited
from .levels import as_exponent, as_quantity
from .names import LOOKED_UP, NO_SUBJECT, Subject, name_key
from .numbers import MP, ONE, Num, number_of
from .scales import PI, Scale, scale_for, scale_of
from .sheet import Known, Sheet
from .temperatures import CELSIUS, THERMODYNAMIC
from .typed_values import with_shared_unit
from .uncertainty import DIVISORS, with_input
from .values import PURE, Value, divide, power, scaled

_LARGEST_FACTORIAL = 166
#: No whole number of radians from here on is likely to be meant.
_DEGREES_FROM = 7


class Use(NamedTuple):
    """A place where a formula takes a value."""

    node: Node
    known: Known
    slope: str  #: the name of the result's slope by its number


class Evaluation:
    """Walks the tree, and notes what it meets; the unit and the substitution are later chosen from these notes."""

    def __init__(self, sheet: Sheet, settings: Settings, look_up: Callable[[Applied, "Evaluation"], Known]) -> None:
        """``look_up`` gives the value of a mean or a constant."""
        self.sheet, self.settings, self.look_up = sheet, settings, look_up
        self.row: Mapping[str, Known] = {}  #: before what the sheet knows
        self.name: Node | None = None  #: of the result
        self.subject: Subject = NO_SUBJECT  #: of the values that are typed in the formula
        self.literals: dict[tuple[Node, Subject], Value] = {}  #: the rows of a table share these inputs
        self.uses: list[Use] = []
        self.scales: list[tuple[Scale, Known | Quantity | Measure]] = []  #: of each value, with its source
        self.points: list[Num] = []  #: Celsius temperatures
        self.has_differences = False  #: of temperature
        self.divisors: list[Value | None] = []  #: for each logarithm, what its argument is divided by
        self.has_uncertainties = False  #: as values: u(x)
        self.is_in_quotes = False
        self.is_bare = False  #: each value is its number alone, as in a numerical-value equation

    @property
    def has_turns(self) -> bool:
        """Whether an input counts revolutions."""
        return any(scale.has_turns for scale, _ in self.scales)

    def of(self, node: Node) -> Value:
        try:
            return self._named(node) or self._of(node)
        except Failure as failure:
            failure.node = failure.node or node
            raise

    def _of(self, node: Node) -> Value:
        match node:
            case Number():
                return self._once(node, self._number)
            case Vulgar():
                return Value(number_of(node.value))
            case Symbol():
                return self._symbol(node)
            case Quantity() | Measure():
                return self._quantity(node)
            case Operation():
                return self._operation(node)
            case Group(brackets='""'):
                return self._once(node, self._quoted)
            case Group(brackets="||"):
                return functions.modulus(self.of(node.content))
            case Group(brackets="()" | "[]"):
                return scaled(self.of(node.content), MP.mpf(10) ** int(node.exponent or 0))
            case Labelled():
                return self.of(node.content)
            case Prefixed(sign="−") if signed := with_sign_inside(node):
                return self.of(signed)
            case Prefixed(sign="−" | "+" | "⌀"):
                return scaled(self.of(node.operand), -1 if node.sign == "−" else 1)
            case Prefixed(sign=sign, operand=Number() as number) if self.settings.units.meanings(sign):  # $20
                unit = self.settings.units.meanings(sign)[0].unit
                return self.of(number)._replace(dimension=((unit.symbol, 1),))
            case Overlined() if (value_ := self.of(node.content)).number.imag:
                return functions.conjugate(value_)
            case Power():
                return self._power(node)
            case Root():
                degree = self.pure(node.degree) if node.degree else Value(2 * ONE)
                return power(self.linear(node.content), divide(PURE, degree))
            case Call():
                return calls.called(node, self)
            case Applied():
                return self._applied(node)
        raise self.unknown() if name_key(node) else Failure(UNSUPPORTED)

    def _named(self, node: Node) -> Value | None:
        key = None if self.is_in_quotes else name_key(node)
        if key is None or (key not in self.row and key not in self.sheet.known):
            return None
        known = self.row.get(key) or self.sheet.known[key]
        if not known:
            raise Inherited
        return self.take(node, known, key)

    def take(self, node: Node, known: Known, key: str) -> Value:
        """An earlier result gets a slope of its own, which tells how many of its digits must be substituted."""
        if self.is_bare:
            return Value(known.number.number)
        self.has_uncertainties |= known.is_uncertainty
        scale, value = scale_of(known.unit, self.settings.units), known.value
        self.uses.append(Use(node, known, f"={key}"))
        self._note(value, scale, known, known.is_difference)
        if known.typed:
            return value
        one = scale_for(value, known.unit, self.settings.units).one
        return value._replace(slopes={**value.slopes, f"={key}": float(one.number)})

    def _note(self, value: Value, scale: Scale, source: Known | Quantity | Measure, is_difference: bool) -> None:
        self.scales.append((scale, source))
        self.has_differences |= scale.has_degrees or (is_difference and value.dimension == TEMPERATURE)
        if CELSIUS in value.slopes or THERMODYNAMIC in value.slopes:
            self.points.append(value.number)

    def unknown(self) -> Failure:
        return Inherited() if self.sheet.is_partial else Failure("has no value", "unknown-value")

    def _symbol(self, symbol: Symbol) -> Value:
        if symbol.role == "constant" and symbol.core == "π":
            return PI
        if symbol == Symbol(symbol.start, symbol.end, "j") or (symbol.role == "constant" and symbol.core in "ji"):
            return functions.J
        plain = symbol._replace(marks=tuple(mark for mark in symbol.marks if mark != "bar"))
        if "".join(part.text for part in symbol.upper) == "*":
            plain = symbol._replace(upper=())
        if plain != symbol and (value := self._named(plain)) and (symbol.upper or value.number.imag):
            return functions.conjugate(value)
        if self.is_in_quotes:
            raise Failure("is a symbol in double quotes, which hold only a value")
        raise self.unknown() if name_key(symbol) else Failure(UNSUPPORTED)

    def _once(self, node: Number | Group, work: Callable[[Node], Value]) -> Value:
        """An uncertainty that is typed in a formula is one input, however often that is worked out."""
        value = work(node)
        return self.literals.setdefault((node, self.subject), value) if value.parts else value

    def _number(self, number: Node) -> Value:
        assert isinstance(number, Number)
        if number.ambiguous:
            raise Failure("reads two ways; set input_decimal", "ambiguous-number")
        value = Value(number_of(exact(number)))
        if not number.uncertainty:
            return value
        return self.with_spread(value, number_of(compact_uncertainty(number)), number)

    def with_spread(self, value: Value, spread: Num, typed: Node) -> Value:
        return with_input(value, spread / DIVISORS[self.settings.distribution], typed)

    def _quoted(self, group: Node) -> Value:
        outer, self.is_in_quotes = self.is_in_quotes, True
        try:
            return self.of(unquoted(group))
        finally:
            self.is_in_quotes = outer

    def _quantity(self, node: Quantity | Measure) -> Value:
        if node.unit.bracketed:
            raise Failure("has a unit in brackets; name the unit of a result with the option to")
        number = self.pure(node.magnitude) if isinstance(node, Quantity) else PURE
        if self.is_bare:
            return number
        subject = self.subject if isinstance(node, Quantity) else self.subject._replace(is_difference=True)
        value = amount(number, node.unit, subject, self.settings.units)
        self._note(value, scale_of(node.unit, self.settings.units), node, subject.is_difference)
        return value

    def as_difference(self, node: Node) -> Value:
        outer, had, self.subject = self.subject, self.has_differences, self.subject._replace(is_difference=True)
        try:
            return self.of(node)
        finally:
            self.subject, self.has_differences = outer, had

    def _operation(self, operation: Operation) -> Value:
        if shared := with_shared_unit(operation, self.settings):
            return self.of(shared)
        if operation.level is Level.PRODUCT:
            return operations.product(operation, self)
        if operation.level in (Level.SUM, Level.COMPOUND):
            return operations.sum_of(operation, self)
        if operation.level is Level.DEVIATIONS:
            raise Failure("has two deviations; write the middle of the limits, with +- and the option distribution")
        raise Failure("is not one value" + "; write mean() round readings" * (operation.level is Level.LIST))

    def linear(self, node: Node) -> Value:
        """A level is the power or the voltage that it stands for."""
        return as_quantity(self.of(node), self.settings.units)

    def pure(self, node: Node, takes_level: bool = False) -> Value:
        """A pure number. With ``takes_level``, as in 10^(L/10), a level counts as its number of decibels."""
        value = self.of(node)
        if takes_level and value.dimension in ((), LEVEL):
            return as_exponent(value)
        if value.dimension:
            way = "write 10^(L/10) or 10^(L/20)" if value.dimension == LEVEL else "divide it by a reference value"
            raise Failure(f"is {shown(value.dimension)}, where a pure number belongs; {way}", "dimension", node)
        return value

    def angle(self, node: Node) -> Value:
        value = self.pure(node)
        content = node.content if isinstance(node, Group) else node
        typed = self.uses[-1].known.typed if self.uses and self.uses[-1].node is content else content
        if isinstance(typed, Number) and abs(value.number) >= _DEGREES_FROM:
            raise Failure("may be in degrees or in radians; write its unit", node=node)
        return value

    def _power(self, node: Power) -> Value:
        if isinstance(node.base, Symbol) and (node.base.core, node.base.role) == ("e", "constant"):
            return calls.exponential(node.exponent, self)
        if isinstance(node.exponent, Text) and node.exponent.text == "*":
            return functions.conjugate(self.of(node.base))
        base = self.linear(node.base)
        return power(base, self.pure(node.exponent, takes_level=base.number == 10))

    def _applied(self, node: Applied) -> Value:
        if node.name in LOOKED_UP:
            return self.take(node, self.look_up(node, self), f"{node.name} {node.start}")
        if node.name == "frac":
            return operations.quotient(node, self)
        if node.name == "factorial":
            whole = self.pure(node.arguments[0])
            if whole.parts or whole.number not in range(_LARGEST_FACTORIAL + 1):
                raise Failure(f"needs an exact whole number up to {_LARGEST_FACTORIAL}")
            return Value(MP.factorial(whole.number))
        raise Failure(UNSUPPORTED)
