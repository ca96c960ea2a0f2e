"""A fix would change a heading's anchor, and so break the links to it."""

import re
import unicodedata
from collections.abc import Set
from urllib.parse import unquote

from .._prose.passages import Passage

#: Apart, since a pattern that starts with fixed characters is found ten times as fast.
_LINKS = re.compile(r"#([^\s)\"'>\\]+)"), re.compile(r"ref[:}]`(?:[^`<]*<)?(?:[^`<>:]*:)?([^`<>]+)>?`")


def linked_anchors(text: str) -> set[str]:
    """Only a heading with a digit is ever fixed."""
    links = (link for pattern in _LINKS for link in pattern.findall(text))
    return {_anchor(unquote(link)) for link in links if re.search("[0-9]", link)}


def mark_linked_titles(passages: list[Passage], text: str, elsewhere: Set[str]) -> None:
    titles = [passage for passage in passages if passage.is_title and re.search("[0-9]", passage.text)]
    linked = linked_anchors(text) | elsewhere if titles else elsewhere
    for title in titles:
        title.is_target |= _anchor(title.text) in linked


def _anchor(text: str) -> str:
    """What the many ways of making an anchor of a heading agree on."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("ł", "l"))
    return "".join(char for char in letters if char.isalnum())
