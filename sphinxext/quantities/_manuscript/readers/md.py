"""Markdown through markdown-it-py, with MyST's roles and directives."""

import html
import re
from collections.abc import Iterator
from copy import copy

from markdown_it.token import Token

from ..._configuration import with_options
from ..._markup.equations import OWN_OPTIONS
from ..._prose.inline_html import HtmlTags
from ..._prose.passages import OPAQUE, CellPlace, Passage, Piece, TypedSymbol, TypedTable, math_piece
from ..._prose.relations import relate
from ..._prose.waivers import read_waiver
from ..._roles import CALC, CALCULATION, ROLE_NAMES, RoleUse
from ..._rules import Finding
from ..._settings import Choices, split_options
from ..document import Document, Include, Setup, holds_prose, markup_names
from ..links import mark_linked_titles
from ..markdown_parser import MARK, Display, masked, parser
from ..markdown_tables import TableFollower, separated_cells
from ..source import Source, for_parser
from . import rst

_DIRECTIVE = re.compile(r"\s*\{([\w:-]+)\}\s*(.*)")
_OPTIONS = re.compile(r"---\n(?s:.*?)---\n|(?:[ \t]*:[\w-]+:.*\n)+")
_OPTION = re.compile(r"^[ \t]*:?([\w-]+):[ \t]*(.*?)[ \t]*$", re.MULTILINE)
_DERIVED_ROLE = re.compile(r"([\w-]+)\(([\w:-]+)\)")
_HTML_PART = re.compile(r"(<!--(?s:.*?)-->|</?[A-Za-z](?:[^<>\"']|\"[^\"]*\"|'[^']*')*>)|(&#?\w+;)|[^<&]+|[<&]")
_DESTINATION = re.compile(r"\](?:\((?:[^()\\]|\\.|\([^()]*\))*\)|\[[^\[\]]*\])?")
_CODE_SPAN = re.compile(r"(`+)(?s:.+?)(?<!`)\1(?!`)")


def read(text: str, setup: Setup) -> Document:
    return read_parts(Source(text), [text], setup)


def read_parts(source: Source, parts: list[str], setup: Setup) -> Document:
    """Texts that are parsed one by one, and together have the lines of the source."""
    reader = _Reader(source, setup)
    line, searched = 0, []
    for part in parts:
        searched.append(masked(for_parser(part), line, reader.displays))
        reader.open_tags = HtmlTags()
        reader.read(searched[-1], line + 1)
        line += searched[-1].count("\n") + 1
    for passage in reader.passages:
        passage.waived |= reader.file_waived
    symbols = [symbol._replace(waived=symbol.waived | reader.file_waived) for symbol in reader.directives]
    text = "\n".join(searched)
    mark_linked_titles(reader.passages, text, setup.linked)
    relate(reader.passages)
    outline = reader.tokens
    return Document(
        source,
        text,
        reader.passages,
        lambda: list(_outline(outline)),
        reader.problems,
        symbols,
        reader.includes,
        cautions=reader.cautions,
    )


def _outline(tokens: list[Token]) -> Iterator[object]:
    for token in tokens:
        if token.type not in ("text", "text_special"):
            yield token.type, token.attrs.get("href")
            yield from _outline(token.children or [])


def _unclosed_fence(tokens: list[Token]) -> Token | None:
    """The last block, if it is code that no fence ends: its lines are then its content and one more."""
    last = next((token for token in reversed(tokens) if token.nesting == 0), None)
    if not last or last.type not in ("fence", "colon_fence") or not last.map or not last.content.strip():
        return None
    directive = _DIRECTIVE.match(last.info)
    is_read = holds_prose(directive[1]) if directive else last.type == "colon_fence"
    return (
        last
        if not is_read and last.map[1] - last.map[0] == len(last.content.removesuffix("\n").split("\n")) + 1
        else None
    )


class _Reader:
    def __init__(self, source: Source, setup: Setup) -> None:
        self.source, self.setup = source, setup
        self.cautions: list[str] = []
        self.includes: list[Include] = []
        self.displays: dict[str, Display] = {}
        self.passages: list[Passage] = []
        self.problems: list[tuple[int, Finding]] = []
        self.directives: list[TypedSymbol | TypedTable] = []
        self.open_tags = HtmlTags()  #: an HTML block may open <code> for the blocks after it
        self.tokens: list[Token] = []
        self.choices: Choices = ()
        self.file_waived: frozenset[str] = frozenset()
        self.roles: dict[str, tuple[str, dict[str, str] | None]] = {
            prefix + name: (name, None) for name in (*ROLE_NAMES, CALC) for prefix in ("", "qty:")
        }

    def read(self, text: str, first_line: int, depth: int = 0, table: TableFollower | None = None) -> None:
        tokens = parser().parse(text)
        self.tokens += tokens
        first_passage, table = len(self.passages), table or TableFollower()
        line = first_line
        waivers: list[tuple[frozenset[str], int, int, int]] = []  # the rules, their level, and where they start
        for at, token in enumerate(tokens):
            line = first_line + token.map[0] if token.map else line
            if token.type in ("html_block", "myst_line_comment") and (waiver := read_waiver(token.content)):
                self.problems += ((line, problem) for problem in waiver.problems)
                if waiver.whole_file:
                    self.file_waived |= waiver.rules
                elif waiver.rules:
                    waivers.append((waiver.rules, token.level, len(self.passages), len(self.directives)))
                continue
            table.follow(token)
            self._read_token(token, tokens[at - 1].type, line, depth, table.place)
            if token.type in ("myst_target", "myst_line_comment") or token.content.startswith("<!--"):
                continue
            while waivers and token.nesting <= 0 and token.level <= waivers[-1][1]:
                rules, _, first, symbol = waivers.pop()
                self.directives[symbol:] = [
                    each._replace(waived=each.waived | rules) for each in self.directives[symbol:]
                ]
                for passage in self.passages[first:]:
                    passage.waived |= rules
        if not depth and (fence := _unclosed_fence(tokens)) and fence.map:
            self._warn_of_fence(fence, first_line + fence.map[0], tokens, first_line, self.passages[first_passage:])

    def _warn_of_fence(
        self, fence: Token, line: int, tokens: list[Token], first_line: int, passages: list[Passage]
    ) -> None:
        """If an earlier fence lacks its end, then code has been taken for text since."""
        self.cautions.append(
            f"the code fence at {self.source.position(line - 1)} is never closed, so nothing after it is checked"
        )
        first = next(token.map[0] for token in tokens if token.type == fence.type and token.map)
        for passage in passages if not fence.info else ():
            if passage.line > first_line + first:
                passage.doubt = "a code fence is unclosed, so this may be code"

    def _add(self, passage: Passage) -> None:
        """And the math that was masked in it."""
        self.passages.append(passage)
        for mark in MARK.findall(passage.text) if self.displays else ():
            if math := self.displays.get(mark):
                origin = math.line, math.column
                self.passages.append(
                    Passage([math_piece(math.text)], math.text, math.line + 1, self.choices, origin=origin)
                )

    def _read_token(self, token: Token, container: str, line: int, depth: int, place: CellPlace | None) -> None:
        if token.type == "inline":
            pieces = list(self._pieces(token.children or [], token.content, copy(self.open_tags)))
            passage = Passage(
                pieces, token.content, line, self.choices, is_title=container == "heading_open", place=place
            )
            self._add(passage)
        elif token.type.startswith("math_block") or token.type == "amsmath":
            content = token.content.strip()
            self.passages.append(Passage([math_piece(content)], content, line, self.choices))
        elif token.type == "html_block":
            self._add(Passage(list(_html_pieces(token.content, self.open_tags)), token.content, line, self.choices))
        elif token.type in ("fence", "colon_fence") and depth < 20:
            if directive := _DIRECTIVE.match(token.info):
                self._read_directive(directive[1], directive[2], token.content, line, depth + 1)
            elif token.info.strip() == "math":
                self._read_directive("math", "", token.content, line, depth + 1)
            elif token.type == "colon_fence":
                self.read(token.content, line + 1, depth + 1)

    def _read_directive(self, name: str, argument: str, content: str, line: int, depth: int) -> None:
        head = found[0] if (found := _OPTIONS.match(content)) else ""
        options = {key: value.strip("\"'") for key, value in _OPTION.findall(head)}
        if name == "qty-options":
            self.choices, problems = with_options(self.choices, options)
            self.problems += ((line, problem) for problem in problems)
        elif name == "role" and (derived := _DERIVED_ROLE.match(argument)) and derived[2] in self.roles:
            options.pop("class", None)
            self.roles[derived[1]] = self.roles[derived[2]][0], options
        elif role := {"qty-equation": "equation", "qty-calc": CALCULATION}.get(name):
            body = content[len(head) :]
            text, own = body.strip(), {key: value for key, value in options.items() if key not in OWN_OPTIONS}
            first = line + 1 + content.count("\n", 0, len(content) - len(body.lstrip()))
            self.passages.append(Passage([Piece(OPAQUE, text, RoleUse(role, text, (own,)))], text, first, self.choices))
        elif name == "qty-symbol":
            self.directives.append(TypedSymbol(line, argument, options, self.choices))
            self.read(content[len(head) :], line + 1 + head.count("\n"), depth)
        elif name == "qty-table":
            self.directives.append(TypedTable(line, content[len(head) :].strip("\n"), options, self.choices))
            self.read(argument, line, depth)
        elif name == "math":
            self.passages.append(Passage([math_piece(content, content[len(head) :])], content, line + 1, self.choices))
        elif name == "eval-rst":
            embedded = rst.read("\n" * line + content, self.setup._replace(choices=self.choices, prolog=""))
            self.passages += embedded.passages
            self.problems += embedded.problems
            self.directives += embedded.directives
            self.includes += embedded.includes
        elif name == "include":
            self.includes.append(Include(argument.strip(), options, "md"))
        elif name == "csv-table":
            self.read(argument, line, depth)
            self._read_cells(content[len(head) :], dict(_OPTION.findall(head)), line + 1 + head.count("\n"))
        elif holds_prose(name):
            if name in markup_names("admonitions") or name.endswith("table"):
                self.read(argument, line, depth)
            table = TableFollower(options) if name == "list-table" else None
            self.read(content[len(head) :], line + 1 + head.count("\n"), depth, table)

    def _read_cells(self, body: str, options: dict[str, str], line: int) -> None:
        table = -line
        for number, cell, place in separated_cells(body, options, table):
            for token in parser().parseInline(cell.strip()):
                self.tokens.append(token)
                self._read_token(token, "td_open", line + number, 0, place)

    def _pieces(self, tokens: list[Token], source: str, tags: HtmlTags) -> Iterator[Piece]:
        """Each piece's ``raw`` is found in the source after the one before it."""
        position = 0
        for at, token in enumerate(tokens):
            for piece in self._token_pieces(token, tokens[at - 1], source, position, tags):
                found = source.find(piece.raw, position)
                position = found + len(piece.raw) if found >= 0 else position
                yield piece

    def _token_pieces(self, token: Token, previous: Token, source: str, at: int, tags: HtmlTags) -> list[Piece]:
        match token.type:
            case "text" if previous.markup == "autolink" and previous.nesting > 0:
                return [Piece(OPAQUE, token.content)]
            case "text":
                return [tags.text(token.content, token.content)]
            case "text_special":
                return [tags.text(token.content, token.markup)]
            case "softbreak" | "hardbreak":
                return [Piece("\n" if token.type == "softbreak" else " | ", "\n")]
            case "html_inline":
                return [tags.piece(token.content)]
            case "link_close" if token.markup != "autolink":
                return [Piece("", _destination(source, at))]
            case "image":
                described = source.find(token.content, at) + len(token.content)
                alt = self._pieces(token.children or [], token.content, tags)
                return [Piece(" | ", "!["), *alt, Piece(" | ", _destination(source, described))]
            case "myst_role" if token.meta["name"] in self.roles:
                role, options = self.roles[token.meta["name"]]
                text, own = split_options(token.content)
                return [Piece(OPAQUE, _code_span(source, at), RoleUse(role, text, (options, own)))]
            case "myst_role" if token.meta["name"] == "math":
                return [math_piece(_code_span(source, at), token.content)]
            case "myst_role" | "code_inline":
                return [Piece(OPAQUE, _code_span(source, at))]
            case "footnote_ref":
                return [Piece("", f"[^{token.meta['label']}]")]
        return [math_piece(token.content)] if token.type.startswith("math") else []


def _code_span(source: str, position: int) -> str:
    return found[0] if (found := _CODE_SPAN.search(source, position)) else ""


def _destination(source: str, position: int) -> str:
    return found[0] if (found := _DESTINATION.search(source, position)) else ""


def _html_pieces(source: str, tags: HtmlTags) -> Iterator[Piece]:
    for part in _HTML_PART.finditer(source):
        yield tags.piece(part[0]) if part[1] else tags.text(html.unescape(part[0]) if part[2] else part[0], part[0])
