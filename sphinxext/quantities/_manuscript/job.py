"""One file, and all that its project says of how to read it."""

from typing import NamedTuple

from .._declarations import NO_DECLARATIONS, Declarations
from .._notation.units.own import OwnUnits
from .._settings import Choices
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

    def read(self, text: str) -> Document:
        return readers.read(
            text, self.markup, self.setup._replace(path=self.path, language=dict(self.choices).get("language", ""))
        )
