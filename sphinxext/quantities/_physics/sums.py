"""Sums, differences, tolerances and ranges."""

import math
from typing import TYPE_CHECKING

from .._catalogue.kinds import RATIO, kind_of_unit
from .._notation.tree import Group, Labelled, Level, Node, Operation, Quantity, is_numeric
from .._notation.units.sizes import ONE
from .amounts import UNKNOWN, ZERO, Amount, apply, modulus, multiply, negated, total
from .levels import DECIBEL, in_decibels
from .shapes import lone_value, signs_of, signs_of_terms, units_in

if TYPE_CHECKING:
    from .evaluation import Evaluation

_ADDING = frozenset("+−")
_SUM_SIGNS = frozenset("+−±∓")


def sum_of(operation: Operation, terms: list[Amount], evaluation: "Evaluation") -> Amount:
    signs = signs_of_terms(operation)
    if operation.level is Level.SUM and not _SUM_SIGNS.issuperset(signs):
        return UNKNOWN
    is_added = operation.level in (Level.SUM, Level.COMPOUND) and _ADDING.issuperset(signs)
    if is_added and any(term.is_level and term.dimension == ONE for term in terms):
        return _sum_of_levels(operation, terms, evaluation)
    if any(term.reference for term in terms):
        return UNKNOWN
    if _is_relative(operation, terms[0]):
        return Amount(terms[0].dimension)
    if _is_ratio(operation.operands[0]) and set(signs) == {"+"} and not evaluation.is_worked:  # ±(0,1 % + 2 mV)
        return UNKNOWN
    common = evaluation.common(operation.operands, terms)
    if is_added:
        return total(common, _signed(terms, signs))
    if set(signs) == {"±"} and operation.level is Level.SUM and all(term.value is not None for term in terms):
        spread = sum((modulus(term).value or ZERO for term in terms[1:]), ZERO)
        return total(common, [terms[0]._replace(slack=terms[0].slack + spread)])
    return common


def _signed(terms: list[Amount], signs: list[str]) -> list[Amount]:
    return [negated(term) if sign == "−" else term for sign, term in zip(["+", *signs], terms, strict=True)]


def _is_ratio(node: Node) -> bool:
    word = node.unit.factors[0].word if isinstance(node, Quantity) and not node.unit.factors[1:] else None
    return bool(word and word.meanings and kind_of_unit(word.meanings[0].unit.name) == RATIO)


def _is_relative(operation: Operation, first: Amount) -> bool:
    """24 V ± 10 % is relative, and 100 g ± 2 has a rule of its own."""
    others = [node.content if isinstance(node, Group | Labelled) else node for node in operation.operands[1:]]
    is_loose = ("±" in signs_of(operation) or operation.level is Level.DEVIATIONS) and any(map(is_numeric, others))
    sums = [node.operands for node in others if isinstance(node, Operation) and node.level is Level.SUM]
    parts = [*others, *(term for terms in sums for term in terms)]
    has_ratio = any(map(_is_ratio, parts))
    return (has_ratio and not _is_ratio(operation.operands[0])) or (is_loose and first.dimension != ONE)


def _sum_of_levels(operation: Operation, terms: list[Amount], evaluation: "Evaluation") -> Amount:
    """dBm + dB is in dBm, and dBm − dBm in dB. Levels that are only added may be those of two sources."""
    signs = signs_of(operation)
    references = {term.reference for term in terms if term.reference}
    common = UNKNOWN if references else evaluation.common(operation.operands, terms)
    if len(references) > 1 or any(term.value is None or term.dimension != ONE for term in terms):
        return UNKNOWN if references or common.dimension == ONE else common
    counted = sum(-1 if sign == "−" else 1 for sign, term in zip(["+", *signs], terms, strict=True) if term.reference)
    if counted not in (0, 1) or not _has_one_unit_of_level(operation, terms):
        return UNKNOWN
    # The 10 lg 2 of 20 dB + 10 lg 2 is a number of decibels.
    levels = [term._replace(reference=None) if term.is_level else multiply(term, DECIBEL) for term in terms]
    added = total(Amount(ONE, is_level=True, reference=references.pop() if counted else None), _signed(levels, signs))
    if counted or "−" in signs or not all(isinstance(lone_value(node), Quantity) for node in operation.operands):
        return added
    return evaluation.doubts.pick(f"sources at {operation.start}", (added, _of_sources(levels)))


def _has_one_unit_of_level(operation: Operation, terms: list[Amount]) -> bool:
    """A bare term can be taken for decibels only among decibels."""
    return all(term.is_level for term in terms) or all("dB" in value.unit.text for value in units_in(operation))


def _of_sources(levels: list[Amount]) -> Amount:
    """60 dB + 60 dB = 63 dB."""
    return in_decibels(total(Amount(ONE), [apply(lambda x: math.exp(2 * x), level) for level in levels]), 10)
