"""The findings on one formula."""

from functools import lru_cache

from .._notation.cursor import NotationError
from .._notation.tex.dialects import MATHJAX, Dialect
from .._notation.tex.evidence import Surroundings
from .._notation.tex.reading import read_math
from .._notation.tree import Whole
from .._notation.units.likely import may_be_unit
from .._patterns import pattern
from .._rules import Context, Finding
from .._rules.registry import check_tex
from .._settings import Settings

#: A formula with none of these is symbols and their one-letter scripts, as most are.
_WORTH_READING = pattern(
    r"(?<![\\A-Za-z])[^\W\d_]{2}|(?<![_^0-9])(?<![_^]\{)[0-9]|[0-9][.,][0-9]|[*\[/]|\\(?:[dt]?frac|mu|Omega|circ|si|SI|qty|unit)|\s\("
)
_NAMED_NUMBER = pattern(r"(?:[A-Za-z](?:_[A-Za-z0-9])? ?= ?)?-?[0-9]+")
_NUMBER_BEFORE = pattern(r"(?<![\w.,])(?:[0-9]+[.,][0-9]+|[0-9]{2,})[\s~]?\Z|(?<![\w.,])[0-9][~\u00a0\u202f]?\Z")
_WORD_AFTER = pattern(r"[\s~\[]*([^\W\d_]+|[°%])")


def check_math(
    text: str, settings: Settings, dialect: Dialect = MATHJAX, before: str = "", after: str = ""
) -> tuple[Finding, ...]:
    """``before`` and ``after`` are the text that stands round it."""
    if _NAMED_NUMBER.fullmatch(text) and not settings.symbols:
        return ()
    word = _WORD_AFTER.match(after)
    surroundings = Surroundings(
        follows_number=before.rstrip("~ \u00a0\u202f\n\t")[-1:].isdigit() and bool(_NUMBER_BEFORE.search(before[-20:])),
        is_before_unit=bool(word and may_be_unit(word[1], settings)),
        is_in_brackets=before.rstrip().endswith("[") and after.lstrip().startswith("]"),
    )
    if surroundings.follows_number or surroundings.is_in_brackets or _WORTH_READING.search(text) or settings.symbols:
        return _checked(text, settings, dialect, surroundings)
    return ()


@lru_cache(maxsize=1024)
def _checked(text: str, settings: Settings, dialect: Dialect, surroundings: Surroundings) -> tuple[Finding, ...]:
    try:
        reading = read_math(text, settings, dialect, surroundings)
    except NotationError as error:
        finding = Finding("limit", f"this formula is not checked: {error}", 0, min(len(text), 1))
        return () if "limit" in settings.allow else (finding,)
    if not any(reading):
        return ()
    return tuple(
        check_tex((*reading.slips, *map(Whole, reading.trees)), reading.units, Context(text, settings, math=True))
    )
