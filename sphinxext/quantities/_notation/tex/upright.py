"""The fixes of a unit: its letters in upright type, and μ and Ω for what stands in for them."""

import re
from collections.abc import Iterator

from ..edits import Edit
from .atoms import Atom, Kind, Style, all_atoms
from .braces import is_balanced
from .dialects import Dialect
from .slips import Slip, Substitute
from .unit_runs import Run, is_one_word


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
            and not is_one_word(previous, atom)
        )
        text += r"\," * bool(is_parted) + own + (source[atom.upper.start : atom.upper.end] if atom.upper else "")
        previous = atom
    return text.rstrip()
