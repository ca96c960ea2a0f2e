"""The headings of computed columns. With no cells under them, they would hide the layout of a table."""

import re
from typing import NamedTuple

from .separated import LINE_END, Record
from .spans import FORMULA
from .wording import filled

#: What may stand before such a heading, the surest first.
_PARTINGS = ("\t", ";", r"\|", r",(?![^()]*\))", "  ", r" (?![(\[])")


class ComputedHeadings(NamedTuple):
    line: int
    headings: dict[int, str]  #: by their places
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
    if not parting or hidden.lstrip().startswith("|"):  # a table of Markdown has all its cells
        return text, None
    bounds = [0, *(at for found in re.finditer(parting, hidden) for at in found.span()), len(hidden)]
    is_spaced = parting.startswith(" ")
    spans = [
        span for span in zip(bounds[::2], bounds[1::2], strict=True) if not is_spaced or hidden[slice(*span)].strip()
    ]
    are_computed = [hidden[slice(*span)].rstrip().endswith("\0") for span in spans]
    # Between other delimiters than spaces, the rows may have an empty cell for a column in the middle.
    taken = [at for at, is_computed in enumerate(are_computed) if is_computed and (is_spaced or all(are_computed[at:]))]
    if not taken or len(taken) == len(spans):
        return text, None
    kept = line
    for at in reversed(taken):
        begin, end = spans[at - 1][1] if at else 0, spans[at][1]
        kept = kept[:begin] + " " * (end - begin) * is_spaced + kept[end:]
    headings = {at: line[slice(*spans[at])].strip() for at in taken}
    delimiter = parting[-1] if parting[-1] in "\t;|" else None
    rest = text[:start] + kept.rstrip(" ") + text[start + len(line) :]
    return rest, ComputedHeadings(len(ends) + 1, headings, delimiter)


def make_room(heads: list[list[str]], given: list[str], body: list[Record], named: int) -> None:
    """Put in the cells that the rows leave out for a computed column in the middle. ``named`` is the row of names."""
    is_given = any(FORMULA.search(head) for head in given)
    names = given if is_given else heads[named]
    places = [at for at, head in enumerate(names) if "calc" in head and FORMULA.search(head)]
    is_filled = any(cell for row in body for at in places for cell in row.cells[at : at + 1])
    if is_filled and (is_given or all(filled(row.cells) + len(places) <= len(names) for row in body)):
        for cells in [*(row.cells for row in body), *(heads if is_given else ())]:
            for at in places:
                cells.insert(at, "")
