"""The inline tokens of Markdown, and its blocks of HTML, as the pieces of a passage."""

import html
import re
from collections.abc import Iterator

from markdown_it.token import Token

from .._prose.inline_html import HtmlTags
from .._prose.passages import OPAQUE, Piece, math_piece
from .._roles import RoleUse
from .._settings import split_options

#: For each name, our role and the options that it was derived with.
Roles = dict[str, tuple[str, dict[str, str] | None]]

_HTML_PART = re.compile(r"(<!--(?s:.*?)-->|</?[A-Za-z](?:[^<>\"']|\"[^\"]*\"|'[^']*')*>)|(&#?\w+;)|[^<&]+|[<&]")
_DESTINATION = re.compile(r"\](?:\((?:[^()\\]|\\.|\([^()]*\))*\)|\[[^\[\]]*\])?")
_CODE_SPAN = re.compile(r"(`+)(?s:.+?)(?<!`)\1(?!`)")


def pieces_of(tokens: list[Token], source: str, tags: HtmlTags, roles: Roles) -> Iterator[Piece]:
    """Each piece's ``raw`` is found in the source after the one before it."""
    position = 0
    for at, token in enumerate(tokens):
        for piece in _token_pieces(token, tokens[at - 1], source, position, tags, roles):
            found = source.find(piece.raw, position)
            position = found + len(piece.raw) if found >= 0 else position
            yield piece


def _token_pieces(token: Token, previous: Token, source: str, at: int, tags: HtmlTags, roles: Roles) -> list[Piece]:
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
            alt = pieces_of(token.children or [], token.content, tags, roles)
            return [Piece(" | ", "!["), *alt, Piece(" | ", _destination(source, described))]
        case "myst_role" if token.meta["name"] in roles:
            role, options = roles[token.meta["name"]]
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


def html_pieces(source: str, tags: HtmlTags) -> Iterator[Piece]:
    for part in _HTML_PART.finditer(source):
        yield tags.piece(part[0]) if part[1] else tags.text(html.unescape(part[0]) if part[2] else part[0], part[0])
