"""LaTeX that needs only amsmath and amssymb. Symbols are set in math, and numbers and units in the font of the text."""

from itertools import groupby

from .boxes import BREAK, Box, Glyphs, Kind, Linked, Links, Marked, Radical, Row, Scripts
from .latex_characters import italic, math_signs, upright

_MARKS = {
    "hat": r"\hat{%s}",
    "check": r"\check{%s}",
    "bar": r"\bar{%s}",
    "tilde": r"\tilde{%s}",
    "arrow": r"\vec{%s}",
    "dot": r"\dot{%s}",
    "ddot": r"\ddot{%s}",
    "undertilde": r"\smash[b]{\underset{\raisebox{0.6ex}[0pt]{$\scriptstyle\sim$}}{%s}}",
    "bold": r"\boldsymbol{%s}",
    "vector": r"\boldsymbol{%s}",
    "underline": r"\underline{%s}",
    "overline": r"\overline{%s}",
    "script": r"\mathcal{%s}",
}


def to_latex(row: Row, links: Links = None) -> str:
    """For text mode. The inner braces keep TeX from breaking a line at a sign."""
    stretches = (tuple(boxes) for is_break, boxes in groupby(row, lambda box: box == BREAK) if not is_break)
    return " ".join(rf"\ensuremath{{{{{_row(stretch, links)}}}}}" for stretch in stretches)


def _is_text(box: Box) -> bool:
    if not isinstance(box, Glyphs):
        return False
    return box.text not in math_signs() if box.kind is Kind.SIGN else box.kind is not Kind.VARIABLE


def _row(row: Row, links: Links = None) -> str:
    parts = []
    for is_text, boxes in groupby(row, _is_text):
        if is_text:
            # In text mode a decimal comma gains no space, and a unit stays upright inside emphasis.
            parts.append(rf"\textup{{{''.join(_escaped(box.text) for box in boxes if isinstance(box, Glyphs))}}}")
        else:
            parts += (_box(box, links) for box in boxes)
    return "".join(parts)


def _escaped(text: str) -> str:
    return "".join(map(upright, text)).replace(",,", ",{},")


def _box(box: Box, links: Links) -> str:
    if isinstance(box, Linked):
        target = links and links(box.key).target
        return rf"\hyperref[{target}]{{{_row(box.content)}}}" if target else _row(box.content)
    if isinstance(box, Radical):
        degree = f"[{{{_row(box.degree)}}}]" if box.degree else ""
        return rf"\sqrt{degree}{{{_row(box.content, links)}}}"
    if isinstance(box, Scripts):
        return _scripts(box)
    if isinstance(box, Marked):
        content = _row(box.content)
        # Computer Modern has script capitals only.
        return content if box.mark == "script" and not content.isupper() else _MARKS[box.mark] % content
    if box.kind is Kind.SIGN:
        return f"{{{math_signs()[box.text]}}}"
    letters = [italic(char) for char in box.text]
    if None in letters:
        return rf"\textit{{{_escaped(box.text)}}}"
    text = "".join(filter(None, letters))
    return rf"\mathit{{{text}}}" if len(box.text) > 1 and box.text.isascii() else text


def _scripts(box: Scripts) -> str:
    # An index on an empty group sits at one height, however tall the text before it.
    base = _row(box.base) + "{}" if _is_text(box.base[-1]) else f"{{{_row(box.base)}}}"
    if len(box.base) == 1 and isinstance(box.base[0], Glyphs) and box.base[0].kind is Kind.VARIABLE:
        base = _row(box.base)
    primes = r"\prime" * sum(" ′″‴".index(prime) for prime in box.primes)
    left = _left(_row(box.left_lower), _row(box.left_upper)) if box.left_lower or box.left_upper else ""
    return left + base + _pair(_row(box.lower), f"{primes} {_row(box.upper)}".strip())


def _pair(lower: str, upper: str) -> str:
    return (lower and f"_{{{lower}}}") + (upper and f"^{{{upper}}}")


def _left(lower: str, upper: str) -> str:
    """Left indices end at the core: each is lapped to the left over a blank as wide as the wider."""
    if not (lower and upper):
        return "{}" + _pair(lower, upper)
    lapped = (rf"\llap{{$\scriptstyle {index}$}}" for index in (lower, upper))
    return rf"\hphantom{{{{}}{_pair(lower, upper)}}}{{}}{_pair(*lapped)}"
