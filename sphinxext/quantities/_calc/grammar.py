"""The lines of a calculation. They are formulas, with ``mean()``, ``constant()`` and the names that have values."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from .._catalogue.lookup import UnknownReference, constant_text
from .._catalogue.symbols import NAMED_LETTERS
from .._notation.cursor import LETTER, NotationError
from .._notation.formulas.equations import is_continued, is_legend_heading
from .._notation.formulas.grammar import FormulaParser
from .._notation.operands import listed
from .._notation.roles import parse, parse_or_none, refuse_unreadable
from .._notation.symbols.grammar import read_name
from .._notation.tree import Applied, Level, Measure, Node, Operation, Prefixed, Symbol, Text
from .._patterns import pattern
from .._settings import Settings, split_options, varied
from .names import name_key
from .trees import with_children

_LINE = pattern(r"[^\S\n]*(\S.*)")
_MEAN = pattern(r"mean(?=\()")
_CONSTANT = pattern(r"constant\(([^()]*)\)")
_RUN = pattern(rf"{LETTER}+[0-9]*")
_RELATIVE = pattern(rf"(?:δ\s*|delta\s+)({LETTER}+)")
_ASKS = pattern(r"\s*[=;]\s*\Z")


class Line(NamedTuple):
    start: int  #: in the text of the directive
    text: str
    options: dict[str, str]


def split_lines(text: str) -> tuple[list[Line], int]:
    """And where the list of symbols starts. Lines continue as in an equation, but one with a left side is new."""
    spans: list[tuple[int, int]] = []
    end = len(text)
    for line in _LINE.finditer(text):
        if is_legend_heading(line[1]):
            end = line.start()
            break
        earlier = text[slice(*spans[-1])] if spans else ""
        is_new = "=" in split_options(line[1])[0] and not is_continued("", line[1])
        if (
            earlier
            and not is_new
            and is_continued(without_question(earlier) if earlier.count("=") > 1 else earlier, line[1])
        ):
            spans[-1] = spans[-1][0], line.end()
        else:
            spans.append(line.span(1))
    return [Line(start, *split_options(text[start:stop])) for start, stop in spans], end


def without_question(text: str) -> str:
    """Without the = that asks for the result, or the semicolon of a programmer."""
    return _ASKS.sub("", text)


def left_names(text: str, settings: Settings) -> Iterator[Node]:
    """What stands before each =, though the rest may not be readable. A word there is one symbol."""
    for statement in text.split(";") if "=" in text else ():
        left, equals, _ = statement.partition("=")
        match equals and parse_or_none(left, "sym", settings):
            case Operation(level=Level.PRODUCT, operands=(Symbol(core="δ", lower=()), Symbol() as symbol)):
                yield Prefixed(0, symbol.end, "δ", symbol)
            case tuple() as tree if name_key(tree):
                yield tree


class _Parser(FormulaParser):
    __slots__ = ("words",)

    words: Container[str]  #: the cores of the symbols that have values

    def read_operand(self) -> Node:
        start = self.position
        if self.take(_MEAN):
            arguments = listed(self._read_content(arguments=True))
            return self._with_power(Applied(start, self.position, "mean", arguments))
        if found := self.take(_CONSTANT):
            return self._with_power(Applied(start, self.position, "constant", self._constant(found[1], start)))
        if (found := self.peek(_RELATIVE)) and f"δ{NAMED_LETTERS.get(found[1], found[1])}" in self.words:
            self.position = found.start(1)
            with self.nested():
                operand = self.read_operand()
            return Prefixed(start, operand.end, "δ", operand)
        return super().read_operand()

    def _constant(self, name: str, start: int) -> tuple[Node, ...]:
        """Its symbol and its value."""
        try:
            tree = parse(constant_text(name), "qty", varied(self.settings, input_decimal="point", input_charset=""))
        except UnknownReference as error:
            raise NotationError(str(error), start, "unknown-reference") from None
        assert isinstance(tree, Operation)
        return tree.operands

    def _is_known(self) -> bool:
        found = self.peek(_RUN)
        return bool(found and found[0] in self.words)

    def _read_name(self) -> str | None:
        return read_name(self) if self._is_known() else super()._read_name()

    def _read_divisor_unit(self, dividend: Node) -> Measure | None:
        """The A of I/A is an area, as it is in any formula that is worked out."""
        return None


def parse_line(text: str, settings: Settings, words: Container[str]) -> Node:
    refuse_unreadable(text)
    parser = _Parser(text, settings)
    parser.words = words
    return parser.read_all()


def without_constants(node: Node) -> Node:
    """For the rules, since a constant is not the author's text."""
    if isinstance(node, Applied) and node.name == "constant":
        return Text(node.start, node.end, "")
    return with_children(node, without_constants)
