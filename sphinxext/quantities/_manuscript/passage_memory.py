"""The findings of passages, kept from one version of a text to the next."""

from dataclasses import fields
from operator import attrgetter

from .._prose.passages import Column, Passage
from .calculating import Calculated
from .job import Job
from .passage_checks import InPiece, passage_findings

#: Where it stands does not matter. The others have no hash.
_LEFT_OUT = ("line", "origin", "place", "pieces", "column", "row")
_facts = attrgetter(*(field.name for field in fields(Passage) if field.name not in _LEFT_OUT))


class PassageMemory:
    def __init__(self) -> None:
        self._job: Job | None = None
        self._known: dict[object, list[InPiece]] = {}

    def findings(self, passages: list[Passage], job: Job, calculated: Calculated) -> dict[int, list[InPiece]]:
        """By the index of each passage that has some."""
        earlier = self._known if job == self._job else {}
        self._job, self._known = job, {}
        columns: dict[Column | None, str] = {None: ""}
        found = {}
        for at, passage in enumerate(passages):
            if passage.column and passage.column not in columns:
                columns[passage.column] = repr(passage.column)
            results = calculated.roles.get(at, {})
            key = (
                _facts(passage),
                tuple([repr(piece) if piece.role else piece for piece in passage.pieces]),
                columns[passage.column],
                tuple(passage.row),
                tuple([tuple(result.findings) for result in results.values()]),
            )
            own = earlier.get(key)
            self._known[key] = own = passage_findings(passage, job, results) if own is None else own
            if own:
                found[at] = own
        return found
