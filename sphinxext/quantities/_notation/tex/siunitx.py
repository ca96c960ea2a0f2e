"""The commands of siunitx 2 and 3, and ``\\Qty``, as texts of our roles."""

import re
from functools import cache
from typing import Any, NamedTuple

from ..._catalogue.files import read_toml
from ..._catalogue.tex import spellings
from ..._catalogue.units import PREFIXES, UnitTable, standard_units
from ..._patterns import pattern
from .braces import group_end

_HEAD = pattern(r"\\([A-Za-z]+)(?:\s*\[([^\[\]]*)\])?")
_ARGUMENT = pattern(r"\s*(?:(\{)|(\\(?:[A-Za-z]+|%)|[0-9A-Za-z]))")
_NUMERIC = pattern(r"(?:[-+−0-9.,;()eEdDx\s<>~]|\\(?:pm|mp|times|approx|sim|[lg]eq?|,)|\{,\})*")
_UNIT_PART = pattern(
    r"\\(tothe|raiseto)\s*\{([-0-9./]+)\}|\\([A-Za-z]+|%)|\^\s*(?:\{([-0-9./]+)\}|([0-9]))|\\?(.)", re.DOTALL
)
_FRACTION = pattern(r"\\[dt]?frac\s*\{((?:[^{}]|\{[^{}]*\})*)\}\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_DEGREE = pattern(r"(?:\{\})?\^\s*(?:\{\s*\\circ\s*\}|\\circ\s*)")
#: Options with which the same characters are another value.
_OTHER_READING = pattern(r"exponent-base|input-|expression|drop-exponent|omit-exponent")
_IN_NUMBERS = {r"\pm": "+-", r"\mp": "-+", r"\times": "x", r"\approx": "≈", r"\sim": "~", r"\,": "", "{,}": "."}
_POWERS = {"square": "2", "squared": "2", "cubic": "3", "cubed": "3"}


class Call(NamedTuple):
    name: str
    start: int
    end: int
    numbers: tuple[str, ...]
    unit: str | None
    options: str = ""


def read_call(text: str, start: int) -> Call | None:
    """``None`` if its arguments are not those of siunitx, as with the physics package's ``\\qty(a + b)``."""
    head = _HEAD.match(text, start)
    if not head:
        return None
    count, has_unit = (1, False) if head[1] == "Qty" else _signatures()[head[1]][:2]
    arguments, position = [], head.end()
    for _ in range(count + has_unit):
        if not (found := _ARGUMENT.match(text, position)):
            return None
        position = group_end(text, found.start(1)) if found[1] else found.end()
        arguments.append(text[found.end() : position - 1] if found[1] else found[2])
    if head[1] == "qty" and not _NUMERIC.fullmatch(arguments[0]):
        return None
    if not count and head[2] and _NUMERIC.fullmatch(head[2]):  # the \unit[5]{V} of the package units
        return Call("qty", start, position, (head[2],), arguments[0])
    return Call(head[1], start, position, tuple(arguments[:count]), arguments[-1] if has_unit else None, head[2] or "")


def _signatures() -> dict[str, list[Any]]:
    signatures: dict[str, list[Any]] = read_toml("tex")["siunitx"]
    return signatures


def role_text(call: Call, units: UnitTable) -> str | None:
    """With a decimal point. ``None`` if it has a macro or an option that is not known."""
    unit = unit_text(call.unit, units, call.options) if call.unit else ""
    if unit is None or _OTHER_READING.search(call.options):
        return None
    if not all(_NUMERIC.fullmatch(number) and re.search("[0-9]", number) for number in call.numbers):
        return None
    if call.name == "ang":
        parts = zip(map(_number, call.numbers[0].split(";")), "°′″", strict=False)
        return " ".join(number + sign for number, sign in parts if number)
    numbers = _signatures()[call.name][2].join(map(_number, call.numbers))
    if not (unit and numbers):
        return unit or numbers
    gap = "" if unit in ("°", "′", "″") else " "
    if " x " in numbers:
        return " x ".join(number + gap + unit for number in numbers.split(" x "))
    return f"({numbers}){gap}{unit}" if "+-" in numbers and "(" not in numbers else numbers + gap + unit


def _number(typed: str) -> str:
    """To siunitx a comma is a decimal mark, and 1.2 +- 0.1 e3 has one exponent for both."""
    for old, new in _IN_NUMBERS.items():
        typed = typed.replace(old, new)
    typed = re.sub(r"\\([lg])eq?", lambda found: "≤" if found[1] == "l" else "≥", typed)
    typed = re.sub("[dDE]", "e", "".join(typed.split()).replace(",", "."))
    typed = re.sub(r"(?<![0-9])\.", "0.", re.sub(r"\.(?![0-9])", "", typed))
    typed = re.sub(r"\A([-+]?)e([-+]?[0-9]+)", r"\g<1>10^\2", typed)
    typed = re.sub(r"\A([^e]+\+-[^e]+)e([-+]?[0-9]+)\Z", r"(\1) * 10^\2", typed)
    return re.sub(r"(?<=[0-9])\+-", " +- ", typed).replace("x", " x ").replace(";", "; ")


def unit_text(typed: str, units: UnitTable, options: str = "") -> str | None:
    options = options.replace(" ", "")
    is_sticky = "sticky-per" in options and "sticky-per=false" not in options
    typed = _DEGREE.sub("°", _FRACTION.sub(lambda found: f"{found[1]}/{_bracketed(found[2])}", typed))
    text, waiting, letter_end = "", _Waiting(), -1
    for found in _UNIT_PART.finditer(typed):
        command, exponent, macro, char = found[1] or found[3], found[2] or found[4] or found[5], found[3], found[6]
        if command == "per":
            waiting = waiting._replace(divides=True)
        elif command in ("square", "cubic", "raiseto"):
            waiting = waiting._replace(power=exponent or _POWERS[command])
        elif exponent or command in _POWERS:
            text = _raised(text, exponent or _POWERS[command])
        elif macro in ("cdot", "times") or (char and char in ".~"):
            text += " " if char else "·"
        elif macro in _prefixes():
            waiting = waiting._replace(prefix=_prefixes()[macro])
        elif macro in ("mathrm", "text", "textrm"):
            continue
        elif macro:
            if not (symbol := _names().get(macro) or (units.meanings(macro) and units.meanings(macro)[0].symbol)):
                return None
            # A letter before a macro is its prefix, as in k\ohm.
            text += " " * (letter_end != found.start()) + waiting.spelled(symbol)
            waiting = _Waiting(divides=waiting.divides and is_sticky)
        elif char not in "{}" and (not char.isspace() or found[0] != char):
            text += waiting.prefix + (" " if found[0] != char else char)
            waiting = waiting._replace(prefix="")
            letter_end = found.end() if char in PREFIXES and not text[-2:-1].isalpha() else -1
    text = re.sub(r" ?([/·]) ?|(\() | (\))", lambda found: found[found.lastindex or 0], " ".join(text.split()))
    if waiting.prefix or waiting.power or (waiting.divides and not is_sticky):
        return None
    return _with_solidus(text) if "per-mode=symbol" in options else text


class _Waiting(NamedTuple):
    """What stands before a unit's macro."""

    prefix: str = ""
    power: str = ""
    divides: bool = False

    def spelled(self, symbol: str) -> str:
        power = "-" * self.divides + (self.power or "1" * self.divides)
        return self.prefix + symbol + (f"^({power})" if power else "")


def _raised(text: str, power: str) -> str:
    text = text.rstrip()
    return f"{text[:-5]}^(-{power})" if text.endswith("^(-1)") else f"{text}^({power})"


def _bracketed(denominator: str) -> str:
    return (
        f"({denominator})"
        if len(re.findall(r"\\?[A-Za-z]+", denominator)) > 1 and re.search(r"cdot|times|[.~]", denominator)
        else denominator
    )


def _with_solidus(text: str) -> str:
    above = [factor for factor in text.split() if "^(-" not in factor]
    below = [factor.replace("^(-", "^(").replace("^(1)", "") for factor in text.split() if factor not in above]
    if not below or not above or "/" in text:
        return text
    return f"{' '.join(above)}/{below[0] if len(below) == 1 else '(' + ' '.join(below) + ')'}"


@cache
def _prefixes() -> dict[str, str]:
    named = {prefix.name: prefix.symbol for prefix in PREFIXES.values()}
    return named | {name: symbol for name, symbol in spellings("unit_macros").items() if symbol in ("da", "μ")}


@cache
def _names() -> dict[str, str]:
    return {entry.name: entry.symbol for entry in reversed(standard_units().entries)} | spellings("unit_macros")
