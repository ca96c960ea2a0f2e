"""Tables of values."""

import random
from functools import partial

from sphinxext.quantities._tables.separated import MAX_CELLS

from .builds import build, write_project
from .measure import Ratio, side_by_side

DIRECTIVES = ("qty-table", "csv-table")
COLUMNS = ["U/V", "I/mA", "P/kW", "f/Hz", "l/mm", "m/kg", "t/s", "R/ohm", "v/(m/s)", "E/J"]


def table_project(folder, directive, cells):
    rng = random.Random(2)
    width = len(COLUMNS)
    numbers = [f"{n + 1},{rng.randrange(10 ** rng.choice([1, 2, 4]))}" for n in range(cells)]
    rows = [COLUMNS, *(numbers[at : at + width] for at in range(0, cells, width))]
    options = {"qty-table": "", "csv-table": "   :delim: ;\n   :header-rows: 1\n"}[directive]
    write_project(folder, [f".. {directive}::\n   :file: data.csv\n{options}"], extension=directive == "qty-table")
    (folder / "data.csv").write_text("".join(";".join(row) + "\n" for row in rows))
    return folder


def tables(folder):
    projects = (table_project(folder / name, name, 10_000) for name in DIRECTIVES)
    ours, theirs = side_by_side(*(partial(build, project) for project in projects))
    yield Ratio("HTML build of a table of 10 000 cells / the same csv-table", ours.seconds / theirs.seconds, 1.5)
    yield Ratio("Its peak memory / the same", ours.kibibytes / theirs.kibibytes, 1.5)
    # In a small table, the memory of Sphinx itself hides that of the cells.
    ours, theirs = (build(table_project(folder / f"largest-{name}", name, MAX_CELLS)) for name in DIRECTIVES)
    yield Ratio("Peak memory for 200 000 cells / the same csv-table", ours.kibibytes / theirs.kibibytes, 1.5)
