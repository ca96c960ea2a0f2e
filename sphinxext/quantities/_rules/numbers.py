"""Rules for digits."""

import re
from collections.abc import Iterator

from .._notation.edits import Edit
from .._notation.tree import Number
from .registry import Context, Fault, Rule

THIN_SPACE = "\u202f"
_MARK_NAMES = {".": "point", ",": "comma"}

leading_zero = Rule(
    "leading-zero",
    sources="PN-88/E-01100 § 16",
    reason="A decimal mark with nothing before it is easily overlooked, so a number below one starts with a zero.",
    wrong=",5 A",
    right="0,5 A",
    repaired=True,
    prose=True,
)
digit_grouping = Rule(
    "digit-grouping",
    sources="PN-88/E-01100 § 15; GUM, Zasady pisowni SI",
    reason="Only a space may part groups of digits. A comma or a point is a decimal mark to some of the readers.",
    wrong="1,000,000 W",
    right="1 000 000 W",
    language="en",
    repaired=True,
    prose=True,
)
ambiguous_number = Rule(
    "ambiguous-number",
    sources="PN-88/E-01100 § 15, 16",
    reason="The other language's decimal mark before exactly three digits may be a separator of thousands, and the two "
    "readings differ a thousandfold. The number is printed as typed. The input_decimal option settles it. In a "
    "role, 6.02 × 1023 reads two ways too, since copying flattens an exponent.",
    wrong="10.000 W",
    right="10 000 W",
    prose=True,
)


def mark_position(number: Number, context: Context) -> int:
    return context.text.index(number.mark, number.start)


@leading_zero.on(Number)
def _leading_zero(number: Number, context: Context) -> Iterator[Fault]:
    if number.fraction and not number.integer:
        at = mark_position(number, context)
        yield context.fixable(number.start, number.end, "has no digit before the decimal mark", Edit(at, at, "0"))


@digit_grouping.on(Number)
def _digit_grouping(number: Number, context: Context) -> Iterator[Fault]:
    if number.grouped_by:
        digits = re.split("[(eEx×*·]", context.text[number.start : number.end])[0]
        places = (number.start + at for at, char in enumerate(digits) if char == number.grouped_by)
        reason = f"has a {_MARK_NAMES[number.grouped_by]} between groups of digits"
        yield context.fixable(number.start, number.end, reason, *(Edit(at, at + 1, THIN_SPACE) for at in places))


@ambiguous_number.on(Number)
def _ambiguous_number(number: Number, context: Context) -> Iterator[Fault]:
    if number.ambiguous:
        at = mark_position(number, context)
        ways = (
            context.quote(number.start, number.end, Edit(at, at + 1, mark)) for mark in (" ", context.settings.mark)
        )
        yield context.fault(number.start, number.end, "reads two ways", *ways)
