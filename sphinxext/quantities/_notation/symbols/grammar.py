"""Symbols of quantities: a core with its marks, indices and primes."""

import unicodedata

from ..._catalogue.symbols import CHARACTERISTIC_NUMBERS, FUNCTIONS, NAMED_LETTERS, UPRIGHT_SYMBOLS
from ..._patterns import pattern
from ..cursor import LETTER, LOWERED, RAISED, Cursor, NotationError, on_the_line
from ..tree import Index, IndexPart, Symbol
from .indices import read_index
from .upper_indices import is_word, read_upper_index

#: The marks that are accents, with their combining characters (PN-88, additional information 6.6 and 6.8).
ACCENTS = {"hat": "\u0302", "check": "\u030c", "bar": "\u0304", "tilde": "\u0303", "undertilde": "\u0330"}
ACCENTS |= {"arrow": "\u20d7", "dot": "\u0307", "ddot": "\u0308"}
MARKS = frozenset({*ACCENTS, "vec", "mat", "cplx", "cal"})
#: Upright operators that stand directly before a symbol.
OPERATORS = frozenset("Δd∂∇")

_MARK_OF = {char: mark for mark, char in ACCENTS.items()} | {"\u0332": "cplx"}
_RUN = pattern(rf"{LETTER}+[0-9]*|[∂∇∞∆]")
_COMBINING = pattern(f"[{''.join(_MARK_OF)}]")
_DIGITS = pattern("[0-9]+")
_PRIMES = pattern(r"['′’″‴]+")
_RAISED = pattern(f"[{RAISED[:10]}]+")
_LOWERED = pattern(f"[{LOWERED}]+")
_SECOND_INDEX = 'write a comma between two indices, or an index that has its own in braces: "U_in,max", "α_{R_m}"'
_INDEX_NEXT = pattern(f"[_^'′’″‴{LOWERED}°⦵⊖⁰ᵀ]")
_EXPONENT_SO_FAR = pattern(r"\^[{(][-−+]?[0-9]*([^\W\d_]*)\Z")
_KIND_OF_CHANGE = pattern(r"_([a-z]+)(?=\s*[HGSU](?![a-z]))")
_GREEK = pattern("[Α-ωϑϕϖϰϱϵµ\u2126]")


def read_name(cursor: Cursor) -> str | None:
    """The next core, operator, mark or function name. A run such as "Δt", "ωt" or "cosφ" holds several."""
    found = cursor.peek(_RUN)
    if not found:
        return None
    name = _first_name(found[0])
    if len(name) > 1 and not is_name(name) and _is_product_in_exponent(name, cursor):
        name = name[0]
    cursor.position += len(name)
    return NAMED_LETTERS.get(name, name)


def _is_product_in_exponent(run: str, cursor: Cursor) -> bool:
    """The ikx of e^{ikx}."""
    before = _EXPONENT_SO_FAR.search(cursor.text, max(0, cursor.position - 9), cursor.position)
    if not before or not (run.isalpha() and run.islower()) or run in cursor.settings.symbols.by_key:
        return False
    return bool(before[1]) or not is_word(run)


def _first_name(run: str) -> str:
    if len(run) == 1 or is_name(run):
        return run
    letters = run.rstrip("0123456789")
    if letters in ("j", "i") or letters in FUNCTIONS:
        return letters
    if run.startswith("Delta") and _is_letter(run[5:]):
        return "Delta"
    if run[0] in "Δdj" and _is_letter(run[1:]):
        return run[0]
    for function in FUNCTIONS:
        argument = run.removeprefix(function)
        if argument != run and (argument in NAMED_LETTERS or _GREEK.match(argument)):
            return function
    if greek := _GREEK.search(letters) if len(letters) > 1 else None:
        return run[: greek.start() or 1]
    return run


def is_name(run: str) -> bool:
    return run in ("sqrt", "abs") or any(
        run in names for names in (NAMED_LETTERS, FUNCTIONS, MARKS, CHARACTERISTIC_NUMBERS, UPRIGHT_SYMBOLS)
    )


def _is_letter(run: str) -> bool:
    return (len(run) == 1 and run.isalpha()) or run in NAMED_LETTERS


def new_symbol(name: str, start: int, cursor: Cursor) -> Symbol:
    """A symbol with the marks that were typed as characters: û, x̄, ℱ."""
    marks: list[str] = []
    if len(name) == 1 and not name.isascii():
        letter, *accents = list(unicodedata.normalize("NFD", name))
        if "SCRIPT" in unicodedata.name(name, "") and name != "ℓ":
            name, marks = unicodedata.normalize("NFKC", name), ["cal"]
        elif accents and all(accent in _MARK_OF for accent in accents):
            name, marks = letter, [_MARK_OF[accent] for accent in accents]
    while accent := cursor.take(_COMBINING):
        marks.append(_MARK_OF[accent[0]])
    if name in ("π", "∞"):
        role = "constant"
    elif name in UPRIGHT_SYMBOLS or name in ("∂", "∇"):
        role = "name"
    else:
        role = "quantity" if len(name) == 1 or name in CHARACTERISTIC_NUMBERS else "long"
    return Symbol(start, cursor.position, name, tuple(marks), role=role)


def read_left_indices(cursor: Cursor) -> tuple[Index, Index]:
    """The lower and the upper index before a core."""
    sides: dict[str, Index] = {"_": (), "^": ()}
    for side, shape in (("^", _RAISED), ("_", _LOWERED)):
        if digits := cursor.take(shape):
            sides[side] = (IndexPart(on_the_line(digits[0])),)
    while (side := cursor.text[cursor.position : cursor.position + 1]) in sides and not sides[side]:
        cursor.position += 1
        if digits := cursor.take(_DIGITS):
            sides[side] = (IndexPart(digits[0]),)
        else:
            sides[side] = read_index(cursor)
    cursor.skip_spaces()
    return sides["_"], sides["^"]


def read_right_indices(cursor: Cursor, symbol: Symbol) -> Symbol:
    """Add to a symbol the index, upper index and primes that follow it, in any order."""
    if symbol.core == "Δ" and (kind := cursor.take(_KIND_OF_CHANGE)):  # Δ_r H
        return symbol._replace(end=cursor.position, lower=(IndexPart(kind[1], "upright"),), role="operator")
    while cursor.peek(_INDEX_NEXT):
        start = cursor.position
        if (lowered := cursor.take(_LOWERED)) or cursor.accept("_"):
            if symbol.lower:
                raise NotationError(_SECOND_INDEX, start)
            index = (IndexPart(on_the_line(lowered[0])),) if lowered else read_index(cursor, symbol.core)
            symbol = symbol._replace(lower=index, role="quantity" if symbol.core == "π" else symbol.role)
        elif typed := cursor.take(_PRIMES):
            symbol = symbol._replace(primes=symbol.primes + len(unicodedata.normalize("NFKC", typed[0])))
        elif not symbol.upper and (upper := read_upper_index(cursor, symbol)):
            symbol = symbol._replace(upper=upper)
        else:
            break
    return symbol._replace(end=cursor.position)
