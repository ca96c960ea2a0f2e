"""What the scanner is shown of a formula, so that it sees a value that is split between text and math."""

import re

from ..._notation.cursor import NotationError, raised, with_raised_exponents
from ..._notation.tex.atoms import Atom, Kind
from ..._notation.tex.dialects import Dialect
from ..._notation.tex.substitutes import false_degrees
from ..._notation.tex.tokenizer import tokenize
from ..._notation.tex.unit_runs import longest_run
from ..._prose.passages import OPAQUE
from ..._settings import Settings

_LAST_NUMBER = re.compile(
    r"(?:(\A)|[=<>]|\\(?:approx|pm|sim|[lg]eq?|doteq))\s*-?([0-9]+)(?:(?:[.,]|\{,\})([0-9]+))?"
    r"(\s*(?:\\cdot|\\times|\*)\s*10\^(?:\{[-0-9]+\}|[0-9]))?\s*(\\[ ,;]|~)?\s*\Z"
)
_HAS_UNIT = re.compile(r"(?:\[[^\[\]]*\]|(?:\\[ ,;]|~)\s*(?:\\left)?\([^()]*\)|\\(?:si|unit)\b.*)\}?\s*\Z")
_HAS_VALUE = re.compile(r"(?:\A|[=<>]|\\(?:approx|pm|sim))[\s(-]*[0-9]")
_SIGNS = {"±": "±", "×": "×", "·": "·", "≈": "≈", "~": "~", "<": "<", ">": ">", "≤": "≤", "≥": "≥", "-": "−", "÷": "÷"}
_LONGEST = 60


def shown_text(math: str, before: str, settings: Settings, dialect: Dialect) -> str:
    """It is the same before and after a fix of the formula."""
    if number := _LAST_NUMBER.search(math, max(len(math) - _LONGEST, 0)):
        digits = number[2] + (settings.mark + number[3] if number[3] else "")
        return f"{OPAQUE} = " * (number[1] is None or bool(number[4])) + digits + "\u00a0" * bool(number[5])
    try:
        fragment = _fragment(tokenize(math, dialect), before, settings) if len(math) <= _LONGEST else None
    except NotationError:
        fragment = None
    is_heading = len(math) <= 3 * _LONGEST and _HAS_UNIT.search(math) and not _HAS_VALUE.search(math)
    return fragment or (f"{OPAQUE} ({OPAQUE})" if is_heading else OPAQUE)


def _fragment(atoms: list[Atom], before: str, settings: Settings) -> str | None:
    """A sign, an exponent, μ, Ω or °, and after a number any unit."""
    list(false_degrees(atoms))  # for its effect: each ^o becomes a degree
    gap = "\u00a0" * bool(atoms and atoms[0].kind is Kind.SPACE)
    own = [atom for atom in atoms if atom.kind is not Kind.SPACE]
    if len(own) == 1 and own[0].kind is Kind.SIGN:
        return _SIGNS.get(own[0].text)
    if len(own) == 1 and not own[0].text and own[0].upper and not own[0].lower:
        exponent = "".join(atom.text for atom in own[0].upper.parts[0])
        return raised(exponent) if re.fullmatch("-?[0-9]", exponent) else None
    if len(own) == 1 and own[0].text in ("μ", "Ω", "°", "%") and not own[0].upper and not own[0].lower:
        return gap + own[0].text
    run = longest_run(own, 0, settings) if own and before.rstrip(" \u00a0\u202f")[-1:].isdigit() else None
    if not run or len(run.atoms) < len(own):
        return None
    return gap + with_raised_exponents(run.unit.text).replace(" ", "·")
