"""Reading a text again after an edit, by parsing only the blocks round it.

The part that is parsed runs from a seam before the edit to the paragraph at a seam after it. It is used only if it read
by itself just as it did in the whole, and the edit has left both seams and all names as they were.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence
from copy import copy
from functools import cache
from typing import NamedTuple

from .._prose.passages import OPAQUE, Passage
from .document import Document, Seams
from .job import Job
from .links import linked_anchors
from .source import MARK, Source

#: In any format: waivers, options and included files act on what follows them.
_FAR_REACHING = re.compile(r"(?<!:)qty:(?!\w+[:}])|qty-options|include ?(?:::|\})", re.IGNORECASE)


class _Part(NamedTuple):
    """In the lines of the old text, from 0."""

    lead: int  #: the seam before it; a waiver since then acts on its first block
    start: int
    last: int | None  #: the seam after the edit
    end: int


def reread(text: str, old: Document, job: Job) -> Document:
    """What ``job.read(text)`` gives. The old document was read by the same job."""
    if text == old.source.text:
        return old
    return (old.seams and not old.cautions and _spliced(Source(text), old, old.seams, job)) or job.read(text)


def _spliced(source: Source, old: Document, seams: Seams, job: Job) -> Document | None:
    part = _part_round_edit(old.source.lines, source.lines, seams.lines)
    growth = len(source.lines) - len(old.source.lines)
    start, end = part.start, part.end
    if (end - start) * 3 > len(source.lines):
        return None
    texts = "\n".join(old.source.lines[start:end]), "\n".join(source.lines[start : end + growth])
    lead = "\n".join(old.source.lines[part.lead : start])
    if (
        any(map(_FAR_REACHING.search, (lead, *texts)))
        or any(seams.is_bound(text, source.text) for text in texts)
        or linked_anchors(old.source.text) != linked_anchors(source.text)
    ):
        return None
    # A seam is known by the empty line before it.
    before, after = (job.read("\n" * bool(start) + text) for text in texts)
    shift = start - bool(start)
    if not before.seams or not after.seams or before.cautions or after.cautions:
        return None
    own_seams = [line + shift for line in after.seams.lines]
    kept_seams = {start} - {0} | ({part.last + growth} if part.last is not None else set())
    if not kept_seams <= set(own_seams) or before.seams.names() != after.seams.names():
        return None

    searched = old.searched.split("\n")
    if _unmarked("\n".join(searched[start:end])) != _unmarked(before.searched[bool(start) :]):
        return None
    searched[start:end] = after.searched.split("\n")[bool(start) :]
    if _unmarked(whole := "\n".join(searched)) != _unmarked(seams.masked(source.text)):
        return None

    first = _passage_at(old.passages, start) if start else 0
    if first is None:
        return None
    replaced = old.passages[first : first + len(before.passages)]
    following = old.passages[first + len(before.passages) :]
    if (
        not replaced
        or (following and following[0].line <= end)
        or [_as_read(each, 0) for each in replaced] != [_as_read(each, shift) for each in before.passages]
        or _titles(before.passages) != _titles(after.passages)
    ):
        return None

    context = {"choices": replaced[0].choices, "waived": replaced[0].waived}
    return old._replace(
        source=source,
        searched=whole,
        passages=[
            *old.passages[:first],
            *_in_context(after.passages, replaced, shift, replaced[0].topic if start else ""),
            *(_moved(each, growth) if growth else each for each in following),
        ],
        outline=cache(lambda: job.read(source.text).outline()),
        problems=[(line + growth * (line > start), problem) for line, problem in old.problems],
        directives=[
            *(each for each in old.directives if each.line <= start),
            *(each._replace(line=each.line + shift, **context) for each in after.directives),  # type: ignore[arg-type]
            *(each._replace(line=each.line + growth) for each in old.directives if each.line > end),
        ],
        seams=seams._replace(
            lines=[
                *(line for line in seams.lines if line < start),
                *own_seams,
                *(line + growth for line in seams.lines if line >= end),
            ]
        ),
    )


def _part_round_edit(old: list[str], new: list[str], seams: Sequence[int]) -> _Part:
    most = min(len(old), len(new))
    same = next((at for at in range(most) if old[at] != new[at]), most)
    tail = next((at for at in range(most - same) if old[-1 - at] != new[-1 - at]), most - same)
    # Whether a line starts a paragraph is decided by the next one too.
    earlier = bisect_left(seams, same - 1)
    lead, start = [0, 0, *seams[:earlier]][-2:]
    for at in range(bisect_left(seams, len(old) - tail + 1), len(seams)):
        end = next((line for line in range(seams[at], len(old)) if not old[line].strip(" \t")), len(old))
        # What follows "::" is a part of it, and only a single block may follow the seam.
        if not old[end - 1].rstrip().endswith("::") and all(line[:1].isalnum() for line in old[seams[at] + 1 : end]):
            return _Part(lead, start, seams[at], end)
    return _Part(lead, start, None, len(old))


def _passage_at(passages: list[Passage], seam: int) -> int | None:
    return next((at for at, passage in enumerate(passages) if passage.line == seam + 1 and not passage.place), None)


def _unmarked(text: str) -> str:
    """The marks of masked math are numbered through the text that is parsed."""
    return MARK.sub(OPAQUE, text)


def _as_read(passage: Passage, shift: int) -> object:
    return passage.line + shift, _unmarked(passage.raw), _unmarked(passage.text), passage.is_title, passage.doubt


def _titles(passages: list[Passage]) -> list[str]:
    return [passage.text for passage in passages if passage.is_title]


def _moved(passage: Passage, shift: int) -> Passage:
    origin = passage.origin and (passage.origin[0] + shift, passage.origin[1])
    moved = copy(passage)
    moved.line, moved.origin = passage.line + shift, origin
    return moved


def _in_context(passages: list[Passage], replaced: list[Passage], shift: int, topic: str) -> list[Passage]:
    """They get what the text round them gave to those that they replace."""
    titles = (passage for passage in replaced if passage.is_title)
    moved = [_moved(passage, shift) for passage in passages]
    is_under_own_title = False
    for passage in moved:
        passage.choices, passage.waived = replaced[0].choices, replaced[0].waived
        if passage.is_title:
            passage.is_target, is_under_own_title = next(titles).is_target, True
        elif not is_under_own_title and not passage.place:
            passage.topic = topic
    return moved
