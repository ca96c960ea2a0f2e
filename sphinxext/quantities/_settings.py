"""The options, each declared once, and the frozen settings that they resolve to."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from ._catalogue.profiles import base_language, profile
from ._declarations import NO_DECLARATIONS, Declarations
from ._patterns import pattern

if TYPE_CHECKING:
    from ._catalogue.units import UnitTable

MAX_DIGITS = 100


class Values(NamedTuple):
    """What an option accepts."""

    description: str
    convert: Callable[[Any], Any]  #: raises ValueError


def _choice(*names: str) -> Values:
    def convert(value: object) -> str:
        return names[names.index(str(value))]

    return Values(f"{', '.join(names[:-1])} or {names[-1]}", convert)


def _flag(value: object) -> bool:
    no, yes = ("false", "no", "off", "0"), ("true", "yes", "on", "1", "")
    return (*no, *yes).index(str(value).lower()) >= len(no)


def _group_digits(value: object) -> int:
    if value == "none":
        return 0
    if not 4 <= int(str(value)) <= 99:
        raise ValueError(value)
    return int(str(value))


class TooManyDigits(ValueError):
    """Reported as a limit, and not as a bad option."""


def _digits(least: int) -> Values:
    def convert(value: object) -> int | None:
        if value in (None, "none"):
            return None
        if int(str(value)) > MAX_DIGITS:
            raise TooManyDigits(value)
        if int(str(value)) < least:
            raise ValueError(value)
        return int(str(value))

    return Values(f"a whole number from {least} to {MAX_DIGITS}, or none", convert)


def _unit(value: object) -> str:
    """Whether it is a unit is known only with the project's table."""
    if not isinstance(value, str) or not re.fullmatch(r"[^!<>=,]{1,60}", value):
        raise ValueError(value)
    return "" if value == "none" else value.strip()


def _coverage(value: object) -> str:
    """With a decimal point, and the digits that were typed."""
    text = str(value).replace(",", ".")
    if text != "none" and not (re.fullmatch(r"[0-9]{1,2}(?:\.[0-9]{1,4})?", text) and float(text)):
        raise ValueError(value)
    return "" if text == "none" else text


_SIDES = ("formula", "substitution", "result")


def _sides(value: object) -> tuple[str, ...]:
    names = _names(value)
    if names != ("none",) and not (names and set(names) <= set(_SIDES)):
        raise ValueError(value)
    return tuple(side for side in _SIDES if side in names)


def _charset(value: object) -> str:
    return "" if value == "none" else str(_choice("mixed", "upper", "lower").convert(value))


def _language(value: object) -> str:
    if not isinstance(value, str) or profile(value) is None:
        raise ValueError(value)
    return value


def _word(value: object) -> str:
    if not isinstance(value, str) or not re.fullmatch(r"[^\W\d_]{1,20}|[…÷]", value):
        raise ValueError(value)
    return value


def _names(value: object) -> tuple[str, ...]:
    if isinstance(value, str):
        return tuple(value.replace(",", " ").split())
    if isinstance(value, list | tuple | set | frozenset):
        return tuple(sorted(map(str, value)))
    raise ValueError(value)


FLAG = Values("true or false", _flag)
_CHARSET = Values("mixed, upper, lower or none", _charset)
_SHOW = Values("some of formula, substitution and result, or none", _sides)
RULE_NAMES = Values("names of rules", _names)


class Option(NamedTuple):
    values: Values
    meaning: str
    default: object


def _option(values: Values, meaning: str, default: object = None) -> Any:
    """Declare an option. The language's profile gives the values of those that have no default."""
    return Option(values, meaning, default)


class Settings:
    """Every option with its value in one place of a document. Equal options resolve to the same object."""

    units: "UnitTable"
    symbols: Declarations
    running: tuple[str, ...] = ()  #: the indices that the sums round a place run over
    language: str = _option(
        Values("a language code such as pl, cs, sk, en or de_CH", _language), "The profile of conventions.", "en"
    )
    allow: tuple[str, ...] = _option(RULE_NAMES, "Rules that stay silent.", ())
    enable: tuple[str, ...] = _option(RULE_NAMES, "Optional rules to apply.", ())
    input_decimal: str = _option(_choice("point", "comma"), "The decimal mark of a number that reads two ways.", "")
    adjective: bool = _option(FLAG, "The value is an adjective, as in the Czech “12V baterie”.", False)
    vector: str = _option(_choice("bold", "arrow"), "How a vector is marked.", "bold")
    indices: str = _option(_choice("auto", "upright", "italic"), "One type for all letters in indices.", "auto")
    fraction: str = _option(
        _choice("auto", "solidus", "stacked"), "A quotient in a formula; auto stacks it in an equation.", "auto"
    )

    figures: int | None = _option(_digits(1), "Round to so many significant figures.")
    places: int | None = _option(_digits(0), "Round to so many decimal places.")
    uncertainty_figures: int | None = _option(
        _digits(1), "Round an uncertainty to so many figures, and its value to the same place."
    )
    exponent: str = _option(
        _choice("input", "scientific", "engineering", "prefix", "none"), "The power of ten.", "input"
    )
    uncertainty: str = _option(_choice("input", "compact", "separate"), "The form of an uncertainty.", "input")
    per: str = _option(_choice("input", "solidus", "power", "fraction"), "How a unit divides.", "input")
    to: str = _option(Values("a unit, or none", _unit), "Convert to this unit.", "")
    words: bool = _option(FLAG, "Write the unit's name.", False)
    spoken: bool = _option(FLAG, "Give screen readers the unit's name, in HTML.", True)
    charset: str = _option(_CHARSET, "Write units, signs and powers of ten in a limited character set.", "")
    input_charset: str = _option(_CHARSET, "Read units that are typed in one.", "")

    show: tuple[str, ...] = _option(_SHOW, "What a computed step prints.", _SIDES)
    distribution: str = _option(
        _choice("normal", "rectangular", "triangular"),
        "How a calculation reads a typed uncertainty: as a standard one, or as the limits of these.",
        "normal",
    )
    coverage: str = _option(
        Values("a factor such as 2, or none", _coverage), "Expand the uncertainty of a computed result.", ""
    )

    decimal_mark: str = _option(_choice("point", "comma"), "The decimal mark that is printed.")
    group_digits: int = _option(
        Values("a whole number from 4 to 99, or none", _group_digits), "The fewest digits that are set in groups."
    )
    exponent_product: str = _option(_choice("cross", "dot"), "The sign before a power of ten.")
    unit_product: str = _option(_choice("dot", "space"), "What stands between multiplied units.")
    unit_space: str = _option(_choice("normal", "thin"), "The width of the space before a unit.")
    percent_space: bool = _option(FLAG, "Whether a space stands before % and ‰.")
    adjective_space: bool = _option(FLAG, "Whether an adjective keeps the space before its unit.")
    range: str = _option(_choice("single", "repeat", "bracket", "words"), "How a range is set.")
    range_dash: str = _option(_choice("closed", "spaced"), "Whether spaces surround the dash of a range.")
    range_word: str = _option(Values("one word, … or ÷", _word), "What joins a range in words, or with a negative end.")

    # No dataclass: loading that module would make the command start a sixth slower.
    def __init__(self, **values: Any) -> None:
        vars(self).update({name: option.default for name, option in OPTIONS.items()}, **values)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("settings are shared; call varied()")

    @property
    def mark(self) -> str:
        return "," if self.decimal_mark == "comma" else "."

    @property
    def rounds_values(self) -> bool:
        return bool(self.figures) or self.places is not None

    @property
    def changes_values(self) -> bool:
        modes = self.exponent, self.uncertainty, self.per
        return bool(self.to or self.uncertainty_figures) or self.rounds_values or modes != ("input",) * 3

    @property
    def follows_csn(self) -> bool:
        """Whether the rules that only ČSN 01 1301 has apply."""
        return self.language in ("cs", "sk")


OPTIONS = {name: option for name, option in vars(Settings).items() if isinstance(option, Option)}
#: The settings of conf.py that are no options of a document.
SWITCHES = ("check_prose", "typeset_prose", "check_math", "typeset_math")
SETTINGS = tuple(f"qty_{name}" for name in (*OPTIONS, *SWITCHES, "units", "math_renderer"))
#: The first is the default.
MATH_RENDERERS = ("mathml", "sphinx")

#: Valid options, sorted by name. This form is hashed, and pickled with the doctrees.
Choices = tuple[tuple[str, Any], ...]


class Limit(str):
    """The message about an option that asks for too much."""


def validate(options: Mapping[str, object], rules: Collection[str]) -> tuple[Choices, list[str]]:
    """Split options into the valid ones and a message about each of the others."""
    valid, problems = {}, []
    for typed_name, value in options.items():
        name = typed_name.replace("-", "_")
        if name not in OPTIONS:
            problems.append(f'there is no option "{typed_name}"; the options are {", ".join(OPTIONS)}')
            continue
        values = OPTIONS[name].values
        try:
            valid[name] = values.convert(value)
        except ValueError as error:
            problem = f'option {name} cannot be "{value}"; write {values.description}'
            problems.append(Limit(problem) if isinstance(error, TooManyDigits) else problem)
            continue
        if values is RULE_NAMES and (unknown := [rule for rule in valid[name] if rule not in rules]):
            problems.append(f'option {name}: there is no rule "{unknown[0]}"; the rules are {", ".join(sorted(rules))}')
            valid[name] = tuple(rule for rule in valid[name] if rule in rules)
    return tuple(sorted(valid.items())), problems


def combine(*layers: Iterable[tuple[str, Any]]) -> Choices:
    """Later layers override earlier ones, except that lists of rules add up. A way of rounding replaces the other."""
    combined: dict[str, Any] = {}
    for layer in map(tuple, layers):
        # Otherwise it would overrule them wherever there is an uncertainty.
        if any(name in ("figures", "places") and value is not None for name, value in layer):
            combined.pop("uncertainty_figures", None)
        for name, value in layer:
            adds_up = OPTIONS[name].values is RULE_NAMES
            combined.pop({"figures": "places", "places": "figures"}.get(name, ""), None)
            combined[name] = tuple(sorted({*combined.get(name, ()), *value})) if adds_up else value
    return tuple(sorted(combined.items()))


@lru_cache(maxsize=512)
def resolve(choices: Choices, units: "UnitTable", symbols: Declarations = NO_DECLARATIONS) -> Settings:
    chosen = dict(choices)
    language = chosen.get("language", "en")
    return Settings(
        units=units, symbols=symbols, **{**(profile(language) or {}), **chosen, "language": base_language(language)}
    )


_TRAILING_OPTIONS = pattern(r"(?<=\S)\s*<\s*([A-Za-z][\w-]*\s*(?:[=,][^<>]*)?)>\s*\Z")
#: A comma in brackets, in quotes or between two digits parts no options.
_ITEM = pattern(r'(?:\((?:[^()]|\([^()]*\))*\)|"[^"]*"|(?<=[0-9]),(?=[0-9])|[^,])+')


def split_options(text: str) -> tuple[str, dict[str, str]]:
    """Take ``<name=value, flag>`` off the end of a role's text."""
    if ">" not in text or not (found := _TRAILING_OPTIONS.search(text)):
        return text, {}
    options: dict[str, str] = {}
    last = ""
    for item in filter(str.strip, _ITEM.findall(found[1])):
        name, equals, value = (part.strip() for part in item.partition("="))
        if (
            last in OPTIONS
            and OPTIONS[last].values in (RULE_NAMES, _SHOW)
            and not equals
            and name.replace("-", "_") not in OPTIONS
        ):
            name, value = last, name
        adds_up = name in options and name in OPTIONS and OPTIONS[name].values in (RULE_NAMES, _SHOW)
        options[name] = f"{options[name]} {value}" if adds_up else value
        last = name
    return text[: found.start()], options


@lru_cache(maxsize=512)
def varied(settings: Settings, **changes: Any) -> Settings:
    """Settings with some options changed; again the same object for the same changes."""
    return Settings(**{**vars(settings), **changes})
