"""Plain text: paragraphs between empty lines."""

import re

from ..._prose.passages import Passage, Piece
from ..document import Document, Setup
from ..source import Source, for_parser

_PARAGRAPH = re.compile(r"^[^\S\n]*(\S.*(?:\n[^\S\n]*\S.*)*)", re.MULTILINE)
_INDENT = re.compile(r"\n[^\S\n]+")


def read(text: str, setup: Setup) -> Document:
    source, text = Source(text), for_parser(text)
    passages = []
    line, position = 1, 0
    for found in _PARAGRAPH.finditer(text):
        line += text.count("\n", position, found.start())
        position = found.start()
        raw = _INDENT.sub("\n", found[1])
        passages.append(Passage([Piece(raw, raw)], raw, line))
    return Document(source, text, passages, list)
