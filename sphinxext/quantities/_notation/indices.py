"""Indices: the letters, digits and signs beside the core of a symbol."""

import re

from .._catalogue.symbols import NAMED_LETTERS
from .._patterns import pattern
from .cursor import LETTER, Cursor
from .tree import Index, IndexPart, Symbol

_SIGNS = "-−+~*%∞∩∪⊥∥○—†=⊙⊕"
_FORCED = r'\*(?P<italic>[^\s*{}"]+)\*|"(?P<upright>[^"]+)"'
_BARE = pattern(rf"{_FORCED}|(?P<run>(?:{LETTER}|[0-9])+)|(?P<sign>[{_SIGNS}])")
_LISTED = pattern(rf",(?:{LETTER}|[0-9])+")
_BRACED = pattern(rf"{_FORCED}|(?P<run>(?:{LETTER}|[0-9])+)|(?P<space>\s+)|(?P<sign>[{_SIGNS}(),.;/°'′|])")
_AFTER_SIGN = pattern("[0-9]+")
# U_50%, U_p-p, V_CE(sat) and R_th(j-a), as data sheets write them.
_AFTER_RUN = pattern(r"(?<=[0-9])%|(?<=_p)-p\b|(?<=[A-Za-z]{2})\((?!phi|tau|psi|rho|eta)(?:[a-z]{2,3}|[a-z]-[a-z])\)")
_PIECE = pattern("[0-9]+|[^0-9]+")
_SIGN_SPELLINGS = {"-": "−", "'": "′"}


def read_index(cursor: Cursor) -> Index:
    """The index after ``_`` or ``^``: in braces, or one run of letters and digits, or one sign."""
    if cursor.accept("{"):
        with cursor.nested():
            return _read_braced(cursor)
    found = cursor.take(_BARE)
    if not found:
        raise cursor.unexpected("an index")
    if (
        found["run"]
        and len(found["run"]) > 1
        and found["run"][-1].isupper()
        and cursor.text.startswith("_", cursor.position)
    ):
        cursor.position -= 1  # R_1R_2
        return _run(found["run"][:-1])
    parts = _parts(found)
    if tail := cursor.take(_AFTER_SIGN if found["sign"] else _AFTER_RUN) if found["sign"] or found["run"] else None:
        parts += tuple(part for piece in _BRACED.finditer(tail[0]) for part in _parts(piece))
    # Inside brackets a comma separates arguments, as in f(x_1,x_2).
    while found["run"] and not cursor.depth and (listed := cursor.take(_LISTED)):
        parts += (IndexPart(","), *_run(listed[0][1:]))
    return parts


def _read_braced(cursor: Cursor) -> Index:
    parts: list[IndexPart] = []
    cursor.skip_spaces()
    while found := cursor.take(_BRACED):
        parts += _parts(found)
        if found["run"] and cursor.accept("_"):
            core = parts.pop().text
            index = read_index(cursor)
            parts.append(IndexPart(core, symbol=Symbol(found.start(), cursor.position, core, lower=index)))
    if not parts:
        raise cursor.unexpected("an index")
    cursor.expect("}")
    return tuple(parts[:-1] if parts[-1].text == " " else parts)


def _parts(found: re.Match[str]) -> Index:
    style = found.lastgroup or ""
    text = found[style]
    if style == "run":
        return _run(text)
    if style == "italic":
        return (IndexPart(NAMED_LETTERS.get(text, text), style),)
    if style == "upright":
        return (IndexPart(" ".join(text.split()) or " ", style),)
    return (IndexPart(" " if style == "space" else _SIGN_SPELLINGS.get(text, text)),)


def _run(text: str) -> Index:
    return tuple(IndexPart(NAMED_LETTERS.get(piece, piece)) for piece in _PIECE.findall(text))


def index_text(index: Index) -> str:
    return "".join(f"{part.text}_{{{index_text(part.symbol.lower)}}}" if part.symbol else part.text for part in index)
