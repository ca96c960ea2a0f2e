"""Formulas that can be read, but are more likely meant as something else: 235U and U235 as a nuclide, Mn+ as M^n+."""

from ..._catalogue.symbols import ELEMENTS
from ..cursor import NotationError
from ..tree import Reaction
from .tree import Species

#: C14 and B12 may be chains and cages, but no heavier element has so many atoms in a molecule.
_LAST_CHAIN_ELEMENT = ELEMENTS["C"]


def refuse_unlikely(reaction: Reaction, text: str) -> None:
    terms = [term for side in reaction.sides for term in side]
    is_nuclear = any(each.atoms[0].mass or each.atoms[0].symbol in "npαβγ" for each in reaction.species())
    for term in terms:
        if not isinstance(species := term.content, Species):
            continue
        if is_nuclear or not reaction.arrows:
            _refuse_mass_as_coefficient(term.coefficient, species, text)
        _refuse_mass_as_count(species, text, is_nuclear)
        if text.startswith("Mn+", species.start) and any(other.coefficient == "n" for other in terms):
            raise NotationError('write "M^n+" for any metal, or "Mn^+" for manganese', species.start)


def _refuse_mass_as_coefficient(coefficient: str, species: Species, text: str) -> None:
    first, typed = species.atoms[0], text[species.start : species.end]
    if not first.mass and text.endswith(coefficient, 0, species.start) and _may_be_mass(coefficient, first.symbol):
        advice = f'write "^{coefficient}{typed}" for a mass number, or "{coefficient} {typed}" for an amount'
        raise NotationError(advice, species.start - len(coefficient))


def _refuse_mass_as_count(species: Species, text: str, is_nuclear: bool) -> None:
    symbol, count = species.atoms[0].symbol, species.atoms[0].number
    is_alone = len(species.atoms) == 1 and text.startswith(symbol + count, species.start)
    if (
        is_alone
        and _may_be_mass(count.removesuffix("m"), symbol)
        and (is_nuclear or ELEMENTS[symbol] > _LAST_CHAIN_ELEMENT)
    ):
        advice = f'write "^{count}{symbol}" for a mass number, or "{symbol}_{{{count}}}" for a number of atoms'
        raise NotationError(advice, species.start)


def _may_be_mass(digits: str, symbol: str) -> bool:
    """Whether a nucleus of the element may have so many nucleons. 2H and 4He are mostly amounts."""
    protons = ELEMENTS.get(symbol, 0)
    return digits.isdecimal() and protons > 2 and 2 * protons - 1 <= int(digits) <= 2.7 * protons
