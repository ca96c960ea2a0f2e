"""The grammar of ``chem``: reactions and cells (ČSN 01 1301 čl. 63 to 66)."""

from itertools import pairwise

from ..._patterns import pattern
from ..cursor import NotationError
from ..folding import fold
from ..quantities.grammar import Parser
from ..tree import Arrow, Group, Level, Node, Operation, Operator, Quantity, Reaction, Symbol, Term, Text, walk
from .species import COEFFICIENT, LOCANTS, NOTE, PARTICLE, SHORT_FORM, SpeciesParser
from .tree import Species
from .unlikely_species import refuse_unlikely

_ARROWS = {
    **dict.fromkeys(("->", "-->", "⟶"), "→"),
    "<-": "←",
    "<->": "↔",
    "<=>": "⇌",
    "<==>": "⇌",
    "⇋": "⇌",
    "<-->": "⇄",
    **{sign: sign for sign in "=→←↔⇌⇄"},
}
_ARROW = pattern(r"\s*(<-->|<->|<==?>|(?<=\s)-->|->|<-|[→←↔⇌⇄⇋⟶]|(?<=\s)=|=(?=[0-9]))")
#: The boundaries of phases in a cell, and the solidus of a redox couple.
_BOUNDARY = pattern(r"\s*(\|\||[|‖∥¦/]|⋮⋮?)\s*")
_POLE = pattern(r"\s*(\([-−+]\)|[⊖⊕])\s*")
_CONDITION = pattern(r"\[((?:[^\[\]]|\[[^\[\]]*\])*)\]")
_ITEM = pattern(r"[^\s,](?:[^,]|(?<=[0-9]),(?=[0-9]))*")
_PLUS = pattern(r"\s+\+\s*|\+\s*(?=[\w(\[^\"•])")
_MINUS = pattern(r"\s+[-−–]\s+")
_ALLOY = pattern(r"-[0-9]+(?:[.,][0-9]+)?[A-Z]")  # Ti-6Al-4V
_STRAY_CHARGE = pattern(r"\+|[-−][-0-9]|\s[0-9][-−+]")  # Cu++, SO4-2, PO4 3-
_COMMA = pattern(r",\s*(?![0-9])")
_SIGN = pattern(r"([-−–+])\s*")
_WORDS = pattern(r"(?!anti-?(?:ν|nu))[^\W\d_A-Z¼-¾⅐-⅞]{4,}")
_WORD = pattern(r"\S+")
_FORMULA = pattern(r"(?<=\s)[A-Z][A-Za-z(]*(?:[0-9]|[a-z][A-Z]|[A-Z][a-z])\S*")


class ChemistryParser(SpeciesParser):
    __slots__ = ()

    def read_all(self) -> Reaction:
        reaction = self._read_reaction()
        refuse_unlikely(reaction, self.text)
        return reaction

    def _read_reaction(self) -> Reaction:
        self.skip_spaces()
        start = self.position
        sides, arrows = [self._read_side()], []
        if self.take(SHORT_FORM):
            return self._read_short_form(sides[0])
        while arrow := self._read_arrow():
            arrows.append(arrow)
            self.skip_spaces()
            sides.append(self._read_side())
        self._expect_end()
        return Reaction(start, len(self.text), tuple(sides), tuple(arrows))

    def _read_arrow(self) -> Arrow | None:
        if found := self.take(_ARROW):
            return Arrow(_ARROWS[found[1]], self._read_condition(), self._read_condition())
        if found := self.take(_BOUNDARY):
            return Arrow("‖" if found[1] in ("||", "∥") else found[1], None, None, is_boundary=True)
        return None

    def _expect_end(self) -> None:
        if self.peek(_ALLOY):
            raise NotationError("the name of an alloy is no formula; write it as text", self.position)
        if self.peek(_STRAY_CHARGE):
            raise NotationError("write a charge after a caret, its digit first, and spaces round a plus", self.position)
        if self.text[self.position :].strip():
            raise self.unexpected('"+", an arrow or the end')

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
        sides = (*target, incoming), (*outgoing, product)
        return Reaction(0, len(self.text), sides, (), short=True)

    def _read_side(self) -> tuple[Term, ...]:
        terms = self._read_pole()
        terms += self._read_with_note(" " if terms else "")
        while found := self.take(_PLUS) or self.take(_MINUS) or (self._is_cell() and self.take(_COMMA)) or None:
            terms += self._read_with_note("+" if "+" in found[0] else "," if "," in found[0] else "−")
        return (*terms, *(pole._replace(joint=" ") for pole in self._read_pole()))

    def _is_cell(self) -> bool:
        return "|" in self.text

    def _read_pole(self) -> list[Term]:
        found = self.take(_POLE) if self._is_cell() else None
        return [Term("", Text(*found.span(1), found[1].replace("-", "−")))] if found else []

    def _read_with_note(self, joint: str) -> list[Term]:
        term = self._read_term()._replace(joint=joint)
        found = self.take(NOTE)
        note = found and self._read_items(*found.span(1))
        if not found or not note:
            return [term]
        return [term, Term("", Group(*found.span(), "()", note), " " if found[0][0].isspace() else "")]

    def _read_term(self) -> Term:
        start = self.position
        if self.accept('"'):
            end = self.text.find('"', self.position)
            if end < 0:
                raise NotationError("write the closing quotation mark", len(self.text))
            self.position = end + 1
            return Term("", self._aside(start + 1, end))
        if not self.peek(PARTICLE) and (words := self.take(_WORDS)):
            return Term("", Text(start, self.position, words[0]))
        coefficient = found[1].strip() if not self.peek(LOCANTS) and (found := self.take(COEFFICIENT)) else ""
        return Term(coefficient, self.read_species())

    def _read_condition(self) -> Node | None:
        found = self.take(_CONDITION)
        return self._read_items(*found.span(1)) if found else None

    def _read_items(self, start: int, end: int) -> Node | None:
        items = [self._aside(*item.span()) for item in _ITEM.finditer(self.text, start, end)]
        commas = [Operator(left.end, right.start, ",", Level.LIST, ", ") for left, right in pairwise(items)]
        return fold(items, commas) if items else None

    def _aside(self, start: int, end: int) -> Node:
        """What stands over an arrow, in a note or in quotes: substances, a value, or else words among substances."""
        if tree := self._substances(start, end) or self._value(start, end):
            return tree
        words = [
            self._substances(*word.span()) or Text(*word.span(), word[0])
            for word in _WORD.finditer(self.text, start, end)
        ]
        if not any(isinstance(word, Reaction) for word in words):
            return Text(start, end, " ".join(self.text[start:end].split()))
        return Reaction(start, end, (tuple(Term("", word, " " if at else "") for at, word in enumerate(words)),), ())

    def _substances(self, start: int, end: int) -> Reaction | None:
        """Pt, 2 H2 and −H2O are substances; UV, 500 K and "heat" are not."""
        sign = _SIGN.match(self.text, start, end)
        tree = self._attempt(ChemistryParser, sign.end() if sign else start, end)
        if not isinstance(tree, Reaction) or tree.short or not all(arrow.is_boundary for arrow in tree.arrows):
            return None
        if not all(self._is_substance(term) for side in tree.sides for term in side):
            return None
        (first, *others), *sides = tree.sides
        joint = "" if not sign else "+" if sign[1] == "+" else "−"
        return tree._replace(start=start, sides=((first._replace(joint=joint), *others), *sides))

    def _is_substance(self, term: Term) -> bool:
        species = term.content
        if not isinstance(species, Species):
            return isinstance(species, Group)
        typed = self.text[species.start : species.end]
        is_unit = typed not in ("H", "O") and (typed == "M" or self.settings.units.meanings(typed))
        is_name = term.coefficient.isalpha() and typed.isalpha()  # nBuLi
        return species.is_known and not is_name and not (term.coefficient and is_unit)

    def _value(self, start: int, end: int) -> Node | None:
        tree = self._attempt(Parser, start, end)
        nodes = walk(tree) if tree else []
        units = [node.unit for node in nodes if isinstance(node, Quantity)]
        is_relation = isinstance(tree, Operation) and tree.level is Level.RELATION
        is_indexed = isinstance(tree, Symbol) and bool(tree.lower)
        # The 2 of "20 % H2SO4" is no exponent.
        words = (word for word in _FORMULA.finditer(self.text, start, end) if not self.settings.units.meanings(word[0]))
        has_formula = any(self._substances(*word.span()) for word in words)
        has_words = any(getattr(node, "role", "") == "long" for node in nodes)
        return tree if (units or is_relation or is_indexed) and not (has_words or has_formula) else None

    def _attempt(self, grammar: "type[ChemistryParser | Parser]", start: int, end: int) -> Node | None:
        parser = grammar(self.text[:end], self.settings)
        parser.position, parser.depth = start, self.depth + 1
        try:
            with parser.nested():
                return parser.read_all()
        except NotationError as error:
            if error.rule == "limit":
                raise
            return None
