"""The characters that a reader's text fonts may lack."""

from functools import cache

from .._catalogue.files import read_toml


@cache
def rare_characters() -> frozenset[str]:
    return frozenset("".join(read_toml("fonts")["rare"].split()))
