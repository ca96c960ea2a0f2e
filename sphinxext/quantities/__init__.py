"""Typeset and check quantities, units and symbols in Sphinx and docutils."""

from typing import TYPE_CHECKING

from ._engine.api import typeset
from ._engine.result import Typeset
from ._rules import Finding

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata

__all__ = ["Finding", "Typeset", "register", "setup", "typeset"]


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
