"""The grammar of one chemical formula, ion or nuclide (ČSN 01 1301 čl. 61 and 62)."""

import re

from ..._catalogue.chemistry import PARTICLES, PLACEHOLDERS, RADICAL_ELEMENTS, STATES
from ..._catalogue.symbols import ELEMENTS, NAMED_LETTERS
from ..._patterns import pattern
from ..cursor import LOWERED, RAISED, Cursor, NotationError, on_the_line
from .tree import Atom, Species

_FRACTION = "[¼-¾⅐-⅞]"
_TERM = "(?:[0-9]{0,3}[a-z](?:/[0-9])?|[0-9]{1,3}(?:/[0-9])?)"
# Closed up, only the usual letters are numbers: mRNA has no coefficient.
_LETTERS = r"[0-9]{0,3}(?:[nxyz](?:/[0-9])?|[abcdm](?=\s|[A-D]\b|H2O))(?!\([^(),]+,)"
_SUM = rf"\({_TERM}(?:\s?[-−+]\s?{_TERM})+\)(?:/[0-9])?|\([0-9]/[0-9]\)"
COEFFICIENT = pattern(
    rf"([0-9]{{0,3}} ?{_FRACTION}|[0-9]{{1,3}} [0-9]/[0-9]|(?:{_LETTERS}|{_SUM})(?=\s*(?:[A-Z(\[]|e(?:\^?[-−]|⁻)))"
    r"|[0-9]{1,6}(?:[.,/][0-9]{1,6})?)\s*"
)
#: The places of substituents and the name of a polytype, which are no coefficients: 1,2-C2H4Cl2, 4H-SiC.
LOCANTS = pattern(r"[1-9][0-9]?(?:,[1-9][0-9]?){0,5}-(?=[A-Z(])|\A[0-9]+[HCR]-(?=[A-Z]\w*\Z)")
PARTICLE = pattern(r"(?:alpha|beta|gamma|h?nu|mu|pi|hv|hν|[αβγνμµπepndt])(?![A-Za-z])")
#: What may stand after a whole species.
END = r"(?=\s*(?:\Z|[+,|‖∥¦⋮/→←↔⇌⇄⟶=]|-+>|<[-=])|\s+[-−–v^↑↓(]|[↑↓])"
#: A concentration, a pressure or a word in brackets after a formula.
NOTE = pattern(rf"\s?\(((?:[^\W\d_A-Z]|[0-9][0-9.,]*\s?[^\s\d(),.+-])[^()]*)\){END}")
#: The brackets of a nuclear reaction, and not those of elements that share a site: Pb(Zr,Ti)O3.
SHORT_FORM = pattern(r"\s?\((?!(?![DT],)[A-Z][a-z]?, ?[A-Z][a-z]?\))(?=[^(),]+,[^(),]+\))")

_MASS = pattern(rf"\^([0-9]{{1,3}}m?|\{{[0-9]{{1,3}}m?\}}|\{{?A\}}?)|([{RAISED[:10]}]{{1,3}})")
_PROTONS = pattern(rf"_([-+]?[0-9]{{1,3}}|\{{[-+]?[0-9]{{1,3}}\}}|\{{?Z\}}?)|([{LOWERED}]{{1,3}})")
_MASS_AFTER_HYPHEN = pattern(rf"([A-Z][a-z]?)[-‐‑]([1-9][0-9]{{0,2}})(m?)(?:{END}|(?=\())")
_NEUTRINO = pattern(r"(?:(anti-?)?(?:ν|nu)(\u0304|\u0305)?|(bar)\((?:ν|nu)\))(?:_(e|mu|tau|[μτ])|(ₑ))?(?![A-Za-z])")
# The n of CnH2n is a count, but that of Sn is not, and a lone Cn is copernicium.
_ELEMENT = pattern(r"[CHNOSM](?=[xyz](?![a-z]))|[HO](?=[nm](?![a-z]))|F(?=n(?![a-z]))|C(?=[nm][HF(])|[A-Z][a-z]?")
_LABEL = pattern(rf"\^([0-9])(?![0-9+]|-(?![A-Z(\[]))|\^\{{([0-9])\}}|([{RAISED[:10]}])(?![⁺⁻])")
_PRIMES = pattern("['′’″‴]{1,3}")
_LETTER_COUNT = pattern(r"(?:[0-9]{1,2}[-−+][0-9]?[xyδ]|[0-9]{0,2}[nmxyz](?:[-−+][0-9](?![0-9]))?)(?![a-z])")
_COUNT = pattern(
    rf"([0-9]{{1,6}}(?:,[0-9]{{1,6}}(?=[A-Z](?!2O)|\Z)|\.[0-9]{{1,6}}(?![0-9]|[.,/][0-9]))?|[{LOWERED}ₙₘₓ₊₋]{{1,6}})"
    r"|_([0-9]{1,6}(?:\.[0-9]{1,6}(?![0-9]|H2O))?|[a-z]|\{[\w+.,/ −-]{1,16}\})"
)
_COMPOUND_NEXT = pattern(r"\s*(?:[A-Z][a-z]?[0-9₂-₉]*[A-Z(]|[(\[])")
_ROMAN = "[-−+]?(?:VI{0,3}|IV|I{1,3})"
_IONIC = r"(?:[0-9]{0,2}[nmxyzqδ]?|\([0-9]?[a-z][-−+][0-9a-z]\)|\([0-9][-−+][a-z]\))[-−+]"
_DOT = "[•·∙.]"
_UPPER = rf"{_DOT}{_IONIC}|{_IONIC}[•·∙]|[-−+][0-9](?![\w+-])|{_IONIC}|[0*]|{_DOT}"
_CHARGE = pattern(
    rf"\^(?:\{{({_ROMAN}|{_UPPER}|{_IONIC}\.)\}}|({_ROMAN}(?![a-z])|{_UPPER})|\(({_UPPER})\))"
    rf"|([•·∙]?[{RAISED[:10]}ⁿ]?[⁺⁻][•·∙]?)"
    rf"|(?P<bare>[•·∙]?[-−+]|[-−+][•·∙]|\*(?={END}))(?=[\s,)\]|‖∥¦/]|\((?:aq|[slg])[,)]|\([0-9][0-9.,]*\s?[Mm]|\Z|-+>)"
)
_STOCK = pattern(rf"\((?:0|{_ROMAN})\)(?![0-9])")
_STATE = pattern(rf"\s?\((?:{'|'.join(STATES)})\)")
_ESCAPE = pattern(r"\s?([↑↓])|\s([v^])(?!\S)")
_WATER_NEXT = rf"\s*(?:[0-9nx]|{_FRACTION}|H[2₂]O)"
_JOINT = pattern(rf"\s*(?:[*·⋅∙.](?=\s*[0-9nx]*[ ,./]?[0-9]*{_FRACTION}?\s*[A-Z(\[])|•(?={_WATER_NEXT}))\s*")
_RADICAL = pattern(rf"•(?!{_WATER_NEXT})|[·∙⋅.](?!\s+\([A-Z])(?:{END}|(?=\((?:aq|g)\)))")
_LEADING_RADICAL = pattern(r"\^?[•·∙⋅.](?=[A-Z(\[])")
_BOND = pattern(r"[-–—−=≡#](?=[A-Z(\[•])")
_SHARED_SITE = pattern(", ?(?=[A-Z])")
_OPEN_BOND = pattern(r"[-–—−](?=[\s)\]]|\Z)")
_ANY_ARROW = pattern("[-=]>|[→⇌]")
_BOND_SIGNS = {"-": "–", "—": "–", "−": "–", "#": "≡"}
_ESCAPES = {"v": "↓", "^": "↑"}
_PLAIN = str.maketrans("ₙₘₓ₊₋ⁿ·∙", "nmx+-n••")
_ANIONS = frozenset({"O", "S", "F", "Cl", "Br", "I", "()", "[]"})


class SpeciesParser(Cursor):
    __slots__ = ()

    def read_species(self) -> Species:
        start = self.position
        atoms = list(self._read_named_nuclide() or self._read_neutrino() or self._read_atoms())
        while joint := self.take(_JOINT):
            count = found[1] if (found := self.take(COEFFICIENT)) else ""
            atoms.append(Atom(joint.start(), joint.end(), "·", count, self._read_atoms()))
        state = found[0].strip() if (found := self.take(_STATE)) else ""
        if found := self.take(_ESCAPE):
            state += found[1] or _ESCAPES[found[2]]
        return Species(start, self.position, tuple(atoms), state)

    def _read_named_nuclide(self) -> tuple[Atom, ...]:
        """U-235. In O-2 the digit is too small for a mass number."""
        found = self.peek(_MASS_AFTER_HYPHEN)
        if not found or found[1] not in ELEMENTS or int(found[2]) < ELEMENTS[found[1]]:
            return ()
        self.position = found.end()
        return (Atom(*found.span(), found[1], mass=found[2] + found[3], is_hyphenated=True),)

    def _read_neutrino(self) -> tuple[Atom, ...]:
        found = self.take(_NEUTRINO)
        if not found:
            return ()
        flavour = "e" if found[5] else NAMED_LETTERS.get(found[4], found[4] or "")
        return (Atom(*found.span(), "ν", flavour=flavour, is_anti=any(found.group(1, 2, 3))),)

    def _read_atoms(self) -> tuple[Atom, ...]:
        """A formula that begins with a bond may end with one, where the dash would otherwise be a charge."""
        if locants := self.take(LOCANTS):
            return (Atom(*locants.span(), locants[0].replace("-", "‐")), *self._read_atoms())
        opening = self.take(_LEADING_RADICAL) or self.take(_BOND)
        atoms = [_sign(opening, "•" if opening[0][-1] in "•·∙⋅." else "")] if opening else []
        is_open = bool(atoms) and atoms[0].symbol == "–"
        while atom := self._read_atom(first=not atoms, is_open=is_open):
            atoms.append(atom)
            if dot := self.take(_RADICAL):
                _refuse_full_stop(atoms, dot)
                atoms.append(_sign(dot, "•"))
            if bond := self.take(_BOND) or (is_open and self.take(_OPEN_BOND)) or None:
                atoms.append(_sign(bond, "‐" if atom.symbol in PARTICLES else ""))
        if len(atoms) == bool(opening):
            raise self.unexpected("the symbol of an element")
        if atoms[0].symbol == "R" and len(atoms[0].number) > 1 and atoms[0].number.isdigit():
            raise NotationError("write the name of a refrigerant outside the role", atoms[0].start)
        if len(atoms) == 1 and atoms[0].symbol == "H" and atoms[0].number in ("20", "202"):
            raise NotationError("write the letter O in place of the zero", atoms[0].start)
        # The last digit of FeSCN2+ and VO2+ is as often the charge of the metal's ion, but not that of NO2+.
        is_metal = atoms[0].symbol in ELEMENTS and atoms[0].symbol not in RADICAL_ELEMENTS
        is_cation = is_metal and atoms[-1].upper == "+" and atoms[-1].number in "23"
        if atoms[-1].is_unclear and (len(atoms) == 1 or is_cation):
            typed = self.text[atoms[0].start : atoms[-1].end]
            raise NotationError(
                f'write "^" before the charge: "{typed[:-2]}^{typed[-2:]}" or "{typed[:-1]}^{typed[-1]}"',
                atoms[0].start,
            )
        return tuple(atoms)

    def _read_atom(self, first: bool, is_open: bool) -> Atom | None:
        start = self.position
        mass = protons = ""
        for _ in range(2):
            if not mass and (found := self.take(_MASS)):
                mass = on_the_line(found[1] or found[2]).strip("{}")
            if not protons and (found := self.take(_PROTONS)):
                protons = on_the_line(found[1] or found[2]).strip("{}")
        group: tuple[Atom, ...] = ()
        if found := self.take(_ELEMENT) or (first and self.take(PARTICLE)) or None:
            names = {**NAMED_LETTERS, "hv": "hν", "hnu": "hν"} if found[0].islower() else {}
            symbol = names.get(found[0], found[0])
        elif self.text.startswith(("(", "["), self.position) and not any(map(self.peek, (_STATE, NOTE, SHORT_FORM))):
            symbol, group = self._read_group()
        elif self.position > start:
            raise self.unexpected("the symbol of an element")
        else:
            return None
        return self._with_indices(
            self._with_label(Atom(start, self.position, symbol, "", group, mass, protons)), is_open
        )

    def _read_group(self) -> tuple[str, tuple[Atom, ...]]:
        brackets = "()" if self.text[self.position] == "(" else "[]"
        self.position += 1
        with self.nested():
            atoms = self._read_atoms()
            while comma := self.take(_SHARED_SITE):
                atoms += (_sign(comma, ","), *self._read_atoms())
        self.expect(brackets[1])
        return brackets, atoms

    def _with_label(self, atom: Atom) -> Atom:
        """R′ and R¹ are different groups."""
        if atom.symbol == "R" and (label := self.take(_LABEL)):
            return atom._replace(upper=on_the_line(next(filter(None, label.groups()))))
        primes = self.take(_PRIMES)
        return atom._replace(primes=sum({"″": 2, "‴": 3}.get(prime, 1) for prime in primes[0])) if primes else atom

    def _with_indices(self, atom: Atom, is_open: bool) -> Atom:
        stock = found[0] if not atom.group and (found := self.take(_STOCK)) else ""
        atom = atom._replace(stock=stock, number=self._read_count(atom) if atom.symbol not in PARTICLES else "")
        if not atom.upper and not (is_open and self.peek(_OPEN_BOND)) and (charge := self.take(_CHARGE)):
            atom = self._with_charge(atom, charge)
        if atom.upper and not atom.number and atom.upper[-1] not in "+-":
            atom = atom._replace(number=self._read_count(atom))
        return atom._replace(end=self.position)

    def _with_charge(self, atom: Atom, charge: re.Match[str]) -> Atom:
        """Before a sign on the line, the end of a count may be the charge, unless it is lowered or in braces."""
        upper = on_the_line(next(filter(None, charge.groups()))).translate(_PLAIN).replace(".", "•")
        count = atom.number
        in_doubt = bool(count) and charge["bare"] in ("+", "-", "−") and self.text[charge.start() - 1] == count[-1]
        if in_doubt and (len(count) > 1 or count.isalpha() or atom.symbol == "[]"):
            example = '"M^n+", or a dash at each end of a repeating unit' if count[-1].isalpha() else '"SO4^2-"'
            raise NotationError(f'write "^" before the charge, as in {example}', charge.start())
        return atom._replace(upper=upper, is_unclear=in_doubt and not atom.group)

    def _read_count(self, atom: Atom) -> str:
        if count := self._read_letter_count():
            return count
        found = self.take(_COUNT)
        if not found:
            return ""
        whole, point, _ = found[0].partition(".")
        if point and whole.isdigit() and self._is_joint(atom, whole):
            self.position = found.start() + len(whole)
        count = self.text[found.start() : self.position]
        if re.fullmatch("0[0-9]*", count):
            advice = "write the letter O, or a number of atoms that does not start with a zero"
            raise NotationError(advice, found.start())
        return on_the_line(count).translate(_PLAIN).strip("_{}").replace(" ", "")

    def _is_joint(self, atom: Atom, whole: str) -> bool:
        """The point of Al2O3.2SiO2 parts two compounds. That of Fe0.95O and Fe2.5O4 is a decimal mark."""
        return whole not in ("0", "1") and atom.symbol in _ANIONS and bool(self.peek(_COMPOUND_NEXT))

    def _read_letter_count(self) -> str:
        found = self.peek(_LETTER_COUNT)
        if not found:
            return ""
        plus = found[0].find("+")
        # In a reaction that is typed without spaces, CnH2n+2H2 may as well be a sum.
        is_closed_up = " + " not in self.text and _ANY_ARROW.search(self.text)
        if plus > 0 and is_closed_up and self.text[found.end() :][:1].isupper():
            advice = f'write "_{{{found[0]}}}" for a count, or spaces round the "+" between substances'
            raise NotationError(advice, found.start() + plus)
        self.position = found.end()
        return on_the_line(found[0])


def _sign(found: re.Match[str], symbol: str) -> Atom:
    return Atom(found.start(), found.end(), symbol or _BOND_SIGNS.get(found[0], found[0]))


def _refuse_full_stop(atoms: list[Atom], dot: re.Match[str]) -> None:
    """A radical has an odd number of electrons, so the point after H2O or Cu only ends a sentence."""
    symbols = {atom.symbol for atom in Species(0, 0, tuple(atoms)).all_atoms() if atom.symbol.isalpha()}
    if (
        dot[0] == "."
        and symbols.isdisjoint(PLACEHOLDERS)
        and not (symbols <= RADICAL_ELEMENTS and _electrons(atoms) % 2)
    ):
        raise NotationError('write "•" for a radical, or the full stop after the role', dot.start())


def _electrons(atoms: list[Atom] | tuple[Atom, ...]) -> int:
    counts = (int(atom.number) if atom.number.isdecimal() else 1 for atom in atoms)
    return sum(
        count * (_electrons(atom.group) + ELEMENTS.get(atom.symbol, 0))
        for atom, count in zip(atoms, counts, strict=True)
    )
