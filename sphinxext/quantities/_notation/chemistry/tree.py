"""The part of the tree that is a chemical formula."""

from collections.abc import Iterator
from typing import NamedTuple

from ..._catalogue.chemistry import ISOTOPES, PARTICLES, PLACEHOLDERS
from ..._catalogue.symbols import ELEMENTS


class Atom(NamedTuple):
    """An element, a particle, a bond, a radical's dot, a group in brackets, or the part of a hydrate after its dot."""

    start: int
    end: int
    symbol: str  #: for a group, its brackets or the dot
    number: str = ""
    group: "tuple[Atom, ...]" = ()
    mass: str = ""
    protons: str = ""
    upper: str = ""  #: a charge (2+), an oxidation number (III, +3) or the asterisk of an excited state
    stock: str = ""  #: an oxidation number on the line: (III)
    is_unclear: bool = False  #: in Fe3+ the digit may be the count or the charge
    primes: int = 0
    is_hyphenated: bool = False  #: the mass number follows the symbol: U-235
    flavour: str = ""  #: of a neutrino
    is_anti: bool = False

    @property
    def is_known(self) -> bool:
        tables = ELEMENTS, ISOTOPES, PARTICLES, PLACEHOLDERS
        return not self.symbol.isalpha() or any(self.symbol in table for table in tables)


class Species(NamedTuple):
    start: int
    end: int
    atoms: tuple[Atom, ...]
    state: str = ""

    def all_atoms(self) -> Iterator[Atom]:
        pending = list(reversed(self.atoms))
        while pending:
            yield (atom := pending.pop())
            pending += reversed(atom.group)

    @property
    def is_known(self) -> bool:
        return all(atom.is_known for atom in self.all_atoms())
