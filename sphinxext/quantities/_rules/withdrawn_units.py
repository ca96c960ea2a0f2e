"""The rule for units that PN-88 has withdrawn."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from .._catalogue.units import Meaning, standard_units
from .._notation.operands import exact
from .._notation.tree import Measure, Quantity
from .._notation.units.sizes import definition_size, meaning_size
from .._notation.units.tree import WordKind
from .._patterns import pattern
from .._physics.digits import significant_digits
from .._settings import Settings
from .messages import show_number
from .registry import Context, Fault, Rule
from .unit_words import is_giga, lone_number, words_of_kind

_CONVERTED = pattern(r'"?\s*(?:=|≈|~=)\s*["(]*[0-9]')  # 1 dyn = 10⁻⁵ N

withdrawn_unit = Rule(
    "withdrawn-unit",
    sources="PN-88/E-01100 table I",
    reason="The unit is no longer admitted; the message gives the value in the SI. A symbol with a second meaning that "
    "fits, such as Gb for the gigabit, passes, and so does the bar, which is in everyday use.",
    wrong="5 dyn",
    right="50 μN",
    prose=True,
)


def _is_withdrawn(meaning: Meaning, settings: Settings) -> bool:
    languages = meaning.unit.trait("withdrawn")
    return languages is not None and (not languages or settings.language in languages.split(","))


@withdrawn_unit.on(Quantity)
@withdrawn_unit.on(Measure)
def _withdrawn_unit(node: Quantity | Measure, context: Context) -> Iterator[Fault]:
    if not any(word.meanings and word.meanings[0].unit.traits for _, word in node.unit.words()):
        return
    if _CONVERTED.match(context.text, node.end):
        return
    for _, word in words_of_kind(node.unit, WordKind.SYMBOL):
        if all(_is_withdrawn(meaning, context.settings) for meaning in word.meanings) and not is_giga(node.unit):
            number = lone_number(node, context)
            reason = f"uses the {word.meanings[0].unit.name}, which is withdrawn"
            if number and not number.uncertainty:
                digits = max(significant_digits(number), 3)
                way = f'"{_in_si(exact(number), word.meanings[0], digits, context.settings)}"'
            else:
                one = _in_si(Decimal(1), word.meanings[0], 6, context.settings)
                way = f"it in the SI, where 1 {word.printed} is {one}"
            yield context.fault(node.start, node.end, reason, way)


def _in_si(value: Decimal, meaning: Meaning, digits: int, settings: Settings) -> str:
    units = standard_units()
    symbol = meaning.unit.definition.split()[-1]
    while (defined_by := units.meanings(symbol)) and defined_by[0].unit.trait("withdrawn") is not None:
        symbol = defined_by[0].unit.definition.split()[-1]
    ratio = meaning_size(meaning, units).factor / definition_size(symbol, units).factor
    return f"{show_number(Fraction(value) * ratio, digits, settings)} {symbol}"
