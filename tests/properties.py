"""What holds for any text. The seeded tests and the fuzzer both use it."""

import re
import unicodedata
from collections import Counter
from xml.etree import ElementTree

from sphinxext.quantities import typeset
from sphinxext.quantities._calc.calculations import calculate
from sphinxext.quantities._calc.sheet import Sheet
from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._engine.compose import compose, set_tree
from sphinxext.quantities._manuscript.checking import check_text
from sphinxext.quantities._manuscript.fixing import fix_text
from sphinxext.quantities._manuscript.job import Job
from sphinxext.quantities._math.typesetting import typeset_math
from sphinxext.quantities._notation.tex.braces import is_balanced
from sphinxext.quantities._settings import resolve
from sphinxext.quantities._tables.model import read_table

from .casefiles import read_cases

ROLES = ["qty", "sym", "unit", "num", "formula", "chem", "constant"]
LANGUAGES = ["pl", "cs", "sk", "en", "de"]
HOSTILE = [
    r"\input{x}",
    "%",
    "$",
    "}",
    "{",
    "<script>",
    "&",
    "#",
    "^^5c",
    "~",
    '"',
    "]]>",
    "\0",
    "\x1b",
    "\x1f",
    "\ud800",
]
PIECES = [
    *HOSTILE,
    *"0 1 5 007 1,5 2.50 1e3 1,234 10^ ² ⁻ ₂ ٣ ½ ( ) [ ] _ ^ ' * / - + +- ± = < .. ; : | x j e pi Delta d ° °C".split(),
    *"V m kg s K ohm min h dBm I_N mu cos vec( sqrt( int( sum( -> H2O (aq) where do".split(),
    *("e7", " * 10^8", "(6)", "sqrt(9)", "^(4)", "_7", "^6", "₈", "⁹", "(8)e7"),
    *" \u00a0\u202f\n\t",
]
OPTIONS = [
    *"figures=1 figures=30 places=0 places=4 words adjective charset=upper input_charset=lower to=K to=m".split(),
    *"to=rad to=mW to=dBm per=power per=solidus per=fraction uncertainty=compact uncertainty=separate".split(),
    *(f"exponent={mode}" for mode in ("scientific", "engineering", "prefix", "none")),
]
SEEDS = [case.text for case in read_cases() if case.role != "math"]
TEX_SEEDS = [case.text for case in read_cases("math")]
TEX_PIECES = [
    *r"""{ } ^ _ & $ % ~ ( ) [ ] | , . * = \\ \, \quad \frac \sqrt \sqrt[ \left \right \mathrm \text{ \mbox \rm \over
    \circ \mu \Omega \cdot \si \SI{ \qty{2}{ \num{1e9999} \ang{1;;2} \per \Qty{ \begin{cases} \end{cases} \begin{align}
    0 2,5 1.5 10^{99} 0^{-1} 1e99999 mA V m/s max cos ^o ² µ ° \\""".split(),
    *(" ", "\n", "\n\n", "\0", "9" * 120),
]
LATEX_PIECES = r"""$ $$ \[ \] \( \) { } & \\ % \verb| \caption{ \begin{tabular}{ll} \end{tabular} \begin{equation}
    \end{equation} \begin{document} \foo{ \newcommand \multicolumn{2} \selectlanguage{czech} \item[ 230V 2.5""".split()
_TAGS = set(
    "span var sub sup b u math mrow mi mn mo mtext mspace msub msup msubsup mfrac msqrt mroot mover munder munderover "
    "mmultiscripts mprescripts none mtable mtr mtd mstyle mpadded".split()
)


def digits(text):
    return Counter(str(unicodedata.digit(char)) for char in text if unicodedata.digit(char, 0))


def check_outputs(result):
    for markup in (result.html, result.mathml):
        assert {element.tag.rpartition("}")[2] for element in ElementTree.fromstring(markup).iter()} <= _TAGS
    bare = re.sub(r"\\[^A-Za-z]", "", result.latex)
    assert not re.search(r"\\input|[%#]|\^\^|[\0-\x09\x0b-\x1f]", bare)
    assert bare.count("$") % 2 == 0
    depth = 0
    for char in bare:
        depth += (char == "{") - (char == "}")
        assert depth >= 0
    assert depth == 0
    result.text.encode()


def check_digits(text, result):
    typed = digits(text)
    # 10³, Hz^(1/2) and the degree of a root
    allowed = {*typed, "1", "2" * ("√" in text or "sqrt" in text), "3" * ("∛" in text), "4" * ("∜" in text)}
    for markup in (result.html, result.mathml):
        assert not typed - digits("".join(ElementTree.fromstring(markup).itertext())), "a digit is lost in markup"
    assert not typed - digits(result.latex), "a digit is lost in LaTeX"
    assert not typed - digits(result.text), "a digit is lost"
    assert set(digits(result.text)) <= allowed, "a digit is invented"


def check_role(text, role, language):
    result = typeset(text, language, role)
    check_outputs(result)
    if ">" not in text.replace("->", "") and "<" not in text and role != "constant":
        check_digits(text, result)


def check_equation(text, language):
    result = compose(text, "equation", resolve((("language", language),), standard_units()))
    check_outputs(result)
    if not re.search("where|kde|gdzie", text):  # the list is printed apart
        check_digits(text, result)


def check_table(text, language):
    table = read_table(text, {}, (("language", language),), standard_units())
    for cell in (cell for column in table.columns for cell in column.cells if cell.typeset):
        check_outputs(cell.typeset)
    shown = [
        table.title,
        *table.above,
        *table.below,
        *(part for column in table.columns for part in (*column.header[:3], *(c.text for c in column.cells))),
    ]
    if table.columns and ">" not in text and "sep=" not in text:
        assert not digits(text) - digits("".join(shown)), "a digit is lost"


def check_converted_column(cells, language):
    """Under a new unit, each cell with a digit is converted, shows a unit of its own, or is reported."""
    text = "Name;m/g <to=kg>\nfirst;1\n" + "".join(f"row;{cell}\n" for cell in cells)
    table = read_table(text, {}, (("language", language),), standard_units())
    assert table.columns[1].header.unit == "kg"
    reported = {problem.line for problem in table.problems}
    for line, cell in enumerate(table.columns[1].cells, 2):
        if digits(cell.text) and line not in reported:
            assert cell.typeset, "a number is left as text"
            typed = compose(cell.text, "cell", resolve(cell.choices, standard_units()))
            assert cell.typeset.text != typed.text or cell.typeset.text.endswith(("kg", "%")), "a number is unchanged"


def check_prose(text, markup, language):
    job = Job("", markup, (("language", language),))
    check_text(text, job)
    fixed = fix_text(text, job, lambda _: True)[0]
    assert digits(fixed) == digits(text)


def check_math(text, language):
    """With no command of siunitx to spell out, the digits are the same and in the same order."""
    fixed = typeset_math(text, (("language", language),), standard_units(), frozenset())[0]
    if not re.search(r"\\(?:qty|SI|si|num|unit|ang)", text):
        assert _tex_digits(fixed) == _tex_digits(text)
        assert is_balanced(fixed) or not is_balanced(text)


def check_latex(text, language):
    fixed = fix_text(text, Job("", "tex", (("language", language),)), lambda _: True)[0]
    assert _tex_digits(fixed) == _tex_digits(text)


def _tex_digits(text):
    """But for a zero that is raised, which may stand for a degree."""
    return re.findall("[1-9]", text)


def check_calculation(text, language):
    """Whatever is printed can be written, and the role gets the same lines."""
    sheet, choices = Sheet(), (("language", language),)
    for role, typed in (("calculation", text), ("calc", text.rpartition("\n")[2].rpartition("=")[2])):
        done = calculate(typed, role, (), choices, standard_units(), sheet)
        cells = (tree for rows in done.budgets for row in rows for tree in (row.name, *row.cells))
        for tree in filter(None, (done.tree, *cells)):
            typeset = set_tree(tree, done.role, resolve(done.choices, standard_units()))
            ElementTree.fromstring(typeset.mathml)
            assert is_balanced(re.sub(r"\\(?:left|right)", "", typeset.latex))
