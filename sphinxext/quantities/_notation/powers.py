"""A unit as a product of powers."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from .._catalogue.units import Meaning
from .tree import Factor, Unit, WordKind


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
