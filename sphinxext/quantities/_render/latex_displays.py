"""A displayed equation for a page. TeX breaks it neither at the margin nor at the foot."""

from collections.abc import Iterator
from itertools import pairwise

from .boxes import SPACE, Lines, Row, is_tall
from .breaks import Stretch, terms_of
from .latex_math import MathWriter
from .widths import LINE_WIDTH, width_of

_MOST_LINES = 18
#: The estimate of a width is rough, so only what is well past the margin is broken.
_TOO_WIDE = LINE_WIDTH + 8


def to_latex_displays(row: Row) -> list[str]:
    """One, or several for so many lines that they would fill a page."""
    lines = row[0].lines if isinstance(row[0], Lines) else (((), row),)
    margin = max(width_of(left) for left, _ in lines)
    if len(lines) <= _MOST_LINES and all(margin + width_of(right) <= _TOO_WIDE for _, right in lines):
        return [MathWriter().row(row)]
    written = [each for left, right in lines for each in _wrapped(left, right, _TOO_WIDE - margin)]
    starts = [0]
    for at, line in enumerate(written if len(written) > _MOST_LINES else ()):
        starts += [at] * (not line.startswith("&") and at - starts[-1] >= _MOST_LINES // 2)
    ending = r" \\[0.8ex]" if any(is_tall(right) for _, right in lines) else r" \\"
    return [f"{ending}\n".join(written[start:end]) for start, end in pairwise([*starts, len(written)])]


def _as_row(stretch: Stretch) -> Row:
    return tuple(each for box, is_spaced in stretch for each in ((SPACE, box, SPACE) if is_spaced else (box,)))


def _wrapped(left: Row, right: Row, room: float) -> Iterator[str]:
    """Between terms. One that is too wide by itself, such as a long root, is made smaller."""
    parts: list[Row] = [()]
    for term in map(_as_row, terms_of(right)) if width_of(right) > room else [right]:
        parts += [()] * bool(parts[-1] and width_of(parts[-1] + term) > room - 8)
        parts[-1] += term
    for at, part in enumerate(parts):
        latex = MathWriter().row(part)
        if width_of(part) > room:
            latex = rf"\resizebox{{{0.9 * room / _TOO_WIDE:.2f}\linewidth}}{{!}}{{\(\displaystyle {{}}{latex}\)}}"
        yield rf"&\qquad {latex}" if at else f"{MathWriter().row(left)}&{latex}"
