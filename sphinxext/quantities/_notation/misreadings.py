"""What the grammar could read, but hardly as it was meant. It is refused, and so printed as typed."""

from .._patterns import pattern
from .cursor import Cursor, NotationError
from .operators import conjunction_at
from .tree import Level, Node, Operator, Prefixed, Symbol, is_numeric
from .unit_tree import Factor, WordKind

_LOOSE_EXPONENT = pattern(r"[eE]([-−+]?[0-9]+)(?![0-9]|[.,][0-9])")
_LIST_END = pattern(r"[,;]?\s+[^\W\d]{1,5}\s")
_DECIMAL_COMMA = pattern(r"(?<![0-9.,])[0-9]+,[0-9]{1,2}(?![0-9])")
_NO_CENTS = pattern(r",[-–](?![0-9.,])")  # 1 290,- Kč
_CLOSE_DIVISOR = pattern(r"/(?:\w+|\([^()]*\))")
_DIVIDED_INDEX = pattern(r"_([0-9]{1,3})/([0-9]{1,3})(?![\w(]|[.,][0-9])")
#: The units that stand for the decimal mark in a code, and are all of its unit.
_CODED_UNITS = ("V", "A", "W")


def refuse_unlikely_power(cursor: Cursor, magnitude: Node, factor: Factor, gap: str) -> None:
    """In 3V3 and 4k7 the letter stands for the decimal mark. Only a length has a fifth power, so 5 V-9 is no V⁻⁹."""
    word = factor.word
    if not word or word.kind is WordKind.PRODUCT:
        return
    is_length = bool(word.meanings) and word.meanings[0].unit.symbol in ("m", "in", "ft")
    if gap or not factor.exponent.isdigit():
        if word.meanings and not is_length and factor.exponent[-1] > "4":
            raise NotationError('write "^" before such an exponent, or a unit after each number', magnitude.end)
    elif word.typed in _CODED_UNITS and cursor.text[magnitude.start : magnitude.end].isdigit():
        spellings = f"{cursor.settings.mark}{factor.exponent} {word.typed}", f" {word.typed}^{factor.exponent}"
        value, power = (cursor.respelled(magnitude.end, cursor.position, each) for each in spellings)
        raise NotationError(f"write {value}, or {power} for a power", magnitude.end)
    elif not (is_length and factor.exponent in "234"):
        raise NotationError('write a decimal mark and the whole unit, or "^" before an exponent', magnitude.end)


def refuse_loose_exponent(cursor: Cursor, before: Node) -> None:
    """The e-7 of "4 pi e-7" and of "4 e-7" is no symbol less seven."""
    if (found := cursor.peek(_LOOSE_EXPONENT)) and is_numeric(before):
        power = cursor.respelled(before.end, found.end(), f" * 10^{found[1]}")
        raise NotationError(f"write {power} for a power of ten, or spaces round a sign", found.start())


def refuse_mistyped_operator(cursor: Cursor, operator: Operator, earlier: list[Operator], in_arguments: bool) -> None:
    """``=>`` implies only after a statement; elsewhere it is a ≥ typed backwards."""
    follows_statement = any(each.level is Level.RELATION for each in earlier)
    is_backwards = operator.typed.endswith("=") and cursor.text.startswith(("<", ">"), cursor.position)
    if is_backwards or (operator.typed.strip() == "=>" and not follows_statement):
        raise NotationError('write "<=" or ">="', operator.start)
    if not cursor.reads_values or operator.level is not Level.LIST:
        return
    if operator.sign.isalpha() and cursor.settings.mark == "." and (comma := _DECIMAL_COMMA.search(cursor.text)):
        raise NotationError("write a decimal point, or a space after a comma between values", comma.start())
    if operator.sign == "," and _NO_CENTS.match(cursor.text, operator.start):
        raise NotationError("write a whole amount with no comma and dash after it", operator.start)
    # Outside the brackets of arguments, "1, 5 A" may as well be a mistyped 1,5 A.
    is_bare = operator.sign == "," and not in_arguments and cursor.text[operator.start - 1].isdigit()
    ends = (found.start() for found in _LIST_END.finditer(cursor.text, operator.end))
    if is_bare and not any(conjunction_at(cursor, position) for position in ends):
        raise NotationError('write ";" between values, and no space after a decimal comma', operator.start)


def refuse_open_exponent(cursor: Cursor, exponent: Node) -> None:
    """By the order of operations e^-t/τ and x^1/2 are quotients, but nobody means them so."""
    typed = cursor.text[exponent.start : exponent.end]
    is_open = exponent.end == cursor.position and cursor.text[exponent.start - 1] == "^"
    is_unlikely = typed == "1" or (isinstance(exponent, Prefixed) and cursor.text[exponent.start - 2] == "e")
    if is_open and is_unlikely and (divisor := cursor.peek(_CLOSE_DIVISOR)):
        power = cursor.respelled(exponent.start, divisor.end(), f"({typed}{divisor[0]})")
        quotient = cursor.respelled(exponent.end, exponent.end + 1, " / ")
        raise NotationError(f"write {power} for one exponent, or {quotient} for a quotient", exponent.start)


def refuse_divided_index(cursor: Cursor, symbol: Symbol) -> None:
    """T_1/2 is a half-life and B_25/85 a constant of a thermistor, unless it is the last factor of a product."""
    found = _DIVIDED_INDEX.match(cursor.text, symbol.start + len(symbol.core)) if symbol.lower else None
    if not found or cursor.text[: symbol.start].rstrip()[-1:] not in "=≈/(":
        return
    is_pair = len(found[1]) > 1 and int(found[1]) < int(found[2]) != 100
    if is_pair or (found[0] == "_1/2" and symbol.core in "tTτE"):
        spellings = f"_{{{found[1]}/{found[2]}}}", f"_{found[1]} / {found[2]}"
        index, quotient = (cursor.respelled(*found.span(), each) for each in spellings)
        raise NotationError(f"write {index} for an index, or {quotient} for a quotient", symbol.end)
