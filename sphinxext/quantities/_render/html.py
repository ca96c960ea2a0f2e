"""HTML whose elements carry the type styles, so that it is right without its style sheet too."""

from html import escape

from .._notation.symbols.grammar import ACCENTS
from .boxes import (
    Compound,
    Fraction,
    Glyphs,
    Kind,
    Limits,
    Link,
    Linked,
    Links,
    Marked,
    Row,
    Scripts,
    Spoken,
    on_one_line,
)
from .mathml import to_mathml
from .rare_characters import rare_characters
from .text import raised_row, script_letter, to_text

# A text decoration would step up and down with each index and each font.
_OVERLINE = "display:inline-block;line-height:1.05;text-indent:0;border-top:0.06em solid"
_ELEMENTS = {
    "bold": ("<b>", "</b>"),
    "vector": ("<b>", "</b>"),
    "underline": ("<u>", "</u>"),
    "overline": (f'<span class="qty-overline" style="{_OVERLINE}">', "</span>"),
}
# Styled in place, so that it stays unseen and uncopied without the style sheet.
_HIDING = "position:absolute;clip-path:inset(50%%);width:1px;overflow:hidden;-webkit-user-select:none;user-select:none"
_SPOKEN = f'<span class="visually-hidden" style="{_HIDING}">%s</span>'
_UNSEEN = '<span class="qty-combining">%s</span>'
_WELL_PLACED = frozenset({"hat", "check", "bar", "tilde", "dot", "ddot"})
_SHORT_LETTERS = frozenset("acegmnopqrsuvwxyzαγεϵηικϰμνοπρϱστυφχω")


def to_html(row: Row, links: Links = None) -> str:
    return f'<span class="qty">{html_content(row, links)}</span>'


def html_content(row: Row, links: Links = None) -> str:
    parts = []
    for box in row:
        if not isinstance(box, Glyphs):
            parts.append(_compound(box, links))
        elif box.kind is Kind.NUMBER or box.kind is Kind.SPACE:
            parts.append(box.text)
        elif box.kind is Kind.VARIABLE:
            parts.append(f"<var>{escape(box.text, quote=False)}</var>")
        elif box.kind is Kind.BREAK:
            parts.append('<span class="qty-break"> </span>')
        elif not box.text.isascii() and box.text in rare_characters():
            parts.append(f'<span class="qty-rare">{box.text}</span>')
        else:
            parts.append(escape(box.text, quote=False))
    return "".join(parts)


def _compound(box: Compound, links: Links) -> str:
    if isinstance(box, Scripts):
        return _scripts(box, links)
    if isinstance(box, Marked):
        return _marked(box, links)
    if isinstance(box, Limits):
        # Brackets that the style sheet hides keep the conditions apart without it.
        over, under = (
            f'<span class="qty-{place}">{_UNSEEN % "["}{html_content(row, links)}{_UNSEEN % "]"}</span>'
            for place, row in (("over", box.over), ("under", box.under))
        )
        return (
            f'<span class="qty-limits"><span>{html_content(box.base)}</span>{over}{under if box.under else ""}</span>'
        )
    if isinstance(box, Spoken):
        return f'<span aria-hidden="true">{html_content(box.content)}</span>{_SPOKEN % escape(box.words, quote=False)}'
    if isinstance(box, Fraction):
        return to_mathml((box,), links)
    if not isinstance(box, Linked):
        return html_content(on_one_line(box), links)
    if not links:
        return html_content(box.content)
    return linked_element(links(box.key), html_content(box.content))


def linked_element(link: Link, content: str) -> str:
    title = f' title="{escape(link.title)}"' if link.title else ""
    return (
        f'<a class="qty-link" href="{escape(link.target)}"{title}>{content}</a>'
        if link.target
        else f"<span{title}>{content}</span>"
    )


def _marked(box: Marked, links: Links) -> str:
    if box.mark == "script":
        return f'<var class="qty-script">{escape(script_letter(to_text(box.content)))}</var>'
    if box.mark in ACCENTS:
        return _accented(box)
    opening, closing = _ELEMENTS[box.mark]
    return opening + html_content(box.content, links) + closing


def _accented(box: Marked) -> str:
    accents, core = [box.mark], box.content
    while isinstance(core[0], Marked) and core[0].mark in ACCENTS:
        accents, core = [core[0].mark, *accents], core[0].content
    letter, html = to_text(core), html_content(core)
    opening, closing = (html[: html.index(">") + 1], "</var>") if html.startswith("<var") else ("", "")
    content = escape(letter, quote=False)
    if len(accents) == 1 and letter.isascii() and not letter.isupper() and accents[0] in _WELL_PLACED:
        return opening + content + ACCENTS[accents[0]] + closing
    # Few fonts stack accents or put them on Greek letters, so the style sheet draws these.
    rise = 0.0 if letter in _SHORT_LETTERS else 0.2
    for accent in accents:
        combining = _UNSEEN % ACCENTS[accent]
        content = f'<span class="qty-accent qty-{accent}" style="--qty-rise:{rise:.1f}em">{content}{combining}</span>'
        rise += 0.2 * (accent != "undertilde")
    return opening + content + closing


def _scripts(box: Scripts, links: Links) -> str:
    base = html_content(box.base, links)
    if box.left_lower or box.left_upper:
        base = _pair(box.left_lower, box.left_upper, "", "qty-stack qty-left", upper_is_first=True) + base
    # Read without the style sheet, a prime and an upper deviation come first; a power follows the index.
    return base + _pair(box.lower, box.upper, box.primes, "qty-stack", bool(box.primes) or base.isspace())


def _pair(lower: Row, upper: Row, primes: str, classes: str, upper_is_first: bool) -> str:
    # Unicode superscripts survive copying, <title> and search results; <sup> would turn 10³ into 103.
    whole = None if lower and upper_is_first else raised_row(upper)
    above = primes + ((whole or f"<sup>{html_content(upper)}</sup>") if upper else "")
    if not lower:
        return above
    below = f"<sub>{html_content(lower)}</sub>"
    if not above:
        return below
    # The style sheet gives the shorter one no width, so that both start at the same place.
    upper_is_short = len(primes + to_text(upper)) <= len(to_text(lower))
    first, second = (above, below) if upper_is_first else (below, above)
    short = "qty-first-short" if upper_is_first == upper_is_short else "qty-second-short"
    return f'<span class="{classes} {short}"><span>{first}</span><span>{second}</span></span>'
