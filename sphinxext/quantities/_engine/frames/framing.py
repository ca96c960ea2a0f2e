"""Finding the frames of a text, and putting its digits in."""

from collections.abc import Callable, Hashable
from decimal import Decimal
from functools import lru_cache, partial
from typing import TypeVar

from ..._catalogue.names import form_after
from ..._catalogue.profiles import LANGUAGES
from ..._patterns import pattern
from ..._render.boxes import sign
from ..._render.numbers import grouped_digits, times_ten
from ..._settings import Settings, varied
from . import shapes
from .parts import NO_SYMBOL, RELATION_SIGNS, Left, Part, Right, part_of, read_left, read_right
from .results import Framed, Joined

_SYMBOL = rf"(?:[^{RELATION_SIGNS}!]{{1,40}}(?:[<>~]?=|[≤≥≈]|(?<= )[<>]) ?)?"
_PLAIN = pattern(
    rf"({_SYMBOL})(-?)([0-9]{{1,3}}(?:[ \u00a0\u202f][0-9]{{3}})+|[0-9]{{1,30}})(?:([.,])([0-9]{{1,30}}))?"
    r"(\([1-9][0-9]{0,2}\))?(?:(?:e|(?: ?[*·×]| x|(?<!0)x) ?10\^)(-?[1-9][0-9]?))?((?: \D| 1/|°).{0,40})"
)
_LEFT = pattern(_SYMBOL)
_MINUS = part_of((sign("−"),))
_MOST_FRAMES = 8192
_MOST_NUMBERS = 8
_Key = TypeVar("_Key", bound=Hashable)
_Frame = TypeVar("_Frame")


class _Store(dict[_Key, _Frame]):
    """It makes what it lacks."""

    def __init__(self, make: Callable[[_Key], _Frame]) -> None:
        self._make = make

    def __missing__(self, key: _Key) -> _Frame:
        if len(self) > _MOST_FRAMES:
            self.clear()
        self[key] = self._make(key)
        return self[key]


class Frames:
    """Those of one set of options."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._mark = "" if settings.input_decimal else settings.mark
        self._is_named = settings.spoken and settings.language in LANGUAGES
        self._rounds = settings.rounds_values
        self._changes = settings.changes_values
        #: No other option for values touches a plain number.
        self._is_usable = not (settings.charset or settings.input_charset or settings.words) and not (
            varied(settings, figures=None, places=None, uncertainty_figures=None, uncertainty="input").changes_values
        )
        self._lefts: _Store[str, Left | None] = _Store(lambda text: read_left(text, settings) if text else NO_SYMBOL)
        self._rights: _Store[str, Right | None] = _Store(partial(read_right, settings=settings))
        self._powers: _Store[str, Part] = _Store(lambda exponent: part_of(times_ten(exponent, settings)))
        self._betweens: _Store[str, tuple[str, str] | None] = _Store(self._read_between)
        self._shapes: dict[Hashable, shapes.Shape | None] = {}

    def framed(self, text: str) -> Framed | None:
        if not self._is_usable:
            return None
        found = _PLAIN.fullmatch(text)
        if not found:
            return self._of_several(text)
        before, minus, integer, mark, fraction, uncertainty, exponent, after = found.groups("")
        # Three digits after a mark may be a group of thousands, which only the whole grammar can settle.
        if len(fraction) == 3 and mark != self._mark:
            return None
        # A second number starts no frame of a unit, since there would be one for each.
        if after not in self._rights and shapes.NUMBERS.search(after):
            return self._of_several(text)
        left, right = self._lefts[before], self._rights[after]
        if right is None or not left or not (right.suits.get(left.kind) or right.fits(left)):
            return None
        integer = integer if integer.isdigit() else "".join(integer.split())
        if self._changes and integer[0] == "0" and (integer[1:] or not fraction.strip("0")):  # 007, and −0
            return None
        if self._changes and (uncertainty or self._rounds or not left.is_plain):
            rounded = None if uncertainty or exponent else self._rounded(integer, fraction, left)
            if not rounded:
                return None
            integer, fraction = rounded
        number = grouped_digits(integer, fraction, self._settings) + uncertainty
        unit = right[
            form_after(integer, fraction, self._settings.language) if self._is_named and not exponent else "many"
        ]
        if not (minus or exponent):
            return Framed(left, number, unit)
        return Joined(left, [*[_MINUS] * bool(minus), number, *([self._powers[exponent]] if exponent else ()), unit])

    def _rounded(self, integer: str, fraction: str, left: Left) -> tuple[str, str] | None:
        """What would round to nought depends on its symbol."""
        from ..._values.digits import Figure  # they take a twentieth of the time of a start
        from ..._values.rounding import round_figure

        value = round_figure(Figure(Decimal(f"{integer}.{fraction}")), self._settings).value
        whole, _, fraction = f"{value:f}".partition(".")
        return (whole, fraction) if value and left.is_plain else None

    def _read_between(self, typed: str) -> tuple[str, str] | None:
        """A unit or none, and a joint. After a unit a hyphen may be that of an exponent."""
        found = shapes.BETWEEN.fullmatch(typed)
        if not found or not found[1]:
            return found and ("", found[2])
        right = self._rights[found[1]]
        return (found[1], found[2]) if right is not None and found[2] != "-" and right.ends_before(found[2]) else None

    def _of_several(self, text: str) -> Framed | None:
        before = found[0] if (found := _LEFT.match(text)) else ""
        pieces = shapes.NUMBERS.split(text[len(before) :])
        last = shapes.LAST.fullmatch(pieces[-1])
        if self._changes or pieces[0] not in shapes.LEADS or not last or not 1 < len(pieces) <= 4 * _MOST_NUMBERS + 1:
            return None
        betweens = [each for typed in pieces[4:-1:4] if (each := self._betweens[typed])]
        # The first unit is that of the value. Only a tolerance in per cent may have another.
        typed = next((unit for unit, _ in betweens if unit), last[2])
        right, left = self._rights[typed], self._lefts[before]
        if len(betweens) < len(pieces) // 4 - 1 or right is None or not left:
            return None
        if last[2] != typed and not (last[2] == " %" and len(betweens) == 1 and shapes.is_tolerance(betweens[0][1])):
            return None
        if not (right.suits.get(left.kind) or right.fits(left)):
            return None
        stand_in = shapes.STAND_IN if right.is_ordinary else typed
        joints = [pieces[0]]
        for at, (unit, joint) in enumerate(betweens):
            if unit not in ("", typed) or (joint in shapes.DASHES and not _is_plain_range(pieces, at)):
                return None
            joints.append(stand_in + joint if unit else joint)
        joints.append((last[1] or "") + (stand_in if last[2] == typed else last[2]))
        return self._filled(left, right, pieces, joints)

    def _filled(self, left: Left, right: Right, pieces: list[str], joints: list[str]) -> Framed | None:
        numbers, forms, settings = [], [], self._settings
        for at in range(1, len(pieces), 4):
            integer, fraction = pieces[at], pieces[at + 2] or ""
            if len(fraction) == 3 and pieces[at + 1] != self._mark:
                return None
            numbers.append(grouped_digits(integer, fraction, settings))
            forms.append(form_after(integer, fraction, settings.language) if self._is_named else "")
        key = (*joints, *forms)
        if key not in self._shapes:
            typed = ("".join(filter(None, pieces[at : at + 3])) for at in range(1, len(pieces), 4))
            text = joints[0] + "".join(number + joint for number, joint in zip(typed, joints[1:], strict=True))
            model = self._rights[shapes.STAND_IN] if right.is_ordinary else right
            if len(self._shapes) > _MOST_FRAMES:
                self._shapes.clear()
            self._shapes[key] = None if model is None else shapes.read_shape(text, numbers, model, settings)
        shape = self._shapes[key]
        if not shape:
            return None
        parts = (
            each if isinstance(each, Part) else right[each.form] if each.form else numbers[each.place] for each in shape
        )
        return Joined(left, list(parts))


def _is_plain_range(pieces: list[str], at: int) -> bool:
    """Any other dash may be a minus, or a part of a code or of an exponent that has fallen to the line."""
    if at or len(pieces) != 9 or pieces[0] or (pieces[2], pieces[3]) == (".", "10"):
        return False
    return Decimal(f"{pieces[1]}.{pieces[3] or ''}") < Decimal(f"{pieces[5]}.{pieces[7] or ''}")


frames = lru_cache(maxsize=64)(Frames)
