"""Markdown through markdown-it-py, with MyST's roles and directives."""

import html
import re
from collections.abc import Iterator
from copy import copy
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.myst_blocks import myst_block_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from ..._configuration import with_options
from ..._markup.equations import OWN_OPTIONS
from ..._notation.roles import ROLE_NAMES
from ..._prose.inline_html import HtmlTags
from ..._prose.passages import OPAQUE, Passage, Piece, RoleUse, TypedSymbol, TypedTable, math_pieces
from ..._prose.waivers import read_waiver
from ..._rules import Finding
from ..._settings import Choices, split_options
from ..document import Document, Setup, holds_prose, mark_linked_titles, markup_names
from ..source import Source, for_parser
from . import rst

_DIRECTIVE = re.compile(r"\s*\{([\w:-]+)\}\s*(.*)")
_OPTIONS = re.compile(r"---\n(?s:.*?)---\n|(?:[ \t]*:[\w-]+:.*\n)+")
_OPTION = re.compile(r"^[ \t]*:?([\w-]+):[ \t]*(.*?)[ \t]*$", re.MULTILINE)
_DERIVED_ROLE = re.compile(r"([\w-]+)\(([\w:-]+)\)")
_HTML_PART = re.compile(r"(<!--(?s:.*?)-->|</?[A-Za-z](?:[^<>\"']|\"[^\"]*\"|'[^']*')*>)|(&#?\w+;)|[^<&]+|[<&]")
#: Liquid and Hugo blocks of code, their other tags, and MathJax's own delimiters. They are masked before parsing.
_NOT_MARKDOWN = re.compile(
    r"(?<!`)\{(?:%-?|\{<)\s*(highlight|comment)\b(?s:.{0,50000}?)(?:end|/)\s*\1\s*(?:-?%|>\})\}"
    r"|(?<!`)\{%[^`%]{0,2000}%\}|\\\([^\n`]{1,500}?\\\)|^\\\[\n[^`]{1,2000}?\\\]",
    re.MULTILINE,
)
_DESTINATION = re.compile(r"\](?:\((?:[^()\\]|\\.|\([^()]*\))*\)|\[[^\[\]]*\])?")
_CODE_SPAN = re.compile(r"(`+)(?s:.+?)(?<!`)\1(?!`)")


@cache
def parser() -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"maxNesting": 200}).enable(["table", "strikethrough"]).disable("text_join")
    markdown.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    markdown.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=True)
    for plugin in (amsmath_plugin, colon_fence_plugin, myst_block_plugin, myst_role_plugin):
        markdown.use(plugin)
    return markdown


def read(text: str, setup: Setup) -> Document:
    source, text = Source(text), for_parser(text)
    reader = _Reader()
    text = _NOT_MARKDOWN.sub(lambda found: re.sub(r"\S", OPAQUE, found[0]), text)
    reader.read(text, 1)
    for passage in reader.passages:
        passage.waived |= reader.file_waived
    symbols = [symbol._replace(waived=symbol.waived | reader.file_waived) for symbol in reader.directives]
    mark_linked_titles(reader.passages, text)
    return Document(source, text, reader.passages, lambda: list(_outline(reader.tokens)), reader.problems, symbols)


def _outline(tokens: list[Token]) -> Iterator[object]:
    for token in tokens:
        if token.type not in ("text", "text_special"):
            yield token.type, token.attrs.get("href")
            yield from _outline(token.children or [])


class _Reader:
    def __init__(self) -> None:
        self.passages: list[Passage] = []
        self.problems: list[tuple[int, Finding]] = []
        self.directives: list[TypedSymbol | TypedTable] = []
        self.open_tags = HtmlTags()  #: an HTML block may open <code> for the blocks after it
        self.tokens: list[Token] = []
        self.choices: Choices = ()
        self.file_waived: frozenset[str] = frozenset()
        self.roles: dict[str, tuple[str, dict[str, str] | None]] = {
            prefix + name: (name, None) for name in ROLE_NAMES for prefix in ("", "qty:")
        }

    def read(self, text: str, first_line: int, depth: int = 0) -> None:
        tokens = parser().parse(text)
        self.tokens += tokens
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
            self._read_token(token, tokens[at - 1].type, line, depth)
            if token.type in ("myst_target", "myst_line_comment") or token.content.startswith("<!--"):
                continue
            while waivers and token.nesting <= 0 and token.level <= waivers[-1][1]:
                rules, _, first, symbol = waivers.pop()
                self.directives[symbol:] = [
                    each._replace(waived=each.waived | rules) for each in self.directives[symbol:]
                ]
                for passage in self.passages[first:]:
                    passage.waived |= rules

    def _read_token(self, token: Token, container: str, line: int, depth: int) -> None:
        if token.type == "inline":
            pieces = list(self._pieces(token.children or [], token.content, copy(self.open_tags)))
            passage = Passage(pieces, token.content, line, self.choices, is_title=container == "heading_open")
            self.passages.append(passage)
        elif token.type.startswith("math_block") or token.type == "amsmath":
            content = token.content.strip()
            self.passages.append(Passage(math_pieces(content), content, line, self.choices))
        elif token.type == "html_block":
            self.passages.append(
                Passage(list(_html_pieces(token.content, self.open_tags)), token.content, line, self.choices)
            )
        elif token.type in ("fence", "colon_fence") and depth < 20:
            if directive := _DIRECTIVE.match(token.info):
                self._read_directive(directive[1], directive[2], token.content, line, depth + 1)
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
        elif name == "qty-equation":
            body = content[len(head) :]
            text, own = body.strip(), {key: value for key, value in options.items() if key not in OWN_OPTIONS}
            first = line + 1 + content.count("\n", 0, len(content) - len(body.lstrip()))
            self.passages.append(
                Passage([Piece(OPAQUE, text, RoleUse("equation", text, (own,)))], text, first, self.choices)
            )
        elif name == "qty-symbol":
            self.directives.append(TypedSymbol(line, argument, options, self.choices))
            self.read(content[len(head) :], line + 1 + head.count("\n"), depth)
        elif name == "qty-table":
            self.directives.append(TypedTable(line, content[len(head) :].strip("\n"), options, self.choices))
            self.read(argument, line, depth)
        elif name == "math":
            self.passages.append(Passage(math_pieces(content), content, line + 1, self.choices))
        elif name == "eval-rst":
            embedded = rst.read("\n" * line + content, setup=Setup(self.choices))
            self.passages += embedded.passages
            self.problems += embedded.problems
            self.directives += embedded.directives
        elif holds_prose(name):
            if name in markup_names("admonitions") or name.endswith("table"):
                self.read(argument, line, depth)
            self.read(content[len(head) :], line + 1 + head.count("\n"), depth)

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
                return math_pieces(_code_span(source, at))
            case "myst_role" | "code_inline":
                return [Piece(OPAQUE, _code_span(source, at))]
            case "footnote_ref":
                return [Piece("", f"[^{token.meta['label']}]")]
        return math_pieces(token.content) if token.type.startswith("math") else []


def _code_span(source: str, position: int) -> str:
    return found[0] if (found := _CODE_SPAN.search(source, position)) else ""


def _destination(source: str, position: int) -> str:
    return found[0] if (found := _DESTINATION.search(source, position)) else ""


def _html_pieces(source: str, tags: HtmlTags) -> Iterator[Piece]:
    for part in _HTML_PART.finditer(source):
        yield tags.piece(part[0]) if part[1] else tags.text(html.unescape(part[0]) if part[2] else part[0], part[0])
