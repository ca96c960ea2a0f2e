"""When two writings are the same symbol, and which declaration a symbol refers to."""

import re
from collections.abc import Iterator

from ..._catalogue.symbols import NAMED_LETTERS
from ..._declarations import Declaration, Declarations
from ..._patterns import pattern
from ..._settings import Settings, varied
from ..tree import Call, Equation, Node, Prefixed, Symbol, children
from .indices import index_text

#: A numbered value, or an extreme one, is a value of the quantity without that index.
_INSTANCE = pattern("[0-9,]+|min|max")
_GREEK = "".join(letter for letter in NAMED_LETTERS.values() if letter.islower())
_SECOND_SHAPES = str.maketrans("ϵϑϰϖϱϕ", "εθκπρφ")


def symbol_key(node: Node) -> str | None:
    """``None`` for what is not one symbol. Φ(t) is Φ, but Δt and cos φ are symbols of their own."""
    match node:
        case Symbol():
            core = node.core
            for mark in node.marks:
                core = f"{mark}({core})"
            left = "".join(
                f"{side}{{{index_text(at)}}}" for side, at in (("^", node.left_upper), ("_", node.left_lower)) if at
            )
            right = "".join(f"{side}{index_text(at)}" for side, at in (("_", node.lower), ("^", node.upper)) if at)
            return left + core + "'" * node.primes + right
        case Prefixed(sign="Δ", operand=Symbol()):
            return f"Δ{symbol_key(node.operand)}"
        case Call(function=Symbol(role="name") as function, argument=Symbol()):
            return f"{function.core} {symbol_key(node.argument)}"
        case Call(function=Symbol(role="quantity")):
            return symbol_key(node.function)
    return None


def declaration_of(node: Node, declared: Declarations) -> Declaration | None:
    """The declaration of a symbol, or else of the quantity of which it is a peak, a vector or a numbered value."""
    if not isinstance(node, Symbol):
        own_symbol = isinstance(node, Prefixed) or (isinstance(node, Call) and isinstance(node.argument, Symbol))
        return declared.by_key.get(symbol_key(node) or "") if own_symbol and not _is_function_of(node) else None
    if node.role in ("constant", "name", "operator", "factor") and node.core != "pH":
        return None
    candidates = [node]
    if not {"dot", "ddot", "cal"}.intersection(node.marks):
        candidates.append(node._replace(marks=(), upper=()))
        if _INSTANCE.fullmatch(index_text(node.lower)):
            candidates.append(candidates[-1]._replace(lower=()))
    return next(filter(None, (declared.by_key.get(symbol_key(candidate) or "") for candidate in candidates)), None)


def _is_function_of(node: Node) -> bool:
    return isinstance(node, Call) and getattr(node.function, "role", "") != "name"


def symbol_uses(tree: Node, declared: Declarations) -> Iterator[tuple[Node, Declaration | None]]:
    """Each symbol of a quantity in a tree, with its declaration if it has one."""
    declaration = declaration_of(tree, declared)
    if declaration or (isinstance(tree, Symbol) and tree.role in ("quantity", "long")):
        yield tree, declaration
    else:
        for child in children(tree):
            yield from symbol_uses(child, declared)


def with_legend(tree: Node, settings: Settings) -> Settings:
    """The list under an equation declares symbols for that equation. What it leaves out comes from the project's."""
    if not isinstance(tree, Equation) or not tree.legend:
        return settings
    own = []
    for entry, _ in tree.legend:
        known = settings.symbols.by_key.get(entry.key, entry)
        own.append(entry._replace(name=entry.name or known.name, unit=entry.unit or known.unit))
    return varied(settings, symbols=Declarations((*own, *settings.symbols.all)))


def symbol_order(key: str) -> tuple[bool, str, bool, str]:
    """A key for sorting: Latin before Greek, a small letter before its capital, as in PN-88 table V."""
    bare = re.sub(r"^(?:[_^]\{[^}]*\})*(?:[a-z]{2,}[( ])*(?:Δ(?=\w))?", "", key) or key
    letter = bare[0].lower().translate(_SECOND_SHAPES).replace("ħ", "h")
    return letter in _GREEK.replace("ħ", ""), letter, bare[0].isupper(), f"{bare.replace(')', '')} {key}"
