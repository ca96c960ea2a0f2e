"""Columns and rows of uncertainties or differences, to which no zero of a scale is added."""

import re
from itertools import takewhile

from .._patterns import pattern
from .headers import Header
from .wording import listed

_SIGN = pattern(r"Δ|∆|Delta|^(?:[uUs](?:_\w+)?\(|sigma|σ|delta|δ|±|\+/?-)|(?:±|\+/?-)$")
#: Over temperatures these can be nothing else: u_c, U_95, s, dT, T_1 - T_2.
_OF_TEMPERATURE = pattern(
    r"(?:^| )(?:[uUs](?:_\S+|[ABTc]|95)?|[dD][Ttθϑ]\S{0,4}|\|?[Ttθϑ]\w* ?[-−–] ?[Ttθϑ](?:_\S+|\w{0,3})\|?)$"
)
_TEMPERATURE = pattern(r"(?:[°º]|deg) ?[CFR]\b|[℃℉]|(?<![^\W\dm])K\b")
#: In "Mean ± SD" and "Mean (SD)" the cells are values with their deviations.
_APPENDED = pattern(r"(?<=\S) ?(?:±|\+/?-) ?\S.*|(?<=\w\w) ?\((?:SD|SE|SEM|IQR)\)")


def is_temperature(text: str) -> bool:
    return bool(_TEMPERATURE.search(text))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", re.sub(r"(?<=\b\w)\.", "", text)).lower())


def _is_difference(word: str) -> bool:
    return word in listed("differences", "words") or word.startswith(listed("differences", "stems"))


def heads_differences(header: Header, of_temperature: bool) -> bool:
    name, symbol = (_APPENDED.sub("", text) for text in (f"{header.words} {header.symbol}".strip(), header.symbol))
    words = _words(name)
    own = takewhile(lambda word: word not in listed("differences", "circumstances"), words[1:])
    if _SIGN.search(name) or _SIGN.search(symbol) or any(map(_is_difference, (*words[:1], *own))):
        return True
    return of_temperature and bool(_OF_TEMPERATURE.search(name) or re.search(r"\b[uU] ?\(", name))


def names_difference(label: str) -> bool:
    """Whether a row, like "SD" under "Mean", holds differences. One named "Drift chamber" does not."""
    shortened = [word.lower() for word in re.findall(r"(\w+)\.(?=\s*\w)", label) if not _is_difference(word.lower())]
    words = [word for word in _words(label) if word not in (*listed("differences", "attributes"), *shortened)]
    is_symbol = label[:1] == "Δ" or (" " not in label and (_SIGN.match(label) or label in ("s", "u", "U")))
    return bool(is_symbol or (words and all(map(_is_difference, words)) and not re.search("[0-9]", label)))


def doubt_of(header: Header, label: str, has_scale: bool, cell: str) -> str:
    """Why a cell under a heading, in a row of this name, is not converted."""
    words = re.findall(r"[^\W\d_]+|%$|%(?=[)\]]$)", label)
    if words and words[0].lower() in listed("rows", "others") and not re.search("[0-9]", label):
        return f"the row {label} holds another quantity"
    if words[1:] and words[-1] == "%" and header.unit != "%" and not re.search("[0-9]", label):
        return f"the row {label} has its own unit"
    named = {*_words(header.words)[-1:], *_words(label)[:1]}
    half_says = any(map(_is_difference, _words(label)[-1:])) and not names_difference(label)  # "Largest error"
    is_named = half_says or not named.isdisjoint(listed("differences", "doubtful"))
    is_doubtful = has_scale and is_named and re.fullmatch(r"[-0-9.,]+", cell)
    return "it may be a temperature or a difference, so write Δ or both ends" if is_doubtful else ""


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
