"""What to write in place of a unit. It is offered only if it reads back with the same factors and exponents."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from fractions import Fraction

from .._notation.edits import Edit
from .._notation.roles import parse_or_none
from .._notation.tree import Measure
from .._notation.units.tree import Factor, Unit, Word, WordKind
from .._settings import Settings, varied
from .registry import Context

#: The kinds of word whose advice is another spelling of the same unit.
_RESPELLED = frozenset(
    WordKind[kind] for kind in ("WRONG_CASE", "ABBREVIATION", "HYBRID", "COMPOUND_PREFIX", "QUALIFIED", "NAME")
)
Powers = dict[str, Fraction]


def mended(unit: Unit, context: Context, chosen: Mapping[Factor, str] | None = None) -> list[str]:
    """The unit in quotes with all of its words put right, or nothing. ``chosen`` settles a word's several readings."""
    meant = {factor: word.advice[0] for factor, word in unit.words() if word.kind in _RESPELLED and word.advice}
    meant |= chosen or {}
    edits = [edit for factor, word in unit.words() for edit in _edits(unit, factor, word, meant.get(factor))]
    text = context.quote(0, len(unit.text), *edits)[1:-1].replace(" / ", "/")
    new = _read(text, context.settings)
    if not new or not all(word.meanings for _, word in new.words()) or _solidi(new) > max(_solidi(unit), 1):
        return []
    return [f'"{text}"'] if _powers(new, {}, context.settings) == _powers(unit, meant, context.settings) else []


def _read(text: str, settings: Settings) -> Unit | None:
    tree = parse_or_none(text, "unit", varied(settings, input_charset=""))
    return tree.unit if isinstance(tree, Measure) else None


def _solidi(unit: Unit) -> int:
    return sum(factor.joint == "/" for factor in unit.factors)


def _edits(unit: Unit, factor: Factor, word: Word, meant: str | None) -> Iterator[Edit]:
    if word.kind is WordKind.QUALIFIER:
        yield Edit(len(unit.text[: factor.start].rstrip()), factor.end, "")
        return
    start = unit.text.index(word.typed, factor.start)
    end = start + len(word.typed)
    if word.kind is WordKind.LINK:
        yield Edit(start, end, "/")
    elif meant:
        yield Edit(start, end, f"({meant})" if "/" in meant and len(unit.factors) > 1 else meant)
        if factor.period:
            yield Edit(factor.end - 1, factor.end, "")
    elif word.kind in (WordKind.LOOSE_PRODUCT, WordKind.METRE_OR_MILLI):
        yield parted(unit, factor, word)


def parted(unit: Unit, factor: Factor, word: Word) -> Edit:
    """A closed-up product with its dot. As a divisor it takes brackets, which hold its exponent too."""
    start = unit.text.index(word.typed, factor.start)
    product = "·".join(meaning.symbol for meaning in word.meanings)
    if factor.joint != "/":
        return Edit(start, start + len(word.typed), product)
    return Edit(start, factor.end, f"({product}{unit.text[start + len(word.typed) : factor.end]})")


def _powers(unit: Unit, meant: Mapping[Factor, str], settings: Settings) -> Powers:
    total: Powers = defaultdict(Fraction)
    for symbol, power in _terms(unit.factors, Fraction(1), meant, settings):
        total[symbol] += power
    return {symbol: power for symbol, power in total.items() if power}


def _terms(
    factors: tuple[Factor, ...], outer: Fraction, meant: Mapping[Factor, str], settings: Settings
) -> Iterator[tuple[str, Fraction]]:
    """All that follows a solidus, or the word for one, divides."""
    sign = outer
    for factor in factors:
        word = factor.word
        sign = -outer if factor.joint == "/" or (word and word.kind is WordKind.LINK) else sign
        power = sign * Fraction(factor.exponent or 1)
        if factor.multiple not in ("", "1"):
            yield factor.multiple, sign
        if not word:
            yield from _terms(factor.group, power, meant, settings)
        elif factor in meant:
            inner = _read(meant[factor], settings)
            yield from _terms(inner.factors, power, {}, settings) if inner else [(word.typed, power)]
        elif word.kind not in (WordKind.LINK, WordKind.QUALIFIER):
            symbols = [word.printed] if word.kind is WordKind.SYMBOL else [each.symbol for each in word.meanings]
            *others, last = symbols or [word.typed]
            yield from (*((symbol, sign) for symbol in others), (last, power))
