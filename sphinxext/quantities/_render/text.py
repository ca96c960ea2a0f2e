"""Plain Unicode text. It is also valid input, so nothing flattens: 10³ stays 10³ and I_N keeps its index."""

import unicodedata

from .._notation.cursor import LOWERED, raised
from .._notation.symbols.grammar import ACCENTS
from .._patterns import pattern
from .boxes import RING, Glyphs, Limits, Lines, Linked, Marked, Row, Scripts, Spoken, name, on_one_line

_WHOLE = pattern("[−+]?[0-9]+|[0-9]*[−+]")
_LOWER = str.maketrans("0123456789", LOWERED)
#: Plain text has no bold or underline, so a vector takes its arrow.
_COMBINING = {**ACCENTS, "vector": ACCENTS["arrow"], "underline": "\u0332"}


def to_text(row: Row) -> str:
    parts = []
    for box in row:
        if isinstance(box, Glyphs):
            parts.append(box.text)
        elif isinstance(box, Scripts):
            parts.append(_scripts(box))
        elif isinstance(box, Marked):
            parts.append(_marked(box))
        elif isinstance(box, Lines):
            parts.append(_lines(box))
        elif isinstance(box, Limits) and to_text(box.base) in "→←↔⇌⇄=":
            parts.append(
                to_text(box.base) + f"[{to_text(box.over)}]" + (f"[{to_text(box.under)}]" if box.under else "")
            )
        else:
            parts.append(to_text(box.content if isinstance(box, Linked | Spoken) else on_one_line(box)))
    return "".join(parts)


def _lines(box: Lines) -> str:
    width = max(len(to_text(left)) for left, _ in box.lines)
    return "\n".join(to_text(left).rjust(width) + to_text(right) for left, right in box.lines)


def raised_row(row: Row) -> str | None:
    """A whole number in Unicode superscripts, or the sign that is raised already."""
    if row == (RING,):
        return "°"
    text = to_text(row)
    return raised(text) if _WHOLE.fullmatch(text) else None


def script_letter(letter: str) -> str:
    case = "CAPITAL" if letter.isupper() else "SMALL"
    for block in ("MATHEMATICAL SCRIPT", "SCRIPT"):
        try:
            return unicodedata.lookup(f"{block} {case} {letter.upper()}")
        except KeyError:
            continue
    return letter


def _marked(box: Marked) -> str:
    content = to_text(box.content)
    if box.mark == "script":
        return script_letter(content)
    if box.mark == "overline":
        return f"bar({content})"
    return content + _COMBINING.get(box.mark, "")


def _scripts(box: Scripts) -> str:
    left = _left(_upper(box.left_upper)) + _left(_lower(box.left_lower))
    base = to_text(box.base)
    if base.isspace():  # limit deviations
        upper = to_text(box.upper)  # a bare 0 would read as one more digit of the value
        return f"\u00a0{'+' * upper[0].isdigit()}{upper}/{to_text(box.lower)}"
    return left + base + box.primes + _lower(box.lower) + _upper(box.upper)


def _left(index: str) -> str:
    """Before a core, a bare index would swallow the core."""
    return f"{index[0]}{{{index[1:].strip('(){}')}}}" if index.startswith(("^", "_")) else index


def _lower(row: Row) -> str:
    text = to_text(row)
    if text.isascii() and text.isdigit():
        return text.translate(_LOWER)
    return text and (f"_{text}" if text.isalnum() or len(text) == 1 else f"_{{{text}}}")


def _upper(row: Row) -> str:
    text = to_text(row)
    if not text:
        return ""
    if whole := raised_row(row):
        return whole
    is_index = "•" in text or row == (name(text),)
    return f"^{text}" if len(text) == 1 else f"^{{{text}}}" if text[0] == "(" or is_index else f"^({text})"
