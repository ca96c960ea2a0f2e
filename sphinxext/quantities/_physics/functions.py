"""Functions of amounts."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import reduce

from .._notation.tree import Node, Symbol
from .._notation.units.sizes import ONE
from .._patterns import pattern
from .amounts import PURE, UNKNOWN, ZERO, Amount, apply, approximate, exactly, length, multiply, power, reciprocal
from .doubts import Doubts
from .shapes import names_in, units_in


def _by_name(functions: dict[str, Callable[[float], float]]) -> dict[str, Callable[[float], float]]:
    return {name: function for names, function in functions.items() for name in names.split()}


_OF_ANGLES = _by_name(
    {
        "sin": math.sin,
        "cos": math.cos,
        "tan tg": math.tan,
        "cot ctg cotg": lambda x: 1 / math.tan(x),
        "sec": lambda x: 1 / math.cos(x),
        "csc cosec": lambda x: 1 / math.sin(x),
    }
)
_INVERSE = _by_name(
    {
        "arcsin": math.asin,
        "arccos": math.acos,
        "arctan arctg": math.atan,
        "arccot arcctg arccotg": lambda x: math.pi / 2 - math.atan(x),
    }
)
_OTHERS = _by_name(
    {
        "sinh": math.sinh,
        "cosh": math.cosh,
        "tanh tgh": math.tanh,
        "coth ctgh cotgh": lambda x: 1 / math.tanh(x),
        "ln": math.log,
        "lg": math.log10,
        "lb": math.log2,
    }
)
#: Those whose argument is a pure number.
FUNCTIONS = frozenset({*_OF_ANGLES, *_INVERSE, *_OTHERS, "exp", "log"})
LOGARITHMS = frozenset({"ln", "lg", "lb", "log"})
GIVING_ANGLES = frozenset({*_INVERSE, "arg"})
#: The doubt whether such a function gives radians or, as a calculator does, a number of degrees.
GIVEN_ANGLE = "angle that a function gives"

E = approximate(math.e)
J = Amount(ONE, ZERO, imaginary=Fraction(1))
_DEGREE = approximate(math.pi / 180)
_LARGEST_FACTORIAL = 1000
_BASE = pattern(r"[0-9]{1,9}")
_VARIABLES = {"int": 1, "oint": 1, "iint": 2, "iiint": 3}


def angle(amount: Amount, node: Node, doubts: Doubts) -> Amount:
    """In radians. The 30 of sin 30 may be meant in degrees, unless a unit or π says what it is."""
    if amount.value is None or units_in(node) or "π" in names_in(node):
        return amount
    return doubts.pick("angle that is typed", (amount, multiply(amount, _DEGREE)))


def phasor(radians: Amount) -> Amount:
    return power(E, multiply(J, radians)) if radians.dimension in (ONE, None) else UNKNOWN


def _given_angle(radians: Amount, doubts: Doubts) -> Amount:
    if radians.value is None:
        return radians
    return doubts.pick(GIVEN_ANGLE, (radians, multiply(radians, reciprocal(_DEGREE))))


def value_at(function: Symbol, argument: Amount, node: Node, doubts: Doubts) -> Amount:
    """One of ``FUNCTIONS``. The logarithm of a level may mean that of its ratio."""
    name = function.core
    if argument.is_level or argument.value is None or (function.lower and name != "log"):
        return PURE
    if name == "log":
        return _logarithm(argument, "".join(part.text for part in function.lower), doubts)
    if name == "exp":
        return power(E, angle(argument, node, doubts)) if argument.imaginary else apply(math.exp, argument)
    if name in _INVERSE:
        return _given_angle(apply(_INVERSE[name], argument), doubts)
    if name in _OF_ANGLES:
        return apply(_OF_ANGLES[name], angle(argument, node, doubts))
    return apply(_OTHERS[name], argument)


def inverse_of(function: Symbol) -> Symbol | None:
    """What sin⁻¹ means."""
    return function._replace(core=f"arc{function.core}") if f"arc{function.core}" in _INVERSE else None


def _logarithm(argument: Amount, stated: str, doubts: Doubts) -> Amount:
    if stated != "e" and stated and not _BASE.fullmatch(stated):
        return PURE
    base = math.e if stated == "e" else int(stated) if stated else doubts.pick("base of log", (10, math.e))
    return apply(lambda x: math.log(x, base), argument)


def part_of(name: str, amount: Amount) -> Amount:
    """Re or Im."""
    if amount.value is None:
        return Amount(amount.dimension)
    return Amount(amount.dimension, amount.value if name == "Re" else amount.imaginary, amount.slack)


def argument_of(amount: Amount, doubts: Doubts) -> Amount:
    """It may be counted from −180° or from 0°."""
    if amount.value is None or (size := length(amount.value, amount.imaginary)) <= amount.slack:
        return PURE
    principal = math.atan2(amount.imaginary / size, amount.value / size)
    result = approximate(doubts.pick("range of arg", (principal, principal % math.tau)))
    return _given_angle(result._replace(slack=result.slack + amount.slack / size), doubts)


def factorial(amount: Amount) -> Amount:
    whole = amount.value
    if whole is None or amount.imaginary or whole.denominator != 1 or not 0 <= whole <= _LARGEST_FACTORIAL:
        return PURE
    return exactly(math.factorial(int(whole)))


def form(name: str, arguments: list[Amount]) -> Amount:
    """A form such as frac() or int(). Of most, only the dimension is known."""
    if name == "frac":
        return multiply(arguments[0], reciprocal(arguments[1]))
    if name in _VARIABLES:
        # One element, such as dS, may stand for all the variables.
        is_plain = len(arguments) == 2 or len(arguments) > _VARIABLES[name]
        return Amount(reduce(multiply, arguments[: _VARIABLES[name] + 1]).dimension) if is_plain else UNKNOWN
    if name in ("diff", "pdiff"):
        order = arguments[2] if arguments[2:] else exactly(1)
        return Amount(multiply(arguments[0], reciprocal(power(Amount(arguments[1].dimension), order))).dimension)
    return Amount(arguments[0].dimension) if name in ("sum", "limit") and not arguments[0].reference else UNKNOWN
