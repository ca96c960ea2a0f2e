"""From the value of a formula to a number in the unit that is asked for, or in the usual one."""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from .._notation.tree import Level, Node, Number, Operation, Quantity
from .._notation.units.sizes import UnknownSize
from .._notation.units.tree import Unit
from .._physics.shapes import names_in, signs_of, unquoted
from .._values.kinds import mismatch
from . import temperatures
from .amounts import amount
from .dimensions import LEVEL, TEMPERATURE, exponent_of, shown
from .evaluation import Evaluation
from .failures import Failure
from .levels import as_level, as_quantity, references_in, refuse_mixed_references, with_reference, with_reference_again
from .names import Subject, subject
from .numbers import ZERO
from .operations import decibels_of_term
from .scales import CYCLE, DECIBELS_IN_NEPER, Scale, in_scale, scale_of
from .sheet import Known
from .trees import is_at
from .turns import counts_radians, in_turns_of, refuse_two_pi_twice
from .typed_values import is_value, typed_unit
from .usual_units import read_unit, usual_unit
from .values import Value, scaled, without_slopes


class Target(NamedTuple):
    """A unit that is asked for. With ``None`` it is the unit one."""

    unit: Unit | None
    wording: str  #: how a message names it
    is_binding: bool = True  #: if not, it is for those results that are of its dimension


class Result(NamedTuple):
    known: Known
    slopes: Mapping[str, complex]  #: of its number, by the values that it was worked out from
    uses_zero: bool = False  #: its Celsius temperatures stand for thermodynamic ones
    target: Target | None = None


def settle(value: Value, formula: Node, name: Node | None, targets: list[Target], evaluation: Evaluation) -> Result:
    """In the first of the targets that is binding or that fits."""
    refuse_mixed_references(value)
    if _gives_decibels(formula):
        value = with_reference_again(value, {each.one.reference for each, _ in evaluation.scales if each.one.reference})
    temperatures.refuse_doubtful_zero(value, any(scale.has_degrees for scale, _ in evaluation.scales))
    if evaluation.has_uncertainties:  # u(R)/R is no measurand
        value = value._replace(parts={})
    if evaluation.has_turns:
        refuse_two_pi_twice(value)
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
    result = settling.in_own_unit() or settling.in_unit(settling.usual_unit())
    if not result:
        raise Failure("is not one value with one unit")
    return result


def _kind(value: Value) -> str:
    return f"in {value.reference.symbol}" if value.reference else shown(value.dimension)


class _Settling:
    """``lone`` is what the formula stands for, if it is one symbol."""

    def __init__(self, value: Value, formula: Node, own: Subject, lone: Known | None, evaluation: Evaluation) -> None:
        self.value, self.formula, self.subject, self.lone, self.evaluation = value, formula, own, lone, evaluation
        self.units = evaluation.settings.units

    def in_own_unit(self) -> Result | None:
        """One symbol or one value keeps its unit. $20 has none, and a difference in dBm is in decibels."""
        is_lone = self.lone and not (self.subject.is_angular and self.value.traces == ((CYCLE, 1),))
        return self.in_unit(self._own_unit()) if is_lone or is_value(self.formula) else None

    def usual_unit(self) -> Unit | None:
        value, scales = self.value, self.evaluation.scales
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
        if self._is_from_degrees():
            return read_unit("°C", self.units)
        if self.evaluation.has_turns and value.traces == ((CYCLE, 1),):
            value = value._replace(traces=())  # revolutions are not in hertz
        inputs = (source.unit for _, source in scales if source.unit)
        return usual_unit(value, self.subject.letter, inputs, names_in(self.formula), self.units)

    def _own_unit(self) -> Unit | None:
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
        scale = scale_of(unit, self.units, is_angular=counts_radians(self.value, self.subject.is_angular))
        value = self._of_kind(scale)
        if not value or value.dimension != scale.one.dimension:
            return None
        self._refuse_other_kind(unit)
        value = in_turns_of(scale, value, self.subject.is_angular, self.evaluation.has_turns)
        is_difference, is_point = self.subject.is_difference, False
        if value.dimension == TEMPERATURE:
            value, is_difference, is_point = self._temperature(value, scale)
        elif value.reference:
            is_difference = False
        number = in_scale(value, scale, ZERO if is_difference else scale.zero)
        plain = without_slopes(number)
        own = self.subject._replace(is_difference=is_difference)
        known = Known(amount(plain, unit, own, self.units, is_point), plain, unit, is_difference=is_difference)
        return Result(known, number.slopes, temperatures.depends_on_zero(self.value))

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
        divisors, decibels = self.evaluation.divisors, decibels_of_term(self.formula)
        if decibels and divisors and divisors[-1] and not value.reference and entry.trait("level"):  # 10 lg(P/P₀)
            value = with_reference(value, divisors[-1], decibels, self.units)
        if has_logarithm and not value.reference and not entry.trait("level"):  # the formula is all that defines dB(A)
            return value._replace(reference=entry)
        return as_level(value, entry, self.units) if value.dimension != LEVEL or value.reference else None

    def _refuse_other_kind(self, unit: Unit | None) -> None:
        with suppress(UnknownSize):
            source = self._own_unit()
            if source and unit and (reason := mismatch(source, unit, self.units)):
                raise Failure(f"cannot be converted to {unit.text}; {reason}", "dimension")

    def _is_from_ice_point(self) -> bool:
        """t = T − 273,15 K."""
        formula = self.formula
        if self.evaluation.points or self.subject.is_difference or not isinstance(formula, Operation):
            return False
        return signs_of(formula) == ["−"] and temperatures.is_ice_point(self.evaluation.of(formula.operands[1]))

    def _is_from_degrees(self) -> bool:
        """t = U/k with k in mV/°C, which would read as 25 K."""
        letter, scales = self.subject.letter, self.evaluation.scales
        is_temperature = temperatures.is_celsius(letter) or temperatures.is_thermodynamic(letter)
        is_plain = self.value.dimension == TEMPERATURE and not self.subject.is_difference
        has_no_temperature = all(scale.one.dimension != TEMPERATURE for scale, _ in scales)
        has_celsius = any(scale.has_degrees and source.unit and "C" in source.unit.text for scale, source in scales)
        return is_temperature and is_plain and has_no_temperature and has_celsius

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
    return any(map(decibels_of_term, formula.operands if is_at(formula, Level.SUM) else [formula]))


def _hundred_percent(formula: Node) -> Unit | None:
    """The unit of a factor such as 100 %."""
    for factor in formula.operands if is_at(formula, Level.PRODUCT) else ():
        match unquoted(factor):
            case Quantity(magnitude=Number(integer="100" | "1000", fraction=""), unit=unit) if unit.has_trait("ratio"):
                return unit
    return None
