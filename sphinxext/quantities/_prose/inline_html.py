"""HTML tags in running text."""

import re

from .passages import OPAQUE, Piece

_HTML_TAG = re.compile(r"<(/?)(\w+)")
#: What is inside these is not read; the seamless tags part nothing.
_HIDING_TAGS = frozenset({"code", "kbd", "tt", "samp", "pre", "script", "style", "math"})
_SEAMLESS_TAGS = frozenset({"b", "i", "em", "strong", "span", "u", "a", "nobr", "small", "mark"})
_PHRASE = re.compile(r"[^\W\d]{2}\W*\s+\w|\w\s+[^\W\d]{3}")


class HtmlTags:
    """Follows the inline HTML of one passage."""

    def __init__(self) -> None:
        self._hidden = 0
        self._scripts = 0  #: the open sup and sub, which hold an exponent or an index, or else small print
        self._is_small_print = False
        self._follows_text = False

    def piece(self, tag: str) -> Piece:
        found = _HTML_TAG.match(tag)
        name, step = (found[2].lower(), -1 if found[1] else 1) if found else ("", 0)
        if name in _HIDING_TAGS:
            self._hidden = max(self._hidden + step, 0)
            return Piece(OPAQUE, tag)
        if name in ("sup", "sub"):
            self._scripts = max(self._scripts + step, 0)
            stands_apart = self._is_small_print if step < 0 else not self._follows_text
            self._is_small_print &= bool(self._scripts)
            return Piece(" | " if stands_apart else OPAQUE, tag)
        # A bar parts a number from what follows a <br> or a cell's end.
        return Piece("" if name in _SEAMLESS_TAGS else " | ", tag)

    def text(self, text: str, raw: str) -> Piece:
        self._is_small_print |= bool(self._scripts and _PHRASE.search(text))
        self._follows_text = not text[-1:].isspace() if text else self._follows_text
        return Piece("" if self._hidden or (self._scripts and not self._is_small_print) else text, raw)
