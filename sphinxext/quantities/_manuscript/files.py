"""The sources in a folder."""

import os
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from glob import glob

from .conf import nearest_conf
from .document import markup_names
from .exclusions import excluded_by_conf, leaves_out

#: Given an absolute path, and whether it is a folder's.
Filter = Callable[[str, bool], bool]


def sources(top: str, errors: list[OSError], is_unwanted: Filter | None = None) -> Iterator[str]:
    """In a Sphinx project, those that its build reads; there links to folders are followed."""
    seen: set[str] = set()

    def is_kept(path: str, is_folder: bool) -> bool:
        path = os.path.abspath(path)
        if (
            is_folder
            and os.path.islink(path)
            and (not nearest_conf(os.path.dirname(path)).path or os.path.realpath(path) in seen)
        ):
            return False
        return not (is_left_by_build(path, is_folder) or (is_unwanted and is_unwanted(path, is_folder)))

    for folder, folders, names in os.walk(top, onerror=errors.append, followlinks=True):
        seen.add(os.path.realpath(folder))
        folders[:] = [name for name in sorted(folders) if is_kept(os.path.join(folder, name), True)]
        yield from (path for name in sorted(names) if is_kept(path := os.path.join(folder, name), False))


def is_left_by_build(path: str, is_folder: bool) -> bool:
    folder, name = os.path.split(path)
    conf = nearest_conf(folder)
    if is_folder and _is_generated(path):
        return True
    if not is_folder and (not conf.source_format(name) or _is_listed(name, "not_prose", conf.suffixes)):
        return True
    return leaves_out(excluded_by_conf(conf), path, is_folder)


def on_the_way(is_left: Filter, path: str, top: str) -> bool:
    """Whether a search from a folder would leave out a file, or a folder above it."""
    folder = os.path.dirname(path)
    while folder.startswith(os.path.join(top, "")) and folder != top:
        if is_left(folder, True):
            return True
        folder = os.path.dirname(folder)
    return is_left(path, False)


def _is_generated(folder: str) -> bool:
    name = os.path.basename(folder)
    if name.startswith(".") or _is_listed(name, "generated_folders"):
        return True
    is_marked = any(os.path.exists(os.path.join(folder, mark)) for mark in markup_names("generated_marks"))
    # For GitHub Pages, docs/source is built into docs.
    return is_marked and not any(glob(pattern, root_dir=folder) for pattern in ("conf.py", "*/conf.py"))


def _is_listed(name: str, kind: str, suffixes: dict[str, str] | None = None) -> bool:
    """But a project may choose a suffix such as .rst.txt for its sources."""
    patterns = (pattern for pattern in markup_names(kind) if pattern[1:] not in (suffixes or ()))
    return any(fnmatchcase(name, pattern) for pattern in patterns)
