"""What can have a value: a symbol, or one such as Δt, cos φ, u(x) and |Z|."""

from typing import NamedTuple

from .._catalogue.files import read_toml
from .._catalogue.kinds import ANGULAR_FREQUENCY, kind_of_symbol
from .._notation.operands import listed
from .._notation.symbols.identity import symbol_key
from .._notation.tree import Call, Group, Node, Number, Prefixed, Symbol, Text, walk
from .._values.subjects import DIFFERENCES, subject_of

#: What a calculation adds to the functions of formulas. Each stands for a value, as a name does.
LOOKED_UP = ("mean", "constant")


def name_key(node: Node) -> str | None:
    """The same for every spelling."""
    match node:
        case Symbol():
            return None if node.role in ("constant", "operator") else symbol_key(node)
        case Prefixed(sign="Δ" | "δ" | "d", operand=Symbol() as operand):
            return f"{node.sign}{symbol_key(operand)}"
        case Group(brackets="||", content=Symbol() as content):
            return f"|{symbol_key(content)}|"
        case Call(function=Symbol() as function):
            keys = list(map(_argument_key, arguments_of(node)))
            return f"{symbol_key(function)}({', '.join(keys)})" if all(keys) else None
    return None


def _argument_key(node: Node) -> str:
    if isinstance(node, Number):
        return f"{node.sign}{node.integer}.{node.fraction}e{node.exponent}"
    return node.text if isinstance(node, Text) else name_key(node) or ""


def arguments_of(call: Call) -> tuple[Node, ...]:
    argument = call.argument
    return listed(argument.content if isinstance(argument, Group) and argument.brackets == "()" else argument)


def names_uncertainty(call: Call) -> bool:
    return name_key(call.function) in ("u", "u_c") and not arguments_of(call)[1:]


class Subject(NamedTuple):
    """What a name says of its value."""

    letter: str = ""
    is_difference: bool = False
    is_angular: bool = False


NO_SUBJECT = Subject()


def subject(name: Node | None) -> Subject:
    """ΔP, |P| and u(P) have the letter of P."""
    if name is None:
        return NO_SUBJECT
    letters = [node.core for node in walk(name) if isinstance(node, Symbol)]
    letter = letters[-1 if isinstance(name, Call) and letters[0] in "uUs" else 0] if letters else ""
    is_angular = letter in read_toml("results")["letters"]["angles"] or kind_of_symbol(letter) == ANGULAR_FREQUENCY
    return Subject(letter, subject_of((name,)) in DIFFERENCES, is_angular)
