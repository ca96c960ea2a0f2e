"""Serving the math font of the extra ``fonts`` to the pages that need one."""

import re
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util import logging

from .._markup.assets import MATH_FONT
from .._render.rare_characters import rare_characters

_FOLDER = "qty-math-font"


def serve(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    body = context.get("body", "")
    if 'class="qty' not in body or not _needs_font(body):
        return
    if font := _installed_font():
        _copy(font, Path(app.outdir, "_static", _FOLDER), in_book=app.builder.name == "epub")
        app.add_css_file(f"{_FOLDER}/font.css")
    else:
        _advise(app)


@lru_cache(maxsize=1)
def _advise(app: Sphinx) -> None:
    """Once in a build. It is no warning, since most readers have a math font."""
    logging.getLogger(__name__).info(
        'some formulas need a math font; install "sphinxext-quantities[fonts]" to serve one'
    )


@cache
def _installed_font() -> Path | None:
    """The package is not imported, which would parse the font."""
    spec = find_spec("ziamath")
    font = Path(spec.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf" if spec and spec.origin else None
    return font if font and font.is_file() else None


def _needs_font(body: str) -> bool:
    """Whether something stretches, or is a character that text fonts lack."""
    marks = ("<msqrt>", "<mroot>", '<mo stretchy="true"', *(f'class="qty-{x}"' for x in ("large", "rare", "script")))
    if any(mark in body for mark in marks):
        return True
    return not rare_characters().isdisjoint("".join(re.findall(r"<(?:var|m[ion]|mtext)\b[^>]*>([^<]*)", body)))


def _copy(font: Path, folder: Path, in_book: bool) -> None:
    sheet, licence = (Path(MATH_FONT, name).read_bytes() for name in ("font.css", "OFL.txt"))
    # An EPUB takes no file of plain text, so there the licence heads the style sheet.
    files = {"font.css": b"/*\n%s*/\n%s" % (licence, sheet)} if in_book else {"font.css": sheet, "OFL.txt": licence}
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in {font.name: font.read_bytes(), **files}.items():
        if not (folder / name).is_file() or (folder / name).read_bytes() != content:
            (folder / name).write_bytes(content)
