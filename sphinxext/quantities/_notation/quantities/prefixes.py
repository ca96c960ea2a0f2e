"""What may stand before an operand: a sign, a word such as "max.", or a currency."""

from ..._catalogue.files import read_toml
from ..._patterns import pattern
from ..._settings import Settings
from ..cursor import Cursor

_PREFIX_SPELLINGS = {
    "+-": "±",
    "+/-": "±",
    "<=": "≤",
    ">=": "≥",
    "~=": "≈",
    "-": "−",
    "–": "−",
    "Ø": "⌀",
    "ø": "⌀",
    "∅": "⌀",
    "-+": "∓",
}
_PREFIX = pattern(r"(\+/?-|-\+|[<>~]=|[-−–+±∓~<>≤≥≈≪≫⌀∅]|[Øø](?=\s*[.,(]?[0-9]))\s*")
_SIZE = pattern(
    r"(S?R|[φϕΦ]|fi)\s?(?=[0-9]+(?:[.,][0-9]+)?\s?(?:[cm]?m|in|[HhGgf][0-9]{1,2})\b)"
)  # a radius or a diameter
_WORD_BEFORE_NUMBER = pattern(r"((?:up |at |co )?[a-zžżýšéě]{2,8}\.?)\s+(?=[-−+±Øø⌀]?[0-9])")
_CURRENCY = pattern(r"([$€£¥]|[A-Z]{3}|zł|Kč)\s*(?=[-−]?[.,]?[0-9])")


def is_currency(text: str, settings: Settings) -> bool:
    return any("currency" in meaning.unit.traits for meaning in settings.units.meanings(text))


def read_prefix(cursor: Cursor) -> str:
    """As it is printed; nothing if there is none."""
    if sign := cursor.take(_PREFIX) or (cursor.take(_SIZE) if cursor.reads_values else None):
        return _PREFIX_SPELLINGS.get(sign[1], sign[1])
    found = (cursor.peek(_WORD_BEFORE_NUMBER) or cursor.peek(_CURRENCY)) if cursor.reads_values else None
    if not found or not (found[1] in read_toml("usage")["leading_words"] or is_currency(found[1], cursor.settings)):
        return ""
    cursor.position = found.end()
    return found[1]
