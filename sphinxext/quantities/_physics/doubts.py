"""What can be read in several ways besides a unit: the base of log, the angle of sin 30, the reach of a solidus."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

_Way = TypeVar("_Way")


class Doubts:
    """One way to settle each doubt. It notes the doubts that it meets, so that the other ways can be tried."""

    def __init__(self, settled: Mapping[str, int] | None = None) -> None:
        self.settled = settled or {}
        self.met: dict[str, int] = {}  #: with the number of ways

    def pick(self, doubt: str, ways: Sequence[_Way]) -> _Way:
        """The first way is the main one."""
        if ways[1:]:
            self.met[doubt] = len(ways)
        return ways[self.settled.get(doubt, 0) % len(ways)]
