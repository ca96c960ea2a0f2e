"""Rules for words that stand where a unit symbol belongs."""

from collections.abc import Iterator

from .._notation.edits import Edit
from .._notation.tree import Measure, Number, Quantity
from .._notation.units.tree import Factor, Unit, Word, WordKind
from .._notation.units.words import wrong_case
from .._patterns import pattern
from .._settings import Settings
from .advice import mended
from .registry import Context, Fault, Rule

_AFTER_NUMBER = pattern(r"[0-9]\)?\s*(?:[-–−+±÷~;,x×*/.…]+|[^\W\d]{1,5})\s*\Z")

unit_case = Rule(
    "unit-case",
    sources="PN-88/E-01100 § 9; ČSN 01 1301 čl. 32, 34; GUM, Zasady pisowni SI",
    reason="The case of a letter is part of a symbol: mW and MW differ by nine orders, so the case is never corrected "
    "for you. The name of a unit starts with a small letter, even if it is a person's.",
    wrong="5 KW",
    right="5 kW",
    prose=True,
    math=True,
)
unit_qualifier = Rule(
    "unit-qualifier",
    sources="PN-88/E-01100 § 9; ČSN 01 1301 čl. 35",
    reason="A watt is a watt, whatever was measured. What describes the quantity goes on its symbol or into the "
    "sentence. That holds for the substance in mg N/l and for the g of bar g too; a dot makes a product of them.",
    wrong="20 MWe",
    right="P_e = 20 MW",
    prose=True,
    math=True,
)
unit_abbreviation = Rule(
    "unit-abbreviation",
    sources="ČSN 01 1301 čl. 34, 40; GUM, Zasady pisowni SI",
    reason="A unit has one symbol in every language, and it has no plural. An abbreviation may not stand in for it.",
    wrong="80 km/hod",
    right="80 km/h",
    language="cs",
    prose=True,
    math=True,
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
    math=True,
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


def words_of_kind(unit: Unit, *kinds: WordKind) -> list[tuple[Factor, Word]]:
    return [(factor, word) for factor, word in unit.words() if word.kind in kinds]


def _advise(rule: Rule, kind: WordKind, reason: str, otherwise: str) -> None:
    """Make a rule report each word of one kind, with the unit as it would read after the word's advice."""

    @rule.on(Unit)
    def check(unit: Unit, context: Context) -> Iterator[Fault]:
        for factor, word in words_of_kind(unit, kind):
            if not _needs_factor(word):
                ways = [way for right in word.advice for way in mended(unit, context, {factor: right})]
                yield context.fault(0, len(unit.text), reason, *(ways or _name_advice(unit, word) or [otherwise]))

    @rule.on(Quantity)
    @rule.on(Measure)
    def check_with_number(node: Quantity | Measure, context: Context) -> Iterator[Fault]:
        for _, word in words_of_kind(node.unit, kind):
            if _needs_factor(word):
                yield context.fault(node.start, node.end, reason, *(_with_factor(node, word, context) or [otherwise]))


def _name_advice(unit: Unit, word: Word) -> list[str]:
    """A name stays one: Voltů is voltů."""
    return [f'"{word.typed.lower()}"'] if word.advice == (word.typed.lower(),) and not unit.factors[1:] else []


def _needs_factor(word: Word) -> bool:
    return bool(word.advice) and "^" in word.advice[0]


def _with_factor(node: Quantity | Measure, word: Word, context: Context) -> list[str]:
    """5 kmin is 5e3 min. Where the number is not a plain one, or the unit not alone, nothing is offered."""
    factor, symbol = word.advice[0].split()
    number = lone_number(node, context)
    if not number or not factor.startswith("10^") or number.exponent:
        return []
    return [context.quote(node.start, node.end, Edit(number.end, node.end, f"e{factor[3:]} {symbol}"))]


def lone_number(node: Quantity | Measure, context: Context) -> Number | None:
    """The number of a value that shares its unit with no other, if that is one symbol."""
    if not isinstance(node, Quantity) or not isinstance(node.magnitude, Number) or node.magnitude.ambiguous:
        return None
    first, *others = node.unit.factors
    is_shared = _AFTER_NUMBER.search(context.text, 0, node.start)
    return None if is_shared or others or first.exponent or first.joint or not first.word else node.magnitude


_SYMBOL = "the symbol of the unit that you mean"
_advise(unit_case, WordKind.WRONG_CASE, "has a letter in the wrong case", "each symbol in its own case")
_advise(unit_abbreviation, WordKind.ABBREVIATION, "has an abbreviation in place of a symbol", _SYMBOL)
_advise(name_and_symbol, WordKind.HYBRID, "joins a symbol and a name", _SYMBOL)
_advise(compound_prefix, WordKind.COMPOUND_PREFIX, "has two prefixes", f"one prefix, or {_SYMBOL}")
_advise(
    prefix_not_allowed,
    WordKind.FORBIDDEN_PREFIX,
    "has a prefix that this unit does not take",
    f"its factor into the number, or {_SYMBOL}",
)


@unit_case.on(Unit)
def _rare_in_prose(unit: Unit, context: Context) -> Iterator[Fault]:
    """In a role mb may be the millibarn, but in running text it is MB or Mb in the wrong case."""
    for factor, word in words_of_kind(unit, WordKind.SYMBOL) if context.prose else ():
        is_rare = all("rare" in meaning.unit.traits for meaning in word.meanings)
        if meant := is_rare and wrong_case(word.typed, context.settings.units):
            ways = (f'"{right}"' for right in meant.advice)
            yield context.fault(factor.start, factor.end, "has a letter in the wrong case", *ways)


@unit_qualifier.on(Unit)
def _unit_qualifier(unit: Unit, context: Context) -> Iterator[Fault]:
    for factor, word in words_of_kind(unit, WordKind.QUALIFIED, WordKind.QUALIFIER)[:1]:
        # Without its qualifier, neither % mg/l nor % w/v is the same quantity.
        is_unit = context.settings.units.is_prefixed(word.typed) or word.typed.strip("()").lower() in ("w/v", "m/v")
        right = "".join(() if is_unit else mended(unit, context)) or "the unit of the quantity alone"
        way = f"{right}, and put the rest on the symbol of the quantity or into the sentence"
        if word.kind is WordKind.QUALIFIER and factor.joint and word.typed in context.settings.units.usual_spellings:
            dot = Edit(len(unit.text[: factor.start].rstrip()), factor.start, "·")
            way += f"; a product is {context.quote(0, len(unit.text), dot)}" * ("/" not in unit.text[: factor.start])
        yield context.fault(0, len(unit.text), "describes the quantity in its unit", way)


@name_and_symbol.on(Unit)
def _name_and_symbol(unit: Unit, context: Context) -> Iterator[Fault]:
    spelled = words_of_kind(unit, WordKind.NAME, WordKind.LINK, WordKind.MODIFIER)
    has_symbol = bool(words_of_kind(unit, WordKind.SYMBOL, WordKind.PRODUCT))
    has_sign = any(factor.joint in ("/", "·") or factor.exponent for factor, _ in unit.words())
    if spelled and (has_symbol or has_sign):
        reason = "mixes names and symbols" if has_symbol else "does arithmetic with names"
        runs_on = any(factor.joint == "/" for factor in unit.factors[:-1])  # kWh/m2·a would be a fault too
        ways = ([] if runs_on else mended(unit, context)) or ["all of it in symbols"]
        yield context.fault(0, len(unit.text), reason, *ways, "all of it in words")


@percent_word.on(Unit)
def _percent_word(unit: Unit, context: Context) -> Iterator[Fault]:
    if any(word.advice == ("%",) for _, word in words_of_kind(unit, WordKind.NAME)):
        yield context.fault(0, len(unit.text), "is spelled out after a number", '"%"')


def is_giga(unit: Unit) -> bool:
    """G alone, or over a length, is the gauss; in G/m³ it is a prefix."""
    first, *rest = unit.factors
    if not rest or not first.word or first.word.typed != "G" or rest[0].joint != "/":
        return False
    return bool(rest[0].exponent) or not (rest[0].word and rest[0].word.typed.endswith("m"))


@bare_prefix.on(Unit)
def _bare_prefix(unit: Unit, context: Context) -> Iterator[Fault]:
    words = list(unit.words())
    for at, (factor, word) in enumerate(words):
        if word.typed == "c" and at and words[at - 1][1].typed.endswith("eV"):  # MeV/c²
            continue
        if word.kind is WordKind.BARE_PREFIX or (at == 0 and is_giga(unit)):
            if words[at + 1 :] and (ways := _joined_prefix(unit, (factor, word), words[at + 1], context)):
                yield context.fault(0, len(unit.text), "has a space after a prefix", *ways)
            else:
                way = "a unit after it, or a power of ten"
                yield context.fault(factor.start, factor.end, "is a prefix with no unit", way)


def _joined_prefix(unit: Unit, prefix: tuple[Factor, Word], after: tuple[Factor, Word], context: Context) -> list[str]:
    """The two spellings of "m A". The k of "k W" is no unit, so it has one."""
    units, typed = context.settings.units, prefix[1].typed
    if after[0].joint != " " or prefix[0].exponent or not units.is_prefixed(typed + after[1].typed):
        return []
    joints = ("", "·") if units.meanings(typed) and typed != "M" else ("",)
    return [context.quote(0, len(unit.text), Edit(prefix[0].end, after[0].start, joint)) for joint in joints]


@unknown_unit.on(Unit)
def _unknown_unit(unit: Unit, context: Context) -> Iterator[Fault]:
    kinds = (WordKind.UNKNOWN, WordKind.LOOSE_PRODUCT) if context.settings.language == "en" else (WordKind.UNKNOWN,)
    for factor, word in words_of_kind(unit, *kinds):
        guesses = mended(unit, context, _without_slip(factor, word, context.settings))
        way = f"{guesses[0]} if you mean that" if guesses else "the symbol of a unit"
        reason = f'has "{word.typed}", which is no known unit' if word.typed != unit.text else "is no known unit"
        yield context.fault(0, len(unit.text), reason, f"{way}, or declare it in qty_units")


def _without_slip(factor: Factor, word: Word, settings: Settings) -> dict[Factor, str]:
    """A letter that was typed twice. Any other near symbol is as likely to be that of another quantity."""
    typed = word.typed
    shorter = (typed[:at] + typed[at + 1 :] for at in range(1, len(typed)) if typed[at] == typed[at - 1])
    known = [each for each in shorter if len(each) > 1 and each in settings.units.usual_spellings]
    return {factor: known[0]} if known and word.kind is WordKind.UNKNOWN else {}
