"""The layout of numbers."""

from .._notation.tree import Designation, Number, Vulgar
from .._settings import Settings, varied
from .boxes import SPACE, THIN_SPACE, Box, Glyphs, Kind, Row, Scripts, digits, sign

_SIGNS: dict[str, Row] = {"": (), "-": (sign("−"),), "+": (sign("+"),)}


def number_row(number: Number, settings: Settings) -> Row:
    row = _SIGNS[number.sign]
    if not number.integer and not number.fraction:
        return (*row, _power_of_ten(number.exponent, settings))
    if number.ambiguous:
        text = number.integer + number.mark + number.fraction
    else:
        text = grouped_digits(number.integer or "0", number.fraction, settings)
    if number.continues:
        text += "…"
    if number.uncertainty:
        text += f"({number.uncertainty.replace('.', settings.mark)})"
    if number.exponent:
        return (*row, digits(text), *times_ten(number.exponent, settings))
    return (*row, digits(text))


def vulgar_row(fraction: Vulgar) -> Row:
    """As typed. The space is a full one, since a thin one would look like a gap between groups of digits."""
    whole = (digits(fraction.whole), SPACE) if fraction.whole else ()
    if fraction.glyph:
        return (*_SIGNS[fraction.sign], *whole[:1], Glyphs(Kind.TEXT, fraction.glyph))
    return (*_SIGNS[fraction.sign], *whole, digits(fraction.numerator), sign("/"), digits(fraction.denominator))


def designation_row(designation: Designation, settings: Settings) -> Row:
    row: list[Box] = []
    for part in designation.parts:
        if isinstance(part, Number):
            row += number_row(part, varied(settings, group_digits=0))
        else:
            row.append(
                SPACE if part == " " else sign(part) if part in ("×", "−", "⌀", "″", "~") else Glyphs(Kind.TEXT, part)
            )
    return tuple(row)


def grouped_digits(integer: str, fraction: str, settings: Settings) -> str:
    if fewest := settings.group_digits:
        if len(integer) >= fewest and integer[0] != "0":  # 00123 is a code
            integer = _in_threes(integer, len(integer) % 3 or 3)
        if len(fraction) >= fewest:
            fraction = _in_threes(fraction, 3)
    return integer + settings.mark + fraction if fraction else integer


def _in_threes(run: str, first: int) -> str:
    if len(run) <= first + 3:
        return f"{run[:first]}\u202f{run[first:]}"
    return THIN_SPACE.text.join([run[:first], *[run[at : at + 3] for at in range(first, len(run), 3)]])


def times_ten(exponent: str, settings: Settings) -> Row:
    # A dot beside a decimal point would be taken for another one (PN-88 § 17).
    dot = settings.exponent_product == "dot" and settings.decimal_mark == "comma"
    return SPACE, sign("·" if dot else "×"), SPACE, _power_of_ten(exponent, settings)


def _power_of_ten(exponent: str, settings: Settings) -> Scripts:
    return Scripts((digits("10"),), upper=exponent_row(exponent, settings))


def exponent_row(exponent: str, settings: Settings) -> Row:
    text = digits(exponent.lstrip("-").replace(".", settings.mark))
    return (sign("−"), text) if exponent.startswith("-") else (text,)
