"""A value in the widths of its column, in each format."""

from collections.abc import Sequence

from .._render.boxes import Kind, Row
from .._render.html import html_content
from .._render.latex import to_latex
from .._render.text import to_text
from .alignment import PARTS, STARS, Widths, is_power_of_ten, split_row

#: The style of a part, which must be measured in the digits of its column, and of what it holds.
_HTML_FACES = {
    "": ("", "%s"),
    "strong": (";font-weight:normal", '<span style="font-weight:bold">%s</span>'),
    "emphasis": ("", '<span style="font-style:italic">%s</span>'),
}
_LATEX_FACES = {
    "": ("", ""),
    "strong": (r"\mdseries", r"\bfseries"),
    "emphasis": (r"\upshape", r"\itshape\let\textup\textit"),
}


def _boxes(row: Row, widths: Widths, sizes: Sequence[float]) -> list[tuple[Row, float | None, str]]:
    """Each part that is written, its width unless it is open, and the side that it keeps to."""
    parts = split_row(row, bool(widths.characters[2]))
    end = max(at for at in range(PARTS) if at < 2 or parts[at])
    inner = [(parts[at], sizes[at], "left") for at in range(1, end) if sizes[at]]
    return [(parts[0], sizes[0], "right"), *inner, (parts[end], None if widths.is_open else sum(sizes[end:]), "left")]


def _emphasised(part: Row, face: str) -> tuple[Row, Row]:
    """What takes the face, and the rest. A unit may be bold, but never italic."""
    if face != "emphasis":
        return part, ()
    units = (
        at for at, box in enumerate(part) if getattr(box, "kind", Kind.NAME) is Kind.NAME and not is_power_of_ten(box)
    )
    end = next(units, len(part))
    return part[:end], part[end:]


def aligned_html(row: Row, widths: Widths) -> str:
    """Each part has the width of the column's widest, so a centred column is aligned. No style sheet is needed."""
    boxes = _boxes(row, widths, widths.digits)
    if widths.is_terse and len(boxes) == 2 and not widths.face and not widths.is_open:
        terse = (f'<span style="width:{size:g}ch">{html_content(part)}</span>' for part, size, _ in boxes)
        return f'<span class="qty qty-parts">{"".join(terse)}</span>'
    style, face = _HTML_FACES[widths.face]

    def content(part: Row) -> str:
        own, upright = _emphasised(part, widths.face)
        return face % html_content(own) + html_content(upright)

    whole, *rest = (
        content(part)
        if size is None
        else f'<span style="display:inline-block;width:{size:g}ch;text-align:{side}{style}">{content(part)}</span>'
        for part, size, side in boxes
    )
    from_mark = f"<span>{''.join(rest)}</span>" if rest[1:] else rest[0]
    return f'<span class="qty">{whole}{from_mark}</span>'


def aligned_latex(row: Row, widths: Widths) -> str:
    plain, face = _LATEX_FACES[widths.face]

    def content(part: Row) -> str:
        own, upright = _emphasised(part, widths.face)
        return f"{{{face}{to_latex(own)}}}{to_latex(upright)}" if face else to_latex(part)

    parts = (
        content(part) if size is None else rf"\makebox[{size:g}\fontcharwd\font`0][{side[0]}]{{{content(part)}}}"
        for part, size, side in _boxes(row, widths, widths.digits)
    )
    return rf"\mbox{{{plain}{''.join(parts)}}}"


def aligned_text(row: Row, widths: Widths) -> str:
    stars = STARS[widths.face]
    (whole, size, _), *inner, (last, _, _) = _boxes(row, widths, widths.characters)
    padded = (to_text(part).ljust(int(size or 0), "\u00a0") for part, size, _ in inner)
    return (stars + to_text(whole)).rjust(int(size or 0), "\u00a0") + "".join(padded) + to_text(last) + stars


def room_for_notes(widths: Widths) -> dict[str, tuple[str, str]]:
    """For each format, what stands round an open value and its notes, to make them as wide as any other cell."""
    size = f"{sum(widths.digits):g}"
    return {
        "html": (f'<span style="display:inline-block;width:{size}ch;text-align:left;white-space:nowrap">', "</span>"),
        "latex": (rf"\leavevmode\hbox to {size}\fontcharwd\font`0\bgroup{{}}", r"\hss\egroup{}"),
    }
