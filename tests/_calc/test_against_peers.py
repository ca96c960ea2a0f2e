"""Random calculations: their values by Pint, their uncertainties by GTC, and their printed steps by our own rules."""

import math
import random
from typing import NamedTuple

import GTC
import pint
import pytest

from sphinxext.quantities import typeset
from sphinxext.quantities._calc.sheet import Sheet

from .sheets import run

UNITS = ["m", "mm", "km", "s", "min", "kg", "g", "V", "mV", "kA", "kohm", "W", "kPa", "uF", "J", "N", "Hz", "%"]
REGISTRY = pint.UnitRegistry()


class Term(NamedTuple):
    text: str
    quantity: pint.Quantity
    uncertain: object  #: in coherent SI units


def given(rng, name):
    digits, spread, unit = f"{rng.uniform(1, 99):.2f}", rng.choice([0, 0, 3, 12, 45]), rng.choice(UNITS)
    one = REGISTRY.Quantity(1, unit).to_base_units()
    size = float(digits) * one.magnitude
    uncertain = GTC.ureal(size, spread / 100 * one.magnitude, independent=False) if spread else size
    return f'{name} = "{digits}{f"({spread})" * bool(spread)} {unit}"', Term(name, float(digits) * one, uncertain)


def formula(rng, terms, depth):
    if not depth:
        return rng.choice(terms)
    a, b = formula(rng, terms, depth - 1), formula(rng, terms, rng.randrange(depth))
    name = rng.choice(["sin", "cos", "arctan", "ln", "exp"])
    ours = {"arctan": "atan", "ln": "log"}.get(name, name)
    # Whatever a is, this is a pure number between 0 and 1 that varies with it.
    size, unit = abs(a.quantity.magnitude), a.quantity.units
    ratio = Term(f"abs({a.text})", abs(a.quantity), GTC.magnitude(a.uncertain))
    ways = [
        lambda: Term(f"({a.text}) * ({b.text})", a.quantity * b.quantity, a.uncertain * b.uncertain),
        lambda: Term(f"({a.text})/({b.text})", a.quantity / b.quantity, a.uncertain / b.uncertain),
        lambda: Term(f"({a.text})^2", a.quantity**2, a.uncertain**2),
        lambda: Term(f"sqrt(({a.text})^2)", ratio.quantity, ratio.uncertain),
        lambda: Term(f"3 * ({a.text}) - ({a.text})/4", a.quantity * 2.75, a.uncertain * 2.75),
    ]
    if unit == b.quantity.units and not math.isclose(size, abs(b.quantity.magnitude)):
        ways += [lambda: Term(f"{a.text} - ({b.text})", a.quantity - b.quantity, a.uncertain - b.uncertain)] * 4
    if a.quantity.dimensionless and 0.01 < size < 5 and not math.isclose(size, 1):
        value = REGISTRY.Quantity(getattr(math, ours)(size))
        ways += [lambda: Term(f"{name}({ratio.text})", value, getattr(GTC, ours)(ratio.uncertain))] * 4
    return rng.choice(ways)()


def calculation(seed):
    rng = random.Random(seed)
    lines, terms = map(list, zip(*(given(rng, f"a_{n}") for n in range(4)), strict=True))
    uncertain = [term for term in terms if GTC.uncertainty(term.uncertain)]
    if uncertain[1:]:
        coefficient = rng.randrange(-9, 10) / 10
        GTC.set_correlation(coefficient, uncertain[0].uncertain, uncertain[1].uncertain)
        lines.append(f"r({uncertain[0].text}, {uncertain[1].text}) = {coefficient}")
    given_lines = len(lines)
    for n in range(3):
        term = formula(rng, terms, 2)
        lines.append(f"x_{n} = {term.text}")
        terms.append(term._replace(text=f"x_{n}"))
    return lines, given_lines, terms[4:]


@pytest.mark.parametrize("seed", range(120))
def test_results_agree_with_pint_and_gtc(seed):
    lines, given_lines, results = calculation(seed)
    sheet = Sheet()
    printed, findings = run("\n".join(lines), sheet, language="en", allow="symbol-unit")
    assert findings == []
    for term in results:
        value = sheet.known[term.text].value
        names = {"m": "[length]", "kg": "[mass]", "s": "[time]", "A": "[current]"}
        assert {names[name]: power for name, power in value.dimension} == dict(term.quantity.dimensionality)
        assert float(value.number) == pytest.approx(term.quantity.magnitude, rel=1e-9)
        spread, noise = GTC.uncertainty(term.uncertain), abs(term.quantity.magnitude) * 1e-9
        assert sheet.correlations.combined(value.parts) == pytest.approx(spread, rel=1e-6, abs=noise)
    for step in "\n".join(printed[given_lines:]).replace("\n=", " =").split("\n"):
        rules = {finding.rule for finding in typeset(step).findings}
        assert rules.isdisjoint({"unequal", "dimension", "syntax"}), step


def test_the_rule_would_notice_a_wrong_step():
    step = run('U = "12.00 V"\nR = "4.70 kohm"\nP = U^2/R <to=mW>', language="en")[0][-1]
    assert not typeset(step).findings
    assert [finding.rule for finding in typeset(step.replace("30.64", "31.64")).findings] == ["unequal"]


def test_complex_results_agree_with_gtc():
    sheet = Sheet()
    run(
        'R = "30.0(3) ohm"; X = "40.0(5) ohm"; U = "230(2) V"\nI = U/(R + j X)\na = Re(I); b = Im(I)',
        sheet,
        language="en",
    )
    run("c = abs(I); phi = arg(I)", sheet)
    current = GTC.ureal(230, 2) / (GTC.ureal(30, 0.3) + 1j * GTC.ureal(40, 0.5))
    for key, peer in {
        "a": current.real,
        "b": current.imag,
        "c": GTC.magnitude(current),
        "φ": GTC.phase(current),
    }.items():
        value = sheet.known[key].value
        assert (float(value.number), sheet.correlations.combined(value.parts)) == pytest.approx((peer.x, peer.u))
