"""In math a letter is a symbol until shown otherwise. This is what can show it, with the weights of the scanner."""

from collections.abc import Callable
from functools import cache, cached_property
from typing import NamedTuple

from ..._catalogue.prose import symbol_facts
from ..._catalogue.tex import listed, spellings
from .atoms import Atom, Kind, Style, all_atoms
from .candidates import Candidate, Place
from .forms import Form, form_of
from .numbers import Digits

#: From the first sum on it is a unit; from the second, a fix is safe and its value is worked with.
REPORTED, SURE = 1, 3
_OF_NUMBERS = (Kind.NUMBER, Kind.COMMAND, Kind.OPEN, Kind.CLOSE)


class Surroundings(NamedTuple):
    """What the text round a formula says."""

    follows_number: bool = False
    is_before_unit: bool = False
    is_in_brackets: bool = False


class Case:
    """A candidate in its formula."""

    def __init__(self, candidate: Candidate, formula: "Formula") -> None:
        self.own, self.formula, self.unit = candidate, formula, candidate.run.unit
        self.form = form_of(self.unit)
        self.is_value = candidate.place is Place.VALUE
        self.is_square = candidate.brackets == "[]"
        self.text_says = formula.surroundings if candidate.place is Place.ALONE else Surroundings()
        digits = [atom.meaning for atom in candidate.magnitude if isinstance(atom.meaning, Digits)]
        self.digits = digits[0] if digits else Digits("")

    @property
    def is_upright(self) -> bool:
        """A bold letter is a vector, and Ω is upright whatever it means."""
        first = self.own.run.atoms[0]
        is_bold_value = first.style is Style.BOLD and self.is_value and self.own.magnitude[0].style is Style.BOLD
        is_marked = any(atom.style in (Style.UPRIGHT, Style.TEXT) for atom in all_atoms(self.own.run.atoms))
        return not self.own.run.is_italic and (is_marked or is_bold_value)

    @property
    def is_measured(self) -> bool:
        """Not a coefficient such as 2 or 0,5."""
        digits, number = self.digits, self.own.magnitude[-1:]
        is_half = digits.fraction in ("5", "25") and len(digits.integer) == 1
        is_power = bool(number and number[0].text == "10" and number[0].upper)
        return is_power or bool(digits.fraction and not is_half) or len(digits.integer) > 2

    @property
    def has_two_digits(self) -> bool:
        """But not the half of 0.5m."""
        is_half = self.digits[:2] == ("0", "5") and self.own.magnitude[-1].last == self.own.run.atoms[0].first
        return not (self.is_measured or is_half) and len(self.digits.integer + self.digits.fraction) > 1

    @property
    def is_usual(self) -> bool:
        return self.digits.integer in symbol_facts(self.unit.text).usual or (
            self.unit.text == "Ω" and self.has_two_digits
        )

    @property
    def stands_apart(self) -> bool:
        return self.own.is_spaced or self.own.place is Place.ALONE

    @property
    def is_bare(self) -> bool:
        return not (self.is_value or self.own.brackets or "^" in self.unit.text or self.text_says.follows_number)

    @property
    def may_be_argument(self) -> bool:
        return self.own.brackets == "()" and not (self.own.is_spaced and self.fits_name)

    @cached_property
    def is_whole_side(self) -> bool:
        """But for a sign, a tolerance and a power of ten."""
        alike = (each for each in self.own.side.candidates if each.run.unit == self.unit)
        in_unit = {atom for each in alike for atom in each.atoms[each.start : each.end]}
        others = [atom for atom in self.own.side.atoms if atom not in in_unit]
        is_plain = all(atom.kind in _OF_NUMBERS or atom.is_sign("-±·×*.") for atom in others)
        return self.is_value and is_plain and self.own.magnitude[-1] in others and self.own.after not in others[:-1]

    @cached_property
    def fits_name(self) -> bool:
        words = [word.meanings[0].unit.symbol for _, word in self.unit.words() if word.meanings]
        key = (
            self.unit.text if self.unit.text in spellings("named") else "/".join(dict.fromkeys(words[:1] + words[-1:]))
        )
        is_named = self.own.side.name in spellings("named").get(key, "").split()
        return is_named and (self.is_whole_side or self.own.place is Place.HEADING)

    @property
    def belies_name(self) -> bool:
        is_known = "/" not in self.unit.text or self.form is Form.PRODUCT
        return (
            bool(self.own.side.name)
            and is_known
            and self.is_whole_side
            and not self.fits_name
            and not self.own.brackets
            and not any(
                other.run.is_italic and other.side.name == self.own.side.name for other in self.formula.sure_units
            )
        )

    @property
    def is_variable(self) -> bool:
        """A letter of it stands elsewhere in the formula as a symbol."""
        letters = {char for char in self.unit.text if char.isalpha()}
        variables = self.formula.variables - ({self.own.side.name} if len(letters) > 1 or self.fits_name else set())
        return bool(letters & variables) and not self.own.brackets

    @property
    def may_be_multiple(self) -> bool:
        """V_2 = 2V"""
        return self.fits_name and self.own.side.name == self.unit.text and not (self.is_measured or self.is_usual)

    @property
    def is_beside_italic_unit(self) -> bool:
        return any(
            other.run.is_italic and (other.side is self.own.side or other.run.unit == self.unit or self.is_whole_side)
            for other in self.formula.sure_units
        )

    @property
    def is_rare(self) -> bool:
        return self.unit.text in listed("rare_letters") and not self.is_beside_italic_unit

    @property
    def is_row_of_letters(self) -> bool:
        """m v², but not N/m, kg m or [A s]."""
        is_row = len(self.unit.factors) > 1 and all(len(word.typed) == 1 for _, word in self.unit.words())
        return is_row and "/" not in self.unit.text and not self.own.brackets and self.own.run.is_italic

    @property
    def is_among_variables(self) -> bool:
        return (
            self.is_value
            and not self.own.brackets
            and any(atom in self.formula.symbols for atom in all_atoms(self.own.side.atoms))
        )

    @property
    def is_added_to_number(self) -> bool:
        """20.2s + 20"""
        beside = (self.own.before, self.own.after)
        others = [each for each in self.own.side.candidates if each is not self.own and each.place is Place.VALUE]
        is_term = any(atom and atom.is_sign("+-") and atom is not self.own.side.atoms[0] for atom in beside)
        return self.is_value and is_term and not any(each.run.unit == self.unit for each in others)

    @property
    def has_odd_power(self) -> bool:
        first = self.unit.factors[0]
        return (
            len(self.unit.factors) == 1
            and first.exponent[:1].isdigit()
            and not (first.word and first.word.typed.endswith("m"))
        )


class Formula:
    def __init__(self, atoms: list[Atom], found: list[Candidate], surroundings: Surroundings) -> None:
        self.surroundings = surroundings
        in_units = {atom for each in found for atom in all_atoms(each.run.atoms)}
        self.symbols = {atom for atom in all_atoms(atoms) if atom.is_variable and atom not in in_units}
        self.variables = {char for atom in self.symbols for char in atom.text}
        self.is_reaction = any(atom.is_sign("→") for atom in atoms) and any(atom.is_sign("+") for atom in atoms)
        self.sure_units: list[Candidate] = []


class Evidence(NamedTuple):
    weight: int
    forms: Form
    holds: Callable[[Case], object]
    meaning: str


WORD, PAIR, LETTER, PRODUCT = Form
ANY, SHORT = WORD | PAIR | LETTER | PRODUCT, PAIR | LETTER | PRODUCT

# fmt: off
EVIDENCE = [Evidence(*row) for row in (
    (+6, WORD,    lambda case: True,                              "no product looks so"),
    (+1, PAIR,    lambda case: True,                              "few products look so"),
    (+12, SHORT,  lambda case: case.is_upright,                   "it is upright"),
    (+1, LETTER,  lambda case: case.unit.text in ("V", "W", "Ω"), "the letter is mostly a unit"),
    (+2, SHORT,   lambda case: case.is_measured,                  "its number is a measured one"),
    (+1, SHORT,   lambda case: case.has_two_digits,               "its number has two digits"),
    (+1, LETTER,  lambda case: case.is_usual,                     "it is a usual value"),
    (+1, SHORT,   lambda case: case.own.is_spaced,                "a space parts it from what it follows"),
    (+1, SHORT,   lambda case: case.is_whole_side,                "its value stands by itself"),
    (+3, SHORT,   lambda case: case.fits_name,                    "it follows its quantity's symbol"),
    (+2, SHORT,   lambda case: case.is_value and case.formula.sure_units, "the formula has other units"),
    (+2, SHORT,   lambda case: case.is_beside_italic_unit,        "other units beside it are italic"),
    (+4, SHORT,   lambda case: case.is_square and case.is_value,  "it is in square brackets after a number"),
    (+2, SHORT,   lambda case: case.is_square and case.stands_apart, "it is in square brackets by itself"),
    (+4, SHORT,   lambda case: case.text_says.is_in_brackets,     "the text has it in square brackets"),
    (+2, SHORT,   lambda case: case.text_says.follows_number,     "the text has a number before it"),

    (-1, LETTER | PRODUCT, lambda case: True,                     "it may be a symbol"),
    (-1, LETTER,  lambda case: case.is_rare,                      "the letter is seldom a unit"),
    (-2, LETTER | PRODUCT, lambda case: case.belies_name,         "it is no unit of the symbol before it"),
    (-4, SHORT,   lambda case: case.is_variable,                  "its letter is a symbol elsewhere in the formula"),
    (-6, PRODUCT, lambda case: case.is_row_of_letters,            "each of its letters may be a symbol"),
    (-3, LETTER,  lambda case: case.may_be_multiple,              "it may be the symbol before it"),
    (-3, SHORT,   lambda case: case.is_among_variables,           "it stands among symbols"),
    (-3, SHORT,   lambda case: case.is_added_to_number,           "it is added to something else"),
    (-4, SHORT,   lambda case: case.has_odd_power,                "no unit has such a power"),
    (-2, SHORT,   lambda case: case.may_be_argument,              "it may be an argument"),
    (-1, PAIR,    lambda case: case.is_bare,                      "it has no number"),
    (-15, LETTER, lambda case: case.formula.is_reaction,          "it may be an element"),
)]
# fmt: on


class Verdict(NamedTuple):
    candidate: Candidate
    doubt: str  #: empty if it is sure


def units_among(atoms: list[Atom], found: list[Candidate], surroundings: Surroundings) -> list[Verdict]:
    formula = Formula(atoms, found, surroundings)
    cases = [Case(candidate, formula) for candidate in found]
    weights = list(map(_weigh, cases))
    for _ in range(2):  # the result's unit supports one in the calculation, and that one the others there
        sure = (case for case, (total, _) in zip(cases, weights, strict=True) if total >= SURE)
        formula.sure_units = [case.own for case in sure if case.is_value]
        if 0 < len(formula.sure_units) < len(cases):
            weights = [old if old[0] >= SURE else _weigh(case) for case, old in zip(cases, weights, strict=True)]
    return [
        Verdict(case.own, "" if total >= SURE else objection or "it may be a product of symbols")
        for case, (total, objection) in zip(cases, weights, strict=True)
        if total >= REPORTED
    ]


@cache
def _rows(form: Form) -> list[Evidence]:
    return [row for row in EVIDENCE if form in row.forms]


def _weigh(case: Case) -> tuple[int, str]:
    if case.is_value and case.is_upright and not case.formula.is_reaction and not case.is_among_variables:
        return SURE, ""  # no objection that is left could outweigh its type
    held = [row for row in _rows(case.form) if row.holds(case)]
    objections = sorted((row for row in held if row.weight < 0), key=lambda row: row.weight)
    return sum(row.weight for row in held), objections[0].meaning if objections else ""
