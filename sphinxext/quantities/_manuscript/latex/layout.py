"""Where the groups, the paragraphs and the formulas of a source end."""

import re
from bisect import bisect_left

_BRACE = re.compile(r"\\verb\*?(.).{0,200}?\1|\\(?:url|href)\{[^{}\n]*\}|\\.|%.*|([{}])")
_EMPTY_LINE = re.compile(r"\n[ \t]*(?=\n)")
_IN_MATH = re.compile(r"\\[A-Za-z]+|\\(?s:.)|%.*|\$\$?|\{")
_BRACKET = re.compile(r"\\.|[\[\]{]")
_LONGEST_OPTION = 5000


class Layout:
    def __init__(self, text: str) -> None:
        self.text = text
        self._empty_lines = [*(found.start() for found in _EMPTY_LINE.finditer(text)), len(text)]
        self._closing: dict[int, int] = {}
        opened = []
        for found in _BRACE.finditer(text):
            if found[2] == "{":
                opened.append(found.start())
            elif found[2] and opened:
                self._closing[opened.pop()] = found.end()
            elif found[0].endswith("}") and found[0].startswith(("\\url", "\\href")):
                self._closing[text.index("{", found.start())] = found.end()

    def paragraph_end(self, position: int) -> int:
        return self._empty_lines[bisect_left(self._empty_lines, min(position, len(self.text)))]

    def group_end(self, start: int) -> int | None:
        """After the brace that closes the one at ``start``."""
        return self._closing.get(start)

    def option_end(self, start: int) -> int | None:
        """After the square bracket that closes the one at ``start``."""
        limit, position = min(start + _LONGEST_OPTION, self.paragraph_end(start)), start + 1
        while found := _BRACKET.search(self.text, position, limit):
            if found[0] == "]":
                return found.end()
            position = (found[0] == "{" and self.group_end(found.start())) or found.end()
        return None

    def math_end(self, start: int, closers: frozenset[str] | set[str]) -> tuple[int, int] | None:
        """The span of what closes a formula in its paragraph. A dollar in braces is that of a \\text."""
        limit, position = self.paragraph_end(start), start
        while found := _IN_MATH.search(self.text, position, limit):
            if found[0] in closers:
                return found.span()
            if found[0] == "$$" and "$" in closers:
                return found.start(), found.start() + 1
            position = found.end()
            if (
                found[0] == "{"
                and (end := self.group_end(found.start()))
                and end <= limit
                and self.text.count("$", position, end) % 2 == 0
            ):
                position = end
        return None
