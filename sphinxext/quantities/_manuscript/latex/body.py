"""The body of a LaTeX document: its prose and its math, and none of its lengths, keys, code or drawings."""

import re
from typing import NamedTuple

from ..._catalogue.files import read_toml
from ..._catalogue.tex import babel_languages, in_text, spellings
from ..._catalogue.units import standard_units
from ..._notation.cursor import MAX_DEPTH, raised
from ..._notation.tex.arguments import LENGTHS, OVERLAY
from ..._notation.tex.siunitx import read_call
from ..._prose.passages import OPAQUE
from ..._settings import Choices, resolve
from .collector import Collector, Mode
from .cursor import Cursor, UnclosedError
from .preamble import Preamble
from .split_values import shown_text
from .tables import Table

_TOKEN = re.compile(
    r"(?P<paragraph>\s*?\n[ \t]*\n\s*)|(?P<comment>%.*(?:\n[ \t]*(?!\s))?)|(?P<blank>[ \t]*\n[ \t]*|[ \t]{2,})"
    r"|\\(?P<command>[A-Za-z@]+\*?|[^A-Za-z])|(?P<sign>\$\$?|[{}&~]|---?|``|'')"
    r"|(?P<text>(?:[^\\$%{}&~\s`'-]| (?=\S))+|.)",
)
_LIGATURES = {"~": "\u00a0", "--": "–", "---": "—", "``": "“", "''": "”"}
_NAME = re.compile(r"\s*\{([^{}\n]{1,60})\}")
_EXPONENT = re.compile(r"\{(-?[0-9])\}")
_UNKNOWN = "it is the argument of a command that is not known"
_ACCENTS = frozenset("' ` ^ \" ~ = . v k c r H u".split())


class _Group(NamedTuple):
    outer: Mode
    is_passage: bool = False
    closing_text: str = ""
    is_argument: bool = False  #: of a command that is not known, and may have more


class Body(Cursor):
    def __init__(self, text: str, preamble: Preamble, choices: Choices, language: str) -> None:
        for mark in map(re.escape, preamble.short_verbs):
            text = re.sub(rf"(?<!\\){mark}[^{mark}\n]*{mark}", lambda found: OPAQUE * len(found[0]), text)
        super().__init__(text)
        self.preamble, self.out = preamble, Collector(text, preamble.dialect)
        self.cautions: list[str] = []
        self._main = choices
        self._settings = resolve((("language", language),), standard_units())
        self._mode = Mode(choices)
        self._groups: list[_Group] = []
        self._environments: list[tuple[str, Mode]] = []
        self._tables: list[Table] = []
        self._paragraph = self._depth = 0

    def read(self, start: int) -> None:
        self.position = self._paragraph = start
        while self.position < len(self.text):
            try:
                self._read_to(len(self.text))
            except UnclosedError as error:
                self._give_up(error.start, error.what)

    def _read_to(self, end: int) -> None:
        while self.position < end and (found := _TOKEN.match(self.text, self.position, end)):
            start, self.position = found.span()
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
                case _ if "qty:" in found[0] and self.text[start - 1 : start] in "\n\t ":  # a waiver ends the passage
                    self._flush()
        self.position = max(self.position, end)
        self._flush()

    def _read_argument(self, start: int, end: int) -> None:
        """As a passage of its own."""
        if self._depth < MAX_DEPTH:
            self._flush()
            self.position, self._depth = start + 1, self._depth + 1
            try:
                self._read_to(end - 1)
            finally:
                self._depth -= 1
        self.position = max(self.position, end)

    def _add(self, start: int, text: str, math: str = "") -> None:
        self.out.add(start, self.position, text, math)

    def _flush(self) -> None:
        table = self._tables[0] if self._tables else None
        self.out.flush(self._mode, table.place if table else None, is_wanted=not (table and table.is_in_math))

    def _end_paragraph(self) -> None:
        self._flush()
        self._paragraph = self.position
        self._mode = self._mode._replace(is_title=False)

    def _give_up(self, start: int, what: str) -> None:
        self.cautions.append(
            f"{what} at line {self.out.line_of(start)} is never closed, so its paragraph is not checked"
        )
        self.out.drop_from(self._paragraph)
        self.position = self.layout.paragraph_end(start)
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

    def _open(self, brace: int, mode: Mode | None = None, closing_text: str = "", is_argument: bool = False) -> None:
        """With a mode, the group is a passage of its own. One that is never closed is none."""
        self.position = brace + 1
        if mode:
            self._flush()
        if self.layout.group_end(brace):
            self._groups.append(_Group(self._mode, bool(mode), closing_text, is_argument))
            self._mode = mode or self._mode

    def _close(self, start: int) -> None:
        group = self._groups.pop() if self._groups else _Group(self._mode)
        if group.closing_text:
            self._add(start, group.closing_text)
        if group.is_passage or group.outer != self._mode:
            self._flush()
        self._mode = group.outer
        if group.is_argument and self.next_argument() >= 0:
            self._unknown(self.position)

    def _math(self, start: int, closers: frozenset[str] | set[str], is_displayed: bool) -> None:
        if not (closing := self.layout.math_end(self.position, closers)):
            raise UnclosedError(start, "the formula")
        math, self.position = self.text[self.position : closing[0]], closing[1]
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
            self.skip_blank(name)
            self._add(start, facts["characters"][name])
        elif name in facts["blocks"] or name in in_text("titles"):
            self._block(name, facts["blocks"].get(name, 0))
        elif name in in_text("switches") or name in in_text("seamless") or name in _ACCENTS:
            self.skip_blank(name)
            if name == "hbox":
                self.skip(LENGTHS)
            self.skip_size()
        elif name in in_text("unprinted"):
            self.skip_arguments(facts["arguments"].get(name, 1))
        elif name in in_text("breaks"):
            self._flush()
            self.skip(OVERLAY)
            self.skip_size()
        elif name in in_text("quoting") and self.text.startswith("{", self.position):
            self._add(start, "„")
            self._open(self.position, closing_text="”")
        elif self._special(name, start):
            return
        elif name in in_text("unread"):
            self.skip_arguments(facts["arguments"].get(name, 1))
            self._add(start, OPAQUE)
        else:
            self._unknown(start)

    def _special(self, name: str, start: int) -> bool:
        text, position = self.text, self.position
        if (
            name in spellings("siunitx")
            and self.preamble.dialect.has_siunitx
            and (call := read_call(text[start : start + 2000], 0))
        ):
            self.position = start + call.end
            self._formula(start, text[start : self.position])
        elif name == "ensuremath" and (end := self.layout.group_end(position)):
            self.position = end
            self._formula(start, text[position + 1 : end - 1])
        elif name == "textsuperscript" and (exponent := _EXPONENT.match(text, position)):
            self.position = exponent.end()
            self._add(start, raised(exponent[1]))
        elif name in ("verb", "lstinline", "mintinline", "Verb"):
            self.skip_verbatim(name)
            self._add(start, OPAQUE)
        elif name in ("selectlanguage", "foreignlanguage") and (found := self.skip(_NAME)):
            self._switch_language(found[1], is_group=name == "foreignlanguage")
        elif name.startswith("text") and name[4:] in babel_languages():
            self._switch_language(name[4:], is_group=True)
        elif self.skip_code(name):
            self._add(start, OPAQUE)
        else:
            return False
        return True

    def _switch_language(self, name: str, is_group: bool = False) -> None:
        code = babel_languages().get(name)
        mode = self._mode._replace(
            choices=(("language", code),) if code and code != self.preamble.language else self._main
        )
        if is_group and self.text.startswith("{", self.position):
            self._open(self.position, mode)
        else:
            self._flush()
            self._mode = mode

    def _unknown(self, start: int) -> None:
        self.skip_arguments(until_sentence=True, may_span=True)
        self.skip(LENGTHS)
        self._add(start, OPAQUE)
        if (at := self.next_argument()) >= 0 and self.text[at] == "{":
            self._open(at, self._mode._replace(doubt=_UNKNOWN), is_argument=True)

    def _block(self, name: str, earlier: int) -> None:
        has_short_form = name in in_text("captions") | in_text("titles") and self.text.startswith("[", self.position)
        if has_short_form and (end := self.layout.option_end(self.position)):
            self._read_argument(self.position, end)
        groups = self.skip_arguments(earlier)
        if name == "multirow" and len(groups) == 1 and self.text.startswith("*", self.position):
            self.position += 1
        if name == "multicolumn" and len(self._tables) == 1 and groups and re.fullmatch("[0-9]{1,3}", groups[0]):
            self._tables[0].span = int(groups[0])
        if (at := self.next_argument()) >= 0 and self.text[at] == "{":
            self._open(
                at, None if name in ("textcolor", "href") else self._mode._replace(is_title=name in in_text("titles"))
            )

    def _line_end(self) -> None:
        self._flush()
        self.position += self.text.startswith("*", self.position)
        if (at := self.next_argument(on_this_line=True)) >= 0 and re.match(r"\[\s*-?[0-9.\\]", self.text[at : at + 9]):
            self.position = self.layout.option_end(at) or self.position
        if len(self._tables) == 1 and len(self._groups) <= self._tables[0].depth:
            self._tables[0].next_row()

    def _begin(self, start: int) -> None:
        if not (found := _NAME.match(self.text, self.position)):
            return
        self._flush()
        self.position, name = found.end(), found[1].removesuffix("*")
        is_math = name in in_text("math_environments") | self.preamble.math_environments
        if is_math or name in self.preamble.verbatim or any(part in name for part in in_text("unread_environments")):
            self._to_end(start, found[1], is_math)
            return
        self._environments.append((name, self._mode))
        has_width = found[1] in ("tabular*", "tabularx", "tabulary", "xltabular")
        if name in in_text("tables"):
            self.skip(LENGTHS)
            columns = "".join(self.skip_arguments(1 + has_width)[-1:])
            self._tables.append(Table(start, columns, len(self._groups), self.preamble.math_columns))
        elif name in in_text("titled"):
            self.skip_arguments(0, on_this_line=True)
            while (at := self.next_argument(on_this_line=True)) >= 0 and (end := self.layout.group_end(at)):
                self._read_argument(at, end)
        elif name.lower() in babel_languages():
            self._switch_language(name.lower())
        elif (groups := self.skip_arguments(until_sentence=True, on_this_line=True)) and name == "otherlanguage":
            self._switch_language(groups[0])

    def _to_end(self, start: int, name: str, is_math: bool) -> None:
        """A formula has no empty line, so that one which lacks its end costs a paragraph."""
        limit = self.layout.paragraph_end(start) if is_math else len(self.text)
        closing = re.compile(rf"\\end\s*\{{{re.escape(name)}\}}")
        found = closing.search(self.text, self.position, limit) or (
            is_math and closing.search(self.text, limit, limit + 2000)
        )
        if not found or (is_math and f"\\begin{{{name}}}" in self.text[limit : found.start()]):
            raise UnclosedError(start, f"the environment {name}")
        first, self.position = self.position if name in self.preamble.math_environments else start, found.end()
        if is_math:
            self._formula(start, self.text[first : self.position], is_displayed=True)

    def _end(self, start: int) -> None:
        self._flush()
        if not (found := _NAME.match(self.text, self.position)):
            return
        name = found[1].removesuffix("*")
        self.position = len(self.text) if name == "document" else found.end()
        if name in in_text("tables") and self._tables:
            self._tables.pop()
        if self._environments and self._environments[-1][0] == name:
            self._mode = self._environments.pop()[1]
