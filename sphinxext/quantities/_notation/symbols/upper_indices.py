"""Which upper indices describe a quantity, as in U^max and H°, and so are no exponents."""

from itertools import pairwise

from ..._catalogue.symbols import CHARACTERISTIC_NUMBERS, FUNCTIONS, NAMED_LETTERS, UPPER_WORDS
from ..._patterns import pattern
from ..cursor import Cursor
from ..tree import Index, IndexPart, Symbol
from .indices import read_index

_LATIN = "[A-Za-zÀ-ÖØ-öø-ž]"
_SIGN = pattern(r'\^(?=[*†]|[-+](?![\w(])|"|\{[-+*†]\})')
_STANDARD_STATE = pattern(r"\^?([°⦵⊖])(?![CF0-9])|\^\{([°⦵⊖])\}")
_ZERO = pattern(r"\^([0o])(?![.,]?\w(?<!_))|\^\{([0o])\}|(⁰)(?![⁰¹²³⁴-⁹])")
_WORD = pattern(rf"\^(?:({_LATIN}{{2,}})[0-9]*(?![^\W_²³])|\{{\s*({_LATIN}{{2,}})[0-9]*\.?((?:[, ]+\w+\.?)*)\s*\}})")
# U^max(t) is a value of U^max, but x^max(a, b) is a power.
_ARGUMENTS = pattern(r"\((?!t\))")
_NO_WORD = pattern(".?(?:sin|cos|ln|sqrt)|.exp|.log|frac|root|inf")
_VOWEL = pattern("[aeou]|.i|[^x]y.{2}")
TRANSPOSED = pattern(r"\^(?:[T⊤](?![^\W_])|\{[T⊤]\})|ᵀ")
#: The marks of what can be transposed.
ARRAYS = frozenset({"mat", "vec", "arrow"})


def read_upper_index(cursor: Cursor, symbol: Symbol) -> Index:
    """Empty if nothing or a power follows."""
    if cursor.take(_SIGN):
        return read_index(cursor)
    if symbol.role == "constant" or (symbol.core == "e" and not symbol.lower):
        return ()
    if state := cursor.take(_STANDARD_STATE) or (_has_states(symbol) and cursor.take(_ZERO)) or None:
        return (IndexPart(next(filter(None, state.groups())).replace("⁰", "0")),)
    if ARRAYS.intersection(symbol.marks) and cursor.take(TRANSPOSED):
        return (IndexPart("T", "upright"),)
    return read_index(cursor) if _word_follows(cursor, symbol) and cursor.accept("^") else ()


def _has_states(symbol: Symbol) -> bool:
    """H⁰ and p_A⁰ are standard values, but x⁰ is one."""
    return symbol.role == "quantity" and (bool(symbol.lower) or symbol.core.isupper() or symbol.core == "μ")


def _word_follows(cursor: Cursor, symbol: Symbol) -> bool:
    found = cursor.peek(_WORD)
    if not found or symbol.core in FUNCTIONS - CHARACTERISTIC_NUMBERS:
        return False
    letters = found[1] or found[2]
    has_argument = (found[3] or "").startswith(" ") or (found[1] and _ARGUMENTS.match(cursor.text, found.end()))
    if letters in FUNCTIONS and has_argument:
        return False
    return letters not in cursor.settings.symbols.by_key and is_word(letters)


def is_word(letters: str) -> bool:
    """Whether letters can be spoken, as "geom" can, and the products ikx, mn and abc cannot."""
    if letters in UPPER_WORDS or not letters.isascii():
        return True
    is_alphabet = all(ord(second) == ord(first) + 1 for first, second in pairwise(letters))
    has_name = any(letters[at:] in NAMED_LETTERS for at in (0, 1)) or _NO_WORD.fullmatch(letters)
    if len(letters) < 3 or is_alphabet or has_name:
        return False
    return letters.isupper() or (bool(_VOWEL.search(letters.lower())) and not any(map(str.isupper, letters[1:])))
