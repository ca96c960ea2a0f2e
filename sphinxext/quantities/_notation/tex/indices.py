"""Indices that are words, such as max, and yet are in italic type."""

import re
from collections.abc import Iterator

from ..._catalogue.files import read_toml
from ..._catalogue.symbols import UPPER_WORDS
from ..._catalogue.tex import index_words, listed
from ..._settings import Settings
from ..edits import Edit
from .atoms import Atom, Kind, all_atoms
from .functions import function_pattern
from .slips import ItalicIndex, Slip


def italic_indices(atoms: list[Atom], settings: Settings, formula: list[Atom] | None = None) -> Iterator[Slip]:
    formula = formula or atoms
    for at, atom in enumerate(atoms):
        for part in (*atom.parts, *(script.parts[0] for script in (atom.lower, atom.upper) if script)):
            yield from italic_indices(part, settings, formula)
        if atom.kind in (Kind.NAME, Kind.NUMBER) or (
            atom.kind is Kind.OPAQUE and atom.text in ("sum", "prod", "int", "oint", "partial")
        ):
            continue
        if atom.lower and atom.lower.text:
            for word in (each for each in atom.lower.parts[0] if each.is_italic_word):
                if (doubt := _doubt_of_index(word.text, atom, formula, settings)) is not None:
                    yield ItalicIndex(word.start, word.end, (_upright(word),), doubt)
        elif atom.lower and atoms[at + 1 :]:
            yield from _unbraced(atom.lower, atoms[at + 1])
        for word in atom.upper.parts[0] if atom.upper and atom.text != "e" else ():
            if word.is_italic_word and _describes(word.text):
                yield ItalicIndex(word.start, word.end, (_upright(word),))


def _describes(word: str) -> bool:
    """The geom of I^{geom}, which is no exponent."""
    is_word = word in index_words() or word in UPPER_WORDS or _is_spoken(word)
    return is_word and len(word) > 2 and not function_pattern().fullmatch(word.replace("max", "").replace("min", ""))


def _is_spoken(word: str) -> bool:
    return len(word) > 3 and word.islower() and bool(re.search("[aeou]", word))


def _doubt_of_index(word: str, base: Atom, formula: list[Atom], settings: Settings) -> str | None:
    """``None`` for letters that run, or that name points or symbols."""
    if word in listed("point_names") and base.text[-1:] not in ("U", "u", "V", "I", "i", "R", "r", "P", "C"):
        return None
    if word == "in" and base.text in ("a", "b", "c", "x"):
        return None
    if word in index_words():
        return None if len(word) == 2 and set(word) <= set("pqrstuv") and _has_running_pair(formula) else ""
    if word in listed("bare_functions") or any(
        set(word) <= set(family) for family in read_toml("tex")["running_letters"]
    ):
        return None
    if len(word) > 2:
        return (
            "" if _is_spoken(word.lower()) or not word.isascii() or not _are_symbols(word, formula, settings) else None
        )
    if word[1] in "xyzijkn" or word[0] in "ijxyz" or _are_symbols(word, formula, settings) or word[0] == word[1]:
        return None
    if any(char in _summed(formula) for char in word):
        return None
    return "" if not word.isascii() or word.istitle() else "its letters may be two symbols"


def _has_running_pair(formula: list[Atom]) -> bool:
    indices = (atom.lower.parts[0] for atom in all_atoms(formula) if atom.lower)
    return any(len(own) == 1 and own[0].text in ("ij", "jk", "kl", "mn", "pq") for own in indices)


def _summed(formula: list[Atom]) -> set[str]:
    sums = (atom.lower for atom in all_atoms(formula) if atom.text in ("sum", "prod") and atom.lower)
    return {char for lower in sums for atom in lower.parts[0] if atom.is_variable for char in atom.text}


def _are_symbols(word: str, formula: list[Atom], settings: Settings) -> bool:
    letters = {char for atom in all_atoms(formula) if atom.is_variable for char in atom.text}
    return all(char in letters or char in settings.symbols.by_key for char in word)


def _upright(word: Atom) -> Edit:
    r"""\mathrm has no letters with accents. The x of v_{xmax} is a coordinate."""
    lead = bool(re.fullmatch("[xyz](?:max|min)", word.text))
    command = r"\mathrm" if word.text.isascii() else r"\textrm"
    return Edit(word.start + lead, word.end, f"{command}{{{word.text[lead:]}}}")


def _unbraced(script: Atom, following: Atom) -> Iterator[Slip]:
    """U_max has only its m below the line."""
    inner = script.parts[0]
    if inner and inner[0].is_variable and following.is_variable and following.start == script.end:
        word = inner[0].text + following.text
        if word in index_words() and (len(word) > 2 or word in ("we", "wy", "ef", "sr", "śr")) and not following.lower:
            edit = Edit(inner[0].start, following.end, rf"{{\mathrm{{{word}}}}}")
            yield ItalicIndex(edit.start, edit.end, (edit,) * word.isascii(), "only its first letter is an index now")
