"""A change to a text."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol


class Edit(NamedTuple):
    start: int
    end: int
    text: str


class _Edit(Protocol):
    @property
    def start(self) -> int: ...
    @property
    def end(self) -> int: ...
    @property
    def text(self) -> str: ...


def edited(text: str, edits: Iterable[_Edit]) -> str:
    """None may overlap another. Those at one place keep their order."""
    parts: list[str] = []
    position = 0
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.end)):
        parts += text[position : edit.start], edit.text
        position = edit.end
    return "".join(parts) + text[position:]
