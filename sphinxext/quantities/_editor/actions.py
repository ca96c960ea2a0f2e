"""What can be done about findings. Each edit has been tried on the text before it is offered."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import accumulate, takewhile
from typing import NamedTuple

from .._manuscript.checking import Checked
from .._manuscript.fixing import fix_singly, fix_text
from .._manuscript.job import Job
from .._manuscript.locating import Located
from .._manuscript.places import Place
from .._manuscript.source import LINE_END, SourceEdit
from .._manuscript.waiving import waiver_for
from .._notation.edits import edited
from .buffers import Buffer

_MOST = 4  #: findings of a selection; each of their actions costs a parse
_WORD = re.compile(r"\S+\s*|\s+")


class Action(NamedTuple):
    title: str
    edits: list[SourceEdit]
    found: Located
    is_preferred: bool = False


def findings_between(start: Place, end: Place, checked: Checked) -> list[Located]:
    """If there is none, those of its lines: some editors ask at the cursor, wherever it is."""
    in_lines = [found for found in checked.findings if start.line <= found.start.line <= end.line]
    touched = [found for found in in_lines if found.start <= end and start <= (found.start.line, found.end)]
    return (touched or in_lines)[:_MOST]


def quick_fixes(findings: list[Located], buffer: Buffer, checked: Checked, job: Job) -> Iterator[Action]:
    can_hold = buffer.can_hold()
    fixable = [found for found in findings if found.edits and all(can_hold(edit.text) for edit in found.edits)]
    if fixable and not job.may_be_code:
        for found, fixed in zip(fixable, fix_singly(fixable, checked), strict=True):
            if fixed != buffer.text:
                yield Action(_title(found), _differences(buffer.text, fixed), found, found.is_safe)
    offered = set()
    for found in findings:
        if (waiving := waiver_for(found, checked, job, buffer.checker)) and waiving not in offered:
            offered.add(waiving)
            reach = f"in this block ({waiving.silenced} findings)" if waiving.silenced > 1 else "here"
            yield Action(f"Allow {found.finding.rule} {reach}", [waiving.edit], found)


def has_safe_fixes(checked: Checked) -> bool:
    return not checked.job.may_be_code and any(found.is_safe for found in checked.findings)


def safe_fixes(buffer: Buffer, job: Job) -> list[SourceEdit]:
    """Those of ``qty fix``."""
    return _differences(buffer.text, fix_text(buffer.text, job, buffer.can_hold())[0])


def _title(found: Located) -> str:
    own = [edit for edit in found.edits if edit.line == found.start.line]
    start = min([found.start.column, *(edit.start for edit in own)])
    end = max([found.end, *(edit.end for edit in own)])
    fixed = edited(found.source[:end], own)[start:]
    title = f'Write "{fixed}"' if len(own) == len(found.edits) and 0 < len(fixed) < 60 else f"Fix {found.finding.rule}"
    return title if found.is_safe else f"{title} (unsafe: {found.finding.doubt})"


def _differences(old: str, new: str) -> list[SourceEdit]:
    """A fix never adds or removes a line."""
    pairs = enumerate(zip(LINE_END.split(old), LINE_END.split(new), strict=True))
    return [edit for line, (before, after) in pairs if before != after for edit in _in_line(line, before, after)]


def _in_line(line: int, old: str, new: str) -> Iterator[SourceEdit]:
    before, after = _WORD.findall(old), _WORD.findall(new)
    starts = list(accumulate(map(len, before), initial=0))
    for kind, first, last, new_first, new_last in SequenceMatcher(None, before, after).get_opcodes():
        if kind != "equal":
            gone, come = old[starts[first] : starts[last]], "".join(after[new_first:new_last])
            head = _shared(gone, come)
            tail = _shared(gone[head:][::-1], come[head:][::-1])
            yield SourceEdit(line, starts[first] + head, starts[last] - tail, come[head : len(come) - tail])


def _shared(one: str, other: str) -> int:
    """The length of their common start."""
    return sum(takewhile(bool, map(str.__eq__, one, other)))
