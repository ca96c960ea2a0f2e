"""Single characters in LaTeX, such that pdflatex, xelatex and lualatex all take them."""

import unicodedata
from functools import cache, lru_cache

from .._catalogue.files import read_toml
from .._notation.cursor import LOWERED, RAISED, on_the_line

MARKS = {
    **{
        accent: rf"\{accent}{{%s}}"
        for accent in ("hat", "check", "bar", "tilde", "dot", "ddot", "underline", "overline")
    },
    "arrow": r"\vec{%s}",
    "undertilde": r"\smash[b]{\underset{\raisebox{0.6ex}[0pt]{$\scriptstyle\sim$}}{%s}}",
    "bold": r"\boldsymbol{%s}",
    "vector": r"\boldsymbol{%s}",
    "script": r"\mathcal{%s}",
}
#: The numerator and the denominator of each fraction that is one character.
FRACTIONS = {char: unicodedata.normalize("NFKC", char).split("⁄") for char in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}


@cache
def math_signs() -> dict[str, str]:
    signs: dict[str, str] = read_toml("latex")["math"]
    return signs


@cache
def text_commands() -> dict[str, str]:
    """The upright form, in text mode, of each character that needs a command."""
    data = read_toml("latex")
    return {
        **{char: rf"\ensuremath{{{{{command}}}}}" for char, command in data["math"].items() if not char.isascii()},
        **{char: rf"{{\usefont{{U}}{{eur}}{{m}}{{n}}\symbol{{{slot}}}}}" for char, (_, slot) in data["greek"].items()},
        # \textohm would be extracted from the PDF as a W.
        **{char: rf"\ensuremath{{\{name}}}" if name[1:] else name for char, name in data["capitals"].items()},
        **{char: rf"\textsuperscript{{{on_the_line(char).replace('-', data['text']['−'])}}}" for char in RAISED},
        **{char: rf"\textsubscript{{{on_the_line(char)}}}" for char in LOWERED},
        **{char: rf"\ensuremath{{\tfrac{{{above}}}{{{below}}}}}" for char, (above, below) in FRACTIONS.items()},
        **data["text"],
    }


@lru_cache(maxsize=1024)
def upright(char: str) -> str:
    """A character in text mode. One that pdflatex has no font for is shown by its code point."""
    if command := text_commands().get(char):
        return command
    if char.isspace():
        return " "
    if char.isascii() or (char.isalpha() and char <= "ž" and char not in "ĦħĸĿŀŉŦŧ"):
        return char
    known = rf"\ifnum0\ifdefined\Umathchar1\fi\ifcsname u8:\detokenize{{{char}}}\endcsname1\fi>0 "
    return rf"{known}{char}\else{{[}}U+{ord(char):04X}{{]}}\fi{{}}"


def italic(char: str) -> str | None:
    """A letter in math mode, if math has it."""
    data = read_toml("latex")
    if char in data["greek"]:
        return f"{data['greek'][char][0]} "
    if name := data["capitals"].get(char):
        return rf"\var{name} " if name[1:] else str(name)
    if char.isascii():
        return char if char.isalnum() else None
    return f"{math_signs()[char]} " if char in math_signs() else None


def bookmark(text: str) -> str:
    """Plain text for hyperref's PDF strings."""
    return "".join(
        char if char.isascii() and (char.isalnum() or char in " .,=+/()") else rf"\unichar{{{ord(char)}}}"
        for char in text
    )
