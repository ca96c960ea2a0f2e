"""The functions that a formula may call."""

from collections.abc import Callable

from .failures import Failure
from .numbers import LN_2, MP, ONE, ZERO, Num, is_complex, refuse_runaway, without_noise
from .scales import ANGLE
from .values import PURE, Value, derived, multiply, projected, scaled, total

#: A function, and its derivative from the argument and the result.
_Pair = tuple[Callable[[Num], Num], Callable[[Num, Num], Num]]
J = Value(MP.mpc(0, 1))
_AN_ANGLE = Value(ONE, traces=((ANGLE, 1),))


def _sin(x: Num) -> Num:
    return without_noise(MP.sin(x), x)


def _cos(x: Num) -> Num:
    return without_noise(MP.cos(x), x)


def _by_name(pairs: dict[str, _Pair]) -> dict[str, _Pair]:
    return {name: pair for names, pair in pairs.items() for name in names.split()}


OF_ANGLES = _by_name(
    {
        "sin": (_sin, lambda x, y: _cos(x)),
        "cos": (_cos, lambda x, y: -_sin(x)),
        "tan tg": (lambda x: _sin(x) / _cos(x), lambda x, y: 1 + y**2),
        "cot ctg cotg": (lambda x: _cos(x) / _sin(x), lambda x, y: -1 - y**2),
        "sec": (lambda x: 1 / _cos(x), lambda x, y: y**2 * _sin(x)),
        "csc cosec": (lambda x: 1 / _sin(x), lambda x, y: -(y**2) * _cos(x)),
    }
)
INVERSES = _by_name(
    {
        "arcsin": (MP.asin, lambda x, y: 1 / _cos(y)),
        "arccos": (MP.acos, lambda x, y: -1 / _sin(y)),
        "arctan arctg": (MP.atan, lambda x, y: 1 / (1 + x**2)),
        "arccot arcctg arccotg": (lambda x: MP.pi / 2 - MP.atan(x), lambda x, y: -1 / (1 + x**2)),
    }
)
LOGARITHMS = _by_name(
    {
        "ln": (MP.ln, lambda x, y: 1 / x),
        "lg log": (MP.log10, lambda x, y: 1 / (x * MP.ln10)),
        "lb": (lambda x: MP.log(x, 2), lambda x, y: 1 / (x * MP.ln2)),
    }
)
_GROWING = _by_name(
    {
        "exp": (lambda x: without_noise(MP.exp(x)), lambda x, y: y),
        "sinh": (MP.sinh, lambda x, y: MP.cosh(x)),
        "cosh": (MP.cosh, lambda x, y: MP.sinh(x)),
    }
)
_BOUNDED = _by_name(
    {
        "tanh tgh": (MP.tanh, lambda x, y: 1 - y**2),
        "coth ctgh cotgh": (MP.coth, lambda x, y: 1 - y**2),
    }
)
#: Those whose argument is a pure number.
OF_NUMBERS = {**OF_ANGLES, **INVERSES, **LOGARITHMS, **_GROWING, **_BOUNDED}


def function_of(name: str, argument: Value) -> Value:
    function, derivative = OF_NUMBERS[name]
    x = argument.number
    if name in _GROWING:
        refuse_runaway(float(x.real if name == "exp" else abs(x.real)) / LN_2, may_be_tiny=True)
    elif name in OF_ANGLES:
        refuse_runaway(float(abs(x.imag)) / LN_2 + 10 * max(MP.mag(x), 0))
    elif name in INVERSES and not without_noise(abs(x) - 1, x) and not is_complex(x):
        x = MP.sign(x)
    try:
        y = function(x)
    except ZeroDivisionError:
        y = MP.inf
    if not MP.isfinite(y) or (is_complex(y) and not is_complex(x)):
        raise Failure(f"has no value, since {name} has none at {MP.nstr(x, 4)}")
    if name in LOGARITHMS and not without_noise(x - 1, x):
        y = ZERO
    try:
        slope = derivative(x, y) if argument.parts or argument.slopes else ZERO
    except ZeroDivisionError:
        if argument.parts:
            raise Failure(f"has no uncertainty of the first order, since {name} is vertical there") from None
        slope = ZERO
    return derived(y, _AN_ANGLE if name in INVERSES else PURE, (slope, argument))


def real_part(value: Value) -> Value:
    return projected(value.number.real, value, ONE, value)


def imaginary_part(value: Value) -> Value:
    return projected(value.number.imag, value, -J.number, value)


def modulus(value: Value) -> Value:
    size = abs(value.number)
    return projected(size, value, MP.conj(value.number) / size if size else ONE, value)


def phase(value: Value) -> Value:
    if not value.number:
        raise Failure("is the angle of zero, which has none")
    return projected(MP.arg(value.number), _AN_ANGLE, -J.number / value.number, value)


def conjugate(value: Value) -> Value:
    return total([real_part(value), scaled(imaginary_part(value), -J.number)]) if is_complex(value.number) else value


def phasor(angle: Value) -> Value:
    return function_of("exp", multiply(J, angle))


#: Those that take a value of any dimension.
OF_VALUES: dict[str, Callable[[Value], Value]] = {
    "Re": real_part,
    "Im": imaginary_part,
    "arg": phase,
    "sgn": lambda value: Value(MP.sign(value.number)),
}
