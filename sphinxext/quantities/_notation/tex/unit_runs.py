"""The atoms that spell a unit, and the same unit in upright type."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..._catalogue.units import PREFIXES
from ..._settings import Settings
from ..edits import Edit
from ..roles import parse_or_none
from ..tree import Measure
from ..units.likely import may_be_unit
from ..units.tree import Unit, WordKind
from .atoms import Atom, Kind, Style, all_atoms
from .braces import is_balanced
from .dialects import Dialect
from .siunitx import Call, unit_text
from .slips import Slip, Substitute

_LONGEST = 24  #: atoms in a unit
_JOINTS = {"/": "/", "·": "·", "*": "·", "×": "·", ".": "·"}


class Run(NamedTuple):
    atoms: list[Atom]
    unit: Unit

    @property
    def is_italic(self) -> bool:
        return any(_is_italic(atom) for atom in all_atoms(self.atoms))


def _is_italic(atom: Atom) -> bool:
    """An italic μ passes, since TeX has no other at hand."""
    return atom.kind is Kind.LETTERS and atom.style in (Style.ITALIC, Style.SLANTED) and atom.text.isascii()


def longest_run(atoms: list[Atom], start: int, settings: Settings) -> Run | None:
    for end, text in reversed(list(_spellings(atoms, start, settings))):
        if unit := _unit(text, atoms[start].kind is Kind.COMMAND, settings):
            return Run(atoms[start:end], unit)
    return None


def _spellings(atoms: list[Atom], start: int, settings: Settings) -> Iterator[tuple[int, str]]:
    """Each place at which a unit could end, with its text so far."""
    text, depth, previous, is_upright = "", 0, None, False
    for at, atom in enumerate(atoms[start : start + _LONGEST], start):
        wants_word = not text or text[-1] in "/·("
        if atom.kind is Kind.SPACE:
            continue
        if atom.lower or (is_upright and _is_italic(atom)) or (exponent := _exponent(atom)) is None:
            return
        if atom.kind is Kind.SIGN and atom.text in _JOINTS and not wants_word:
            text += _JOINTS[atom.text]
        elif atom.kind is Kind.OPEN and atom.text == "(" and text and wants_word:
            text, depth = text + "(", depth + 1
        elif atom.kind is Kind.CLOSE and depth:
            text, depth = f"{text}){exponent}", depth - 1
        elif word := _word(atom, settings, is_first=not text):
            text += ("" if wants_word or not previous or _is_one_word(previous, atom) else " ") + word + exponent
            is_upright |= atom.style is not Style.ITALIC and word not in ("°", "μ", "Ω")
        else:
            return
        previous = atom
        if not depth and text[-1] not in "/·":
            yield at + 1, text


def _word(atom: Atom, settings: Settings, is_first: bool) -> str | None:
    if atom.kind is Kind.LETTERS:
        return atom.text
    if isinstance(call := atom.meaning, Call) and not call.numbers and call.unit:
        return unit_text(call.unit, settings.units, call.options)
    if atom.kind is Kind.FRACTION:
        above, below = (_whole(part, settings) for part in atom.parts)
        above = above or ("1" if [each.text for each in atom.parts[0]] == ["1"] and is_first else None)
        return above and below and (f"{above}/({below})" if re.search("[ ·/]", below) else f"{above}/{below}")
    return None


def _whole(atoms: list[Atom], settings: Settings) -> str | None:
    end = max((at + 1 for at, atom in enumerate(atoms) if atom.kind is not Kind.SPACE), default=0)
    return dict(_spellings(atoms, 0, settings)).get(end)


def _exponent(atom: Atom) -> str | None:
    """``None`` if it is none that a unit has."""
    if not atom.upper:
        return ""
    typed = "".join(each.text for each in atom.upper.parts[0])
    return f"^({typed})" if re.fullmatch(r"-?[1-4]|-?1/2", typed) else None


def _is_one_word(left: Atom, right: Atom) -> bool:
    if left.upper or not (left.kind is right.kind is Kind.LETTERS):
        return False
    return left.last == right.first or left.text in ("°", "μ") or (right.text[0] == "Ω" and left.text in PREFIXES)


@lru_cache(maxsize=4096)
def _unit(text: str, is_declared: bool, settings: Settings) -> Unit | None:
    tree = parse_or_none(text, "unit", settings)
    if not isinstance(tree, Measure):
        return None
    words = [word for _, word in tree.unit.words()]
    if not is_declared and "/" not in text and len({word.typed for word in words}) < len(words):
        return None  # N × N
    turns = ("obr", "ot") if len(words) > 1 else ()
    is_likely = all(
        word.typed in turns
        or may_be_unit(word.typed, settings)
        or (word.kind is WordKind.ABBREVIATION and word is not words[0])
        for word in words
    )
    return (
        tree.unit
        if is_declared or (is_likely and not any(word.typed.endswith("x") and not word.meanings for word in words))
        else None
    )


def spelled_signs(run: Run, dialect: Dialect) -> Iterator[Slip]:
    """The u of uF, and ohm."""
    for atom in (atom for atom in all_atoms(run.atoms) if atom.kind is Kind.LETTERS and atom.style is Style.UPRIGHT):
        if re.fullmatch("u(?:[AFHSTVWCJNmsgl]|mol)", atom.text):
            yield Substitute(atom.start, atom.end, (Edit(atom.start, atom.start + 1, _micro(dialect)),))
        elif ohm := re.fullmatch("[mkMG]?([Oo]hm)", atom.text):
            yield Substitute(atom.start, atom.end, (Edit(atom.start + ohm.start(1), atom.end, r"\Omega"),))


def _micro(dialect: Dialect) -> str:
    return r"\textup{\textmu}" if dialect.is_latex else r"\text{µ}"


def made_upright(run: Run, source: str, dialect: Dialect) -> Edit | None:
    first, last = run.atoms[0], run.atoms[-1]
    spans = ((start, end) for start in (first.first, first.start) for end in (last.last, last.stop))
    span = next(((start, end) for start, end in spans if is_balanced(source[start:end])), None)
    if not span or first.style is Style.SLANTED:
        return None
    lead = first.text in ("°", "μ") and first.kind is Kind.LETTERS
    written = _written(run.atoms[:lead], source, dialect) + rf"\mathrm{{{_written(run.atoms[lead:], source, dialect)}}}"
    return Edit(*span, written)


def _written(atoms: list[Atom], source: str, dialect: Dialect) -> str:
    special = {
        "μ": _micro(dialect),
        "Ω": r"\Omega ",
        "°": r"{}^{\circ}",
        "%": r"\%",
    }
    text, previous = "", None
    for atom in (atom for atom in atoms if atom.kind is not Kind.SPACE):
        if atom.kind is Kind.FRACTION:
            name = "frac" if atom.text == "over" else atom.text
            own = f"\\{name}" + "".join(f"{{{_written(part, source, dialect)}}}" for part in atom.parts)
        elif atom.kind is Kind.SIGN:
            own = "/" if atom.text == "/" else r"\cdot "
        else:
            own = source[atom.start : atom.end] if atom.kind is Kind.COMMAND else special.get(atom.text, atom.text)
        is_parted = (
            previous
            and not {previous.kind, atom.kind} & {Kind.SIGN, Kind.OPEN, Kind.CLOSE}
            and not _is_one_word(previous, atom)
        )
        text += r"\," * bool(is_parted) + own + (source[atom.upper.start : atom.upper.end] if atom.upper else "")
        previous = atom
    return text.rstrip()
