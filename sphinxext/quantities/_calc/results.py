"""From the value of a formula to a number in the unit that is asked for, or in the usual one."""

from contextlib import suppress
from typing import NamedTuple

from .._notation.tree import Level, Node, Number, Operation, Quantity, children
from .._notation.units.sizes import UnknownSize
from .._notation.units.tree import Unit
from .._physics.shapes import names_in, signs_of, unquoted
from .._values.kinds import mismatch
from . import temperatures
from .amounts import amount
from .evaluation import Evaluation
from .failures import Failure
from .levels import as_level, as_quantity, references_in, refuse_mixed_references
from .names import Subject, subject
from .numbers import MP, ZERO
from .operations import decibels_of_term
from .powers import LEVEL, PER_SECOND, TEMPERATURE, exponent_of, shown
from .scales import ANGLE, CYCLE, DECIBELS_IN_NEPER, RADIAN, Scale, in_scale, scale_of
from .sheet import Known
from .typed_values import is_value, typed_unit
from .usual_units import read_unit, usual_unit
from .values import Value, scaled


class Target(NamedTuple):
    """A unit that is asked for. With ``None`` it is the unit one."""

    unit: Unit | None
    wording: str  #: how a message names it
    is_binding: bool = True  #: if not, it is for those results that are of its dimension


class Result(NamedTuple):
    known: Known
    slopes: Value  #: its number, still with the slopes by the values that it was worked out from
    uses_zero: bool = False  #: its Celsius temperatures stand for thermodynamic ones
    target: Target | None = None


def evaluate(formula: Node, name: Node | None, evaluation: Evaluation) -> Value:
    """The 5 °C of t₂ = t₁ − 5 °C and of t + 5 °C is a difference."""
    own = subject(name)
    evaluation.name, evaluation.subject = name, own._replace(letter="", is_difference=False)
    value = evaluation.of(formula)
    has_celsius = any(scale.zero and isinstance(source, Quantity) for scale, source in evaluation.scales)
    wants_point = temperatures.weight(value) or (own.letter in ("t", "T") and not own.is_difference)
    if has_celsius and value.dimension == TEMPERATURE and not temperatures.is_point(value) and wants_point:
        other = evaluation.as_difference(formula)
        return other if temperatures.is_point(other) else value
    if (
        has_celsius
        and temperatures.depends_on_zero(value)
        and any(temperatures.weight(use.known.value) for use in evaluation.uses)
    ):
        other = evaluation.as_difference(formula)  # the margin of (T_max − T_a − 10 °C)/P
        return value if temperatures.weight(other) else other
    return value


def settle(value: Value, formula: Node, name: Node | None, targets: list[Target], evaluation: Evaluation) -> Result:
    """In the first of the targets that is binding or that fits."""
    refuse_mixed_references(value)
    temperatures.refuse_doubtful_zero(value, any(scale.has_degrees for scale, _ in evaluation.scales))
    if evaluation.has_uncertainties:  # u(R)/R is no measurand
        value = value._replace(parts={})
    has_turns = any(scale.has_turns for scale, _ in evaluation.scales)
    if has_turns and value.traces == ((CYCLE, -1), (RADIAN, 2)) and exponent_of("s", value.dimension) == -1:
        raise Failure("has 2π twice, since ω counts a revolution as 2π; name a rotational speed n", "dimension")
    if value.reference and not references_in(value):
        value = value._replace(reference=None)
    lone = evaluation.uses[-1].known if evaluation.uses and evaluation.uses[-1].node is formula else None
    own = subject(name or (formula if lone else None))
    settling = _Settling(value, formula, own, lone, evaluation)
    for target in targets:
        if result := settling.in_unit(target.unit):
            return result._replace(target=target)
        if target.is_binding:
            raise Failure(f"is {_kind(value)}, but {target.wording}{settling.advice(target.unit)}", "dimension")
    result = settling.in_unit(settling.usual_unit())
    assert result
    return result


def _kind(value: Value) -> str:
    return f"in {value.reference.symbol}" if value.reference else shown(value.dimension)


class _Settling:
    def __init__(self, value: Value, formula: Node, own: Subject, lone: Known | None, evaluation: Evaluation) -> None:
        self.value, self.formula, self.subject, self.lone, self.evaluation = value, formula, own, lone, evaluation
        self.units = evaluation.settings.units

    def usual_unit(self) -> Unit | None:
        value, scales = self.value, self.evaluation.scales
        is_lone = self.lone and not (self.subject.is_angular and value.traces == ((CYCLE, 1),))
        if is_lone or is_value(self.formula):
            unit = self._own_unit()
            if unit or not value.dimension:  # $20 has its currency as a sign
                return unit
        if value.reference:
            return read_unit(value.reference.symbol, self.units)
        if not value.dimension and _gives_decibels(self.formula):
            return read_unit("dB", self.units)
        if not value.dimension and (percent := _hundred_percent(self.formula)):
            return percent
        on_scale = temperatures.weight(value, temperatures.CELSIUS, temperatures.THERMODYNAMIC)
        if on_scale and temperatures.is_point(value) and not self.subject.is_difference:
            return next(source.unit for scale, source in scales if scale.zero)
        if self._is_from_ice_point() and temperatures.is_celsius(self.subject.letter):
            return read_unit("°C", self.units)
        if any(scale.has_turns for scale, _ in scales) and value.traces == ((CYCLE, 1),):
            value = value._replace(traces=())  # revolutions are not in hertz
        inputs = (source.unit for _, source in scales if source.unit)
        return usual_unit(value, self.subject.letter, inputs, names_in(self.formula), self.units)

    def _own_unit(self) -> Unit | None:
        """That of a formula which is one symbol or one value."""
        return self.lone.unit if self.lone else typed_unit(self.formula) if is_value(self.formula) else None

    def advice(self, unit: Unit | None) -> str:
        is_level = scale_of(unit, self.units).one.dimension == LEVEL
        if entry := scale_of(unit, self.units).one.reference:
            return f'; write a power, a voltage, or 10 lg(…/"1 {entry.trait("level")}")' * bool(entry.trait("level"))
        if is_level and not self.value.dimension:
            return "; write 10 lg(…) for a ratio of powers, or 20 lg(…) for one of fields"
        return "; write 10^(L/10) or 10^(L/20)" if self.value.dimension == LEVEL and not unit else ""

    def in_unit(self, unit: Unit | None) -> Result | None:
        """``None`` for a unit of another dimension."""
        scale = scale_of(unit, self.units, is_angular=self._counts_radians())
        value = self._of_kind(scale)
        if not value or value.dimension != scale.one.dimension:
            return None
        self._refuse_other_kind(unit)
        value = self._with_turns(value, scale)
        is_difference, is_point = self.subject.is_difference, False
        if value.dimension == TEMPERATURE:
            value, is_difference, is_point = self._temperature(value, scale)
        elif value.reference:
            is_difference = False
        number = in_scale(value, scale, ZERO if is_difference else scale.zero)
        plain = Value(number.number, parts=number.parts)
        own = self.subject._replace(is_difference=is_difference)
        known = Known(amount(plain, unit, own, self.units, is_point), plain, unit, is_difference=is_difference)
        return Result(known, number, temperatures.depends_on_zero(self.value))

    def _of_kind(self, scale: Scale) -> Value | None:
        """A level for a unit of level, and otherwise the quantity."""
        value, entry = self.value, scale.one.reference
        gives_decibels = _gives_decibels(self.formula)
        has_logarithm = gives_decibels or bool(self.evaluation.divisors)
        if scale.one.dimension != LEVEL:
            counts_bits = exponent_of("bit", scale.one.traces) and gives_decibels  # B is the byte
            return None if counts_bits else as_quantity(value, self.units) if value.reference else value
        if has_logarithm and not value.dimension:
            if not gives_decibels and "ln" in names_in(self.formula):
                return scaled(value, DECIBELS_IN_NEPER)._replace(dimension=LEVEL) if scale.has_nepers else None
            value = value._replace(dimension=LEVEL)
        if not entry:
            is_own = has_logarithm and not any(each.one.reference for each, _ in self.evaluation.scales)
            return value._replace(reference=None) if is_own or not value.reference else None
        if has_logarithm and not value.reference and not entry.trait("level"):  # the formula is all that defines dB(A)
            return value._replace(reference=entry)
        return as_level(value, entry, self.units) if value.dimension != LEVEL or value.reference else None

    def _refuse_other_kind(self, unit: Unit | None) -> None:
        with suppress(UnknownSize):
            source = self._own_unit()
            if source and unit and (reason := mismatch(source, unit, self.units)):
                raise Failure(f"cannot be converted to {unit.text}; {reason}", "dimension")

    def _angle_and_cycles(self, value: Value) -> tuple[object, object]:
        traces = value.traces
        return exponent_of(ANGLE, traces) + exponent_of(RADIAN, traces), exponent_of(CYCLE, traces)

    def _counts_radians(self) -> bool:
        angle, cycles = self._angle_and_cycles(self.value)
        return angle == 1 or (self.subject.is_angular and (angle, cycles) == (0, 0))

    def _with_turns(self, value: Value, scale: Scale) -> Value:
        """Revolutions convert into radians. Cycles do not, since whoever asks has most likely left out a 2π."""
        if value.dimension not in ((), PER_SECOND, (("s", -2),)):
            return value
        own, wanted = self._angle_and_cycles(value), self._angle_and_cycles(scale.one)
        has_turns = any(each.has_turns for each, _ in self.evaluation.scales)
        if own == (0, 1) and wanted == (1, 0) and has_turns:
            return scaled(value, 2 * MP.pi)
        is_angular = own[0] == 1 or (own == (0, 0) and self.subject.is_angular)
        if (own == (0, 1) and wanted == (1, 0)) or (is_angular and wanted == (0, 1) and not has_turns):
            raise Failure("lacks the 2π between a frequency and an angular frequency", "dimension")
        return scaled(value, 1 / (2 * MP.pi)) if is_angular and wanted == (0, 1) else value

    def _is_from_ice_point(self) -> bool:
        """t = T − 273,15 K."""
        formula = self.formula
        if self.evaluation.points or self.subject.is_difference or not isinstance(formula, Operation):
            return False
        return signs_of(formula) == ["−"] and temperatures.is_ice_point(self.evaluation.of(formula.operands[1]))

    def _subtracts(self) -> bool:
        """The 293 K of Δt = t − 293 K is a temperature, though no symbol says so."""
        return isinstance(self.formula, Operation) and "−" in signs_of(self.formula)

    def _temperature(self, value: Value, scale: Scale) -> tuple[Value, bool, bool]:
        """And whether it is a difference, or surely none."""
        letter = self.subject.letter
        if scale.zero and self._is_from_ice_point():
            return value._replace(number=value.number + temperatures.ICE_POINT), False, True
        if self.subject.is_difference:
            if temperatures.is_point(value) and self.evaluation.points and not self._subtracts():
                raise Failure("is a temperature, and no difference; subtract another from it")
            return value, True, False
        if temperatures.weight(value):
            return value, False, True
        has_points = self.evaluation.points or any(temperatures.weight(use.known.value) for use in self.evaluation.uses)
        if has_points or self.evaluation.has_differences:
            return value, True, False
        is_thermodynamic = temperatures.is_thermodynamic(letter) and value.number.real >= temperatures.COLD
        if scale.zero and not (is_thermodynamic or self.lone or is_value(self.formula)):
            raise Failure(
                'may be a temperature or a difference; name a difference Delta T, add "0 °C" to a number of degrees, '
                "or convert a thermodynamic temperature in a step of its own"
            )
        return value, False, False


def _gives_decibels(formula: Node) -> bool:
    is_sum = isinstance(formula, Operation) and formula.level is Level.SUM
    return any(map(decibels_of_term, children(formula) if is_sum else [formula]))


def _hundred_percent(formula: Node) -> Unit | None:
    """The unit of a factor such as 100 %."""
    is_product = isinstance(formula, Operation) and formula.level is Level.PRODUCT
    for factor in formula.operands if isinstance(formula, Operation) and is_product else ():
        match unquoted(factor):
            case Quantity(magnitude=Number(integer="100" | "1000", fraction=""), unit=unit) if unit.has_trait("ratio"):
                return unit
    return None
