"""The layout of numbers."""

from .._notation.tree import Number
from .._settings import Settings
from .boxes import SPACE, THIN_SPACE, Row, Scripts, digits, sign

_SIGNS: dict[str, Row] = {"": (), "-": (sign("−"),), "+": (sign("+"),)}


def number_row(number: Number, settings: Settings) -> Row:
    row = _SIGNS[number.sign]
    if not number.integer and not number.fraction:
        return (*row, _power_of_ten(number.exponent, settings))
    if number.ambiguous:
        text = number.integer + number.mark + number.fraction
    else:
        text = _grouped(number.integer or "0", settings, from_right=True)
        if number.fraction:
            text += settings.mark + _grouped(number.fraction, settings, from_right=False)
    if number.uncertainty:
        text += f"({number.uncertainty.replace('.', settings.mark)})"
    if number.exponent:
        return (*row, digits(text), *times_ten(number.exponent, settings))
    return (*row, digits(text))


def _grouped(run: str, settings: Settings, from_right: bool) -> str:
    if not settings.group_digits or len(run) < settings.group_digits:
        return run
    first = (len(run) % 3 if from_right else 0) or 3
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
