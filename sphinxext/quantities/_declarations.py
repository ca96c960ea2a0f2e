"""The symbols that an author has declared."""

from collections.abc import Iterable
from typing import NamedTuple


class Declaration(NamedTuple):
    key: str  #: the same for every spelling of the symbol
    symbol: str  #: as typed
    name: str
    unit: str  #: as typed; empty if none was given
    language: str


class Declarations:
    """Of two declarations of one symbol, the first holds."""

    def __init__(self, declarations: Iterable[Declaration] = ()) -> None:
        self.all = tuple(declarations)
        self.by_key = {declaration.key: declaration for declaration in reversed(self.all)}
        self._hash = hash(self.all)

    def __bool__(self) -> bool:
        return bool(self.all)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Declarations) and self.all == other.all

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[object, ...]:
        """A hash of strings holds in one process only."""
        return Declarations, (self.all,)


NO_DECLARATIONS = Declarations()
