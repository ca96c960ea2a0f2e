"""Our nodes as those that docutils' own writers know."""

import os
from functools import partial
from typing import Any

from docutils import nodes
from docutils.transforms import Transform

from .._declarations import NO_DECLARATIONS
from .._engine.result import Typeset, row_of
from .._markup.assets import STATIC, STYLE_SHEET, latex_preamble
from .._markup.equations import line_block, plain_lines
from .._markup.lines import enclosing_block
from .._markup.nodes import equation, quantity
from .._markup.output import may_be_spoken, may_link, node_html, node_latex
from .._markup.uses import Use
from .._render.boxes import Link, Links
from .._render.latex_math import MathWriter
from .._render.mathml import to_mathml
from .._settings import resolve, varied


def disguise(document: nodes.document) -> None:
    """Until they are lowered, quantities pass for inline nodes, since a table of contents copies no other."""
    for node in list(document.findall(quantity)):
        node.parent.replace(node, nodes.inline(node.rawsource, node.astext(), **node.attributes))


def _quantities(parent: nodes.Element) -> list[nodes.inline]:
    return [node for node in parent.findall(nodes.inline) if "use" in node.attributes]


class Lower(Transform):
    default_priority = 890  # after tables of contents and smart quotes

    def apply(self, **kwargs: Any) -> None:
        self.units, self.declarations, self.places = kwargs["units"], kwargs["declarations"], kwargs["places"]
        writer = self.document.transformer.components.get("writer")
        self.format = next((name for name in ("html", "latex") if name in getattr(writer, "supported", ())), "")
        for block in list(self.document.findall(equation)):
            block.replace_self(self._equation(block))
        for node in _quantities(self.document):
            node.parent.replace(node, self._quantity(node))
        for math in (*self.document.findall(nodes.math), *self.document.findall(nodes.math_block)):
            if self.format != "latex" and r"\textup" in math.astext():  # docutils' own converter lacks it
                math[:] = [nodes.Text(math.astext().replace(r"\textup", r"\text"))]
        if self.format == "html":
            self._add_style_sheet()
        elif self.format == "latex":
            settings, ours = self.document.settings, f"\n{latex_preamble()}"
            settings.latex_preamble = settings.latex_preamble.removesuffix(ours) + ours

    def _typeset(self, node: nodes.Element) -> Typeset:
        use: Use = node["use"]
        settings = resolve(use.choices, self.units, NO_DECLARATIONS if "from_standard" in node else self.declarations)
        return use.typeset(
            settings if self.format == "html" and may_be_spoken(node) else varied(settings, spoken=False)
        )

    def _links(self, node: nodes.Element) -> Links:
        def link(key: str) -> Link:
            return Link(f"#{self.places[key].anchor}" if may_link(node) else "", self.places[key].declaration.name)

        return link if self.places else None

    def _quantity(self, node: nodes.Element) -> nodes.Element:
        typeset = self._typeset(node)
        if not self.format:
            return nodes.inline(node.rawsource, typeset.text, classes=node["classes"])
        if self.format == "html":
            written = node_html(node, typeset, self._links(node))
        else:
            block = enclosing_block(node)
            in_title = isinstance(block, nodes.title | nodes.subtitle)
            written = node_latex(node, typeset, None, isinstance(block, nodes.literal_block), in_title)
        holder = nodes.inline(node.rawsource, "", nodes.raw("", written, format=self.format))
        # Writers take the title of a page or a PDF from astext(), which would give them our markup.
        vars(holder)["astext"] = partial(str, typeset.text)
        return holder

    def _equation(self, block: equation) -> nodes.Element:
        body, number = _quantities(block)[0], block["number"]
        typeset = self._typeset(body)
        if self.format == "latex":
            latex = rf"\begin{{split}}{MathWriter().row(row_of(typeset))}\end{{split}}" + (
                rf"\tag{{{number}}}" if number else ""
            )
            labels = "".join(rf"\phantomsection\label{{{anchor}}}" for anchor in block["ids"])
            return nodes.raw("", f"\n{labels}\\begin{{equation*}}{latex}\\end{{equation*}}\n", format="latex")
        if not self.format:
            return line_block(plain_lines(typeset, number))
        html = f'<div class="qty-scroll">{to_mathml(row_of(typeset), self._links(body), display=True)}</div>'
        html += f'<span class="eqno">({number})</span>' if number else ""
        return nodes.container("", nodes.raw("", html, format="html"), classes=["qty-equation"])

    def _add_style_sheet(self) -> None:
        settings, path = self.document.settings, os.path.join(STATIC, STYLE_SHEET)
        if not getattr(settings, "embed_stylesheet", False) or settings.stylesheet:
            # Docutils would link to a path of this installation.
            with open(path, encoding="utf-8") as file:
                self.document += nodes.raw("", f"<style>{file.read()}</style>", format="html")
        elif path not in (paths := _as_list(settings.stylesheet_path)):
            settings.stylesheet_path = [*paths, path]


def _as_list(paths: str | list[str] | None) -> list[str]:
    return [path.strip() for path in paths.split(",") if path.strip()] if isinstance(paths, str) else paths or []
