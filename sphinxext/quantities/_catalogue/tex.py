"""What is known of TeX. The lists are explained in ``data/tex.toml``."""

from functools import cache

from .files import read_toml
from .reference import items, table
from .symbols import NAMED_LETTERS


@cache
def listed(name: str) -> frozenset[str]:
    return frozenset(read_toml("tex")[name].split())


def spellings(name: str) -> dict[str, str]:
    found: dict[str, str] = read_toml("tex")[name]
    return found


@cache
def letters() -> dict[str, str]:
    """By the name of their command."""
    return {**{name: letter for name, letter in NAMED_LETTERS.items() if letter.isalpha()}, **spellings("letters")}


@cache
def index_words() -> frozenset[str]:
    standard = (word for row in table("pn-IV").rows for key in ("short", "long") for word in items(row[key]))
    return listed("index_words") | {word for word in standard if word.isalpha() and len(word) > 1}


@cache
def in_text(name: str) -> frozenset[str]:
    """A list of ``data/latex_text.toml``."""
    return frozenset(read_toml("latex_text")[name].split())


@cache
def babel_languages() -> dict[str, str]:
    return {name: code for code, names in read_toml("latex_text")["languages"].items() for name in names.split()}
