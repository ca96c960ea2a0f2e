"""Presentation MathML, within what MathML Core lets browsers render."""

from collections.abc import Iterable
from html import escape

from .boxes import (
    LOGIC_SIGNS,
    QUANTIFIERS,
    Box,
    Fraction,
    Glyphs,
    Grid,
    Kind,
    Limits,
    Lines,
    Linked,
    Links,
    Marked,
    Radical,
    Row,
    Scripts,
    Spoken,
    Tall,
    spaced_signs,
)
from .breaks import length, sides
from .text import script_letter, to_text

_OVER = {"hat": "ˆ", "check": "ˇ", "bar": "¯", "tilde": "˜", "arrow": "→", "dot": "˙", "ddot": "¨"}
_STYLES = {
    "bold": "font-weight:bold",
    "vector": "font-weight:bold",
    "underline": "border-bottom:0.05em solid;padding-bottom:0.08em",
    "overline": "border-top:0.05em solid;padding-top:0.1em",
}
_MATH = '<math xmlns="http://www.w3.org/1998/Math/MathML"%s>%s</math>'
#: Signs that text fonts lack, and the same from characters that they have.
_COMMON = {"∣": "|", "‴": "′′′"}
#: After a left side of at most so many characters, further lines start under the first relation.
_HANGING = 8
_XHTML = "http://www.w3.org/1999/xhtml"
_LINE = '<mtr><mtd class="qty-lhs" columnalign="right">%s</mtd><mtd class="qty-rhs" columnalign="left">%s</mtd></mtr>'
_TALL = '<mo stretchy="true" symmetric="true" lspace="0" rspace="0">{}</mo>'
_WIDTHS = {"\u00a0": "0.25em", "\u202f": "0.17em", " ": "0.25em"}


def to_mathml(row: Row, links: Links = None, display: bool = False) -> str:
    writer = _Writer(links)
    return _MATH % (' class="qty" display="block"', writer.displayed(row)) if display else _inline(writer.row(row))


def to_breakable_mathml(row: Row, links: Links = None) -> str:
    """For a sentence in HTML. Browsers break no line inside ``<math>``, so a long formula is several."""
    writer = _Writer(links)
    parts = [[_inline(writer.stretch(term)) for term in side] for side in sides(row, sign_leads=False)]
    written = [terms[0] if len(terms) == 1 else f'<span class="qty-side">{"".join(terms)}</span>' for terms in parts]
    return parts[0][0] if sum(map(len, parts)) == 1 else f'<span class="qty-formula">{"".join(written)}</span>'


def _inline(content: str) -> str:
    return _MATH % (' class="qty"', content)


def _chain(parts: list[str]) -> str:
    """The style sheet lets it wrap between its parts."""
    return parts[0] if len(parts) == 1 else f'<mrow class="qty-chain">{"".join(parts)}</mrow>'


class _Writer:
    def __init__(self, links: Links) -> None:
        self.links = links

    def row(self, row: Row) -> str:
        """Exactly one element."""
        return self.stretch(spaced_signs(row))

    def displayed(self, row: Row, may_hang: bool = True) -> str:
        left, *others = sides(row, sign_leads=True)
        first = [self.stretch(term) for term in left]
        rest = [_chain([self.stretch(term) for term in side]) for side in others]
        if may_hang and rest and sum(map(length, left)) <= _HANGING:
            return f'<mrow class="qty-hanging">{_chain(first)}{_chain(rest)}</mrow>'
        return _chain(first + rest)

    def stretch(self, boxes: Iterable[tuple[Box, bool]]) -> str:
        parts = [
            _sign(box.text, spaced) if isinstance(box, Glyphs) and box.kind is Kind.SIGN else self.box(box)
            for box, spaced in boxes
        ]
        return parts[0] if len(parts) == 1 else f"<mrow>{''.join(parts)}</mrow>"

    def box(self, box: Box) -> str:
        match box:
            case Glyphs():
                return _glyphs(box)
            case Scripts():
                return self._scripts(box)
            case Marked():
                return self._marked(box)
            case Linked():
                return self._linked(box)
            case Spoken():
                return self.row(box.content)
            case Radical():
                content = self.row(box.content)
                return f"<mroot>{content}{self.row(box.degree)}</mroot>" if box.degree else f"<msqrt>{content}</msqrt>"
            case Fraction():
                return f"<mfrac>{self.row(box.numerator)}{self.row(box.denominator)}</mfrac>"
            case Tall():
                opening, closing = map(_TALL.format, box.brackets)
                return f"<mrow>{opening}{self.row(box.content)}{closing}</mrow>"
            case Limits():
                return self._limits(box)
            case Grid():
                return self._grid(box)
            case Lines():
                rows = (_LINE % tuple(self.displayed(part, may_hang=False) for part in line) for line in box.lines)
                return f'<mtable displaystyle="true">{"".join(rows)}</mtable>'

    def _grid(self, box: Grid) -> str:
        cell = '<mtd class="qty-case" columnalign="left">%s</mtd>' if box.cases else '<mtd class="qty-entry">%s</mtd>'
        rows = "".join(f"<mtr>{''.join(cell % self.row(entry) for entry in row)}</mtr>" for row in box.rows)
        return f"<mrow>{_TALL.format('{')}<mtable>{rows}</mtable></mrow>" if box.cases else f"<mtable>{rows}</mtable>"

    def _linked(self, box: Linked) -> str:
        """MathML Core has no links, but a token element may hold HTML."""
        if not self.links:
            return self.row(box.content)
        target, title = map(escape, self.links(box.key))
        shared = f'xmlns="{_XHTML}" class="qty-link" title="{title}"'
        anchor = f'<a {shared} href="{target}" aria-label="{title}"></a>' if target else f"<span {shared}></span>"
        return f'<mrow class="qty-linked">{self.row(box.content)}<mtext>{anchor}</mtext></mrow>'

    def _marked(self, box: Marked) -> str:
        if box.mark == "script":
            return f'<mi class="qty-script" mathvariant="normal">{escape(script_letter(to_text(box.content)))}</mi>'
        content = self.row(box.content)
        if box.mark in _STYLES:
            return f'<mrow style="{_STYLES[box.mark]}">{content}</mrow>'
        if box.mark == "undertilde":
            return f'<munder accentunder="true">{content}<mo stretchy="false">~</mo></munder>'
        size = ' mathsize="70%"' if box.mark == "arrow" else ""
        return f'<mover accent="true">{content}<mo stretchy="false"{size}>{_OVER[box.mark]}</mo></mover>'

    def _scripts(self, box: Scripts) -> str:
        base = self.row(box.base)
        upper: Row = (Glyphs(Kind.SIGN, box.primes), *box.upper) if box.primes else box.upper
        if box.left_lower or box.left_upper:
            right, left = self.row(box.lower) + self.row(upper), self.row(box.left_lower) + self.row(box.left_upper)
            return f"<mmultiscripts>{base}{right}<mprescripts></mprescripts>{left}</mmultiscripts>"
        return self._with(base, box.lower, upper, "msub", "msup", "msubsup")

    def _limits(self, box: Limits) -> str:
        text = to_text(box.base)
        large = ' class="qty-large"' if text in "∑∏∫∮∬∭" else ""
        base = f'<mo{large} lspace="0" rspace="0">{text}</mo>'
        tags = ("msub", "msup", "msubsup") if text in "∫∮∬∭" else ("munder", "mover", "munderover")
        return self._with(base, box.under, box.over, *tags)

    def _with(self, base: str, lower: Row, upper: Row, *tags: str) -> str:
        if not lower and not upper:
            return base
        tag = tags[bool(lower) + 2 * bool(upper) - 1]
        return f"<{tag}>{base}{''.join(self.row(script) for script in (lower, upper) if script)}</{tag}>"


def _sign(text: str, spaced: bool) -> str:
    """The layout has placed every space, so a browser's own table of operators is overridden."""
    space = "0" if not spaced else "0.5em" if text in LOGIC_SIGNS else "0.25em"
    shown = "∼" if text == "~" and spaced else _COMMON.get(text) or escape(text, quote=False)
    before = "0.25em" if text in QUANTIFIERS else space
    prime = ' class="qty-prime"' if text[0] in "′″‴" else ""
    return f'<mo{prime} lspace="{before}" rspace="{space}" stretchy="false">{shown}</mo>'


def _glyphs(box: Glyphs) -> str:
    text = escape(box.text, quote=False)
    match box.kind:
        case Kind.NUMBER:
            return f"<mn>{text}</mn>"
        case Kind.VARIABLE:
            return (
                f"<mi>{text}</mi>"
                if len(box.text) == 1
                else f'<mi mathvariant="italic" style="font-style:italic">{text}</mi>'
            )
        case Kind.NAME:
            return f'<mi mathvariant="normal">{text}</mi>'
        case Kind.SPACE | Kind.BREAK:
            return f'<mspace width="{_WIDTHS[box.text]}"></mspace>'
    return f"<mtext>{text}</mtext>"
