"""Native LaTeX math, in which TeX spaces the signs. With ``portable`` it is right under MathJax too."""

import re

from .._patterns import pattern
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
    is_tall,
    spaced_signs,
)
from .latex_characters import FRACTIONS, MARKS, italic, math_signs, text_commands, upright

_SPACES = {"\u00a0": r"\;", "\u202f": r"\,", " ": r"\;"}
_SIGNS = {
    "−": "-",
    "×": r"\times",
    "·": r"\cdot",
    "±": r"\pm",
    "÷": r"\div",
    "$": r"\$",
    "{": r"\{",
    "}": r"\}",
    "†": r"\dagger",
    "…": r"\dots",
}
_NAMES = {"°": r"{}^{\circ}", "%": r"\%", "$": r"\$", "Ω": r"\Omega ", "Δ": r"\Delta "}
_LONG_ARROWS = {"→": r"\xrightarrow", "←": r"\xleftarrow"}
_BOLD = ("bold", "vector")
_SLANTED_CAPITAL = pattern(r"(?<=\\)var(?=[A-Z])")
_RUN = pattern(r"[A-Za-z]+|.", re.DOTALL)


class MathWriter:
    def __init__(self, links: Links = None, portable: bool = False) -> None:
        self.links = links
        self.portable = portable

    def row(self, row: Row) -> str:
        return "".join(
            self._sign(box, spaced) if isinstance(box, Glyphs) and box.kind is Kind.SIGN else self.box(box)
            for box, spaced in spaced_signs(row)
        )

    def box(self, box: Box) -> str:
        match box:
            case Glyphs():
                return self._glyphs(box)
            case Scripts():
                return self._scripts(box)
            case Marked():
                return self._marked(box)
            case Linked():
                target = self.links and self.links(box.key).target
                return rf"\hyperref[{target}]{{{self.row(box.content)}}}" if target else self.row(box.content)
            case Spoken():
                return self.row(box.content)
            case Radical():
                degree = f"[{{{self.row(box.degree)}}}]" if box.degree else ""
                return rf"\sqrt{degree}{{{self.row(box.content)}}}"
            case Fraction():
                return rf"\frac{{{self.row(box.numerator)}}}{{{self.row(box.denominator)}}}"
            case Tall():
                opening, closing = (_SIGNS.get(char) or math_signs().get(char, char) for char in box.brackets)
                return rf"\left{opening} {self.row(box.content)}\right{closing} "
            case Limits():
                return self._limits(box)
            case Grid():
                return self._grid(box)
            case Lines():
                ending = r" \\[0.8ex]" if any(is_tall(left + right) for left, right in box.lines) else r" \\"
                return f"{ending}\n".join(f"{self.row(left)}&{self.row(right)}" for left, right in box.lines)

    def _grid(self, box: Grid) -> str:
        """The matrices of amsmath end at ten columns. In braces, an entry cannot begin with a "[" that TeX takes."""
        ending = r"\\[0.8ex]" if any(is_tall(entry) for row in box.rows for entry in row) else r"\\"
        rows = ending.join("&".join(f"{{{self.row(entry)}}}" for entry in row) for row in box.rows)
        if box.cases:
            return rf"\begin{{cases}}{rows}\end{{cases}}"
        return rf"\begin{{array}}{{@{{\,}}{'c' * len(box.rows[0])}@{{\,}}}}{rows}\end{{array}}"

    def _sign(self, box: Glyphs, spaced: bool) -> str:
        """Braces take from a sign the space that TeX would give it."""
        text = box.text
        latex = _SIGNS.get(text) or math_signs().get(text) or (text if text in "+/()[]:;,.!" else None)
        if latex is None:
            return rf"\;{self._text(text)}\;" if spaced else self._text(text)
        if spaced and text in LOGIC_SIGNS:
            return rf"\;{latex}\;"
        if text in QUANTIFIERS:
            return rf"\;{latex} "
        if spaced and text in "/∠":
            return rf"\mathbin{{{latex}}}"
        return f" {latex} " if spaced or text in "()[]{}" else f"{{{latex}}}"

    def _text(self, text: str) -> str:
        if not self.portable:
            return rf"\textup{{{''.join(map(upright, text))}}}"
        # MathJax takes Unicode and knows no text commands; an unread text is passed on as plain words.
        return r"\$".join(part and rf"\textup{{{''.join(map(_portable, part))}}}" for part in text.split("$"))

    def _glyphs(self, box: Glyphs) -> str:
        match box.kind:
            case Kind.NUMBER if not FRACTIONS.keys().isdisjoint(box.text):
                return self._text(box.text)
            case Kind.NUMBER:
                # A bare comma is punctuation to TeX, and gains a space.
                return box.text.replace(",", "{,}").replace("\u202f", r"\,").replace("…", r"\dots ")
            case Kind.VARIABLE:
                letters = [italic(char) for char in box.text]
                if None in letters:
                    return self._text(box.text).replace("textup", "textit", 1)
                return (
                    rf"\mathit{{{box.text}}}"
                    if len(box.text) > 1 and box.text.isascii()
                    else "".join(filter(None, letters))
                )
            case Kind.NAME:
                return "".join(map(self._name, _RUN.findall(box.text)))
            case Kind.SPACE | Kind.BREAK:
                return _SPACES[box.text]
        return {"…": r"\dots ", "*": "{*}"}.get(box.text) or self._text(box.text)

    def _name(self, run: str) -> str:
        if run.isascii() and run.isalpha():
            return rf"\mathrm{{{run}}}"
        return _NAMES.get(run) or (f"{{{math_signs()[run]}}}" if run in math_signs() else self._text(run))

    def _marked(self, box: Marked) -> str:
        content = self.row(box.content)
        if box.mark == "undertilde" and self.portable:
            return rf"\underset{{\sim}}{{{content}}}"
        if box.mark in _BOLD and isinstance(inner := box.content[0], Marked) and inner.mark in _BOLD:
            return content
        if box.mark in _BOLD and not self.portable:
            # Under unicode-math \boldsymbol does nothing, and \varPhi and its kind have no bold.
            letters = _SLANTED_CAPITAL.sub("", content)
            return rf"{{\ifdefined\symbfit\symbfit{{{letters}}}\else\boldsymbol{{{content}}}\fi}}"
        # Computer Modern has script capitals only.
        return content if box.mark == "script" and not content.isupper() else MARKS[box.mark] % content

    def _scripts(self, box: Scripts) -> str:
        primes = r"\prime" * sum(" ′″‴".index(prime) for prime in box.primes)
        upper = f"{primes} {self.row(box.upper)}".strip()
        return (
            self._left(self.row(box.left_lower), self.row(box.left_upper))
            + self._base(box.base)
            + _pair(self.row(box.lower), upper)
        )

    def _base(self, base: Row) -> str:
        latex = self.row(base)
        return (
            latex
            if len(base) == 1 and isinstance(base[0], Glyphs) and base[0].kind is Kind.VARIABLE
            else f"{{{latex}}}"
        )

    def _left(self, lower: str, upper: str) -> str:
        """Left indices end at the core: each is lapped to the left over a blank as wide as the wider."""
        if not (lower and upper) or self.portable:
            return "{}" + _pair(lower, upper) if lower or upper else ""
        lapped = (rf"\llap{{$\scriptstyle {index}$}}" for index in (lower, upper))
        return rf"\hphantom{{{{}}{_pair(lower, upper)}}}{{}}{_pair(*lapped)}"

    def _limits(self, box: Limits) -> str:
        base, under, over = box.base[0], self.row(box.under), self.row(box.over)
        text = base.text if isinstance(base, Glyphs) else ""
        if text in _LONG_ARROWS:
            return rf"{{{_LONG_ARROWS[text]}[{{{under}}}]{{{over}}}}}"
        if text in ("⇌", "⇄", "↔", "="):
            return rf"{{\underset{{{under}}}{{\overset{{{over}}}{{{math_signs()[text]}}}}}}}"
        return (r"\lim" if text == "lim" else math_signs()[text]) + _pair(under, over) + " "


def _portable(char: str) -> str:
    is_safe = char.isalnum() or char in " .,;:()/+=-" or (not char.isascii() and char in text_commands())
    return "µ" if char == "μ" else char if is_safe and not char.isspace() else " "


def _pair(lower: str, upper: str) -> str:
    return (lower and f"_{{{lower}}}") + (upper and f"^{{{upper}}}")
