"""Rules for words that stand where a unit symbol belongs."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from .._catalogue.units import Meaning, standard_units
from .._notation.operators import exact
from .._notation.sizes import definition_size, meaning_size
from .._notation.tree import Factor, Measure, Number, Quantity, Unit, Word, WordKind
from .._patterns import close_matches, pattern
from .._physics.evaluation import significant_digits
from .._settings import Settings
from .messages import show_number
from .registry import Context, Edit, Fault, Rule

_CONVERTED = pattern(r'"?\s*(?:=|≈|~=)\s*["(]*[0-9]')  # 1 dyn = 10⁻⁵ N

unit_case = Rule(
    "unit-case",
    sources="PN-88/E-01100 § 9; ČSN 01 1301 čl. 32, 34; GUM, Zasady pisowni SI",
    reason="The case of a letter is part of a symbol: mW and MW differ by nine orders, so the case is never corrected "
    "for you. The name of a unit starts with a small letter, even if it is a person's.",
    wrong="5 KW",
    right="5 kW",
    prose=True,
)
unit_qualifier = Rule(
    "unit-qualifier",
    sources="PN-88/E-01100 § 9; ČSN 01 1301 čl. 35",
    reason="A watt is a watt, whatever was measured. What describes the quantity goes on its symbol or into the "
    "sentence.",
    wrong="20 MWe",
    right="P_e = 20 MW",
    prose=True,
)
unit_abbreviation = Rule(
    "unit-abbreviation",
    sources="ČSN 01 1301 čl. 34, 40; GUM, Zasady pisowni SI",
    reason="A unit has one symbol in every language, and it has no plural. An abbreviation may not stand in for it.",
    wrong="80 km/hod",
    right="80 km/h",
    language="cs",
    prose=True,
)
name_and_symbol = Rule(
    "name-and-symbol",
    sources="ČSN 01 1301 čl. 40; GUM, Zasady pisowni SI",
    reason="A unit is written wholly in symbols or wholly in words, and signs of arithmetic go with symbols only.",
    wrong="80 km za hodinu",
    right="80 km/h",
    language="cs",
    prose=True,
)
compound_prefix = Rule(
    "compound-prefix",
    sources="PN-88/E-01100 § 13; ČSN 01 1301 čl. 39; GUM, Zasady pisowni SI",
    reason="A unit takes one prefix. The kilogram already has one, so its multiples are formed from the gram.",
    wrong="1 μkg",
    right="1 mg",
    prose=True,
)
bare_prefix = Rule(
    "bare-prefix",
    sources="GUM, Zasady pisowni SI; ČSN ISO 31-2 § 0.3.2",
    reason="A prefix is joined to a unit and never stands alone. A pure number takes a power of ten.",
    wrong="5 M/m3",
    right="5e6/m3",
)
prefix_not_allowed = Rule(
    "prefix-not-allowed",
    sources="ČSN ISO 31-2 § 0.3.2; SI practice",
    reason="The minute, hour, day, degree, percent and other units outside the SI take no prefix, or only a few.",
    wrong="5 kmin",
    right="5000 min",
)
withdrawn_unit = Rule(
    "withdrawn-unit",
    sources="PN-88/E-01100 table I",
    reason="The unit is no longer admitted; the message gives the value in the SI. A symbol with a second meaning that "
    "fits, such as Gb for the gigabit, passes, and so does the bar, which is in everyday use.",
    wrong="5 dyn",
    right="50 μN",
    prose=True,
)
unknown_unit = Rule(
    "unknown-unit",
    sources="ČSN 01 1301 čl. 31",
    reason="The letters after the number are no unit that is known here. Declare your own in qty_units.",
    wrong="5 Hzz",
    right="5 Hz",
)
percent_word = Rule(
    "percent-word",
    sources="GUM, Zasady pisowni SI",
    reason="After a number the sign % is preferred to the word.",
    wrong="48 procent",
    right="48 %",
    optional=True,
    prose=True,
)


def _of_kind(unit: Unit, *kinds: WordKind) -> list[tuple[Factor, Word]]:
    return [(factor, word) for factor, word in unit.words() if word.kind in kinds]


def _replaced(unit: Unit, context: Context, factor: Factor, word: Word, right: str) -> str:
    start = unit.text.index(word.typed, factor.start)
    end = start + len(word.typed)
    period = (Edit(factor.end - 1, factor.end, ""),) if factor.period else ()
    return context.quote(0, len(unit.text), Edit(start, end, right), *period)


def _advise(rule: Rule, kind: WordKind, reason: str) -> None:
    """Make a rule report each word of one kind, with the unit as it would read after the word's advice."""

    @rule.on(Unit)
    def check(unit: Unit, context: Context) -> Iterator[Fault]:
        for factor, word in _of_kind(unit, kind):
            ways = (_replaced(unit, context, factor, word, right) for right in word.advice)
            yield context.fault(0, len(unit.text), reason, *ways)


_advise(unit_case, WordKind.WRONG_CASE, "has a letter in the wrong case")
_advise(unit_abbreviation, WordKind.ABBREVIATION, "has an abbreviation in place of a symbol")
_advise(name_and_symbol, WordKind.HYBRID, "joins a symbol and a name")
_advise(compound_prefix, WordKind.COMPOUND_PREFIX, "has two prefixes")
_advise(prefix_not_allowed, WordKind.FORBIDDEN_PREFIX, "has a prefix that this unit does not take")


@unit_qualifier.on(Unit)
def _unit_qualifier(unit: Unit, context: Context) -> Iterator[Fault]:
    for factor, word in _of_kind(unit, WordKind.QUALIFIED, WordKind.QUALIFIER)[:1]:
        if word.advice:
            right = _replaced(unit, context, factor, word, word.advice[0])
        else:
            right = context.quote(0, factor.start)
        way = f"{right}, and put the rest on the symbol of the quantity or into the sentence"
        yield context.fault(0, len(unit.text), "describes the quantity in its unit", way)


@name_and_symbol.on(Unit)
def _name_and_symbol(unit: Unit, context: Context) -> Iterator[Fault]:
    spelled = _of_kind(unit, WordKind.NAME, WordKind.LINK, WordKind.MODIFIER)
    has_symbol = bool(_of_kind(unit, WordKind.SYMBOL, WordKind.PRODUCT))
    has_sign = any(factor.joint in ("/", "·") or factor.exponent for factor, _ in unit.words())
    if spelled and (has_symbol or has_sign):
        reason = "mixes names and symbols" if has_symbol else "does arithmetic with names"
        symbols = [] if _of_kind(unit, WordKind.MODIFIER) else [_in_symbols(unit, context, spelled)]
        yield context.fault(0, len(unit.text), reason, *(symbols or ["all of it in symbols"]), "all of it in words")


def _in_symbols(unit: Unit, context: Context, spelled: list[tuple[Factor, Word]]) -> str:
    edits = (
        Edit(factor.start, factor.start + len(word.typed), word.advice[0] if word.advice else "/")
        for factor, word in spelled
    )
    return context.quote(0, len(unit.text), *edits).replace(" / ", "/")


@percent_word.on(Unit)
def _percent_word(unit: Unit, context: Context) -> Iterator[Fault]:
    if any(word.advice == ("%",) for _, word in _of_kind(unit, WordKind.NAME)):
        yield context.fault(0, len(unit.text), "is spelled out after a number", '"%"')


def _is_giga(unit: Unit) -> bool:
    """G alone, or over a length, is the gauss, and M the molar; in G/m³ and M/m³ they are prefixes."""
    first, *rest = unit.factors
    if not rest or not first.word or first.word.typed not in ("G", "M") or rest[0].joint != "/":
        return False
    return bool(rest[0].exponent) or not (rest[0].word and rest[0].word.typed.endswith("m"))


@bare_prefix.on(Unit)
def _bare_prefix(unit: Unit, context: Context) -> Iterator[Fault]:
    words = list(unit.words())
    for at, (factor, word) in enumerate(words):
        if word.typed == "c" and at and words[at - 1][1].typed.endswith("eV"):  # MeV/c²
            continue
        if word.kind is WordKind.BARE_PREFIX or (at == 0 and _is_giga(unit)):
            following = words[at + 1][1].typed if words[at + 1 :] and words[at + 1][0].joint == " " else ""
            units = [word.typed + following] if words[1:] else [word.typed.swapcase()]
            ways = [
                f'"{symbol}"'
                for symbol in units
                if symbol != word.typed and symbol in context.settings.units.usual_spellings
            ]
            yield context.fault(factor.start, factor.end, "is a prefix with no unit", "a power of ten", *ways)


@unknown_unit.on(Unit)
def _unknown_unit(unit: Unit, context: Context) -> Iterator[Fault]:
    kinds = (WordKind.UNKNOWN, WordKind.LOOSE_PRODUCT) if context.settings.language == "en" else (WordKind.UNKNOWN,)
    for factor, word in _of_kind(unit, *kinds):
        spellings = context.settings.units.usual_spellings
        nearest = [spellings[near] for near in close_matches(word.typed[:20], spellings, n=1, cutoff=0.6)]
        guess = "·".join(meaning.symbol for meaning in word.meanings) or "".join(nearest)
        way = f'"{guess}" if you mean that' if guess else "the symbol of a unit"
        yield context.fault(factor.start, factor.end, "is no known unit", f"{way}, or declare it in qty_units")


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
    for factor, word in _of_kind(node.unit, WordKind.SYMBOL):
        if all(_is_withdrawn(meaning, context.settings) for meaning in word.meanings) and not _is_giga(node.unit):
            number = node.magnitude if isinstance(node, Quantity) and len(node.unit.factors) == 1 else None
            reason = f"uses the {word.meanings[0].unit.name}, which is withdrawn"
            if isinstance(number, Number) and not factor.exponent and not number.ambiguous:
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
