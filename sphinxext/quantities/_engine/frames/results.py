"""A typeset text that is put together from frames. Its layout is made only if a writer asks for it."""

from ..._render.boxes import Row, digits
from ..result import Typeset
from .parts import Left, Part

_OPENING, _CLOSING = '<span class="qty">', "</span>"


class Framed(Typeset):
    """One number between its symbol and its unit."""

    __slots__ = ("_number", "_unit", "left")

    def __init__(self, left: Left, number: str, unit: Part) -> None:
        self.left = left
        self._number = number
        self._unit = unit
        self.findings = ()

    @property
    def _row(self) -> Row:
        return (*self.left.row, digits(self._number), *self._unit.row)

    @property
    def html(self) -> str:
        return f"{_OPENING}{self.left.html}{self._number}{self._unit.html}{_CLOSING}"

    def html_pieces(self) -> tuple[str, ...]:
        """All but the digits are shared with other values, so they take less room than their sum."""
        return _OPENING, self.left.html, self._number, self._unit.html, _CLOSING

    @property
    def text(self) -> str:
        return self.left.text + self._number + self._unit.text


class Joined(Framed):
    """Any parts after a symbol. A string among them is a number."""

    __slots__ = ("_parts",)

    def __init__(self, left: Left, parts: list[Part | str]) -> None:
        self.left = left
        self._parts = parts
        self.findings = ()

    @property
    def _row(self) -> Row:
        rows = ((digits(part),) if isinstance(part, str) else part.row for part in self._parts)
        return sum(rows, self.left.row)

    @property
    def html(self) -> str:
        return "".join(self.html_pieces())

    def html_pieces(self) -> tuple[str, ...]:
        value = [part if isinstance(part, str) else part.html for part in self._parts]
        return _OPENING, self.left.html, *value, _CLOSING

    @property
    def text(self) -> str:
        return self.left.text + "".join([part if isinstance(part, str) else part.text for part in self._parts])
