"""Which code page a text is in: the one in which its words are those of one language, and its signs stand in place."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from .._patterns import pattern

_CENTRAL, _WESTERN = ("pl", "cs", "sk", "hu", "hr", "ro", "de"), ("de", "fr", "es", "pt", "it", "nl", "da", "sv")
#: Code pages with their languages. The usual ones are read without a warning.
_USUAL = {"cp1250": _CENTRAL, "iso8859-2": _CENTRAL, "cp1252": _WESTERN}
_UNUSUAL = {
    "cp852": _CENTRAL,
    "cp850": _WESTERN,
    "mac-roman": _WESTERN,
    "mac-latin2": _CENTRAL,
    "cp1254": ("tr",),
    "cp1257": ("lt",),
    "cp1253": ("el",),
    "cp1251": ("ru",),
    "koi8-r": ("ru",),
    "cp866": ("ru",),
}
_ASIAN = ("cp932", "gbk")
_SAMPLE_WORDS = 400
#: The è of "modèle", "système" and "matière", read as č.
_FRENCH = r"\Bčre|č[sc]\b|[bcdfghmpstvz]č[bcdfglmnqrstv]|ičme|ičce"
#: The letters of each language beyond ASCII, and the places where they never stand.
_ALPHABETS = {
    "pl": (
        "ąćęłńóśźż",
        r"\b[ąęń]|[ćńśź][aeiouyąęó]|[ąę][aeiouymnr]|[aeouy][ąę]|[^aeiouyó]ń|[^aeiouyąęórd]ź|[bcfghkmnst]ć|\b\w?mł\b|[qvx]",
    ),
    "cs": ("áčďéěíňóřšťúůýž", rf"\b[ěů]|[^bdfmnptv]ě|[ďťň][eiíě]|[aeiou]ů|^ť.*ť$|{_FRENCH}|[qw]"),
    "sk": ("áäčďéíĺľňóôŕšťúýž", rf"\b[ĺŕ]|[ĺŕ]\b|[aeiou][ĺŕ]|[ĺŕ][aeiou]|ľ[eií]|[^bmpv]ä|^ť.*ť$|{_FRENCH}|[qw]"),
    "hu": ("áéíóöőúüű", r"őes|[aeiou]ű"),
    "hr": ("čćđšž", rf"{_FRENCH}|[^aeiou]ć[^aeiou]|[qwxy]"),
    "ro": ("ăâîşţ", r"ăo|\b\w?ş\b"),
    "de": ("äöüß", r"\bß"),
    "fr": ("àâçéèêëîïôùûœ", r"ê(?![tmnlpv][aeéiors]|t\b|ch)|è(?![^aeiouy]+e|s\b)|œ[^ui]|ù\w|[kw]"),
    "es": ("áéíñóúü", "ñ(?![aeiouáéíóú])"),
    "pt": ("àáâãçéêíóôõú", r"õ[^e]|ã[^oes\W]|ê[^nsm\W]|\wà|[kwy]"),
    "it": ("àèéìòù", r"[àèìòù]\w|[jkwy]"),
    "nl": ("éëïöü", r"\bï"),
    "da": ("åæøé", r"[aeiouy][øæ]|ø[aeiu]|æ\b(?<!ræ)|[cwz]"),
    "sv": ("åäöé", "[wz]"),
    "tr": ("çğıöşüâİ", r"\bğ|[qwx]"),
    "lt": ("ąčęėįšųūž", "[qwx]"),
    "ru": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ", r"[a-z]|\b[ъыь]|[аеиоуыэюя][ъыь]|^[^аеёиоуыэюяії]{4}"),
    "el": ("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ", r"[a-z]|ς\w|σ\b|^[^άέήίόύώ]{5,}$"),
}
#: Signs where technical text has them.
_SIGN = pattern(
    r"(?:(?<=[\d)])|(?<=\b[A-Ya-y])|(?<=\b\w[mM])|(?<=\b(?:ft|in|yd|mi)))[¹²³](?![^\W\d])|(?<=[a-zA-Z])²(?!\w)|"
    r"(?<![^\W\d])µ(?=[a-zA-Z]{0,3}(?![^\W\d²³]))(?!ud)|°(?![a-z]{2})|(?<![^\W\d]{2})±(?![^\W\d])|(?<=[\d\W])º|"
    r"\bº(?=[CF])|(?<=\b[nN])º|(?<=\d)ª|(?<![^\W\d])[£¥€§¼½¾‰Øø÷©](?![^\W\d]|\.)|(?<!\w)(?:[„“‘‚«¿»]|¡(?![CF]\b))|[”“‘…®™](?!\w)|"
    r"(?<=\w)’|(?<!\S)•|[–—×·\xa0\xad]|\b[àèéÀÈÉÅ]\b(?!\.)|\b[čČŁŚśŻŠŽř]\."
)
_GUILLEMETS = pattern(r"[«»]([^«»]{0,80})[«»]")
_WORD = pattern(r"[A-Za-z\x80-\U0010ffff]*[^\0-\x7f][A-Za-z\x80-\U0010ffff]*")
_MIXED_CASE = pattern(r"l+u|uu+l")
_KANA_OR_HAN = pattern("[\u3001-\u30ff\u4e00-\u9fff\uff01-\uff5e℃]+")
_CHUNK = re.compile(rb"(?<![^\s;,])[^\s;,\x80-\xff]*+[\x80-\xff][^\s;,]*")


class Verdict(NamedTuple):
    encodings: tuple[str, ...]  #: the likeliest, and then those that the file may be in as well
    doubt: str = ""


def code_page(data: bytes, language: str) -> Verdict:
    """Between equally likely readings, the language of the document decides."""
    chunks = list(dict.fromkeys(chunk[:200] for chunk in _CHUNK.findall(data)))[:_SAMPLE_WORDS]
    texts = _readings(data, chunks, _USUAL)
    faults = {name: _faults(text, _USUAL[name]) for name, text in texts.items()}
    least = min((min(each.values()) for each in faults.values()), default=len(chunks) + 1)
    if least and (unusual := _unusual(data, chunks, least)):
        return unusual
    best = [name for name, each in faults.items() if min(each.values()) == least]
    best = [name for name in best if faults[name].get(language) == least] or best
    best.sort(key=lambda name: bool(language) and language not in _CENTRAL and name != "cp1252")
    if not best or least > len(chunks):
        return Verdict((*best[:1], "ascii") if best else (), "is in no encoding that can be told")
    if len({texts[name] for name in best}) > 1:
        return Verdict(tuple(best), f"may be in {' or in '.join(best)}")
    return Verdict(tuple(best))


def _unusual(data: bytes, chunks: list[bytes], to_beat: int) -> Verdict | None:
    """A code page that is clearly likelier than the usual ones. As it is a guess, only ASCII may be written in it."""
    texts = _readings(data, chunks, (*_UNUSUAL, *_ASIAN))
    faults = {
        name: _asian_faults(text) if name in _ASIAN else min(_faults(text, _UNUSUAL[name]).values())
        for name, text in texts.items()
    }
    best = min(faults, key=faults.__getitem__)
    if faults[best] * 2 < to_beat and faults[best] <= len(chunks):
        return Verdict((best, "ascii"), "is in none of UTF-8, UTF-16, cp1250, ISO 8859-2 and cp1252")
    return None


def _readings(data: bytes, chunks: list[bytes], names: Iterable[str]) -> dict[str, str]:
    """The sample in each code page that gives all bytes back."""
    sample = b" " + b" ".join(chunks)
    whole = ((name, data.decode(name, "replace")) for name in names)
    return {
        name: sample.decode(name, "replace")
        for name, text in whole
        if not re.search("[\ufffd\x80-\x9f]", text) and text.encode(name, "replace") == data
    }


def _faults(text: str, names: tuple[str, ...]) -> Counter[str]:
    """How unlikely a text is in each language. A word of another language, such as a name, counts half."""
    faults = Counter(dict.fromkeys(names, 0))
    for word in _WORD.findall(_SIGN.sub(" ", _GUILLEMETS.sub(r" \1 ", text))):
        languages = _languages(word).intersection(names)
        for name in names:
            faults[name] += (name not in languages) + (not languages)
    return faults


def _languages(word: str) -> set[str]:
    cases = "".join("u" if char.isupper() else "l" for char in word)
    if len(word) == 1 or any(not word[each.end() - 2 : each.end()].isascii() for each in _MIXED_CASE.finditer(cases)):
        return {"ru"} if word.lower() in ("в", "и", "с", "к", "а", "м", "г") else set()
    word = word.replace("İ", "i").lower()
    own = {char for char in word if not char.isascii()}
    if len(own) > 3 and not any(map(str.isascii, word)) and max(own) < "ɐ" and word != "żółć":
        return set()  # another script, read as Latin
    return {name for name, (letters, never) in _ALPHABETS.items() if own <= set(letters) and not re.search(never, word)}


def _asian_faults(text: str) -> int:
    """Two bytes of a Latin word make a character too, but one that stands alone or among Latin letters."""
    return 2 * sum(len(word) < 2 or not _KANA_OR_HAN.fullmatch(word) for word in _WORD.findall(text))
