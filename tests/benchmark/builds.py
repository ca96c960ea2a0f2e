"""Whole Sphinx builds."""

import random
import shutil
from functools import partial

from .measure import Ratio, process, side_by_side

SYMBOLS = ["I_N", "U_max", "R_1", "P", "f", "l", "m", "t", "v", "Phi", "mu_r", "E_k"]
UNITS = ["A", "kV", "mohm", "MW", "Hz", "mm", "kg", "°C", "m/s", "Wb", "W/(m K)", "kg/m3", "N m", "%"]
UNITS_OF = dict(zip(SYMBOLS, ["A", "kV", "mohm", "MW", "Hz", "mm", "kg", "°C", "m/s", "Wb", "%", "N m"], strict=True))


def quantities(count, seed=1):
    """Distinct values, half of them with a symbol and a tenth with a power of ten."""
    rng = random.Random(seed)
    for n in range(count):
        number = f"{n + 1},{rng.randrange(100):02}" + ("e-3" if n % 10 == 0 else "")
        symbol = rng.choice(SYMBOLS)
        yield f"{symbol} = {number} {UNITS_OF[symbol]}" if n % 2 else f"{number} {rng.choice(UNITS)}"


def write_project(folder, pages, extension):
    folder.mkdir()
    (folder / "conf.py").write_text(f"language = 'pl'\nextensions = {['sphinxext.quantities'] * extension}\n")
    (folder / "index.rst").write_text("Spis\n====\n\n.. toctree::\n   :glob:\n\n   page*\n")
    for number, body in enumerate(pages):
        (folder / f"page{number}.rst").write_text(f"Strona {number}\n{'=' * 12}\n\n{body}", encoding="utf-8")
    return folder


def pages_of(role, count):
    """Pages of 500 values, five to a paragraph."""
    sentences = [f"Zmierzono wartość :{role}:`{value}` w tym punkcie." for value in quantities(count)]
    paragraphs = ["\n".join(sentences[at : at + 5]) + "\n\n" for at in range(0, count, 5)]
    return ["".join(paragraphs[at : at + 100]) for at in range(0, len(paragraphs), 100)]


def build(folder):
    shutil.rmtree(folder / "out", ignore_errors=True)
    return process("-m", "sphinx", "-q", "-W", "-b", "html", folder, folder / "out")


def roles(folder):
    ours = write_project(folder / "qty", pages_of("qty", 10_000), extension=True)
    plain = write_project(folder / "emphasis", pages_of("emphasis", 10_000), extension=False)
    qty, emphasis = side_by_side(partial(build, ours), partial(build, plain))
    yield Ratio("HTML build of 10 000 quantities / the same with :emphasis:", qty.seconds / emphasis.seconds, 1.2)
    yield Ratio("Its peak memory / the same", qty.kibibytes / emphasis.kibibytes, 1.2)


def idle(folder):
    pages = pages_of("emphasis", 10_000)
    projects = write_project(folder / "with", pages, extension=True), write_project(folder / "without", pages, False)
    loaded, plain = side_by_side(*(partial(build, project) for project in projects))
    yield Ratio("Those pages with :emphasis: and the extension / without it", loaded.seconds / plain.seconds, 1.05)
