"""Matching text, at no cost until it is needed. Compiling every pattern on import would slow the start by a third."""

import re
from collections.abc import Iterable
from typing import Any, cast


class _Lazy:
    def __init__(self, source: str, flags: int) -> None:
        self.pattern = source
        self._flags = flags

    def __getattr__(self, name: str) -> Any:
        """Python calls this once for each method; after that it finds the compiled pattern's own."""
        method = getattr(re.compile(self.pattern, self._flags), name)
        setattr(self, name, method)
        return method


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    return cast("re.Pattern[str]", _Lazy(source, flags))


def close_matches(word: str, known: Iterable[str], n: int = 3, cutoff: float = 0.6) -> list[str]:
    from difflib import get_close_matches  # few runs need it

    return get_close_matches(word, known, n, cutoff)
