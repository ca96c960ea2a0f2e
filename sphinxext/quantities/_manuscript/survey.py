"""What the check of one file must know of the others."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from types import MappingProxyType
from typing import NamedTuple

from .._declarations import NO_DECLARATIONS, Declaration, Declarations
from .._files.reading import FileError, read_file
from .checking import declarations_in
from .document import Document, Include
from .job import Job
from .links import linked_anchors
from .readers import PLAIN, format_of

_PROSE_SUFFIXES = ("", ".txt", ".inc", ".rsti")


class Survey(NamedTuple):
    symbols: Declarations = NO_DECLARATIONS
    linked: frozenset[str] = frozenset()  #: the anchors that are linked to
    #: The format of each file that is read only as a part of a source.
    included: Mapping[str, str] = MappingProxyType({})
    parts: frozenset[str] = frozenset()  #: all that are included, sources too


class Notes(NamedTuple):
    """What one file tells the others."""

    declared: tuple[Declaration, ...] = ()
    linked: frozenset[str] = frozenset()
    includes: tuple[Include, ...] = ()


def notes_on_file(job: Job) -> Notes:
    """A file that cannot be read is reported when it is checked."""
    try:
        return notes_on(read_file(job.path, job.encoding).text, job, job.read)
    except FileError:
        return Notes()


def notes_on(text: str, job: Job, read: Callable[[str], Document]) -> Notes:
    notes = Notes(linked=frozenset(linked_anchors(text)))
    if not job.root or not any(sign in text for sign in ("qty-symbol", "include::", "{include}")):
        return notes
    try:
        document = read(text)
        declared = tuple(own for own, *_ in declarations_in(document, job) if own)
    except Exception:  # it is reported when this file is checked; the others must still be done
        return notes
    return notes._replace(declared=declared, includes=tuple(document.includes))


def survey(jobs: Iterable[Job], notes_of: Callable[[Job], Notes]) -> Survey:
    declared: list[Declaration] = []
    linked: set[str] = set()
    # An include in an included file starts at the folder of the source.
    waiting = [(job, os.path.dirname(job.path)) for job in sorted(jobs, key=lambda job: job.path)]
    seen = {job.path for job, _ in waiting}
    included, parts = {}, set[str]()
    for job, folder in waiting:
        notes = notes_of(job)
        declared += notes.declared
        linked |= notes.linked
        for include in notes.includes:
            path = os.path.normpath(
                os.path.join(job.root if include.name[:1] == "/" else folder, include.name.lstrip("/"))
            )
            parts.add(path)
            if path not in seen and os.path.isfile(path) and (markup := _format(include, path)):
                seen.add(path)
                included[path] = markup
                waiting.append((job._replace(path=path, markup=markup), folder))
    return Survey(Declarations(declared), frozenset(linked), included, frozenset(parts))


def _format(include: Include, path: str) -> str:
    """Empty for code. A part of a file of another kind is a comment in some code."""
    own, options = format_of(path).replace(PLAIN, ""), include.options
    if "literal" in options or "code" in options:
        return ""
    if not own and (
        os.path.splitext(path)[1] not in _PROSE_SUFFIXES or any(key.startswith(("start", "end")) for key in options)
    ):
        return ""
    return own or ("md" if re.search("myst|mark", options.get("parser", "")) else include.markup)
