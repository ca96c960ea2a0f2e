"""What may follow an operand of a formula, besides a power: a factorial, bounds, and the sign of a transpose."""

from ..._catalogue.symbols import NAMED_LETTERS
from ..._patterns import pattern
from ..cursor import LETTER, Cursor, NotationError
from ..symbols.upper_indices import ARRAYS, TRANSPOSED
from ..tree import Applied, Group, Node, Number, Power, Prefixed, Symbol, Text, walk
from .arrays import Read

_FACTORIAL = pattern("!!?(?![=!])")
_ANY_FACTORIAL = pattern("!(?!=)")
_BOUND = rf"\{{(?:[^{{}}]|\{{[^{{}}]*\}})+\}}|\([^()]+\)|[-−+]?(?:[0-9]+(?:[.,][0-9]+)?|{LETTER}+|∞)"
_BOUNDS = pattern(rf"([_^])({_BOUND})(?!\1)[_^]({_BOUND})")
_UPPER_SIGN = pattern(r'\^(?:([*†])|\{([*†])\}|"([^"]+)")')


def with_factorial(cursor: Cursor, node: Node) -> Node:
    if cursor.text.startswith("!=", cursor.position) and (
        isinstance(node, Number) or _ANY_FACTORIAL.search(cursor.text)
    ):
        raise NotationError('write "! =" after a factorial, or a space before "!=" for ≠', cursor.position)
    found = cursor.take(_FACTORIAL)
    if not found:
        return node
    name = "factorial" if found[0] == "!" else "double factorial"
    if isinstance(node, Number) and node.sign:  # −3! is −(3!)
        unsigned = Applied(node.start + 1, found.end(), name, (node._replace(start=node.start + 1, sign=""),))
        return Prefixed(node.start, found.end(), node.sign.replace("-", "−"), unsigned)
    return Applied(node.start, found.end(), name, (node,))


def with_bounds(cursor: Cursor, node: Node, read: Read) -> Applied | None:
    """In [F(x)]_a^b the b is no exponent. A word is no bound, so [A]_eq^2 is a square."""
    found = cursor.peek(_BOUNDS) if isinstance(node, Group) and node.brackets == "[]" else None
    if not found:
        return None
    order = (2, 3) if found[1] == "_" else (3, 2)
    lower = found[order[0]].strip("{}")
    if len(lower) > 1 and lower.isalpha() and lower not in ("oo", "inf", *NAMED_LETTERS):
        return None
    cursor.position = found.end()
    inset = {at: found[at][0] in "{(" for at in order}
    bounds = (read(found.start(at) + inset[at], found.end(at) - inset[at]) for at in order)
    return Applied(node.start, found.end(), "bounds", (node, *bounds))


def with_upper_sign(cursor: Cursor, node: Node) -> Node:
    """The transpose or the conjugate of a bracket."""
    start = cursor.position
    if found := cursor.take(_UPPER_SIGN):
        return Power(node.start, found.end(), node, Text(start, found.end(), next(filter(None, found.groups()))))
    if cursor.peek(TRANSPOSED) and any(map(_is_array, walk(node))) and cursor.take(TRANSPOSED):
        return Power(node.start, cursor.position, node, Text(start, cursor.position, "T"))
    return node


def _is_array(node: Node) -> bool:
    return bool(ARRAYS.intersection(node.marks)) if isinstance(node, Symbol) else getattr(node, "name", "") == "matrix"
