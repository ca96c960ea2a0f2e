"""The units of a formula: how each is written, and one atom in the place of its letters."""

from collections.abc import Iterator

from ..._settings import Settings
from ..edits import Edit
from ..tree import Measure
from .atoms import IN_TEXT, Atom, Kind, all_atoms
from .braces import is_balanced
from .candidates import Candidate, Place, candidates
from .dialects import Dialect
from .evidence import Surroundings, units_among
from .slips import BracketedHeading, BracketedUnit, ClosedPercent, ClosedUnit, ItalicUnit, Slip, Substitute
from .upright import made_upright, spelled_signs


def read_units(
    atoms: list[Atom], source: str, settings: Settings, dialect: Dialect, surroundings: Surroundings
) -> tuple[list[Slip], list[Measure]]:
    found = candidates(atoms, settings)
    verdicts = units_among(atoms, found, surroundings) if found else []
    slips = [
        slip._replace(doubt=slip.doubt or doubt) for each, doubt in verdicts for slip in _slips(each, source, dialect)
    ]
    measures = []
    for each, doubt in reversed(verdicts):
        run = each.run
        atom = Atom(
            Kind.OPAQUE if doubt or each.place is not Place.VALUE else Kind.UNIT,
            "",
            each.atoms[each.start].first,
            each.atoms[each.end - 1].last,
        )
        atom.meaning = run.unit
        each.atoms[each.start : each.end] = [atom]
        if not doubt:
            measures.append(Measure(run.atoms[0].start, run.atoms[-1].stop, run.unit))
    return slips, measures


def _slips(found: Candidate, source: str, dialect: Dialect) -> Iterator[Slip]:
    run, unit = found.run, found.run.unit
    first, last = found.atoms[found.start], found.atoms[found.end - 1]
    start = found.magnitude[0].first if found.magnitude else first.first
    if not is_balanced(source[start : last.last]):
        start = found.magnitude[0].start if found.magnitude else first.start
    end = last.last if is_balanced(source[start : last.last]) else last.stop
    is_closed = (
        found.place is Place.VALUE
        and not found.is_spaced
        and unit.text not in ("°", "′", "″")
        and not unit.text.startswith("1/")
    )
    gap = (_gap(found, source),) if is_closed else ()
    if run.is_italic:
        upright = made_upright(run, source, dialect)
        if upright and found.atoms[found.end :] and found.atoms[found.end].kind is Kind.NUMBER:
            upright = upright._replace(text=upright.text + r"\,")  # 2 min 30 s
        yield ItalicUnit(
            start, end, (*gap, upright) if upright and all(edit.end <= upright.start for edit in gap) else ()
        )
        if found.brackets == "[]":
            yield (BracketedUnit if found.place is Place.VALUE else BracketedHeading)(first.start, last.end)
        return
    yield from (
        Substitute(atom.start, atom.end, (Edit(atom.start, atom.end, r"\cdot "),) * (atom.style not in IN_TEXT))
        for atom in all_atoms(run.atoms)
        if atom.is_sign("*")
    )
    yield from spelled_signs(run, dialect)
    if found.brackets == "[]" and found.place is Place.VALUE:
        is_pair = (r"\left" in source[first.start : first.end]) == (r"\right" in source[last.start : last.end])
        yield BracketedUnit(start, end, (*gap, *_without_brackets(first, last, source)) if is_pair else ())
    elif found.brackets == "[]":
        yield BracketedHeading(first.start, last.end)
    elif gap and not found.brackets:
        yield (ClosedPercent if unit.has_trait("ratio") else ClosedUnit)(start, end, gap)


def _without_brackets(opening: Atom, closing: Atom, source: str) -> tuple[Edit, Edit]:
    r"""With the blanks inside them, and with a command whose whole argument one is, as in \mbox[."""
    start, end = (
        atom.first if source[atom.first : atom.start].strip()[-1:].isalpha() and atom.last == atom.end else atom.start
        for atom in (opening, closing)
    )
    inside = source[opening.end : end]
    end -= 0 if source[closing.end :][:1].isalpha() or inside.endswith("\\ ") else len(inside) - len(inside.rstrip(" "))
    return Edit(start, opening.end + len(inside) - len(inside.lstrip(" ")), ""), Edit(end, closing.end, "")


def _gap(found: Candidate, source: str) -> Edit:
    """A thin space, in place of plain ones that TeX drops."""
    number, unit = found.magnitude[-1], found.atoms[found.start]
    is_blank = not source[number.last : unit.first].strip(" ")
    is_in_text = unit.style in IN_TEXT and unit.first == unit.start
    return Edit(number.last if is_blank else unit.first, unit.first, " " if is_in_text else r"\,")
