"""Rules for TeX math, in which an author must ask for upright type and for each space."""

from collections.abc import Callable, Iterator

from .._notation.tex import slips
from .._notation.tex.slips import Slip
from .._settings import Settings
from .registry import Context, Fault, Rule
from .spacing import missing_space, percent_space
from .typography import decimal_mark, substitute_character
from .unit_structure import unit_brackets

italic_unit = Rule(
    "italic-unit",
    sources="PN-88/E-01100 § 10; ČSN 01 1301 čl. 16, 34; GUM, Zasady pisowni SI",
    reason="A unit is upright, and a space parts it from its number. In math TeX sets letters in italics and drops "
    "spaces, so that 5 mA reads as five times m times A. Letters that may be such a product pass.",
    wrong="I = 5 mA",
    right=r"I = 5\,\mathrm{mA}",
    roles=False,
    math=True,
)
italic_index = Rule(
    "italic-index",
    sources="PN-88/E-01100 § 2, table IV; ČSN 01 1301 čl. 22",
    reason="An index that is a word or an abbreviation is upright. One letter passes, and so do running letters such "
    "as ij and xy, and the names of points.",
    wrong="U_{max}",
    right=r"U_{\mathrm{max}}",
    roles=False,
    math=True,
)
italic_function = Rule(
    "italic-function",
    sources="ČSN 01 1301 table 2",
    reason="The name of a function is upright. Without its backslash, TeX sets it as a product of symbols.",
    wrong=r"P = U I cos \varphi",
    right=r"P = U I \cos \varphi",
    roles=False,
    math=True,
)
math_comma = Rule(
    "math-comma",
    sources="PN-88/E-01100 § 16",
    reason="To TeX a comma is punctuation, and gains a space, so that 2,5 reads as two numbers. Braces round it cure "
    "that, and so does the package icomma. A list such as [0,1] passes.",
    wrong="x = 2,5",
    right="x = 2{,}5",
    roles=False,
    math=True,
)


def _report(
    rule: Rule, kind: type[Slip], reason: str, otherwise: str, holds: Callable[[Settings], bool] = bool
) -> None:
    @rule.on(kind)
    def check(slip: Slip, context: Context) -> Iterator[Fault]:
        if holds(context.settings):
            start, end = slip.start, max([slip.end, *(edit.end for edit in slip.edits)])
            fault = (
                context.fixable(start, end, reason, *slip.edits)
                if slip.edits
                else context.fault(start, end, reason, otherwise)
            )
            yield fault._replace(doubt=slip.doubt)


_report(italic_unit, slips.ItalicUnit, "has a unit in italics", r"it in \mathrm{…}, after \,")
_report(italic_index, slips.ItalicIndex, "is an index in italics", r"it in \mathrm{…}")
_report(italic_function, slips.BareFunction, "is a function in italics", "a backslash before it")
_report(math_comma, slips.BareComma, "gains a space after its comma", "{,}")
_report(decimal_mark, slips.DecimalPoint, "has a decimal point", "{,}")
_report(missing_space, slips.ClosedUnit, "has no space before the unit", r"\,")
_report(percent_space, slips.ClosedPercent, "has no space before %", r"\,", lambda settings: settings.percent_space)
_report(substitute_character, slips.Substitute, "has a substitute character", r"\cdot")
_report(unit_brackets, slips.BracketedUnit, "has a unit in square brackets", "it without them")
_report(
    unit_brackets,
    slips.BracketedHeading,
    "is a unit in square brackets",
    "round ones or a solidus",
    lambda settings: settings.follows_csn,
)
