"""Handing the style sheet and the LaTeX preamble to Sphinx."""

import os

from sphinx.application import Sphinx

from .._markup.assets import STATIC, STYLE_SHEET, latex_preamble

LATEX_PACKAGE = "sphinxextquantities"


def add_assets(app: Sphinx) -> None:
    if app.builder.format == "html":
        # A new list, because the old may be Sphinx's default; ours first, so that an author's own file wins.
        app.config.html_static_path = [STATIC, *app.config.html_static_path]
        app.add_css_file(STYLE_SHEET)
    elif app.builder.format == "latex":
        os.makedirs(app.outdir, exist_ok=True)
        with open(os.path.join(app.outdir, f"{LATEX_PACKAGE}.sty"), "w", encoding="utf-8") as file:
            file.write(f"\\ProvidesPackage{{{LATEX_PACKAGE}}}\n{latex_preamble()}")
