"""One file, and all that its project says of how to read it."""

import os
from functools import lru_cache
from typing import NamedTuple

from .._declarations import NO_DECLARATIONS, Declarations
from .._notation.units.own import OwnUnits, unit_table
from .._prose.passages import TypedTable
from .._settings import Choices, Settings, combine, resolve
from . import readers
from .document import Document, Setup


class Job(NamedTuple):
    path: str
    markup: str  #: empty for a file that is read as plain text for want of a reader
    choices: Choices
    units: OwnUnits = ()
    encoding: str | None = None
    selected: frozenset[str] = frozenset()
    root: str = ""  #: the folder of its conf.py
    symbols: Declarations = NO_DECLARATIONS  #: of its project; without one, a file has its own
    checks_math: bool = True
    setup: Setup = Setup()

    def in_force(self, changes: Choices) -> tuple[Choices, Settings]:
        """After the changes that the text has made."""
        return _in_force(self, changes)

    def table_file(self, typed: TypedTable) -> str:
        """Empty for a table that names none."""
        name = typed.options.get("file", "")
        return name and os.path.join(self.root if name[0] == "/" else os.path.dirname(self.path), name.lstrip("/"))

    @property
    def may_be_code(self) -> bool:
        """Such a file is never fixed."""
        return bool(os.path.splitext(self.path)[1]) and not self.markup

    def read(self, text: str) -> Document:
        return readers.read(
            text, self.markup, self.setup._replace(path=self.path, language=dict(self.choices).get("language", ""))
        )


@lru_cache(maxsize=64)
def _in_force(job: Job, changes: Choices) -> tuple[Choices, Settings]:
    choices = combine(job.choices, changes)
    return choices, resolve(choices, unit_table(job.units), job.symbols)
