"""The style sheet, and the LaTeX preamble."""

import os
from typing import Any

from sphinx.application import Sphinx

from .._notation.symbols import ACCENTS
from .._render.latex_characters import text_commands

_STATIC = os.path.join(os.path.dirname(__file__), "static")
_PACKAGE = "sphinxextquantities"


def add_assets(app: Sphinx) -> None:
    if app.builder.format == "html":
        # A new list, because the old may be Sphinx's default; ours first, so that an author's own file wins.
        app.config.html_static_path = [_STATIC, *app.config.html_static_path]
        app.add_css_file("quantities.css")
    elif app.builder.format == "latex":
        os.makedirs(app.outdir, exist_ok=True)
        with open(os.path.join(app.outdir, f"{_PACKAGE}.sty"), "w", encoding="utf-8") as file:
            file.write(_latex_package())


def add_latex_package(app: Sphinx) -> None:
    app.add_latex_package(_PACKAGE)


def _latex_package() -> str:
    """Sphinx copies a quantity's plain text into the index and elsewhere, so pdflatex must know each character."""
    commands: dict[str, Any] = {**text_commands(), **dict.fromkeys([*ACCENTS.values(), "\u0332"], "")}
    declarations = (rf"\qty@declare{{{c}}}{{{ord(c):04X}}}{{{tex}}}" for c, tex in commands.items() if c > "\u00ff")
    return "\n".join(
        [
            rf"\ProvidesPackage{{{_PACKAGE}}}",
            r"\RequirePackage{amsmath,amssymb}",
            r"\ifdefined\NoCaseChange\else\RequirePackage[overload]{textcase}\fi",
            r"\ifdefined\Umathchar\expandafter\endinput\fi",
            r"\def\qty@declare#1#2#3{\ifcsname u8:\detokenize{#1}\endcsname\else\DeclareUnicodeCharacter{#2}{#3}\fi}",
            *declarations,
            "",
        ]
    )
