"""The grammar of ``formula``: every letter is a symbol, and a value with a unit stands in double quotes."""

import re

from ..._catalogue.symbols import NAMED_LETTERS
from ..._patterns import pattern
from ..cursor import LETTER, Cursor, NotationError
from ..operands import listed
from ..quantities.brackets import with_index
from ..quantities.grammar import Parser
from ..quantities.misreadings import refuse_x_for_times
from ..quantities.quotients import is_unit_in_formula, suits
from ..symbols.grammar import is_name, read_name
from ..tree import (
    Applied,
    Call,
    Group,
    Level,
    Measure,
    Node,
    Number,
    NumericalValue,
    Operation,
    Power,
    Prefixed,
    Root,
    Symbol,
    Text,
    is_numeric,
    walk,
)
from ..units.grammar import read_unit
from .arrays import check_members, read_cases, read_half_open, read_matrix, read_set_builder
from .postfixes import with_bounds, with_factorial, with_upper_sign

#: The forms that are not written on one line, with the numbers of arguments that each may have.
FORMS = {
    "frac": (2,),
    "root": (2,),
    "sum": (1, 2, 4),
    "prod": (1, 2, 4),
    "int": (2, 3, 4),
    "oint": (2, 3),
    "iint": (2, 3, 4),
    "iiint": (2, 3, 4, 5),
    "diff": (2, 3),
    "pdiff": (2, 3),
    "limit": (3,),
    "op": (1,),
}
_ARRAYS = {"matrix": read_matrix, "cases": read_cases}
_FORM = pattern(rf"({'|'.join([*FORMS, *_ARRAYS])})(?=\()")
_NAMED_FUNCTION = pattern(rf"op\(\s*({LETTER}{{2,}}[0-9]*)\s*\)")
_QUANTIFIER = pattern(r"([∀∃∄¬])\s*")
# Before a number or closed up to a letter, the sign stands for a diameter.
_EMPTY_SET = pattern(rf"∅(?!\s*[0-9]|{LETTER})")
_SET_SIGNS = tuple("∈∉∋⊂⊆⊃⊇∪∩∖")
_AMOUNT = pattern(r"(?:[$€£¥]|[A-Z]{3})?\s?[0-9]")
_PHASE = pattern(rf"(?<=e\^)[-−+]?[ij]{LETTER}+(?![\w^(])")
_RUNS_ON = pattern(rf"(?!d{LETTER}\b){LETTER}+(?![\w^])")
_ELLIPSIS = pattern(r"\.\.\.|[…⋮⋯⋱]")
_SIGN_AS_UNIT = pattern(r"°(?![CF])|\s?[%‰]")
_OPERAND_NEXT = pattern(r'\s*["∀∃∄¬]')
_UNIT_LIST = pattern(r"\s+\(((?:[^()]|\([^()]*\))*)\)\s*\Z")
_FACTOR = pattern(r"\((?:[^()]|\([^()]*\))*\)|[°%]?[^\W\d_]*(?:\^-?[0-9]|[²³])?")
_END_OF_SIDE = pattern(r"\s*(?:\Z|[=≈;])")
#: A concentration follows a rate constant or another concentration.
_RATE_LAW = pattern(r"(?:\b[kK](?:_\w+)?|\](?:\^\w)?)\s+\[[A-Z]\]\Z")
_WORD = pattern(r"[^\W\d_]+")


class FormulaParser(Parser):
    __slots__ = ("has_units",)

    reads_values = reads_designations = False

    def read_all(self) -> Node:
        """A numerical-value equation may end in the units of its right side: (m, s) (ČSN 01 1301 čl. 57)."""
        start, whole = self.position, self.text
        self.has_units = False
        listing = _UNIT_LIST.search(whole, start)
        units = self._read_unit_list(listing) if listing else None
        self.text = whole[: listing.start()] if listing and units else whole
        tree = super().read_all()
        self.has_units = any(isinstance(node, Measure | NumericalValue) for node in walk(tree))
        if not (self.has_units or units):
            return tree
        # Once a unit is known to stand in it, the m of l/m is one too.
        self.position = start
        if not (units and self.has_units):
            self.text = whole
            return super().read_all()
        tree = super().read_all()
        *earlier, last = listed(tree)
        applied = Applied(last.start, len(whole), "units", (last, *units))
        return tree._replace(operands=(*earlier, applied)) if earlier and isinstance(tree, Operation) else applied

    def _read_unit_list(self, listing: re.Match[str]) -> list[Measure] | None:
        cursor = Cursor(self.text[: listing.end(1)], self.settings)
        cursor.position = listing.start(1)
        units = []
        while cursor.position < len(cursor.text):
            cursor.skip_spaces()
            start = cursor.position
            unit = read_unit(cursor)
            if not unit or not all(word.meanings for _, word in unit.words()):
                return None
            units.append(Measure(start, cursor.position, unit))
            if not cursor.accept(",") and cursor.position < len(cursor.text):
                return None
        # A last factor such as (a) or (l) is no list.
        is_list = len(units) > 1 or any(len(word.typed) > 1 for _, word in units[0].unit.words()) if units else False
        return units if is_list else None

    def read_operand(self) -> Node:
        start = self.position
        if self.text.startswith('"', start):
            return self._with_power(self._read_quoted())
        if dots := self.take(_ELLIPSIS):
            return Text(start, self.position, dots[0].replace("...", "…"))
        if self.take(_EMPTY_SET):
            return Symbol(start, self.position, "∅", role="name")
        if quantifier := self.take(_QUANTIFIER):
            with self.nested():
                operand = self.read_operand()
            return Prefixed(start, operand.end, quantifier[1], operand)
        if (function := self.peek(_NAMED_FUNCTION)) and function[1] not in NAMED_LETTERS:
            self.position = function.end()
            return self._read_function(function[1], start)
        if form := self.take(_FORM):
            return self._with_power(self._read_form(form[1], start))
        return self._read_bracket() if self.text.startswith(tuple("([{⟨"), start) else super().read_operand()

    def _read_bracket(self) -> Node:
        if self.text[self.position] == "{":
            return self._with_power(read_set_builder(self, self._read_between) or self._read_braces())
        check_members(self.text, self.position)
        return read_half_open(self, self._read_between) or super().read_operand()

    def _read_braces(self) -> Node:
        """A set, or the numerical value of a quantity."""
        start = self.position
        content = self._read_content(arguments=True)
        group = Group(start, self.position, "{}", content)
        before, after = self.text[:start].rstrip(), self.text[self.position :].lstrip()
        is_list = isinstance(content, Operation) and content.level <= Level.RELATION
        if is_list or is_numeric(content) or before.endswith(_SET_SIGNS) or after.startswith(_SET_SIGNS[2:]):
            check_members(self.text, start)
            return group
        return with_index(self, group) if after[:1] == "_" else NumericalValue(start, group.end, content, None)

    def _read_between(self, start: int, end: int) -> Node:
        outer = self.text, self.position, self.closer
        self.text, self.position, self.closer = self.text[:end], start, ",)"
        with self.nested():
            content = self.read_expression()
        if self.text[self.position :].strip():
            raise self.unexpected("an operator")
        self.text, self.position, self.closer = outer
        return content

    def _with_power(self, base: Node) -> Node:
        if not _takes_index(base):
            return super()._with_power(with_factorial(self, base))
        if bounded := with_bounds(self, base, self._read_between):
            return bounded
        node = super()._with_power(with_upper_sign(self, with_factorial(self, with_index(self, base))))
        if isinstance(node, Power) and node.base is base:  # (a + b)^2_max
            return node._replace(base=with_index(self, base), end=self.position)
        return node

    def _read_exponent(self) -> Node:
        """Letters that are closed up to an exponent may belong to it or not. Those of e^jωt do."""
        start = self.position
        if (phase := self.peek(_PHASE)) and phase[0].lstrip("-−+") not in ("inf", *NAMED_LETTERS):
            self.position = phase.end()
            return self._read_between(*phase.span())
        exponent = super()._read_exponent()
        if self.text.startswith("!", self.position) and not self.text.startswith("!=", self.position):
            raise NotationError('write brackets round what the "!" belongs to: "x^(n!)" or "(x^n)!"', self.position)
        if self.text[self.position - 1].isalpha() and (rest := self.peek(_RUNS_ON)) and not is_name(rest[0]):
            first = self.text[start : self.position]
            advice = f'write "^({first}{rest[0]})" for one exponent, or "^{first} {rest[0]}" for a product'
            raise NotationError(advice, start)
        return exponent

    def _read_quoted(self) -> Group:
        start = self.position
        end = self.text.find('"', start + 1)
        if end < 0:
            raise NotationError("write the closing quotation mark", len(self.text))
        inner = Parser(self.text[:end], self.settings)
        inner.position, inner.depth = start + 1, self.depth
        content: Node | None = None
        if not _AMOUNT.match(self.text, start + 1) and (unit := read_unit(inner)) and inner.position == end:
            content = Measure(start + 1, end, unit) if all(word.meanings for _, word in unit.words()) else None
        inner.position = start + 1
        self.position = end + 1
        return Group(start, end + 1, '""', content or inner.read_all())

    def _read_form(self, name: str, start: int) -> Node:
        if name in _ARRAYS:
            return _ARRAYS[name](self, start, self._read_between)
        arguments = listed(self._read_content(arguments=True))
        if len(arguments) not in FORMS[name]:
            counts = " or ".join(map(str, FORMS[name]))
            raise NotationError(f"write {counts} arguments in {name}(), with a space after each comma", start)
        if name == "root":
            return Root(start, self.position, *arguments)
        if name.endswith("int"):
            return _integral(Applied(start, self.position, name, arguments))
        if name != "op":
            return Applied(start, self.position, name, arguments)
        if not isinstance(arguments[0], Symbol):
            raise NotationError("write one letter or one name inside op()", start)
        return arguments[0]._replace(start=start, end=self.position, role="operator")

    def _with_unit(self, magnitude: Node) -> Node:
        """Only the signs °, % and ‰, which cannot be symbols, need no quotes."""
        if not (found := self.peek(_SIGN_AS_UNIT)):
            return magnitude
        whole, self.text = self.text, self.text[: found.end()]
        value = super()._with_unit(magnitude)
        self.text = whole
        return value

    def _operand_follows(self) -> bool:
        return super()._operand_follows() or bool(self.peek(_OPERAND_NEXT))

    def _x_multiplies(self, previous: Node) -> bool:
        following = self.text[self.position :].lstrip()[1:].lstrip()
        is_vector = isinstance(previous, Symbol) and not {"vec", "arrow"}.isdisjoint(previous.marks)
        is_value = super()._x_multiplies(previous) or (isinstance(previous, Group) and previous.brackets == '""')
        return (
            following.startswith(("vec(", "arrow("))
            if is_vector
            else is_value and (following[:1].isdigit() or following[:1] == '"')
        )

    def _read_name(self) -> str | None:
        """A run of letters that is no name and no declared symbol is a product: mv, UI."""
        start = self.position
        refuse_x_for_times(self)
        name = read_name(self)
        if not name or len(name) == 1 or is_name(name) or name in self.settings.symbols.by_key:
            return name
        if name in ("inf", "oo"):
            return "∞"
        if len(name) > 2 and name in self.settings.units.usual_spellings and self.text[:start].rstrip()[-1:].isdigit():
            raise NotationError(f'write a value in double quotes, or spaces between the letters of "{name}"', start)
        letters = _WORD.match(name)
        if letters and letters.end() == 1:
            raise NotationError(
                f'write "{name[0]}_{name[1:]}" for an index, or "{name[0]}^{name[1:]}" for a power', start
            )
        if len(name) > 3 and name.islower() and self.text.startswith("(", self.position):
            advice = f'write "op({name})" for a function of your own, or spaces between letters that are multiplied'
            advice = f'write "arc{name[1:]}"' if name[0] == "a" and is_name(f"arc{name[1:]}") else advice
            raise NotationError(f"there is no function {name}; {advice}", start)
        self.position = start + 1
        return name[0]

    def _read_divisor_unit(self, dividend: Node) -> Measure | None:
        start = self.position
        end = _factor_end(self.text, start)
        cursor = Cursor(self.text[:end], self.settings)
        cursor.position = start
        unit = read_unit(cursor) if end > start else None
        if not unit or cursor.position != end or self.text[end : end + 1] in ("_", "'", "("):
            return None
        if not (
            is_unit_in_formula(dividend, unit, self.settings)
            or (self.has_units and suits(dividend, unit, self.settings))
        ):
            return None
        self.position = end
        return Measure(start, end, unit)

    def _read_annotation(self, previous: Node, between: str) -> Node | None:
        """The [W] of P = U I [W]. In x = {x} [x] and v = k [A] the brackets hold a quantity or a substance."""
        start = self.position
        may_be_unit = between and self.text[start] == "[" and "=" in self.text[:start]
        unit = read_unit(self) if may_be_unit and not isinstance(previous, NumericalValue) else None
        is_unit = unit and self.peek(_END_OF_SIDE) and all(word.meanings for _, word in unit.words())
        if unit and is_unit and (is_numeric(previous) or not _RATE_LAW.search(self.text, 0, self.position)):
            return Measure(start, self.position, unit)
        self.position = start
        return None


def _takes_index(node: Node) -> bool:
    """Whether it ends in a bracket of its own."""
    if isinstance(node, Group):
        return node.brackets not in ('""', "{}")
    return isinstance(node, Call) or (isinstance(node, Applied) and node.name in ("matrix", "diff", "pdiff", "frac"))


def _integral(integral: Applied) -> Applied:
    """The domain of a multiple one follows all the variables, or one element of a surface or a volume."""
    name, (integrand, *rest) = integral.name, integral.arguments
    is_multiple = name in ("iint", "iiint")
    is_surface = isinstance(rest[0], Symbol) and (rest[0].core in "ASΣσ" or "vec" in rest[0].marks)
    if is_multiple and (len(rest) == max(FORMS[name]) - 1 or (len(rest) == 2 and (name == "iiint" or is_surface))):
        rest[-1] = Applied(rest[-1].start, rest[-1].end, "domain", (rest[-1],))
    for variable in rest if is_multiple else rest[:1]:
        if isinstance(variable, Number):
            raise NotationError("write a variable here; bounds follow it, in int() alone", variable.start)
    return integral._replace(arguments=(integrand, *rest))


def _factor_end(text: str, start: int) -> int:
    found = _FACTOR.match(text, start)
    return found.end() if found else start
