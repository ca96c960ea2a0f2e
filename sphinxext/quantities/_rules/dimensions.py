"""Rules that know what a unit is worth. Where a meaning is unknown, they are silent."""

from collections.abc import Iterator

from .._notation.tree import Level, Node, Operation, Whole, formulas_of, is_numeric
from .._notation.units.sizes import ONE
from .._physics.certainty import is_certain_clash, is_certain_mismatch
from .._physics.evaluation import Clash
from .._physics.shapes import EQUALITIES, units_in
from .._physics.verdicts import Verdict, verdict
from .corrections import bracketed_sum, completed, right_result
from .messages import show_dimension
from .registry import Context, Fault, Rule

dimension = Rule(
    "dimension",
    sources="ČSN 01 1301 čl. 51",
    reason="The terms of a sum and the sides of a relation have one dimension, and an exponent or the argument of a "
    "function such as sin or ln is a pure number. The dimensions are those of the values and of the declared symbols.",
    wrong="5 m = 5 s",
    right="5 m = 500 cm",
    uses_declarations=True,
    math=True,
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
    math=True,
)
bare_substitution = Rule(
    "bare-substitution",
    sources="ČSN 01 1301 čl. 51, and the note on čl. 52",
    reason="A quantity is substituted as a number with its unit, or else the two sides are not of one kind. The "
    "number is compared with the result in any case. The rule is on in Czech and Slovak, and whatever silences "
    "dimension silences it too.",
    wrong="I = 230/46 = 5 A",
    right="I = (230/46) A = 5 A",
    language="cs",
    optional_outside_csn=True,
    part_of="dimension",
    uses_declarations=True,
)


def _verdicts(whole: Whole, context: Context) -> Iterator[Verdict]:
    return filter(None, (verdict(formula, context.settings) for formula in formulas_of(whole.tree)))


@dimension.on(Whole)
def _dimension(whole: Whole, context: Context) -> Iterator[Fault]:
    clashes = (clash for each in _verdicts(whole, context) for clash in each.clashes)
    return (_clash_fault(clash, context) for clash in clashes if not context.math or is_certain_clash(clash))


@unequal.on(Whole)
def _unequal(whole: Whole, context: Context) -> Iterator[Fault]:
    for each in _verdicts(whole, context):
        for mismatch in () if each.clashes else each.mismatches:
            if context.math and not is_certain_mismatch(mismatch):
                continue
            left, right = mismatch.left.node, mismatch.right.node
            relation = "is not" if mismatch.sign in EQUALITIES else f"is not {mismatch.sign}"
            claim = f"{context.quote(left.start, left.end)} {relation} {context.quote(right.start, right.end)}"
            yield Fault(f"{claim}; {right_result(mismatch, each.evaluation, context)}", left.start, right.end)


@bare_substitution.on(Whole)
def _bare_substitution(whole: Whole, context: Context) -> Iterator[Fault]:
    for each in _verdicts(whole, context):
        if each.clashes or each.mismatches:
            continue
        for node, completion in each.substitutions:
            way = completion and completed(completion, each.evaluation, context)
            yield context.fault(node.start, node.end, "has numbers without units", way or "each with its unit")
        for terms, last in dict.fromkeys(each.evaluation.unbracketed):
            way = bracketed_sum(terms, last, each.evaluation, context)
            yield context.fault(terms.start, terms.end, "has terms without units", way or "each with its unit")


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
    is_partial = _is_partly_substituted(clash.first) or _is_partly_substituted(clash.second)
    way = "both in one dimension" + ", and each quantity with its unit" * is_partial
    message = f"{other} is {first}, but {quoted} is {second}; write {way}"
    return Fault(message, clash.first.start, clash.second.end)


def _is_partly_substituted(node: Node) -> bool:
    """The 46 of 230 V/46 cannot be told from a pure factor."""
    is_product = isinstance(node, Operation) and node.level is Level.PRODUCT and any(map(is_numeric, node.operands))
    return is_product and bool(units_in(node))
