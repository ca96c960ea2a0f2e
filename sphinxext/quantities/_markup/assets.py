"""The style sheet, and the LaTeX preamble."""

import os

STATIC = os.path.join(os.path.dirname(__file__), "static")
STYLE_SHEET = "quantities.css"
#: The style sheet and the licence that go with the math font.
MATH_FONT = os.path.join(os.path.dirname(__file__), "math_font")

# Math does not follow the weight of the text by itself. A heading is also set in the contents, where it may be light.
_WEIGHT = r"""\def\QtyFirst#1#2\QtyEnd{#1}
\protected\def\QtySeries{m}
\protected\def\QtyWeight{\edef\QtyText{\csname f@series\endcsname}%
  \if b\expandafter\QtyFirst\QtyText m\QtyEnd\def\QtySeries{b}\ifmmode\else\boldmath\fi\else\def\QtySeries{m}\fi}"""


def latex_preamble() -> str:
    """A quantity's plain text is copied into the index and elsewhere, so pdflatex must know each character."""
    from .._notation.symbols.grammar import ACCENTS  # a build of HTML needs only the paths above
    from .._render.latex_characters import text_commands

    commands = {**text_commands(), **dict.fromkeys([*ACCENTS.values(), "\u0332"], "")}
    return "\n".join(
        [
            r"\RequirePackage{amsmath,amssymb}",
            r"\ifdefined\NoCaseChange\else\RequirePackage[overload]{textcase}\fi",
            _WEIGHT,
            r"\def\QtyDeclare#1#2#3{\ifdefined\Umathchar\else",
            r"  \ifcsname u8:\detokenize{#1}\endcsname\else\DeclareUnicodeCharacter{#2}{#3}\fi\fi}",
            *(rf"\QtyDeclare{{{c}}}{{{ord(c):04X}}}{{{tex}}}" for c, tex in commands.items() if c > "\u00ff"),
            "",
        ]
    )
