"""What looks like a value and is none: codes, versions, settings, times and plurals."""

import re

from .._catalogue.prose import stems_of, symbol_facts
from .._notation.cursor import RAISED
from .numberings import CLOCK, DATE, ends_in_name, may_be_date
from .passages import OPAQUE
from .sightings import Sighting

_LATITUDE = re.compile(r"[0-9][°′']?[NS]\b")
_PART = re.compile("([0-9]+)-([0-9]+)[ABL]")
_HOUSE = re.compile("[0-9]{2,3}[1-46-9]/")
_TOKEN_AFTER = re.compile(r"\S*")
#: An address, a path, a file or an identifier.
_TECHNICAL = re.compile(
    r"://|www\.|\w@[A-Za-z]|\\|^[(\"']?[.~]{0,2}/\w|\w\.(?:[a-z]{3,}|py|md|sh|js|gz|pl|cz|sk|eu|io)\b|[?&]\w+="
    r"|(?:[A-Z]{4}|[a-z]{5})=0|^--?[A-Za-z][\w-]*=0|[0-9A-F]{4}:0|[0-9A-F]{2}:0:|\[0-[A-Za-z]|\[/?su[bp]\]"
)
_SETTING = re.compile(
    r"(?:(?<![\w-])--?[a-z][\w-]*\s|\b(?:[a-z]{2}|[a-z]+_\w+|[a-z]+[A-Z]\w+|[a-z]{3,4})=|\b\w+_\w{3,}:\s)\Z"
)
_HEXADECIMAL = re.compile(
    r"\b(?:(?:[0-9][0-9a-f]*[b-f][0-9a-f]*|[0-9]+a[0-9a-f]+|[a-f][0-9]|ff|0[0-9a-f]+)h|0x[0-9a-f]+)\b"
)
_ORBITAL = re.compile(rf"\b[1-7](?:[spdf][{RAISED[:10]}]|[pdf](?:[0-9]{{1,2}})?\b|s[12]\b)")
_LEVEL_INDEX = re.compile(
    rf"(?:\bL_?(?:[ACZ]?eq|EX|ex|den|night|day|[AC]\w{{0,4}})|{OPAQUE})[,(]\s?\Z|\bL_?[ACZ]?eq\s\Z"
)


def is_word_abbreviation(seen: Sighting) -> bool:
    """m.in., and the "s. 12" of a citation."""
    start = seen.word_end - len(seen.symbol)
    if seen.gap and seen.symbol in ("s", "t") and seen.number.isdigit() and re.match(r"\.\s?[0-9]", seen.after):
        return True
    if (seen.symbol == "ul" and seen.next_word.istitle()) or (
        seen.symbol == "m" and seen.after.startswith((". j.", ". in."))
    ):
        return True
    return seen.text.startswith(seen.usage.word_abbreviations, start)


def is_code(seen: Sighting) -> bool:
    """007m, 802.11g, 0x1A, the house 1511/23A, and the part of a standard in IEC 27-1A."""
    number = seen.number
    is_padded = number[0] == "0" and number[1:2].isdigit() and seen.text[seen.start] not in ".,"
    part = _PART.fullmatch(seen.text, seen.start, seen.end)
    is_hexadecimal = seen.text.endswith("0x", seen.start, seen.number_start) and seen.number_start - seen.start < 4
    is_hexadecimal &= seen.text[seen.start] not in "123456789"
    is_address = seen.symbol == "A" and bool(_HOUSE.match(seen.text, seen.start))
    return (
        is_padded
        or is_address
        or is_hexadecimal
        or number.startswith(seen.usage.code_prefixes)
        or bool(part and int(part[1]) > int(part[2]))
    )


def is_in_identifier(seen: Sighting) -> bool:
    before = seen.before.split()[-1] if seen.before[-1:].strip() else ""
    after = _TOKEN_AFTER.match(seen.text, seen.end, seen.end + 60)
    token = f"{before}0{after[0] if after else ''}"
    return len(token) > 2 and bool(_TECHNICAL.search(token))


def is_setting(seen: Sighting) -> bool:
    """--timeout 30s, bs=1MB, sleep 10s, and a value in the row of a key that is set as code."""
    if seen.gap:
        return False
    is_configured = seen.passage.row[:1] == [OPAQUE] or seen.has(
        stems_of("configuration"), seen.start - 80, seen.end + 80
    )
    if is_configured and seen.symbol in seen.usage.settings_units:
        return True
    return seen.has(stems_of("typed_input"), seen.start - 30, seen.start) or _follows_key(seen.before[-30:])


def may_be_example(seen: Sighting) -> bool:
    """A text that calls 2.5 kg a mistake must keep it."""
    return seen.has(stems_of("mistakes"), seen.start - 30, seen.end + 30)


def _follows_key(before: str) -> bool:
    return (before.endswith(("=", ": ")) or "-" in before) and bool(_SETTING.search(before))


def follows_code(seen: Sighting) -> bool:
    """The engine 1.6 16V, the tyre R16 91V"""
    word = seen.previous_word
    return word[-1:].isdigit() and seen.is_small and seen.number not in seen.facts.usual


def is_emphasised_alone(seen: Sighting) -> bool:
    """Chemists number their compounds in bold: **2g**."""
    pieces, typed = seen.passage.pieces, seen.text[seen.start : seen.end]
    return (
        seen.is_small
        and seen.symbol.islower()
        and 1 < len(pieces) < 200
        and any(piece.text == typed for piece in pieces)
    )


def is_literal(seen: Sighting) -> bool:
    """10L and 19.99m in a program, and the release 3.13t."""
    is_release = seen.symbol.islower() and "." in seen.number and seen.is_near(stems_of("releases"))
    return is_release or seen.mentions(stems_of("literals"))


def may_be_plural(seen: Sighting) -> bool:
    """A drawer of 555s, the over-35s"""
    is_odd = len(seen.number) > 2 or seen.before.endswith("-")
    return seen.symbol == "s" and seen.usage.is_english and not seen.has_fraction and is_odd


def ends_name(seen: Sighting) -> bool:
    """Oracle 11g, Pi Zero 2W"""
    is_suffix = (
        seen.symbol in seen.usage.suffix_letters
        or (seen.symbol == "W" and len(seen.number) == 1)
        or (seen.symbol == "m" and not seen.is_small)
    )
    return is_suffix and not seen.has_fraction and not seen.is_compound and ends_in_name(seen.before)


def is_version(seen: Sighting) -> bool:
    """Python 3.11 s podporou, but not "Zasilacz PS 2.5 V"."""
    return seen.symbol not in seen.usage.spaced_letters.difference(seen.usage.words, "A") and ends_in_name(seen.before)


def is_part_number(seen: Sighting) -> bool:
    """8080A, 704J"""
    number = seen.number
    is_odd = (
        not seen.has_fraction
        and number.isdigit()
        and len(number) >= 3
        and not number.endswith("00" if len(number) > 3 else ("0", "5"))
    )
    is_spared = number in seen.facts.usual or seen.is_compound or (len(number) == 3 and seen.is_near(seen.facts.topics))
    return (
        is_odd
        and (
            seen.symbol in seen.usage.suffix_letters or (seen.symbol in "VW" and len(number) > 3 and number[-1] != "0")
        )
        and not is_spared
    )


def may_start_with_date(seen: Sighting) -> bool:
    """Od 1.06 do 30 %"""
    first = re.match(r"[0-9.]*", seen.text[seen.start : seen.number_start])
    return bool(first and may_be_date(first[0], seen.number))


def is_engine(seen: Sighting) -> bool:
    """1.6 16V"""
    return (
        seen.symbol in "Vv"
        and seen.number in ("8", "12", "16", "20", "24")
        and bool(re.search(r"\b[1-6][.,][0-9] \Z", seen.before))
    )


def is_time_or_date(seen: Sighting) -> bool:
    """10.30 h, 14.00 hodin, 3.10 roku, 12.00 dnia"""
    known = seen.usage
    if seen.symbol == "h" or seen.symbol in known.clock_words:
        return bool(CLOCK.fullmatch(seen.number)) and seen.symbol not in ("hodiny", "godziny")
    return seen.symbol in known.date_words and bool(DATE.fullmatch(seen.number) or CLOCK.fullmatch(seen.number))


def is_longitude(seen: Sighting) -> bool:
    """Or a latitude."""
    if seen.symbol in ("N", "S"):
        return bool(re.match(r",?\s[0-9.,]+°?[EW]\b", seen.after))
    return seen.symbol == "W" and bool(_LATITUDE.search(seen.before))


def is_hexadecimal(seen: Sighting) -> bool:
    """40h, where the text has such numbers as 3Fh or 0x1A."""
    if seen.symbol not in ("h", "Ah", "H") or seen.has_fraction:
        return False
    return seen.mentions(_HEXADECIMAL) or (seen.symbol == "Ah" and seen.mentions(symbol_facts("h").against))


def is_orbital(seen: Sighting) -> bool:
    """1s², and the 2s of "2s 2p"."""
    if seen.symbol != "s" or len(seen.number) > 1 or seen.has_fraction:
        return False
    return seen.is_compound or bool(_ORBITAL.search(seen.text, *seen.sentence))


def is_level_index(seen: Sighting) -> bool:
    """The time over which a sound level is averaged: LAeq,16h."""
    return seen.symbol in ("h", "min", "s", "hr") and bool(_LEVEL_INDEX.search(seen.before))


def is_plural(seen: Sighting) -> bool:
    """The 1990s, 10s of metres, all 1s, 2x4s."""
    number, leads = seen.number, seen.usage.plural_leads
    if seen.symbol != "s" or not leads or seen.has_fraction or seen.is_compound:
        return False
    is_decade = number.endswith("0") and (
        len(number) == 4 or seen.next_word == "of" or bool(re.search(r"[0-9]{3}0s\b", seen.before))
    )
    is_bit = number == "0" or (number == "1" and (seen.previous_word in ("and", "or", "of") or " 0s" in seen.text))
    is_marked = seen.before.endswith(("'", "’")) or "x" in seen.text[seen.start : seen.end]
    return is_decade or is_bit or is_marked or (seen.previous_word in leads and not seen.is_near(seen.facts.topics))
