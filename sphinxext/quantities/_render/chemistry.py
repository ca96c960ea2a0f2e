"""The layout of chemical and nuclear notation. The symbols of elements are upright (ČSN 01 1301 čl. 61)."""

from .._notation.substances import Atom, Species
from .._notation.tree import Arrow, Reaction, Term
from .._settings import Settings
from .boxes import BREAK, SPACE, THIN_SPACE, Box, Glyphs, Kind, Limits, Row, Scripts, bracketed, digits, name, sign
from .formulas import Lay


def reaction_row(reaction: Reaction, lay: Lay, settings: Settings) -> Row:
    def term(each: Term) -> Row:
        content = _species(each.content, settings) if isinstance(each.content, Species) else lay(each.content)
        return (*_count(each.coefficient, settings), THIN_SPACE, *content) if each.coefficient else content

    def joined(terms: tuple[Term, ...]) -> Row:
        later = ((SPACE, sign("−" if each.taken else "+"), BREAK, *term(each)) for each in terms[1:])
        return sum(later, term(terms[0]))

    if reaction.short:
        (*target, incoming), (*outgoing, product) = reaction.sides
        inside = (
            *term(incoming),
            sign(","),
            SPACE,
            *[box for each in outgoing for box in (THIN_SPACE, *term(each))][1:],
        )
        return joined(tuple(target)) + bracketed(inside) + term(product)
    row: Row = joined(reaction.sides[0])
    for arrow, side in zip(reaction.arrows, reaction.sides[1:], strict=True):
        row += (SPACE, _arrow(arrow, lay), BREAK, *joined(side))
    return row


def _arrow(arrow: Arrow, lay: Lay) -> Box:
    if not arrow.above and not arrow.below:
        return sign(arrow.sign)
    return Limits((sign(arrow.sign),), lay(arrow.below) if arrow.below else (), lay(arrow.above) if arrow.above else ())


def _count(text: str, settings: Settings) -> Row:
    """Letters for numbers are italic."""
    return tuple(
        Glyphs(Kind.VARIABLE, char)
        if char in "nxyAZ"
        else sign("−")
        if char == "-"
        else digits(settings.mark if char in ".," else char)
        for char in text
    )


def _species(species: Species, settings: Settings) -> Row:
    return (*_atoms(species.atoms, settings), *([name(species.state)] if species.state else ()))


def _atoms(atoms: tuple[Atom, ...], settings: Settings) -> Row:
    return tuple(box for atom in atoms for box in _atom(atom, settings))


def _atom(atom: Atom, settings: Settings) -> Row:
    if atom.symbol == "·":
        count = (*_count(atom.number, settings), THIN_SPACE) if atom.number else ()
        return (sign("·"), *count, *_atoms(atom.group, settings))
    if atom.symbol == "hν":
        return (Glyphs(Kind.VARIABLE, "h"), Glyphs(Kind.VARIABLE, "ν"))
    base: Row = (
        bracketed(_atoms(atom.group, settings), atom.symbol) if atom.group else (name(atom.symbol + atom.stock),)
    )
    if not (atom.number or atom.upper or atom.mass or atom.protons):
        return base
    upper = tuple(name(char) if char.isalpha() else sign("−") if char == "-" else digits(char) for char in atom.upper)
    count, mass, protons = (_count(text, settings) for text in (atom.number, atom.mass, atom.protons))
    return (Scripts(base, count, upper, "", protons, mass),)
