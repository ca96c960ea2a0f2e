"""The quick way gives exactly what the whole grammar does."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._declarations import Declaration, Declarations
from sphinxext.quantities._engine.compose import compose_fully
from sphinxext.quantities._engine.frames.framing import frames
from sphinxext.quantities._prose import verdicts
from sphinxext.quantities._settings import resolve

from ..benchmark.mix import quantities

LEFTS = [
    *[""] * 9,
    *(f"{name} = " for name in "I_N I U_max vec(H) THD 1 U_987 h h_11 dot(U) x P u(x) Δt ΔU t pH M1 e j l/nm".split()),
    *(
        "x=",
        "a <= ",
        "I < ",
        "U_1 ≥ ",
        "t ~= ",
        "I ≈",
        "a<",
        "a > ",
        "I != ",
        "a -> ",
        "a = b = ",
        "a <<",
        "x := ",
        "cos phi = ",
        "Delta T = ",
        "sigma_T = ",
    ),
]
ODD_UNITS = [
    *"° deg °C % ppm /s 1/min s-1 m^-1 m2 W/(m·K) N.m N*m KW dyn j a i x w in H7".split(),
    *"dBm dB(A) zł mA A V K °/s l/100km".split(),
    *("N m", "m 5 cm", "(35) g", "x 10^3 m", "mm max", "kg.", "V AC", "[V]", "min.", "obr./min", "HV10"),
]
JOINTS = [" ± ", " +- ", "±", " +/- ", "..", "..-", "..+", "; ", "; -", "–", " – ", "-", " - ", "...", " ", ";"]
SETTINGS = [
    {},
    {"input_decimal": "point"},
    {"adjective": True},
    {"spoken": False},
    {"range": "words"},
    {"range": "bracket", "percent_space": False, "unit_space": "thin"},
    {"uncertainty": "compact"},
    {"figures": 3},
    {"places": 1},
    {"enable": ("hyphen-minus", "range-dash", "undeclared-symbol", "prefix-position")},
]
DECLARED = Declarations(Declaration(key, key, "", unit, "pl") for key, unit in (("I", "A"), ("t", "°C"), ("P", "dBm")))
CHOICES = st.fixed_dictionaries(
    {"language": st.sampled_from(["pl", "cs", "en"])},
    optional={"input_decimal": st.sampled_from(["point", "comma"]), "adjective": st.booleans()},
)


def number(rng):
    integer = rng.choice(
        [
            "0",
            "1",
            "2",
            "3",
            "5",
            "10",
            "12",
            "22",
            "007",
            "121",
            "2020",
            "1023",
            "123456",
            "1 000",
            "12 345 678",
            "0 125",
        ]
    )
    return integer + rng.choice(["", "", rng.choice(".,") + rng.choice(["0", "5", "10", "04", "125", "0001", "9996"])])


def value(rng, units):
    """Its parts are few, so that the same frame meets many digits."""
    unit = rng.choice(rng.choice([units, ODD_UNITS, ["V", "mA", "%"]]))
    unit = unit if unit == "°" else f" {unit}"
    lead, text, joint = rng.choice(["", "", "", "-", "±", "+-"]), number(rng), rng.choice(JOINTS)
    match rng.randrange(6):
        case 0:
            return f"({lead}{text}{joint}{number(rng)}){rng.choice(['', '', 'e-3'])}{unit}"
        case 1:
            return lead + joint.join(number(rng) for _ in range(rng.randint(2, 3))) + unit
        case 2:
            return f"{lead}{text}{unit}{joint}{number(rng)}{rng.choice([unit, unit, ' %', ' mV'])}"
    return (
        lead
        + text
        + rng.choice(["", "", "", "(5)", "(60)"])
        + rng.choice([*[""] * 4, "e-3", " * 10^6", "·10^-2", " x 10^3", "x10^2"])
        + unit
    )


def assert_as_the_grammar(texts, settings):
    """Returns how many were framed."""
    framed = [(text, quick) for text in texts if (quick := frames(settings).framed(text))]
    for text, quick in framed:
        full = compose_fully(text, "qty", settings)
        assert (quick.findings, quick._row, quick.html, quick.text) == (
            full.findings,
            full._row,
            full.html,
            full.text,
        ), text
    return len(framed)


@pytest.mark.parametrize("language", ["pl", "cs", "en", "de"])
@pytest.mark.parametrize("options", SETTINGS, ids=str)
def test_a_frame_changes_nothing(language, options):
    rng, units = random.Random(f"{language}{options}"), sorted(standard_units().usual_spellings)
    choices = tuple({"language": language, **options}.items())
    for settings in (resolve(choices, standard_units()), resolve(choices, standard_units(), DECLARED)):
        texts = [rng.choice(LEFTS) + value(rng, units) for _ in range(300)]
        # Under rounding only a lone value is framed.
        texts += (f"{rng.choice(LEFTS)}{number(rng)} {rng.choice(['V', 'mA', '%'])}" for _ in range(80))
        assert assert_as_the_grammar(texts, settings) > 15


def test_nearly_all_that_authors_write_is_framed():
    assert assert_as_the_grammar(quantities(1000), resolve((("language", "pl"),), standard_units())) > 980


@given(st.from_regex(r"[0-9]{1,5}([.,][0-9]{1,4})? ?(V|KW|m3|%|uF|dyn|m/s/s|°|Nm)", fullmatch=True), CHOICES)
def test_stand_in_digits_change_no_finding_in_prose(text, choices):
    settings = resolve(tuple(choices.items()), standard_units())
    assert verdicts.verdict(text, settings) == verdicts._checked(text, settings)
