"""Applying fixes. Each result is parsed again, and kept only if nothing changed but what was meant to."""

import re
from collections import defaultdict
from collections.abc import Callable

from .._notation.edits import edited
from .._prose.passages import OPAQUE
from .checking import Checked, check_text
from .document import Document
from .job import Job
from .laid_out import with_layout
from .locating import Located
from .source import SourceEdit

_ROUNDS = 10
_MASKED = re.compile(f"{OPAQUE}(?: *{OPAQUE})+")


def fix_text(text: str, job: Job, can_hold: Callable[[str], bool], unsafe: bool = False) -> tuple[str, Checked]:
    """The fixed text, and what is still wrong with it. One fix can uncover another, hence the rounds."""
    checked = check_text(text, job)
    for _ in range(_ROUNDS):
        wanted = (found for found in checked.findings if found.is_safe or (unsafe and found.edits))
        fixes = _compatible([found for found in wanted if all(can_hold(edit.text) for edit in found.edits)])
        fixed = _Attempt(checked.document, job).apply_harmless(fixes) if fixes else text
        if fixed == text:
            break
        text, checked = fixed, check_text(fixed, job)
    return text, checked


def fix_singly(fixes: list[Located], checked: Checked) -> list[str]:
    """The text after each fix alone. One that does harm leaves it as it is."""
    attempt = _Attempt(checked.document, checked.job)
    return [attempt.apply_harmless([[fix]]) for fix in fixes]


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


def _read(text: str) -> str:
    """Masked math is as long as its source, which a fix may change."""
    return _MASKED.sub(OPAQUE, text)


class _Attempt:
    def __init__(self, document: Document, job: Job) -> None:
        self.document = document
        self.job = job
        self.outline = document.outline()

    def apply_harmless(self, passages: list[list[Located]]) -> str:
        kept = self._harmless([], [fixes for fixes in passages if self._edits(fixes) is not None])
        return self._text(kept)

    def _harmless(self, kept: list[Located], candidates: list[list[Located]]) -> list[Located]:
        """Halve the candidates until those that do harm stand alone."""
        together = kept + [fix for fixes in candidates for fix in fixes]
        if not candidates or self._is_harmless(together):
            return together
        if len(candidates) == 1:
            return kept if len(candidates[0]) == 1 else self._harmless(kept, [[fix] for fix in candidates[0]])
        half = len(candidates) // 2
        return self._harmless(self._harmless(kept, candidates[:half]), candidates[half:])

    def _is_harmless(self, fixes: list[Located]) -> bool:
        document = self.job.read(self._text(fixes))
        edits: dict[int, list[SourceEdit]] = defaultdict(list)
        for fix in fixes:
            edits[fix.passage] += (SourceEdit(0, *edit) for edit in fix.finding.fix if not fix.in_role)
        expected = [_read(edited(passage.text, edits[at])) for at, passage in enumerate(self.document.passages)]
        return [_read(passage.text) for passage in document.passages] == expected and document.outline() == self.outline

    def _text(self, fixes: list[Located]) -> str:
        by_passage = defaultdict(list)
        for fix in fixes:
            by_passage[fix.passage].append(fix)
        return self.document.source.edited(edit for own in by_passage.values() for edit in self._edits(own) or ())

    def _edits(self, fixes: list[Located]) -> list[SourceEdit] | None:
        edits = [edit for fix in fixes for edit in fix.edits]
        return with_layout(edits, self.document.passages[fixes[0].passage], self.document.source.lines)
