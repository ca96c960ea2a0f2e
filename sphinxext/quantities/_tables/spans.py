"""Roles, footnotes and links in the text of a table. Only what no instrument writes by chance is one."""

import re
from collections.abc import Callable

from .._patterns import pattern

_NAME = r"[A-Za-z][\w+.-]{0,40}(?::[\w+.-]{1,40}){0,3}"
#: Of reST and of Markdown alike, since a table is read before it is known who will parse them.
_SPANS = (
    r"``[^`\s][^`\n\r]*(?<=\S)``"
    rf"|(?::(?P<rst>{_NAME}):|\{{(?P<md>{_NAME})\}})`(?P<content>[^`\s][^`\n\r]*)(?<=\S)`(?!\w)"
    r"|(?P<note>(?:(?<=\S) )?(?:(?<![^\s0-9.,;|\"*†‡)])\[(?:#[\w.-]*|\*|[^\W_][\w.-]*)\]_(?!\w)|\[\^[\w.-]+\]))"
    r"|`[^`\s][^`<\n\r]* <[^<>`\s]+>`__?(?!\w)"
    r"|\[[^\[\]\n\r]+\]\((?:https?://|mailto:|#|[\w./-]+\.md\b)[^()\s]*\)"
    r"|(?<![\w`])`[^`\s;|][^`\n\r\t]*(?<![\s;|,])`(?![\w`])"
)
SPAN = pattern(_SPANS)
#: The options of a computed column, whose formula may hold any delimiter.
_FORMULA = r" ?<(?:[^<>\n\r]{0,200}, ?)?calc ?=[^<>\n\r]{1,2000}>"
FORMULA = pattern(_FORMULA)
#: Between spaces, an emphasised number must look like a number to those who guess the columns.
_HIDDEN = pattern(rf"{_SPANS}|{_FORMULA}|(?<!\S)\*\*?[-−+<>]?[0-9][0-9.,eE+-]*\*+(?!\S)")
_FIRST, _DIGITS, _FILLER = 0xF0000, 0xFFFE, "\U00100000"
_TOKEN = pattern(f"(0?)([\U000f0000-\U000ffffd]{{2}}){_FILLER}*")


def may_have_spans(text: str) -> bool:
    return "`" in text or "]_" in text or "[^" in text or "](" in text


def is_written_in(span: str, dialect: str) -> bool:
    """In a document of the other dialect it is text."""
    is_rst = span.startswith(":") or span.endswith("_")
    return span.startswith("``") or is_rst == (dialect == "rst")


def unquoted(span: str) -> str:
    """A spreadsheet doubles the quotation marks in a cell."""
    return span.replace('""', '"')


def masked(text: str) -> tuple[str, Callable[[str], str]]:
    """The text with private characters for each span, so that no delimiter parts one; and the way back for a cell."""
    if not (may_have_spans(text) or "*" in text or "calc" in text) or _TOKEN.search(text):
        return text, str
    hidden: dict[str, str] = {}

    def hide(found: re.Match[str]) -> str:
        token = "".join(chr(_FIRST + digit) for digit in divmod(len(hidden), _DIGITS))
        hidden[token] = unquoted(found[0])
        return ("0" * found[0].startswith("*") + token).ljust(len(found[0]), _FILLER)

    def show(found: re.Match[str]) -> str:
        span = hidden[found[2]]
        return span if span.startswith("*") else found[1] + span

    return _HIDDEN.sub(hide, text), lambda cell: _TOKEN.sub(show, cell)
