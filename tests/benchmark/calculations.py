"""Chained steps, beside the same lines with their substitutions and results typed out."""

from functools import partial

from .builds import build, write_project
from .measure import Ratio, side_by_side

GIVEN = 'U_0 = "12,00(5) V"; R = "4,7 kohm +- 1 %"; I = "0,25 mA"; k = 0,9993'
#: Of one directive.
STEPS = 10


def chain(directive, count):
    """One page. Each step takes the result before it, and so depends on all."""
    blocks, voltage = [f".. {directive}::\n\n   {GIVEN}\n"], 12.0
    for first in range(0, count, STEPS):
        blocks.append(f"\n.. {directive}::\n\n")
        for n in range(first, first + STEPS):
            before, voltage = voltage, 0.9993 * voltage + 4.7 * 0.25 / 2
            typed = f' = 0,9993 * "{before:.2f} V" + "4,7 kohm" * "0,25 mA"/2 = "({voltage:.2f} +- 0,25) V"'
            blocks.append(f"   U_{n + 1} = k U_{n} + R I/2{typed.replace('.', ',') * (directive == 'qty-equation')}\n")
    return "".join(blocks)


def _build(folder, directive, count):
    return partial(build, write_project(folder / f"{directive}{count}", [chain(directive, count)], extension=True))


def calculations(folder):
    ours, typed = side_by_side(*(_build(folder, directive, 1000) for directive in ("qty-calc", "qty-equation")))
    yield Ratio("HTML build of 1 000 chained steps / the same typed out", ours.seconds / typed.seconds, 1.5)
    yield Ratio("Ten times as many / those", _build(folder, "qty-calc", 10_000)().seconds / ours.seconds, 11)
