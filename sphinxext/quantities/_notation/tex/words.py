"""Words in italic type: indices such as max, and functions that lack their backslash."""

import re
from collections.abc import Iterator
from functools import cache

from ..._catalogue.files import read_toml
from ..._catalogue.symbols import UPPER_WORDS
from ..._catalogue.tex import index_words, listed
from ..._settings import Settings
from ..edits import Edit
from .atoms import Atom, Kind, Style, all_atoms
from .dialects import Dialect
from .slips import BareFunction, ItalicIndex, Slip

_OPERANDS = (Kind.OPEN, Kind.LETTERS, Kind.NUMBER, Kind.FRACTION, Kind.ROOT, Kind.GROUP, Kind.ACCENT)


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
            for word in (each for each in atom.lower.parts[0] if _is_italic_word(each)):
                if (doubt := _doubt_of_index(word.text, atom, formula, settings)) is not None:
                    yield ItalicIndex(word.start, word.end, (_upright(word),), doubt)
        elif atom.lower and atoms[at + 1 :]:
            yield from _unbraced(atom.lower, atoms[at + 1])
        words = filter(_is_italic_word, atom.upper.parts[0] if atom.upper and atom.text != "e" else ())
        yield from (ItalicIndex(word.start, word.end, (_upright(word),)) for word in words if _describes(word.text))


def _describes(word: str) -> bool:
    """The geom of I^{geom}, which is no exponent."""
    is_word = word in index_words() or word in UPPER_WORDS or _is_spoken(word)
    return is_word and len(word) > 2 and not function_pattern().fullmatch(word.replace("max", "").replace("min", ""))


def _is_italic_word(atom: Atom) -> bool:
    return atom.kind is Kind.LETTERS and atom.style is Style.ITALIC and len(atom.text) > 1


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


def bare_functions(atoms: list[Atom], dialect: Dialect) -> Iterator[Slip]:
    """Each becomes a name, if it is all of its atom."""
    for at, atom in enumerate(atoms):
        for part in (*atom.parts, *(atom.upper.parts if atom.upper else ())):
            yield from bare_functions(part, dialect)
        found = _is_italic_word(atom) and function_pattern().fullmatch(atom.text)
        if not found or atom.text in listed("words"):
            continue
        before, name, after = found.groups()
        following = next((each for each in atoms[at + 1 : at + 3] if each.kind is not Kind.SPACE), None)
        has_bracket = following is not None and following.kind is Kind.OPEN
        has_operand = following is not None and following.kind in _OPERANDS and following.style is Style.ITALIC
        if name in listed("short_functions"):
            is_limit = name in ("max", "min", "lim")
            is_function = (
                has_bracket
                or (atom.lower and is_limit)
                or (not is_limit and (has_operand or (after == "x" and name != "det")))
            )
            is_function = (
                is_function
                and (not after or after == "x")
                and (not before or name == "ln")
                and not (name == "tg" and following and following.text == "t")
            )
        else:
            is_function = has_operand or after or (len(atoms) == 1 and not before)
        if is_function and not (before.islower() and len(before) > 1):
            start, end = atom.start + len(before), atom.end - len(after)
            gap = " " * bool(
                after
                or (
                    following
                    and following.start == end
                    and following.text[:1].isascii()
                    and following.text[:1].isalpha()
                )
            )
            yield BareFunction(start, end, (Edit(start, end, _command(name, dialect) + gap),))
            atom.kind = Kind.OPAQUE if before or after else Kind.NAME


@cache
def function_pattern() -> re.Pattern[str]:
    names = sorted(listed("bare_functions") | listed("short_functions"), key=len, reverse=True)
    return re.compile(f"([A-Za-z]{{0,3}}?)({'|'.join(names)})([abtxyzA-C]?)")


def _command(name: str, dialect: Dialect) -> str:
    if name in listed("functions"):
        return f"\\{name}"
    return rf"\operatorname{{{name}}}" if dialect.has_amsmath else rf"\mathop{{\mathrm{{{name}}}}}\nolimits"
