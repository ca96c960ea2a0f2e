"""The comment that waives one finding. It is tried, and given only if it changes nothing else."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from .checking import Checked, Checker
from .document import markup_names
from .job import Job
from .locating import Located
from .readers import formats
from .source import LINE_END, SourceEdit

_TRIES = 5
#: The indentation of a line, with the marks of its quotations and list items.
_PREFIX = {
    "rst": re.compile(r"(?:[ \t]|(?:[-*+•]|\(?(?:[0-9]+|[a-z#])[.)])(?= ))*"),
    "md": re.compile(r"(?:[ \t>]|(?:[-*+]|[0-9]+[.)]|\[\^[^\s\]]+\]:)(?= ))*"),
}
#: A label or attributes, which a comment must not part from their block.
_LABEL = re.compile(r"[ \t>]*(?:\.\. _.*:|\(.+\)=|\{[#.\w][^{}`]*\})\s*")
#: The box of a task and the kind of an alert must stay first in their item or quotation.
_OPENS_BLOCK = re.compile(r"\[(?:[ xX]|![A-Za-z]+)\](?!\S)")
_DIRECTIVE = re.compile(r"\.\. +([\w:-]+)::")
_CONTAINERS = "container div dropdown grid-item ifconfig list-table margin only sidebar tab tab-item"


class Waiving(NamedTuple):
    edit: SourceEdit
    silenced: int  #: findings, since it holds for a whole block


def waiver_for(found: Located, checked: Checked, job: Job, checker: Checker) -> Waiving | None:
    """``job`` is the one that the text was checked with."""
    document, markup = checked.document, formats().get(job.markup)
    if markup not in ("rst", "md", "tex"):
        return None
    if markup == "md" and _directive_round(document.source.lines, found.start.line, 0, markup) == "eval-rst":
        markup = "rst"  # in a build, a comment before the fence would act on its first block only
    outline = document.outline()
    line_end = ending[0] if (ending := LINE_END.search(document.source.text)) else "\n"
    words = f"qty: allow {found.finding.rule}"
    places = _in_latex(found, checked, words) if markup == "tex" else _before_blocks(found, checked, words, markup)
    for edit in islice(places, _TRIES):
        added = edit.text.count("\n")
        edit = edit._replace(text=edit.text.replace("\n", line_end))
        trial = checker.check(job.read(document.source.edited([edit])), job)
        before = Counter(_identity(each, edit.line, added) for each in checked.findings)
        after = Counter(_identity(each, edit.line, 0) for each in trial.findings)
        if (
            after <= before
            and _identity(found, edit.line, added) not in after
            and all(rule == found.finding.rule for rule, *_ in before - after)
            and [each.text for each in trial.document.passages] == [each.text for each in document.passages]
            and _has_one_more(trial.document.outline(), outline)
        ):
            return Waiving(edit, (before - after).total())
    return None


def _identity(found: Located, edited_line: int, added: int) -> tuple[str, str, int, int]:
    line = found.start.line
    return found.finding.rule, found.finding.message, line + added * (line >= edited_line), found.finding.start


def _has_one_more(longer: list[object], shorter: list[object]) -> bool:
    at = next((at for at, (one, other) in enumerate(zip(longer, shorter, strict=False)) if one != other), len(shorter))
    return len(longer) == len(shorter) + 1 and longer[at + 1 :] == shorter[at:]


def _in_latex(found: Located, checked: Checked, words: str) -> Iterator[SourceEdit]:
    """After a row of a table, or else before the paragraph. A line with an environment's end may be verbatim."""
    if found.passage < 0:
        return
    lines, passage = checked.document.source.lines, checked.document.passages[found.passage]
    line = lines[found.start.line]
    if passage.place and line.rstrip().endswith(("\\\\", "\\hline")) and not re.search(r"(?<!\\)%", line):
        yield SourceEdit(found.start.line, len(line), len(line), f" % {words}")
    first, column = passage.origin or (passage.line - 1, 0)
    if "\\end" not in lines[first][:column]:
        indent = lines[first].removesuffix(lines[first].lstrip(" \t"))
        yield SourceEdit(first, 0, 0, f"{indent}% {words}\n")


def _before_blocks(found: Located, checked: Checked, words: str, markup: str) -> Iterator[SourceEdit]:
    """Before the block of a finding, and then before each that may hold it. In an item it follows the bullet."""
    lines, prefix = checked.document.source.lines, _PREFIX[markup]
    comment = f".. {words}\n\n" if markup == "rst" else f"<!-- {words} -->\n"
    deepest = len(lines[found.start.line])
    for row in _block_starts(found, checked, markup):
        while (above := _filled_line_above(lines, row)) is not None and _LABEL.fullmatch(lines[above]):
            row = above
        marks = lead[0] if (lead := prefix.match(lines[row])) else ""
        indent = len(marks) - len(marks.lstrip(" \t"))
        # What looks like a bullet may be the number of a title.
        for column in dict.fromkeys((len(marks), indent)):
            is_free = markup != "md" or not _OPENS_BLOCK.match(lines[row], column)
            if column <= deepest and is_free and _takes_comment(lines, row, column, markup):
                yield SourceEdit(row, column, column, comment + _continued(marks[:column]))
        deepest = min(deepest, len(marks))


def _continued(marks: str) -> str:
    """What starts the next line of the same block. A footnote's is indented by four, whatever its label."""
    return re.sub(r"[^>\t]", " ", re.sub(r"\[\^.*\]: +", " " * 4, marks))


def _block_starts(found: Located, checked: Checked, markup: str) -> Iterator[int]:
    """The lines at which a block may start, from the finding upwards."""
    lines, passages = checked.document.source.lines, checked.document.passages
    first = found.start.line
    if found.passage >= 0 and not passages[found.passage].is_cell:
        first = min(first, passages[found.passage].line - 1)
    for row in range(first, -1, -1):
        above = lines[row - 1] if row else ""
        own, earlier = (lead[0] if (lead := _PREFIX[markup].match(line)) else "" for line in (lines[row], above))
        follows_block = markup == "md" and above[len(earlier) :].startswith(("#", "```", "~~~", ":::", "<!--", "%"))
        is_fence = markup == "md" and lines[row][len(own) :].startswith(("#", "```{", "~~~{", ":::{"))
        follows_block |= above.lstrip().endswith("{eval-rst}")
        is_start = own.strip(" \t>") or above == earlier or len(own) > len(earlier) or follows_block or is_fence
        if lines[row] != own and (row == first or is_start or _LABEL.fullmatch(above)):
            yield row


def _filled_line_above(lines: list[str], row: int) -> int | None:
    return next((at for at in range(row - 1, -1, -1) if lines[at].strip(" \t>")), None)


def _takes_comment(lines: list[str], row: int, column: int, markup: str) -> bool:
    """Many directives give their first block, or each, a meaning: a caption, a term, a tab."""
    name = _directive_round(lines, row, column, markup)
    is_note = name in markup_names("admonitions") and not name.startswith(("version", "deprecated"))
    return not name or is_note or name in _CONTAINERS.split()


def _directive_round(lines: list[str], row: int, column: int, markup: str) -> str:
    if markup == "md":
        from .markdown_parser import innermost_directive  # reST needs no markdown-it

        return innermost_directive("\n".join(lines[:row]))
    depth = len(lines[row][:column].expandtabs())
    for line in (line.expandtabs() for line in reversed(lines[:row]) if line.strip()):
        start = lead.end() if (lead := _PREFIX[markup].match(line)) else 0
        if start < depth and (directive := _DIRECTIVE.match(line, start)):
            return directive[1]
        if not (depth := min(depth, len(line) - len(line.lstrip()))):
            break
    return ""
