"""The layout of chemical and nuclear notation. The symbols of elements are upright (ČSN 01 1301 čl. 61)."""

from .._notation.chemistry.tree import Atom, Species
from .._notation.tree import Arrow, Reaction, Term
from .._settings import Settings
from .boxes import (
    BREAK,
    SPACE,
    THIN_SPACE,
    Box,
    Glyphs,
    Kind,
    Limits,
    Marked,
    Row,
    Scripts,
    bracketed,
    digits,
    name,
    parted,
    sign,
)
from .formulas import Lay
from .symbols import prime_signs

_JOINTS: dict[str, Row] = {
    **{joint: (SPACE, sign(joint), BREAK) for joint in "+−"},
    ",": (sign(","), BREAK),
    " ": (SPACE,),
    "": (),
}


def reaction_row(reaction: Reaction, lay: Lay, settings: Settings) -> Row:
    def term(each: Term) -> Row:
        content = _species(each.content, settings) if isinstance(each.content, Species) else lay(each.content)
        return (*_count(each.coefficient, settings), THIN_SPACE, *content) if each.coefficient else content

    def joined(terms: tuple[Term, ...]) -> Row:
        """The first has a sign only over an arrow, as what is lost or added."""
        first = (sign(terms[0].joint), *term(terms[0])) if terms[0].joint else term(terms[0])
        return sum((_JOINTS[each.joint] + term(each) for each in terms[1:]), first)

    if reaction.short:
        (*target, incoming), (*outgoing, product) = reaction.sides
        inside = (*term(incoming), sign(","), SPACE, *parted(map(term, outgoing), THIN_SPACE))
        return joined(tuple(target)) + bracketed(inside) + term(product)
    row: Row = joined(reaction.sides[0])
    for arrow, side in zip(reaction.arrows, reaction.sides[1:], strict=True):
        row += (sign("/"),) if arrow.sign == "/" else (SPACE, _arrow(arrow, lay), BREAK)
        row += joined(side)
    return row


def _arrow(arrow: Arrow, lay: Lay) -> Box:
    if not arrow.above and not arrow.below:
        return sign(arrow.sign)
    return Limits((sign(arrow.sign),), lay(arrow.below) if arrow.below else (), lay(arrow.above) if arrow.above else ())


def _count(text: str, settings: Settings) -> Row:
    return tuple(_glyph(char, settings) for char in text)


def _glyph(char: str, settings: Settings) -> Glyphs:
    """Letters for numbers are italic."""
    if char.isalpha():
        return Glyphs(Kind.VARIABLE, char)
    if char in ".,":
        return digits(settings.mark)
    return SPACE if char.isspace() else digits(char) if char.isnumeric() else sign(char.replace("-", "−"))


def _mass(text: str, settings: Settings) -> Row:
    """The m of a metastable state is no number."""
    return (*_count(text[:-1], settings), name("m")) if text.endswith("m") else _count(text, settings)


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
    if atom.is_hyphenated:
        return (name(atom.symbol), name("‐"), *_mass(atom.mass, settings))
    base: Row = (
        bracketed(_atoms(atom.group, settings), atom.symbol) if atom.group else (name(atom.symbol + atom.stock),)
    )
    base = (Marked("bar", base),) if atom.is_anti else base
    lower = (name(atom.flavour),) if atom.flavour else _count(atom.number, settings)
    upper = tuple(name(char) if char in "IVδ" else _glyph(char, settings) for char in atom.upper)
    scripts = lower, upper, prime_signs(atom.primes), _count(atom.protons, settings), _mass(atom.mass, settings)
    return (Scripts(base, *scripts),) if any(scripts) else base
