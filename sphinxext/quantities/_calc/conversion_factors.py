"""Habits of numerical-value equations. With units, the 60 of ω = 2π n/60 would convert a second time."""

import math
from collections.abc import Iterator
from contextlib import suppress

from .._catalogue.files import read_toml
from .._notation.operands import exact
from .._notation.quantities.quotients import unprefixed
from .._notation.tree import Level, Node, Number, Operation, children, walk
from .._notation.units.tree import Unit
from .._physics.shapes import names_in, signs_of
from .dimensions import PER_SECOND, exponent_of
from .evaluation import Evaluation
from .failures import Failure
from .names import subject
from .results import Result
from .scales import CYCLE, RADIAN
from .trees import is_at, is_quoted
from .values import Value

_TORQUE = ((False, "N", ""), (False, "m", ""))


_CONVERTS = (
    "seems to convert a unit, which the units do by themselves; write the formula without that, or give it a symbol"
)


def _parts(node: Node, exponent: int = 1) -> list[tuple[Node, int]]:
    """Each with −1 if it divides."""
    signs = ["", *signs_of(node)] if isinstance(node, Operation) else [""] * len(children(node))
    pairs = zip(signs, children(node), strict=True) if not is_quoted(node) else ()
    return [(child, -exponent if sign == "/" else exponent) for sign, child in pairs]


def _factors(node: Node, exponent: int = 1) -> Iterator[tuple[Number, int]]:
    """Each number that multiplies or divides, with 1 or −1 for which."""
    is_product = is_at(node, Level.PRODUCT)
    for child, own in _parts(node, exponent):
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
        keep = "; it also holds a factor of 2, which must stay" * (size in (30, 120))
        is_asked = result.target or not is_decimal or evaluation.has_turns
        if size in usual and is_asked and _converts(size**exponent, formula, result, evaluation):
            raise Failure(_CONVERTS + keep, node=number)
        if size in (60, 120) and exponent == 1 and not result.target and _is_speed_from_frequency(value, evaluation):
            raise Failure(
                "seems to convert to r/min; write the formula without that, and <to=r/min>" + keep, node=number
            )
    if any(unit.text == "%" for unit in units):
        _refuse_hundred(formula, evaluation)
    if value.reference and value.reference.symbol in ("dBm", "dBW"):
        _refuse_thirty(formula)
    _refuse_torque_without_pi(value, units, evaluation)


def _converts(factor: float, formula: Node, result: Result, evaluation: Evaluation) -> bool:
    """9550 holds a 2π too, and the 30 of π n/30 a 2. The v of π d n/1000 is meant per minute."""
    bare = Evaluation(evaluation.sheet, evaluation.settings, evaluation.look_up)
    bare.row, bare.is_bare = evaluation.row, True
    with suppress(Failure, ZeroDivisionError):
        ratio = float(abs(result.known.number.number / bare.of(formula).number)) / factor
        if math.log10(factor).is_integer():
            return math.isclose(ratio, 1 if result.target else 1 / 60, rel_tol=1e-3)
        return any(math.isclose(ratio, each, rel_tol=1e-3) for each in (1, 2, 0.5, math.tau, 1 / math.tau))
    return False


def _is_speed_from_frequency(value: Value, evaluation: Evaluation) -> bool:
    is_speed = subject(evaluation.name).letter in read_toml("results")["letters"]["rotational_speeds"]
    return is_speed and value.dimension == PER_SECOND and not evaluation.has_turns


def _refuse_hundred(formula: Node, evaluation: Evaluation) -> None:
    """w/100, 100/w and 100 − w, where w is in per cent."""
    percentages = [use.node for use in evaluation.uses if use.known.unit and use.known.unit.text == "%"]
    for operation in (node for node in walk(formula) if is_at(node, Level.PRODUCT) or is_at(node, Level.SUM)):
        parts = _parts(operation)
        exponents = {exponent for node, exponent in parts if node in percentages}
        for node, exponent in parts:
            is_against = -exponent in exponents or (exponents and is_at(operation, Level.SUM))
            if isinstance(node, Number) and exact(node) == 100 and is_against:
                raise Failure(
                    "seems to convert a percentage, which its sign does by itself; write 1 in its place", node=node
                )


def _refuse_thirty(formula: Node) -> None:
    for term in formula.operands if is_at(formula, Level.SUM) else ():
        if isinstance(term, Number) and exact(term) == 30:
            raise Failure('seems to convert between dBm and dBW; write <to=…> for that, or else "30 dB"', node=term)


def _refuse_torque_without_pi(value: Value, units: list[Unit], evaluation: Evaluation) -> None:
    is_open = exponent_of(CYCLE, value.traces) and not exponent_of(RADIAN, value.traces)
    if (
        evaluation.has_turns
        and is_open
        and exponent_of("kg", value.dimension) == 1
        and _TORQUE in map(unprefixed, units)
    ):
        raise Failure("lacks the 2π between a torque and a rotational speed; write 2 pi n", "dimension")
