"""Rules for how equations are written."""

from collections.abc import Iterator
from fractions import Fraction

from .._notation.edits import Edit
from .._notation.operands import exact
from .._notation.symbols.upper_indices import ARRAYS
from .._notation.tree import (
    Call,
    Group,
    Level,
    Node,
    Number,
    NumericalValue,
    Operation,
    Power,
    Prefixed,
    Symbol,
    Whole,
    formulas_of,
    walk,
)
from .._physics.coefficients import Equality, equality, listed_variables, wrong_factor
from .dimensions import unequal
from .messages import show_number
from .registry import Context, Fault, Rule
from .unit_structure import double_solidus

ambiguous_argument = Rule(
    "ambiguous-argument",
    sources="ČSN 01 1301 table 1",
    reason="Where a product or a quotient follows a function, the reader cannot tell where the argument ends. What is "
    "closed up, as in sin ωt, passes, and so does another function or a differential after it.",
    wrong="ln x/3",
    right="ln(x/3)",
    role="formula",
)
scalar_cross = Rule(
    "scalar-cross",
    sources="ČSN 01 1301 čl. 17",
    reason="In Czech and Slovak the cross is kept for the vector product, and scalars are multiplied with a space or a "
    "dot.",
    wrong="S = a × b",
    right="S = a b",
    language="cs",
    role="formula",
)
missing_units = Rule(
    "missing-units",
    sources="ČSN 01 1301 čl. 55 to 58",
    reason="A numerical-value equation holds for one choice of units, so each must be stated: as an index, as a "
    "divisor, in brackets behind the equation, in the list under it, or in the symbol's declaration.",
    wrong="{v} = 3,6 {l}/{t}",
    right="{v}_{km/h} = 3,6 {l}/{t} (m, s)",
    language="cs",
    role="formula",
    uses_declarations=True,
)


def _is_function(node: Node) -> bool:
    function = node.function if isinstance(node, Call) else None
    function = function.base if isinstance(function, Power) else function
    return isinstance(function, Symbol) and function.role == "name"


@ambiguous_argument.on(Operation)
def _ambiguous_argument(product: Operation, context: Context) -> Iterator[Fault]:
    for at, operator in enumerate(product.operators if product.level is Level.PRODUCT else ()):
        call, following = product.operands[at : at + 2]
        if (
            not isinstance(call, Call)
            or not _is_function(call)
            or isinstance(call.argument, Group)
            or operator.sign in ("∠", ":")
        ):
            continue
        is_differential = isinstance(following, Prefixed) and following.sign in "d∂"
        # In sin 30° · 2 the unit ends the argument.
        if (
            not _is_function(following)
            and not is_differential
            and any(isinstance(n, Symbol) for n in walk(call.argument))
        ):
            wide = Edit(call.function.end, call.argument.start, "("), Edit(following.end, following.end, ")")
            narrow = Edit(call.start, call.start, "("), Edit(call.end, call.end, ")")
            ways = (context.quote(call.start, following.end, *edits) for edits in (wide, narrow))
            yield context.fault(call.start, following.end, "leaves open where the argument ends", *ways)


def _is_scalar(node: Node) -> bool:
    symbols = [below for below in walk(node) if isinstance(below, Symbol) and below.role != "constant"]
    is_field = any(isinstance(below, Prefixed) and below.sign == "∇" for below in walk(node))
    return bool(symbols) and not is_field and all(s.role == "quantity" and ARRAYS.isdisjoint(s.marks) for s in symbols)


@scalar_cross.on(Operation)
def _scalar_cross(product: Operation, context: Context) -> Iterator[Fault]:
    for at, operator in enumerate(product.operators if context.settings.follows_csn else ()):
        left, right = product.operands[at : at + 2]
        if operator.sign == "×" and _is_scalar(left) and _is_scalar(right):
            ways = context.quote(left.start, right.end, Edit(left.end, right.start, " ")), "vec() round vectors"
            yield context.fault(left.start, right.end, "has a cross between scalars", *ways)


@double_solidus.on(Operation)
def _double_colon(relation: Operation, context: Context) -> Iterator[Fault]:
    """a : b : c is a proportion only opposite another (ČSN 01 1301, note on čl. 17 and 18)."""
    if relation.level is Level.RELATION and isinstance(relation.operands[0], Symbol):
        right = relation.operands[1]
        is_chain = isinstance(right, Operation) and sum(operator.sign == ":" for operator in right.operators) > 1
        if is_chain and any(isinstance(node, Symbol) for node in walk(right)):
            yield context.fault(right.start, right.end, "divides twice on one level", "brackets round one quotient")


@missing_units.on(Whole)
def _missing_units(whole: Whole, context: Context) -> Iterator[Fault]:
    for formula in formulas_of(whole.tree, with_unit_lists=True):
        nodes = walk(formula)
        if not any(isinstance(node, NumericalValue) for node in nodes):
            continue
        relation, found = listed_variables(formula, context.settings)
        # x = {x}·[x] and {x} = x/[x] say what a numerical value is.
        defines = any(
            isinstance(node, Group) and node.brackets == "[]" and isinstance(node.content, Symbol) for node in nodes
        )
        stated = {variable.key for variable in found if variable.readings}
        wanting = [v.node for v in found if isinstance(v.node, NumericalValue) and v.key not in stated]
        if wanting and not defines and isinstance(relation, Operation) and relation.level is Level.RELATION:
            names = ", ".join(dict.fromkeys(context.text[node.start : node.end] for node in wanting))
            way = f'each as an index, as in "{names.partition(",")[0]}_m", or in a list after a line "where"'
            yield context.fault(relation.start, relation.end, f"does not state the unit of {names}", way)


@unequal.on(Whole)
def _wrong_coefficient(whole: Whole, context: Context) -> Iterator[Fault]:
    formulas = formulas_of(whole.tree, with_unit_lists=True)
    equalities = (
        [found for formula in formulas if (found := equality(formula, context.settings))] if formulas[1:] else []
    )
    for numerical in (each for each in equalities if each.is_numerical):
        for general in (each for each in equalities if not each.is_numerical):
            if factor := wrong_factor(numerical, general, context.settings):
                reason = f"does not follow from {context.quote(general.whole.start, general.whole.end)} in these units"
                yield context.fault(
                    numerical.whole.start, numerical.whole.end, reason, _right_coefficient(numerical, factor, context)
                )


def _right_coefficient(numerical: Equality, factor: Fraction, context: Context) -> str:
    right = numerical.right
    if not isinstance(right, Operation) or right.level is not Level.PRODUCT:
        return (
            "a right side that does"
            if isinstance(right, Operation)
            else f"the coefficient {show_number(factor, 5, context.settings)}"
        )
    first = right.operands[0]
    typed = Fraction(exact(first)) if isinstance(first, Number) else 1
    return f"the coefficient {show_number(typed * factor, 5, context.settings)}"
