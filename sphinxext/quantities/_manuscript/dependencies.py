"""The other files on which the findings of a file depend, for a process that outlives their changes."""

import os
from collections.abc import Iterator
from glob import escape, glob

from . import conf, exclusions, pyproject
from .files import sources
from .job import Job
from .latex import main_files
from .latex.preamble import inputs, text_of

_SETTINGS = ("conf.py", "pyproject.toml")
_TEX_FOLDERS = 4  #: its own, and those above it in which its main file is looked for
_MOST_TEX_FILES = 2000


def forget_files() -> None:
    """From now on settings and main files are read anew."""
    for module in (conf, pyproject, exclusions, main_files):
        for value in vars(module).values():
            if hasattr(value, "cache_clear") and value.__module__ == module.__name__:
                value.cache_clear()


def settings_files(path: str) -> Iterator[str]:
    """Those that would count if they were there, too."""
    return (os.path.join(folder, name) for folder in _folders_above(path) for name in _SETTINGS)


def other_sources(job: Job) -> list[str]:
    """With the settings among them, and their folders, which change when a file is added."""
    folders = [job.root] if job.root else []

    def note_folder(path: str, is_folder: bool) -> bool:
        folders.extend([path] * is_folder)
        return False

    files = list(sources(job.root, [], note_folder)) if job.root else []
    settings = [path for folder in folders for name in _SETTINGS if os.path.exists(path := os.path.join(folder, name))]
    return folders + files + settings + (_tex_files(job.path) if job.markup == "tex" else [])


def _folders_above(path: str) -> Iterator[str]:
    while (folder := os.path.dirname(path)) != path:
        yield (path := folder)


def _tex_files(path: str) -> list[str]:
    folders = list(_folders_above(path))[:_TEX_FOLDERS]
    patterns = [os.path.join(escape(folder), f"*.{kind}") for folder in folders for kind in ("tex", "sty", "cls")]
    found = [(name, os.path.dirname(name)) for pattern in patterns for name in glob(pattern)]
    seen = {name for name, _ in found}
    for name, folder in found:
        taken = set(inputs(text_of(name), folder)) - seen if len(seen) < _MOST_TEX_FILES else set()
        found += ((each, folder) for each in taken)
        seen |= taken
    return [*folders[:2], *seen]
