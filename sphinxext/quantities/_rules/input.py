"""Rules for input that cannot be used at all. The parser and the options report these."""

from .._catalogue.lookup import UnknownReference
from .._notation.cursor import MAX_DEPTH, MAX_EXPONENT, MAX_LENGTH, NotationError
from .registry import Finding, Rule

_SHOWN_LENGTH = 60

Rule(
    "syntax",
    sources="",
    reason="The text does not follow the notation, so it is printed as typed. The message gives the position.",
    wrong="I_N =",
    right="I_N = 5 A",
)
Rule(
    "limit",
    sources="",
    reason=f"A role holds {MAX_LENGTH} characters at most, nests {MAX_DEPTH} deep and has exponents up to "
    f"±{MAX_EXPONENT}. Rounding takes 100 digits at most, a table 200 000 cells, and a file 20 MB. "
    "Anything larger, and a division by zero, is refused at once and printed as typed.",
    wrong="1e99999 V",
    right="1e9 V",
    math=True,
)
Rule(
    "option",
    sources="",
    reason="An option has an unknown name or a value that it cannot take. It is left out, and the others still hold.",
    wrong="5..10 A <range=long>",
    right="5..10 A <range=words>",
)


def unreadable(text: str, error: NotationError) -> Finding:
    shown = " ".join(text.split())
    if len(shown) > _SHOWN_LENGTH:
        shown = shown[:_SHOWN_LENGTH] + "…"
    shown = "".join(char if char.isprintable() else "\ufffd" for char in shown)
    message = f'"{shown}" cannot be read at character {error.position + 1}: {error}'
    return Finding(error.rule, message, min(error.position, max(len(text) - 1, 0)), len(text))


def unknown(error: UnknownReference) -> Finding:
    return Finding("unknown-reference", str(error))
