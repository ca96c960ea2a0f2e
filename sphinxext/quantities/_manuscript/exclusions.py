"""What a folder's search leaves out: by ``conf.py``, by ``.gitignore``, and by the user's own patterns."""

import os
import re
import warnings
from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from .._files.reading import FileError, read_file
from .conf import Conf

_GLOB_PART = re.compile(r"\*\*|\[!?+\]?+[^\]]*\]|.", re.DOTALL)


class Exclusion(NamedTuple):
    root: str
    #: Whether a path below the root, a folder's or not, is itself left out; ``None`` if nothing is said of it.
    matches: Callable[[str, bool], bool | None]

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        prefix = os.path.join(self.root, "")
        return self.matches(path[len(prefix) :].replace(os.sep, "/"), is_folder) if path.startswith(prefix) else None


def leaves_out(exclusions: Iterable[Exclusion], path: str, is_folder: bool) -> bool:
    """The first that says anything decides. The folders above the path are not looked at."""
    verdicts = (each.verdict(path, is_folder) for each in exclusions)
    return next((verdict for verdict in verdicts if verdict is not None), False)


@cache
def in_git_style(root: str, lines: tuple[str, ...]) -> tuple[Exclusion, ...]:
    """pathspec lets a pattern for a folder decide on its files too, which breaks "!*/". So each is asked by itself."""
    patterns = [(line.rstrip().endswith("/"), *found) for line in reversed(lines) if (found := _git_pattern(line))]

    def matches(path: str, is_folder: bool) -> bool | None:
        for wants_folder, pattern, excludes in patterns:
            # The one named group marks a match on a folder above.
            if (
                (is_folder or not wants_folder)
                and (found := pattern.search(path))
                and not any(found.groupdict().values())
            ):
                return excludes
        return None

    return (Exclusion(root, matches),) if patterns else ()


def _git_pattern(line: str) -> tuple[re.Pattern[str], bool] | None:
    """Git passes over one that is not valid."""
    from pathspec import GitIgnoreSpec  # it takes as long to load as a short file to check

    try:
        with warnings.catch_warnings(action="ignore"):
            patterns = list(GitIgnoreSpec.from_lines([re.sub(r"/\s*\Z", "", line)]).patterns)
    except (ValueError, re.error):
        return None
    regex = getattr(patterns[0], "regex", None) if patterns else None
    return (regex, bool(patterns[0].include)) if regex else None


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
    excluded, included = _globs(conf.excluded), _globs(conf.included)

    def matches(path: str, is_folder: bool) -> bool:
        return bool(excluded.fullmatch(path) or not (is_folder or included.fullmatch(path)))

    return (Exclusion(conf.root, matches),)


def _globs(patterns: Iterable[str]) -> re.Pattern[str]:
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

    return re.compile("|".join(map(compiled, patterns)) or "(?!)")
