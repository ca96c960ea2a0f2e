"""Lines that start with #: comments, but also a header, a number sign or a spreadsheet's error."""

from collections.abc import Callable

from .._patterns import pattern
from .separated import OPENS_QUOTE, Record
from .wording import filled, is_value, may_be_value

_MARKED = pattern(r"\s*#(?! ?of |N/[AD]\b|NV\b|NEN[IÍ]_|[A-ZÀ-Ž][A-ZÀ-Ž/0_]+[!?]|#*[;,|].*[0-9])")
_KEYED = pattern(r":\s|:$|=(?![^<]*>)")
_PLURAL = pattern(r"[A-Za-z]{3,}s")
_ONE_HEADING = pattern(r"\S+|.*[)\]>]")
_BRACKETED = pattern(r"[(\[].*[)\]]|-|\S{1,3}")


def take_comments(lines: list[str]) -> tuple[list[str], dict[int, str]]:
    """The lines with the comments left blank, and the comments by their numbers."""
    comments, is_quoted = {}, False
    for number, line in enumerate(lines, 1):
        if not is_quoted and _MARKED.match(line):
            comments[number] = line.strip(" ")
        elif line.count('"') % 2 and (is_quoted or OPENS_QUOTE.search(line)):
            is_quoted = not is_quoted
    rest = ["" if number in comments else line for number, line in enumerate(lines, 1)]
    return (rest, comments) if any(map(str.strip, rest)) else (lines, {})


def comment_text(comment: str) -> str:
    """Nothing for a line that only rules off."""
    return comment.lstrip("#").strip() if any(map(str.isalnum, comment)) else ""


def rows_among(comments: dict[int, str], rows: list[Record], split: Callable[[str], list[str]]) -> list[Record]:
    """Those that are the header, or rows named like #1."""
    width = max(filled(row.cells) for row in rows[-3:])
    has_header = not any(map(may_be_value, rows[0].cells))
    found = []
    if not any(is_value(row.cells[0]) for row in rows):
        named = (Record(line, split(text)) for line, text in comments.items() if text[1:2].isalnum())
        found = [
            row
            for row in named
            if len(row.cells) >= width and (row.line > rows[0].line or (not has_header and row.cells[0][1].isdigit()))
        ]
    first = min(row.line for row in (rows[0], *found))
    above = [(line, text) for line, text in comments.items() if line < first and comment_text(text)]
    return found + _header(above, rows, width, has_header, split)


def _header(
    above: list[tuple[int, str]], rows: list[Record], width: int, has_header: bool, split: Callable[[str], list[str]]
) -> list[Record]:
    """The last comment, if it has a heading for each column; with the one before it, if the last has their units."""
    found: list[Record] = []
    for line, text in reversed(above[-2:]):
        typed, cells = split(text), split(comment_text(text))
        counts = _PLURAL.fullmatch("".join(cells[:1])) and all(row.cells[0].isdigit() for row in rows)
        if (typed[0] == "#" or counts) and filled(typed) == width > 1 and (not has_header or text[1:2] in ";,|"):
            return [Record(line, typed), *found]
        if has_header or filled(cells) != width or _KEYED.search(text) or all(map(is_value, cells[1:] or cells)):
            break
        if width == 1 and not _ONE_HEADING.fullmatch(cells[0]):
            break
        found.insert(0, Record(line, cells))
        if not all(_BRACKETED.fullmatch(cell) for cell in cells):
            break
    return found
