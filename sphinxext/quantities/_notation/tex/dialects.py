"""The TeX that a formula is set by."""

from typing import NamedTuple


class Dialect(NamedTuple):
    """What a document's preamble changes. The default is MathJax's."""

    is_latex: bool = False
    has_amsmath: bool = True
    has_siunitx: bool = True
    has_smart_comma: bool = False  #: icomma, with which a comma before a digit gains no space
    own_macros: frozenset[str] = frozenset()  #: never expanded


MATHJAX = Dialect()
