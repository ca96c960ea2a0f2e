"""Telling a value from what looks like one. In doubt it is no value."""

import re
from typing import NamedTuple

from .._catalogue.prose import Usage
from .._catalogue.units import OWN_SOURCE
from .._catalogue.vocabulary import named_unit
from .._notation.cursor import LETTER
from .._notation.units.tree import Word, WordKind
from .._settings import Settings
from .passages import OPAQUE

_REACH = 300  #: how far round a number its topic is looked for
_LISTED_LABELS = re.compile(rf"(?:[0-9][0-9.]*{LETTER}?(?:,| {LETTER}{{1,5}})\s+)+\Z")
_NEXT_WORD = re.compile(rf"\s+([^\W_]+|{OPAQUE})")
_CLAUSE_END = re.compile(r"\s*(?:[,;:)\]!?|]|\.(?!\w)|\Z)")
_LATITUDE = re.compile(r"[0-9][°′']?[NS]\b")
_TERM_AFTER = re.compile(rf"[²³]?\s?[-+−=]\s?(?:[0-9]+(?![0-9.,]|\s?[^\W\dxyzt])|[0-9]*[xyzt]\b|{LETTER}(?![\w.]))|\+")
_TERM_BEFORE = re.compile(rf"[0-9]{LETTER}[²³]? [+−] \Z")
_PART = re.compile("([0-9]+)-([0-9]+)[ABL]")
_CLOCK = re.compile(r"(?:[01]?[0-9]|2[0-4])\.[0-5][0-9]")
_TOKEN_AFTER = re.compile(r"\S*")
#: An address, a path, a file or an identifier.
_TECHNICAL = re.compile(
    r"://|www\.|\w@[A-Za-z]|\\|^[(\"']?[.~]{0,2}/\w|\w\.(?:[a-z]{3,4}|py|md|sh|js|gz|pl|cz|sk|eu|io)\b|[?&]\w+="
    r"|(?:[A-Z]{4}|[a-z]{5})=0"
)


class Sighting(NamedTuple):
    """A number before what may be a unit."""

    text: str
    start: int  #: of the first number of a range or a product
    number: str  #: the last one
    gap: str
    word: Word
    word_end: int
    end: int  #: of the whole unit

    @property
    def is_compound(self) -> bool:
        return self.end > self.word_end

    @property
    def has_fraction(self) -> bool:
        return "," in self.number or "." in self.number

    @property
    def ends_clause(self) -> bool:
        return bool(_CLAUSE_END.match(self.text, self.end))

    @property
    def next_word(self) -> str:
        found = _NEXT_WORD.match(self.text, self.end)
        return found[1] if found else ""

    @property
    def before(self) -> str:
        return self.text[max(self.start - 60, 0) : self.start]

    def mentions(self, topic: re.Pattern[str] | None) -> bool:
        return bool(topic and topic.search(self.text, max(self.start - _REACH, 0), self.end + _REACH))


def may_be_unit(word: Word, usage: Usage, settings: Settings) -> bool:
    """Whether a word is ever taken for a unit in running text."""
    typed = word.typed
    if word.meanings and word.meanings[0].unit.source == OWN_SOURCE:
        return True
    if typed in usage.never:
        return False
    match word.kind:
        case WordKind.SYMBOL:
            meaning = word.meanings[0]
            return (meaning.is_usual or typed in usage.wrong_case) and "currency" not in meaning.unit.traits
        case WordKind.PRODUCT | WordKind.QUALIFIED:
            return True
        case WordKind.WRONG_CASE:
            return _is_miscased(word, usage, settings)
        case WordKind.ABBREVIATION:
            return typed.replace(" ", "") in usage.abbreviations
        case WordKind.COMPOUND_PREFIX:
            return typed in usage.compound_prefixes or "μ" in typed or "µ" in typed
        case WordKind.HYBRID:
            return len(typed) >= 5 and typed[0] in "kMG" and not typed.startswith("kilo")
        case WordKind.NAME:
            return word.advice == ("%",) and "percent-word" in settings.enable
    return False


def _is_miscased(word: Word, usage: Usage, settings: Settings) -> bool:
    if word.typed in usage.wrong_case or word.typed in usage.wrong_case_closed or word.typed[0] == "°":
        return True
    if len(word.typed) <= 2:
        return False
    if meanings := settings.units.meanings(word.advice[0]):
        plain_word = (
            word.typed.istitle() and not meanings[0].prefix.symbol and meanings[0].unit.symbol in ("bit", "var")
        )
        shouted = word.typed.isupper() and meanings[0].unit.symbol in ("bit", "var", "eV", "B") and word.typed[0] != "K"
        return meanings[0].unit.symbol in usage.wrong_case_units and not plain_word and not shouted
    return (named_unit(word.advice[0]) or "").lstrip("kMGm") in usage.wrong_case_names and word.typed.istitle()


def is_value(sighting: Sighting, usage: Usage) -> bool:
    typed = sighting.word.typed
    if sighting.text.startswith(usage.word_abbreviations, sighting.word_end - len(typed)):
        return False
    return _reads_as_unit(sighting, usage) and not _is_code(sighting, usage)


def _reads_as_unit(sighting: Sighting, usage: Usage) -> bool:
    typed = sighting.word.typed
    if sighting.mentions(usage.doubts.get(typed)):
        return False
    if sighting.is_compound:
        return not (typed in ("t", "h", "g", "l") and sighting.text[sighting.word_end] in "²³")
    if typed == "us" and sighting.gap and len(sighting.number) == 4:
        return False
    if typed in usage.words or (typed in usage.wrong_case_closed and typed not in usage.wrong_case):
        return _word_is_unit(sighting, usage)
    if len(typed) == 1 and typed.isascii() and typed.isalpha() and typed not in usage.wrong_case:
        return _letter_is_unit(sighting, usage)
    return True


def _is_code(sighting: Sighting, usage: Usage) -> bool:
    number = sighting.number
    is_padded = number[0] == "0" and number[1:2].isdigit() and sighting.text[sighting.start] not in ".,"
    if is_padded or number.startswith(usage.code_prefixes):
        return True
    # 0x1A, and the part of a standard in IEC 27-1A.
    part = _PART.fullmatch(sighting.text, sighting.start, sighting.end)
    if sighting.text.startswith("0x", sighting.start) or (part and int(part[1]) > int(part[2])):
        return True
    before = sighting.before.split()[-1] if sighting.before[-1:].strip() else ""
    after = _TOKEN_AFTER.match(sighting.text, sighting.end, sighting.end + 60)
    token = f"{before}0{after[0] if after else ''}"
    return len(token) > 2 and bool(_TECHNICAL.search(token))


def _word_is_unit(sighting: Sighting, usage: Usage) -> bool:
    """For "s", "w", "in": a preposition goes before a noun, not before a comma or another preposition."""
    typed = sighting.word.typed
    if not sighting.gap:
        return _letter_is_unit(sighting, usage) if typed in usage.closed_letters else not is_label(sighting, usage)
    if typed.isupper():
        return len(typed) == 1 and _letter_is_unit(sighting, usage)
    fits = sighting.ends_clause or (
        typed not in usage.wrong_case_closed and ("," in sighting.number or sighting.next_word in usage.function_words)
    )
    return fits and not is_label(sighting, usage)


def _letter_is_unit(sighting: Sighting, usage: Usage) -> bool:
    letter, number = sighting.word.typed, sighting.number
    if is_label(sighting, usage) or (letter == "h" and _CLOCK.fullmatch(number)):
        return False
    on_topic = sighting.mentions(usage.topics.get(letter))
    if sighting.gap:
        # "2.1 W tym rozdziale" is a numbered heading, and "1.2 A. Nowak" an initial.
        heading = not sighting.before.strip() and sighting.next_word.isalpha() and letter.isupper()
        is_section = heading and re.fullmatch(r"[1-9][0-9]?\.[1-9][0-9]?", number) is not None
        named = letter == "A" and not on_topic and _follows_name(sighting)
        return letter in usage.spaced_letters and not is_section and not named
    if letter not in usage.closed_letters:
        return _rare_letter_is_unit(sighting, on_topic)
    if letter == "W" and (_LATITUDE.search(sighting.before) or (len(number) == 1 and _follows_name(sighting, False))):
        return False
    if letter.islower() and number.isdigit() and _is_algebra(sighting):
        return False
    if letter == "s" and _is_plural(sighting, usage):
        return False
    if sighting.has_fraction or letter not in usage.suffix_letters:
        return True
    is_part_number = len(number) >= 4 and not number.endswith("00")
    is_rating = len(number) > 1 and number[-1] in "05"
    return not is_part_number and (on_topic or letter.islower() or not _follows_name(sighting, not is_rating))


def _is_algebra(sighting: Sighting) -> bool:
    """v = 3t + 2"""
    return bool(_TERM_AFTER.match(sighting.text, sighting.word_end) or _TERM_BEFORE.search(sighting.before))


def _rare_letter_is_unit(sighting: Sighting, on_topic: bool) -> bool:
    letter, number = sighting.word.typed, sighting.number
    if letter == "K":
        # 4K and 10K are no temperatures; 300K and a lamp's 6500K are.
        return len(number) >= 3 and number.isdigit() and (on_topic or (len(number) == 4 and number.endswith("00")))
    on_topic |= sighting.has_fraction and letter in "FH"
    return on_topic and not _follows_name(sighting) and (len(number) < 4 or sighting.has_fraction or letter == "B")


def _is_plural(sighting: Sighting, usage: Usage) -> bool:
    """The 1990s, 10s of metres, all 1s."""
    number = sighting.number
    if not usage.decades or not number.isdigit():
        return False
    if number in ("0", "1"):
        return (
            number == "0"
            or previous_word(sighting.before) in (*usage.decades, "and", "or", "of")
            or "0s" in sighting.text
        )
    is_decade = len(number) == 4 or sighting.next_word == "of" or previous_word(sighting.before) in usage.decades
    is_model = len(number) >= 3 and number[-1] not in "05"
    return is_model or (number.endswith("0") and is_decade) or sighting.before.endswith(("'", "’"))


def previous_word(before: str) -> str:
    words = before.split() if before[-1:].isspace() else []
    return words[-1].lstrip('([„“"').lower() if words else ""


def is_label(sighting: Sighting, usage: Usage) -> bool:
    """Rys. 3A, § 2g, and the second of "kapitoly 4.2 a 4.3"."""
    before = sighting.before
    word = previous_word(before)
    if word in usage.conjunctions or word.endswith(","):
        word = previous_word(_LISTED_LABELS.sub("", before))
    elif word not in usage.labels and (words := before.split())[1:] and words[-1].istitle() and words[-2].endswith("."):
        word = words[-2].lower()  # ul. Polna 12A
    is_voltage = sighting.word.typed in ("V", "W", "v") and not sighting.gap
    return word in usage.labels and not (is_voltage and not word.endswith((".", "§")))


def _follows_name(sighting: Sighting, acronyms: bool = True) -> bool:
    """Whether a proper name or an acronym comes just before, in the middle of a sentence."""
    words = sighting.before.split()
    if not words or not sighting.before[-1].isspace() or not (words[-1][0].isupper() and words[-1].isalnum()):
        return False
    starts_sentence = len(words) == 1 or words[-2][-1] in ".:!?"
    if words[-1].isupper():
        return acronyms and len(words[-1]) > 1 and words[-1] not in ("DC", "AC")
    return not starts_sentence
