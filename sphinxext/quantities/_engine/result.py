"""A typeset text."""

from .._render.boxes import Row
from .._render.html import to_html
from .._render.latex import to_latex, to_latex_formula
from .._render.mathml import to_breakable_mathml, to_mathml
from .._render.text import to_text
from .._rules import Finding


class Typeset:
    """A typeset text in each output format, and the rules that it breaks."""

    __slots__ = ("_boxes", "findings")

    def __init__(self, row: Row, findings: tuple[Finding, ...] = ()) -> None:
        self._boxes = row
        self.findings = findings

    @property
    def _row(self) -> Row:
        return self._boxes

    @property
    def html(self) -> str:
        return to_html(self._row)

    @property
    def latex(self) -> str:
        return to_latex(self._row)

    @property
    def mathml(self) -> str:
        return to_mathml(self._row)

    @property
    def text(self) -> str:
        return to_text(self._row)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Typeset {self.text!r} with {len(self.findings)} findings>"


class Formula(Typeset):
    """It is math in every output: MathML in HTML, and the fonts of math in LaTeX."""

    __slots__ = ()

    @property
    def html(self) -> str:
        return to_breakable_mathml(self._row)

    @property
    def latex(self) -> str:
        return to_latex_formula(self._row)


def row_of(typeset: Typeset) -> Row:
    """The layout, for our own writers."""
    return typeset._row
