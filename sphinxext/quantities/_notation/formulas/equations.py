"""The body of ``qty-equation``: lines of formulas, and after a line "where" the list of their symbols."""

from ..._catalogue.languages import phrases
from ..._declarations import Declaration
from ..._patterns import pattern
from ..._settings import Settings
from ..cursor import Cursor, NotationError
from ..symbols.identity import symbol_key
from ..tree import Equation, LegendEntry, Measure, Node, NumericalValue
from ..units.grammar import read_unit
from ..units.tree import Unit
from .grammar import FormulaParser

_LINE = pattern(r"[^\S\n]*(\S.*)")
_CONTINUED = pattern("[=<>≤≥≈≠≡≃≅∼≔≲≳⇒⇐⇔]|[~!]=")
_OPEN_END = pattern(r"[-+*·×/=(,⇒⇐⇔∧∨]\s*\Z")
_CELLS = pattern(r"(\|[^|]+\|[^|]*|[^|]*)(?:\|([^|]*))?(?:\|([^|]*))?")


def read_equation(text: str, settings: Settings) -> Equation:
    """A line that starts with a relation, or follows one that ends in a sign or inside brackets, continues it."""
    formulas: list[tuple[int, int]] = []
    legend: list[LegendEntry] | None = None
    for line in _LINE.finditer(text):
        if legend is not None:
            legend.append(_read_entry(text, *line.span(1), settings))
        elif line[1].rstrip(": ").lower() in phrases("where"):
            legend = []
        elif formulas and (_CONTINUED.match(line[1]) or _is_unfinished(text[slice(*formulas[-1])])):
            formulas[-1] = formulas[-1][0], line.end()
        else:
            formulas.append(line.span(1))
    if not formulas:
        raise NotationError("write an equation", 0)
    lines = tuple(_read_formula(text, start, end, settings) for start, end in formulas)
    return Equation(0, len(text), lines, None if legend is None else tuple(legend))


def _is_unfinished(formula: str) -> bool:
    """The rows of a matrix or of cases may each have a line."""
    return bool(_OPEN_END.search(formula)) or sum(map(formula.count, "([⟨")) > sum(map(formula.count, ")]⟩"))


def _read_formula(text: str, start: int, end: int, settings: Settings) -> Node:
    parser = FormulaParser(text[:end], settings)
    parser.position = start
    return parser.read_all()


def _read_entry(text: str, start: int, end: int, settings: Settings) -> LegendEntry:
    """symbol | name | unit, of which the last two may be left out."""
    cells = _CELLS.fullmatch(text, start, end)
    symbol = cells and _read_formula(text, *cells.span(1), settings)
    key = symbol and (symbol_key(symbol.content if isinstance(symbol, NumericalValue) else symbol) or text[start:end])
    if not cells or not symbol or not key:
        raise NotationError('write "symbol | name | unit" in each line of the list', start)
    typed_unit = (cells[3] or "").strip()
    measure = None
    if typed_unit not in ("", "1"):
        cursor = Cursor(text[:end].rstrip(), settings)
        cursor.position = at = text.index(typed_unit, cells.start(3))
        unit: Unit | None = read_unit(cursor)
        if not unit or cursor.position < len(cursor.text):
            raise cursor.unexpected("a unit")
        measure = Measure(at, cursor.position, unit)
    declaration = Declaration(key, cells[1].strip(), " ".join((cells[2] or "").split()), typed_unit, settings.language)
    return LegendEntry(declaration, measure)
