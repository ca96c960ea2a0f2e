"""Atoms to our tree, so that the same physics applies."""

from ..._settings import Settings, varied
from ..cursor import MAX_DEPTH, MAX_EXPONENT, MAX_LENGTH
from ..roles import parse_or_none
from ..tree import (
    Call,
    Group,
    IndexPart,
    Level,
    Node,
    Number,
    Opaque,
    Operation,
    Operator,
    Power,
    Prefixed,
    Quantity,
    Root,
    Symbol,
    is_numeric,
    walk,
)
from ..units.tree import Unit
from . import siunitx
from .atoms import RELATIONS, Atom, Kind, Style, all_atoms, partners
from .numbers import Digits

_SUMS = {"+": "+", "-": "−", "±": "±"}
_PRODUCTS = {"·": "·", "*": "·", "×": "×", "/": "/", "÷": "÷", ":": ":"}
_BRACKETS = ("()", "[]", "{}", "||")


class TreeBuilder:
    def __init__(self, source: str, settings: Settings) -> None:
        self.source, self.settings = source, settings
        self.depth = 0

    def statement(self, atoms: list[Atom]) -> Node:
        return self._joined(atoms, Level.RELATION)

    def _joined(self, atoms: list[Atom], level: Level) -> Node:
        """Split at the signs of one level that stand outside brackets."""
        atoms = (
            _with_bars([atom for atom in atoms if atom.kind is not Kind.SPACE]) if level is Level.RELATION else atoms
        )
        if not atoms:
            return Opaque(0, 0)
        signs = dict(zip(RELATIONS, RELATIONS, strict=True)) if level is Level.RELATION else _SUMS
        parts: list[list[Atom]] = [[]]
        operators, depth = [], 0
        for atom in atoms:
            depth += (atom.kind is Kind.OPEN) - (atom.kind is Kind.CLOSE)
            is_unary = level is Level.SUM and (not parts[-1] or parts[-1][-1].kind is Kind.SIGN)
            if not depth and atom.kind is Kind.SIGN and atom.text in signs and not is_unary:
                operators.append(Operator(atom.first, atom.last, signs[atom.text], level, f" {signs[atom.text]} "))
                parts.append([])
            else:
                parts[-1].append(atom)
        read = self._side if level is Level.RELATION else self._term
        operands = [read(part) for part in parts]
        return (
            Operation(atoms[0].first, atoms[-1].last, level, tuple(operands), tuple(operators))
            if operators
            else operands[0]
        )

    def _side(self, atoms: list[Atom]) -> Node:
        """A fraction or a root of symbols says nothing unless they are declared."""
        if len(atoms) == 1 and atoms[0].parts and not self.settings.symbols:
            kinds = {atom.kind for atom in all_atoms(atoms)}
            if not kinds & {Kind.NUMBER, Kind.UNIT, Kind.COMMAND} and any(
                each.is_variable for each in all_atoms(atoms)
            ):
                return Opaque(atoms[0].first, atoms[0].last)
        return self._joined(atoms, Level.SUM)

    def _term(self, atoms: list[Atom]) -> Node:
        if not atoms:
            return Opaque(0, 0)
        whole = Opaque(atoms[0].first, atoms[-1].last)
        if self.depth >= MAX_DEPTH:
            return whole
        self.depth += 1
        product = self._product(atoms)
        self.depth -= 1
        return product or whole

    def _product(self, atoms: list[Atom]) -> Node | None:
        operands: list[Node] = []
        operators: list[Operator] = []
        pairs, at = partners(atoms), 0
        while at < len(atoms):
            sign = atoms[at] if operands and atoms[at].kind is Kind.SIGN and atoms[at].text in _PRODUCTS else None
            at += bool(sign)
            if not sign and operands and isinstance(unit := atoms[at].meaning, Unit) and atoms[at].kind is Kind.UNIT:
                operands[-1] = _with_unit(operands[-1], unit, atoms[at].last)
                at += 1
                continue
            node, at = self._factor(atoms, at, pairs)
            if node is None or (operands and not sign and isinstance(node, Number | Quantity)):
                return None
            if operands and (merged := _merged(operands[-1], sign, node)):
                operands[-1] = merged
                continue
            if operands:
                typed = _PRODUCTS[sign.text] if sign else " "
                operators.append(Operator(operands[-1].end, node.start, typed, Level.PRODUCT, f" {typed} "))
            operands.append(node)
        return (
            Operation(operands[0].start, operands[-1].end, Level.PRODUCT, tuple(operands), tuple(operators), True)
            if operators
            else operands[0]
        )

    def _factor(self, atoms: list[Atom], at: int, pairs: dict[int, int]) -> tuple[Node | None, int]:
        """And the place after it."""
        if at >= len(atoms):
            return None, at
        atom = atoms[at]
        if atom.is_sign("-+") or atom.kind is Kind.NAME or (atom.text == "Δ" and atoms[at + 1 :]):
            return self._with_operand(atoms, at, pairs)
        if atom.kind is Kind.OPEN:
            if at not in pairs:
                return None, at
            closing = atoms[pairs[at]]
            inside = atoms[at + 1 : pairs[at]]
            is_known = (
                atom.text + closing.text in _BRACKETS
                and not closing.lower
                and not any(each.is_sign(",;") for each in inside)
            )
            node: Node = (
                self._group(inside, atom.first, closing.end, "||" if atom.text == "|" else "()")
                if is_known
                else Opaque(atom.first, closing.last)
            )
            return self._raised(node, closing), pairs[at] + 1
        if atom.kind in (Kind.SIGN, Kind.CLOSE):
            return None, at
        node = self._primary(atom)
        if (
            isinstance(node, Symbol)
            and node.role == "quantity"
            and atoms[at + 1 :]
            and atoms[at + 1].text == "("
            and at + 1 in pairs
        ):
            argument, after = self._factor(atoms, at + 1, pairs)
            return (
                Call(node.start, argument.end, node, argument)
                if isinstance(argument, Group) and not atom.upper
                else None
            ), after
        return self._raised(node, atom), at + 1

    def _with_operand(self, atoms: list[Atom], at: int, pairs: dict[int, int]) -> tuple[Node | None, int]:
        """A sign, Δ or a function. Without brackets, an argument is one number or symbol that ends the product."""
        atom = atoms[at]
        if self.depth >= MAX_DEPTH:
            return None, at
        self.depth += 1
        operand, after = self._factor(atoms, at + 1, pairs)
        self.depth -= 1
        if (
            operand
            and after < len(atoms)
            and isinstance(unit := atoms[after].meaning, Unit)
            and atoms[after].kind is Kind.UNIT
            and (atom.kind is not Kind.NAME or isinstance(operand, Number))
        ):
            operand, after = _with_unit(operand, unit, atoms[after].last), after + 1
        if not operand:
            return None, after
        if isinstance(operand, Number) and atom.is_sign("-"):
            return operand._replace(start=atom.first, sign="" if operand.sign else "-"), after
        if atom.kind is not Kind.NAME:
            return Prefixed(atom.first, operand.end, _SUMS.get(atom.text, atom.text), operand), after
        if not isinstance(operand, Group) and after < len(atoms) and not atoms[after].is_sign("·*×"):
            return None, after
        function = self._raised(self._symbol(atom)._replace(role="name"), atom)
        return Call(atom.first, operand.end, function, operand), after

    def _group(self, atoms: list[Atom], start: int, end: int, brackets: str = "()") -> Node:
        content = self._joined(atoms, Level.RELATION)
        return (
            Opaque(start, end)
            if getattr(content, "level", None) is Level.RELATION
            else Group(start, end, brackets, content)
        )

    def _primary(self, atom: Atom) -> Node:
        start, end = atom.first, atom.last
        match atom.kind:
            case Kind.NUMBER if isinstance(atom.meaning, Digits) and not atom.lower and "(" not in atom.text:
                return atom.meaning.number(atom)
            case Kind.LETTERS if atom.text == "π" or (atom.text == "e" and atom.upper):
                return Symbol(start, end, atom.text, role="constant")
            case Kind.LETTERS if len(atom.text) == 1 and atom.style in (Style.ITALIC, Style.BOLD) and atom.text != "d":
                return self._symbol(atom)
            case Kind.LETTERS if (
                atom.style is Style.ITALIC
                and len(atom.text) <= 3
                and not atom.lower
                and not atom.upper
                and "d" not in atom.text
            ):
                letters = tuple(Symbol(at, at + 1, letter) for at, letter in enumerate(atom.text, atom.start))
                joints = tuple(Operator(each.end, each.end, "", Level.PRODUCT, "") for each in letters[:-1])
                return Operation(start, end, Level.PRODUCT, letters, joints)
            case Kind.FRACTION if not atom.lower:
                above, below = (self._group(part, *_span(part, start, end)) for part in atom.parts)
                solidus = Operator(above.end, above.end, "/", Level.PRODUCT, " / ")
                return Group(start, end, "()", Operation(start, end, Level.PRODUCT, (above, below), (solidus,), True))
            case Kind.ROOT:
                content, degree = (self._group(part, start, end) if part else None for part in atom.parts)
                return Root(start, end, content, degree) if content else Opaque(start, end)
            case Kind.COMMAND if isinstance(atom.meaning, siunitx.Call):
                return self._called(atom.meaning)
        return Opaque(start, end)

    def _symbol(self, atom: Atom) -> Symbol:
        index = (
            tuple(IndexPart(each.text) for each in atom.lower.parts[0] if each.kind is not Kind.SPACE)
            if atom.lower
            else ()
        )
        return Symbol(atom.first, atom.last, atom.text, lower=index)

    def _raised(self, base: Node, atom: Atom) -> Node:
        if not atom.upper:
            return base
        exponent = self._joined(atom.upper.parts[0], Level.RELATION)
        if not is_numeric(exponent) and not (isinstance(base, Symbol) and base.role == "constant"):
            return Opaque(base.start, atom.last)  # x^{max}, A^T
        if isinstance(exponent, Number) and not exponent.fraction and not exponent.exponent:
            if len(exponent.integer) > len(str(MAX_EXPONENT)) - 1:
                return Opaque(base.start, atom.last)
            if isinstance(base, Number) and (base.integer, base.fraction, base.exponent) == ("10", "", ""):
                return Number(base.start, atom.last, "", "", exponent=str(int(exponent.sign + exponent.integer)))
        return Power(base.start, atom.last, base, exponent)

    def _called(self, call: siunitx.Call) -> Node:
        is_ours = call.name == "Qty"
        text = call.numbers[0] if is_ours else siunitx.role_text(call, self.settings.units)
        settings = self.settings if is_ours else varied(self.settings, input_decimal="point")
        tree = parse_or_none(text, "qty", settings) if text and len(text) < MAX_LENGTH else None
        if isinstance(tree, Number | Quantity) and not any(isinstance(node, Symbol) for node in walk(tree)):
            return tree._replace(start=call.start, end=call.end)
        return Opaque(call.start, call.end)


def _span(atoms: list[Atom], start: int, end: int) -> tuple[int, int]:
    return (atoms[0].first, atoms[-1].last) if atoms else (start, end)


def _with_unit(magnitude: Node, unit: Unit, end: int) -> Node:
    if not is_numeric(magnitude):
        return Opaque(magnitude.start, end)
    return Quantity(magnitude.start, end, magnitude, unit, " ")


def _merged(left: Node, sign: Atom | None, right: Node) -> Node | None:
    """A number with its power of ten. A whole number before a fraction may be a factor, or a mixed number."""
    if not isinstance(left, Number) or left.exponent:
        return None
    if sign and sign.text in "·*×" and isinstance(right, Number) and not right.integer and not right.sign:
        return left._replace(end=right.end, exponent=right.exponent, times_ten=True)
    is_fraction = (
        isinstance(right, Group) and isinstance(right.content, Operation) and right.content.start == right.start
    )
    return (
        Opaque(left.start, right.end) if not sign and is_fraction and not left.fraction and is_numeric(right) else None
    )


def _with_bars(atoms: list[Atom]) -> list[Atom]:
    """Plain bars open and close in turn."""
    bars = [atom for atom in atoms if atom.is_sign("|")]
    for count, bar in enumerate(bars if len(bars) % 2 == 0 else ()):
        bar.kind = Kind.CLOSE if count % 2 else Kind.OPEN
    return atoms
