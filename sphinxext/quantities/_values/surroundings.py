"""What a value's place in its statement means for the options, and what could not be done to it."""

from decimal import Decimal
from typing import NamedTuple

from .._notation.tree import Node
from .._notation.units.tree import Unit
from .._settings import Settings, varied
from .digits import Figure
from .subjects import DIFFERENCES

IN_ARITHMETIC = "in a calculation it may be a point of its scale or a difference, so write it apart"
NOT_PLAIN = "write each value as one number with its unit"


class Refusal(NamedTuple):
    node: Node
    option: str
    reason: str
    is_other_quantity: bool = False  #: beside a value that is converted, one of another quantity is no fault


class Outcome:
    def __init__(self) -> None:
        self.refusals: list[Refusal] = []
        self.has_converted = False


class Surroundings(NamedTuple):
    settings: Settings
    target: Unit | None
    outcome: Outcome
    subject: str = ""  #: the kind of the statement's symbol
    is_worked: bool = False  #: the statement is a calculation, whose operands keep their digits
    hazard: str = ""  #: why only a conversion by a factor is safe here
    limit: str = ""
    is_spread: bool = False
    leeway: Decimal | None = None
    pads: bool = True

    def refuse(self, node: Node, option: str, reason: str, is_other_quantity: bool = False) -> None:
        if option != "to" or self.target:
            self.outcome.refusals.append(Refusal(node, option, reason, is_other_quantity))

    def with_options(self, **changes: object) -> "Surroundings":
        return self._replace(settings=varied(self.settings, **changes))

    def unconverted(self) -> "Surroundings":
        return self.with_options(to="")._replace(target=None) if self.settings.to else self

    def marked(self, figure: Figure) -> Figure:
        return figure._replace(
            limit=figure.limit or self.limit,
            is_spread=figure.is_spread or self.is_spread,
            leeway=self.leeway,
            pads=figure.pads and self.pads,
            never_nought=self.subject in DIFFERENCES,
        )
