"""The statements of a formula, and whether one holds anything to work out."""

from collections.abc import Iterator

from ..._settings import Settings
from .atoms import RELATIONS, SEPARATORS, Atom, Kind, all_atoms


def statements(atoms: list[Atom]) -> Iterator[list[Atom]]:
    """A line that starts with a relation, or follows one, goes on with the statement."""
    own: list[Atom] = []
    depth, is_broken = 0, False
    for atom in atoms:
        depth += (atom.kind is Kind.OPEN) - (atom.kind is Kind.CLOSE)
        if atom.kind is Kind.BREAK or (depth <= 0 and atom.is_sign(SEPARATORS)):
            is_broken = True
            if atom.kind is Kind.SIGN:
                yield own
                own = []
        elif atom.kind is not Kind.SPACE:
            if is_broken and own:
                if own[-1].is_sign(RELATIONS) and atom.is_sign(RELATIONS):
                    own.pop()
                elif atom.is_sign("+-·×*") or own[-1].is_sign("+-·×*"):
                    # The sign may be repeated, or begin a new statement.
                    own.append(Atom(Kind.OPAQUE, "", atom.first, atom.first))
                elif not (own[-1].is_sign(RELATIONS) or atom.is_sign(RELATIONS)):
                    yield own
                    own = []
            own.append(atom)
            is_broken = False
    if own and own[-1].is_sign("."):
        own.pop()
    yield own


def has_work(atoms: list[Atom], settings: Settings) -> bool:
    """Two sides that are numbers, two values with units, or symbols whose units may be declared."""
    numeric_sides, has_symbols, values = 0, False, 0
    for atom in atoms:
        if atom.is_sign(RELATIONS):
            numeric_sides, has_symbols = numeric_sides + (not has_symbols), False
        for each in all_atoms([atom]) if atom.parts or atom.upper else (atom,):
            has_symbols |= each.kind is Kind.OPAQUE or (each.is_variable and each.text != "e")
            values += each.kind in (Kind.UNIT, Kind.COMMAND)
    return numeric_sides + (not has_symbols) > 1 or values > 1 or (bool(settings.symbols) and len(atoms) > 2)
