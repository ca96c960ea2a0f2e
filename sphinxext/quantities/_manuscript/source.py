"""The lines of a file as its author sees them, and the file after they are edited."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from .._notation.edits import edited

LINE_END = re.compile(r"\r\n|\r|\n")
#: The first character of masked math is this one plus its number, so that the reader knows it when it meets it in text.
FIRST_MARK = 0xF0000
MARK = re.compile("[\U000f0000-\U000fffff]")
# The closing fence of YAML or TOML, after a first line that is a key and no title's text.
_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\n(?:\s*#.*\n)*\s*[\w\"'-]+ ?[:=](?s:.*?)\n(?:\1|\.\.\.)[ \t]*(?=\n|\Z)")


class SourceEdit(NamedTuple):
    line: int  #: from 0
    start: int
    end: int
    text: str


class Position(NamedTuple):
    """Where a line is, for its author. All count from 1."""

    line: int
    cell: int | None = None  #: of a notebook, in which the line is then counted
    file_line: int = 0

    def __str__(self) -> str:
        return f"line {self.line}" + f" of cell {self.cell}" * bool(self.cell)


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.lines: list[str] = LINE_END.split(text) if "\r" in text else text.split("\n")

    def position(self, line: int) -> Position:
        return Position(line + 1, None, line + 1)

    def edited(self, edits: Iterable[SourceEdit]) -> str:
        """The text of the file, with every other character kept."""
        by_line = defaultdict(list)
        for edit in edits:
            by_line[edit.line].append(edit)
        lines = list(self.lines)
        for number, own in by_line.items():
            lines[number] = edited(lines[number], own)
        return "".join(line + end for line, end in zip(lines, [*LINE_END.findall(self.text), ""], strict=True))


def with_plain_line_ends(text: str) -> str:
    """With the same lines and columns."""
    return re.sub("[\0\v\f\x1c-\x1e\x85\u2028\u2029]", " ", text.replace("\r\n", "\n").replace("\r", "\n"))


def for_parser(text: str) -> str:
    """And with empty lines for its front matter."""
    text = with_plain_line_ends(text)
    if front := _FRONT_MATTER.match(text):
        return "\n" * front[0].count("\n") + text[front.end() :]
    return text
