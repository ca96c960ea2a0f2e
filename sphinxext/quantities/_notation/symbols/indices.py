"""Indices: the letters, digits and signs beside the core of a symbol."""

import re

from ..._catalogue.symbols import NAMED_LETTERS
from ..._patterns import pattern
from ..cursor import LETTER, Cursor
from ..tree import Index, IndexPart, Symbol
from .substance_indices import read_substance

_SIGNS = "-−+~*%∞∩∪⊥∥○—†=⊙⊕"
_FORCED = r'\*(?P<italic>[^\s*{}"]+)\*|"(?P<upright>[^"]+)"'
_BARE = pattern(rf"{_FORCED}|(?P<run>(?:{LETTER}|[0-9])+)|(?P<sign>[{_SIGNS}])")
_LISTED = pattern(rf",(?={LETTER}|[0-9])")
_RUN = pattern(rf"(?:{LETTER}|[0-9])+")
_BRACED = pattern(rf"{_FORCED}|(?P<run>(?:{LETTER}|[0-9])+)|(?P<space>\s+)|(?P<sign>[{_SIGNS}(),.;/°'′|])")
_BRACKETED = pattern(r"\([A-Z]{2,4}\)[A-Z]+")  # V_(BR)DSS
_AFTER_SIGN = pattern("[0-9]+(?:dB)?")
# U_50%, R_p0.2, U_p-p, V_CE(sat) and R_th(j-a), as data sheets write them.
_AFTER_RUN = pattern(
    r"%|(?<=[0-9])\.[0-9]+|(?<=_p)-p\b|\((?:on|off|max|min|MAX|MIN|sat|typ|nom|rms|peak|avg)\)"
    r"|(?<=[A-Za-z]{2})[-+](?=\s*(?:\Z|=))"
    r"|(?<=[A-Za-z]{2})\((?!phi|tau|psi|rho|eta)(?:[a-z]{2,3}|[a-z]-[a-z])\)"
)
#: An index that ends in the next symbol, as in R_1R_2 and k_BT_0. V_IN_MIN, R_DS_on and V_DD_1 are one symbol each.
_RUNS_ON = pattern(
    r"[^\W_]*[^\W_A-Z][A-ZΑ-Ω]_|[A-Z]+[Α-Ω]_|(?!IN|[DG]S|[BC]E|TH|(.)\1)[A-Z]{2}_(?:[0-9{]|[^\W\d_](?![a-zA-Z]))"
)
_PIECE = pattern("[0-9]+|[^0-9]+")
_SIGN_SPELLINGS = {"-": "−", "'": "′"}


def read_index(cursor: Cursor, core: str = "") -> Index:
    """The index after ``_`` or ``^``: in braces, or one run of letters and digits, or one sign."""
    if cursor.accept("{"):
        with cursor.nested():
            return _read_braced(cursor, core)
    if substance := read_substance(cursor, core, braced=False):
        return substance + _read_listed(cursor, core)
    if bracketed := cursor.take(_BRACKETED):
        return tuple(part for piece in _BRACED.finditer(bracketed[0]) for part in _parts(piece))
    found = cursor.take(_BARE)
    if not found:
        raise cursor.unexpected("an index")
    if found["run"] and cursor.text.startswith("_", cursor.position) and _RUNS_ON.match(cursor.text, found.start()):
        cursor.position -= 1  # R_1R_2
        return _run(found["run"][:-1])
    parts = _parts(found)
    if tail := cursor.take(_AFTER_SIGN if found["sign"] else _AFTER_RUN) if found["sign"] or found["run"] else None:
        parts += tuple(part for piece in _BRACED.finditer(tail[0]) for part in _parts(piece))
    return parts + _read_listed(cursor, core) if found["run"] else parts


def _read_listed(cursor: Cursor, core: str) -> Index:
    """Inside brackets a comma separates arguments, as in f(x_1,x_2)."""
    parts: Index = ()
    while not cursor.depth and cursor.take(_LISTED):
        substance = read_substance(cursor, core, braced=False)
        parts += (IndexPart(","), *(_run(found[0]) if not substance and (found := cursor.take(_RUN)) else substance))
    return parts


def _read_braced(cursor: Cursor, core: str) -> Index:
    parts: list[IndexPart] = []
    cursor.skip_spaces()
    while more := read_substance(cursor, core, braced=True) or _read_piece(cursor):
        parts += more
    if not parts:
        raise cursor.unexpected("an index")
    cursor.expect("}")
    return tuple(parts[:-1] if parts[-1].text == " " else parts)


def _read_piece(cursor: Cursor) -> Index:
    found = cursor.take(_BRACED)
    if not found or not (found["run"] and cursor.accept("_")):
        return _parts(found) if found else ()
    *before, last = _parts(found)
    index = read_index(cursor, last.text)
    return (*before, IndexPart(last.text, symbol=Symbol(found.start(), cursor.position, last.text, lower=index)))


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
