"""A unit as a product of powers."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product
from typing import NamedTuple

from ..._catalogue.units import Meaning
from .tree import Factor, Unit, WordKind

MOST_SENSES = 16


class Term(NamedTuple):
    meanings: tuple[Meaning, ...]
    exponent: Fraction
    multiple: str = ""


def terms(unit: Unit) -> list[Term] | None:
    """A unit as a product of powers, or ``None`` if it is ambiguous or not all in symbols."""
    try:
        return list(_terms(unit.factors, Fraction(1)))
    except ValueError:
        return None


def _terms(factors: tuple[Factor, ...], outer: Fraction) -> Iterator[Term]:
    if any(factor.joint == "/" for factor in factors[:-1]):
        raise ValueError
    for factor in factors:
        sign = outer * (-1 if factor.joint == "/" else 1)
        exponent = sign * Fraction(factor.exponent or 1)
        if not factor.word:
            yield from _terms(factor.group, exponent)
        elif factor.word.kind is WordKind.SYMBOL:
            yield Term(factor.word.meanings, exponent, factor.multiple)
        elif factor.word.kind is WordKind.PRODUCT:
            yield from (Term((meaning,), sign) for meaning in factor.word.meanings[:-1])
            yield Term(factor.word.meanings[-1:], exponent)
        else:
            raise ValueError


def senses(unit: Unit) -> list[Unit]:
    """The unit with each meaning of each symbol that has several, such as B, a and kG; the main ones first."""
    return [unit._replace(factors=factors) for factors in _senses(unit.factors)]


def _senses(factors: tuple[Factor, ...]) -> Iterator[tuple[Factor, ...]]:
    def of(factor: Factor) -> list[Factor]:
        if factor.word and factor.word.kind is WordKind.SYMBOL:
            return [factor._replace(word=factor.word._replace(meanings=(one,))) for one in factor.word.meanings]
        return [factor._replace(group=group) for group in _senses(factor.group)]

    return islice(product(*map(of, factors)), MOST_SENSES)
