"""LaTeX."""

import os
import re

from ..._catalogue.files import read_toml
from ..._prose.relations import relate
from ..document import Document, Setup
from ..latex.body import Body
from ..latex.main_files import main_of
from ..latex.preamble import BEGIN, CLASS, read_preamble
from ..latex.waivers import apply_waivers
from ..source import Source, with_plain_line_ends

#: All that a fix must leave as it is, besides the text: the commands that are not its own, and the modes.
_STRUCTURE = re.compile(r"\\(?:begin|end)\{[^{}]*\}|\\[\\\[\]()]|(?<!\\)[$&%]")


def read(text: str, setup: Setup) -> Document:
    source, text = Source(text), with_plain_line_ends(text)
    begin = BEGIN.search(text)
    start = begin.end() if begin else 0
    main = main_of(setup.path, text) if setup.path else None
    own = read_preamble(text[:start], os.path.dirname(os.path.abspath(setup.path)) if setup.path else "", text[start:])
    preamble = own
    if main:
        macros = main.preamble.dialect.own_macros | own.dialect.own_macros
        preamble = main.preamble._replace(dialect=main.preamble.dialect._replace(own_macros=macros))
    is_unread = (main and os.path.abspath(setup.path) in main.unread) or (not begin and CLASS.search(text))
    if is_unread or re.search(rf"(?m)^%.*(?:{read_toml('latex_text')['generated']})", text[:400]):
        return Document(source, text, [], list, language=preamble.language or "en")
    language = "" if setup.is_language_fixed else preamble.language
    body = Body(text, preamble, (("language", language),) * bool(language), language or setup.language or "en")
    body.read(start)
    problems = apply_waivers(body.out.passages, body.layout)
    passages = [passage for _, passage in body.out.passages]
    relate(passages)
    return Document(
        source,
        text,
        passages,
        lambda: list(_STRUCTURE.findall(text)),
        problems,
        language=language,
        cautions=body.cautions,
    )
