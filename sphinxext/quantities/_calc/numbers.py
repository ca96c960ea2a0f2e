"""The numbers of a calculation. They have more digits than rounding may ask for, so none is lost in a difference."""

from decimal import Context, Decimal
from fractions import Fraction
from typing import Any, TypeAlias

from mpmath import MPContext

from .._settings import MAX_DIGITS
from .failures import Failure

#: Real or complex.
Num: TypeAlias = Any

MP = MPContext()
MP.dps = MAX_DIGITS + 30
ZERO, ONE = MP.mpf(0), MP.mpf(1)
#: The largest power of ten, which is about that of a float.
MAX_ORDER = 300
_MAX_BITS = int(MAX_ORDER * 3.33)
#: Near enough to turn the exponent of e into a binary order.
LN_2 = 0.693
#: What is so many binary places below its terms is the error of the last ones, and no difference.
_NOISE = MP.prec - 50
_WIDE = Context(prec=MP.dps, Emin=-(10**9), Emax=10**9)


def number_of(value: Fraction | Decimal | int) -> Num:
    above, below = value.as_integer_ratio()
    return MP.mpf(above) / below


def is_complex(number: Num) -> bool:
    """Also with no imaginary part: such a number has a root though it is negative."""
    return isinstance(number, MP.mpc)


def without_noise(number: Num, *beside: Num) -> Num:
    """So that cos 90° and 0,3 − 0,1 − 0,2 are zero."""
    floor = max(map(MP.mag, (number, *beside))) - _NOISE
    if is_complex(number):
        return MP.mpc(*(ZERO if MP.mag(part) < floor else part for part in (number.real, number.imag)))
    return ZERO if MP.mag(number) < floor else number


def refuse_runaway(bits: float, may_be_tiny: bool = False) -> None:
    """``bits`` is the binary order of a number. On the way to a result one may be tiny, as e^−1000 is."""
    if bits > _MAX_BITS or bits < -_MAX_BITS * (1000 if may_be_tiny else 1):
        raise Failure(f"is too large or too small; a value lies between 1e-{MAX_ORDER} and 1e{MAX_ORDER}", "limit")


def as_decimal(real: Num, figures: int) -> Decimal:
    """With no zeros at its end, so that an exact value is short."""
    if not real:
        return Decimal(0)
    refuse_runaway(MP.mag(real))
    mantissa, exponent = abs(real).man_exp
    value = _WIDE.multiply(int(mantissa), _WIDE.power(2, exponent)).normalize(Context(prec=figures))
    return value.copy_negate() if real < 0 else value
