"""The rule for the limited character sets."""

import re
from collections.abc import Iterator
from functools import cache

from .._catalogue.charsets import readings_of, spelling
from .._catalogue.reference import electrical_units
from .._catalogue.units import Meaning, standard_units
from .._notation.roles import parse
from .._notation.tree import Measure, Quantity
from .._notation.units.coded import coded_terms, coded_unit
from .._notation.units.sizes import Dimension, Size, definition_size, unit_size
from .._notation.units.tree import Unit, WordKind
from .._settings import resolve
from .registry import Context, Fault, Rule

charset = Rule(
    "charset",
    sources="Zarządzenie nr 13/1983 § 2.2, 3.6, 3.7",
    reason="With the option charset or input_charset: the unit has no spelling in the set, or one that reads back as "
    "something else; it mixes sets; it has three or more factors where a named unit would make it shorter; or it does "
    "not follow a number and a space.",
    wrong="5 pA <charset=upper>",
    right="0,005 nA <charset=upper>",
)

#: The coherent units with which a shorter form is sought. Those that are kept for one quantity, such as Gy, are not.
_NAMED, _BASE = ["N", "Pa", "J", "W", "C", "V", "F", "Ω", "S", "Wb", "T", "H"], ["m", "kg", "s", "A", "K", "mol"]


@charset.on(Unit)
def _charset(unit: Unit, context: Context) -> Iterator[Fault]:
    written, read = context.settings.charset, context.settings.input_charset
    for factor, word in unit.words() if read else ():
        if word.kind is WordKind.MISCODED:
            ways = [f'"{each}"' for each in word.advice] or ["a spelling of that set"]
            reason = "reads two ways" if word.typed in readings_of(read) else f"is not in the {read} set"
            yield context.fault(
                factor.start, factor.end, reason, *(["another prefix"] if word.typed in readings_of(read) else ways)
            )
    found = coded_terms(unit) if written or read else None
    if written and found is not None and not coded_unit(unit, written):
        yield context.fault(0, len(unit.text), f"has no spelling in the {written} set", "a unit that the order lists")
    elif found:
        for term in found if written else ():
            yield from _misread(term.meanings[0], unit, context)
        if len(found) > 2 and (shorter := _shorter(unit, context)):
            yield context.fault(
                0, len(unit.text), "is longer than it need be", f'"{coded_unit(shorter, written or read)}"'
            )


def _misread(meaning: Meaning, unit: Unit, context: Context) -> Iterator[Fault]:
    spelled = spelling(meaning, context.settings.charset) or ""
    own = meaning.prefix, meaning.unit.name
    others = [m for m in readings_of(context.settings.charset).get(spelled, ()) if (m.prefix, m.unit.name) != own]
    if others and not (others[0].symbol == meaning.symbol == "kg"):
        reason = f"is spelled {spelled}, which also reads as {others[0].symbol}"
        yield context.fault(0, len(unit.text), reason, "another prefix, or use another set")


@cache
def _short_forms() -> dict[Dimension, str]:
    """The first form of each dimension as a named unit, alone or with a base unit."""
    forms = [*_NAMED, *(f"{named}{joint}{base}" for base in _BASE for joint in "·/" for named in _NAMED)]
    return {definition_size(form, standard_units()).dimension: form for form in reversed(forms)}


def _shorter(unit: Unit, context: Context) -> Unit | None:
    """PN-88's own units, such as kg·m/s, pass."""
    if not all(word.printed in _NAMED + _BASE for _, word in unit.words()):
        return None
    size = unit_size(unit, context.settings.units)
    if size != Size(dimension=size.dimension) or not (form := _short_forms().get(size.dimension)):
        return None
    if re.split("[·/]", form)[1:] not in ([], *([word.printed] for _, word in unit.words())):
        return None  # a unit that the author did not name would hide what the quantity is
    plain = resolve((), standard_units())
    listed = (parse(each, "unit", plain) for each in electrical_units())
    if any(isinstance(each, Measure) and coded_terms(each.unit) == coded_terms(unit) for each in listed):
        return None
    shorter = parse(form, "unit", plain)
    return shorter.unit if isinstance(shorter, Measure) else None


@charset.on(Quantity)
def _no_space(value: Quantity, context: Context) -> Iterator[Fault]:
    if context.settings.input_charset and not value.gap:
        right = f'"{context.text[value.start : value.magnitude.end]} {value.unit.text}"'
        yield context.fault(value.start, value.end, "has no space before the unit", right)


@charset.on(Measure)
def _no_number(measure: Measure, context: Context) -> Iterator[Fault]:
    """The unit role shows a spelling by itself, which is no fault."""
    if (context.settings.charset or context.settings.input_charset) and context.text[: measure.start].strip():
        yield context.fault(measure.start, measure.end, "does not follow a number", "it after a value")
