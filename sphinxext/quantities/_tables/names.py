"""What the name of a column or a row says of its cells: that they are differences, limits or statistics."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import takewhile

from .._patterns import pattern
from .headers import Header
from .wording import listed

_SIGN = pattern(r"Δ|∆|Delta|^(?:[uUs](?:_\w+)?\(|sigma|σ|delta|δ|±|\+/?-)|(?:±|\+/?-)$")
#: Over temperatures these can be nothing else: u_c, U_95, s, dT, T_1 - T_2.
_OF_TEMPERATURE = pattern(
    r"(?:^| )(?:[uUs](?:_\S+|[ABTc]|95)?|[dD][Ttθϑ]\S{0,4}|\|?[Ttθϑ]\w* ?[-−–] ?[Ttθϑ](?:_\S+|\w{0,3})\|?)$"
)
_NO_VOLTAGE = pattern("[kmμµu]?(?:m|g|s|N|A|Pa|bar|Ω)|°C?")  # under these U is an expanded uncertainty
_JOINT = pattern(r"(?i)(?<=\b\w)\.|(?<=\bself)[- ]|(?<=\bnon)[- ]")
_MEAN_SIGN = pattern(r"^(?:[Σ∑Øø⌀]$|\w\u0304|bar\(|<\w>)")
_SMALL = pattern(r"[-−+]?[0-4](?:[.,][0-9]+)?")
_NUMBER = pattern(r"[-−+±]? ?[0-9]+(?:[.,][0-9]+)?")
_TEMPERATURE = pattern(r"(?:[°º]|deg) ?[CFR]\b|[℃℉]|(?<![^\W\dm])K\b")
#: In "Mean ± SD" and "Mean (SD)" the cells are values with their deviations.
_APPENDED = pattern(r"(?<=\S) ?(?:±|\+/?-) ?\S.*|(?<=\w\w) ?\((?:SD|SE|SEM|IQR)\)")


def is_temperature(text: str) -> bool:
    return bool(_TEMPERATURE.search(text))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", _JOINT.sub("", text)).lower())


def _is_difference(word: str) -> bool:
    return word in listed("differences", "words") or word.startswith(listed("differences", "stems"))


def heads_differences(header: Header, of_temperature: bool) -> bool:
    name, symbol = (_APPENDED.sub("", text) for text in (f"{header.words} {header.symbol}".strip(), header.symbol))
    words = _words(name)
    own = takewhile(lambda word: word not in listed("differences", "circumstances"), words[1:])
    if _SIGN.search(name) or _SIGN.search(symbol) or any(map(_is_difference, (*words[:1], *own))):
        return True
    if symbol == "U" and _NO_VOLTAGE.fullmatch(header.unit):
        return True
    return of_temperature and bool(_OF_TEMPERATURE.search(name) or re.search(r"\b[uU] ?\(", name))


@lru_cache(maxsize=4096)  # each column asks it of each row
def names_difference(label: str) -> bool:
    """Whether a row, like "SD" under "Mean", holds differences. One named "Drift chamber" does not."""
    shortened = [word.lower() for word in re.findall(r"(\w+)\.(?=\s*\w)", label) if not _is_difference(word.lower())]
    words = [word for word in _words(label) if word not in (*listed("differences", "attributes"), *shortened)]
    is_symbol = label[:1] == "Δ" or (" " not in label and (_SIGN.match(label) or label in ("s", "u", "U")))
    return bool(is_symbol or (words and all(map(_is_difference, words)) and not re.search("[0-9]", label)))


def names_other_quantity(label: str, header: Header) -> bool:
    """Whether a row, like "n" or "RSD (%)", is not in the unit of its column."""
    words = re.findall(r"[^\W\d_]+|%$|%(?=[)\]]$)", label)
    if not words or re.search("[0-9]", label):
        return False
    return words[0].lower() in listed("rows", "others") or (len(words) > 1 and words[-1] == "%" != header.unit)


def may_be_difference(cell: str, label: str, header: Header) -> bool:
    """Whether a lone temperature may be either: under "Range", or in the row "Largest error"."""
    if not _NUMBER.fullmatch(cell) or cell[0] == "±":
        return False
    named = {*_words(header.words)[-1:], *_words(label)[:1]}
    own = list(takewhile(lambda word: word not in listed("differences", "circumstances"), _words(label)))
    # The noun comes first in "Oteplení vinutí". That of "Drift chamber" is the last.
    nouns = [word for at, word in enumerate(own) if at or not own[1:] or word not in listed("differences", "modifiers")]
    half_says = any(map(_is_difference, (*nouns, *_words(label)[-1:]))) and not names_difference(label)
    return half_says or not named.isdisjoint(listed("differences", "doubtful"))


def small_beside_differences(header: Header, heads: list[str], labels: list[str], cells: list[str]) -> set[int]:
    """The places of the temperatures near zero that stand, under no name of a temperature, among differences."""
    small = {at for at, cell in enumerate(cells) if _SMALL.fullmatch(cell)}
    if (differences := sum(map(names_difference, labels))) and not any(map(names_mean, labels)):
        if differences > max(1, len(labels) / 2):  # among so many, one of any size is in doubt
            small = {at for at, cell in enumerate(cells) if _NUMBER.fullmatch(cell) and cell[0] != "±"}
        return {at for at in small if not names_difference(labels[at]) and not _names_temperature(labels[at])}
    is_all = all(at in small for at, cell in enumerate(cells) if _NUMBER.fullmatch(cell))
    is_named = header.symbol or _names_temperature(header.words) or names_mean(header.words)
    has_differences = any(_is_difference(word) for head in heads for word in _words(head)[:1])
    return small if is_all and has_differences and not is_named else set()


def _names_temperature(name: str) -> bool:
    return any(word.startswith(listed("differences", "points")) for word in _words(name))


def names_mean(name: str) -> bool:
    return not set(_words(name)).isdisjoint((*listed("rows", "means"), "median", "sd"))


def names_limit(name: str, others: Iterable[str]) -> bool:
    """Beside a mean, a minimum is only the least value. Beside each other, es and ei are the deviations of ISO 286."""
    words = set(_words(name))
    if not words.isdisjoint(listed("limits")):
        return True
    if words in ({"es"}, {"ei"}):
        return {"es", "ei"} <= {word for other in others for word in _words(other)}
    return not words.isdisjoint(listed("extremes")) and not any(map(names_mean, others))


def is_companion(header: Header, cells: list[str]) -> bool:
    """Whether a column with no unit has that of another, as its uncertainty or its limit."""
    is_named = heads_differences(header, False) or not set(_words(header.words)).isdisjoint(listed("companions"))
    return any(_NUMBER.fullmatch(cell) and (is_named or cell[0] == "±") for cell in cells)


def names_summary(label: str) -> bool:
    """Whether a row holds a mean, a sum or a spread of those above it."""
    names = (*listed("rows", "means"), *listed("rows", "totals"))
    is_named = not set(_words(label)[:2]).isdisjoint(names) or _MEAN_SIGN.search(label) or names_difference(label)
    return bool(is_named) and not re.search("[0-9]", label)


def names_statistic(label: str) -> bool:
    """After such a row, whether another is of its kind."""
    known = (*listed("rows", "others"), *listed("rows", "points"))
    return names_summary(label) or not set(_words(label)).isdisjoint(known)


def unknown_statistics(labels: list[str]) -> set[int]:
    """The places of the rows after a mean that are known neither as a temperature nor as a difference: 95 % CI."""
    names = [_words(label) for label in labels]
    means = (at for at, words in enumerate(names) if words[-1:] and words[-1] in listed("rows", "means") and at)
    points = {*listed("rows", "points"), *listed("rows", "means")}
    return {
        at
        for at in range(next(means, len(names)) + 1, len(names))
        if labels[at] and not names_difference(labels[at]) and not (len(names[at]) == 1 and names[at][0] in points)
    }
