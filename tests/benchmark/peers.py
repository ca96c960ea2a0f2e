"""Beside Pint and QuantiPhy."""

import itertools
import random
from functools import partial

import pint
from quantiphy import Quantity

from sphinxext.quantities import typeset

from .measure import Ratio, call, process, side_by_side

#: What all three can read.
UNITS = ["A", "kV", "mV", "MW", "Hz", "mm", "kg", "m/s", "Wb", "uF", "kPa", "J"]


def function(folder):
    rng, count, registry = random.Random(3), itertools.count(1), pint.UnitRegistry()

    def run(convert):
        texts = [f"{next(count)}.{rng.randrange(100):02} {rng.choice(UNITS)}" for _ in range(5000)]
        return call(lambda: [convert(text) for text in texts])

    ours, with_pint, with_quantiphy = side_by_side(
        partial(run, lambda text: typeset(text).html),
        partial(run, lambda text: f"{registry.Quantity(text):~H}"),
        partial(run, lambda text: Quantity(text).render()),
    )
    yield Ratio("Pint parsing and formatting / typeset().html", with_pint.seconds / ours.seconds, 8, True)
    yield Ratio("QuantiPhy / the same", with_quantiphy.seconds / ours.seconds, 2, True)


def start(folder):
    ours, theirs = side_by_side(
        partial(process, "-m", "sphinxext.quantities", "format", "5 A"),
        partial(process, "-c", "import pint; pint.UnitRegistry()"),
        rounds=15,
    )
    yield Ratio('Starting Pint / qty format "5 A"', theirs.seconds / ours.seconds, 5, True)
