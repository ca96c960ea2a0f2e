"""The call of a function in a formula: sin x, lg(U_2/U_1), max(a, b), u(x)."""

from typing import TYPE_CHECKING

from .._notation.tree import Applied, Call, Node, Operation, Power, Symbol
from . import functions, operations
from .dimensions import LEVEL
from .failures import UNSUPPORTED, Failure, Inherited
from .names import arguments_of, name_key, names_uncertainty
from .numbers import MP
from .scales import DECIBELS_IN_NEPER
from .sheet import Known
from .values import Value, divide, power, scaled

if TYPE_CHECKING:
    from .evaluation import Evaluation


def called(call: Call, evaluation: "Evaluation") -> Value:
    function = call.function.base if isinstance(call.function, Power) else call.function
    arguments = arguments_of(call)
    if not isinstance(function, Symbol) or function.role != "name":
        return _standard_uncertainty(call, evaluation)
    if not isinstance(call.function, Power):
        return _function(function, arguments, evaluation)
    exponent = evaluation.pure(call.function.exponent)
    if exponent.number == -1 and f"arc{function.core}" in functions.INVERSES:
        return _function(function._replace(core=f"arc{function.core}"), arguments, evaluation)
    return power(_function(function, arguments, evaluation), exponent)


def _standard_uncertainty(call: Call, evaluation: "Evaluation") -> Value:
    """u(x), if it has not been given."""
    inner, sheet = arguments_of(call)[0], evaluation.sheet
    known = evaluation.row.get(key := name_key(inner) or "") or sheet.known.get(key)
    if not names_uncertainty(call) or not known or known.number.number.imag:
        raise Inherited() if key in sheet.known and not sheet.known[key] else evaluation.unknown()
    if not known.value.parts:
        raise Failure("has no value", "unknown-value")
    if known.value.reference:
        raise Failure("is the uncertainty of a level; convert the level first")
    number = Value(MP.mpf(sheet.correlations.combined(known.number.parts)))
    value = Value(MP.mpf(sheet.correlations.combined(known.value.parts)), known.value.dimension, known.value.traces)
    return evaluation.take(call, Known(value, number, known.unit, is_difference=True, is_uncertainty=True), f"u({key})")


def _function(function: Symbol, arguments: tuple[Node, ...], evaluation: "Evaluation") -> Value:
    name, base = function.core, "".join(part.text for part in function.lower)
    if name in ("max", "min") and not base:
        return operations.extreme(max if name == "max" else min, arguments, evaluation)
    if arguments[1:] or (base and (name != "log" or not (base.isdigit() or base == "e"))):
        raise Failure(UNSUPPORTED)
    if name in functions.OF_VALUES:
        return functions.OF_VALUES[name](evaluation.of(arguments[0]))
    if name in functions.LOGARITHMS:
        return _logarithm(name, base, arguments[0], evaluation)
    if name == "exp":
        return exponential(arguments[0], evaluation)
    if name not in functions.OF_NUMBERS:
        raise Failure(UNSUPPORTED)
    read = evaluation.angle if name in functions.OF_ANGLES else evaluation.pure
    return functions.function_of(name, read(arguments[0]))


def _logarithm(name: str, base: str, argument: Node, evaluation: "Evaluation") -> Value:
    value = functions.function_of("ln" if base else name, evaluation.pure(argument))
    divisor = _divisor(argument)
    evaluation.divisors.append(divisor and evaluation.linear(divisor))
    return divide(value, functions.function_of("ln", Value(MP.mpf(base)))) if base.isdigit() else value


def exponential(exponent: Node, evaluation: "Evaluation") -> Value:
    first = len(evaluation.scales)
    value = evaluation.of(exponent)
    if value.dimension == LEVEL and any(scale.has_nepers for scale, _ in evaluation.scales[first:]):
        value = scaled(value, 1 / DECIBELS_IN_NEPER)._replace(dimension=())
    return functions.function_of("exp", evaluation.pure(exponent) if value.dimension else value)


def _divisor(node: Node) -> Node | None:
    if isinstance(node, Operation) and node.operators[-1].sign == "/":
        return node.operands[-1]
    return node.arguments[-1] if isinstance(node, Applied) and node.name == "frac" else None
