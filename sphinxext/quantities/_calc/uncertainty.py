"""Standard uncertainties: of type A, from limits, and combined with their correlations (JCGM 100 § 4 and 5)."""

import math
from collections.abc import Collection, Mapping

from .._notation.tree import Node
from .failures import Failure, Inherited
from .numbers import MP, ONE, Num, is_complex, without_noise
from .values import Input, Value, scaled, total

#: What divides the half-width of limits (§ 4.3.7 and 4.3.9).
DIVISORS = {"normal": 1.0, "rectangular": math.sqrt(3), "triangular": math.sqrt(6)}
_NOISE = 1e-12


def with_input(value: Value, uncertainty: Num, typed: Node) -> Value:
    if is_complex(value.number) or is_complex(uncertainty):
        raise Failure("is complex, so write an uncertainty for each of its parts")
    size = abs(float(uncertainty))
    return value._replace(parts={**value.parts, Input(typed): size}) if size else value


def mean_of(readings: list[Value], typed: Node) -> Value:
    """With the standard deviation of the mean as a further input (§ 4.2.3)."""
    count = len(readings)
    mean = scaled(total(readings), ONE / count)
    squares = MP.fsum(abs(without_noise(each.number - mean.number, each.number)) ** 2 for each in readings)
    return with_input(mean, MP.sqrt(squares / (count * (count - 1))), typed)


class Correlations:
    def __init__(self) -> None:
        self._of: dict[Input, dict[Input, float]] = {}
        self._spoiled: list[frozenset[Input]] = []  #: a result that has two inputs of one of these has no number

    def copy(self) -> "Correlations":
        other = Correlations()
        other._of, other._spoiled = {key: dict(own) for key, own in self._of.items()}, list(self._spoiled)
        return other

    def set(self, first: Input, second: Input, coefficient: float) -> None:
        self._of.setdefault(first, {})[second] = self._of.setdefault(second, {})[first] = coefficient
        self._spoiled = [group for group in self._spoiled if not {first, second} <= group]

    def pass_on(self, earlier: Input, later: Input, sign: int) -> None:
        """To an input that takes the place of another."""
        for other, coefficient in list(self._of.get(earlier, {}).items()):
            self.set(later, other, sign * coefficient)
        self._spoiled += [group - {earlier} | {later} for group in self._spoiled if earlier in group]

    def spoil(self, inputs: Collection[Input]) -> None:
        self._spoiled.append(frozenset(inputs))

    def are_possible(self, start: Input) -> bool:
        """Whether no sum of the inputs that are tied to this one has a negative variance. If not, they are spoiled."""
        group = [start]
        for each in group:
            group += (other for other in self._of.get(each, ()) if other not in group)
        matrix = [[self._of[row].get(column, 0) + (row is column) * (1 + 1e-9) for column in group] for row in group]
        for at, pivot in enumerate(matrix):
            if pivot[at] <= 0:
                self.spoil(group)
                return False
            for row in matrix[at + 1 :]:
                row[:] = [own - row[at] / pivot[at] * above for own, above in zip(row, pivot, strict=True)]
        return True

    def combined(self, parts: Mapping[Input, complex]) -> float:
        """The standard uncertainty of a real value (§ 5.2.2)."""
        if any(sum(each in parts for each in group) > 1 for group in self._spoiled):
            raise Inherited
        alone = math.hypot(*(part.real for part in parts.values()))
        if not math.isfinite(alone):
            raise Failure("has an uncertainty that is too large to work out", "limit")
        ratio = 1 + sum(
            coefficient * (parts[first].real / alone) * (parts[second].real / alone)
            for first, own in self._of.items()
            if alone and first in parts
            for second, coefficient in own.items()
            if second in parts
        )
        return alone * math.sqrt(ratio) if ratio > _NOISE else 0.0
