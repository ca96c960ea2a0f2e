"""Checking manuscripts."""

import random
import time
from functools import partial

from sphinxext.quantities._manuscript.job import Job
from sphinxext.quantities._manuscript.passage_checks import passage_findings
from sphinxext.quantities._prose import verdicts

from .measure import Ratio, call, process, side_by_side

WORDS = "silnik pracuje przy obciążeniu które zależy od warunków a pomiar wykonano w hali oraz na stanowisku"
TAILS = ["{} V", "{},5 kW", "{}mA", "{} °C", "w roku {}", "rys. {}", "{} sztuk", "układ LM{}", "{} w maju", "{}%"]


def manuscript(paragraphs, seed=0):
    """Technical prose with distinct numbers, one to about 25 words; half are values, and a fifth are faults."""
    rng = random.Random(seed)

    def sentence():
        words = rng.choices(WORDS.split(), k=12)
        words[3] = rng.choice(["{}", "{}", "*{}*", "``{}``"]).format(words[3])
        words[7] = rng.choice(TAILS).format(rng.randrange(1, 10**6)) if rng.random() < 0.5 else words[7]
        return " ".join([words[0].capitalize(), *words[1:]]) + "."

    return "".join("\n".join(sentence() for _ in range(4)) + "\n\n" for _ in range(paragraphs))


FORMULAS = [
    r"U_{{max}} = {a},{b} V",
    r"x_{{{a}}}",
    r"\alpha_{{{a}}}",
    r"f(x) = \frac{{x^{{{a}}}}}{{\sqrt{{1 + {b} x}}}}",
    r"\sum_{{i=1}}^{{{a}}} a_{{ij}} x_i",
    r"R = {a}{{,}}{b}\,\mathrm{{k\Omega}}",
    r"y = {a} \sin(\omega t + \varphi)",
    r"n = {a}",
]
STEP = r"I = \frac{{U}}{{R}} = \frac{{{a}\,\mathrm{{V}}}}{{{b}\,\Omega}} \approx {c}\,\mathrm{{A}}"


def with_math(paragraphs, seed=0):
    """Three formulas in each paragraph and a displayed one after it, which every fifth time is a calculation."""
    rng = random.Random(seed)

    def formula(patterns):
        a, b = rng.randrange(100, 999), rng.randrange(10, 99)
        return rng.choice(patterns).format(a=a, b=b, c=round(a / b))

    def paragraph(at):
        sentences = (f"{' '.join(rng.choices(WORDS.split(), k=12))} :math:`{formula(FORMULAS)}`." for _ in range(3))
        return "\n".join(sentences) + f"\n\n.. math::\n\n   {formula(FORMULAS[3:] if at % 5 else [STEP])}\n\n"

    return "".join(map(paragraph, range(paragraphs)))


def check(*arguments, status=1):
    return process("-m", "sphinxext.quantities", "check", "--language=pl", "--format=json", *arguments, status=status)


def math(folder):
    (folder / "text.rst").write_text(with_math(2000), encoding="utf-8")
    read, skipped = side_by_side(partial(check, folder), partial(check, "--no-math", folder, status=0))
    yield Ratio("Checking reST full of math / with --no-math", read.seconds / skipped.seconds, 2)


def scan_all(document, job):
    verdicts._checked.cache_clear()
    return [list(passage_findings(passage, job, {})) for passage in document.passages]


def scanning(folder):
    text = manuscript(2000)
    for markup in ("rst", "markdown"):
        job = Job("", markup, (("language", "pl"),))
        document = job.read(text)
        scan, parsing = side_by_side(partial(call, scan_all, document, job), partial(call, job.read, text))
        yield Ratio(f"Scanning / parsing the same {markup}", scan.seconds / parsing.seconds, 0.25)


def parallel(folder):
    for seed in range(40):
        (folder / f"{seed}.rst").write_text(manuscript(200, seed), encoding="utf-8")

    def by_the_clock(jobs):
        start = time.perf_counter()
        cost = check(jobs, folder)
        return cost._replace(seconds=time.perf_counter() - start)

    two, one = side_by_side(partial(by_the_clock, "--jobs=2"), partial(by_the_clock, "--jobs=1"))
    yield Ratio("Checking 40 files with two jobs / with one, by the clock", two.seconds / one.seconds, 0.8)
