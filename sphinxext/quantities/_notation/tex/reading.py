"""One formula of TeX, read for the rules."""

from typing import NamedTuple

from ..._patterns import pattern
from ..._settings import Settings
from ..roles import parse_or_none
from ..tree import Measure, Node
from .atoms import Atom, all_atoms
from .dialects import Dialect
from .evidence import Surroundings
from .functions import bare_functions, function_pattern
from .indices import italic_indices
from .numbers import NumberReader
from .siunitx import Call, unit_text
from .slips import DecimalPoint, Slip
from .statements import has_work, statements
from .substitutes import false_degrees, false_products
from .tokenizer import tokenize
from .trees import TreeBuilder
from .units import read_units

_FALSE_DEGREE = pattern(r"\^\s*\{?\s*(?:\\[a-z]+\s*\{?)?[oO0][CF]?\b|[0-9]\s*\\circ")
_WORD = pattern(r"\\[A-Za-z]+|([^\W\d_]{2,})")
_TWO_SIDES = pattern(r"(?s)\A[^0-9]*+[0-9].*?(?:[=≈]|\\(?:approx|doteq|simeq|cong))[^0-9]*+[0-9]|\\pi\b")
_MODULAR = pattern(r"mod\b|\\equiv|\\oplus")


class Reading(NamedTuple):
    slips: list[Slip]
    units: list[Measure]
    trees: list[Node]  #: of the statements that have something to work out


def read_math(text: str, settings: Settings, dialect: Dialect, surroundings: Surroundings) -> Reading:
    """Raises ``NotationError`` only past a limit. Each step is spared where the text has nothing for it."""
    atoms = tokenize(text, dialect)
    slips = list(false_degrees(atoms)) if ("^" in text or "\\circ" in text) and _FALSE_DEGREE.search(text) else []
    numbers = NumberReader(text, settings, dialect, surroundings.is_before_unit)
    numbers.read(atoms)
    slips += _with_shared_doubt(numbers.slips)
    of_units, units = read_units(atoms, text, settings, dialect, surroundings)
    slips += of_units
    words = [word for word in _WORD.findall(text) if word]
    if words and settings.indices != "italic" and ("_" in text or "^" in text):
        slips += italic_indices(atoms, settings)
    if any(map(function_pattern().fullmatch, words)):
        slips += bare_functions(atoms, dialect)
    if "*" in text or ("x" in text and "10" in text):
        slips += false_products(atoms, settings)
    units += _units_of_calls(atoms, settings) if dialect.has_siunitx and ("\\SI" in text or "\\qty" in text) else ()
    is_worked = len(units) > 1 or settings.symbols or _TWO_SIDES.search(text)
    if not is_worked or _MODULAR.search(text):
        return Reading(slips, units, [])
    builder = TreeBuilder(text, settings)
    return Reading(slips, units, [builder.statement(own) for own in statements(atoms) if has_work(own, settings)])


def _with_shared_doubt(slips: list[Slip]) -> list[Slip]:
    """The points of one formula become commas together."""
    doubt = next((slip.doubt for slip in slips if isinstance(slip, DecimalPoint) and slip.doubt), "")
    return (
        [slip._replace(doubt=doubt) if isinstance(slip, DecimalPoint) else slip for slip in slips] if doubt else slips
    )


def _units_of_calls(atoms: list[Atom], settings: Settings) -> list[Measure]:
    calls = (atom.meaning for atom in all_atoms(atoms) if isinstance(atom.meaning, Call) and atom.meaning.numbers)
    texts = ((call, unit_text(call.unit, settings.units, call.options)) for call in calls if call.unit)
    trees = ((call, parse_or_none(text, "unit", settings)) for call, text in texts if text)
    return [Measure(call.start, call.end, tree.unit) for call, tree in trees if isinstance(tree, Measure)]
