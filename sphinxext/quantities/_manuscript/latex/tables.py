"""The row and the column of a cell."""

import re

from ..._catalogue.files import read_toml
from ..._prose.passages import CellPlace

_REPEATED = re.compile(r"\*\s*\{?([0-9]{1,2})\}?\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_ARGUMENT = re.compile(r"\{[^{}]*\}|\[[^\[\]{}]*\]")
_MATH_COLUMN = re.compile(r">\s*\{(?:\$|\\\()[^{}]*\}\s*[A-Za-z]")
_MATH = "μ"  #: the letter for a column of math
_LONGEST = 2000


class Table:
    def __init__(self, start: int, specification: str, depth: int, math_columns: str) -> None:
        self.start = start
        self.depth = depth  #: of the braces round it; a \\ in deeper ones ends no row
        self.row = self.column = 0
        self.span = 1
        self.letters = "".join(_MATH if each in math_columns else each for each in _letters(specification[:_LONGEST]))

    @property
    def is_in_math(self) -> bool:
        return self.letters[self.column : self.column + 1] == _MATH and self.span == 1

    @property
    def place(self) -> CellPlace | None:
        """``None`` in a column that formats its own numbers."""
        letter = self.letters[self.column : self.column + 1] or self.letters[-1:]
        is_text = letter in read_toml("latex_text")["text_columns"]
        return CellPlace(self.start, self.row, self.column) if is_text else None

    def next_cell(self) -> None:
        self.column, self.span = self.column + self.span, 1

    def next_row(self) -> None:
        self.row, self.column, self.span = self.row + 1, 0, 1


def _letters(specification: str) -> str:
    if "=" in _ARGUMENT.sub("", specification) or re.search(r"\bsi\b|\\num", specification):  # the keys of tabularray
        return "S" if re.search(r"\bsi\b|\\num|\bS\b", specification) else "l"
    specification = _MATH_COLUMN.sub(_MATH, specification)
    specification = _REPEATED.sub(lambda found: found[2] * int(found[1]), specification)
    for _ in range(4):
        specification = _ARGUMENT.sub("", specification)
    return "".join(filter(str.isalpha, specification))
