"""The headings of computed columns at the end of a line. The rows have no cells for them, which would hide the layout."""

import re
from typing import NamedTuple

from .separated import LINE_END
from .spans import FORMULA

#: What may stand before such a heading, the surest first.
_PARTINGS = ("\t", ";", r"\|", r",(?![^()]*\))", "  ", r" (?![(\[])")


class ComputedHeadings(NamedTuple):
    line: int
    headings: list[str]
    delimiter: str | None  #: if it is one that no number has


def without_computed_headings(text: str) -> tuple[str, ComputedHeadings | None]:
    first = FORMULA.search(text) if "calc" in text else None
    if not first:
        return text, None
    ends = list(LINE_END.finditer(text, 0, first.start()))
    start, after = ends[-1].end() if ends else 0, LINE_END.search(text, first.end())
    line = text[start : after.start() if after else len(text)]
    hidden = FORMULA.sub(lambda found: "\0" * len(found[0]), line).rstrip()
    parting = next((each for each in _PARTINGS if re.search(each, hidden.strip())), None)
    end, headings = len(hidden), list[str]()
    for found in reversed(list(re.finditer(parting, hidden))) if parting else ():
        if hidden[found.end() : end].strip() and not hidden[:end].rstrip().endswith("\0"):
            break
        if hidden[found.end() : end].strip("\0 "):
            headings.insert(0, line[found.end() : end].strip())
            end = found.start()
    if not headings or hidden.lstrip().startswith("|"):  # a table of Markdown has all its cells
        return text, None
    delimiter = parting[-1] if parting and parting[-1] in "\t;|" else None
    return text[: start + end] + text[start + len(line) :], ComputedHeadings(len(ends) + 1, headings, delimiter)
