import numpy as np
import pytest

from webapp.figures.sentences import length, number, percent_at_most, rounded_outwards


@pytest.mark.parametrize(
    ("value", "text"), [(0, "0"), (12.5, "12.5"), (259045.3, "259,045"), (1.23456e-7, "1.235e-07")]
)
def test_numbers_read_plainly(value, text):
    assert number(value) == text


def test_rounding_never_claims_more_than_is_proved():
    def read(text):
        return float(text.replace(",", "").rstrip("%"))

    generator = np.random.default_rng(1)
    for low in 10 ** generator.uniform(-7, 13, 500):
        high = low * (1 + 10 ** generator.uniform(-6, 1))
        shown_low, shown_high = map(read, rounded_outwards(low, high))
        assert shown_low <= low * (1 + 1e-11) and high <= shown_high * (1 + 1e-11)
        assert read(percent_at_most(high / low - 1)) >= 100 * (high / low - 1) - 1e-8


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [(9999, "m", "9,999 m"), (25_400, "m", "25.4 km"), (0.25, "km", "250 m"), (0, "km", "0 km"), (0.25, None, "0.25")],
)
def test_lengths_take_the_unit_that_suits_them(value, unit, text):
    assert length(value, unit) == text
