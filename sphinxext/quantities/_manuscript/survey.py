"""What the check of one file must know of the others."""

import os
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .._declarations import NO_DECLARATIONS, Declaration, Declarations
from .._files.reading import FileError, read_file
from .checking import declarations_in
from .job import Job
from .links import linked_anchors
from .readers import PLAIN, format_of

_INCLUDE = re.compile(
    r"^[ \t]*(?:\.\. include::|[`:~]{3,}\{include\})[ \t]+(\S.*?)[ \t]*\r?\n((?:[ \t]*:[\w-]+:.*\n?)*)", re.MULTILINE
)


class Survey(NamedTuple):
    symbols: Declarations = NO_DECLARATIONS
    linked: frozenset[str] = frozenset()  #: the anchors that are linked to
    included: tuple[tuple[str, str], ...] = ()  #: the path and the format of each file that a source takes in


def survey(jobs: Iterable[Job]) -> Survey:
    """A file that cannot be read is reported when it is checked."""
    declared: list[Declaration] = []
    linked: set[str] = set()
    waiting = sorted(jobs, key=lambda job: job.path)
    seen = {job.path for job in waiting}
    included = {}
    for job in waiting:
        try:
            text = read_file(job.path, job.encoding).text
            if job.root and "qty-symbol" in text:
                declared += (own for own, *_ in declarations_in(job.read(text), job) if own)
        except (FileError, RecursionError):
            continue
        linked |= linked_anchors(text)
        for path, markup in _included(text, job) if job.root and "include" in text else ():
            if path not in seen:
                seen.add(path)
                included[path] = markup
                waiting.append(job._replace(path=path, markup=markup))
    return Survey(Declarations(declared), frozenset(linked), tuple(included.items()))


def _included(text: str, job: Job) -> Iterator[tuple[str, str]]:
    for name, options in _INCLUDE.findall(text + "\n"):
        path = os.path.normpath(
            os.path.join(job.root if name[0] == "/" else os.path.dirname(job.path), name.lstrip("/"))
        )
        own = format_of(path).replace(PLAIN, "")
        # A part of a file of another kind is a comment in some code.
        is_prose = not re.search(r":(?:literal|code):" if own else r":(?!encoding|tab-width)[\w-]+:", options)
        if is_prose and os.path.isfile(path) and (own or os.path.splitext(path)[1] in ("", ".txt", ".inc", ".rsti")):
            yield path, own or job.markup
