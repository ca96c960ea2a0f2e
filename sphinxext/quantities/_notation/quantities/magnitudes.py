"""What may follow a magnitude or a symbol: the imaginary unit, a label and a unit."""

from ..._patterns import pattern
from ..cursor import LETTER, Cursor
from ..folding import fold
from ..operands import has_letters
from ..operators import conjunction_at, side_by_side
from ..tree import Labelled, Measure, Node, Quantity, Symbol, Text, is_numeric
from ..units.grammar import read_unit
from ..units.qualifiers import label_at
from .misreadings import refuse_loose_exponent, refuse_unlikely_power
from .quotients import is_plain_unit, is_pure_number, is_unit_of_number, suits

_IMAGINARY = pattern(rf"\s*([ji])(?!{LETTER}|[_0-9])")
_ARGUMENT = pattern(rf"\({LETTER}\)")
_SPACED_UNIT = pattern(rf"\s+(?:{LETTER}|[°%]|1/{LETTER})|°")
_END_OF_VALUE = pattern(r"\s*(?:\Z|[=<>≤≥≈≠~!;)])")
_COMPASS = pattern(rf"[NSEW](?!{LETTER})")
_NUMBER_ALONE = pattern(r"\s*(?:[=<>≤≥≈~]+[-−+\s]*[0-9][-−+0-9\s.,;()e^x×*·]*)?\Z")
#: The T of f = 1/T is a period and no tesla, but 1/s, 1/m and 1/K are units.
_RECIPROCAL = pattern(rf"(?:1|1000)/(?![shmKldg]){LETTER}(?!{LETTER})|[0-9.,]+/{LETTER}_")


class MagnitudeParser(Cursor):
    __slots__ = ("closer",)

    closer: str  #: the bracket that will end what is being read; ",)" among arguments

    def _with_imaginary(self, number: Node) -> Node:
        """The j of 4j."""
        found = self.peek(_IMAGINARY)
        if not found or (found[0] != found[1] and (self.closer != ")" or conjunction_at(self, self.position))):
            return number
        self.position = found.end()
        unit = Symbol(found.start(1), found.end(), found[1], role="constant")
        return fold([number, unit], [side_by_side(number, unit, "")])

    def _with_label(self, value: Node) -> Node:
        """The (stat) after an uncertainty, and the unit that may follow it."""
        found = label_at(self) if self.reads_values and not has_letters(value) else None
        if not found:
            return value
        self.position = found.end()
        labelled = Labelled(value.start, found.end(), value, found[1])
        return self._with_unit(labelled) if is_numeric(labelled) else labelled

    def _with_sure_unit(self, node: Node) -> Node:
        """After 2π, lg(100), e^(j30°) and (230 ± 10 %) a letter may be a symbol, so a unit must end its side."""
        if not self.reads_values or not is_pure_number(node):
            return node
        value = self._with_unit(node) if self.peek(_SPACED_UNIT) else node
        if isinstance(value, Quantity) and self.peek(_END_OF_VALUE) and is_unit_of_number(node, value.unit):
            return value
        self.position = node.end
        return node

    def _with_unit(self, magnitude: Node) -> Node:
        if _RECIPROCAL.match(self.text, magnitude.start):
            return magnitude
        self.skip_spaces()
        refuse_loose_exponent(self, magnitude)
        gap = self.text[magnitude.end : self.position]
        # The brackets of the unit step 1(t) hold no tonne.
        if (gap or not self.peek(_ARGUMENT)) and (unit := read_unit(self)):
            if unit.factors[0].flat and not (gap and unit.factors[1:]):
                refuse_unlikely_power(self, magnitude, unit.factors[0], gap)
            return Quantity(magnitude.start, self.position, magnitude, unit, gap)
        self.position = magnitude.end
        return magnitude

    def _read_divisor_unit(self, dividend: Node) -> Measure | None:
        """The unit in l/nm or v/(km/h) (ČSN 01 1301 čl. 41)."""
        start = self.position
        if isinstance(dividend, Quantity) or is_numeric(dividend):
            return None
        unit = read_unit(self)
        # J = I/A has an area, but I/A = 5 the ampere.
        is_heading = not self.text[: dividend.start].strip() and self.peek(_NUMBER_ALONE)
        if (
            unit
            and self.peek(_END_OF_VALUE)
            and (is_plain_unit(dividend, unit) or (is_heading and suits(dividend, unit, self.settings)))
        ):
            return Measure(start, self.position, unit)
        self.position = start
        return None

    def _read_annotation(self, previous: Node, between: str) -> Node | None:
        """The compass point of 26° N, or the unit of a heading such as U (V) or U [V]."""
        start = self.position
        if isinstance(previous, Quantity):
            point = self.take(_COMPASS) if previous.unit.has_trait("angle") else None
            return point and Text(start, self.position, point[0])
        if between and self.text[start] in "([" and not is_numeric(previous):
            unit = read_unit(self)
            if (
                unit
                and not self.text[self.position :].strip()
                and (unit.bracketed or is_plain_unit(previous, unit) or suits(previous, unit, self.settings))
            ):
                return Measure(start, self.position, unit)
            self.position = start
        return None
