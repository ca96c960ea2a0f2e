"""``qty format``."""

import pytest

from sphinxext.quantities import typeset


@pytest.mark.parametrize("output", ["text", "html", "latex", "mathml"])
def test_each_format(qty, output):
    expected = getattr(typeset("I_N = 1234,56 A", "pl", figures=5), output)
    assert qty("format", "--language=pl", "--figures=5", "--format", output, "I_N = 1234,56 A") == (
        0,
        f"{expected}\n",
        "",
    )


def test_lines_of_standard_input_keep_their_places(qty):
    run = qty("format", "--to=km/h", stdin="\ufeff5 m/s\r\n\r\n5 kg\r\n".encode())
    assert run.out == "18\u00a0km/h\n\n5\u00a0kg\n"
    assert (run.status, run.err.startswith("qty: line 3: "), run.err.endswith("[dimension]\n")) == (1, True, True)


def test_a_negative_value_is_no_flag(qty):
    assert qty("format", "-5 V", "-1.5e3", "-2dB").out == "−5\u00a0V\n−1.5\u00a0×\u00a010³\n−2\u00a0dB\n"


def test_a_bad_option_names_its_values(qty):
    run = qty("format", "--exponent=big", "5 A")
    assert (run.status, "scientific" in run.err) == (2, True)
