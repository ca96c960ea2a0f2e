"""Readers of the data files."""

import os
import tomllib
from functools import cache
from typing import Any

_FOLDER = os.path.join(os.path.dirname(__file__), "data")


def read_table(name: str) -> list[dict[str, str]]:
    """The rows of a tab-separated file. ``#`` starts a comment line and ``-`` is an empty cell."""
    with open(os.path.join(_FOLDER, f"{name}.tsv"), encoding="utf-8") as file:
        header, *rows = (line.rstrip("\n").split("\t") for line in file if not line.startswith("#"))
    return [{key: "" if cell == "-" else cell for key, cell in zip(header, row, strict=True)} for row in rows]


@cache
def read_toml(name: str) -> dict[str, Any]:
    with open(os.path.join(_FOLDER, f"{name}.toml"), "rb") as file:
        return tomllib.load(file)


def list_toml(folder: str) -> list[str]:
    names = os.listdir(os.path.join(_FOLDER, folder))
    return sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml"))
