"""National conventions."""

import re
from typing import Any

from .files import read_toml

LANGUAGES = tuple(name for name in read_toml("profiles") if name != "default")
RANGE_WORDS = frozenset(word for row in read_toml("profiles").values() if (word := row["range_word"]).isalpha())


def base_language(tag: str) -> str:
    """``pl`` for ``pl_PL`` or ``pl-PL``."""
    return re.split("[-_@.]", tag, maxsplit=1)[0].lower()


def profile(tag: str) -> dict[str, Any] | None:
    """The conventions of a language, or ``None`` if the tag names no language."""
    profiles = read_toml("profiles")
    if base_language(tag) in LANGUAGES:
        return {**profiles["default"], **profiles[base_language(tag)]}
    mark = _decimal_mark(tag) or _decimal_mark(base_language(tag))
    return {**profiles["default"], "decimal_mark": mark} if mark else None


def is_language(tag: str) -> bool:
    """Sphinx also has Kaqchikel, which Babel lacks."""
    return tag == "cak" or profile(tag) is not None


def language_of_country(code: str) -> str:
    """cs for cz. Empty if it is no country's code."""
    from babel.core import get_global

    return str(get_global("likely_subtags").get(f"und_{code.upper()}", "")).partition("_")[0]


def _decimal_mark(tag: str) -> str | None:
    # Imported here because Babel takes longer to load than all of this package.
    from babel.core import UnknownLocaleError
    from babel.numbers import get_decimal_symbol

    try:
        return "comma" if get_decimal_symbol(tag.replace("-", "_") or "?") == "," else "point"
    except (UnknownLocaleError, ValueError, OSError):
        return None
