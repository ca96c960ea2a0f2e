"""Each language's alphabet and the few words that the directives print."""

import re
import unicodedata
from functools import cache

from .files import read_toml


def phrase(key: str, language: str) -> str:
    known = read_toml("phrases")
    return str(known.get(language, known["en"])[key])


def phrases(key: str) -> list[str]:
    """A word in every language."""
    return [own[key] for own in read_toml("phrases").values()]


@cache
def _alphabet(language: str) -> dict[str, int]:
    letters = (
        read_toml("phrases").get(language, {}).get("alphabet") or "a b c d e f g h i j k l m n o p q r s t u v w x y z"
    )
    return {letter: place for place, letter in enumerate([" ", *letters.split()])}


def alphabetical(text: str, language: str) -> tuple[list[int], str]:
    """A key for sorting: ł after l in Polish, ch after h in Czech. An accent that makes no letter only breaks ties."""
    alphabet = _alphabet(language)
    letters = re.findall("ch|." if "ch" in alphabet else ".", text.lower())
    plain = (letter if letter in alphabet else unicodedata.normalize("NFD", letter)[0] for letter in letters)
    return [
        alphabet.get(letter, len(alphabet) + ord(letter[0])) for letter in plain if letter.isalnum() or letter == " "
    ], text
