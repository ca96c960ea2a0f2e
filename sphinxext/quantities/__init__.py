"""Typeset and check quantities, units and symbols in Sphinx and docutils."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata

    from ._engine.api import typeset
    from ._engine.result import Typeset
    from ._rules import Finding

__version__ = "0.1.0"
__all__ = ["Finding", "Typeset", "register", "setup", "typeset"]
_HOMES = {"Finding": "._rules", "Typeset": "._engine.result", "typeset": "._engine.api"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The grammar is loaded when it is first needed, which in many builds is never."""
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(_HOMES[name], __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


def register(language: str | None = None, **options: object) -> None:
    """Make the roles and directives known to plain docutils.

    The options are those of ``typeset``, and a bad one raises ``ValueError``. Without a language, each document's own
    ``language_code`` holds.
    """
    from ._docutils import registration

    registration.register({**options, "language": language} if language else options)


def setup(app: "Sphinx") -> "ExtensionMetadata":
    """Sphinx's entry point."""
    from ._sphinx.extension import install

    return install(app)
