"""A text that is open in the editor."""

import io
import os
from collections.abc import Callable

from .._files.reading import FileError, read_file, read_stream
from .._manuscript.checking import Checked, Checker
from .._manuscript.document import Document
from .._manuscript.job import Job
from .._manuscript.rereading import reread

#: Characters. Nothing else is answered during a check, which takes a second or two at this length.
LONGEST = 2_000_000
_BOM = "\ufeff"


class Buffer:
    def __init__(self, uri: str, path: str, is_file: bool, text: str, version: int) -> None:
        self.uri = uri
        self.path = path  #: for one that is no file, a name that gives it its format and its settings
        self.is_file = is_file
        self.real_path = os.path.realpath(path) if is_file else ""
        self.checker = Checker()
        self.job: Job | None = None
        self.checked: Checked | None = None  #: of this version, unless it is due or cannot be checked
        self.notices: list[str] = []
        self._last: tuple[Job, Document] | None = None
        self.update(text, version)

    def update(self, text: str, version: int) -> None:
        self.text, self.version = text.removeprefix(_BOM), version
        self.has_mark = text.startswith(_BOM)
        self.checked, self.is_due = None, True

    def refuse_unreadable(self) -> None:
        if len(self.text) > LONGEST:
            raise FileError(f'it has over {LONGEST // 1_000_000} million characters; run "qty check" on it')
        read_stream(io.BytesIO(self.text.encode(errors="replace")), "utf-8")

    def read(self, job: Job) -> Document:
        is_same_job = self._last and _reading_terms(self._last[0]) == _reading_terms(job)
        document = reread(self.text, self._last[1], job) if self._last and is_same_job else job.read(self.text)
        self._last = job, document
        return document

    def forget_reading(self) -> None:
        """LaTeX is read by what other files define."""
        if self._last and not self._last[1].seams:
            self._last = None

    def can_hold(self) -> Callable[[str], bool]:
        """Whether the editor could save a text in the encoding of the file."""
        try:
            return read_file(self.path).can_hold if self.is_file else lambda _: True
        except FileError:
            return lambda _: True


def _reading_terms(job: Job) -> object:
    return job.path, job.markup, job.choices, job.setup
