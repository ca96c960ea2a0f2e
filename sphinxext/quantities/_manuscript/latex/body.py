"""The body of a LaTeX document: its prose and its math, and none of its lengths, keys, code or drawings."""

import re
from typing import NamedTuple

from ..._catalogue.files import read_toml
from ..._catalogue.tex import babel_languages, in_text, spellings
from ..._catalogue.units import standard_units
from ..._notation.cursor import raised
from ..._notation.tex.siunitx import read_call
from ..._prose.passages import OPAQUE
from ..._settings import Choices, resolve
from .collector import Collector, Mode
from .layout import Layout
from .preamble import Preamble
from .split_values import shown_text
from .tables import Table

_TOKEN = re.compile(
    r"(?P<paragraph>\s*?\n[ \t]*\n\s*)|(?P<comment>%.*(?:\n[ \t]*(?!\s))?)|(?P<blank>[ \t]*\n[ \t]*|[ \t]{2,})"
    r"|\\(?P<command>[A-Za-z@]+\*?|[^A-Za-z])|(?P<sign>\$\$?|[{}&~]|---?|``|'')"
    r"|(?P<text>(?:[^\\$%{}&~\s`'-]| (?=\S))+|.)",
)
_LIGATURES = {"~": "\u00a0", "--": "–", "---": "—", "``": "“", "''": "”"}
_BLANK = re.compile(r"[ \t]*(?:%.*)?(?:\n[ \t]*(?!\s))?")
_NAME = re.compile(r"\s*\{([^{}\n]{1,60})\}")
#: After a command such as \vskip, \parindent or \vrule.
_LENGTH = re.compile(
    r"(?:\s*(?:=|to|plus|minus|width|height|depth|by)?\s*[-+]?"
    r"(?:[0-9]*[.,]?[0-9]+\s*(?:true ?)?(?:pt|cm|mm|in|em|ex|bp|pc|dd|sp|fill?)|[0-9.]+(?=\\)))+"
)
_DEFINED_NAME = re.compile(r"\s*\\(?:[A-Za-z@]+|.)(?:[^{}\[\n]{0,40}(?=\{))?")
_SENTENCE = re.compile(r"\$|(?<![\\\w])[^\W\d_]{2,},?\s+[^\W_]+,?\s+\w")
_KEYS = re.compile(r"\\(?:draw|node|addplot)\b|\A[^$]*[\w ]=")
_VARIABLE = re.compile(r"[^$]*\$[A-Z_]{3}[^$]*\Z")  # \path{$HOME}
_EXPONENT = re.compile(r"\{(-?[0-9])\}")
_ACCENTS = frozenset("' ` ^ \" ~ = . v k c r H u".split())


class _Group(NamedTuple):
    outer: Mode
    is_passage: bool = False
    closing_text: str = ""


class Body:
    def __init__(self, text: str, preamble: Preamble, choices: Choices, language: str) -> None:
        for mark in map(re.escape, preamble.short_verbs):
            text = re.sub(rf"(?<!\\){mark}[^{mark}\n]*{mark}", lambda found: OPAQUE * len(found[0]), text)
        self.text, self.preamble = text, preamble
        self.layout, self.out = Layout(text), Collector(text, preamble.dialect)
        self.cautions: list[str] = []
        self._main = choices
        self._settings = resolve((("language", language),), standard_units())
        self._mode = Mode(choices)
        self._groups: list[_Group] = []
        self._environments: list[tuple[str, Mode]] = []
        self._tables: list[Table] = []
        self._position = self._paragraph = 0

    def read(self, start: int) -> None:
        self._position = self._paragraph = start
        while found := _TOKEN.match(self.text, self._position):
            start, self._position = found.span()
            match found.lastgroup:
                case "text":
                    self._add(start, found[0])
                case "blank":
                    self._add(start, " ")
                case "paragraph":
                    self._end_paragraph()
                case "sign":
                    self._sign(found[0], start)
                case "command":
                    self._command(found["command"].removesuffix("*") or "*", start)
                case _ if "qty:" in found[0] and self.text[start - 1 : start] in "\n\t ":
                    self._flush()
        self._flush()

    def _add(self, start: int, text: str, math: str = "") -> None:
        self.out.add(start, self._position, text, math)

    def _flush(self) -> None:
        self.out.flush(self._mode, self._tables[0].place if self._tables else None)

    def _end_paragraph(self) -> None:
        self._flush()
        self._paragraph = self._position
        self._mode = self._mode._replace(is_title=False)

    def _give_up(self, start: int, what: str) -> None:
        """Math and text cannot be told apart in this paragraph."""
        self.cautions.append(
            f"{what} at line {self.out.line_of(start)} is never closed, so its paragraph is not checked"
        )
        self.out.drop_from(self._paragraph)
        self._position = self.layout.paragraph_end(start)
        self._tables.clear()

    def _sign(self, sign: str, start: int) -> None:
        if sign in _LIGATURES:
            self._add(start, _LIGATURES[sign])
        elif sign == "{":
            self._open(start)
        elif sign == "}":
            self._close(start)
        elif sign == "&":
            self._flush()
            if len(self._tables) == 1:
                self._tables[0].next_cell()
        else:
            self._math(start, {sign}, is_displayed=sign == "$$")

    def _open(self, brace: int, mode: Mode | None = None, closing_text: str = "") -> None:
        """With a mode, the group is a passage of its own. One that is never closed is none."""
        self._position = brace + 1
        if mode:
            self._flush()
        if self.layout.group_end(brace):
            self._groups.append(_Group(self._mode, bool(mode), closing_text))
            self._mode = mode or self._mode

    def _close(self, start: int) -> None:
        group = self._groups.pop() if self._groups else _Group(self._mode)
        if group.closing_text:
            self._add(start, group.closing_text)
        if group.is_passage or group.outer != self._mode:
            self._flush()
        self._mode = group.outer

    def _math(self, start: int, closers: frozenset[str] | set[str], is_displayed: bool) -> None:
        if not (closing := self.layout.math_end(self._position, closers)):
            self._give_up(start, "the formula")
            return
        math, self._position = self.text[self._position : closing[0]], closing[1]
        self._formula(start, math, is_displayed)

    def _formula(self, start: int, math: str, is_displayed: bool = False) -> None:
        if is_displayed:
            self._flush()
        self._add(
            start,
            OPAQUE if is_displayed else shown_text(math, self.out.last_text, self._settings, self.preamble.dialect),
            math,
        )
        if is_displayed:
            self._flush()

    def _command(self, name: str, start: int) -> None:
        facts = read_toml("latex_text")
        if name in self.preamble.opening:
            self._math(start, {f"\\{each}" for each in self.preamble.closing}, is_displayed=True)
        elif name in self.preamble.dialect.own_macros:
            self._unknown(start)
        elif name in ("(", "["):
            self._math(start, {r"\)" if name == "(" else r"\]"}, is_displayed=name == "[")
        elif name in ("begin", "end"):
            (self._begin if name == "begin" else self._end)(start)
        elif name in ("\\", "tabularnewline", "cr"):
            self._line_end()
        elif name in facts["characters"]:
            self._skip_blank(name)
            self._add(start, facts["characters"][name])
        elif name in facts["blocks"] or name in in_text("titles"):
            self._block(name, facts["blocks"].get(name, 0))
        elif name in in_text("switches") or name in in_text("seamless") or name in _ACCENTS:
            self._skip_blank(name)
        elif name in in_text("breaks"):
            self._flush()
        elif name in in_text("quoting") and self.text.startswith("{", self._position):
            self._add(start, "„")
            self._open(self._position, closing_text="”")
        elif not self._special(name, start):
            self._unknown(start, may_be_read=name not in in_text("unread"))

    def _special(self, name: str, start: int) -> bool:
        text, position = self.text, self._position
        if (
            name in spellings("siunitx")
            and self.preamble.dialect.has_siunitx
            and (call := read_call(text[start : start + 2000], 0))
        ):
            self._position = start + call.end
            self._formula(start, text[start : self._position])
        elif name == "ensuremath" and (end := self.layout.group_end(position)):
            self._position = end
            self._formula(start, text[position + 1 : end - 1])
        elif name == "textsuperscript" and (exponent := _EXPONENT.match(text, position)):
            self._position = exponent.end()
            self._add(start, raised(exponent[1]))
        elif name in ("verb", "lstinline", "mintinline", "Verb"):
            self._skip_verbatim(name, start)
        elif name in in_text("definitions"):
            self._position = found.end() if (found := _DEFINED_NAME.match(text, position)) else position
            self._skip_arguments(may_span=True)
        elif name in ("selectlanguage", "foreignlanguage") and (found := _NAME.match(text, position)):
            self._position = found.end()
            self._switch_language(found[1], is_group=name == "foreignlanguage")
        elif name in ("iffalse", "tikz", "endinput", "bye"):
            end = text.find({"iffalse": r"\fi", "tikz": ";"}.get(name, "\0"), position)
            self._position = end if end >= 0 else len(text)
        else:
            return False
        return True

    def _switch_language(self, name: str, is_group: bool = False) -> None:
        code = babel_languages().get(name)
        mode = self._mode._replace(
            choices=(("language", code),) if code and code != self.preamble.language else self._main
        )
        if is_group and self.text.startswith("{", self._position):
            self._open(self._position, mode)
        else:
            self._flush()
            self._mode = mode

    def _skip_blank(self, name: str) -> None:
        """TeX drops the spaces after a command of letters."""
        if name.isalpha() and (blank := _BLANK.match(self.text, self._position)):
            self._position = blank.end()

    def _skip_verbatim(self, name: str, start: int) -> None:
        if self.text.startswith("[", self._position) and name != "verb":
            self._position = self.layout.option_end(self._position) or self._position
        if name == "mintinline":
            self._position = self.layout.group_end(self._position) or self._position
        mark = self.text[self._position : self._position + 1]
        closed = re.compile(rf"[^\n]*?{re.escape('}' if mark == '{' and name != 'verb' else mark)}").match(
            self.text, self._position + 1, self._position + 1000
        )
        self._position = closed.end() if closed else self._position
        self._add(start, OPAQUE)

    def _next_argument(self, on_this_line: bool = False) -> int:
        """The place of the bracket or the brace that comes next, or -1."""
        blank = _BLANK.match(self.text, self._position)
        at = blank.end() if blank and not (on_this_line and "\n" in blank[0]) else self._position
        return at if self.text[at : at + 1] in ("[", "{") else -1

    def _skip_arguments(
        self, braces: int = 9, may_span: bool = False, until_sentence: bool = False, on_this_line: bool = False
    ) -> list[str]:
        """Options, and so many groups in braces, which are returned."""
        groups: list[str] = []
        while (at := self._next_argument(on_this_line)) >= 0:
            is_option = self.text[at] == "["
            end = self.layout.option_end(at) if is_option else self.layout.group_end(at)
            if (is_option and not end) or (not is_option and len(groups) == braces):
                break
            if end and until_sentence and not is_option and _is_sentence(self.text[at + 1 : min(end, at + 300)]):
                break
            if not end or (not may_span and end > self.layout.paragraph_end(at)):
                self._give_up(at, "the brace")
                break
            groups += [] if is_option else [self.text[at + 1 : end - 1]]
            self._position = end
        return groups

    def _unknown(self, start: int, may_be_read: bool = True) -> None:
        self._skip_arguments(until_sentence=may_be_read, may_span=may_be_read)
        if length := _LENGTH.match(self.text, self._position):
            self._position = length.end()
        self._add(start, OPAQUE)
        if may_be_read and (at := self._next_argument()) >= 0 and self.text[at] == "{":
            self._open(at, self._mode._replace(doubt="it is the argument of a command that is not known"))

    def _block(self, name: str, earlier: int) -> None:
        groups = self._skip_arguments(earlier)
        if name == "multirow" and len(groups) == 1 and self.text.startswith("*", self._position):
            self._position += 1
        if name == "multicolumn" and len(self._tables) == 1 and groups and re.fullmatch("[0-9]{1,3}", groups[0]):
            self._tables[0].span = int(groups[0])
        if (at := self._next_argument()) >= 0 and self.text[at] == "{":
            self._open(
                at, None if name in ("textcolor", "href") else self._mode._replace(is_title=name in in_text("titles"))
            )

    def _line_end(self) -> None:
        self._flush()
        self._position += self.text.startswith("*", self._position)
        if (at := self._next_argument(on_this_line=True)) >= 0 and re.match(r"\[\s*-?[0-9.\\]", self.text[at : at + 9]):
            self._position = self.layout.option_end(at) or self._position
        if len(self._tables) == 1 and len(self._groups) <= self._tables[0].depth:
            self._tables[0].next_row()

    def _begin(self, start: int) -> None:
        if not (found := _NAME.match(self.text, self._position)):
            return
        self._flush()
        self._position, name = found.end(), found[1].removesuffix("*")
        is_math = name in in_text("math_environments")
        if is_math or name in self.preamble.verbatim or any(part in name for part in in_text("unread_environments")):
            self._to_end(start, found[1], is_math)
            return
        self._environments.append((name, self._mode))
        has_width = found[1] in ("tabular*", "tabularx", "tabulary", "xltabular")
        if name in in_text("tables"):
            self._position = length.end() if (length := _LENGTH.match(self.text, self._position)) else self._position
            self._tables.append(Table(start, "".join(self._skip_arguments(1 + has_width)[-1:]), len(self._groups)))
        elif (groups := self._skip_arguments(until_sentence=True, on_this_line=True)) and name == "otherlanguage":
            self._switch_language(groups[0])

    def _to_end(self, start: int, name: str, is_math: bool) -> None:
        """A formula has no empty line, so that one which lacks its end costs a paragraph."""
        limit = self.layout.paragraph_end(start) if is_math else len(self.text)
        closing = re.compile(rf"\\end\s*\{{{re.escape(name)}\}}")
        found = closing.search(self.text, self._position, limit) or (
            is_math and closing.search(self.text, limit, limit + 2000)
        )
        if not found or (is_math and f"\\begin{{{name}}}" in self.text[limit : found.start()]):
            self._give_up(start, f"the environment {name}")
            return
        self._position = found.end()
        if is_math:
            self._formula(start, self.text[start : self._position], is_displayed=True)

    def _end(self, start: int) -> None:
        self._flush()
        if not (found := _NAME.match(self.text, self._position)):
            return
        name = found[1].removesuffix("*")
        self._position = len(self.text) if name == "document" else found.end()
        if name in in_text("tables") and self._tables:
            self._tables.pop()
        if self._environments and self._environments[-1][0] == name:
            self._mode = self._environments.pop()[1]


def _is_sentence(argument: str) -> bool:
    return bool(_SENTENCE.search(argument)) and not _KEYS.search(argument) and not _VARIABLE.match(argument)
