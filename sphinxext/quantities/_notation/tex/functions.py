"""The names of functions that lack their backslash, and so are set in italic type."""

import re
from collections.abc import Iterator
from functools import cache

from ..._catalogue.tex import listed
from ..edits import Edit
from .atoms import Atom, Kind, Style
from .dialects import Dialect
from .slips import BareFunction, Slip

_OPERANDS = (Kind.OPEN, Kind.LETTERS, Kind.NUMBER, Kind.FRACTION, Kind.ROOT, Kind.GROUP, Kind.ACCENT)


def bare_functions(atoms: list[Atom], dialect: Dialect) -> Iterator[Slip]:
    """Each becomes a name, if it is all of its atom."""
    for at, atom in enumerate(atoms):
        for part in (*atom.parts, *(atom.upper.parts if atom.upper else ())):
            yield from bare_functions(part, dialect)
        found = atom.is_italic_word and function_pattern().fullmatch(atom.text)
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
            touching = following.text[:1] if following and following.start == end else ""
            gap = " " * bool(after or (touching.isascii() and touching.isalpha()))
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
