"""The quick way gives exactly what the whole grammar does."""

from hypothesis import given
from hypothesis import strategies as st

from sphinxext.quantities._catalogue.units import standard_units
from sphinxext.quantities._engine.compose import compose, compose_fully
from sphinxext.quantities._prose import verdicts
from sphinxext.quantities._settings import resolve

TEXTS = st.tuples(
    st.sampled_from(["", "I_N = ", "x=", "vec(H) = ", "THD = ", "1 = ", "U_987 = ", "a <= "]),
    st.from_regex(r"-?[0-9]{1,8}([.,][0-9]{1,7})?(e-?[0-9]{1,2})?", fullmatch=True),
    st.sampled_from(
        [" A", " kg/m3", " %", " °", " deg", " (35) g", " x 10^3 m", " /s", " KW", " dyn", " m 5 cm", " j"]
    ),
).map("".join)
CHOICES = st.fixed_dictionaries(
    {"language": st.sampled_from(["pl", "cs", "en"])},
    optional={"input_decimal": st.sampled_from(["point", "comma"]), "adjective": st.booleans()},
)


@given(TEXTS, CHOICES)
def test_a_frame_changes_nothing(text, choices):
    settings = resolve(tuple(choices.items()), standard_units())
    quick, full = compose(text, "qty", settings), compose_fully(text, "qty", settings)
    for output in ("html", "text", "latex", "mathml", "findings"):
        assert getattr(quick, output) == getattr(full, output)


@given(st.from_regex(r"[0-9]{1,5}([.,][0-9]{1,4})? ?(V|KW|m3|%|uF|dyn|m/s/s|°|Nm)", fullmatch=True), CHOICES)
def test_stand_in_digits_change_no_finding_in_prose(text, choices):
    settings = resolve(tuple(choices.items()), standard_units())
    assert verdicts.verdict(text, settings) == verdicts._checked(text, settings)
