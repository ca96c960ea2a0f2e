"""The rule for the limited character sets."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from .._catalogue.charsets import foreign_characters, readings_of, spelling
from .._catalogue.reference import electrical_units
from .._catalogue.units import Meaning, standard_units
from .._notation.roles import parse, parse_or_none
from .._notation.tree import Level, Measure, Node, Operation, Quantity, walk
from .._notation.units.coded import coded_terms, coded_unit
from .._notation.units.sizes import Dimension, Size, definition_size, unit_size
from .._notation.units.tree import Unit, WordKind
from .._settings import resolve, varied
from .registry import Context, Fault, Finding, Rule

charset = Rule(
    "charset",
    sources="Zarządzenie nr 13/1983 § 2.1, 2.2, 3.6, 3.7",
    reason="With the option charset or input_charset: the unit has no spelling in the set, or one that reads back as "
    "something else; it mixes sets; it has three or more factors where a named unit would make it shorter; or it does "
    "not follow a number and a space. With charset, also: a symbol, a word or a sign holds a character that the set "
    "lacks, or the spelled value does not read back.",
    wrong="5 pA <charset=upper>",
    right="0,005 nA <charset=upper>",
)

#: The coherent units with which a shorter form is sought. Those that are kept for one quantity, such as Gy, are not.
_NAMED, _BASE = ["N", "Pa", "J", "W", "C", "V", "F", "Ω", "S", "Wb", "T", "H"], ["m", "kg", "s", "A", "K", "mol"]


def check_printed(printed: str, tree: Node, role: str, context: Context) -> tuple[Finding, ...]:
    """``printed`` is what a tree gives once its values are processed and all that can be spelled has been."""
    if not charset.applies(context.settings):
        return ()
    faults = [*_processed_units(tree, context)] or [*_foreign(printed, context), *_unread(printed, tree, role, context)]
    return tuple(Finding(charset.name, *fault) for fault in faults)


def _processed_units(tree: Node, context: Context) -> Iterator[Fault]:
    """A conversion or a new prefix prints another unit than the one that was typed."""
    for node in walk(tree) if context.settings.changes_values else ():
        if isinstance(node, Quantity | Measure):
            unit, words = node.unit, [word.printed for _, word in node.unit.words()]
            if not all(word in unit.text for word in words):  # its text is still the typed one
                unit = unit._replace(text=", ".join(words))
            for fault in _spelled_unit(unit, context.settings.charset, Context(unit.text, context.settings)):
                yield Fault(fault.message, node.start, node.end)


def _foreign(printed: str, context: Context) -> Iterator[Fault]:
    if foreign := foreign_characters(printed, context.settings.charset):
        listed = ", ".join(f'"{"◌" * bool(unicodedata.combining(char))}{char}"' for char in foreign)
        reason = f"is printed with {listed}, which the {context.settings.charset} set lacks"
        yield context.fault(0, len(context.text), reason, "it in characters of that set, or with charset=none")


def _unread(printed: str, tree: Node, role: str, context: Context) -> Iterator[Fault]:
    """Between values a hyphen may be a dash, and an asterisk is not every cross."""
    if role in ("qty", "num", "cell") and (" - " in printed or " * " in printed):
        settings = varied(context.settings, input_charset=context.settings.charset, input_decimal="")
        read = parse_or_none(printed, role, settings)
        if not read or _ranges(read) != _ranges(tree):
            reason = f'is spelled "{printed}", which does not read back as the same'
            yield context.fault(0, len(context.text), reason, "one value in a role")


def _ranges(tree: Node) -> int:
    return sum(isinstance(node, Operation) and node.level is Level.RANGE for node in walk(tree))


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
    if not (written and context.settings.changes_values):  # else it is judged as it is printed
        yield from _spelled_unit(unit, written, context)


def _spelled_unit(unit: Unit, written: str, context: Context) -> Iterator[Fault]:
    read = context.settings.input_charset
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
