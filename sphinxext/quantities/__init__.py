"""Typeset and check quantities, units and symbols in Sphinx and docutils."""

from typing import TYPE_CHECKING

from ._rules import Finding
from ._typeset import Typeset, typeset

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.util.typing import ExtensionMetadata

__all__ = ["Finding", "Typeset", "setup", "typeset"]


def setup(app: "Sphinx") -> "ExtensionMetadata":
    """Sphinx's entry point."""
    from ._sphinx.extension import install

    return install(app)
