"""What a folder's search leaves out: by ``conf.py``, by ``.gitignore``, and by the user's own patterns."""

import os
import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from .._files.reading import FileError, read_file
from .conf import Conf

_GLOB_PART = re.compile(r"\*\*|\[!?+\]?+[^\]]*\]|.", re.DOTALL)


class Exclusion(NamedTuple):
    root: str
    #: Of a path below the root, with a solidus after a folder: whether it is left out, or ``None`` if nothing is said.
    matches: Callable[[str], bool | None]

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        prefix = os.path.join(self.root, "")
        if not path.startswith(prefix):
            return None
        return self.matches(path[len(prefix) :].replace(os.sep, "/") + "/" * is_folder)


def leaves_out(exclusions: Iterable[Exclusion], path: str, is_folder: bool, top: str) -> bool:
    """The first that says anything decides. One that covers the folder that the user named is passed over."""
    verdicts = (each.verdict(path, is_folder) for each in exclusions if not (top and each.verdict(top, True)))
    return next((verdict for verdict in verdicts if verdict is not None), False)


@cache
def in_git_style(root: str, patterns: tuple[str, ...]) -> tuple[Exclusion, ...]:
    if not patterns:
        return ()
    from pathspec import GitIgnoreSpec  # it takes as long to load as a short file to check

    def is_valid(pattern: str) -> bool:
        """Git passes over one that is not."""
        try:
            GitIgnoreSpec.from_lines([pattern])
        except (ValueError, re.error):
            return False
        return True

    spec = GitIgnoreSpec.from_lines(filter(is_valid, patterns))
    return (Exclusion(root, lambda path: spec.check_file(path).include),)


@cache
def ignored_by_git(folder: str, limit: str) -> tuple[Exclusion, ...]:
    """The deepest file first, up to the top of the repository, or to ``limit`` outside one."""
    own = in_git_style(folder, _lines(os.path.join(folder, ".gitignore")))
    if os.path.exists(os.path.join(folder, ".git")):
        return own + in_git_style(folder, _lines(os.path.join(folder, ".git", "info", "exclude")))
    parent = os.path.dirname(folder)
    return (
        own
        if parent == folder or (folder == limit and not _is_in_repository(parent))
        else own + ignored_by_git(parent, limit)
    )


def _is_in_repository(folder: str) -> bool:
    parent = os.path.dirname(folder)
    return os.path.exists(os.path.join(folder, ".git")) or (parent != folder and _is_in_repository(parent))


def _lines(path: str) -> tuple[str, ...]:
    try:
        return tuple(read_file(path).text.splitlines())
    except FileError:
        return ()


@cache
def excluded_by_conf(conf: Conf) -> tuple[Exclusion, ...]:
    if not conf.path:
        return ()
    excluded, included = _globs(conf.excluded, "(?:/.*)?"), _globs(conf.included)

    def matches(path: str) -> bool | None:
        if path.endswith("/"):
            return bool(excluded.fullmatch(path[:-1])) or None
        return bool(excluded.fullmatch(path) or not included.fullmatch(path)) or None

    return (Exclusion(conf.root, matches),)


def _globs(patterns: Iterable[str], tail: str = "") -> re.Pattern[str]:
    """As Sphinx reads them: only ** crosses a solidus. Importing its own matcher would load much of Sphinx."""

    def part(found: re.Match[str]) -> str:
        if len(found[0]) > 2:
            negation, members = ("^/", found[0][2:-1]) if found[0][1] == "!" else ("", found[0][1:-1])
            return f"[{negation}{'-'.join(map(re.escape, members.split('-')))}]"
        return {"**": ".*", "*": "[^/]*", "?": "[^/]"}.get(found[0], re.escape(found[0]))

    def compiled(pattern: str) -> str:
        try:
            return re.compile(_GLOB_PART.sub(part, pattern)).pattern
        except re.error:
            return re.escape(pattern)

    return re.compile(f"(?:{'|'.join(map(compiled, patterns)) or '(?!)'}){tail}")
