"""The grammar of ``chem``: formulas, nuclides and reactions (ČSN 01 1301 čl. 61 to 66)."""

import re
from itertools import pairwise

from .._catalogue.chemistry import PARTICLES, STATES
from .._catalogue.symbols import NAMED_LETTERS
from .._patterns import pattern
from .cursor import LOWERED, RAISED, Cursor, NotationError, on_the_line
from .expressions import Parser
from .operators import fold
from .substances import Atom, Species
from .tree import Arrow, Level, Node, Operator, Quantity, Reaction, Term, Text, walk

_ARROWS = {"->": "→", "<-": "←", "<->": "↔", "<=>": "⇌", "<-->": "⇄", "=": "=", **{sign: sign for sign in "→←↔⇌⇄"}}
_ARROW = pattern(r"\s*(<-->|<->|<=>|->|<-|[→←↔⇌⇄]|(?<=\s)=)")
_CONDITION = pattern(r"\[((?:[^\[\]]|\[[^\[\]]*\])*)\]")
_ITEM = pattern(r"[^\s,](?:[^,]|,(?=[0-9]))*")
_PLUS = pattern(r"\s+\+\s*|\+\s*(?=[\w(\[^\"])")
_MINUS = pattern(r"\s+[-−–]\s+")
_COEFFICIENT = pattern(r"([0-9]{1,6}(?:[.,/][0-9]{1,6})?|[0-9]{0,3}[nxy](?=\s+[A-Z(\[]|[A-Z]))\s*")
_MASS = pattern(rf"\^([0-9]{{1,3}}m?|\{{[0-9]{{1,3}}m?\}}|\{{?A\}}?)|([{RAISED[:10]}]{{1,3}})")
_PROTONS = pattern(rf"_([-+]?[0-9]{{1,3}}|\{{[-+]?[0-9]{{1,3}}\}}|\{{?Z\}}?)|([{LOWERED}]{{1,3}})")
_ELEMENT = pattern("[CHNOS](?=[xy](?![a-z]))|[A-Z][a-z]?")
_PARTICLE = pattern(r"(?:alpha|beta|gamma|h?nu|hv|hν|[αβγνepndt])(?![A-Za-z])")
_COUNT = pattern(
    rf"([0-9]{{1,6}}(?:[.,][0-9]{{1,6}}(?=[A-Z](?!2O)))?|[{LOWERED}]{{1,6}}|(?<=[)\]])n(?![a-z])|[xy](?![a-z]))|_([0-9]{{1,6}}|[nxym]|\{{[\w+.,-]{{1,12}}\}})"
)
_ROMAN = "[-−+]?(?:VI{0,3}|IV|I{1,3})"
_UPPER = rf"[0-9]{{0,2}}[-−+]|[-−+][0-9](?![0-9+-])|{_ROMAN}|[0*•]"
_CHARGE = pattern(
    rf"\^(?:\{{({_ROMAN}|{_UPPER})\}}|({_ROMAN}(?![a-z])|{_UPPER}))|([{RAISED[:10]}]?[⁺⁻])|([-−+])(?=[\s,)\]]|\((?:aq|[slg])\)|\Z)"
)
_STOCK = pattern(rf"\((?:0|{_ROMAN})\)(?![0-9])")
_STATE = pattern(rf"\s?\((?:{'|'.join(STATES)})\)|\s?[↑↓]")
_JOINT = pattern(r"\s*[*·⋅∙.]\s*(?=[0-9nx]*[ ,./]?[0-9]*\s*[A-Z(\[])")
_BOND = pattern(r"[-–=≡#](?=[A-Z(\[])")
_SHORT_FORM = pattern(r"\s?\((?=[^(),]+,[^(),]+\))")
_WORDS = pattern(r"[^\W\d_A-Z]{4,}")
_BOND_SIGNS = {"-": "–", "#": "≡"}


class ChemistryParser(Cursor):
    __slots__ = ()

    def read_all(self) -> Reaction:
        self.skip_spaces()
        start = self.position
        sides, arrows = [self._read_side()], []
        if self.take(_SHORT_FORM):
            return self._read_short_form(sides[0])
        while found := self.take(_ARROW):
            above = self._read_condition()
            arrows.append(Arrow(_ARROWS[found[1]], above, self._read_condition()))
            self.skip_spaces()
            sides.append(self._read_side())
        self._expect_end()
        return Reaction(start, len(self.text), tuple(sides), tuple(arrows))

    def _expect_end(self) -> None:
        if self.text[self.position :].strip():
            raise self.unexpected('"+", an arrow or nothing more')

    def _read_short_form(self, target: tuple[Term, ...]) -> Reaction:
        """The target, (what comes in, what goes out) and the product."""
        incoming = self._read_term()
        self.expect(",")
        self.skip_spaces()
        outgoing = [self._read_term()]
        while not self.text[self.position :].lstrip().startswith(")"):
            self.skip_spaces()
            outgoing.append(self._read_term())
        self.expect(")")
        self.skip_spaces()
        product = self._read_term()
        self._expect_end()
        return Reaction(0, len(self.text), ((*target, incoming), (*outgoing, product)), (), short=True)

    def _read_side(self) -> tuple[Term, ...]:
        terms = [self._read_term()]
        while joint := self.take(_PLUS) or self.take(_MINUS):
            terms.append(self._read_term()._replace(taken="+" not in joint[0]))
        return tuple(terms)

    def _read_term(self) -> Term:
        start = self.position
        if self.accept('"'):
            end = self.text.find('"', self.position)
            if end < 0:
                raise NotationError("write the closing quotation mark", len(self.text))
            self.position = end + 1
            return Term("", self._aside(start + 1, end))
        if not self.peek(_PARTICLE) and (words := self.take(_WORDS)):
            return Term("", Text(start, self.position, words[0]))
        coefficient = found[1] if (found := self.take(_COEFFICIENT)) else ""
        return Term(coefficient, self._read_species())

    def _read_species(self) -> Species:
        start = self.position
        atoms = list(self._read_atoms())
        while joint := self.take(_JOINT):
            count = found[1] if (found := self.take(_COEFFICIENT)) else ""
            atoms.append(Atom(joint.start(), joint.end(), "·", count, self._read_atoms()))
        state = found[0].strip() if (found := self.take(_STATE)) else ""
        return Species(start, self.position, tuple(atoms), state)

    def _read_atoms(self) -> tuple[Atom, ...]:
        atoms: list[Atom] = []
        while atom := self._read_atom(first=not atoms):
            atoms.append(atom)
            if bond := self.take(_BOND):
                atoms.append(
                    Atom(
                        bond.start(), bond.end(), "‐" if atom.symbol in PARTICLES else _BOND_SIGNS.get(bond[0], bond[0])
                    )
                )
        if not atoms:
            raise self.unexpected("the symbol of an element")
        if len(atoms) == 1 and atoms[0].is_unclear:
            typed = self.text[atoms[0].start : atoms[0].end]
            raise NotationError(
                f'write "^" before the charge: "{typed[:-2]}^{typed[-2:]}" or "{typed[:-1]}^{typed[-1]}"',
                atoms[0].start,
            )
        return tuple(atoms)

    def _read_atom(self, first: bool) -> Atom | None:
        start = self.position
        mass = protons = ""
        for _ in range(2):
            if not mass and (found := self.take(_MASS)):
                mass = on_the_line(found[1] or found[2]).strip("{}")
            if not protons and (found := self.take(_PROTONS)):
                protons = on_the_line(found[1] or found[2]).strip("{}")
        group: tuple[Atom, ...] = ()
        if found := self.take(_ELEMENT) or (first and self.take(_PARTICLE)) or None:
            symbol = {"hv": "hν", "hnu": "hν"}.get(found[0]) or NAMED_LETTERS.get(found[0], found[0])
        elif self.text.startswith(("(", "["), self.position) and not any(map(self.peek, (_STATE, _SHORT_FORM))):
            symbol, group = self._read_group()
        elif self.position > start:
            raise self.unexpected("the symbol of an element")
        else:
            return None
        return self._with_indices(Atom(start, self.position, symbol, "", group, mass, protons))

    def _read_group(self) -> tuple[str, tuple[Atom, ...]]:
        brackets = "()" if self.text[self.position] == "(" else "[]"
        self.position += 1
        with self.nested():
            atoms = self._read_atoms()
        self.expect(brackets[1])
        return brackets, atoms

    def _with_indices(self, atom: Atom) -> Atom:
        stock = found[0] if not atom.group and (found := self.take(_STOCK)) else ""
        count = self._read_count() if atom.symbol not in PARTICLES else ""
        charge = self.take(_CHARGE)
        upper = on_the_line(next(filter(None, charge.groups()))) if charge else ""
        is_unclear = bool(charge and charge[4] and count.isdigit() and not atom.group)
        if charge and charge[4] and (len(count) > 1 or (count and atom.symbol == "[]")):
            raise NotationError('write "^" before the charge, as in "SO4^2-"', charge.start())
        if upper and not count and upper[-1] not in "+-":
            count = self._read_count()
        return atom._replace(end=self.position, number=count, upper=upper, stock=stock, is_unclear=is_unclear)

    def _read_count(self) -> str:
        found = self.take(_COUNT)
        if found and re.fullmatch("0[0-9]*", found[0]):
            raise NotationError(
                "write the letter O, or a number of atoms that does not start with a zero", found.start()
            )
        return on_the_line(found[1] or found[2]).strip("{}") if found else ""

    def _read_condition(self) -> Node | None:
        found = self.take(_CONDITION)
        items = [self._aside(*item.span()) for item in _ITEM.finditer(self.text, *found.span(1))] if found else []
        commas = [Operator(left.end, right.start, ",", Level.LIST, ", ") for left, right in pairwise(items)]
        return fold(items, commas) if items else None

    def _aside(self, start: int, end: int) -> Node:
        """What stands over an arrow or in quotes: a substance, a value, or else words."""
        for grammar in (ChemistryParser, Parser):
            parser = grammar(self.text[:end], self.settings)
            parser.position, parser.depth = start, self.depth + 1
            try:
                with parser.nested():
                    tree = parser.read_all()
            except NotationError as error:
                if error.rule == "limit":
                    raise
                continue
            nodes = walk(tree)
            has_words = any(getattr(node, "role", "") == "long" for node in nodes)
            if _is_substance(tree) or (any(isinstance(node, Quantity) for node in nodes) and not has_words):
                return tree
        return Text(start, end, " ".join(self.text[start:end].split()))


def _is_substance(tree: Node) -> bool:
    """Pt and H2SO4 are; UV, "500 K" and "heat" are not."""
    if not isinstance(tree, Reaction) or tree.arrows:
        return False
    terms = tree.sides[0]
    return all(isinstance(t.content, Species) and t.content.is_known and not t.coefficient for t in terms)
