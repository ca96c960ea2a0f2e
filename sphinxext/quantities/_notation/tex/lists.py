"""What round a number shows that its comma may part two: a list, an interval or brackets."""

from .atoms import Atom, Kind, beside, neighbour, partners


def both_sides(atoms: list[Atom], at: int) -> list[tuple[Atom | None, Atom | None]]:
    """On each side, the next atom and the one beyond it."""
    return [(neighbour(atoms, at, step), neighbour(atoms, beside(atoms, at, step), step)) for step in (-1, 1)]


def is_in_list(atoms: list[Atom], at: int) -> bool:
    """1,2,n and 1,2, …; but in "a = 1,5, b = 2" the second comma ends a clause."""
    (before, earlier), (after, later) = both_sides(atoms, at)
    if before and before.is_sign(",") and earlier and (before.end == atoms[at].first or earlier.is_sign("….")):
        return True
    return bool(
        after
        and later
        and after.is_sign(",")
        and (later.is_sign("….") or (after.end == later.first and not _starts_statement(atoms, at)))
    )


def _starts_statement(atoms: list[Atom], at: int) -> bool:
    return any(atom.is_sign("=") for atom in atoms[at + 2 : at + 5])


def is_interval(atoms: list[Atom], at: int) -> bool:
    """The <1,5> and (2,5> of Polish schools, and ]0,1[."""
    start = at - 1 - (at > 1 and atoms[at - 1].is_sign("-"))
    if start < 0 or not (closing := neighbour(atoms, at, 1)):
        return False
    if (atoms[start].text, closing.text) == ("]", "["):
        return True
    before = neighbour(atoms, start, -1)
    opens = atoms[start].is_sign("<") and (not before or before.kind in (Kind.SIGN, Kind.BREAK, Kind.OPAQUE))
    return (opens or atoms[start].kind is Kind.OPEN) and (
        closing.is_sign(">") or (opens and closing.kind is Kind.CLOSE)
    )


def brackets_round(atoms: list[Atom], at: int) -> tuple[int, int] | None:
    """The places of the nearest brackets round an atom."""
    depth = 0
    for opening in range(at - 1, max(at - 60, -1), -1):
        depth += (atoms[opening].kind is Kind.CLOSE) - (atoms[opening].kind is Kind.OPEN)
        if depth < 0:
            closing = partners(atoms[opening : at + 60]).get(0)
            return (opening, opening + closing) if closing else None
    return None
