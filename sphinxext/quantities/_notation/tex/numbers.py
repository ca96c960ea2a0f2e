"""What the commas and points between digits are: decimal marks, or the separators of a list."""

import re
from typing import NamedTuple

from ..._patterns import pattern
from ..._settings import Settings
from ..edits import Edit
from ..numbers import SECTION_NUMBER
from ..tree import Number
from .atoms import IN_TEXT, Atom, Kind, neighbour
from .dialects import Dialect
from .lists import both_sides, brackets_round, is_in_list, is_interval
from .slips import BareComma, DecimalPoint, Slip

_MARK = pattern(r"(?<![\\{])[.,](?:\\! ?)?|(?:\\[a-z]+)?\{[.,]\}")
_THOUSANDS = pattern(r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+")
_EXPONENT = pattern(r"[eE]([-+]?[0-9]+)\Z")
#: With nothing else in the formula, 0.5m and 2.4G may be names. If the letter is a unit, its own fix comes first.
_FRAGMENT = pattern(r"[0-9]\.[0-9][A-Za-z]")
_SURE_POINT = pattern(r"(?<![0-9])(?:0\.[0-9]|[0-9]+\.(?:[0-9]{1,2}|[0-9]{4,})(?![0-9]))")
_SURE_COMMA = pattern(r"(?<![0-9,(\[])0,[0-9]{2}|[0-9]\{,\}[0-9]|= ?[0-9]+,[0-9]+(?![0-9,])")
_BETWEEN_NUMBERS = pattern(r"(?<![_^{])[0-9](?:\^\{?[0-9]\}?)?\s*&?=\s*[0-9]")
_PRODUCT_OR_FRACTION = pattern(r"\\cdot|\\times|\*|(?<![0-9])0\.|\.0")
_MULTIPLYING_POINT = pattern(r"[A-Za-z)}]\.[A-Za-z0-9(\\]|[0-9]\.[A-Za-z(\\]|[0-9](?:,|\{,\})[0-9]|\.10\^")
_MOST_DIGITS = 100
_COUNTERS = "ijklmn"
_LIST = "its comma may part two numbers"


class Digits(NamedTuple):
    """The meaning of an atom that is one number."""

    integer: str
    fraction: str = ""
    exponent: str = ""
    mark: str = ""
    is_ambiguous: bool = False

    def number(self, atom: Atom) -> Number:
        return Number(atom.first, atom.last, "", *self[:3], mark=self.mark, ambiguous=self.is_ambiguous)


class NumberReader:
    """Gives each number its meaning; a list such as 1,2,3 gets none."""

    def __init__(self, text: str, settings: Settings, dialect: Dialect, is_before_unit: bool) -> None:
        self.text, self.settings, self.dialect = text, settings, dialect
        self.is_before_unit = is_before_unit  #: in the text after the formula
        self.slips: list[Slip] = []

    def read(self, atoms: list[Atom], script: str = "", is_operand: bool = False) -> None:
        """``is_operand`` says that they are a part of a fraction or a root, where no list stands."""
        for at, atom in enumerate(atoms):
            if atom.kind is Kind.NUMBER:
                if self.settings.mark == "," and atom.upper and atom.text.endswith(".10"):
                    atoms[at + 1 : at + 1] = _power_of_ten(atom)
                if atom.text.isdigit():
                    atom.meaning = Digits(atom.text) if len(atom.text) <= _MOST_DIGITS else None
                elif len(atom.text) <= _MOST_DIGITS:
                    atom.meaning = self._marked(atoms, at, script, is_operand)
                if count := _appended_digits(atoms, at):
                    closing = atoms[at + count]
                    atom.text += "()"
                    atom.end, atom.stop, atom.last = closing.end, closing.stop, closing.last
                    del atoms[at + 1 : at + 1 + count]
            for part in atom.parts:
                self.read(part, script, atom.kind in (Kind.FRACTION, Kind.ROOT))
            if atom.upper:
                self.read(atom.upper.parts[0], script or "^")
            if atom.lower:
                self.read(atom.lower.parts[0], "_")

    def _marked(self, atoms: list[Atom], at: int, script: str, is_operand: bool) -> Digits | None:
        atom = atoms[at]
        exponent = _EXPONENT.search(atom.text)
        typed = atom.text[: exponent.start()] if exponent else atom.text
        marks = list(_MARK.finditer(typed))
        parts = [re.sub(r"\D", "", part) for part in _MARK.split(typed)]
        if not marks:
            return Digits(parts[0])
        signs = ["," if "," in mark[0] else "." for mark in marks]
        plain = "".join(part + sign for part, sign in zip(parts, [*signs, ""], strict=True))
        if script == "_" or (exponent and len(exponent[1]) > 5):
            return None
        if self.settings.mark == "." and signs[0] == "," and _THOUSANDS.fullmatch(plain.partition(".")[0]):
            return self._thousands(atoms, at, marks, plain)
        if marks[1:] or (atom.upper and plain.endswith(".10")):
            return None
        digits = Digits(parts[0], parts[1], str(int(exponent[1])) if exponent else "", signs[0])
        edit = Edit(atom.start + marks[0].start(), atom.start + marks[0].end(), self._comma(atom))
        if signs[0] == ".":
            return self._pointed(atoms, at, digits, edit)
        if marks[0][0] != "," or atom.style in IN_TEXT:
            return digits
        doubt = "" if is_operand and len(atoms) == 1 else self._doubt_of_comma(atoms, at, digits, script)
        if doubt is not None and not self.dialect.has_smart_comma:
            self.slips.append(BareComma(atom.start, atom.end, (edit,), doubt))
        return digits if doubt == "" else None

    def _comma(self, atom: Atom) -> str:
        return "," if self.dialect.has_smart_comma or atom.style in IN_TEXT else "{,}"

    def _thousands(self, atoms: list[Atom], at: int, marks: list[re.Match[str]], plain: str) -> Digits | None:
        """The English 1,000."""
        atom = atoms[at]
        bare = [Edit(atom.start + mark.start(), atom.start + mark.end(), "{,}") for mark in marks if mark[0] == ","]
        if bare and self._comma(atom) != ",":
            if brackets_round(atoms, at) and not re.search(",0", plain):
                return None
            self.slips.append(BareComma(atom.start, atom.end, tuple(bare)))
        integer, mark, fraction = plain.replace(",", "").partition(".")
        return Digits(integer, fraction, mark=mark, is_ambiguous=plain.count(",") == 1 and not mark)

    def _pointed(self, atoms: list[Atom], at: int, digits: Digits, edit: Edit) -> Digits | None:
        atom = atoms[at]
        if self.settings.mark == ".":
            return digits
        if _FRAGMENT.fullmatch(self.text):
            return None
        product = int(digits.integer) * int(digits.fraction)
        if (
            self.settings.follows_csn
            and product
            and re.search(rf"=\s*{product}(?![0-9.,{{])|(?<![0-9.,_^]){product}\s*=", self.text)
        ):
            return None  # 4.5 cm = 20 cm
        enclosure = brackets_round(atoms, at)
        before = neighbour(atoms, enclosure[0], -1) if enclosure else None
        if (
            enclosure
            and enclosure[1] - enclosure[0] == 2
            and SECTION_NUMBER.fullmatch(atom.text)
            and (not before or before.kind is Kind.BREAK)
            and not atoms[enclosure[1]].upper
        ):
            return None  # the number of an equation
        is_grouped = (
            _THOUSANDS.fullmatch(f"{digits.integer}.{digits.fraction}") and not digits.exponent and not atom.upper
        )
        doubt = ""
        if is_grouped and self.settings.input_decimal != "point" and not _SURE_POINT.search(self.text):
            doubt, digits = "its point may part thousands", digits._replace(is_ambiguous=True)
        elif self.settings.follows_csn and _may_multiply(self.text):
            doubt, digits = "its point may multiply", digits._replace(is_ambiguous=True)
        elif any(
            each and each.is_sign(",") and other and other.kind is Kind.NUMBER for each, other in both_sides(atoms, at)
        ):
            doubt = "the commas of its list would be hard to tell from decimal ones"
        self.slips.append(DecimalPoint(atom.start, atom.end, (edit,), doubt))
        return digits

    def _doubt_of_comma(self, atoms: list[Atom], at: int, digits: Digits, script: str) -> str | None:
        """Empty if it surely is a decimal mark, and ``None`` if it is that of a list."""
        atom, after = atoms[at], atoms[at + 1 : at + 3]
        if is_in_list(atoms, at) or is_interval(atoms, at):
            return None
        if digits.fraction[0] == "0" and digits.fraction[1:]:
            return ""
        if enclosure := brackets_round(atoms, at):
            return self._doubt_in_brackets(atoms, enclosure, digits)
        is_pair = len(digits.integer) == len(digits.fraction) == 1 and int(digits.fraction) - int(digits.integer) == 1
        is_last = not after or after[0].kind is Kind.BREAK or after[0].is_sign(".,;:")
        has_unit = not is_last or (self.is_before_unit and not after)
        if script:
            return "" if digits.integer == "0" and not is_pair else None
        if self.settings.mark == ".":
            is_apart = not after or after[0].kind in (Kind.SPACE, Kind.COMMAND) or after[0].style is not atom.style
            return "" if has_unit and is_apart else None
        if all(each and each.is_sign("<≤>≥") for each, _ in both_sides(atoms, at)):
            return _LIST  # x ≤ 1,0 ≤ y
        name = atoms[at - 2].text if at > 1 and atoms[at - 1].is_sign("=∈") else ""
        if is_pair and not has_unit and (name or not at):
            return None if name and name in _COUNTERS else _LIST
        return ""

    def _doubt_in_brackets(self, atoms: list[Atom], enclosure: tuple[int, int], digits: Digits) -> str | None:
        """[0,1] and f(1,2) are lists; (0,13)² and (2,5 ± 0,1) are not."""
        if self.settings.mark == ".":
            return None
        opening, closing = enclosure
        inside, before = atoms[opening + 1 : closing], neighbour(atoms, opening, -1)
        commas = sum(atom.kind is Kind.NUMBER and "," in atom.text for atom in inside)
        is_round = atoms[opening].text + atoms[closing].text in ("()", "||")
        is_worked = (
            before is not None
            and (before.kind in (Kind.NUMBER, Kind.NAME) or before.is_sign("·*/"))
            and before.text not in ("max", "min")
        )
        if commas > 1 or atoms[opening].text == "|" or any(atom.is_sign(";,±") for atom in inside):
            return ""
        has_others = len(_SURE_COMMA.findall(self.text)) > (digits.integer == "0" and len(digits.fraction) > 1)
        if (
            is_round
            and (is_worked or atoms[closing].upper)
            and (has_others or digits.integer == "0" or len(digits.fraction) > 1)
        ):
            return ""
        return (
            _LIST
            if is_round and (is_worked or len(digits.fraction) > (1 if has_others else len(digits.integer) + 1))
            else None
        )


def _power_of_ten(atom: Atom) -> list[Atom]:
    """Takes the .10^8 off 3.10^8, as Czechs write it."""
    point = atom.end - 3
    ten = Atom(Kind.NUMBER, "10", point + 1, atom.end, atom.style)
    ten.upper, ten.stop, ten.last = atom.upper, atom.stop, atom.last
    atom.text, atom.upper = atom.text[:-3], None
    atom.end = atom.stop = atom.last = point
    return [Atom(Kind.SIGN, "·", point, point + 1), ten]


def _may_multiply(text: str) -> bool:
    """U = R.I, a decimal comma beside it, or 2.3 = 6 with no other sign of a product."""
    is_calculation = _BETWEEN_NUMBERS.search(text) and not _PRODUCT_OR_FRACTION.search(text)
    return bool(is_calculation or _MULTIPLYING_POINT.search(text))


def _appended_digits(atoms: list[Atom], at: int) -> int:
    """The count of atoms in the bracket of 0,31(4) or 0,(3). That may be a product, so it is never worked with."""
    start = at + 1 + any(atom.is_sign(".,") for atom in atoms[at + 1 : at + 2])
    own = atoms[start : start + 3]
    is_bracket = len(own) == 3 and (own[0].text, own[2].text) == ("(", ")") and own[1].text.isdigit()
    return start + 2 - at if is_bracket and not any(atom.upper or atom.lower for atom in (atoms[at], *own)) else 0
