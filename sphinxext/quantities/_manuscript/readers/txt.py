"""Plain text: paragraphs between empty lines. It has no marks for code, so only what looks like a sentence is sure."""

import re

from ..._prose.passages import OPAQUE, Passage, Piece
from ..document import Document, Setup
from ..source import Source, for_parser

_PARAGRAPH = re.compile(r"^[^\S\n]*(\S.*(?:\n[^\S\n]*\S.*)*)", re.MULTILINE)
_INDENT = re.compile(r"\n[^\S\n]+")
_MARKED_CODE = re.compile(
    r"^(```|~~~)(?s:.{0,50000}?)^\1|``?[^`\n]{1,500}``?|\$[^\s$0-9][^$\n]{0,500}\$|^[ \t]*(?:\$|>>>) .*", re.MULTILINE
)
#: The ends of statements, assignments, flags, the separators of data, and the times of a log.
_CODE = re.compile(
    r"[{}]$|\);$|^[\w-]+\s?[=:]\s?\S+;?$|\s--?[a-z]+\b(?![ ,]+[^\W\d]+ )"
    r"|\S;\S|[^\W\d],[0-9]|\S\t+\S|[0-9],[0-9.]+,|:[0-9]{2}:",
    re.MULTILINE,
)
_SENTENCE = re.compile(r"[.!?…][)\"”“]?(?:\s|\Z)|:\Z|\A(?:[-*•] |[A-ZÀ-Ž][a-zß-ž]{2})|(?:\b[^\W\d_]{2,},?\s+){5}")


def read(text: str, setup: Setup) -> Document:
    source = Source(text)
    text = _MARKED_CODE.sub(lambda code: re.sub(r"\S", OPAQUE, code[0]), for_parser(text))
    passages = []
    line, position = 1, 0
    for found in _PARAGRAPH.finditer(text):
        line += text.count("\n", position, found.start())
        position = found.start()
        raw = _INDENT.sub("\n", found[1])
        doubt = "it may be code or data" if _CODE.search(raw) or not _SENTENCE.search(raw) else ""
        passages.append(Passage([Piece(raw, raw)], raw, line, doubt=doubt))
    return Document(source, text, passages, list)
