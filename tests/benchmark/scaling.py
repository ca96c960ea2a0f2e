"""The same work at ten times the size."""

import re
from functools import partial

from .builds import build, pages_of, write_project
from .checking import check, manuscript, with_math
from .measure import Ratio, side_by_side
from .tables import table_project


def _roles(folder, size):
    return partial(build, write_project(folder, pages_of("qty", size), extension=True))


def _check(name, write, folder, size):
    folder.mkdir()
    (folder / name).write_text(write(size // 4), encoding="utf-8")
    return partial(check, folder)


def _latex(paragraphs):
    text = re.sub(r":math:`(.*)`", r"$\1$", with_math(paragraphs // 2))
    return re.sub(r"\.\. math::\s+(.*)", r"\\[ \1 \\]", text)


def _table(folder, size):
    return partial(build, table_project(folder, "qty-table", size))


def scaling(folder):
    works = {
        "build": _roles,
        "check": partial(_check, "text.rst", manuscript),
        # At each directive docutils copies the rest of the file, which begins to tell past some 20 000 lines.
        "check of math": partial(_check, "text.rst", lambda size: with_math(size // 5)),
        "check of LaTeX": partial(_check, "text.tex", _latex),
        "table": _table,
    }
    for name, work in works.items():
        small, large = side_by_side(*(work(folder / f"{name}{size}", size) for size in (4000, 40_000)), rounds=2)
        yield Ratio(f"Time of a {name} of ten times the size", large.seconds / small.seconds, 11)
        yield Ratio("Its peak memory", large.kibibytes / small.kibibytes, 11)
