"""What the grammar could read, but hardly as it was meant. It is refused, and so printed as typed."""

from ..._patterns import pattern
from ..cursor import LETTER, Cursor, NotationError
from ..operators import conjunction_at
from ..tree import Group, Level, Node, Number, Operation, Operator, Prefixed, Quantity, Symbol, is_numeric, walk
from ..units.tree import Factor, WordKind

_LOOSE_EXPONENT = pattern(r"[eE]([-−+]?[0-9]+)(?![0-9]|[.,][0-9])")
_LIST_END = pattern(r"[,;]?\s+[^\W\d]{1,5}\s")
_DECIMAL_COMMA = pattern(r"(?<![0-9.,])[0-9]+,[0-9]{1,2}(?![0-9])")
_NO_CENTS = pattern(r",[-–](?![0-9.,])")  # 1 290,- Kč
_CLOSE_DIVISOR = pattern(r"/(?:\w+|\([^()]*\))")
_CLOSE_FACTOR = pattern(rf"{LETTER}+(?![\w^(])")
_EXPONENTIAL = pattern(r"e\^")
_REST_OF_INDEX = pattern(rf"([-+/])([0-9]{{1,3}}|{LETTER}[0-9]?)(?![\w(^]|[.,][0-9])")
_RUNNING = pattern(r"(?<![A-Za-z])[ijknN]\Z")
_FROM_TO = pattern(r"(?:\A([1-8])-(?!\1)[2-9]|[A-Za-z][0-9]?-[A-Za-z][0-9]?)\Z")
_END_OF_NAME = pattern(r"\s*(?:\Z|=)")
_AFTER_ROOT_OF_NUMBER = pattern(r"(?!pi\b|e\^)[a-z]{2}(?![\w(^])")
_AFTER_ROOT_OF_SYMBOL = pattern(rf"/?{LETTER}\w*")
_FLAT_INVERSE = pattern(r"(?:(?<=sin)|(?<=cos)|(?<=tan)|(?<=tg))[-−]1(?=\s?\(|\s[^-+=\s])")
_FLAT_EXPONENTIAL = pattern(rf"(?<=[0-9]e)[-−]?[0-9]+[.,][0-9]+{LETTER}\b")
_FLAT_POWER_OF_X = pattern(r"(?<=[0-9])x[2-6](?![0-9]|[.,][0-9])")
_HAS_VARIABLE_X = pattern(r"(?<![A-Za-z_])x(?![A-Za-z]|\s*[0-9])|\by\s*=")
#: Between two factors as data sheets type it: V x I, 1.1 x R, 0.8 x (1 + k).
_X_FOR_TIMES = pattern(
    r'(?<=[\w)"] )x(?= (?:[A-Z]|[a-cf-hk-su-w](?![a-z(])))'
    r'|(?:(?<=[0-9][.,][0-9] )|(?<=[0-9]{2} )|(?<=[A-Z]{2} )|(?<=[)"] ))x(?= \()'
)
_LETTER_X = pattern(r"(?<![A-Za-z]{2})x(?!p)|\by\s*=")
_LAST_WORD = pattern(rf"\s*°?{LETTER}{{1,3}}\s*\Z")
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


def _with_spellings(cursor: Cursor, span: tuple[int, int], *spellings: tuple[str, str]) -> NotationError:
    """Each spelling of a stretch of the text, with what it would be."""
    ways = (f"{cursor.respelled(*span, spelling)} for {meaning}" for spelling, meaning in spellings)
    return NotationError(f"write {', or '.join(ways)}", span[0])


def refuse_open_exponent(cursor: Cursor, exponent: Node) -> None:
    """By the order of operations x^1/2 and e^-t/τ are quotients and e^-2t a product, but nobody means them so."""
    start, typed = exponent.start, cursor.text[exponent.start : exponent.end]
    if exponent.end != cursor.position or cursor.text[start - 1] != "^":
        return
    is_exponential = _EXPONENTIAL.match(cursor.text, max(start - 2, 0))
    is_unlikely = typed == "1" or (is_exponential and isinstance(exponent, Prefixed))
    if is_unlikely and (rest := cursor.peek(_CLOSE_DIVISOR)):
        other = f"{typed} / {rest[0][1:]}", "a quotient"
    elif is_exponential and isinstance(exponent, Number) and (rest := cursor.peek(_CLOSE_FACTOR)):
        other = f"{typed} {rest[0]}", "a product"
    else:
        return
    raise _with_spellings(cursor, (start, rest.end()), (f"({typed}{rest[0]})", "one exponent"), other)


def refuse_open_index(cursor: Cursor, symbol: Symbol) -> None:
    """T_1/2 is a half-life, B_25/85 a constant of a thermistor, x_n+1 the next x and U_L-N a voltage."""
    at = cursor.text.rfind("_", symbol.start, symbol.end) + 1
    rest = cursor.peek(_REST_OF_INDEX) if at and cursor.text[symbol.end - 1].isalnum() else None
    if not rest:
        return
    index, before = cursor.text[at : symbol.end], cursor.text[: symbol.start].rstrip()[-1:]
    if rest[1] == "/":  # unless it is the last factor of a product
        is_pair = index.isdigit() and rest[2].isdigit() and len(index) > 1 and int(index) < int(rest[2]) != 100
        is_one = before in "=≈/(" and (is_pair or (index + rest[0] == "1/2" and symbol.core in "tTτE"))
    else:
        is_running = _RUNNING.search(index) and rest[2] in ("1", "2")
        is_span = _FROM_TO.search(index + rest[0])
        is_one = bool(is_running or (is_span and not before and _END_OF_NAME.match(cursor.text, rest.end())))
    if is_one:
        spellings = (f"{{{index}{rest[0]}}}", "one index"), (f"{index} {rest[1]} {rest[2]}", "arithmetic")
        raise _with_spellings(cursor, (at, rest.end()), *spellings)


def refuse_open_root(cursor: Cursor, radicand: Node) -> None:
    """√3U has a factor after the root, but √LC, √2gh and √l/g hardly do."""
    typed = cursor.text[radicand.start : radicand.end]
    if rest := cursor.peek(_AFTER_ROOT_OF_NUMBER if is_numeric(radicand) else _AFTER_ROOT_OF_SYMBOL):
        spellings = (f"({typed}{rest[0]})", "one root"), (f"({typed}){rest[0]}", "a root of the first part")
        raise _with_spellings(cursor, (radicand.start, rest.end()), *spellings)


def refuse_lost_superscript(cursor: Cursor, start: int) -> None:
    """A formula that was copied from a chart has its powers on the line: 0.5x2 + 3x, 1.25e-0.03x, tan-1(x)."""
    if found := _FLAT_INVERSE.search(cursor.text, start):
        raise _with_spellings(cursor, found.span(), ("^-1", "an inverse"))
    if found := _FLAT_EXPONENTIAL.search(cursor.text, start):
        raise _with_spellings(cursor, found.span(), (f"^({found[0]})", "a power of e"))
    found = None if cursor.reads_values else _FLAT_POWER_OF_X.search(cursor.text, start)
    if found and _HAS_VARIABLE_X.search(cursor.text, start):
        raise NotationError("write a caret before each power of x, and spaces round a cross", found.start())


def refuse_variable_as_unit(cursor: Cursor, group: Node) -> None:
    """The L of (0,2 + 2 L) μm is a length and no litre, since the sum has its unit after it."""
    terms = group.content if isinstance(group, Group) else None
    if not isinstance(terms, Operation) or terms.level is not Level.SUM or not is_numeric(terms.operands[0]):
        return
    after = cursor.peek(_LAST_WORD)
    if not after or not cursor.settings.units.meanings(after[0].strip()):
        return
    for value in walk(terms):
        if isinstance(value, Quantity) and value.unit.text.isalpha() and not value.unit.text[1:]:
            way = cursor.respelled(value.magnitude.end, value.end - 1, " * ")
            raise NotationError(f"write {way} if {value.unit.text} is a symbol", value.end - 1)


def refuse_x_for_times(cursor: Cursor) -> None:
    """Unless x is declared, or stands elsewhere in the formula as only a variable can."""
    if not cursor.peek(_X_FOR_TIMES) or "x" in cursor.settings.symbols.by_key:
        return
    if all(_X_FOR_TIMES.match(cursor.text, each.start()) for each in _LETTER_X.finditer(cursor.text)):
        raise NotationError('write "×" or "*" for a times sign, or "* x *" for a factor x', cursor.position)
