"""The grammar of the ``qty`` role: letters after a number are a unit, and elsewhere they are symbols."""

from ..._catalogue.symbols import CHARACTERISTIC_NUMBERS, FUNCTIONS
from ..._patterns import pattern
from ..chemistry.concentrations import read_bracketed_substance, read_plain_substance
from ..cursor import LETTER, RAISED, NotationError, checked_exponent
from ..folding import fold
from ..numbers import read_exponent, read_number, read_vulgar
from ..operators import between_values, continues, read_operator, side_by_side
from ..symbols.grammar import MARKS, OPERATORS, new_symbol, read_left_indices, read_name, read_right_indices
from ..tree import (
    Call,
    Group,
    IndexPart,
    Node,
    Number,
    Operator,
    Overlined,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    is_numeric,
)
from .brackets import with_index
from .dashes import with_ranges
from .designations import read_designation, read_scaled_money
from .magnitudes import MagnitudeParser
from .misreadings import (
    refuse_loose_exponent,
    refuse_lost_superscript,
    refuse_mistyped_operator,
    refuse_open_exponent,
    refuse_open_index,
    refuse_open_root,
    refuse_variable_as_unit,
)
from .prefixes import is_currency, read_prefix

_BRACKETS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "|": "|"}
_OPERAND_NEXT = pattern(rf"\s*(?:{LETTER}|[0-9¼-¾⅐-⅞(\[{{⟨|∂∇∞∆√∛∜]|[_^]\{{)")
_LETTER_NEXT = pattern(rf"{LETTER}|[∂∆]")
_POWER = pattern(rf"\^|\*\*|([⁻⁺]?[{RAISED[:10]}]+)")
_PLAIN_EXPONENT = pattern(r"([-−+]?)([0-9]+)(?:([.,])([0-9]+))?")
_EXPONENT_SIGN = pattern("[-−+]")
_DIGIT_NEXT = pattern(r"\s*(?=[0-9])")
_ANGLE_UNIT = pattern(r"\s*(?:rad|sr)\b")
_DIFFERENTIAL = pattern(
    rf"(?:\^[0-9n]|[²³])\s*{LETTER}[\w{{}}]*\s*/\s*[d∂]|/[d∂]{LETTER}\s*[(\[]|/[d∂]{LETTER}\s+{LETTER}"
    r"|\[[^\[\]]+\]\s*/\s*[d∂]"
)
_UNIT_IMPULSE = pattern(rf"1['′’]+\({LETTER}")
_RADICAL = pattern(r"([√∛∜])\s*")
_RADICAND = pattern(r"([0-9]+)(?:([.,])([0-9]+))?(?![0-9]|\s+[0-9])")
_DEGREES = {"∛": "3", "∜": "4"}
_BASE_OF_LOGARITHM = pattern(r"(?:10|2)(?=\s*\(|\s+(?!x\s+[0-9])\w)")  # log10(x), as programs have it
_STRAY_SIGNS = {
    "@": "write the condition after @ in a role of its own",
    "_": 'write "*" between a value and a symbol with an index',
}
_PI_NEXT = pattern(r"\s*(?:π|pi\b)")


class Parser(MagnitudeParser):
    __slots__ = ()

    #: Where a symbol is asked for, M1 and PM10 are no thread and no class.
    reads_designations = True

    def read_all(self) -> Node:
        self.closer = ""
        refuse_lost_superscript(self, self.position)
        tree = self.read_expression()
        self.skip_spaces()
        if self.reads_values and (advice := _STRAY_SIGNS.get(self.text[self.position : self.position + 1])):
            raise NotationError(advice, self.position)
        if self.position < len(self.text):
            raise self.unexpected("an operator")
        return with_ranges(tree, self) if self.reads_values else tree

    def read_expression(self) -> Node:
        self.skip_spaces()
        operands: list[Node] = [self.read_operand()]
        operators: list[Operator] = []
        while self.position < len(self.text):
            previous = operands[-1]
            if operator := read_operator(self, previous, self._x_multiplies):
                refuse_mistyped_operator(self, operator, operators, self.closer == ",)")
                operand = self._read_divisor_unit(previous) if operator.sign == "/" else None
                operands.append(operand or self._with_label(self.read_operand()))
                operator = between_values(previous, operator, operands[-1])
            elif self._operand_follows():
                self.skip_spaces()
                refuse_loose_exponent(self, previous)
                between = self.text[previous.end : self.position]
                operands.append(self._read_annotation(previous, between) or self.read_operand())
                operator = side_by_side(previous, operands[-1], between, bool(self.peek(_PI_NEXT)))
            else:
                break
            operators.append(operator)
        return fold(operands, operators, self.reads_values)

    def _x_multiplies(self, previous: Node) -> bool:
        return isinstance(previous, Quantity) or is_numeric(previous)

    def _read_name(self) -> str | None:
        return read_name(self)

    def _operand_follows(self) -> bool:
        found = self.peek(_OPERAND_NEXT)
        return found is not None and not (self.closer == "|" and found[0].endswith("|"))

    def read_operand(self) -> Node:
        start = self.position
        if self.reads_designations and (designation := read_designation(self)):
            return designation
        if self.peek(_UNIT_IMPULSE):
            return self._read_unit_impulse()
        if number := read_vulgar(self) or read_number(self):
            if not (number.sign and self.peek(_POWER)):
                return self._with_unit(self._with_imaginary(self._with_power(number)))
            self.position = start  # the sign of −2² is not squared
        if self.peek(_RADICAL):
            return self._read_radical()
        if prefix := read_prefix(self):
            with self.nested():
                scaled = read_scaled_money(self) if is_currency(prefix, self.settings) else None
                operand = scaled or self._with_smaller_parts(self.read_operand())
            return Prefixed(start, operand.end, prefix, operand)
        if self.text[start : start + 1] in _BRACKETS:
            plain = self._read_group()
            group = self._with_power(with_index(self, plain) if self.reads_values else plain)
            refuse_variable_as_unit(self, group)
            return self._with_unit(group) if is_numeric(group) else self._with_sure_unit(group)
        return self._read_named()

    def _with_smaller_parts(self, first: Node) -> Node:
        """The sign of ±0° 30′ is that of the whole."""
        parts, joints = [first], []
        while isinstance(last := parts[-1], Quantity) and (gap := self.take(_DIGIT_NEXT)):
            part = self.read_operand()
            if not isinstance(part, Quantity) or not continues(last, part):
                self.position = last.end
                break
            joints.append(side_by_side(last, part, gap[0]))
            parts.append(part)
        return fold(parts, joints)

    def _read_unit_impulse(self) -> Node:
        """1′(t), the derivative of the unit step, has no minute of arc."""
        self.position += 1
        function = read_right_indices(self, Symbol(self.position - 1, self.position, "1", role="name"))
        return Call(function.start, (argument := self._read_group(arguments=True)).end, function, argument)

    def _read_radical(self) -> Node:
        """With no brackets the sign covers one number or one symbol."""
        start = self.position
        found = self.take(_RADICAL)
        assert found
        radicand: Node
        if digits := self.take(_RADICAND):
            radicand = Number(digits.start(), digits.end(), "", digits[1], digits[3] or "", mark=digits[2] or "")
        elif self.text.startswith("(", self.position):
            radicand = self._read_content()
        else:
            with self.nested():
                radicand = self.read_operand()
        if self.text[self.position - 1] not in ")]|":
            refuse_open_root(self, radicand)
        degree = Number(start, start, "", _DEGREES[found[1]]) if found[1] in _DEGREES else None
        return self._finish_root(start, radicand, degree)

    def _finish_root(self, start: int, radicand: Node, degree: Number | None = None) -> Node:
        root = self._with_power(Root(start, self.position, radicand, degree))
        return self._with_unit(root) if is_numeric(root) else root

    def _read_group(self, arguments: bool = False, scaled: bool = True) -> Group:
        if substance := read_bracketed_substance(self):
            return substance
        start = self.position
        opening = self.text[start]
        self.position += 1
        outer, self.closer = self.closer, ",)" if arguments else _BRACKETS[opening]
        with self.nested():
            content = self.read_expression()
        self.closer = outer
        self.expect(_BRACKETS[opening])
        exponent = read_exponent(self) if scaled and is_numeric(content) else ""
        return Group(start, self.position, opening + _BRACKETS[opening], content, exponent)

    def _read_content(self, arguments: bool = False) -> Node:
        """What stands in brackets that belong to something else, and so can have no power of ten of their own."""
        return self._read_group(arguments, scaled=False).content

    def _with_power(self, base: Node) -> Node:
        found = self.take(_POWER)
        if not found:
            return base
        exponent: Node
        if found[1]:
            digits = checked_exponent(found[1], found.start())
            exponent = Number(found.start(), found.end(), "-" if digits[0] == "-" else "", digits.lstrip("-"))
        else:
            with self.nested():
                exponent = self._with_power(self._read_exponent())
        if isinstance(base, Symbol) and _is_constant_base(base, exponent):
            base = base._replace(role="constant")
        if self.text.startswith("_", self.position):
            base, exponent = self._with_late_index(base, exponent)
        refuse_open_exponent(self, exponent)
        return Power(base.start, self.position, base, exponent)

    def _with_late_index(self, base: Node, exponent: Node) -> tuple[Node, Node]:
        """The index of x^2_a is that of the base, but e^-E_a and 10^pK_a have it in the exponent."""
        is_bare = self.text[self.position - 1] not in ")}"
        if is_bare and isinstance(exponent, Prefixed) and isinstance(exponent.operand, Symbol):
            indexed = read_right_indices(self, exponent.operand)
            return base, exponent._replace(end=indexed.end, operand=indexed)
        if is_bare and isinstance(exponent, Symbol) and is_numeric(base):
            return base, read_right_indices(self, exponent)
        return read_right_indices(self, base) if isinstance(base, Symbol) and not base.lower else base, exponent

    def _read_exponent(self) -> Node:
        start = self.position
        if self.text.startswith(("(", "{"), start):
            return self._read_content()
        if found := self.take(_PLAIN_EXPONENT):
            checked_exponent(found[2], start)
            return Number(
                start, self.position, found[1].replace("−", "-"), found[2], found[4] or "", mark=found[3] or ""
            )
        sign = self.take(_EXPONENT_SIGN)
        name = self._read_name()
        if not name:
            raise self.unexpected("an exponent")
        symbol = new_symbol(name, start + bool(sign), self)
        return Prefixed(start, symbol.end, sign[0].replace("-", "−"), symbol) if sign else symbol

    def _read_named(self) -> Node:
        start = self.position
        left_lower, left_upper = read_left_indices(self)
        name = self._read_name()
        if not name:
            raise self.unexpected("a value or a symbol")
        if not left_lower and not left_upper and (special := self._read_special(name, start)):
            return special
        symbol = self._read_marked(name, start)
        if not isinstance(symbol, Symbol):
            if left_lower or left_upper:
                raise NotationError("write one symbol after a left index", start)
            return symbol
        if left_lower or left_upper:
            symbol = symbol._replace(start=start, left_lower=left_lower, left_upper=left_upper)
        if symbol.role == "constant" and (symbol.core == "∞" or self.peek(_ANGLE_UNIT)):
            return self._with_unit(symbol)
        refuse_open_index(self, symbol)
        node = self._with_power(symbol)
        if symbol.role != "constant" and self.text.startswith("(", self.position):
            argument = read_plain_substance(self) or self._read_group(arguments=True)
            return self._with_power(Call(start, argument.end, node, argument))
        return self._with_sure_unit(node)

    def _read_special(self, name: str, start: int) -> Node | None:
        """What a name begins if it is no symbol: a function, an operator or an imaginary number."""
        if name in FUNCTIONS and (name not in CHARACTERISTIC_NUMBERS or self._argument_follows()):
            return self._read_function(name, start)
        if name == "sqrt" and self.text.startswith("(", self.position):
            return self._finish_root(start, self._read_content())
        if name == "abs" and self.text.startswith("(", self.position):
            return self._with_power(self._read_group()._replace(start=start, brackets="||"))
        if name in ("d", "∂") and self.peek(_DIFFERENTIAL):  # d²x/dt², d/dt (m v)
            return self._with_power(Symbol(start, self.position, name, role="operator"))
        is_sum = self.text[start] == "Σ" and name not in self.settings.symbols.by_key
        if is_sum and self._operand_follows():
            return Symbol(start, self.position, name, role="operator")
        closed_up = self.peek(_LETTER_NEXT)
        if name in OPERATORS and (closed_up or (name != "d" and self._operand_follows())):
            self.skip_spaces()
            with self.nested():
                operand = self.read_operand()
            return Prefixed(start, operand.end, name, operand)
        if name in ("j", "i"):
            unit = Symbol(start, self.position, name, role="constant")
            if self.take(_DIGIT_NEXT) and (number := read_number(self)):
                return self._with_unit(fold([unit, number], [side_by_side(unit, number, "")]))
            if name == "j" and self._operand_follows() and not self.text.startswith("(t)", self.position):
                return unit
        return None

    def _argument_follows(self) -> bool:
        """``Re X`` is a real part, but ``Re Pr`` and ``Re √f`` hold the Reynolds number."""
        following = self.text[self.position :].lstrip()[:2]
        return self._operand_follows() and following not in {*CHARACTERISTIC_NUMBERS, "sq"} and following[0] != "√"

    def _read_function(self, name: str, start: int) -> Node:
        base = self.take(_BASE_OF_LOGARITHM) if name == "log" else None
        named = Symbol(start, self.position, name, lower=(IndexPart(base[0]),) if base else (), role="name")
        function = self._with_power(read_right_indices(self, named))
        if self.text.startswith("(", self.position):
            brackets = self._read_group(arguments=True)
            return self._with_sure_unit(self._with_power(Call(start, brackets.end, function, brackets)))
        if not self._operand_follows():
            return function
        self.skip_spaces()
        with self.nested():
            argument = self._read_argument()
        return Call(start, argument.end, function, argument)

    def _read_argument(self) -> Node:
        """Without brackets: one factor, and those that belong to it as in sin ωt, sin 2 x and exp j φ."""
        operands, operators = [self.read_operand()], []
        while self._operand_follows():
            last, resume = operands[-1], self.position
            self.skip_spaces()
            between = self.text[last.end : self.position]
            is_coefficient = is_numeric(last) or (isinstance(last, Symbol) and last.core == "ω")
            following = self.read_operand() if (is_coefficient or not between) and self.peek(_LETTER_NEXT) else None
            if not isinstance(following, Symbol | Power):
                self.position = resume
                break
            operators.append(side_by_side(last, following, between))
            operands.append(following)
        return fold(operands, operators)

    def _read_marked(self, name: str, start: int) -> Node:
        if name not in MARKS or not self.text.startswith("(", self.position):
            return read_right_indices(self, new_symbol(name, start, self))
        content = self._read_content()
        if isinstance(content, Symbol):
            return read_right_indices(self, content._replace(start=start, marks=(*content.marks, name)))
        if name == "bar":
            return self._with_power(Overlined(start, self.position, content))
        raise NotationError(f"write one symbol inside {name}()", content.start)


class SymbolParser(Parser):
    __slots__ = ()

    reads_designations = False


def _is_constant_base(base: Symbol, exponent: Node) -> bool:
    """e in e^x is the base of logarithms, but e² is the square of a charge; j² is the imaginary unit."""
    if base.lower or base.marks or base.primes:
        return False
    squared = isinstance(exponent, Number) and not exponent.sign and exponent.integer == "2"
    return (base.core == "e" and not squared) or (base.core == "j" and squared)
