"""The files of a manuscript."""

import os
from collections.abc import Iterator
from fnmatch import fnmatch

from .document import markup_names
from .readers import format_of

_NO_MANUSCRIPT = frozenset({"_build", "_site", "node_modules", "site-packages", "__pycache__"})


def manuscript_files(top: str, errors: list[OSError]) -> Iterator[str]:
    for folder, folders, names in os.walk(top, onerror=errors.append):
        if "pyvenv.cfg" in names:
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in _NO_MANUSCRIPT)
        names = [name for name in names if not any(fnmatch(name, pattern) for pattern in markup_names("not_prose"))]
        yield from (os.path.join(folder, name) for name in sorted(names) if format_of(name))


def named_files(paths: list[str], errors: list[OSError]) -> Iterator[str]:
    seen = set()
    for path in paths:
        for file in manuscript_files(path, errors) if os.path.isdir(path) else [path]:
            if (real := os.path.realpath(file)) not in seen:
                seen.add(real)
                yield file
