"""A position in the text being parsed, and the errors that end parsing."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

from .._settings import Settings

MAX_LENGTH = 2000
MAX_DEPTH = 32
MAX_EXPONENT = 9999

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
LOWERED = "₀₁₂₃₄₅₆₇₈₉"
#: For patterns: a letter, and not the raised and lowered digits, fractions or º that ``\w`` also takes.
LETTER = rf"[^\W\d_{RAISED}{LOWERED}º¼-¾⅐-⅞]"

_TO_ASCII = str.maketrans(RAISED + LOWERED + "−–‐‑", "0123456789-+0123456789----")
_TO_RAISED = str.maketrans("0123456789-+−", RAISED + "⁻")


def on_the_line(digits: str) -> str:
    """Raised or lowered digits and any minus sign in ASCII."""
    return digits.translate(_TO_ASCII)


def raised(digits: str) -> str:
    """A whole number in Unicode superscripts."""
    return digits.translate(_TO_RAISED)


def with_raised_exponents(unit: str) -> str:
    """m s^(-1) as m s⁻¹."""
    return re.sub(r"\^\((-?[0-9])\)", lambda found: raised(found[1]), unit)


class NotationError(ValueError):
    """The text cannot be read. ``rule`` is ``syntax`` or ``limit``."""

    def __init__(self, reason: str, position: int, rule: str = "syntax") -> None:
        super().__init__(reason)
        self.position = position
        self.rule = rule


def checked_exponent(typed: str, position: int) -> str:
    """An exponent in ASCII, with no plus sign or leading zeros."""
    exponent = on_the_line(typed)
    digits = exponent.lstrip("+-").lstrip("0") or "0"
    if len(digits) > len(str(MAX_EXPONENT)):
        raise NotationError(f"an exponent may not exceed ±{MAX_EXPONENT}", position, "limit")
    return "-" + digits if exponent.startswith("-") else digits


class Cursor:
    __slots__ = ("depth", "position", "settings", "text")

    #: Values have ranges and deviations, and a cross for their asterisk. A formula has arithmetic alone.
    reads_values = True

    def __init__(self, text: str, settings: Settings) -> None:
        self.text = text
        self.settings = settings
        self.position = 0
        self.depth = 0

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.position)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.text, self.position):
            self.position = found.end()
        return found

    def accept(self, literal: str) -> bool:
        if found := self.text.startswith(literal, self.position):
            self.position += len(literal)
        return found

    def skip_spaces(self) -> None:
        while self.text[self.position : self.position + 1].isspace():
            self.position += 1

    def expect(self, literal: str) -> None:
        self.skip_spaces()
        if not self.accept(literal):
            raise self.unexpected(f'"{literal}"')

    def unexpected(self, wanted: str) -> NotationError:
        self.skip_spaces()
        if self.position >= len(self.text):
            return NotationError(f"{wanted} is missing at the end", self.position)
        char = self.text[self.position]
        shown = f'"{char}"' if char.isprintable() else f"U+{ord(char):04X} {unicodedata.name(char, '')}".strip()
        return NotationError(f"{shown} stands where {wanted} belongs", self.position)

    def respelled(self, start: int, end: int, new: str) -> str:
        """For advice: the line in quotes, with a stretch of it replaced."""
        before, after = self.text[:start].rpartition("\n")[2], self.text[end:].partition("\n")[0]
        return f'"{" ".join((before + new + after).split())}"'

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self.depth >= MAX_DEPTH:
            raise NotationError(f"nesting may be {MAX_DEPTH} deep at most", self.position, "limit")
        self.depth += 1
        try:
            yield
        finally:
            self.depth -= 1
