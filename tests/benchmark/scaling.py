"""The same work at ten times the size."""

from functools import partial

from .builds import build, pages_of, write_project
from .checking import manuscript
from .measure import Ratio, process, side_by_side
from .tables import table_project


def _roles(folder, size):
    return partial(build, write_project(folder, pages_of("qty", size), extension=True))


def _check(folder, size):
    folder.mkdir()
    (folder / "text.rst").write_text(manuscript(size // 4), encoding="utf-8")
    return partial(process, "-m", "sphinxext.quantities", "check", "--language=pl", "--format=json", folder, status=1)


def _table(folder, size):
    return partial(build, table_project(folder, "qty-table", size))


def scaling(folder):
    for name, work in {"build": _roles, "check": _check, "table": _table}.items():
        small, large = side_by_side(*(work(folder / f"{name}{size}", size) for size in (4000, 40_000)), rounds=2)
        yield Ratio(f"Time of a {name} of ten times the size", large.seconds / small.seconds, 11)
        yield Ratio("Its peak memory", large.kibibytes / small.kibibytes, 11)
