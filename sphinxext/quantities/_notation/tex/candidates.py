"""The places where letters could be a unit: after a number, in brackets, and as all of a formula."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from ..._settings import Settings
from .atoms import IN_TEXT, RELATIONS, SEPARATORS, Atom, Kind, Style, all_atoms, beside, neighbour, partners
from .siunitx import Call
from .unit_runs import Run, longest_run

_PARTING = (Kind.SIGN, Kind.OPEN, Kind.CLOSE, Kind.BREAK)
_NO_NUMBER = (Kind.SIGN, Kind.LETTERS, Kind.OPEN, Kind.NAME, Kind.OPAQUE)
_STARTS = (Kind.LETTERS, Kind.FRACTION, Kind.COMMAND, Kind.OPEN)


class Place(Enum):
    VALUE = auto()  #: after a number
    HEADING = auto()  #: in brackets after a symbol or a formula, or after a symbol and a solidus
    ALONE = auto()


@dataclass(eq=False)
class Side:
    """What stands between two relations."""

    atoms: list[Atom]
    name: str  #: the symbol with which its statement begins, if it begins with one
    candidates: "list[Candidate]" = field(default_factory=list)


@dataclass(eq=False)
class Candidate:
    run: Run
    place: Place
    atoms: list[Atom]  #: the list that it is in
    start: int  #: its place there, with its brackets
    end: int
    magnitude: list[Atom]
    side: Side
    brackets: str = ""

    @property
    def is_spaced(self) -> bool:
        """By a space that TeX prints."""
        return self.start > 0 and self.atoms[self.start - 1].kind in (Kind.SPACE, Kind.BREAK)

    @property
    def before(self) -> Atom | None:
        """The atom before its number."""
        return neighbour(self.atoms, beside(self.atoms, self.start, -1) - len(self.magnitude) + 1, -1)

    @property
    def after(self) -> Atom | None:
        return neighbour(self.atoms, self.end - 1, 1)


def candidates(atoms: list[Atom], settings: Settings) -> list[Candidate]:
    found: list[Candidate] = []
    for start, end, side in _sides(atoms):
        side.candidates += _in_list(atoms, start, end, side, settings, is_top=True)
        found += side.candidates
        for grid in (atom for atom in side.atoms if atom.kind is Kind.GRID):
            found += (each for each in candidates(grid.parts[0], settings) if each.place is Place.VALUE)
    return found


def _sides(atoms: list[Atom]) -> Iterator[tuple[int, int, Side]]:
    start, name, is_first, depth = 0, "", True, 0
    for at, atom in enumerate([*atoms, Atom(Kind.BREAK, "\n", 0, 0)]):
        if atom.kind not in _PARTING:
            continue
        depth += (atom.kind is Kind.OPEN) - (atom.kind is Kind.CLOSE)
        is_relation = atom.is_sign(RELATIONS)
        is_break = atom.kind is Kind.BREAK and not _is_before_unit(atoms, at)
        if is_relation or is_break or (depth <= 0 and atom.is_sign(SEPARATORS)):
            if own := [each for each in atoms[start:at] if each.kind is not Kind.SPACE]:
                name = _name(own) if is_first else name
                yield start, at, Side(own, name)
                is_first = False
            if not is_relation and own:
                following = next(
                    (each for each in atoms[at : at + 6] if each.kind not in (Kind.BREAK, Kind.SPACE)), None
                )
                is_first = not (following and following.is_sign(RELATIONS))
            start = at + 1


def _is_before_unit(atoms: list[Atom], at: int) -> bool:
    """A wide space parts two statements, unless square brackets or a last fraction follow it."""
    if not 0 < at < len(atoms) - 1 or atoms[at].text != " ":
        return False
    is_last = all(atom.kind is Kind.BREAK or atom.is_sign(".,;") for atom in atoms[at + 2 : at + 3])
    return atoms[at + 1].text == "[" or (atoms[at + 1].kind is Kind.FRACTION and is_last)


def _name(side: list[Atom]) -> str:
    """The l of l_0, Δl, u(l) and a mean l."""
    if side[0].kind is Kind.NUMBER or side[0].is_sign("-+±"):
        return ""
    letters = [atom.text for atom in all_atoms(side[:7]) if atom.kind is Kind.LETTERS and atom.text not in ("Δ", "δ")]
    is_uncertainty = (
        side[0].text in ("u", "U", "σ") and len(side) > 3 and side[1].text == "(" and letters[1:] and letters[1] != "t"
    ) and side[0].last == side[1].first
    is_single = len(letters) == 1 or (side[1:] and side[1].kind in (Kind.OPEN, Kind.SPACE)) or side[0].lower
    return letters[1] if is_uncertainty else letters[0] if letters and is_single else ""


def _in_list(
    atoms: list[Atom], start: int, end: int, side: Side, settings: Settings, is_top: bool = False
) -> Iterator[Candidate]:
    at = start
    while at < end:
        atom = atoms[at]
        has_index = atom.kind is Kind.LETTERS and atom.lower
        if atom.kind in _STARTS and not has_index and (found := _at(atoms, at, side, settings, is_top)):
            yield found
            at = found.end
            continue
        for part in atom.parts if atom.kind is not Kind.GRID else ():
            yield from _in_list(part, 0, len(part), side, settings)
        at += 1


def _at(atoms: list[Atom], at: int, side: Side, settings: Settings, is_top: bool) -> Candidate | None:
    atom, previous = atoms[at], beside(atoms, at, -1)
    if previous > 1 and atom.kind in (Kind.LETTERS, Kind.FRACTION) and atoms[previous].kind in _NO_NUMBER:
        return None  # as most are
    magnitude = _magnitude(atoms, previous - _is_before_unit(atoms, previous))
    brackets = {"[": "[]", "(": "()"}.get(atom.text, "") if atom.kind is Kind.OPEN else ""
    is_divisor = is_top and previous == 1 and atoms[1].is_sign("/") and atoms[0].kind is Kind.LETTERS
    is_command = isinstance(atom.meaning, Call) and not atom.meaning.numbers
    if not (magnitude or is_command or (is_top and (brackets or previous < 0 or is_divisor))) or (
        atom.kind is Kind.OPEN and not brackets
    ):
        return None
    first = beside(atoms, at, 1) if brackets else at
    if first >= len(atoms) or not (run := longest_run(atoms, first, settings)):
        return None
    end = first + len(run.atoms)
    if brackets:
        end = beside(atoms, end - 1, 1) + 1
        if end > len(atoms) or atoms[end - 1].text != brackets[1] or atoms[end - 1].upper or atoms[end - 1].lower:
            return None
    place = (
        Place.VALUE if magnitude else Place.ALONE if previous < 0 or (is_command and not brackets) else Place.HEADING
    )
    found = Candidate(run, place, atoms, at, end, magnitude, side, brackets)
    return found if is_command or _ends_well(found) else None


def _magnitude(atoms: list[Atom], last: int) -> list[Atom]:
    """The number that ends at a place: digits, or brackets, a fraction or a root that hold nothing else."""
    if last < 0 or atoms[last].lower:
        return []
    atom = atoms[last]
    if atom.kind is Kind.NUMBER:
        return [atom] if not (atom.upper and any(each.is_variable for each in all_atoms(atom.upper.parts[0]))) else []
    if isinstance(atom.meaning, Call):
        return [atom] if atom.meaning.unit is None else []
    first = max(last - 40, 0)
    if atom.kind is Kind.CLOSE and (opening := partners(atoms[first : last + 1]).get(last - first)) is not None:
        own = atoms[first + opening : last + 1]
    elif atom.kind in (Kind.FRACTION, Kind.ROOT):
        own = [atom]
    else:
        return []
    kinds = {each.kind for each in all_atoms(own) if each.text != "π"}
    return own if Kind.NUMBER in kinds and not kinds & {Kind.LETTERS, Kind.OPAQUE, Kind.ACCENT} else []


def _ends_well(found: Candidate) -> bool:
    """Letters that run on into a symbol or a bracket are factors, as in 2 m v and 2 d x."""
    after = found.after
    if found.place is not Place.VALUE:
        is_last = after is None or after.kind is Kind.BREAK or after.is_sign(".,;:")
        return is_last or (
            found.place is Place.HEADING and found.brackets == "[]" and after is not None and after.is_sign(RELATIONS)
        )
    if after is None or after.kind in (Kind.BREAK, Kind.CLOSE) or (after.kind is Kind.SIGN and after.text not in "'!"):
        return True
    is_apart = after is not found.atoms[found.end] or after.first > found.atoms[found.end - 1].last
    if after.style in IN_TEXT:
        return is_apart or found.run.atoms[-1].style is Style.ITALIC
    return is_apart and (len(found.run.unit.text) > 1 or after.kind is Kind.NUMBER) and after.text != ""
