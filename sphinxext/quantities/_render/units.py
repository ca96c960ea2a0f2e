"""The layout of units."""

from functools import lru_cache

from .._notation.tree import Node, Number, Quantity
from .._notation.units.coded import coded_unit
from .._notation.units.tree import IN_WORDS, Factor, Unit, WordKind
from .._settings import Settings
from .boxes import (
    BREAK,
    SPACE,
    THIN_SPACE,
    Box,
    Fraction,
    Glyphs,
    Kind,
    Row,
    Scripts,
    Spoken,
    bracketed,
    digits,
    name,
    sign,
)
from .numbers import exponent_row, number_row
from .text import to_text
from .words import form_for, is_plainly_named, unit_in_words

#: Words beside which a typed space is a space, and no product.
_SPACED = IN_WORDS | {WordKind.BARE_PREFIX}


@lru_cache(maxsize=2048)
def unit_row(unit: Unit, settings: Settings, form: str = "") -> Row:
    """``form`` is that of the unit's name after its number."""
    if settings.words and not settings.adjective and (words := unit_in_words(unit, form, settings.language)):
        return tuple(box for word in words.split() for box in (BREAK, Glyphs(Kind.TEXT, word)))[1:]
    if settings.charset and (coded := coded_unit(unit, settings.charset)):
        return (Glyphs(Kind.TEXT, coded),)
    row = _factors_row(unit.factors, settings)
    *above, below = unit.factors
    if settings.per == "fraction" and above and below.joint == "/" and all(factor.joint != "/" for factor in above):
        divisor = below.group if below.group and not below.exponent else (below._replace(joint=""),)
        return (Fraction(_factors_row(tuple(above), settings), _factors_row(divisor, settings), row),)
    return row


def spoken(row: Row, unit: Unit, settings: Settings, form: str = "") -> Row:
    is_spoken = settings.spoken and not settings.words and is_plainly_named(unit)
    words = unit_in_words(unit, form, settings.language) if is_spoken else None
    return (Spoken(" " * bool(form) + words, row),) if words else row


def spaced_unit_row(unit: Unit, magnitude: Node, settings: Settings) -> Row:
    """A unit with the space that parts it from its number."""
    is_named = settings.words or settings.spoken
    if unit.factors[0].joint == "/" and _ends_in_lone_one(magnitude, settings):
        unit = unit._replace(factors=(Factor(0, 0, "", None, multiple="1"), *unit.factors))
    return after_number(unit, form_for(magnitude, settings.language) if is_named else "many", settings)


def _ends_in_lone_one(magnitude: Node, settings: Settings) -> bool:
    """0,000 1/s would read as nought."""
    return isinstance(magnitude, Number) and to_text(number_row(magnitude, settings)).endswith("\u202f1")


def unit_after_range_word(end: Quantity, settings: Settings) -> Row:
    """The Polish "do" takes the genitive, whose singular is the form after a fraction: do 1 wolta, do 4 woltów."""
    form = form_for(end.magnitude, settings.language)
    if settings.language == "pl":
        form = {"one": "fraction", "few": "many"}.get(form, form)
    return after_number(end.unit, form, settings)


@lru_cache(maxsize=4096)
def after_number(unit: Unit, form: str, settings: Settings) -> Row:
    row = unit_row(unit, settings, form)
    first = unit.factors[0]
    is_spelled = isinstance(row[0], Glyphs) and row[0].kind is Kind.TEXT and bool(settings.words or settings.charset)
    closed_up = (
        unit.has_trait("angle")
        or first.joint == "/"
        or (unit.has_trait("ratio") and not settings.percent_space)
        or (settings.adjective and not settings.adjective_space and not _is_spaced(first))
    )
    if is_spelled or first.multiple:  # after a thin space the 1 of 1/s would look like a group of digits
        row = (SPACE, *row)
    elif not closed_up:
        row = (THIN_SPACE if settings.unit_space == "thin" else SPACE, *row)
    return spoken(row, unit, settings, form)


def _is_spaced(factor: Factor) -> bool:
    return factor.word is not None and factor.word.kind in _SPACED


def _product_sign(settings: Settings) -> Glyphs:
    return sign("·") if settings.unit_product == "dot" else THIN_SPACE


def _factors_row(factors: tuple[Factor, ...], settings: Settings) -> Row:
    row: list[Box] = []
    for at, factor in enumerate(factors):
        if factor.joint == "/":
            row.append(sign("/"))
        elif at and factor.joint != "·" and (_is_spaced(factor) or _is_spaced(factors[at - 1])):
            row += [SPACE] if factor.joint else []
        elif at:
            row.append(_product_sign(settings))
        row += _factor_row(factor, settings)
    return tuple(row)


def _factor_row(factor: Factor, settings: Settings) -> Row:
    word = factor.word
    lead: Row = ()
    if not word:
        base = bracketed(_factors_row(factor.group, settings)) if factor.group else ()
    elif word.kind is WordKind.PRODUCT and settings.language != "en":
        *others, last = word.meanings
        lead = tuple(box for meaning in others for box in (name(meaning.symbol), _product_sign(settings)))
        base = (name(last.symbol),)
    else:
        base = (name(word.printed) if word.meanings else Glyphs(Kind.TEXT, word.typed),)
    if factor.exponent:
        base = (Scripts(base, upper=exponent_row(factor.exponent, settings)),)
    row = bracketed(lead + base) if lead and factor.joint == "/" else lead + base
    if factor.multiple:
        row = (digits(factor.multiple), SPACE, *row) if row else (digits(factor.multiple),)
    return (*row, sign(".")) if factor.period else row
