"""Beside Pint and QuantiPhy."""

import itertools
import random
from functools import partial

import pint
from pint import pint_eval
from quantiphy import Quantity

from sphinxext.quantities import typeset

from .measure import Ratio, call, process, side_by_side

#: What all three can read.
UNITS = ["A", "kV", "mV", "MW", "Hz", "mm", "kg", "m/s", "Wb", "uF", "kPa", "J"]


def _works(registry):
    """Each with its bound, our text and options, and the same in Pint. To Pint a range is two quantities."""

    def span(a, b, unit):
        return f"{registry.Quantity(f'{b} {unit}'):~H} to {registry.Quantity(f'{a} {unit}'):~H}"

    return {
        "a plain value": (20, "{a} {unit}", {}, lambda a, b, unit: f"{registry.Quantity(f'{a} {unit}'):~H}"),
        "a tolerance": (
            4,
            "({a} +- {b}) {unit}",
            {},
            lambda a, b, unit: f"{registry.Quantity(f'({a} +/- {b}) {unit}'):~H}",
        ),
        "a range": (4, "{b}..{a} {unit}", {}, span),
        "a rounded value": (
            4,
            "{a} {unit}",
            {"figures": 3},
            lambda a, b, unit: f"{registry.Quantity(f'{a} {unit}'):.3g~H}",
        ),
    }


def function(folder):
    rng, count = random.Random(3), itertools.count(11)

    def run(convert):
        values = [
            (f"{next(count)}.{rng.randrange(100):02}", f"0.{rng.randrange(1, 100):02}", rng.choice(UNITS))
            for _ in range(2000)
        ]
        return call(lambda: [convert(*value) for value in values])

    def ours(form, options):
        return lambda a, b, unit: typeset(form.format(a=a, b=b, unit=unit), **options).html

    for name, (bound, form, options, with_pint) in _works(pint.UnitRegistry()).items():
        # Pint's slower tokenizer is used only where it is needed.
        pint_eval.tokenizer = pint_eval.uncertainty_tokenizer if "+-" in form else pint_eval.plain_tokenizer
        own, theirs = side_by_side(partial(run, ours(form, options)), partial(run, with_pint))
        yield Ratio(f"Pint parsing and formatting {name} / typeset().html", theirs.seconds / own.seconds, bound, True)
    own, theirs = side_by_side(
        partial(run, ours("{a} {unit}", {})), partial(run, lambda a, b, unit: Quantity(f"{a} {unit}").render())
    )
    yield Ratio("QuantiPhy on a plain value / the same", theirs.seconds / own.seconds, 2, True)


def start(folder):
    ours, theirs = side_by_side(
        partial(process, "-m", "sphinxext.quantities", "format", "5 A"),
        partial(process, "-c", "import pint; pint.UnitRegistry()"),
        rounds=15,
    )
    yield Ratio('Starting Pint / qty format "5 A"', theirs.seconds / ours.seconds, 5, True)
