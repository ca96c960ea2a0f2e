"""A long random search: ``python -m tests.fuzz SECONDS [PARSER...]``. What it finds becomes a test."""

import random
import sys
import time
import traceback
from pathlib import Path

from . import properties
from .properties import LANGUAGES, LATEX_PIECES, OPTIONS, PIECES, ROLES, SEEDS, TEX_PIECES, TEX_SEEDS

STEPS = [
    line.partition("\t")[0] for line in (Path(__file__).parent / "_calc/steps.tsv").read_text("utf-8").splitlines()[1:]
]
CALC_PIECES = [*PIECES, *"mean( u( lg( ln( tan( arcsin( exp( ∠ || ! ^* 0 (1) 1e300 1e-300 ^0 ^-1 j dB %".split()]


def mutated(rng, seeds=SEEDS, pieces=PIECES):
    text = rng.choice(seeds) if rng.random() < 0.8 else ""
    for _ in range(rng.choice([0, 1, 1, 2, 3, 8])):
        start = rng.randint(0, len(text))
        other = rng.choice(seeds)
        new = rng.choice(
            [
                rng.choice(pieces),
                rng.choice(pieces),
                "",
                other[rng.randint(0, len(other)) :],
                chr(rng.randrange(0x2400)),
            ]
        )
        text = text[:start] + new + text[start + rng.choice([0, 0, 1, 3]) :]
    return text


def formula(rng):
    return mutated(rng, TEX_SEEDS, TEX_PIECES)


def latex(rng):
    parts = (lambda: f"${formula(rng)}$", lambda: mutated(rng), *[lambda: rng.choice(LATEX_PIECES)] * 2)
    return "".join(rng.choice(parts)() + rng.choice(["", " ", "~", "\n", "\n\n"]) for _ in range(rng.randint(1, 12)))


def with_options(rng):
    return f"{mutated(rng).partition(' <')[0]} <{', '.join(rng.sample(OPTIONS, rng.randint(1, 3)))}>"


def lines(rng, joints):
    return "".join(mutated(rng) + rng.choice(joints) for _ in range(rng.randint(1, 8)))


def calculation(rng):
    steps = rng.choice(STEPS).split(" | ") + rng.choice(STEPS).split(" | ")[rng.randrange(5) :]
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(steps))
        steps[at] = mutated(rng, [steps[at]] * 9 + [rng.choice(SEEDS)], CALC_PIECES)
        steps[at] += f" <{rng.choice([*OPTIONS, 'budget', 'budget', 'coverage=2'])}>" * (rng.random() < 0.3)
    return "\n".join(steps)


#: For each parser, a check and a maker of its arguments.
PARSERS = {
    **{role: (properties.check_role, lambda rng, role=role: (mutated(rng), role)) for role in ROLES[:-1]},
    "options": (properties.check_role, lambda rng: (with_options(rng), rng.choice(["qty", "qty", *ROLES]))),
    "equation": (
        properties.check_equation,
        lambda rng: (rng.choice([mutated(rng), lines(rng, ["\n", "\n\nwhere\n", " | "])]),),
    ),
    "calc": (properties.check_calculation, lambda rng: (calculation(rng),)),
    "table": (properties.check_table, lambda rng: (lines(rng, [";", ";", ",", "\t", "\n", "\r\n", "\n1;"]),)),
    "math": (properties.check_math, lambda rng: (formula(rng),)),
    "latex": (properties.check_latex, lambda rng: (latex(rng),)),
    "prose": (
        properties.check_prose,
        lambda rng: (lines(rng, [" ", " i ", "\n", "\n\n", " *", "`"]), rng.choice(["rst", "markdown", "txt"])),
    ),
}


def main(seconds, *names):
    faults = set()
    for name in names or PARSERS:
        (check, make), rng, count = PARSERS[name], random.Random(), 0
        end = time.monotonic() + float(seconds)
        while (start := time.monotonic()) < end:
            arguments, count = (*make(rng), rng.choice(LANGUAGES)), count + 1
            try:
                check(*arguments)
                assert time.monotonic() - start < 2, "it is slow"
            except Exception as error:
                place = traceback.extract_tb(error.__traceback__)[-1]
                if (fault := (name, place.filename, place.lineno)) not in faults:
                    faults.add(fault)
                    print(f"{name}: {error!r} in {place.name}:{place.lineno} for {arguments!r}", flush=True)
        print(f"{name}: {count} texts", flush=True)
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
