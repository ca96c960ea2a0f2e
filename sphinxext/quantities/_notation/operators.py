"""Operators, and how a flat run of operands and operators becomes a tree."""

import re
from collections.abc import Callable

from .._catalogue.files import read_toml
from .._catalogue.profiles import RANGE_WORDS
from .._catalogue.vocabulary import conjunctions, is_subdivision
from .._patterns import pattern
from .cursor import LETTER, Cursor, NotationError
from .numbers import is_before_zero_deviation
from .operands import has_letters
from .tree import (
    Designation,
    Group,
    Labelled,
    Level,
    Node,
    Number,
    Operation,
    Operator,
    Prefixed,
    Quantity,
    Symbol,
    Vulgar,
    is_numeric,
)

_SPELLINGS = {
    Level.LIST: {";": ";", ",": ","},
    Level.LOGIC: {**{sign: sign for sign in "⇒⇐⇔∧∨"}, "⟹": "⇒", "⟺": "⇔", "=>": "⇒", "==>": "⇒", "<=>": "⇔"},
    Level.RELATION: {
        **{sign: sign for sign in "=<>≤≥≈≠≡≪≫∝≙→∈∉∋⊂⊆⊃⊇~≃≅≔⊥↦≲≳"},
        "∼": "~",
        "～": "~",
        ":=": "≔",
        "≦": "≤",
        "≧": "≥",
        "<=": "≤",
        ">=": "≥",
        "~=": "≈",
        "!=": "≠",
        "<<": "≪",
        ">>": "≫",
        "⩽": "≤",
        "⩾": "≥",
        "->": "→",
    },
    Level.RANGE: dict.fromkeys(("..", "...", "…", *RANGE_WORDS), "–"),
    Level.SUM: {
        **dict.fromkeys("-−–‐‑", "−"),
        **dict.fromkeys(("+-", "+/-", "+/−", "±"), "±"),
        **{sign: sign for sign in "+∓∪∩∖⊕"},
        "-+": "∓",
    },
    Level.PRODUCT: {
        **dict.fromkeys("*·⋅∙.", "·"),
        **{sign: sign for sign in "×/∠:÷∥⊗∘"},
        "x": "×",
        "X": "×",
        "||": "∥",
    },
}
_OPERATORS = {typed: (sign, level) for level, signs in _SPELLINGS.items() for typed, sign in signs.items()}
_PATTERN = "|".join(
    rf"{typed}(?!(?![MØø][0-9]){LETTER})" if typed.isalpha() else re.escape(typed)
    for typed in sorted(_OPERATORS.keys() - {"."}, key=lambda typed: (-len(typed), typed))
)
_OPERATOR = pattern(rf"\s*({_PATTERN})\s*")
# In a formula, a dot on the line multiplies (ČSN 01 1301 čl. 17), unless it could be a decimal point.
_TYPEWRITER_DOT = pattern(r"\s*(\.)(?![0-9.]|\s*\Z)\s*")
_SPACED_DOT = pattern(r"\s+(\.)\s+(?=[0-9(])")
_FACTOR_NEXT = pattern(r'[-−+(]?[.,]?[0-9¼-¾⅐-⅞√]|"|vec|arrow|sqrt|pi\b|π|[Øø⌀M]\s?[0-9]')
_SYMBOL_NEXT = pattern(rf"[A-Z]|g\b|{LETTER}+_")  # 0,3 x V_DD and 10 000 x g, but not 2 x y
_SIZE_NEXT = pattern(r"[Øø⌀MR][.,]?[0-9]")  # 6X Ø5
_VALUE_NEXT = pattern(r"[-−+(]?[.,]?[0-9¼-¾⅐-⅞√]")
#: Beside |a||b| or ||x||, two bars are no sign of a parallel connection.
_BARS = pattern(r"(?<!\|)\|(?!\|)|(?:\A|[-+=<>(/*])\s*\|\|")
# In Czech "2 a 5 d" may be years and days, and is set the same either way.
_CONJUNCTION = pattern(
    rf"(?:\s*[,;])?\s*(?<!\S)(?!a\s+[0-9]+\s*(?:d|wk|mo)\b)({LETTER}{{1,5}})\s+(?=[-−+±~$€£Øø⌀]?[.,]?[0-9]|M[0-9])"
)


def conjunction_at(cursor: Cursor, position: int) -> re.Match[str] | None:
    """The "and" or "or" before the last value of a list."""
    found = _CONJUNCTION.match(cursor.text, position)
    return found if found and found[1] in conjunctions(cursor.settings.language) else None


def read_operator(cursor: Cursor, previous: Node, x_multiplies: Callable[[Node], bool]) -> Operator | None:
    if cursor.reads_values and not has_letters(previous) and (found := conjunction_at(cursor, cursor.position)):
        cursor.position = found.end()
        return Operator(found.start(1), found.end(1), found[1], Level.LIST, found[0])
    if is_before_zero_deviation(cursor):
        cursor.skip_spaces()
        return Operator(previous.end, cursor.position, "", Level.SUM, " ")
    found = cursor.peek(_OPERATOR) or cursor.peek(_SPACED_DOT if cursor.reads_values else _TYPEWRITER_DOT)
    if not found:
        return None
    typed = found[1]
    sign, level = _OPERATORS[typed]
    if not _is_operator(cursor, found, previous, x_multiplies):
        return None
    if typed == "*" and cursor.reads_values and _is_value(previous) and _VALUE_NEXT.match(cursor.text, found.end()):
        sign = "×"
    cursor.position = found.end()
    return Operator(found.start(1), found.end(1), sign, level, found[0])


def _is_operator(cursor: Cursor, found: re.Match[str], previous: Node, x_multiplies: Callable[[Node], bool]) -> bool:
    """x and X may be symbols, and || two bars."""
    text, end = cursor.text, found.end()
    if found[1] == "x":
        scales_symbol = cursor.reads_values and found[0] == " x " and _SYMBOL_NEXT.match(text, end)
        return bool(scales_symbol or _FACTOR_NEXT.match(text, end)) and x_multiplies(previous)
    if found[1] == "X":
        return cursor.reads_values and is_numeric(previous) and bool(_SIZE_NEXT.match(text, end))
    return found[1] != "||" or not _BARS.search(text)


def _is_value(node: Node) -> bool:
    return isinstance(node, Quantity) or is_numeric(node)


def side_by_side(left: Node, right: Node, between: str, before_pi: bool = False) -> Operator:
    """The operator between two operands that have none."""
    if isinstance(left, Quantity) and isinstance(right, Quantity) and continues(left, right):
        return Operator(left.end, right.start, " ", Level.COMPOUND, between)
    first = right.magnitude if isinstance(right, Quantity) else right
    if isinstance(left, Symbol) and left.core in read_toml("usage")["scales"] and between and is_numeric(first):
        return Operator(left.end, right.start, "", Level.RELATION, between)
    if between and not has_letters(left) and isinstance(right, Group) and _is_statement(right.content):
        return Operator(left.end, right.start, " ", Level.LIST, between)  # (n = 3) speaks of all that is before it
    if isinstance(left, Designation) or isinstance(right, Designation):
        raise NotationError("write a sign here, or the words outside the role", right.start)
    if isinstance(first, Number | Vulgar) and (
        isinstance(left, Number | Vulgar | Labelled | Quantity | Prefixed)
        or (between and not before_pi and not _is_value(left))
    ):
        raise NotationError("write a unit or a sign before this number, or digits in groups of three", right.start)
    if isinstance(left, Quantity) and isinstance(right, Symbol) and left.unit.has_trait("angle"):
        raise NotationError("write a phasor's unit before its angle, and any words outside the role", right.start)
    return Operator(left.end, right.start, " " if between else "", Level.PRODUCT, between)


def _is_statement(node: Node) -> bool:
    return isinstance(node, Operation) and node.level <= Level.RELATION and has_letters(node)


def between_values(left: Node, operator: Operator, right: Node) -> Operator:
    """Drawings join feet and inches with a hyphen: 5'-11"."""
    if operator.typed == "-" and isinstance(left, Quantity) and isinstance(right, Quantity):
        symbols = [word.printed for value in (left, right) for _, word in value.unit.words()]
        if symbols in (["′", "″"], ["ft", "in"]) and continues(left, right):
            return operator._replace(sign=" ", level=Level.COMPOUND)
    return operator


def continues(left: Quantity, right: Quantity) -> bool:
    larger, smaller = ([word.printed for _, word in value.unit.words()] for value in (left, right))
    if len(larger) != 1 or len(smaller) != 1:
        return False
    if not isinstance(right.magnitude, Number | Vulgar) or right.magnitude.sign:
        return False
    known = left.unit.factors[0].word, right.unit.factors[0].word
    return is_subdivision(larger[0], smaller[0]) or any(word and word.advice for word in known)
