"""What is read, and what is fixed, in LaTeX."""

import random

import pytest

from .. import fuzz, properties
from ..casefiles import read_cases
from ..conftest import compile_pdf, require
from ..manuscripts import findings, fixed, found


def document(body, preamble=""):
    return f"\\documentclass{{article}}\n{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (r"Daje 230V i \textbf{2.5 kW}.", r"Daje 230~V i \textbf{2,5 kW}."),
        (r"\section{Do 230V}\caption[a]{Przy 230V}", r"\section{Do 230~V}\caption[a]{Przy 230~V}"),
        (r"Ma $341$mm i 4.7 k$\Omega$.", r"Ma $341$~mm i 4,7 k$\Omega$."),
        (r"Około 15\% i 1 uF.", r"Około 15~\% i 1 \textmu{}F."),
        (r"\(I = 5 mA\) \[ U_{max} \] $$x = 2,5$$", r"\(I = 5\,\mathrm{mA}\) \[ U_{\mathrm{max}} \] $$x = 2{,}5$$"),
        (r"$t = 30~[min] = 1800~[s]$", r"$t = 30~\mathrm{min} = 1800~\mathrm{s}$"),
        ("$v = 7{,}3 \\cdot 10^7\n\\frac{m}{s}$", "$v = 7{,}3 \\cdot 10^7\n\\,\\mathrm{\\frac{m}{s}}$"),
        (r"$tg \alpha$", r"$\mathop{\mathrm{tg}}\nolimits \alpha$"),
        (
            r"\begin{tabular}{p{2.5cm}S} $U$ [V] & $I$ [A] \\[1.5mm] 1.5 & 2.5 \\ 0.25 & 3.5 \end{tabular}",
            r"\begin{tabular}{p{2.5cm}S} $U$ [V] & $I$ [A] \\[1.5mm] 1,5 & 2.5 \\ 0,25 & 3.5 \end{tabular}",
        ),
        (r"\begin{english}Up to $x = 2.5$\end{english} 2.5 kW", r"\begin{english}Up to $x = 2.5$\end{english} 2,5 kW"),
        ("\\vspace{1cm}\n{\\Large Do 48V}", "\\vspace{1cm}\n{\\Large Do 48~V}"),
        (r"\caption[Do 24V]{Do 24V}", r"\caption[Do 24~V]{Do 24~V}"),
        (r"\begin{frame}[t]{Do 230V}{Do 24V}\alert<2>{12V}", r"\begin{frame}[t]{Do 230~V}{Do 24~V}\alert<2>{12~V}"),
        (r"\frame{\item<2-> Daje 230V}", r"\frame{\item<2-> Daje 230~V}"),
        (
            r"\iffalse 230V \ifx a \else b \fi \else Daje 24V \fi",
            r"\iffalse 230V \ifx a \else b \fi \else Daje 24~V \fi",
        ),
        (r"Znak \tikz \draw circle (1.5mm); to 230V.", r"Znak \tikz \draw circle (1.5mm); to 230~V."),
        (
            r"\begin{tabular}{l>{$}c<{$}} U [V] & I \\ \cline{1-2} \cellcolor{red}1.5 & 2.5 mA \\ 2.5 \end{tabular}",
            r"\begin{tabular}{l>{$}c<{$}} U [V] & I \\ \cline{1-2} \cellcolor{red}1,5 & 2.5 mA \\ 2,5 \end{tabular}",
        ),
        (r"Do 2.5 kW \foreignlanguage{english}{or 2.5 kW}", r"Do 2,5 kW \foreignlanguage{english}{or 2.5 kW}"),
    ],
)
def test_a_fix(before, after):
    assert fixed(before, "tex") == after


@pytest.mark.parametrize(
    "text",
    [
        "% 230V",
        r"\vspace{2.5cm}\hskip 2.5cm plus 1.5cm \parindent=1.5cm \rule{2.5cm}{0.5mm}",
        r"\includegraphics[width=7.5cm]{230V.png}\label{a:230V}\url{a/230V%20}",
        r"\begin{minipage}[t]{2.5cm}a\end{minipage}\parbox{2.5cm}{a}",
        r"\verb|230V $| \lstinline!230V! \texttt{230V}",
        "\\begin{lstlisting}\n230V $\n\n{\n\\end{lstlisting}",
        r"\begin{tikzpicture}\draw (0,0) -- (2.5cm,0) node {230V};\end{tikzpicture}",
        r"\newcommand{\x}[1]{230V $x = 2,5$}\def\y{\y\y 230V}",
        r"\iffalse 230V \fi",
        r"\toprule[0.5mm] \midrule [1mm] \smallskip[1mm] \rys{Prąd $I$ silnika}{7.5cm}{fig:24V}",
        r"\begin{textblock*}{4cm}(1cm,6cm)\rput(2cm,1cm){a}\psline(0,0)(1.5cm,2cm)\end{textblock*}",
        "\\begin{minipage}\n{5cm}a \\\\\n[2cm]\\end{minipage}",
        "\\hbox to 4.5cm{}\\ifdim\\textwidth>10.5cm\\fi\n\\x=\\dimexpr \\y - 2.5cm\\relax\n\\wd0=2.5cm",
        "\\foreach \\w in {0.5cm, 1.5cm} {}\n\\font\\x=cmr10 at 0.75cm\n\\input 10kHz",
        r"\draw (0,0) -- (2.5cm,0) circle (1.5cm);",
        r"\unknown{2.5cm}{$HOME}",
        r"\begin{IEEEeqnarray*}{rCl+x*} a \end{IEEEeqnarray*}",
    ],
)
def test_what_is_never_read(text):
    assert found(document(f"{text}\n\nDaje 12V.", r"\title{230V}") + "230V", "tex") == ["12V"]


def test_an_environment_of_the_author_may_be_math():
    preamble = r"\newenvironment{rown}{\begin{equation}}{\end{equation}}"
    assert found(document(r"\begin{rown} U_{max} \end{rown}", preamble), "tex") == ["max"]


def test_a_file_that_a_drawing_takes_in_is_not_read(qty, tmp_path):
    (tmp_path / "main.tex").write_text(document(r"\begin{tikzpicture}\input{a}\end{tikzpicture}\input{b}"))
    for name in "ab":
        (tmp_path / f"{name}.tex").write_text("Daje 230V.")
    assert qty("check", "--format=json").findings("path") == [("b.tex",)]


def test_short_verbatim_text():
    assert found(document("Daje |$HOME 230V| i 12V.", r"\MakeShortVerb{\|}"), "tex") == ["12V"]


def test_a_macro_of_the_author_means_nothing():
    assert found(document(r"$\SI{2}{m} = \SI{3}{m}$", r"\newcommand{\SI}[2]{#1}"), "tex") == []


@pytest.mark.parametrize(
    ("preamble", "expected"),
    [
        (r"\usepackage[english,polish]{babel}", "$x = 2{,}5$"),
        (r"\usepackage[main=english,polish]{babel}", "$x = 2.5$"),
        (r"\usepackage{polyglossia}\setmainlanguage{czech}\usepackage{icomma}", "$x = 2,5$"),
        (r"\usepackage{polski} % \usepackage{icomma}", "$x = 2{,}5$"),
    ],
)
def test_the_language_and_icomma_reach_a_file_that_is_taken_in(preamble, expected, qty, tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "main.tex").write_text(document(r"\input{parts/a}", preamble + "\n\\input{macros}"))
    (tmp_path / "macros.tex").write_text("\\setup 230V")
    (tmp_path / "parts/a.tex").write_text("$x = 2.5$")
    assert qty("fix", "parts/a.tex", "macros.tex").status == 0
    assert [(tmp_path / name).read_text() for name in ("parts/a.tex", "macros.tex")] == [expected, "\\setup 230V"]


def test_the_flag_for_the_language_wins(qty, tmp_path):
    (tmp_path / "a.tex").write_text(document("$x = 2.5$", r"\usepackage[polish]{babel}"))
    assert (qty("check").status, qty("check", "--language=en").status, qty("check", "--no-math").status) == (1, 0, 0)


@pytest.mark.parametrize("fault", ["$x", r"\label{a", r"\begin{equation} x", r"\[ x"])
def test_what_is_never_closed_costs_a_paragraph(fault, qty, tmp_path):
    (tmp_path / "a.tex").write_text(f"Daje 12V.\n\nDaje 230V {fault} i 230V.\n\nDaje 24V i $x$.\n")
    run = qty("check", "--language=pl", "--format=json")
    assert run.findings("line") == [(1,), (5,)]
    assert "at line 3 is never closed" in run.err


def test_waivers():
    text = (
        "Daje 230V. % qty: allow missing-space\nDaje 12V i $U_{max}$.\n\n% qty: allow math-comma\n"
        "\\begin{equation}\nx = 2,5\n\\end{equation}\nOraz $x = 3,5$.\n% qty: allow-file italic-index\n"
    )
    assert found(text, "tex") == ["12V", "3,5"]


def test_a_fault_in_an_environment_has_its_own_place():
    (each,) = findings("a\r\n\\begin{align}\r\n  a &= b \\\\ % 2,5\r\n  &= 2,5\r\n\\end{align}\r\n", "tex")
    assert each.start == (3, 5)


@pytest.mark.parametrize("flags", [(), ("--unsafe-fixes",)])
def test_fixed_math_compiles_and_keeps_its_digits(flags, qty, tmp_path):
    require("latexmk", "pdflatex", "pdftotext", "siunitx.sty")
    texts = [case.text for case in read_cases("math") if case.rules and r"\foo" not in case.text]
    source = document(
        "\n\n".join(f"${text}$" for text in texts if text.isascii() and r"\Qty" not in text),
        r"\usepackage{amsmath,siunitx}",
    )
    (tmp_path / "a.tex").write_text(source)
    qty("fix", "--language=pl", *flags)
    result = (tmp_path / "a.tex").read_text()
    assert result.count(r"\mathrm") > source.count(r"\mathrm") + 20
    assert properties.digits(result) == properties.digits(source)
    assert "Hz" in compile_pdf(tmp_path, "a")


def test_any_text():
    rng = random.Random(0)
    for _ in range(500):
        properties.check_latex(fuzz.latex(rng), rng.choice(properties.LANGUAGES))
