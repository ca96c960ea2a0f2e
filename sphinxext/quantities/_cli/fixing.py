"""Applying safe fixes. Each result is parsed again, and kept only if nothing changed but what was meant to."""

import re
from collections import defaultdict
from collections.abc import Callable

from docutils.utils import column_width

from .checking import Checked, Job, Located, SourceEdit, check_text, edited, parse
from .document import LINE_END, for_parser

_ROUNDS = 10
_ADORNMENT = re.compile(r"(\s*)([!-/:-@\[-`{-~])\2+")
_PADDING = re.compile(r" +(?=\|)|  +(?=\S)")


def fix_text(text: str, job: Job, can_hold: Callable[[str], bool]) -> tuple[str, Checked]:
    """The fixed text, and what is still wrong with it. One fix can uncover another, hence the rounds."""
    checked = check_text(text, job)
    for _ in range(_ROUNDS):
        fixes = _compatible([f for f in checked.findings if f.edits and all(can_hold(e.text) for e in f.edits)])
        fixed = _Attempt(text, checked, job).apply_safe(fixes) if fixes else text
        if fixed == text:
            break
        text, checked = fixed, check_text(fixed, job)
    return text, checked


def _compatible(fixes: list[Located]) -> list[list[Located]]:
    """The fixes of each passage, without those that touch an earlier one's characters."""
    by_passage: dict[int, list[Located]] = defaultdict(list)
    touched: set[tuple[int, int]] = set()
    for fix in fixes:
        own = {(edit.line, column) for edit in fix.edits for column in range(edit.start, edit.end + 1)}
        if not own & touched:
            touched |= own
            by_passage[fix.passage].append(fix)
    return list(by_passage.values())


class _Attempt:
    def __init__(self, text: str, checked: Checked, job: Job) -> None:
        self.ends = [*LINE_END.findall(text), ""]
        self.checked = checked
        self.job = job
        self.outline = checked.document.outline()

    def apply_safe(self, passages: list[list[Located]]) -> str:
        kept = self._safe([], [fixes for fixes in passages if self._edits(fixes) is not None])
        return self._text(kept)

    def _safe(self, kept: list[Located], candidates: list[list[Located]]) -> list[Located]:
        """Halve the candidates until those that do harm stand alone."""
        together = kept + [fix for fixes in candidates for fix in fixes]
        if not candidates or self._is_harmless(together):
            return together
        if len(candidates) == 1:
            return kept if len(candidates[0]) == 1 else self._safe(kept, [[fix] for fix in candidates[0]])
        half = len(candidates) // 2
        return self._safe(self._safe(kept, candidates[:half]), candidates[half:])

    def _is_harmless(self, fixes: list[Located]) -> bool:
        document = parse(for_parser(self._text(fixes)), self.job.markup)
        edits: dict[int, list[SourceEdit]] = defaultdict(list)
        for fix in fixes:
            edits[fix.passage] += (SourceEdit(0, *edit) for edit in fix.finding.fix if not fix.in_role)
        expected = [edited(passage.text, edits[at]) for at, passage in enumerate(self.checked.document.passages)]
        return [passage.text for passage in document.passages] == expected and document.outline() == self.outline

    def _text(self, fixes: list[Located]) -> str:
        lines = list(self.checked.lines)
        by_passage = defaultdict(list)
        for fix in fixes:
            by_passage[fix.passage].append(fix)
        by_line = defaultdict(list)
        for own in by_passage.values():
            for edit in self._edits(own) or ():
                by_line[edit.line].append(edit)
        for number, edits in by_line.items():
            lines[number] = edited(lines[number], edits)
        return "".join(line + end for line, end in zip(lines, self.ends, strict=True))

    def _edits(self, fixes: list[Located]) -> list[SourceEdit] | None:
        """A passage's edits, with those that keep a reST title or table in shape; ``None`` if there is no room."""
        edits = [edit for fix in fixes for edit in fix.edits]
        passage = self.checked.document.passages[fixes[0].passage]
        if not passage.is_laid_out:
            return edits
        for number in {edit.line for edit in edits}:
            own = [edit for edit in edits if edit.line == number]
            line = self.checked.lines[number]
            if passage.is_title:
                edits += self._adornments(number, column_width(edited(line, own).rstrip()))
            elif (padding := _padding(line, own)) is None:
                return None
            else:
                edits += padding
        return edits

    def _adornments(self, title: int, width: int) -> list[SourceEdit]:
        lines = self.checked.lines
        under = _ADORNMENT.fullmatch(lines[title + 1].rstrip()) if lines[title + 1 :] else None
        if not under or width <= under.end():
            return []
        rows = [title + 1, title - 1] if title and lines[title - 1].rstrip() == under[0] else [title + 1]
        return [SourceEdit(row, under.end(), under.end(), under[2] * (width - under.end())) for row in rows]


def _padding(line: str, edits: list[SourceEdit]) -> list[SourceEdit] | None:
    """Take from the blanks at the end of a cell what its text gains, so that the next column stays in place."""
    growth = sum(len(edit.text) - (edit.end - edit.start) for edit in edits)
    blanks = _PADDING.search(line, max(edit.end for edit in edits))
    if not blanks or not growth:
        return []
    if growth < 0:
        return [SourceEdit(edits[0].line, blanks.end(), blanks.end(), " " * -growth)]
    return [SourceEdit(edits[0].line, blanks.end() - growth, blanks.end(), "")] if len(blanks[0]) > growth else None
