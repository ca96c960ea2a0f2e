"""TeX math to atoms. pylatexenc was tried, and took five times as long as docutils does to parse the whole page."""

import re
from collections.abc import Callable
from functools import cache

from ..._catalogue.symbols import FUNCTIONS
from ..._catalogue.tex import letters, listed, spellings
from ..._patterns import pattern
from ..cursor import MAX_DEPTH, NotationError
from .arguments import LENGTHS, end_of_arguments
from .atoms import IN_TEXT, Atom, Kind, Style
from .braces import group_end
from .dialects import Dialect
from .siunitx import read_call

_LONGEST = 20_000

_GAP = r"(?:\\[,; ]|[ ~\u00a0\u202f]|\\thinspace ?)"
_MARK = r"(?:[.,]|\{[.,]\}|,\\! ?|\\(?:text|mathrm|mbox|mathord)\{,\})"
_NUMBER = rf"[0-9]+(?:{_GAP}[0-9]{{3}}(?![0-9]))*(?:{_MARK}[0-9]+(?:(?<=[0-9]{{3}})\\,[0-9]+(?![0-9]*\^))*)*"
#: Its groups: 1 blanks or a comment, 2 a number, 3 letters, 4 the name of a command, 5 any other character.
_TOKEN = pattern(
    rf"([ \t\n]+|%.*)|({_NUMBER}(?:(?<=[.,}}][0-9])[0-9]*[eE][-+]?[0-9]+)?)"
    r"|([A-Za-zÀ-ÖØ-öø-ž]+)|\\([A-Za-z]+|[^A-Za-z])|(.)"
)
_SINGLE = pattern(r"\s*(?:\\([A-Za-z]+|[^A-Za-z])|([^\s{}$]))")
_BRACE = pattern(r"\s*\{")
_OPTIONAL = pattern(r"\*?(?:\[[^\[\]]*\])?")
_SQUARE = pattern(r"\s*\[")
_ENVIRONMENT = pattern(r"\s*\{([A-Za-z]+)\*?\}(?:\[[tbc]\])?")
_EMPTY_LINE = pattern(r"\n[ \t]*\n")
_CHARACTERS = {"−": "-", "–": "-", "⋅": "·", "∗": "*", "µ": "μ", "\u2126": "Ω", "º": "°", "℃": "°C"}
_OPENING = "([{⟨"


def tokenize(text: str, dialect: Dialect) -> list[Atom]:
    """Raises ``NotationError`` only past a limit."""
    if len(text) > _LONGEST:
        raise NotationError(f"a formula may hold {_LONGEST} characters at most", _LONGEST, "limit")
    return _Tokenizer(text, dialect).run(Style.ITALIC, "")


class _Tokenizer:
    def __init__(self, text: str, dialect: Dialect) -> None:
        self.text, self.dialect = text, dialect
        self.position = self.depth = 0

    def run(self, style: Style, closer: str) -> list[Atom]:
        """Up to a closing brace, a square bracket or an ``\\end``."""
        self._descend()
        atoms: list[Atom] = []
        outer, text = style, self.text
        switch = -1  #: where \rm stands, until it has an atom to apply to
        while found := _TOKEN.match(text, self.position):
            start, self.position = found.span()
            count, group = len(atoms), found.lastindex or 0
            if group == 1:
                if style in IN_TEXT and found[0][0] != "%":
                    atoms.append(Atom(Kind.SPACE, " ", start, self.position, style))
                elif _EMPTY_LINE.search(found[0]):
                    atoms.append(Atom(Kind.BREAK, "\n", start, self.position))
            elif group < 4:
                atoms.append(Atom(Kind.NUMBER if group == 2 else Kind.LETTERS, found[0], start, self.position, style))
            elif found[0] == closer:
                break
            elif found[0] == "$":
                style = Style.ITALIC if style in IN_TEXT else outer
            elif group == 5:
                self._character(found[0], start, style, atoms)
            elif found[4] in _switches():
                style, switch = _fonts()[found[4]], start
            else:
                self._command(found[4], start, style, atoms)
            if switch >= 0 and len(atoms) > count:
                atoms[count].first, switch = switch, -1
        self.depth -= 1
        return _with_fraction(atoms) if r"\over" in text else atoms

    def _descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise NotationError(f"nesting may be {MAX_DEPTH} deep at most", self.position, "limit")

    def _argument(self, style: Style) -> list[Atom]:
        """In braces, or else one character or command."""
        if brace := _BRACE.match(self.text, self.position):
            self.position = brace.end()
            return self.run(style, "}")
        atoms: list[Atom] = []
        if single := _SINGLE.match(self.text, self.position):
            self._descend()
            self.position = single.end()
            if single[1]:
                self._command(single[1], single.start(1) - 1, style, atoms)
            elif single[2].isascii() and single[2].isalnum():
                atoms.append(
                    Atom(Kind.NUMBER if single[2].isdigit() else Kind.LETTERS, single[2], *single.span(2), style)
                )
            else:
                self._character(single[2], single.start(2), style, atoms)
            self.depth -= 1
        return atoms

    def _skip_argument(self) -> bool:
        if brace := _BRACE.match(self.text, self.position):
            self.position = group_end(self.text, brace.end() - 1)
        return bool(brace)

    def _skip(self, wanted: re.Pattern[str]) -> re.Match[str] | None:
        if found := wanted.match(self.text, self.position):
            self.position = found.end()
        return found

    def _character(self, char: str, start: int, style: Style, atoms: list[Atom]) -> None:
        char = _CHARACTERS.get(char, char)
        if char == "{":
            inner = self.run(style, "}")
            is_whole = (
                len(inner) > 1
                and self.text[self.position : self.position + 1] in ("^", "_")
                and inner[0].style is style
            )
            atoms += [self._holder(Kind.GROUP, "{", start, inner)] if is_whole else self._wrapped(inner, start)
        elif char in ("^", "_"):
            self._script(char, start, style, atoms)
        elif char in "²³":
            self._attach(
                self._holder(Kind.GROUP, "", start, [Atom(Kind.NUMBER, "23"[char == "³"], start, start + 1)]),
                "^",
                atoms,
            )
        elif char in ("°", "°C", "‰") or char.isalpha():
            atoms.append(Atom(Kind.LETTERS, char, start, self.position, style if char.isalpha() else Style.UPRIGHT))
        else:
            kind = (
                Kind.OPEN if char in "([" else Kind.CLOSE if char in ")]" else Kind.BREAK if char == "&" else Kind.SIGN
            )
            atoms.append(Atom(Kind.SPACE if char == "~" or char.isspace() else kind, char, start, self.position, style))

    def _wrapped(self, atoms: list[Atom], start: int) -> list[Atom]:
        if atoms:
            atoms[0].first, atoms[-1].last = start, self.position
        return atoms

    def _holder(self, kind: Kind, text: str, start: int, *parts: list[Atom]) -> Atom:
        atom = Atom(kind, text, start, self.position)
        atom.parts = parts
        return atom

    def _script(self, mark: str, start: int, style: Style, atoms: list[Atom]) -> None:
        is_braced = bool(_BRACE.match(self.text, self.position))
        inner = self._argument(style)
        if mark == "^" and inner and (inner[0].is_sign("∘") or inner[0].text == "°"):
            inner[0] = Atom(Kind.LETTERS, "°", start, inner[0].end if inner[1:] else self.position, Style.UPRIGHT)
            inner[0].first = start - 2 * self.text.endswith("{}", 0, start)
            atoms += self._wrapped(inner, inner[0].first)
        else:
            self._attach(self._holder(Kind.GROUP, "{" * is_braced, start, inner), mark, atoms)

    def _attach(self, script: Atom, mark: str, atoms: list[Atom]) -> None:
        is_bare = not atoms or atoms[-1].kind in (Kind.SPACE, Kind.BREAK) or self.text.endswith("{}", 0, script.start)
        if is_bare or (atoms[-1].upper if mark == "^" else atoms[-1].lower):
            atoms.append(Atom(Kind.OPAQUE, "", script.start, script.start))
        base = atoms[-1]
        setattr(base, "upper" if mark == "^" else "lower", script)
        base.stop = base.last = script.end

    def _command(self, name: str, start: int, style: Style, atoms: list[Atom]) -> None:
        if name not in self.dialect.own_macros and (read := _commands().get(name)):
            atoms += read(self, name, start, style)
        else:
            atoms += self._unknown(name, start, style)

    def _unknown(self, name: str, start: int, style: Style) -> list[Atom]:
        self.position = end_of_arguments(self.text, self.position, name)
        return [Atom(Kind.OPAQUE, name, start, self.position, style)]

    def _font(self, name: str, start: int, style: Style) -> list[Atom]:
        if name in ("operatorname", "makebox"):
            self._skip(_OPTIONAL)
        elif name == "hbox":
            self._skip(LENGTHS)
        inner = self._wrapped(self._argument(_fonts()[name]), start)
        if (
            len(inner) == 1
            and inner[0].kind is Kind.LETTERS
            and (name == "operatorname" or inner[0].text in FUNCTIONS - {"min", "sec"})
        ):
            inner[0].kind = Kind.NAME
        return inner

    def _wrapper(self, name: str, start: int, style: Style) -> list[Atom]:
        if name == "textcolor":
            self._skip_argument()
        is_bold = name in ("boldsymbol", "bm", "pmb")
        return self._wrapped(
            self._argument(Style.BOLD if is_bold else Style.ITALIC if name == "ensuremath" else style), start
        )

    def _delimiter(self, name: str, start: int, style: Style) -> list[Atom]:
        atoms = self._argument(style) if not _BRACE.match(self.text, self.position) else []
        for atom in atoms[:1]:
            atom.start = atom.first = start
            if name in ("left", "right"):
                atom.kind = Kind.OPEN if name == "left" else Kind.CLOSE
        return atoms

    def _fraction(self, name: str, start: int, style: Style) -> list[Atom]:
        return [self._holder(Kind.FRACTION, name, start, self._argument(style), self._argument(style))]

    def _root(self, name: str, start: int, style: Style) -> list[Atom]:
        degree = self.run(style, "]") if self._skip(_SQUARE) else []
        return [self._holder(Kind.ROOT, name, start, self._argument(style), degree)]

    def _accent(self, name: str, start: int, style: Style) -> list[Atom]:
        return [self._holder(Kind.ACCENT, name, start, self._argument(style))]

    def _held(self, name: str, start: int, style: Style) -> list[Atom]:
        parts = [self._argument(style) for _ in range(2 if name.endswith(("binom", "set", "rel")) else 1)]
        return [self._holder(Kind.OPAQUE, name, start, *parts)]

    def _unprinted(self, name: str, start: int, style: Style) -> list[Atom]:
        self._skip(_OPTIONAL)
        self._skip_argument()
        return []

    def _space(self, name: str, start: int, style: Style) -> list[Atom]:
        if name in listed("spaces_with_length"):
            self._unprinted(name, start, style)
        elif name in listed("spaces_before_length"):
            self._skip(LENGTHS)
        return [Atom(Kind.SPACE, name, start, self.position, style)]

    def _line_end(self, name: str, start: int, style: Style) -> list[Atom]:
        if name == "intertext":
            self._skip_argument()
        elif name == "\\":
            self._skip(_OPTIONAL)
        return [Atom(Kind.BREAK, "\n" if name in ("\\", "intertext") else " ", start, self.position)]

    def _environment(self, name: str, start: int, style: Style) -> list[Atom]:
        found = self._skip(_ENVIRONMENT)
        if name == "end" or not found:
            return [Atom(Kind.BREAK, "\n", start, self.position)]
        if found[1] in listed("with_argument"):
            self._skip_argument()
        if found[1] in listed("alignments"):
            return [Atom(Kind.BREAK, "\n", start, self.position)]
        if found[1] not in listed("grids"):
            end = self.text.find(f"\\end{{{found[1]}", self.position)
            self.position = group_end(self.text, end + 4) if end >= 0 else len(self.text)
            return [Atom(Kind.OPAQUE, found[1], start, self.position)]
        inner = self.run(style, r"\end")
        self._skip(_ENVIRONMENT)
        return [self._holder(Kind.GRID, found[1], start, inner)]

    def _call(self, name: str, start: int, style: Style) -> list[Atom]:
        call = read_call(self.text, start) if name == "Qty" or self.dialect.has_siunitx else None
        if not call:
            return self._unknown(name, start, style)
        self.position = call.end
        atom = Atom(Kind.COMMAND, name, start, call.end, Style.UPRIGHT)
        atom.meaning = call
        return [atom]


_Reader = Callable[[_Tokenizer, str, int, Style], list[Atom]]


def _with_fraction(atoms: list[Atom]) -> list[Atom]:
    at = next((at for at, atom in enumerate(atoms) if atom.kind is Kind.SIGN and atom.text == "over"), None)
    if at is None:
        return atoms
    fraction = Atom(Kind.FRACTION, "over", atoms[0].first, atoms[-1].last)
    fraction.parts = atoms[:at], atoms[at + 1 :]
    return [fraction]


@cache
def _fonts() -> dict[str, Style]:
    return {name: Style[style.upper()] for style, names in spellings("fonts").items() for name in names.split()}


@cache
def _switches() -> frozenset[str]:
    return frozenset(name for name in _fonts() if len(name) == 2)


def _simple(kind: Kind, text: str, own_style: Style | None = None) -> _Reader:
    return lambda tokenizer, name, start, style: [Atom(kind, text, start, tokenizer.position, own_style or style)]


@cache
def _commands() -> dict[str, _Reader]:
    by_list: dict[str, _Reader] = {
        "spaces": _Tokenizer._space,
        "spaces_with_length": _Tokenizer._space,
        "spaces_before_length": _Tokenizer._space,
        "wide_spaces": _Tokenizer._line_end,
        "ignored": lambda *_: [],
        "unprinted": _Tokenizer._unprinted,
        "delimiters": _Tokenizer._delimiter,
        "fractions": _Tokenizer._fraction,
        "accents": _Tokenizer._accent,
        "holders": _Tokenizer._held,
        "wrappers": _Tokenizer._wrapper,
    }
    return {
        **{name: _simple(Kind.NAME, name) for name in FUNCTIONS - {"Re", "Im", "div"}},
        **{name: _simple(Kind.LETTERS, letter) for name, letter in letters().items()},
        **{name: _simple(Kind.LETTERS, letter, Style.UPRIGHT) for name, letter in spellings("upright_letters").items()},
        **{name: _simple(Kind.SIGN, sign) for name, sign in spellings("signs").items()},
        **{
            name: _simple(Kind.OPEN if sign in _OPENING else Kind.CLOSE, sign)
            for name, sign in spellings("brackets").items()
        },
        **{name: read for kind, read in by_list.items() for name in listed(kind)},
        **dict.fromkeys(_fonts(), _Tokenizer._font),
        **dict.fromkeys((*spellings("siunitx"), "Qty"), _Tokenizer._call),
        **dict.fromkeys((" ", "\n", "\t"), _Tokenizer._space),
        **dict.fromkeys(("\\", "intertext"), _Tokenizer._line_end),
        **dict.fromkeys(("begin", "end"), _Tokenizer._environment),
        "sqrt": _Tokenizer._root,
    }
