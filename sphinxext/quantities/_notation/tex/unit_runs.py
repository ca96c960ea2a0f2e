"""The atoms that spell a unit."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..._catalogue.units import PREFIXES
from ..._settings import Settings
from ..roles import parse_or_none
from ..tree import Measure
from ..units.likely import may_be_unit
from ..units.tree import Unit, WordKind
from .atoms import Atom, Kind, Style, all_atoms
from .siunitx import Call, unit_text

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
            text += ("" if wants_word or not previous or is_one_word(previous, atom) else " ") + word + exponent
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


def is_one_word(left: Atom, right: Atom) -> bool:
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
