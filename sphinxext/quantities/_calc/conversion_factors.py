"""Habits of numerical-value equations. With units, the 60 of ω = 2π n/60 would convert a second time."""

import math
from collections.abc import Iterator
from contextlib import suppress

from .._catalogue.files import read_toml
from .._notation.operands import exact
from .._notation.quantities.quotients import unprefixed
from .._notation.tree import Level, Node, Number, Operation, children
from .._notation.units.tree import Unit
from .._physics.shapes import names_in, signs_of
from .dimensions import exponent_of
from .evaluation import Evaluation
from .failures import Failure
from .results import Result
from .scales import CYCLE, RADIAN
from .trees import is_at, is_quoted
from .values import Value

_TORQUE = ((False, "N", ""), (False, "m", ""))


def _factors(node: Node, exponent: int = 1) -> Iterator[tuple[Number, int]]:
    """Each number that multiplies or divides, with 1 or −1 for which."""
    is_product = is_at(node, Level.PRODUCT)
    signs = ["", *signs_of(node)] if isinstance(node, Operation) else [""] * len(children(node))
    for sign, child in zip(signs, children(node), strict=True) if not is_quoted(node) else ():
        own = -exponent if sign == "/" else exponent
        yield from [(child, own)] if is_product and isinstance(child, Number) else _factors(child, own)


def refuse_own_conversion(formula: Node, value: Value, result: Result, evaluation: Evaluation) -> None:
    """A number converts if the formula, on the bare numbers of its inputs, is off by just that number."""
    units = list(filter(None, [result.known.unit, *(source.unit for _, source in evaluation.scales)]))
    usual = read_toml("results")["conversion_factors"]
    for number, exponent in _factors(formula):
        size = float(exact(number))
        if size == 180 and "π" in names_in(formula) and any(unit.has_trait("angle") for unit in units):
            raise Failure("seems to convert degrees, which their unit does by itself; write <to=°>", node=number)
        is_decimal = size > 0 and math.log10(size).is_integer()
        if (
            size in usual
            and (result.target or not is_decimal)
            and _converts(size**exponent, formula, result, evaluation)
        ):
            raise Failure(
                "seems to convert a unit, which the units do by themselves; leave it out, or give it a symbol",
                node=number,
            )
    _refuse_torque_without_pi(value, units, evaluation)


def _converts(factor: float, formula: Node, result: Result, evaluation: Evaluation) -> bool:
    """9550 holds a 2π too, and the 30 of π n/30 a 2."""
    bare = Evaluation(evaluation.sheet, evaluation.settings, evaluation.look_up)
    bare.row, bare.is_bare = evaluation.row, True
    with suppress(Failure, ZeroDivisionError):
        ratio = float(abs(result.known.number.number / bare.of(formula).number)) / factor
        others = () if math.log10(factor).is_integer() else (2, 0.5, math.tau, 1 / math.tau)
        return any(math.isclose(ratio, each, rel_tol=1e-3) for each in (1, *others))
    return False


def _refuse_torque_without_pi(value: Value, units: list[Unit], evaluation: Evaluation) -> None:
    is_open = exponent_of(CYCLE, value.traces) and not exponent_of(RADIAN, value.traces)
    if (
        evaluation.has_turns
        and is_open
        and exponent_of("kg", value.dimension) == 1
        and _TORQUE in map(unprefixed, units)
    ):
        raise Failure("lacks the 2π between a torque and a rotational speed; write 2 pi n", "dimension")
