"""The sources in a folder."""

import os
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase

from .conf import nearest_conf
from .document import markup_names
from .exclusions import excluded_by_conf, leaves_out

#: Given an absolute path, and whether it is a folder's.
Filter = Callable[[str, bool], bool]


def sources(top: str, errors: list[OSError], is_unwanted: Filter = lambda path, is_folder: False) -> Iterator[str]:
    """In a Sphinx project, those that its build reads."""
    absolute_top = os.path.abspath(top)
    for folder, folders, names in os.walk(top, onerror=errors.append):
        absolute = os.path.abspath(folder)

        def is_kept(name: str, is_folder: bool, absolute: str = absolute) -> bool:
            path = os.path.join(absolute, name)
            return not (is_left_by_build(path, is_folder, absolute_top) or is_unwanted(path, is_folder))

        folders[:] = [name for name in sorted(folders) if is_kept(name, True)]
        yield from (os.path.join(folder, name) for name in sorted(names) if is_kept(name, False))


def is_left_by_build(path: str, is_folder: bool, top: str = "") -> bool:
    folder, name = os.path.split(path)
    conf = nearest_conf(folder)
    if (
        _is_generated(path)
        if is_folder
        else not conf.source_format(name) or _is_listed(name, "not_prose", conf.suffixes)
    ):
        return True
    return leaves_out(excluded_by_conf(conf), path, is_folder, top)


def _is_generated(folder: str) -> bool:
    name = os.path.basename(folder)
    if name.startswith(".") or _is_listed(name, "generated_folders"):
        return True
    is_marked = any(os.path.exists(os.path.join(folder, mark)) for mark in markup_names("generated_marks"))
    return is_marked and not os.path.exists(os.path.join(folder, "conf.py"))


def _is_listed(name: str, kind: str, suffixes: dict[str, str] | None = None) -> bool:
    """But a project may choose a suffix such as .rst.txt for its sources."""
    patterns = (pattern for pattern in markup_names(kind) if pattern[1:] not in (suffixes or ()))
    return any(fnmatchcase(name, pattern) for pattern in patterns)
