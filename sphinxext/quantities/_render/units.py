"""The layout of units."""

from functools import lru_cache

from .._notation.tree import IN_WORDS, Factor, Unit, WordKind
from .._settings import Settings
from .boxes import SPACE, THIN_SPACE, Box, Glyphs, Kind, Row, Scripts, bracketed, digits, name, sign
from .numbers import exponent_row

#: Words beside which a typed space is a space, and no product.
_SPACED = IN_WORDS | {WordKind.BARE_PREFIX}


@lru_cache(maxsize=2048)
def unit_row(unit: Unit, settings: Settings) -> Row:
    return _factors_row(unit.factors, settings)


@lru_cache(maxsize=2048)
def spaced_unit_row(unit: Unit, settings: Settings) -> Row:
    """A unit with the space that parts it from a number."""
    closed_up = (
        unit.has_trait("angle")
        or unit.factors[0].joint == "/"
        or (unit.has_trait("ratio") and not settings.percent_space)
        or (settings.adjective and not settings.adjective_space and not _is_spaced(unit.factors[0]))
    )
    if closed_up and not unit.factors[0].multiple:
        return unit_row(unit, settings)
    # After a thin space the 1 of 1/s would look like a group of digits.
    thin = settings.unit_space == "thin" and not unit.factors[0].multiple
    return (THIN_SPACE if thin else SPACE, *unit_row(unit, settings))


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
