"""What a parser makes of a file, whatever its markup."""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from .._catalogue.files import read_toml
from .._prose.passages import Passage, TypedSymbol, TypedTable
from .._rules import Finding

LINE_END = re.compile(r"\r\n|\r|\n")
# The closing fence of YAML or TOML, after a first line that is a key and no title's text.
_FRONT_MATTER = re.compile(r"(---|\+\+\+)[ \t]*\n(?:\s*#.*\n)*\s*[\w\"'-]+ ?[:=](?s:.*?)\n(?:\1|\.\.\.)[ \t]*(?=\n|\Z)")

_LINK = re.compile(r"#([^\s)\"'>]+)|ref[:}]`(?:[^`<]*[<:])?([^`<>]+)>?`")


class Document(NamedTuple):
    passages: list[Passage]
    problems: list[tuple[int, Finding]]  #: in options and waivers, each with its line
    directives: list[TypedSymbol | TypedTable]
    searched: str  #: the text in which the passages stand: the file's, perhaps with some of it masked
    outline: Callable[[], list[object]]  #: all of its structure but the running text; a fix must leave it as it is


def for_parser(text: str) -> str:
    """Text with the same lines and columns, but plain line ends and no front matter."""
    text = re.sub("[\0\v\f\x1c-\x1e\x85\u2028\u2029]", " ", LINE_END.sub("\n", text))
    if front := _FRONT_MATTER.match(text):
        return "\n" * front[0].count("\n") + text[front.end() :]
    return text


@cache
def markup_names(kind: str) -> frozenset[str]:
    return frozenset(read_toml("markup")[kind].split())


def holds_prose(directive: str) -> bool:
    is_description = directive.partition(":")[0] in ("py", "c", "cpp", "js", "rst", "http", "prf") and ":" in directive
    return is_description or directive in markup_names("containers") or directive in markup_names("admonitions")


def mark_linked_titles(passages: list[Passage], text: str) -> None:
    """A fix would change a heading's anchor, and so break the links to it."""
    titles = [passage for passage in passages if passage.is_title and re.search("[0-9]", passage.text)]
    linked = {_anchor(found[1] or found[2]) for found in _LINK.finditer(text)} if titles else set()
    for title in titles:
        title.is_target |= _anchor(title.text) in linked


def _anchor(text: str) -> str:
    """What the many ways of making an anchor of a heading agree on."""
    return "".join(filter(str.isalnum, text.lower()))
