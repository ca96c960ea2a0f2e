"""A unit in words, in the form that its number demands."""

from functools import lru_cache
from typing import Any

from .._catalogue.files import read_toml
from .._catalogue.names import FORMS, form_after, grammar, prefix_name, unit_names
from .._catalogue.profiles import LANGUAGES
from .._catalogue.units import Meaning
from .._notation.tree import Group, Level, Node, Number, Operation, Prefixed, Vulgar, children
from .._notation.units.powers import Term, terms
from .._notation.units.tree import Unit

_LENGTHS = frozenset({"metre", "inch", "foot", "yard", "mile"})
_TIMES = frozenset({"second", "minute", "hour", "day", "week", "month", "year"})


def form_for(magnitude: Node, language: str) -> str:
    """The last number decides: 1–2 wolty. A power of ten counts as many."""
    if language not in LANGUAGES:
        return "many"
    forms = grammar(language)["after"]
    while isinstance(magnitude, Group | Operation | Prefixed) and not getattr(magnitude, "exponent", ""):
        if isinstance(magnitude, Operation) and magnitude.level >= Level.SUM and "sum" in forms:
            return str(forms["sum"])
        magnitude = children(magnitude)[-1]
    if isinstance(magnitude, Vulgar):
        return "fraction" if magnitude.whole else str(forms["proper_fraction"])
    if not isinstance(magnitude, Number) or magnitude.exponent or magnitude.ambiguous:
        return "many"
    return form_after(magnitude.integer, magnitude.fraction, language)


@lru_cache(maxsize=4096)
def unit_in_words(unit: Unit, form: str, language: str) -> str | None:
    """``form`` is empty for a unit that follows no number. ``None`` if a name is missing."""
    found = terms(unit) if language in LANGUAGES else None
    if not found or any(term.meanings[0].unit.name not in unit_names(language) or not term.exponent for term in found):
        return None
    if any(map(_has_two_names, found)) or _is_among(unit, "unnamed"):
        return None
    namer = _Namer(language)
    above = [term for term in found if term.exponent > 0]
    below = [term._replace(exponent=-term.exponent) for term in found if term.exponent < 0]
    if not above and not form and len(below) == 1 and below[0].exponent == 1:
        return namer.reciprocal(below[0].meanings[0])
    return " ".join(filter(None, (namer.product(above, form or "one"), namer.divisors(below))))


def _has_two_names(term: Term) -> bool:
    """B is a bel or a byte, and ″ a second of arc or an inch."""
    return len({meaning.unit.name for meaning in term.meanings if "rare" not in meaning.unit.traits}) > 1


def _is_among(unit: Unit, key: str) -> bool:
    symbols = [word.printed for _, word in unit.words()]
    return not {*symbols, "/".join(symbols)}.isdisjoint(read_toml("usage")[key].split())


def is_plainly_named(unit: Unit) -> bool:
    """Whether a name that nobody asked for, and that the author does not see, is safe to give."""
    words = [word for _, word in unit.words()]
    return not _is_among(unit, "unspoken") and all(meaning.is_usual for word in words for meaning in word.meanings[:1])


class _Namer:
    def __init__(self, language: str) -> None:
        self.language = language
        self.rules: dict[str, Any] = grammar(language)

    def _forms(self, meaning: Meaning) -> dict[str, str]:
        return unit_names(self.language)[meaning.unit.name]

    def name(self, meaning: Meaning, form: str) -> str:
        return prefix_name(meaning.prefix.name, self.language) + self._forms(meaning)[form]

    def term(self, term: Term, form: str) -> str:
        meaning, power = term.meanings[0], str(term.exponent)
        form = "many" if term.multiple else form
        name = self.name(meaning, form)
        if meaning.unit.name in _LENGTHS and power in self.rules:
            adjective = self.rules[power][self._forms(meaning)["gender"]][FORMS.index(form)]
            name = self.rules["adjective"].format(name=name, adjective=adjective)
        elif term.exponent != 1:
            name = self.rules["power"].get(power, self.rules["power"]["n"]).format(name, n=power)
        return f"{term.multiple} {name}".strip()

    def product(self, factors: list[Term], form: str) -> str:
        if len(factors) < 2:
            return "".join(self.term(factor, form) for factor in factors)
        first, *_, last = factors
        singulars = [self.term(factor, "one") for factor in factors]
        if "times" not in self.rules:
            return " ".join([*singulars[:-1], self.term(last, form)])
        if len(factors) == 2 and " " not in "".join(singulars):  # niutonometr, newtonmetr
            joint: str = self.rules["compound"]
            return (
                singulars[0].removesuffix("a") + "o" if singulars[0].endswith("a") else singulars[0] + joint
            ) + self.term(last, form)
        return str(self.rules["times"].join([self.term(first, form), *singulars[1:]]))

    def divisors(self, factors: list[Term]) -> str:
        """Czech says "za" before a unit of time and "na" before any other (ČSN 01 1301 čl. 33)."""
        by_link: dict[str, list[str]] = {}
        for factor in factors:
            link = self.rules["per_time" if factor.meanings[0].unit.name in _TIMES else "per"]
            by_link.setdefault(link, []).append(self.term(factor, "divisor"))
        return " ".join(f"{link} {self.rules['and'].join(names)}" for link, names in by_link.items())

    def reciprocal(self, meaning: Meaning) -> str:
        pattern = self.rules["reciprocal"]
        pattern = pattern if isinstance(pattern, str) else pattern[self._forms(meaning)["gender"]]
        return str(pattern.format(name=self.name(meaning, "one"), genitive=self.name(meaning, "fraction")))
