"""HTML tags in running text."""

import re

from .passages import OPAQUE, Piece

_HTML_TAG = re.compile(r"<(/?)(\w+)")
#: What is inside these is not read; the seamless tags part nothing.
_HIDING_TAGS = frozenset({"sup", "sub", "code", "kbd", "tt", "samp", "pre", "script", "style", "math"})
_SEAMLESS_TAGS = frozenset({"b", "i", "em", "strong", "span", "u", "a", "nobr", "small", "mark"})


class HtmlTags:
    """Follows the inline HTML of one passage."""

    def __init__(self) -> None:
        self.hidden = 0

    def piece(self, tag: str) -> Piece:
        found = _HTML_TAG.match(tag)
        name = found[2].lower() if found else ""
        if found and name in _HIDING_TAGS:
            self.hidden = max(self.hidden + (-1 if found[1] else 1), 0)
            return Piece(OPAQUE, tag)
        # A bar parts a number from what follows a <br> or a cell's end.
        return Piece("" if name in _SEAMLESS_TAGS else " | ", tag)

    def text(self, text: str, raw: str) -> Piece:
        return Piece("" if self.hidden else text, raw)
