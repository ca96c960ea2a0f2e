"""Finding a table, a row or a constant by the name that an author typed."""

from collections.abc import Iterable, Mapping

from .._patterns import close_matches
from .reference import Row, constants_by_name, table_names


class UnknownReference(LookupError):
    def __init__(self, kind: str, name: str, known: Iterable[str]) -> None:
        by_folded = {each.lower(): each for each in reversed(list(known))}
        nearest = by_folded[close_matches(name[:80].lower(), by_folded, n=1, cutoff=0)[0]]
        if not name.strip():
            super().__init__(f'write the name of a {kind}, such as "{nearest}"')
            return
        super().__init__(f'there is no {kind} "{" ".join(name.split())[:80]}"; the nearest is "{nearest}"')


def look_up(kind: str, name: str, known: Mapping[str, Row]) -> Row:
    name = " ".join(name.split())
    if row := known.get(name) or (len(name) > 4 and known.get(name.lower())):
        return row
    raise UnknownReference(kind, name, known)


def constant_text(name: str) -> str:
    """A constant in the notation of the qty role."""
    row = look_up("constant", name, constants_by_name())
    return f"{row['symbol']} = {row['value']}"


def table_name(typed: str) -> str:
    for name in table_names():
        if name.lower() == typed.lower():
            return name
    raise UnknownReference("table", typed, table_names())
