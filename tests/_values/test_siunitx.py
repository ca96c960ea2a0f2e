"""Rounding, exponents and grouping beside siunitx, through its PDF."""

import random
import re

from sphinxext.quantities import typeset

from ..conftest import compile_pdf, require

PREAMBLE = r"""\documentclass{article}\usepackage{siunitx}\pagestyle{empty}\setlength\parindent{0pt}
\sisetup{mode=text, group-separator={:}, group-minimum-digits=5, exponent-product={x}, retain-negative-zero=false}
\renewcommand\textsuperscript[1]{E#1}\renewcommand\textminus{-}\begin{document}
"""


def cases(count=400):
    rng = random.Random(13)
    for _ in range(count):
        digits = "".join(rng.choices("0123455999", k=rng.randint(1, 9)))
        integer = rng.choice(["0", str(rng.randrange(1, 10 ** rng.randint(1, 7)))])
        number = rng.choice(["", "-"]) + (f"{integer}.{digits}" if rng.random() < 0.8 else integer)
        if not float(number):
            continue
        mode, precision = rng.choice([("", 0), ("figures", rng.randint(1, 7)), ("places", rng.randint(0, 6))])
        exponent = rng.choice(["input", "input", "scientific", "engineering"])
        yield number, {"exponent": exponent, **({mode: precision} if mode else {})}


def in_siunitx(number, options):
    keys = [f"exponent-mode={options['exponent']}"]
    keys += [f"round-mode={mode}, round-precision={options[mode]}" for mode in ("figures", "places") if mode in options]
    return rf"\num[{', '.join(keys)}]{{{number}}}"


def ours(number, options):
    text = typeset(number, "en", role="num", **options).text
    text = re.sub("10(?=[⁻¹²³⁴-⁹])", "10E", text)
    return text.translate(str.maketrans("\u202f×−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", ":x--0123456789", "\u00a0"))


def test_seeded_numbers_agree(tmp_path):
    require("latexmk", "pdflatex", "pdftotext", "siunitx.sty")
    numbers = list(cases())
    body = "".join(f"A{in_siunitx(*case)}Z\\par\n" for case in numbers)
    (tmp_path / "numbers.tex").write_text(rf"{PREAMBLE}{body}\end{{document}}")
    theirs = re.findall("A(.*?)Z", re.sub(r"\s", "", compile_pdf(tmp_path, "numbers")).replace("−", "-"))
    assert len(numbers) > 300
    different = {(ours(*case), text) for case, text in zip(numbers, theirs, strict=True) if ours(*case) != text}
    # Asked for no places, siunitx 3.2 keeps one where 9.8e2 rounds up to the next power.
    assert different <= {("1x10E3", "1.0x10E3")}
