"""An EPUB must say which of its pages hold MathML, and Sphinx has no means to."""

import re
from html import unescape
from pathlib import Path
from urllib.parse import unquote

from sphinx.application import Sphinx


def declare_mathml(app: Sphinx, error: Exception | None) -> None:
    pack = getattr(app.builder, "build_epub", None)
    manifest = Path(app.outdir, "content.opf")
    if error or not pack or not manifest.is_file():
        return

    def declared(item: re.Match[str]) -> str:
        href = re.search(r'\shref="([^"]*)"', item[0])
        page = manifest.parent / unquote(unescape(href[1] if href else ""))
        if re.search(r'properties="[^"]*mathml', item[0]) or not page.is_file() or b"<math " not in page.read_bytes():
            return item[0]
        if 'properties="' in item[0]:
            return item[0].replace('properties="', 'properties="mathml ')
        return item[0].replace("<item", '<item properties="mathml"', 1)

    before = manifest.read_text(encoding="utf-8")
    after = re.sub(r'<item\s[^>]*"application/xhtml\+xml"[^>]*>', declared, before)
    if after != before:
        manifest.write_text(after, encoding="utf-8")
        pack()


def install(app: Sphinx) -> None:
    app.connect("build-finished", declare_mathml)
