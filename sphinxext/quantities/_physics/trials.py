"""Trying a formula in every way that it can be read. It is wrong only if it is wrong in all of them."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product
from typing import TypeVar

from .._catalogue.kinds import ANGLE, kind_of_unit
from .._notation.tree import Measure, Node, Quantity
from .._notation.units.tree import Unit
from .._settings import Settings
from .amounts import Impossible
from .doubts import Doubts
from .evaluation import Evaluation
from .readings import Reading, readings
from .shapes import names_in, units_in

_MOST_TRIALS = 128
_Outcome = TypeVar("_Outcome")


class TooManyReadings(Exception):
    """Nothing can be said of the formula."""


def trials(formula: Node, settings: Settings, judge: Callable[[Evaluation], _Outcome]) -> Iterator[_Outcome]:
    """The outcome of each reading that can be worked out, the main one first."""
    values = units_in(formula)
    options = _unit_readings(values, formula, settings)
    doubts: dict[str, int] = {}
    pending: list[dict[str, int]] = [{}]
    for settled in pending:
        met = Doubts(settled)
        for chosen in product(*options):
            if math.prod(map(len, options)) * math.prod(doubts.values()) > _MOST_TRIALS:
                raise TooManyReadings
            by_end = {value.end: reading for value, reading in zip(values, chosen, strict=True)}
            with suppress(Impossible):
                yield judge(Evaluation(settings, by_end, formula=formula, doubts=met))
        for doubt in [doubt for doubt in met.met if doubt not in doubts]:
            doubts[doubt] = met.met[doubt]
            if len(pending) <= _MOST_TRIALS:
                pending += [{**each, doubt: way} for way in range(1, doubts[doubt]) for each in pending]


def _unit_readings(values: list[Quantity | Measure], formula: Node, settings: Settings) -> list[tuple[Reading, ...]]:
    """Beside bits or prefixed bytes, B is no bel. A hertz is 2π rad/s only beside an angle, and where no π is typed."""
    names = {word.meanings[0].unit.name for value in values for _, word in value.unit.words() if word.meanings}
    may_turn = "π" not in names_in(formula) and any(kind_of_unit(name) == ANGLE for name in names)

    def of(unit: Unit) -> tuple[Reading, ...]:
        own = readings(unit, settings.units)
        if names & {"bit", "byte"}:
            own = tuple(each for each in own if not each.one.is_level) or own
        return own if may_turn or not unit.text.endswith("Hz") else own[:1]

    return [of(value.unit) for value in values]
