"""Presentation MathML, within what MathML Core lets browsers render."""

from html import escape

from .boxes import Box, Glyphs, Kind, Linked, Marked, Radical, Row, Scripts
from .text import script_letter, to_text

_OVER = {"hat": "^", "check": "ˇ", "bar": "¯", "tilde": "~", "arrow": "→", "dot": "˙", "ddot": "¨"}
_STYLES = {
    "bold": "font-weight:bold",
    "vector": "font-weight:bold",
    "underline": "border-bottom:0.05em solid;padding-bottom:0.08em",
    "overline": "border-top:0.05em solid;padding-top:0.1em",
}
_WIDTHS = {"\u00a0": "0.25em", "\u202f": "0.17em", " ": "0.25em"}


def to_mathml(row: Row) -> str:
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML" class="qty">{_row(row)}</math>'


def _row(row: Row) -> str:
    """Exactly one element."""
    return _box(row[0]) if len(row) == 1 else f"<mrow>{''.join(map(_box, row))}</mrow>"


def _box(box: Box) -> str:
    if isinstance(box, Glyphs):
        return _glyphs(box)
    if isinstance(box, Linked):
        return _row(box.content)
    if isinstance(box, Radical):
        return (
            f"<mroot>{_row(box.content)}{_row(box.degree)}</mroot>"
            if box.degree
            else f"<msqrt>{_row(box.content)}</msqrt>"
        )
    return _scripts(box) if isinstance(box, Scripts) else _marked(box)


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
        case Kind.SIGN:
            # The layout has placed every space.
            return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'
        case Kind.TEXT:
            return f"<mtext>{text}</mtext>"
    return f'<mspace width="{_WIDTHS[box.text]}"></mspace>'


def _marked(box: Marked) -> str:
    if box.mark == "script":
        return f'<mi mathvariant="normal">{escape(script_letter(to_text(box.content)))}</mi>'
    content = _row(box.content)
    if box.mark in _STYLES:
        return f'<mrow style="{_STYLES[box.mark]}">{content}</mrow>'
    if box.mark == "undertilde":
        return f'<munder accentunder="true">{content}<mo stretchy="false">~</mo></munder>'
    return f'<mover accent="true">{content}<mo stretchy="false">{_OVER[box.mark]}</mo></mover>'


def _scripts(box: Scripts) -> str:
    base = _row(box.base)
    upper: Row = (Glyphs(Kind.SIGN, box.primes), *box.upper) if box.primes else box.upper
    if box.left_lower or box.left_upper:
        right, left = _row(box.lower) + _row(upper), _row(box.left_lower) + _row(box.left_upper)
        return f"<mmultiscripts>{base}{right}<mprescripts></mprescripts>{left}</mmultiscripts>"
    if box.lower and upper:
        return f"<msubsup>{base}{_row(box.lower)}{_row(upper)}</msubsup>"
    return f"<msub>{base}{_row(box.lower)}</msub>" if box.lower else f"<msup>{base}{_row(upper)}</msup>"
