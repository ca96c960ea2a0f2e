"""The options of a line: which of those round it hold, and which units they ask for."""

from typing import NamedTuple

from .._notation.symbols.identity import declaration_of
from .._notation.tree import Node
from .._settings import Choices, Settings, combine
from .._values.processing import read_target
from .failures import Failure
from .printing import UNCERTAINTY_FIGURES
from .results import Target
from .sheet import Known
from .usual_units import read_unit

_OF_VALUES = ("to", "figures", "places", "uncertainty_figures", "exponent")
_ROUNDING = ("figures", "places", "uncertainty_figures")


class Options(NamedTuple):
    """Those of the document at this place, of the directive, and of the line."""

    outer: Choices
    shared: Choices = ()
    own: Choices = ()

    @property
    def choices(self) -> Choices:
        """A document's number of figures is not for an uncertain result, but that of a directive or a line is."""
        figures = dict(self.outer).get("uncertainty_figures") or UNCERTAINTY_FIGURES
        return combine(self.outer, [("uncertainty_figures", figures)], self.shared, self.own)

    @property
    def of_given_value(self) -> Choices:
        """Its digits change only by the options of its own line."""
        around = [(key, value) for key, value in combine(self.outer, self.shared) if key not in _OF_VALUES]
        return combine(around, self.own)

    @property
    def changes_given_value(self) -> bool:
        return any(key in _OF_VALUES for key, _ in self.own)


def with_those_of(known: Known, options: Options) -> Options:
    """A symbol is printed as its line printed it, unless other options say otherwise."""
    own = dict(options.own) | dict(options.shared)
    dropped: tuple[str, ...] = ("places", "to", "exponent") if "to" in own else ()
    dropped += _ROUNDING if own.keys() & set(_ROUNDING) else ()
    kept = tuple(each for each in known.choices if each[0] not in dropped and each[0] not in ("show", "allow"))
    outer = combine(options.outer, [("to", "")]) if "to" in dict(kept) else options.outer
    return Options(outer, (), combine(kept, options.shared, options.own))


def targets_of(name: Node | None, options: Options, settings: Settings) -> list[Target]:
    """A directive's or a document's ``to`` is for the results that it suits."""
    targets = []
    is_own = bool(dict(options.own).get("to"))
    unit = read_target(settings) if settings.to else None
    if unit or settings.to == "1":
        targets.append(Target(unit, f"option to asks for {settings.to}", is_own))
    elif is_own:
        raise Failure(f'cannot be converted to "{settings.to}"; write a unit', "option")
    declared = declaration_of(name, settings.symbols) if name and settings.symbols else None
    if declared and declared.unit and ((unit := read_unit(declared.unit, settings.units)) or declared.unit == "1"):
        targets.append(
            Target(unit, f"{declared.symbol} is declared {f'in {declared.unit}' if unit else 'a pure number'}")
        )
    return targets
