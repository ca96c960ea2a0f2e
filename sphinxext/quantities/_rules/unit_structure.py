"""Rules for how unit symbols are put together."""

from collections.abc import Iterator

from .._catalogue.vocabulary import has_customary_prefix
from .._notation.edits import Edit
from .._notation.tree import Measure, Quantity
from .._notation.units.tree import IN_WORDS, Factor, Unit, Word, WordKind
from .advice import mended, parted
from .registry import Context, Fault, Rule

_CLOSED_UP = "has no sign between multiplied units"

unit_product = Rule(
    "unit-product",
    sources="PN-88/E-01100 § 12; ČSN 01 1301 čl. 37",
    reason="Multiplied units are parted by a dot, or else mN and Nm, or ms⁻¹ and m·s⁻¹, are too alike. Wh, Ah and VA "
    "pass with any prefix, and English texts may close up the usual products. In any language ms⁻¹ and W/mK, which "
    "say milli and nearly always mean the metre, are reported and set as typed.",
    wrong="5 Nm",
    right="5 N m",
    repaired=True,
    prose=True,
    math=True,
)
double_solidus = Rule(
    "double-solidus",
    sources="PN-88/E-01100 § 7, 12; ČSN 01 1301 čl. 18; GUM, Zasady pisowni SI",
    reason="With two solidi on one level the reader cannot tell which divides which. Use brackets or negative powers.",
    wrong="9,8 m/s/s",
    right="9,8 m/s2",
    prose=True,
    math=True,
)
ambiguous_solidus = Rule(
    "ambiguous-solidus",
    sources="PN-88/E-01100 § 7; ČSN 01 1301 čl. 38, table 1",
    reason="A product after a solidus leaves open where the denominator ends. Brackets settle it.",
    wrong="2 W/m.K",
    right="2 W/(m.K)",
    prose=True,
    math=True,
)
unit_period = Rule(
    "unit-period",
    sources="PN-88/E-01100 § 9; ČSN 01 1301 čl. 34",
    reason="A unit symbol is no abbreviation and takes no period. The full stop of a sentence goes outside the role.",
    wrong="5 kg.",
    right="5 kg",
)
unit_brackets = Rule(
    "unit-brackets",
    sources="ČSN 01 1301 čl. 36",
    reason="Square brackets mean “the unit of” and go round the symbol of a quantity, never round a unit, nor does "
    "a unit follow a formula. In Czech and "
    "Slovak this holds for headings too, which take round brackets or a solidus.",
    wrong="5 [V]",
    right="5 V",
    language="cs",
    repaired=True,
    prose=True,
    math=True,
)
prefix_position = Rule(
    "prefix-position",
    sources="ČSN 01 1301 čl. 39",
    reason="In a product or a quotient the prefix goes on the first unit. The standard itself lets V/cm, W/cm² and "
    "A/mm² pass; practice has many more, so the rule is optional.",
    wrong="5 V/ms",
    right="5 kV/s",
    language="cs",
    optional=True,
    prose=True,
)


def _levels(factors: tuple[Factor, ...]) -> Iterator[tuple[Factor, ...]]:
    yield factors
    for factor in factors:
        if factor.group:
            yield from _levels(factor.group)


@unit_product.on(Unit)
def _unit_product(unit: Unit, context: Context) -> Iterator[Fault]:
    for factor, word in unit.words():
        if word.kind is WordKind.METRE_OR_MILLI:
            ways = *mended(unit, context), _with_milli(unit, factor, word)
            yield context.fault(0, len(unit.text), f"has a milli in {word.typed}, where a metre is likely", *ways)
        elif context.settings.language == "en":
            continue
        elif word.kind is WordKind.PRODUCT:
            yield context.fixable(0, len(unit.text), _CLOSED_UP, parted(unit, factor, word))
        elif word.kind is WordKind.LOOSE_PRODUCT:
            yield context.fault(0, len(unit.text), _CLOSED_UP, *(mended(unit, context) or ["a dot between them"]))


def _with_milli(unit: Unit, factor: Factor, word: Word) -> str:
    """A reciprocal millisecond has a spelling that is not in doubt. Any other goes by its factor."""
    if len(unit.factors) == 1 and factor.exponent.startswith("-"):
        power = "" if factor.exponent == "-1" else f"^{factor.exponent[1:]}"
        return f'"1/{word.typed}{power}" for the milli'
    return f"{word.typed[1:]} with a power of ten for the milli"


def _one_denominator(factors: tuple[Factor, ...], context: Context) -> str:
    """The unit with all that follows the first solidus in one pair of brackets."""
    first = next(at for at, factor in enumerate(factors) if factor.joint == "/")
    last = max(at for at, factor in enumerate(factors) if at <= first or not _is_qualifier(factor))
    divisors = [context.text[each.start : each.end] for each in factors[first : last + 1] if not _is_qualifier(each)]
    squared = len(divisors) == 2 and divisors[0] == divisors[1] and divisors[0].isalpha()
    denominator = f"{divisors[0]}²" if squared else f"({'·'.join(divisors)})"
    return context.quote(0, len(context.text), Edit(factors[first].start, factors[last].end, denominator))


def _is_qualifier(factor: Factor) -> bool:
    return factor.word is not None and factor.word.kind is WordKind.QUALIFIER


@double_solidus.on(Unit)
def _double_solidus(unit: Unit, context: Context) -> Iterator[Fault]:
    for factors in _levels(unit.factors):
        if sum(factor.joint == "/" for factor in factors) > 1:
            ways = _one_denominator(factors, context), *_over_a_speed(factors, context)
            yield context.fault(0, len(unit.text), "has two solidi on one level", *ways)


def _over_a_speed(factors: tuple[Factor, ...], context: Context) -> list[str]:
    """N/m/s and V/rad/s are usually meant as N/(m/s) and V/(rad/s)."""
    *_, path, time = factors
    symbols = [each.word.meanings[0].unit.symbol for each in (path, time) if each.word and each.word.meanings]
    if symbols not in (["m", "s"], ["rad", "s"], ["°", "s"]) or path.exponent or len(factors) != 3:
        return []
    return [context.quote(0, len(context.text), Edit(path.start, path.start, "("), Edit(time.end, time.end, ")"))]


@ambiguous_solidus.on(Unit)
def _ambiguous_solidus(unit: Unit, context: Context) -> Iterator[Fault]:
    for factors in _levels(unit.factors):
        solidi = [at for at, factor in enumerate(factors) if factor.joint == "/"]
        following = factors[solidi[0] + 1 :] if len(solidi) == 1 else ()
        if following and not (following[0].word and following[0].word.kind in IN_WORDS):
            ways = _one_denominator(factors, context), "the multiplied units before the solidus"
            yield context.fault(0, len(unit.text), "leaves open where the denominator ends", *ways)


@unit_period.on(Unit)
def _unit_period(unit: Unit, context: Context) -> Iterator[Fault]:
    for factors in _levels(unit.factors):
        for factor in factors:
            if factor.period and not (factor.word and factor.word.kind in (WordKind.ABBREVIATION, WordKind.UNKNOWN)):
                right = context.quote(0, len(unit.text), Edit(factor.end - 1, factor.end, ""))
                yield context.fault(0, len(unit.text), "has a period after a unit", right)


@unit_brackets.on(Quantity)
def _bracketed_unit(value: Quantity, context: Context) -> Iterator[Fault]:
    if value.unit.bracketed:
        opening = value.end - len(value.unit.text)
        edits = Edit(opening, opening + 1, ""), Edit(value.end - 1, value.end, "")
        yield context.fixable(value.start, value.end, "has its unit in square brackets", *edits)


@unit_brackets.on(Measure)
def _bracketed_heading(measure: Measure, context: Context) -> Iterator[Fault]:
    if measure.unit.bracketed and "=" in context.text[: measure.start]:
        way = "the formula alone, and the unit after a value or in the list of symbols"
        yield context.fault(measure.start, measure.end, "is a unit in square brackets after a formula", way)
    elif measure.unit.bracketed and context.settings.follows_csn:
        edits = Edit(measure.start, measure.start + 1, "("), Edit(measure.end - 1, measure.end, ")")
        yield context.fixable(measure.start, measure.end, "is a unit in square brackets", *edits)


@prefix_position.on(Unit)
def _prefix_position(unit: Unit, context: Context) -> Iterator[Fault]:
    meanings = [word.meanings[0] for _, word in unit.words() if word.kind is WordKind.SYMBOL]
    for meaning in meanings[1:]:
        if meaning.prefix.symbol and not has_customary_prefix(meanings[0].unit.symbol, meaning.symbol):
            coherent = "kg" if meaning.unit.symbol == "g" else meaning.unit.symbol
            way = f'"{coherent}" there, and move the factor to the number or to the prefix of "{meanings[0].symbol}"'
            yield context.fault(0, len(unit.text), f'has a prefix on "{meaning.symbol}", which is not first', way)
