"""What each role accepts."""

from collections.abc import Callable

from .._patterns import pattern
from .._settings import Settings
from .cursor import MAX_LENGTH, Cursor, NotationError
from .quantities.grammar import Parser, SymbolParser
from .symbols.indices import read_index
from .tree import Measure, Node, Quantity, Symbol, walk
from .units.grammar import read_unit

_UNPRINTABLE = pattern("[\0-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")


def parse(text: str, role: str, settings: Settings) -> Node:
    """The tree of a role's text. All of the text is read, or ``NotationError`` is raised."""
    refuse_unreadable(text)
    return GRAMMARS[role](text, settings)


def refuse_unreadable(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise NotationError(f"a role may hold {MAX_LENGTH} characters at most", MAX_LENGTH, "limit")
    if "\\" in text:
        raise NotationError('write no backslash: a space groups digits, and "mu" is μ', text.index("\\"))
    if not text.isprintable() and (found := _UNPRINTABLE.search(text)):
        raise NotationError(f"write no control character such as U+{ord(found[0]):04X}", found.start())


def parse_or_none(text: str, role: str, settings: Settings) -> Node | None:
    """For a caller to whom it does not matter why a text cannot be read."""
    try:
        return parse(text, role, settings)
    except NotationError:
        return None


def _quantity(text: str, settings: Settings) -> Node:
    return Parser(text, settings).read_all()


def _symbol(text: str, settings: Settings) -> Node:
    tree = SymbolParser(text, settings).read_all()
    if not any(isinstance(node, Symbol) for node in walk(tree)):
        raise NotationError("write a symbol, or use the qty role for a value", 0)
    return tree


def _number(text: str, settings: Settings) -> Node:
    tree = _quantity(text, settings)
    for node in walk(tree):
        if isinstance(node, Quantity) or (isinstance(node, Symbol) and node.role != "constant"):
            position = node.magnitude.end if isinstance(node, Quantity) else node.start
            raise NotationError("write a number alone, or use the qty role for a unit or a symbol", position)
    return tree


def _unit(text: str, settings: Settings) -> Node:
    cursor = Cursor(text, settings)
    cursor.skip_spaces()
    start = cursor.position
    if text.strip() == "1":
        return _number(text, settings)
    unit = read_unit(cursor)
    if not unit:
        raise cursor.unexpected("a unit")
    if text[cursor.position :].strip():
        raise cursor.unexpected("the end of the unit")
    return Measure(start, cursor.position, unit)


def _cell(text: str, settings: Settings) -> Node:
    """A number or a value, with no symbols."""
    tree = _quantity(text, settings)
    for node in walk(tree):
        if isinstance(node, Symbol) and node.role != "constant":
            raise NotationError("write a number or a value", node.start)
    return tree


def _index(text: str, settings: Settings) -> Node:
    """An index by itself, for the tables of indices."""
    cursor = Cursor(f"{{{text}}}", settings)
    return Symbol(0, len(text), "", lower=read_index(cursor), role="index")


# These three grammars are loaded on first use, which shortens the start of the command.
def _formula(text: str, settings: Settings) -> Node:
    from .formulas.grammar import FormulaParser

    return FormulaParser(text, settings).read_all()


def _chemistry(text: str, settings: Settings) -> Node:
    from .chemistry.grammar import ChemistryParser

    return ChemistryParser(text, settings).read_all()


def _equation(text: str, settings: Settings) -> Node:
    from .formulas.equations import read_equation

    return read_equation(text, settings)


GRAMMARS: dict[str, Callable[[str, Settings], Node]] = {
    "qty": _quantity,
    "sym": _symbol,
    "unit": _unit,
    "num": _number,
    "formula": _formula,
    "chem": _chemistry,
    "equation": _equation,
    "cell": _cell,
    "index": _index,
}
