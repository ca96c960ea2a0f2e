"""The limited character sets of Zarządzenie nr 13/1983."""

import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._catalogue.reference import table
from sphinxext.quantities._catalogue.units import standard_units

from ..conftest import plain

UNITS = [row["unit"] for row in table("zarzadzenie-units").rows]
PREFIXES = [row["symbol"] for row in table("zarzadzenie-prefixes").rows]


def rules(result):
    return [finding.rule for finding in result.findings if finding.rule not in ("withdrawn-unit", "angle-space")]


def prefixed(unit):
    """The unit, and each prefixed form of it that exists."""
    first, solidus, rest = unit.partition("/")
    entry = standard_units().meanings(first)[0].unit
    for prefix in ["", *PREFIXES]:
        meanings = standard_units().meanings(prefix + first)
        if meanings and meanings[0].unit == entry:
            yield prefix + first + solidus + rest


def test_the_order_is_whole():
    assert (len(UNITS), len(PREFIXES)) == (58 + 1, 16)  # the gram is a footnote


@pytest.mark.parametrize("charset", ["mixed", "upper", "lower"])
def test_every_prefix_and_unit_reads_back_or_is_warned_of(charset):
    symbols = [symbol for unit in UNITS for symbol in prefixed(unit)]
    warned = []
    for symbol in symbols:
        written = typeset(f"5 {symbol}", "pl", charset=charset)
        if rules(typeset(f"5 {symbol}", "pl")):  # m°C
            continue
        assert plain(written.text).isascii()
        assert written.text == {"upper": written.text.upper(), "lower": written.text.lower()}.get(charset, written.text)
        if rules(written):
            assert rules(written) == ["charset"]
            warned.append(symbol)
        else:
            read = typeset(plain(written.text), "pl", input_charset=charset)
            assert (read.text, rules(read)) == (typeset(f"5 {symbol}", "pl").text, [])
    assert len(symbols) > 500
    assert len(warned) < len(symbols) / 20


@pytest.mark.parametrize(
    ("text", "expected", "found"),
    [
        ("5 kΩ <charset=upper>", "5 KOHM", []),
        ("5 μS/m2 <charset=lower>", "5 usie/m2", []),
        ("5 m s-1 <charset=mixed>", "5 m.s-1", []),
        ("5 °C <charset=mixed>", "5 Cel", []),
        ("5 MAV <input_charset=upper>", "5 MV", []),
        ("5 in <charset=upper>", "5 in", ["charset"]),
        ("5 pA <charset=upper>", "5 PA", ["charset"]),
        ("5 kOHM <input_charset=upper>", "5 kOHM", ["charset"]),
        ("5 N s/m <charset=upper>", "5 N.S/M", []),
        ("5 kg m2 s-2 <charset=mixed>", "5 kg.m2.s-2", ["charset"]),
    ],
)
def test_writing_and_reading(text, expected, found):
    result = typeset(text, "pl")
    assert (plain(result.text), rules(result)) == (expected, found)
