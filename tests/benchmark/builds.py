"""Whole Sphinx builds."""

import shutil
from functools import partial

from .measure import ROUNDS, Ratio, process, side_by_side
from .mix import quantities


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
    yield Ratio(
        "HTML build of 10 000 mixed quantities / the same with :emphasis:", qty.seconds / emphasis.seconds, 1.15
    )
    yield Ratio("Its peak memory / the same", qty.kibibytes / emphasis.kibibytes, 1.2)


def idle(folder):
    projects = [write_project(folder / str(extension), [], extension) for extension in (True, False)]
    for project in projects:
        (project / "index.rst").write_text(f"Strona\n======\n\n{pages_of('emphasis', 50)[0]}", encoding="utf-8")
    loaded, plain = side_by_side(*(partial(build, project) for project in projects), rounds=4 * ROUNDS)
    yield Ratio("One page that uses no role / the same without the extension", loaded.seconds / plain.seconds, 1.03)
