"""What is wrong with a formula, in the reading that leaves the least wrong."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .._notation.tree import Level, Node, Operation, Prefixed, Quantity, Reaction, Symbol
from .._notation.units.sizes import ONE
from .._settings import Settings
from .comparison import Side, agree, distance, side
from .evaluation import Clash, Evaluation
from .readings import readings
from .shapes import EQUALITIES, chains, is_named_value, lone_value, signs_of, units_in
from .substitution import Completion, completions, is_bare, is_result
from .trials import TooManyReadings, trials


class Mismatch(NamedTuple):
    left: Side
    sign: str
    right: Side


class Substitution(NamedTuple):
    """Numbers that lack their units."""

    node: Node
    completion: Completion | None  #: if a result shows which unit they are in


class Verdict(NamedTuple):
    evaluation: Evaluation
    mismatches: list[Mismatch]
    substitutions: list[Substitution]

    @property
    def clashes(self) -> list[Clash]:
        return list(dict.fromkeys(self.evaluation.clashes))

    @property
    def weight(self) -> tuple[int, int, Fraction, int]:
        off = sum((distance(each.left, each.right) for each in self.mismatches), Fraction(0))
        return len(self.clashes), len(self.mismatches), off, len(self.substitutions)


def verdict(formula: Node, settings: Settings) -> Verdict | None:
    return None if _is_trivial(formula) else _best_verdict(formula, settings)


def _is_trivial(formula: Node) -> bool:
    """A lone value or symbol, or one equal to the other, holds nothing to compare."""
    if isinstance(formula, Operation) and formula.level is Level.RELATION and len(formula.operands) == 2:
        return isinstance(formula.operands[0], Symbol) and lone_value(formula.operands[1]) is not None
    return isinstance(formula, Symbol | Reaction) or lone_value(formula) is not None


@lru_cache(maxsize=128)  # three rules ask for it in turn
def _best_verdict(formula: Node, settings: Settings) -> Verdict | None:
    found = []
    try:
        for each in filter(None, trials(formula, settings, lambda evaluation: _judge(formula, evaluation))):
            if not any(each.weight) and not each.evaluation.unbracketed:
                return None
            found.append(each)
    except TooManyReadings:
        return None
    return min(found, key=lambda each: each.weight, default=None)


def _judge(formula: Node, evaluation: Evaluation) -> Verdict | None:
    found = Verdict(evaluation, [], [])
    if not (isinstance(formula, Operation) and formula.level is Level.RELATION):
        evaluation.of(formula)
        return found
    for chain in chains(formula):
        if not _suits_temperature(chain, evaluation):
            return None
        _judge_chain(chain, found)
    return found


def _suits_temperature(chain: Operation, evaluation: Evaluation) -> bool:
    """After Δt a Celsius value is a difference, and after a bare t or T a temperature. Two sides are of one kind."""
    values = (value for value in map(lone_value, chain.operands) if isinstance(value, Quantity))
    scaled = (value for value in values if readings(value.unit, evaluation.settings.units)[0].zero)
    on_scale = {bool(evaluation.reading(value).zero) for value in scaled}
    first = chain.operands[0]
    if isinstance(first, Prefixed) and first.sign == "Δ":
        return on_scale <= {False} and all(_has_one_scale(side, evaluation) for side in chain.operands)
    if isinstance(first, Symbol) and first.core in "tTθϑΘ" and not first.lower:
        return on_scale <= {True}
    return len(on_scale) < 2


def _has_one_scale(side: Node, evaluation: Evaluation) -> bool:
    """80 °C − 20 °C is a difference of two temperatures or of two differences, but not of one of each."""
    scaled = (value for value in units_in(side) if readings(value.unit, evaluation.settings.units)[0].zero)
    return len({bool(evaluation.reading(value).zero) for value in scaled}) < 2


def _judge_chain(chain: Operation, found: Verdict) -> None:
    evaluation = found.evaluation
    sides, signs = [side(node, evaluation) for node in chain.operands], signs_of(chain)
    bare = dict(_bare_sides(sides, signs))
    others = [at for at in range(len(sides)) if at not in bare]
    # A declared symbol against its value is the business of symbol-unit.
    _compare_dimensions([sides[at] for at in others if at or not is_named_value(chain)], evaluation)
    found.mismatches.extend(_mismatches(sides, signs, others, evaluation))
    for at, result in bare.items():
        _judge_bare(sides, signs, at, result, found)


def _compare_dimensions(sides: list[Side], evaluation: Evaluation) -> None:
    """A level may be called a pure number."""
    if any(each.amount.dimension == ONE for each in sides):
        sides = [each for each in sides if not each.is_referred_level]
    evaluation.common(tuple(each.node for each in sides), [each.amount for each in sides])


def _sign_between(signs: list[str], left: int, right: int) -> str:
    """Empty if they differ."""
    between = set(signs[left:right]) - {"="} or {"="}
    return between.pop() if len(between) == 1 else ""


def _mismatches(sides: list[Side], signs: list[str], places: list[int], evaluation: Evaluation) -> Iterator[Mismatch]:
    """A side follows from the one before it, or, where that is a rounded result, from the one before that."""
    valued = [at for at in places if sides[at].amount.value is not None]
    for count, right in enumerate(valued[1:]):
        left = valued[count]
        sign = _sign_between(signs, left, right)
        if agree(sides[left], sign, sides[right], evaluation, after_result=count > 0):
            continue
        source = valued[max(count - 1, 0)]
        is_equal = EQUALITIES.issuperset(signs[source:right]) and sides[source].amount.kind == sides[right].amount.kind
        if not (is_equal and agree(sides[source], sign, sides[right], evaluation)):
            yield Mismatch(sides[left], sign, sides[right])


def _bare_sides(sides: list[Side], signs: list[str]) -> Iterator[tuple[int, int]]:
    """The place of each, and of its result: the next value with a unit, or else the last."""
    results = [at for at, each in enumerate(sides) if is_result(each)]
    for at, each in enumerate(sides if results else ()):
        result = next((later for later in results if later > at), results[-1])
        is_step = 0 < at < result and EQUALITIES.issuperset(signs[at - 1 : at + 1])
        if is_bare(each, sides[result], is_step):
            yield at, result


def _judge_bare(sides: list[Side], signs: list[str], at: int, result: int, found: Verdict) -> None:
    bare, evaluation = sides[at], found.evaluation
    sign = _sign_between(signs, *sorted((at, result)))

    def paired(completion: Completion) -> Mismatch:
        pair = (completion.side, sides[result])
        return Mismatch(pair[at > result], sign, pair[at < result])

    ways = completions(bare, sides[result], sides, evaluation)
    if fitting := next((way for way in ways if agree(*paired(way), evaluation)), None):
        is_shown = sign in EQUALITIES and None not in (bare.amount.value, sides[result].amount.value)
        if fitting.is_wanting:
            found.substitutions.append(Substitution(bare.node, fitting if is_shown else None))
    elif not _leads_on(bare, signs[at : min(at + 1, result - 1)], sides[at + 1 :], evaluation):
        # Numbers that are added up to a level are no ratio.
        likely = ways[:1] if getattr(bare.node, "level", None) is Level.SUM and sides[result].amount.is_level else ways
        nearest = paired(min(likely, key=lambda way: distance(way.side, sides[result])))
        _blame(Mismatch(sides[at - 1], signs[at - 1], bare) if at else None, nearest, found)


def _blame(step: Mismatch | None, result: Mismatch, found: Verdict) -> None:
    """A step that strays from one that gives the result is wrong itself. A wrong result is named once."""
    sound = [each.node for each in found.substitutions if each.completion]
    if step and step.left.node in sound and not agree(*step, found.evaluation):
        found.mismatches.append(step)
    elif all(known.right.node is not result.right.node for known in found.mismatches):
        found.mismatches.append(result)


def _leads_on(bare: Side, signs: list[str], later: list[Side], evaluation: Evaluation) -> bool:
    """Whether it equals a next step, which is then judged in its place."""
    if not signs or later[0].amount.value is None or bare.amount.kind != later[0].amount.kind:
        return False
    return signs[0] in EQUALITIES and agree(bare, signs[0], later[0], evaluation)
