"""The layout of symbols, and the choice between italic and upright indices (PN-88 § 2)."""

import re

from .._catalogue.symbols import ITALIC_INDICES
from .._notation.symbols.indices import index_text
from .._notation.tree import Index, IndexPart, Symbol
from .._settings import Settings
from .boxes import RING, SPACE, Box, Glyphs, Kind, Marked, Row, Scripts, digits, name, sign

_MARKS = {"mat": "bold", "cplx": "underline", "cal": "script"}
_PRIMES = ("", "′", "″", "‴")


def symbol_row(symbol: Symbol, settings: Settings) -> Row:
    if symbol.role == "index":
        return index_row(symbol.lower, settings)
    is_italic = symbol.role in ("quantity", "factor")
    row: Row = (Glyphs(Kind.VARIABLE, symbol.core) if is_italic else name(symbol.core),)
    for mark in _mark_order(symbol.marks, settings):
        row = (Marked(mark, row),)
    if not (symbol.lower or symbol.upper or symbol.primes or symbol.left_lower or symbol.left_upper):
        return row
    known = f"{symbol.core}_{index_text(symbol.lower)}" in ITALIC_INDICES
    lower = index_row(symbol.lower, settings, known)
    upper, left_lower, left_upper = (
        index_row(index, settings) for index in (symbol.upper, symbol.left_lower, symbol.left_upper)
    )
    upper = (RING,) if upper == (sign("°"),) else upper
    return (Scripts(row, lower, upper, prime_signs(symbol.primes), left_lower, left_upper),)


def prime_signs(count: int) -> str:
    return _PRIMES[count] if count < len(_PRIMES) else "′" * count


def _mark_order(marks: tuple[str, ...], settings: Settings) -> list[str]:
    """The letter's shape first, then its accents as typed, then its weight and its underline."""
    vector = "arrow" if settings.vector == "arrow" else "vector"
    named = [vector if mark == "vec" else _MARKS.get(mark, mark) for mark in marks]
    return sorted(named, key=lambda mark: {"script": -1, "bold": 1, "vector": 1, "underline": 2}.get(mark, 0))


def index_row(index: Index, settings: Settings, known: bool = False) -> Row:
    row: list[Box] = []
    for part in index:
        if part.style in ("count", "charge"):
            row[-1] = _with_script(row[-1], part)
        else:
            row += _part_row(part, settings, known)
    return tuple(row)


def _with_script(atom: Box, part: IndexPart) -> Scripts:
    scripts = atom if isinstance(atom, Scripts) else Scripts((atom,))
    script = tuple(digits(char) if char.isdigit() else sign(char) for char in part.text)
    return scripts._replace(lower=script) if part.style == "count" else scripts._replace(upper=script)


def _part_row(part: IndexPart, settings: Settings, known: bool) -> Row:
    if part.symbol:
        return symbol_row(part.symbol._replace(role="name") if settings.indices == "upright" else part.symbol, settings)
    if part.text == " ":
        return (SPACE,)
    if part.style == "element":
        return (name(part.text),)
    if part.style:
        return (Glyphs(Kind.VARIABLE if part.style == "italic" else Kind.TEXT, part.text),)
    if not part.text.isalpha():
        return (digits(part.text) if part.text.isdigit() else sign(part.text),)
    italic = settings.indices == "italic" or (
        settings.indices == "auto" and (known or _is_quantity(part.text, settings))
    )
    return (Glyphs(Kind.VARIABLE if italic else Kind.NAME, part.text),)


def _is_quantity(letters: str, settings: Settings) -> bool:
    return letters in ("x", "y", "z", *settings.running) or letters in settings.symbols.by_key


def substance_row(formula: str) -> Row:
    """The numbers of atoms are indices."""
    row: list[Box] = []
    for letters, count in re.findall("([A-Za-z]+)([0-9]*)", formula):
        row.append(Scripts((name(letters),), lower=(digits(count),)) if count else name(letters))
    return tuple(row)
