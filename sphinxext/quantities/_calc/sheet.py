"""What a document knows at one place. This module loads no arithmetic."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from .._catalogue.symbols import FUNCTIONS
from .._declarations import NO_DECLARATIONS, Declarations
from .._notation.tree import Node, Prefixed, Symbol, walk
from .._notation.units.tree import Unit
from .._settings import Choices

if TYPE_CHECKING:
    from .uncertainty import Correlations
    from .values import Value


class Known(NamedTuple):
    value: "Value"
    number: "Value"  #: in its unit
    unit: Unit | None = None
    typed: Node | None = None  #: if it was given
    choices: Choices = ()  #: those of its line
    is_difference: bool = False
    is_polar: bool = False
    is_uncertainty: bool = False  #: it is the u(x) of another value
    is_restated: bool = False  #: its uncertainty is not the one that is typed in it


#: A value, the reason why a cell is none, or nothing for an empty one. An empty reason has been reported.
Row: TypeAlias = Known | str | None


class Series:
    """The readings of a column or a list. Two with equal readings are still two measurements."""

    def __init__(self, readings: list[Row]) -> None:
        self.readings = readings


_LOST = Series([""])
#: The names that follow from the value of their argument.
_OF_A_VALUE = (*FUNCTIONS, "u", "u_c")


class Sheet:
    def __init__(self, declare: Callable[[], Declarations] = lambda: NO_DECLARATIONS, is_partial: bool = False) -> None:
        self._declare = declare
        self.is_partial = is_partial  #: values may come from a text that is not read
        self.known: dict[str, Known | None] = {}  #: ``None`` for what has failed
        self.series: dict[str, Callable[[], Series]] = {}  #: read when they are first needed
        self.words: set[str] = set()  #: the cores of all these symbols
        self.reused: dict[object, Known] = {}  #: a constant or a mean is one input, however often it is asked for
        self.keeps_columns = True

    @cached_property
    def declarations(self) -> Declarations:
        return self._declare()

    @cached_property
    def correlations(self) -> "Correlations":
        from .uncertainty import Correlations

        return Correlations()

    def give(self, key: str, known: Known | None) -> None:
        self.forget(key)
        self.known[key] = known

    def fail(self, key: str) -> None:
        """Neither an earlier value nor earlier readings may stand in for those of a line that has failed."""
        self.give(key, None)
        if key in self.series:
            self.series[key] = lambda: _LOST

    def forget(self, key: str) -> None:
        """With φ goes cos φ."""
        for each in (key, f"|{key}|", *(f"{function}({key})" for function in _OF_A_VALUE)):
            self.known.pop(each, None)

    def give_series(self, key: str, name: Node, read: Callable[[], Series]) -> None:
        self.series[key] = read
        self.note(name)

    def lose_series(self) -> None:
        """After a table that was left out, it is not known which columns it would have replaced."""
        self.series = dict.fromkeys(self.series, lambda: _LOST)

    def note(self, name: Node) -> None:
        """From here on a word in this name is one symbol, and no product of letters."""
        self.words.update(node.core for node in walk(name) if isinstance(node, Symbol))
        if isinstance(name, Prefixed) and isinstance(name.operand, Symbol):
            self.words.add(name.sign + name.operand.core)

    def copy(self) -> "Sheet":
        other = Sheet(lambda: self.declarations, self.is_partial)
        other.known, other.series, other.words = dict(self.known), dict(self.series), set(self.words)
        other.reused, other.keeps_columns = dict(self.reused), self.keeps_columns
        if "correlations" in vars(self):
            other.correlations = self.correlations.copy()
        return other
