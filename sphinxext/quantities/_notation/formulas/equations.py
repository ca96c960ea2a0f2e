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
_OPEN_END = pattern(r"(?<!\^)[-+*·×/=(,⇒⇐⇔∧∨]\s*\Z")
_CELLS = pattern(r"(\|[^|]+\|[^|]*|[^|]*)(?:\|([^|]*))?(?:\|([^|]*))?")


def read_equation(text: str, settings: Settings) -> Equation:
    """A line that starts with a relation, or follows one that ends in a sign or inside brackets, continues it."""
    formulas: list[tuple[int, int]] = []
    legend = None
    for line in _LINE.finditer(text):
        if is_legend_heading(line[1]):
            legend = read_legend(text, line.start(), settings)
            break
        if formulas and is_continued(text[slice(*formulas[-1])], line[1]):
            formulas[-1] = formulas[-1][0], line.end()
        else:
            formulas.append(line.span(1))
    if not formulas:
        raise NotationError("write an equation", 0)
    return Equation(0, len(text), tuple(_read_formula(text, start, end, settings) for start, end in formulas), legend)


def is_legend_heading(line: str) -> bool:
    return line.rstrip(": ").lower() in phrases("where")


def read_legend(text: str, start: int, settings: Settings) -> tuple[LegendEntry, ...]:
    """From its heading to the end of the text."""
    _, *lines = _LINE.finditer(text, start)
    return tuple(_read_entry(text, *line.span(1), settings) for line in lines)


def is_continued(formula: str, line: str) -> bool:
    return bool(_CONTINUED.match(line)) or _is_unfinished(formula)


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
