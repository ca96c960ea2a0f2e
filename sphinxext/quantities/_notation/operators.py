"""Operators, and how a flat run of operands and operators becomes a tree."""

import re
from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise

from .._catalogue.files import read_toml
from .._catalogue.profiles import RANGE_WORDS
from .._catalogue.vocabulary import conjunctions, is_subdivision
from .._patterns import pattern
from .cursor import LETTER, Cursor, NotationError
from .numbers import is_before_zero_deviation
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
    children,
    is_numeric,
    walk,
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
    if cursor.reads_values and not has_symbols(previous) and (found := conjunction_at(cursor, cursor.position)):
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
    if between and not has_symbols(left) and isinstance(right, Group) and _is_statement(right.content):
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
    return isinstance(node, Operation) and node.level <= Level.RELATION and has_symbols(node)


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


def fold(operands: list[Node], operators: list[Operator], values: bool = True) -> Node:
    """Group operands by the precedence of the operators between them. Without ``values``, a minus is always one."""
    if not operators:
        return operands[0]
    level = _loosest(operators)
    may_deviate = values and level is Level.SUM and (not operators[2:] or operators[2].sign == "±")
    if may_deviate and (deviations := _deviations(operands[:3], operators[:2])):
        return fold([deviations, *operands[3:]], operators[2:])
    if level is Level.COMPOUND:
        operands = _as_one_angle(operands)
    parts: list[Node] = []
    joints: list[Operator] = []
    first = 0
    for at, operator in enumerate(operators):
        if operator.level is level:
            parts.append(fold(operands[first : at + 1], operators[first:at], values))
            joints.append(operator)
            first = at + 1
    parts.append(fold(operands[first:], operators[first:], values))
    if level is Level.SUM:
        for (left, right), joint in zip(pairwise(parts), joints, strict=True):
            if values or _is_scaled(left):
                _refuse_flattened_power(left, joint, right)
        _refuse_stray_deviation(parts, joints)
    if level is Level.RELATION and sum(not has_symbols(part) for part in parts) > 1:
        parts = [part._replace(worked=True) if isinstance(part, Operation) else part for part in parts]
    if level in (Level.RANGE, Level.LIST) or joints[0].sign == "±":
        refuse_half_shared_power(parts, joints[0])
    if level is Level.RANGE and len(parts) > 2:
        raise NotationError("write a range with two ends", joints[1].start)
    return Operation(parts[0].start, parts[-1].end, level, tuple(parts), tuple(joints))


def _loosest(operators: list[Operator]) -> Level:
    """A list holds relations (U = 5 V; I = 2 A), unless it is the last side of one (U = 5; 10 V)."""
    levels = [operator.level for operator in operators]
    level = min(levels)
    if level is Level.LIST and Level.RELATION in levels and Level.RELATION not in levels[levels.index(level) :]:
        return min(each for each in levels if each is not level)
    return level


def has_symbols(node: Node) -> bool:
    return any(isinstance(below, Symbol) and below.role != "constant" for below in walk(node))


def _as_one_angle(parts: list[Node]) -> list[Node]:
    """After degrees, ′ and ″ are no feet and inches."""
    values = [part for part in parts if isinstance(part, Quantity)]
    if values[0].unit.identity != (("", "°", ""),):
        return parts
    return [value._replace(unit=value.unit.in_main_meaning()) for value in values]


def _refuse_stray_deviation(parts: list[Node], joints: list[Operator]) -> None:
    for part, joint in zip(parts[1:], joints, strict=True):
        if not joint.sign or (isinstance(part, Labelled) and joint.sign != "±"):
            raise NotationError('write two deviations right after their value, and any others after "+-"', joint.start)


def _deviations(operands: list[Node], operators: list[Operator]) -> Node | None:
    """Limit deviations have their signs closed up: "13,0 +0,2 -0,1", or "24 V +10 %/-15 %"."""
    if isinstance(label := operands[-1], Labelled):
        inner = _deviations([*operands[:-1], label.content], operators)
        return inner and label._replace(start=inner.start, content=inner)
    nominal = operands[0].operand if isinstance(operands[0], Prefixed) else operands[0]
    if len(operands) != 3 or not all(isinstance(each, Number | Vulgar | Quantity) for each in (nominal, *operands[1:])):
        return None
    upper, lower = operators
    last = leading_number(operands[2])
    if not last or (upper.sign and not _is_deviation_sign(upper)):
        return None
    if lower.sign == "/" and (last.sign or not last.integer.strip("0")):
        lower = lower._replace(sign="")
    elif (lower.sign or lower.level is not Level.SUM) and not _is_deviation_sign(lower):
        return None
    first, second = operands[1:]
    if isinstance(first, Number) and exact(first) and isinstance(second, Quantity) and isinstance(nominal, Quantity):
        # The % of 230 V -15/+10 % is that of both.
        first = second._replace(start=first.start, magnitude=first, gap="" if second.unit.has_trait("angle") else " ")
    return Operation(operands[0].start, second.end, Level.DEVIATIONS, (operands[0], first, second), (upper, lower))


def has_deviations(operation: Operation) -> bool:
    return operation.level is Level.DEVIATIONS or has_one_deviation(operation)


def has_one_deviation(operation: Operation) -> bool:
    """The closed-up sign of 50 -0,1 is that of a limit, and no minus."""
    is_pair = len(operation.operands) == 2 and not operation.worked and not has_symbols(operation)
    return is_pair and leading_number(operation.operands[1]) is not None and _is_deviation_sign(operation.operators[0])


def _is_deviation_sign(operator: Operator) -> bool:
    return operator.sign in ("+", "−") and operator.typed[0].isspace() and not operator.typed[-1].isspace()


def listed(node: Node) -> tuple[Node, ...]:
    """The items of a list; anything else is a list of one."""
    return node.operands if isinstance(node, Operation) and node.level is Level.LIST else (node,)


def leading_number(node: Node) -> Number | None:
    """The number of a plain value, with or without a unit."""
    magnitude = node.magnitude if isinstance(node, Quantity) else node
    return magnitude if isinstance(magnitude, Number) else None


def exact(number: Number) -> Decimal:
    digits = f"{number.integer or 0}.{number.fraction}" if number.integer or number.fraction else "1"
    return Decimal(f"{number.sign}{digits}e{number.exponent or 0}")


def _is_scaled(node: Node) -> bool:
    """Whether it ends in a product of two numbers, as 1,75·10 does."""
    is_product = isinstance(node, Operation) and node.operators[-1].sign in ("×", "·")
    return is_product and all(isinstance(each, Number) for each in children(node)[-2:])


def _refuse_flattened_power(left: Node, dash: Operator, right: Node) -> None:
    """In "5 x 10-3 m" an exponent has fallen to the line. To read a range or a difference would change the value."""
    ten = left.operands[-1] if isinstance(left, Operation) else left
    power = leading_number(right)
    if dash.sign != "−" or dash.typed[-1].isspace() or not power or power.mark:
        return
    if isinstance(left, Quantity) and power is right:
        raise NotationError("write an exponent close to its unit, or a unit after each number", dash.start)
    if not isinstance(ten, Number) or dash.typed[0].isspace():
        return
    is_ten = (ten.integer, ten.mark) == ("10", "") and (ten is not left or exact(power) < 10 or dash.typed == "−")
    if (ten.mark, ten.fraction) == (".", "10"):
        raise NotationError(f'write "{ten.integer} * 10^-{power.integer}" for a power of ten', dash.start)
    if is_ten:
        raise NotationError(f'write "10^-{power.integer}" for a power of ten, or ".." for a range', dash.start)


def refuse_half_shared_power(parts: list[Node], joint: Operator) -> None:
    """In "1..5 x 10^-3 m" the power of ten may or may not belong to the first number too."""
    first, last = parts[0], leading_number(parts[-1])
    if not isinstance(first, Number) or first.exponent or not last or not last.exponent or not last.integer:
        return
    if last.times_ten or (joint.level is Level.RANGE and exact(first) > exact(last)):
        advice = "write the power of ten after each number, or after brackets round them all"
        raise NotationError(advice, joint.start)
