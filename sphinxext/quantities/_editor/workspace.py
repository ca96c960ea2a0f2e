"""The open texts in their projects. An open text counts in place of its file."""

import os
from collections.abc import Iterable

from .._files.reading import FileError
from .._manuscript.conf import Conf, nearest_conf
from .._manuscript.dependencies import forget_files, other_sources, settings_files
from .._manuscript.job import Job
from .._manuscript.project import Project, Request
from .._manuscript.pyproject import SettingsError
from .._manuscript.stamps import Stamp, stamp
from .._manuscript.survey import Notes, notes_on, notes_on_file
from .._manuscript.tasks import failure
from .._prose.passages import TypedTable
from .buffers import Buffer

ASSUMES_ENGLISH = "nothing sets a language, so English is assumed; set language in conf.py or under [tool.qty]"


class Workspace:
    def __init__(self) -> None:
        self.buffers: dict[str, Buffer] = {}  #: by URI
        self._projects: dict[Conf, Project] = {}
        self._stamps: dict[str, Stamp] = {}  #: of all that the checks so far depend on
        self._searched: set[str] = set()  #: the paths whose other sources have stamps
        self._notes: dict[str, tuple[Job, object, Notes]] = {}  #: by path, with the state that they were taken of

    def open(self, buffer: Buffer) -> None:
        self.buffers[buffer.uri] = buffer
        self.look_for_changes()

    def close(self, uri: str) -> None:
        if buffer := self.buffers.pop(uri, None):
            self._share(buffer)

    def look_for_changes(self) -> None:
        """On disk. After one, every text is due."""
        if any(stamp(path) != known for path, known in self._stamps.items()):
            self._stamps.clear()
            self._searched.clear()
            forget_files()
            self._start_again()
            for buffer in self.buffers.values():
                buffer.forget_reading()

    def check_due(self) -> list[Buffer]:
        for buffer in [buffer for buffer in self.buffers.values() if buffer.is_due]:
            self._share(buffer)
        due = [buffer for buffer in self.buffers.values() if buffer.is_due]
        for buffer in due:
            buffer.checked, buffer.is_due, buffer.notices = None, False, []
            try:
                self._check(buffer)
            except SettingsError as error:
                buffer.notices.append(f"{error}; nothing is checked until that is mended")
            except Exception as error:  # docutils and markdown-it have their own failures; the server must go on
                name = os.path.basename(buffer.path) if buffer.is_file else buffer.uri
                buffer.notices.append(f"{name} is not checked: {failure(error)}")
        return due

    def _check(self, buffer: Buffer) -> None:
        if not buffer.path:
            raise FileError("its format is not known; save it, or tell the editor its language")
        self._watch(settings_files(buffer.path))
        project = self._projects.setdefault(
            nearest_conf(os.path.dirname(buffer.path)), Project(Request(), self._notes_of)
        )
        if not buffer.job:
            if buffer.path not in self._searched:
                self._watch(other_sources(project.settings_of(buffer.path)))
                self._searched.add(buffer.path)
            buffer.job = project.job(buffer.path)
            self._watch(project.parts())
        job = buffer.job
        buffer.notices += project.notices()
        if job.markup == "ipynb":
            raise FileError('it is a notebook; run "qty check" on it')
        buffer.refuse_unreadable()
        document = buffer.read(job)
        self._watch(job.table_file(typed) for typed in document.directives if isinstance(typed, TypedTable))
        buffer.checked = buffer.checker.check(document, job)
        buffer.notices += [ASSUMES_ENGLISH] * buffer.checked.assumes_english

    def _watch(self, paths: Iterable[str]) -> None:
        self._stamps.update({path: stamp(path) for path in paths if path not in self._stamps})

    def _start_again(self) -> None:
        self._projects.clear()
        for buffer in self.buffers.values():
            buffer.job, buffer.checked, buffer.is_due = None, None, True

    def _share(self, buffer: Buffer) -> None:
        """If it now declares, includes or links to something else, the other texts must know."""
        if known := self._notes.get(buffer.real_path):
            job, _, notes = known
            if self._notes_of(job) != notes:
                self._start_again()

    def _notes_of(self, job: Job) -> Notes:
        path = os.path.realpath(job.path)
        buffer = next((each for each in self.buffers.values() if each.real_path == path), None)
        state = buffer.text if buffer else stamp(path)
        known = self._notes.get(path)
        if not known or known[:2] != (job, state):
            known = self._notes[path] = job, state, _notes_on_buffer(buffer, job) if buffer else notes_on_file(job)
        return known[2]


def _notes_on_buffer(buffer: Buffer, job: Job) -> Notes:
    try:
        buffer.refuse_unreadable()
    except FileError:
        return notes_on_file(job)
    # By its own job, it is parsed once for this and for its check.
    own = buffer.job if buffer.job and buffer.job.markup == job.markup else None
    return notes_on(buffer.text, job, (lambda _: buffer.read(own)) if own else job.read)
