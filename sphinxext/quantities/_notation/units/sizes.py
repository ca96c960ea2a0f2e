"""The exact size and the dimension of a unit, worked out from the definitions in the table."""

import math
from fractions import Fraction
from functools import lru_cache
from operator import add
from typing import NamedTuple

from ..._catalogue.units import Meaning, UnitEntry, UnitTable
from ..._settings import resolve
from ..cursor import NotationError
from ..operands import exact
from ..roles import parse
from ..tree import Group, Level, Measure, Node, Number, Operation, Quantity, Symbol
from .tree import Factor, Unit, Word, WordKind

#: The base dimensions, with the SI unit of each, in the order in which units are written.
BASE_UNITS = {"M": "kg", "L": "m", "T": "s", "I": "A", "Θ": "K", "N": "mol", "J": "cd"}

#: A whole exponent may be an integer, which is some thirty times as quick.
Dimension = tuple[Fraction | int, ...]
ONE: Dimension = (0,) * len(BASE_UNITS)


class Size(NamedTuple):
    """``ratio`` × π^``pi`` coherent SI units of the dimension."""

    ratio: Fraction = Fraction(1)
    pi: Fraction = Fraction(0)
    dimension: Dimension = ONE

    def times(self, other: "Size") -> "Size":
        ratio = self.ratio if other.ratio == 1 else other.ratio if self.ratio == 1 else self.ratio * other.ratio
        return Size(
            ratio, self.pi + other.pi if other.pi else self.pi, tuple(map(add, self.dimension, other.dimension))
        )

    def power(self, exponent: Fraction) -> "Size":
        """Exact for a whole exponent."""
        if exponent == 1:
            return self
        times = int(exponent) if exponent.denominator == 1 else exponent
        ratio = self.ratio**times if isinstance(times, int) else Fraction(self.ratio ** float(times))
        return Size(ratio, self.pi * times, tuple(each * times for each in self.dimension))

    @property
    def factor(self) -> Fraction:
        """Exact unless it holds π."""
        return self.ratio * Fraction(math.pi ** float(self.pi)) if self.pi else self.ratio


class UnknownSize(Exception):
    """The text is no unit, or one with no fixed value."""


def base_dimension(name: str) -> Dimension:
    return tuple(int(base == name) for base in BASE_UNITS)


@lru_cache(maxsize=1024)
def entry_size(entry: UnitEntry, units: UnitTable) -> Size:
    if entry.definition == "?":
        raise UnknownSize(entry.symbol)
    if entry.definition.strip("[]") in BASE_UNITS and entry.definition.startswith("["):
        return Size(dimension=base_dimension(entry.definition[1]))
    return definition_size(entry.definition, units.defining(entry))


@lru_cache(maxsize=1024)
def definition_size(definition: str, units: UnitTable) -> Size:
    """The size of a value such as "(pi/180) rad", or of a unit such as "kg/m3"."""
    settings = resolve((), units)
    try:
        tree = parse(definition, "unit", settings)
    except NotationError:
        tree = parse(definition, "qty", settings)
    return _node_size(tree, units)


def _node_size(node: Node, units: UnitTable) -> Size:
    match node:
        case Number(ambiguous=False, uncertainty="") if exact(node) > 0:
            return Size(Fraction(exact(node)))
        case Symbol(core="π"):
            return Size(pi=Fraction(1))
        case Group(brackets="()", exponent=""):
            return _node_size(node.content, units)
        case Measure():
            return unit_size(node.unit, units)
        case Quantity():
            return _node_size(node.magnitude, units).times(unit_size(node.unit, units))
        case Operation(level=Level.PRODUCT):
            size = _node_size(node.operands[0], units)
            for operator, operand in zip(node.operators, node.operands[1:], strict=True):
                size = size.times(_node_size(operand, units).power(Fraction(-1 if operator.sign == "/" else 1)))
            return size
    raise UnknownSize


def meaning_size(meaning: Meaning, units: UnitTable) -> Size:
    return Size(meaning.prefix.factor).times(entry_size(meaning.unit, units))


def unit_size(unit: Unit, units: UnitTable) -> Size:
    """The size of a unit, each symbol in its main meaning. All that follows a solidus divides."""
    return _factors_size(unit.factors, units)


def _factors_size(factors: tuple[Factor, ...], units: UnitTable) -> Size:
    size, sign = Size(), 1
    for factor in factors:
        sign = -1 if factor.joint == "/" else sign
        exponent = Fraction(factor.exponent or 1)
        if abs(exponent) > 100:
            raise UnknownSize
        own = (
            _word_size(factor.word, units, exponent)
            if factor.word
            else _factors_size(factor.group, units).power(exponent)
        )
        own = own.times(Size(Fraction(factor.multiple))) if factor.multiple else own
        size = size.times(own.power(Fraction(sign)))
    return size


def divisors(unit: Unit, units: UnitTable) -> list[Size]:
    """The size of each symbol that a unit divides by, with its power."""
    found, dividing = [], False
    for factor in unit.factors:
        dividing |= factor.joint == "/"
        for inner in factor.group or (factor,):
            exponent = Fraction(inner.exponent or 1) * (-1 if dividing else 1)
            if inner.word and exponent < 0:
                found.append(_word_size(inner.word, units, -exponent))
    return found


def _word_size(word: Word, units: UnitTable, exponent: Fraction) -> Size:
    if word.kind not in (WordKind.SYMBOL, WordKind.PRODUCT):
        raise UnknownSize(word.typed)
    *others, last = word.meanings if word.kind is WordKind.PRODUCT else word.meanings[:1]
    size = meaning_size(last, units).power(exponent)
    for meaning in others:
        size = size.times(meaning_size(meaning, units))
    return size


@lru_cache(maxsize=1024)
def is_length(unit: Unit, units: UnitTable) -> bool:
    try:
        return unit_size(unit, units).dimension == base_dimension("L")
    except UnknownSize:
        return False
