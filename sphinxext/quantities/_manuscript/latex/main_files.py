"""The main file of one that is taken in by ``\\input``."""

import os
import re
from collections.abc import Callable
from functools import lru_cache
from glob import glob
from typing import NamedTuple

from ..._catalogue.tex import in_text
from .preamble import BEGIN, CLASS, Preamble, inputs, read_preamble, text_of

_ROOT = re.compile(
    r"^%\s*!\s*TEX\s+root\s*=\s*(.+?)\s*$|\\documentclass\[([^\[\]]+)\]\{subfiles\}", re.IGNORECASE | re.MULTILINE
)
_FOLDERS_UP = 3
_MOST_FILES = 500


class Main(NamedTuple):
    preamble: Preamble
    unread: frozenset[str]  #: the files that it takes in to its preamble, a drawing or a listing
    in_body: frozenset[str]


def main_of(path: str, text: str) -> Main | None:
    """The file that it names as its root, or else the nearest document that takes it in."""
    path = os.path.abspath(path)
    folder = os.path.dirname(path)
    if named := _ROOT.search(text[:2000]):
        root = os.path.normpath(os.path.join(folder, named[1] or named[2]))
        if main := _main(root if root.endswith(".tex") else f"{root}.tex"):
            return main
    for _ in range(0 if CLASS.search(text) else _FOLDERS_UP + 1):
        for main in _mains(folder):
            if path in main.in_body or path in main.unread:
                return main
        folder = os.path.dirname(folder)
    return None


@lru_cache(maxsize=64)
def _mains(folder: str) -> list[Main]:
    names = sorted(glob("*.tex", root_dir=folder))[:_MOST_FILES]
    return [main for name in names if (main := _main(os.path.join(folder, name)))]


@lru_cache(maxsize=256)
def _main(path: str) -> Main | None:
    text, folder = text_of(path), os.path.dirname(path)
    if not (begin := BEGIN.search(text)):
        return None
    head, body = text[: begin.end()], text[begin.end() :]
    in_body = _taken_in(body, folder, _without_drawings)
    return Main(read_preamble(head, folder, body), _taken_in(text, folder, str) - in_body, in_body)


def _without_drawings(text: str) -> str:
    return re.sub(rf"(?s)\\begin\{{(\w*(?:{'|'.join(in_text('unread_environments'))})\w*)\}}.*?\\end\{{\1\}}", "", text)


def _taken_in(text: str, folder: str, part_of: Callable[[str], str]) -> frozenset[str]:
    """A path starts at the main file's folder, or under the package import at that of its own file."""
    paths = list(dict.fromkeys(inputs(part_of(text), folder)))
    for path in paths:
        own = part_of(text_of(path)) if len(paths) < _MOST_FILES else ""
        paths += {*inputs(own, folder), *inputs(own, os.path.dirname(path))}.difference(paths)
    return frozenset(paths)
