"""From a tree and its settings to findings. Importing the modules below registers their rules."""

from .._notation.edits import Edit
from . import (  # noqa: F401
    calculations,
    charsets,
    chemistry,
    declarations,
    dimensions,
    equations,
    input,
    numbers,
    operations,
    spacing,
    symbol_units,
    symbols,
    tex,
    typography,
    unit_structure,
    unit_words,
    withdrawn_units,
)
from .registry import RULES, Context, Finding, Rule, check

__all__ = ["RULES", "Context", "Edit", "Finding", "Rule", "check"]
