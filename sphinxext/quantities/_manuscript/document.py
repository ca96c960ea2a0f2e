"""What a reader makes of a file, whatever its format."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from .._catalogue.files import read_toml
from .._prose.passages import Passage, TypedSymbol, TypedTable
from .._rules import Finding
from .._settings import Choices
from .source import Source


class Setup(NamedTuple):
    """What holds before the first line of a text."""

    choices: Choices = ()  #: set by the text that this one is a part of
    path: str = ""
    language: str = ""  #: that the settings give
    is_language_fixed: bool = False  #: by the user, whatever the text says
    default_role: str = ""
    prolog: str = ""
    linked: frozenset[str] = frozenset()  #: the anchors that other files link to
    is_included: bool = False  #: so it may use the values of another file


class Include(NamedTuple):
    name: str
    options: dict[str, str]
    markup: str  #: of the directive


class Seams(NamedTuple):
    """Where a text can be cut, so that ``rereading`` parses only a part of it again."""

    #: The first lines, from 0, of paragraphs that stand in no other block. The parser has nothing open at them.
    lines: Sequence[int]
    #: The text as the parser gets it.
    masked: Callable[[str], str]
    #: Whether a part of the whole text has markup that acts on other parts, or depends on them.
    is_bound: Callable[[str, str], bool]
    #: What else other parts may depend on. An edit must leave it as it is.
    names: Callable[[], object]


class Document(NamedTuple):
    source: Source
    searched: str  #: the lines of the source as the parser got them, perhaps with some of it masked
    passages: list[Passage]
    outline: Callable[[], list[object]]  #: all of its structure but the running text; a fix must leave it as it is
    problems: Sequence[tuple[int, Finding]] = ()  #: in options and waivers, each with its line
    directives: Sequence[TypedSymbol | TypedTable] = ()
    includes: Sequence[Include] = ()
    language: str = ""  #: that the text names
    expands_tabs: bool = False
    cautions: Sequence[str] = ()  #: what keeps a part of it from being read
    seams: Seams | None = None


@cache
def markup_names(kind: str) -> frozenset[str]:
    return frozenset(read_toml("markup")[kind].split())


def holds_prose(directive: str) -> bool:
    is_description = directive.partition(":")[0] in ("py", "c", "cpp", "js", "rst", "http", "prf") and ":" in directive
    return is_description or directive in markup_names("containers") or directive in markup_names("admonitions")
