"""What one word means in the place of a unit symbol, and if it is none, what was probably meant."""

from collections.abc import Callable
from functools import lru_cache

from ..._catalogue.units import PREFIXES, Meaning, UnitTable
from ..._catalogue.vocabulary import misspellings, named_unit, vocabulary
from ..._patterns import pattern
from .qualifiers import is_substance
from .tree import Word, WordKind

_LONGEST_WORD = 40
_FORMULA = pattern(r"(?:[A-Z][a-z]?[0-9₂-₉]?)+(?:eq?)?")
#: The prefixes that were once doubled, as in mμm and kMHz. In cpm and fps the letters are short for words.
_DOUBLED = frozenset("mμkM")
_MARKED_QUALIFIER = pattern(r"([^_(]+)(?:_.+|\(.+\))")


@lru_cache(maxsize=4096)
def read_word(typed: str, units: UnitTable) -> Word:
    if meanings := units.meanings(typed) or units.meanings("".join(typed.split())):
        return Word(typed, WordKind.SYMBOL, meanings)
    if len(typed) <= _LONGEST_WORD:
        for diagnose in _DIAGNOSES:
            if word := diagnose(typed, units):
                return word
    return Word(typed, WordKind.UNKNOWN)


def _abbreviation(typed: str, units: UnitTable) -> Word | None:
    table = misspellings().abbreviations
    if symbol := table.get("".join(typed.split())) or table.get("".join(typed.replace(". ", "").split())):
        return Word(typed, WordKind.ABBREVIATION, advice=(symbol,))
    symbol = table.get(typed.lower()) if len(typed) > 2 else None
    if not symbol and (prefix := PREFIXES.get(typed[:1])) and (rest := table.get(typed[1:])):
        symbol = units.usual_spellings.get(prefix.symbol + rest) if rest in ("s", "A", "Ω") else None
    return Word(typed, WordKind.ABBREVIATION, advice=(symbol,)) if symbol else None


def _product(typed: str, units: UnitTable) -> Word | None:
    for length in (0, 1, 2):
        prefix, rest = typed[:length], typed[length:].replace("\u2126", "Ω")
        for spelling in ("ohm", "Ohm"):
            rest = rest.replace(spelling, "Ω")
        if (symbols := misspellings().products.get(rest)) and (not prefix or prefix in PREFIXES):
            factors = [units.meanings(symbol) for symbol in (prefix + symbols[0], *symbols[1:])]
            if all(factors) and factors[0][0].is_usual:
                return Word(typed, WordKind.PRODUCT, tuple(meanings[0] for meanings in factors))
    return None


def _qualified(typed: str, units: UnitTable) -> Word | None:
    if symbol := misspellings().qualified.get(typed):
        return Word(typed, WordKind.QUALIFIED, advice=(symbol,))
    if (marked := _MARKED_QUALIFIER.fullmatch(typed)) and (meanings := units.meanings(marked[1])):
        return Word(typed, WordKind.QUALIFIED, advice=(meanings[0].symbol,))
    if typed.lower().endswith("var"):
        return None
    for length in range(len(typed) - 1, 0, -1):
        for meaning in units.meanings(typed[:length]):
            if meaning.is_usual and _qualifies(typed[length:], meaning):
                return Word(typed, WordKind.QUALIFIED, advice=(meaning.symbol,))
    return None


def _qualifies(rest: str, meaning: Meaning) -> bool:
    """The DC of VDC, and the substance of mgN and gCO2."""
    known, symbol = misspellings(), meaning.unit.symbol
    names_substance = symbol in known.amounts and symbol != "M" and _FORMULA.fullmatch(rest) and is_substance(rest)
    return rest in known.qualifiers.get(symbol, ()) or (bool(names_substance) and rest != "K")


def _name(typed: str, units: UnitTable) -> Word | None:
    if typed[-1:].isdigit():  # most documents have an m2, and need not load the names for it
        return None
    if typed in vocabulary().numerals:
        return Word(typed, WordKind.NUMERAL)
    if typed in vocabulary().links:
        return Word(typed, WordKind.LINK)
    if typed in vocabulary().modifiers:
        return Word(typed, WordKind.MODIFIER)
    if len(typed) > 1 and (symbol := named_unit(typed)):
        return Word(typed, WordKind.NAME, advice=(symbol,))
    return None


@lru_cache(maxsize=8)
def _by_folded_case(units: UnitTable) -> dict[str, list[str]]:
    folded: dict[str, list[str]] = {}
    for spelling, symbol in units.usual_spellings.items():
        if symbol not in (symbols := folded.setdefault(spelling.casefold(), [])):
            symbols.append(symbol)
    return folded


def wrong_case(typed: str, units: UnitTable) -> Word | None:
    if typed == "k":
        return None
    alike = _by_folded_case(units).get("".join(typed.split()).casefold(), ())
    if symbols := [symbol for symbol in alike if _may_mean(typed, symbol, units)]:
        symbols = [symbol for symbol in symbols if units.meanings(symbol)[0].unit.source == "GUM"] or symbols
        # Who writes "Mhz" means mega. Who writes "mhz" or "MHZ" has not chosen, so both readings stay.
        chosen = [] if typed.islower() or typed.isupper() else [s for s in symbols if s[0] == typed[0]]
        if typed == "KB":  # which makers of memory write for 1024 bytes
            chosen = ["kB", "KiB"]
        return None if typed in PREFIXES else Word(typed, WordKind.WRONG_CASE, advice=tuple(chosen or symbols))
    if len(typed) > 3 and named_unit(typed.lower()):
        return Word(typed, WordKind.WRONG_CASE, advice=(typed.lower(),))
    return None


def _may_mean(typed: str, symbol: str, units: UnitTable) -> bool:
    """Who writes tr, U or FS hardly means the torr, the atomic mass unit or a femtosecond; and a B is no b."""
    prefix, unit = units.meanings(symbol)[0]
    if unit.trait("withdrawn") is not None or (len(typed) == 1 and typed.isupper()):
        return False
    if typed.isupper() and (prefix.symbol == "f" or symbol in misspellings().never_capitals):
        return False
    return not (unit.name.startswith("bit") and typed[len(prefix.symbol) :] in ("B", "Bps"))


def _hybrid(typed: str, units: UnitTable) -> Word | None:
    if typed[-1:].isdigit():
        return None
    if (prefix := PREFIXES.get(typed[:1])) and len(typed) > 3 and (symbol := vocabulary().names.get(typed[1:].lower())):
        candidate = prefix.symbol + symbol
    else:
        names = vocabulary().prefix_names
        candidate = next((names[name] + typed[len(name) :] for name in names if typed.startswith(name)), "")
    meanings = units.meanings(candidate)
    return Word(typed, WordKind.HYBRID, advice=(meanings[0].symbol,)) if meanings and meanings[0].is_usual else None


def _prefix_fault(typed: str, units: UnitTable) -> Word | None:
    if typed in PREFIXES:
        return Word(typed, WordKind.BARE_PREFIX, advice=(typed,))
    if (first := PREFIXES.get(typed[:1])) and (second := _prefixed(typed[1:], units)):
        power = first.power + second.prefix.power
        single = next((p.symbol for p in PREFIXES.values() if p.base == 10 and p.power == power), None)
        advice = (single or "") + second.unit.symbol if single or not power else f"10^{power} {second.unit.symbol}"
        is_sure = {first.symbol, second.prefix.symbol} <= _DOUBLED and not as_product(typed, units)
        return Word(typed, WordKind.COMPOUND_PREFIX, advice=(advice,) if is_sure else ())
    for prefix, unit in units.splits(typed):
        # Two letters, as in ct and mt, are more often short for another unit.
        is_sure = prefix.symbol in _DOUBLED and (len(typed) > 2 or not unit.symbol.isalpha())
        advice = f"{prefix.base}^{prefix.power} {unit.symbol}"
        return Word(typed, WordKind.FORBIDDEN_PREFIX, advice=(advice,) if is_sure else ())
    return None


def _prefixed(typed: str, units: UnitTable) -> Meaning | None:
    """A prefixed unit of the SI, the kilogram included."""
    readings = (m for m in units.splits(typed) if m.prefix.symbol in m.unit.prefixes and m.prefix.base == 10)
    return next((meaning for meaning in readings if meaning.is_usual or typed == "kg"), None)


def _loose_product(typed: str, units: UnitTable) -> Word | None:
    """Two letters, or capitals alone, are more often a word or an acronym."""
    return None if len(typed) == 2 or typed.isupper() else as_product(typed, units)


def _is_multiplied(meaning: Meaning) -> bool:
    return meaning.unit.source == "GUM" and meaning.unit.symbol != "u"


def as_product(typed: str, units: UnitTable) -> Word | None:
    for length in range(len(typed) - 1, 0, -1):
        halves = [units.meanings(half)[:1] for half in (typed[:length], typed[length:])]
        if all(half and half[0].is_usual and _is_multiplied(half[0]) for half in halves):
            return Word(typed, WordKind.LOOSE_PRODUCT, (halves[0][0], halves[1][0]))
    return None


_DIAGNOSES: tuple[Callable[[str, UnitTable], Word | None], ...] = (
    _abbreviation,
    _product,
    _qualified,
    _name,
    wrong_case,
    _hybrid,
    _prefix_fault,
    _loose_product,
)
