"""Every shape of value with every option: the printed text, read back and held against Pint."""

import random
import re
from decimal import Decimal
from itertools import pairwise, product
from typing import NamedTuple

import pint
import pytest

from sphinxext.quantities import typeset

from ..conftest import plain

PINT = pint.UnitRegistry()
FAMILIES = [
    ["m", "mm", "km", "in", "ft"],
    ["V", "mV", "kV"],
    ["kg", "g", "lb"],
    ["°C", "K", "°F"],
    ["m/s", "km/h", "m·s⁻¹", "mph"],
    ["Pa", "kPa", "bar", "psi", "N/mm²"],
    ["J", "kWh", "kcal", "N·m"],
    ["W/(m·K)", "mW·m⁻¹·K⁻¹"],
    ["m²", "cm²", "ha"],
    ["mm/K", "mm/°C", "in/°F"],
]
COMPOUNDS = [(("h", "min", "s"), 60, "min"), (("°", "′", "″"), 60, "rad"), (("ft", "in"), 12, "m")]
#: a < b are values, u and v tolerances, and p a percentage. After the bar, a letter for each number:
#: value, difference, spread, relative tolerance, nominal size (l), deviation (m), bound, count, angle or compound.
SHAPES = """
    {a} {U} | v
    x = -{a} {U} | v
    ~{a}e3 {U} | v
    ({a} +- {u}) {U} | vs
    ({a} +- {u})e-3 {U} | vs
    {a} {U} +- {u} {U} | vs
    {a} {U} +- {u} {W} | vs
    {a}(25) {U} | vs
    ({a} +- {u} +- {v}) {U} | vss
    {a} {U} +- {p} % | vr
    ({a} +{u} -{v}) {U} | lmm
    ({a} +{u} +{v}) {U} | lmm
    +-{u} {U} | s
    Δx = {a} {U} | d
    u(x) = {a} {U} | d
    {a}..{b} {U} | vv
    {a} {U}..{b} {U} | vv
    ({a}..{b})e3 {U} | vv
    {a}; {b}; {u} {U} | vvv
    x < {a} {U} | <
    >= {a} {U} | >
    {a} {U} < x <= {b} {U} | ><
    3 x {a} {V} | nv
    (3 x {a}) {V} | nv
    {a} {L} x {b} {L} | vv
    ({a} x {b}) {L} | vv
    ({a} + j{b}) {V} | vv
    {a} {V} ∠ {p}° | va
    {compound} | c
""".strip().splitlines()
ROUNDINGS = ["", "figures", "places", "uncertainty_figures"]
EXPONENTS = ["input", "scientific", "engineering", "prefix", "none"]

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_POWER = "(?:e(-?[0-9]+)| [x×] 10([⁻⁰¹²³⁴-⁹]+))"
_UNIT = r"(?:[°%′″]|[^\W\d])(?:[^\s;(.]|\([^)]*\))*"
_TOKEN = re.compile(rf"(-?[0-9]+(?:\.[0-9]+)?)(?:\(([0-9]+)\))?{_POWER}?|(\()|\){_POWER}?|({_UNIT})")
_PINT_NAMES = {"°": "degree", "′": "arcminute", "″": "arcsecond", "%": "percent"}


class Read(NamedTuple):
    value: Decimal
    unit: str = ""

    @property
    def digit(self):
        return 10.0 ** self.value.as_tuple().exponent

    def to(self, unit, is_difference=False):
        own, other = (PINT.Unit(_PINT_NAMES.get(name, name)) for name in (self.unit, unit))
        zero = PINT.Quantity(0.0, own).m_as(other) if is_difference else 0
        return PINT.Quantity(float(self.value), own).m_as(other) - zero


def read(text):
    """Each number with the power of ten of its brackets, and the next unit."""
    text = re.sub(r"^(Δx|u\(x\))|\bx\b|\bto\b|\.\.|\+-|j(?=[0-9])", " ", re.sub(r"/(?=[-+−])", " ", plain(text)))
    numbers, opened = [], []
    for number, compact, e, raised, opening, group_e, group_raised, unit in _TOKEN.findall(text.replace("−", "-")):
        power = int((e or raised or group_e or group_raised or "0").translate(_RAISED))
        if number:
            numbers.append(Read(Decimal(number).scaleb(power)))
            numbers += [Read(Decimal(compact).scaleb(numbers[-1].value.as_tuple().exponent))] if compact else []
        elif opening:
            opened.append(len(numbers))
        elif unit:
            numbers = [each._replace(unit=each.unit or unit) for each in numbers]
        else:
            at = opened.pop()
            numbers[at:] = [each._replace(value=each.value.scaleb(power)) for each in numbers[at:]]
    return numbers


def draw_number(rng, order):
    digits = rng.choice("1234599") + "".join(rng.choices("00123459999", k=rng.randint(0, 6)))
    return Decimal(digits).scaleb(order - len(digits) + 1)


def draw(rng, template, converts):
    """A text, and the unit that it is converted to."""
    family = FAMILIES[0 if "{L}" in template else 1] if re.search("{[LV]}", template) else rng.choice(FAMILIES)
    order = rng.randint(-4, 5)
    a = draw_number(rng, order)
    numbers = {"a": a, "b": a + draw_number(rng, order + rng.randint(-3, 4)), "p": draw_number(rng, rng.randint(-2, 1))}
    numbers |= {name: draw_number(rng, order - rng.randint(1, 4)) for name in "uv"}
    units, base, target = rng.choice(COMPOUNDS)
    parts = [rng.randint(1, 99), *(rng.choice([0, 7, base - 1]) for _ in units[1:])]
    parts[-1] = f"{parts[-1]}.{rng.choice(['4', '5', '96', '9996'])}"
    compound = " ".join(f"{part}{' ' * unit.isalpha()}{unit}" for part, unit in zip(parts, units, strict=True))
    names = dict.fromkeys("ULV", rng.choice(family)) | {"W": rng.choice(family), "compound": compound}
    text = template.format(**names, **{name: f"{number:f}" for name, number in numbers.items()})
    return text, (target if "{compound}" in template else rng.choice(family)) if converts else "none"


def last_digit(number, roles, options):
    """A whole number may end in zeros that only keep the place."""
    if options["to"] == "none" and not {"figures", "uncertainty_figures"} & options.keys():
        return number.digit
    is_whole = number.value.as_tuple().exponent >= 0 or number.value.as_tuple().digits[-1] == 0
    coarse = max(number.digit, 10.0 ** number.value.normalize().as_tuple().exponent if is_whole else 0)
    if "figures" in options and roles in ("v", "d", "vv", "vvv"):
        return min(coarse, 10.0 ** (number.value.adjusted() - options["figures"] + 1))
    return coarse


def check_number(role, typed, shown, digit, options):
    expected, printed = typed.to(shown.unit, role in "sdm"), float(shown.value)
    noise = 1e-9 * abs(expected) + 1e-10 * ("°" in typed.unit + shown.unit)
    if role in "<>":
        assert -noise <= (printed - expected) * (1 if role == "<" else -1) < digit + noise
    else:
        assert abs(printed - expected) <= digit / 2 + noise
    if role in "<>" or (role in "lm" and "uncertainty_figures" not in options):
        assert options["to"] != "none" or abs(printed - expected) <= noise, "a limit has moved"
    assert printed or role not in "sm", "a tolerance has vanished"


def check_compound(typed, shown, options):
    last = shown[-1]
    difference = sum(each.to(last.unit) for each in typed) - sum(each.to(last.unit) for each in shown)
    assert abs(difference) <= last_digit(last, "c", options) / 2 + 1e-7
    assert all(part.to(larger.unit) < 1 - 1e-12 for larger, part in pairwise(shown))


def check(text, roles, options):
    result = typeset(text, "en", group_digits="none", range="words", **options)
    refusals = [
        each.message for each in result.findings if "compact" not in each.message and "one unit" not in each.message
    ]
    assert refusals == []
    typed, shown = read(text), read(result.text)
    if roles == "c":
        return check_compound(typed, shown, options)
    if roles == "vr" and shown[1].unit != "%":
        roles, typed[1] = "vs", typed[0]._replace(value=typed[0].value * typed[1].value / 100)
    elif roles == "vr":
        assert typed[0].to(shown[0].unit) == pytest.approx(typed[0].to(shown[0].unit, is_difference=True))
    if options["to"] != "none" and options["exponent"] != "prefix":
        assert PINT.Unit(shown[roles == "nv"].unit) == PINT.Unit(options["to"])
    if ".." in text:
        assert shown[0].to(shown[1].unit) < shown[1].value
    for role, before, after in zip(roles, typed, shown, strict=True):
        if role == "n":
            assert after.value == before.value
        else:
            digit = last_digit(after, roles, options) if after.value else max(each.digit for each in shown)
            check_number(role, before, after, digit, options)
    return None


@pytest.mark.parametrize("shape", SHAPES, ids=str.strip)
def test_the_printed_text_states_what_was_typed(shape):
    template, roles = map(str.strip, shape.split("|"))
    rng = random.Random(template)
    for rounding, exponent, converts, _ in product(ROUNDINGS, EXPONENTS, (False, True), range(2)):
        text, target = draw(rng, template, converts)
        options = {
            "to": target,
            "exponent": exponent,
            "uncertainty": rng.choice(["input", "compact", "separate"]),
            "per": rng.choice(["input", "solidus", "power", "fraction"]),
            **({rounding: rng.randint(rounding != "places", 4)} if rounding else {}),
        }
        try:
            check(text, roles, options)
        except Exception as error:
            error.add_note(f"{text} {options} gives {typeset(text, 'en', **options).text}")
            raise
