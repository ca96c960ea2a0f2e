"""Typeset and check quantities, units and symbols in Sphinx and docutils."""

from typing import TYPE_CHECKING

from ._engine.api import typeset
from ._engine.result import Typeset
from ._rules import Finding

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata

__all__ = ["Finding", "Typeset", "setup", "typeset"]


def setup(app: "Sphinx") -> "ExtensionMetadata":
    """Sphinx's entry point."""
    from ._sphinx.extension import install

    return install(app)
