"""Trying a formula in every way that it can be read. It is wrong only if it is wrong in all of them."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import product
from typing import TypeVar

from .._notation.tree import Measure, Node, Quantity
from .._settings import Settings
from .amounts import Impossible
from .doubts import Doubts
from .evaluation import Evaluation
from .readings import Reading, readings
from .shapes import units_in

_MOST_TRIALS = 128
_Outcome = TypeVar("_Outcome")


class TooManyReadings(Exception):
    """Nothing can be said of the formula."""


def trials(formula: Node, settings: Settings, judge: Callable[[Evaluation], _Outcome]) -> Iterator[_Outcome]:
    """The outcome of each reading that can be worked out, the main one first."""
    values = units_in(formula)
    options = _unit_readings(values, settings)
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


def _unit_readings(values: list[Quantity | Measure], settings: Settings) -> list[tuple[Reading, ...]]:
    """Beside bits or prefixed bytes, B is no bel."""
    options = [readings(value.unit, settings.units) for value in values]
    words = (word for value in values for _, word in value.unit.words() if word.meanings)
    if any(word.meanings[0].unit.name in ("bit", "byte") for word in words):
        return [tuple(each for each in own if not each.one.is_level) or own for own in options]
    return options
