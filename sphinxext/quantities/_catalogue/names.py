"""The names of units, in the forms that numbers demand."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from .files import read_table, read_toml

FORMS = ("one", "few", "many", "fraction", "divisor")


@cache
def unit_names(language: str) -> dict[str, dict[str, str]]:
    """By the English name. A language with fewer forms repeats them."""
    return {
        row["name"]: {"few": row["many"], "fraction": row["many"], "divisor": row["one"], "gender": "m", **row}
        for row in read_table(f"names/{language}")
    }


def prefix_name(name: str, language: str) -> str:
    return str(read_toml(f"languages/{language}")["prefixes"].get(name, name))


def grammar(language: str) -> dict[str, Any]:
    rules: dict[str, Any] = read_toml(f"languages/{language}")["grammar"]
    return rules


def form_after(integer: str, fraction: str, language: str) -> str:
    """In our languages the plural class depends on the last two digits, and on whether any precede or follow them."""
    return _form_after("1" + integer[-2:] if integer[:-2].strip("0") else integer[-2:], bool(fraction), language)


@lru_cache(maxsize=2048)
def _form_after(integer: str, has_fraction: bool, language: str) -> str:
    number = Decimal(f"0{integer}{'.5' * has_fraction}")
    return str(grammar(language)["plural"][_plural_rule(language)(number)])


@cache
def _plural_rule(language: str) -> Callable[[Decimal], str]:
    """Babel's rule, from its file. A whole ``Locale`` would stay in memory, and add a tenth to a build's peak."""
    import pickle

    from babel.localedata import resolve_locale_filename

    with open(resolve_locale_filename(language), "rb") as file:
        rule: Callable[[Decimal], str] = pickle.load(file)["plural_form"]
    return rule
