"""A symbol and a unit, each set once for all the values that have it."""

from collections.abc import Hashable
from functools import lru_cache
from typing import NamedTuple

from ..._notation.cursor import Cursor, NotationError
from ..._notation.roles import parse, parse_or_none
from ..._notation.symbols.identity import symbol_uses
from ..._notation.tree import Node, Number, Operation, Prefixed, Quantity, Symbol
from ..._notation.units.grammar import read_unit
from ..._render.boxes import Row
from ..._render.html import html_content
from ..._render.layout import layout
from ..._render.text import to_text
from ..._render.units import after_number
from ..._rules import Context, check
from ..._rules.symbol_units import judged_by, symbol_unit
from ..._settings import Settings

_STAND_IN = "987"
RELATION_SIGNS = "=<>≤≥≈~"


class Part(NamedTuple):
    row: Row
    html: str
    text: str


def part_of(row: Row) -> Part:
    return Part(row, html_content(row), to_text(row))


class Left:
    """All up to the value: "I_N = ". A document has hundreds, so none keeps its tree or an unused layout."""

    __slots__ = ("_row", "_settings", "declared", "html", "is_plain", "kind", "text", "typed")

    def __init__(self, typed: str = "", name: Node | None = None, settings: Settings | None = None) -> None:
        self.typed, self._settings = typed, settings
        self._row: Row | None = None if name else ()
        self.html = self.text = ""
        self.kind: Hashable = None  #: equal for two symbols that the same units suit
        self.declared: tuple[str, ...] = ()  #: the keys of the declarations that it uses
        #: A bound is rounded in another way, and so is the value of pH.
        self.is_plain = not name or (isinstance(name, Symbol) and name.role == "quantity" and _sign(typed) == "=")
        if name and settings:
            own, sign = part_of(layout(name, settings)), _relation(_sign(typed), settings)[1]
            self.html, self.text, self.kind = own.html + sign.html, own.text + sign.text, judged_by(name, settings)
            uses = symbol_uses(name, settings.symbols) if settings.symbols else ()
            self.declared = tuple(declaration.key for _, declaration in uses if declaration)

    @property
    def row(self) -> Row:
        if self._row is None:
            assert self._settings
            self._row = (
                layout(_name(self.typed, self._settings), self._settings)
                + _relation(_sign(self.typed), self._settings)[1].row
            )
        return self._row


NO_SYMBOL = Left()


@lru_cache(maxsize=1)  # a new symbol meets its first unit at once
def _name(typed: str, settings: Settings) -> Node:
    return parse(typed.rstrip(" ").removesuffix(_sign(typed)), "qty", settings)


def _sign(typed: str) -> str:
    return typed.rstrip(" ")[len(typed.rstrip(" ").rstrip(RELATION_SIGNS)) :]


@lru_cache(maxsize=64)
def _relation(sign: str, settings: Settings) -> tuple[Operation, Part]:
    """A relation in which any symbol can stand, and its sign as it is set."""
    tree = parse(f"x {sign} {_STAND_IN}", "qty", settings)
    assert isinstance(tree, Operation)
    return tree, part_of(layout(tree, settings)[1:-1])


def read_left(typed: str, settings: Settings) -> Left | None:
    try:
        name = _name(typed, settings)
    except NotationError:
        return None
    symbol = name.operand if isinstance(name, Prefixed) and name.sign == "Δ" else name
    is_clean = isinstance(symbol, Symbol) and not check(name, Context(typed, settings))
    return Left(typed, name, settings) if is_clean else None


class Right(dict[str, Part]):
    """A unit with the space before it, in each form of its spoken name."""

    def __init__(self, value: Quantity, typed: str, settings: Settings) -> None:
        self.value, self.typed, self.settings = value, typed, settings
        self.suits: dict[Hashable, bool] = {None: True}  #: by the kind of a symbol
        unit = value.unit
        #: Nothing but the unit itself depends on it, so that any other may stand for it.
        self.is_ordinary = bool(value.gap) and not (unit.has_trait("ratio") or unit.has_trait("angle"))

    def __missing__(self, form: str) -> Part:
        self[form] = part_of(after_number(self.value.unit, form, self.settings))
        return self[form]

    def fits(self, left: Left) -> bool:
        """Whether the rule of symbols and units is silent on the two."""
        relation = _relation("=", self.settings)[0]._replace(operands=(_name(left.typed, self.settings), self.value))
        checks = symbol_unit.checks if symbol_unit.applies(self.settings) else []
        faults = (fault for _, function in checks for fault in function(relation, Context("", self.settings)))
        self.suits[left.kind] = next(faults, None) is None
        return self.suits[left.kind]

    def ends_before(self, joint: str) -> bool:
        cursor = Cursor(f"{self.value.unit.text}{joint}{_STAND_IN}", self.settings)
        try:
            return read_unit(cursor) == self.value.unit
        except NotationError:
            return False


def read_right(typed: str, settings: Settings) -> Right | None:
    text = _STAND_IN + typed
    value = parse_or_none(text, "qty", settings)
    if not isinstance(value, Quantity) or value.magnitude != Number(0, len(_STAND_IN), "", _STAND_IN):
        return None
    is_clean = (
        value.end == len(text) and value.unit.factors[0].joint != "/" and not check(value, Context(text, settings))
    )
    return Right(value, typed, settings) if is_clean else None
