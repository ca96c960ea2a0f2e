"""A position in a LaTeX source, and the ways past what is no text: arguments, lengths, keys and code."""

import re

from ..._catalogue.tex import in_text
from ..._notation.tex.arguments import LENGTHS, OVERLAY
from .layout import Layout

_BLANK = re.compile(r"[ \t]*(?:%.*)?(?:\n[ \t]*(?!\s))?")
_DEFINED_NAME = re.compile(r"\s*\\(?:[A-Za-z@]+|.)(?:[^{}\[\n]{0,40}(?=\{))?")
_SENTENCE = re.compile(r"\$|(?<![\\\w])[^\W\d_]{2,},?\s+[^\W_]+,?\s+\w")
_KEYS = re.compile(r"\\(?:draw|node|addplot)\b|\A[^$]*[\w ]=")
_VARIABLE = re.compile(r"[^$]*\$[A-Z_]{3}[^$]*\Z")  # \path{$HOME}
_COORDINATES = re.compile(r"(?: ?\((?:[-+0-9., ]|pt|cm|mm|in|em|ex|\\[a-z]+|[lr]{1,2})+\))+")
_SIZE = re.compile(rf"[\[{{](?:{LENGTHS.pattern}|[tbchp!H]+)\s*[\]}}]")
_REST_OF_LINE = re.compile(r"(?:(?!\\(?:begin|end|\\))[^\n$%&{}]|\{[^{}\n$]*\})*")
_DRAWING = re.compile(r"\s*(?:\[[^\[\]]*\]\s*)?(?:(?=\{)|(?:[^;\n]|\n(?!\s*\n))*;)")
_FILE_NAME = re.compile(r"\s+[^\s{}\\]+")
_END_OF_BRANCH = re.compile(r"\\(?:(if)(?!f\b|thenelse)[a-z]*|(else)|fi)\b")


class UnclosedError(Exception):
    """Math and text cannot be told apart in this paragraph."""

    def __init__(self, start: int, what: str) -> None:
        self.start, self.what = start, what


class Cursor:
    def __init__(self, text: str) -> None:
        self.text, self.layout = text, Layout(text)
        self.position = 0

    def skip(self, wanted: re.Pattern[str]) -> re.Match[str] | None:
        if found := wanted.match(self.text, self.position):
            self.position = found.end()
        return found

    def skip_blank(self, name: str) -> None:
        """TeX drops the spaces after a command of letters."""
        if name.isalpha():
            self.skip(OVERLAY)
            self.skip(_BLANK)

    def skip_size(self) -> None:
        """An optional length."""
        if self.text.startswith("[", self.position):
            self.skip(_SIZE)

    def skip_verbatim(self, name: str) -> None:
        if self.text.startswith("[", self.position) and name != "verb":
            self.position = self.layout.option_end(self.position) or self.position
        if name == "mintinline":
            self.position = self.layout.group_end(self.position) or self.position
        mark = self.text[self.position : self.position + 1]
        closing = "}" if mark == "{" and name != "verb" else mark
        closed = re.compile(rf"[^\n]*?{re.escape(closing)}").match(self.text, self.position + 1, self.position + 1000)
        self.position = closed.end() if closed else self.position

    def skip_code(self, name: str) -> bool:
        """What belongs to a command of TeX's own, or of a drawing."""
        if name in in_text("definitions"):
            self.skip(_DEFINED_NAME)
            self.skip_arguments(may_span=True)
        elif name in in_text("drawing") and self.skip(_DRAWING):
            self.skip_arguments(self.text[self.position - 1] != ";", may_span=True)
        elif name in in_text("programming"):
            self.skip(_REST_OF_LINE)
        elif name == "iffalse":
            self._skip_branch()
        elif name in ("endinput", "bye"):
            self.position = len(self.text)
        else:
            return name == "input" and bool(self.skip(_FILE_NAME))
        return True

    def _skip_branch(self) -> None:
        depth = 1
        for found in _END_OF_BRANCH.finditer(self.text, self.position):
            depth += 1 if found[1] else -(depth == 1) if found[2] else -1
            if not depth:
                self.position = found.end()
                return
        self.position = len(self.text)

    def next_argument(self, on_this_line: bool = False) -> int:
        """The place of the bracket or the brace that comes next, or -1. A size is one on the next line too."""
        blank = _BLANK.match(self.text, self.position)
        at = blank.end() if blank else self.position
        if on_this_line and "\n" in self.text[self.position : at] and not _SIZE.match(self.text, at):
            return -1
        return at if self.text[at : at + 1] in ("[", "{") else -1

    def skip_arguments(
        self, braces: int = 9, may_span: bool = False, until_sentence: bool = False, on_this_line: bool = False
    ) -> list[str]:
        """Options, coordinates, and so many groups in braces, which are returned."""
        groups: list[str] = []
        self.skip(OVERLAY)
        while self.skip(_COORDINATES) or self.next_argument(on_this_line) >= 0:
            if (at := self.next_argument(on_this_line)) < 0:
                break
            is_option = self.text[at] == "["
            end = self.layout.option_end(at) if is_option else self.layout.group_end(at)
            if (is_option and not end) or (not is_option and len(groups) == braces):
                break
            if end and until_sentence and not is_option and _is_sentence(self.text[at + 1 : min(end, at + 300)]):
                break
            if not end or (not may_span and end > self.layout.paragraph_end(at)):
                raise UnclosedError(at, "the brace")
            groups += [] if is_option else [self.text[at + 1 : end - 1]]
            self.position = end
        return groups


def _is_sentence(argument: str) -> bool:
    return bool(_SENTENCE.search(argument)) and not _KEYS.search(argument) and not _VARIABLE.match(argument)
