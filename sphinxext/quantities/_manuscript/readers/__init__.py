"""One module for each format, named after the suffix of its files.

Each has ``read(text, setup) -> Document``, and is loaded only when a file needs it.
"""

import os
import pkgutil
from collections.abc import Callable
from functools import cache
from importlib import import_module

from ..._catalogue.files import read_toml
from ..document import Document, Setup

PLAIN = "txt"


@cache
def formats() -> dict[str, str]:
    """The reader for each suffix, without its dot."""
    return {**{module.name: module.name for module in pkgutil.iter_modules(__path__)}, **read_toml("markup")["formats"]}


def format_of(path: str) -> str:
    """Empty for a suffix that has no reader."""
    return formats().get(os.path.splitext(path)[1][1:].lower(), "")


def read(text: str, markup: str, setup: Setup) -> Document:
    reader: Callable[[str, Setup], Document] = import_module(f".{formats()[markup or PLAIN]}", __name__).read
    return reader(text, setup)
