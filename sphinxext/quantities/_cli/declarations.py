"""The symbols that a project declares, which the check of any of its files must know."""

import os
from collections.abc import Iterator
from fnmatch import fnmatch

from .._declarations import Declaration, Declarations
from .._files.reading import FileError, read_file
from .checking import MARKUPS, Job, declarations_in, markup_of, parse
from .document import for_parser, markup_names

_NO_MANUSCRIPT = frozenset({"_build", "_site", "node_modules", "site-packages", "__pycache__"})


def manuscript_files(top: str, errors: list[OSError]) -> Iterator[str]:
    for folder, folders, names in os.walk(top, onerror=errors.append):
        if "pyvenv.cfg" in names:
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in _NO_MANUSCRIPT)
        names = [name for name in names if not any(fnmatch(name, pattern) for pattern in markup_names("not_prose"))]
        yield from (
            os.path.join(folder, name) for name in sorted(names) if os.path.splitext(name)[1].lower() in MARKUPS
        )


def project_declarations(folder: str, job: Job) -> Declarations:
    """From every file under the folder of a ``conf.py``. One that cannot be read is reported when it is checked."""
    found: list[Declaration] = []
    for path in sorted(manuscript_files(folder, [])):
        try:
            text = read_file(path, job.encoding).text
            if "qty-symbol" in text:
                found += (own for own, *_ in declarations_in(parse(for_parser(text), markup_of(path)), job) if own)
        except (FileError, RecursionError):
            continue
    return Declarations(found)
