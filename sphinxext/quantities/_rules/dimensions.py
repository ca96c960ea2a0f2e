"""Rules that know what a unit is worth. Where a meaning is unknown, they are silent."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from .._catalogue.reference import customary_units, electrical_units
from .._catalogue.units import standard_units
from .._notation.identity import declaration_of
from .._notation.sizes import ONE, Dimension, definition_size
from .._notation.tree import Group, Level, Node, Number, Operation, Prefixed, Quantity, Symbol, Whole, formulas_of, walk
from .._physics.amounts import Amount
from .._physics.comparison import agree, in_unit_of, is_referred_level, lone_value, number_of, side
from .._physics.evaluation import Clash, Evaluation, declared_readings, evaluations, significant_digits
from .._physics.readings import readings
from .messages import show_dimension, show_number
from .registry import Context, Fault, Rule

symbol_unit = Rule(
    "symbol-unit",
    sources="PN-88/E-01100 table I; ČSN 01 1301 čl. 13",
    reason="The unit does not suit the symbol. A declared symbol is always checked. Any other is checked only against "
    "the watt and the electrical and magnetic units, and only if no meaning of its letter in PN-88 tables I and II "
    "fits, in either case; so E = 210 GPa passes.",
    wrong="I_N = 5 V",
    right="I_N = 5 A",
    uses_declarations=True,
)
dimension = Rule(
    "dimension",
    sources="ČSN 01 1301 čl. 51",
    reason="The terms of a sum and the sides of a relation have one dimension, and an exponent or the argument of a "
    "function such as sin or ln is a pure number. The dimensions are those of the values and of the declared symbols.",
    wrong="5 m = 5 s",
    right="5 m = 500 cm",
    uses_declarations=True,
)
unequal = Rule(
    "unequal",
    sources="GUM, Zasady pisowni SI; ČSN ISO 31-2 § 0.5",
    reason="Two sides of a relation differ by more than the rounding of the digits shown. Those of ≈ may differ by a "
    "further fifth. A Celsius temperature may be a difference, and a revolution 1 or 2π, unless the symbol says "
    "otherwise.",
    wrong="5 m/s = 20 km/h",
    right="5 m/s = 18 km/h",
    uses_declarations=True,
)

_HOMOGENEOUS = frozenset("=≈<>≤≥≪≫≡")


class _Verdict(NamedTuple):
    clashes: list[Fault]
    unequal: list[tuple[Fraction, Fault]]  #: each with how far off it is, from 0 to 1

    @property
    def weight(self) -> tuple[int, int, Fraction]:
        return len(self.clashes), len(self.unequal), sum((off for off, _ in self.unequal), Fraction(0))


def _is_trivial(formula: Node) -> bool:
    """A lone value or symbol, or one equal to the other, holds nothing to compare."""
    if isinstance(formula, Operation) and formula.level is Level.RELATION and len(formula.operands) == 2:
        return isinstance(formula.operands[0], Symbol) and lone_value(formula.operands[1]) is not None
    return isinstance(formula, Symbol) or lone_value(formula) is not None


def _verdicts(whole: Whole, context: Context) -> Iterator[_Verdict]:
    """For each formula, the reading of its units that leaves the least wrong."""
    for formula in formulas_of(whole.tree):
        if not _is_trivial(formula):
            judged = (_judge(formula, evaluation, context) for evaluation in evaluations(formula, context.settings))
            yield min(filter(None, judged), key=lambda verdict: verdict.weight, default=_Verdict([], []))


@dimension.on(Whole)
def _dimension(whole: Whole, context: Context) -> Iterator[Fault]:
    return (fault for verdict in _verdicts(whole, context) for fault in verdict.clashes)


@unequal.on(Whole)
def _unequal(whole: Whole, context: Context) -> Iterator[Fault]:
    return (fault for verdict in _verdicts(whole, context) if not verdict.clashes for _, fault in verdict.unequal)


def _judge(formula: Node, evaluation: Evaluation, context: Context) -> _Verdict | None:
    wrong: list[tuple[Fraction, Fault]] = []
    if not (isinstance(formula, Operation) and formula.level is Level.RELATION):
        evaluation.of(formula)
    elif _suits_temperature(formula, evaluation):
        wrong += _compare_sides(formula, evaluation, context)
    else:
        return None
    return _Verdict([_clash_fault(clash, context) for clash in dict.fromkeys(evaluation.clashes)], wrong)


def _suits_temperature(relation: Operation, evaluation: Evaluation) -> bool:
    """After Δt a Celsius value is a difference, and after a bare t or T it is a temperature."""
    first = relation.operands[0]
    is_difference = isinstance(first, Prefixed) and first.sign == "Δ"
    if not is_difference and not (isinstance(first, Symbol) and first.core in "tTθϑΘ" and not first.lower):
        return True
    values = (value for value in map(lone_value, relation.operands) if isinstance(value, Quantity))
    on_scale = (value for value in values if readings(value.unit, evaluation.settings.units)[0].zero)
    return all(bool(evaluation.reading(value).zero) != is_difference for value in on_scale)


def _compare_sides(relation: Operation, evaluation: Evaluation, context: Context) -> Iterator[tuple[Fraction, Fault]]:
    signs = [operator.sign for operator in relation.operators]
    amounts = [side(node, evaluation) for node in relation.operands]
    if _HOMOGENEOUS.issuperset(signs):
        # A declared symbol against its value is the business of symbol-unit; a level may be called a pure number.
        first = int(_named_value(relation) is not None)
        compared = [
            (node, amount)
            for node, amount in list(zip(relation.operands, amounts, strict=True))[first:]
            if not (is_referred_level(node, evaluation) and any(other.dimension == ONE for other in amounts))
        ]
        evaluation.common(tuple(node for node, _ in compared), [amount for _, amount in compared])
    valued = [at for at, amount in enumerate(amounts) if amount.value is not None]
    for left, right in pairwise(valued):
        between = set(signs[left:right]) - {"="} or {"="}
        nodes = relation.operands[left], relation.operands[right]
        if len(between) == 1 and not agree(nodes[0], sign := between.pop(), nodes[1], evaluation, left != valued[0]):
            first_value, second_value = (amounts[at].value or Fraction(0) for at in (left, right))
            off = abs(first_value - second_value) / (abs(first_value) + abs(second_value) or 1)
            yield off, _unequal_fault(*nodes, sign, amounts[left], amounts[right], evaluation, context)


def _unequal_fault(
    left: Node, right: Node, sign: str, first: Amount, second: Amount, evaluation: Evaluation, context: Context
) -> Fault:
    quoted = [context.quote(node.start, node.end) for node in (left, right)]
    value = lone_value(right) if not (isinstance(right, Operation) and right.level is Level.COMPOUND) else None
    number = in_unit_of(first, value, evaluation) if value else None
    if value and number is not None:
        unit = f"{value.gap}{value.unit.text}" if isinstance(value, Quantity) else ""
        shown = show_number(number, max(significant_digits(number_of(value)) + 1, 4), context.settings) + unit
        way = f'write "{shown}"' if sign in "=≈" else f"it is {shown}"
    else:
        unit = show_dimension(first.dimension or ONE, bare=True)
        values = (
            f"{show_number(each.value or Fraction(0), 6, context.settings)} {unit}".strip() for each in (first, second)
        )
        way = "they are {} and {}".format(*values)
    relation = "is not" if sign in "=≈" else f"is not {sign}"
    return Fault(f"{quoted[0]} {relation} {quoted[1]}; {way}", left.start, right.end)


def _clash_fault(clash: Clash, context: Context) -> Fault:
    first, second = (show_dimension(amount.dimension or ONE) for amount in clash.amounts)
    quoted = context.quote(clash.second.start, clash.second.end)
    if clash.first is None:
        return Fault(
            f"{quoted} is {second}, where a pure number belongs; divide it by a reference value",
            clash.second.start,
            clash.second.end,
        )
    other = context.quote(clash.first.start, clash.first.end)
    message = f"{other} is {first}, but {quoted} is {second}; write both in one dimension"
    return Fault(message, clash.first.start, clash.second.end)


def _named_value(relation: Operation) -> tuple[Node, Node] | None:
    """The symbol and the value of "I = 5 A"."""
    name, value = relation.operands[:2]
    is_symbol = isinstance(name, Symbol) or (isinstance(name, Prefixed) and name.sign == "Δ")
    has_symbols = any(isinstance(node, Symbol) and node.role not in ("constant", "name") for node in walk(value))
    return (name, value) if is_symbol and not has_symbols and relation.operators[0].sign in _HOMOGENEOUS else None


@symbol_unit.on(Operation)
def _symbol_unit(relation: Operation, context: Context) -> Iterator[Fault]:
    if relation.level is not Level.RELATION or not (named := _named_value(relation)):
        return
    name, value = named
    symbol = name.operand if isinstance(name, Prefixed) else name
    declared = context.settings.symbols
    declaration = declaration_of(name, declared) or declaration_of(symbol, declared)
    if declaration:
        options = declared_readings(declaration, context.settings)
        fitting = {reading.one.dimension for reading in options}
        fitting |= {reading.reference.dimension for reading in options if reading.reference}
        meaning = f"is declared in {declaration.unit}"
    elif isinstance(symbol, Symbol) and (letter := _electrical_letter(symbol, value, context)):
        fitting, meaning = (
            set(_letter_dimensions(letter)),
            f"stands for a quantity in {_suitable_units(letter)}",
        )
    else:
        return
    ways = list(evaluations(value, context.settings))
    found = [side(value, each) for each in ways]
    if any(is_referred_level(value, each) for each in ways):
        found.append(Amount(ONE))
    if (
        None not in fitting
        and found
        and all(a.dimension and not a.fits_all and a.dimension not in fitting for a in found)
    ):
        quoted = context.quote(name.start, name.end), context.quote(value.start, value.end)
        message = "{} {meaning}, but {} is {}; write another unit or symbol".format(
            *quoted, show_dimension(found[0].dimension or ONE), meaning=meaning
        )
        yield Fault(message if declaration else f"{message}, or declare the symbol", name.start, value.end)


def _electrical_letter(symbol: Symbol, value: Node, context: Context) -> str | None:
    """The letter of an undeclared symbol, if this value is one by which it can be judged."""
    if symbol.role != "quantity" or {"dot", "ddot"}.intersection(symbol.marks):
        return None
    # x and y stand for any signal (PN-88 § 4), h₁₁ is a parameter of a two-port, and Δ any error.
    if symbol.core in "xyΔ" or (symbol.core == "h" and symbol.lower):
        return None
    # One value, a range, a list or a tolerance; not a calculation.
    parts = [node for node in walk(value) if not isinstance(node, Number | Group | Prefixed)]
    units = [node.unit for node in parts if isinstance(node, Quantity)]
    if not units or any(
        isinstance(node, Operation) and node.level is Level.PRODUCT and node is value for node in parts
    ):
        return None
    letter = symbol.core.lower()
    first = units[0].factors[0].word
    is_watt = (
        len(units[0].factors) == 1
        and first is not None
        and bool(first.meanings)
        and first.meanings[0].unit.symbol in ("W", "VA", "var")
    )
    is_electrical = is_watt or readings(units[0], context.settings.units)[0].one.dimension in _electrical_dimensions()
    return letter if is_electrical and letter in customary_units(listed_only=True) else None


def _suitable_units(letter: str) -> str:
    units = customary_units()[letter]
    electrical = [unit for unit in units if unit in ("W", "var") or _dimensions((unit,)) <= _electrical_dimensions()]
    return " or ".join((electrical or units)[:4])


def _dimensions(units: tuple[str, ...]) -> frozenset[Dimension]:
    return frozenset(definition_size(unit, standard_units()).dimension for unit in units)


@cache
def _letter_dimensions(letter: str) -> frozenset[Dimension]:
    return _dimensions(customary_units()[letter])


@cache
def _electrical_dimensions() -> frozenset[Dimension]:
    """Those with the ampere in them."""
    return frozenset(each for each in _dimensions(electrical_units()) if each[3])
