import math
import sys
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from emfact.units import LANGUAGES, format_number, parse_number, round_half_up

MARKS = {"nl": ",", "en": "."}


@pytest.mark.parametrize(
    ("value", "options", "english"),
    [
        (8560.5, {"decimals": 0}, "8,561"),
        (2.675, {"decimals": 2}, "2.68"),
        (2.6749999999999994, {"decimals": 2}, "2.68"),
        (2.67499, {"decimals": 2}, "2.67"),
        (-2.5, {"decimals": 0}, "−3"),
        (-0.001, {"decimals": 2}, "−0.001"),
        (0.4, {"decimals": 0}, "0.4"),
        (0.5, {"decimals": 0}, "1"),
        (0.04321, {"decimals": 1}, "0.043"),
        (4.321e-9, {"decimals": 1}, "4.3×10⁻⁹"),
        (31, {"decimals": -2}, "31"),
        (-0.0, {"decimals": 2}, "0.00"),
        (20.41, {"decimals": 0, "apart_from": 20}, "20.4"),
        (1021.7, {"significant": 2, "apart_from": 1000}, "1,020"),
        (3385, {"significant": 2, "apart_from": 9556}, "3,400"),
        (0.1234562, {"apart_from": 0.1234561}, "0.1234562"),
        (1.00000021e12, {"apart_from": 1e12}, "1.0000002×10¹²"),
        (1 / 3, {"apart_from": 1 - 2 / 3}, "0.333333"),
        (8560.5, {"decimals": -2}, "8,600"),
        (-0.0, {}, "0"),
        (1500, {}, "1,500"),
        (0.1 + 0.2, {}, "0.3"),
        (1 / 3, {}, "0.333333"),
        (123456789.4, {}, "123,456,789"),
        (999999999.7, {}, "1×10⁹"),
        (1.3e11, {}, "1.3×10¹¹"),
        (0.0001, {}, "0.0001"),
        (0.000099, {}, "9.9×10⁻⁵"),
        (1.5, {"significant": 3}, "1.50"),
        (9.99, {"significant": 2}, "10"),
        (8560.5, {"significant": 2}, "8,600"),
        (1.3e11, {"significant": 3}, "1.30×10¹¹"),
        (1.3e11, {"scientific": False}, "130,000,000,000"),
        (1.3e11, {"scientific": True, "decimals": 2}, "1.30×10¹¹"),
        (9.996, {"scientific": True, "decimals": 2}, "1.00×10¹"),
        (0, {"scientific": True, "decimals": 2}, "0.00"),
        (1234567890, {"decimals": 0}, "1.23457×10⁹"),
        (2.04e-5, {"decimals": 6}, "2.0×10⁻⁵"),
        (1234.5, {"grouping": False}, "1234.5"),
    ],
)
def test_english(value, options, english):
    assert str(format_number(value, "en", **options)) == english


def test_dutch():
    assert str(format_number(-1234.5, "nl")) == "−1.234,5"
    small = format_number(2.96e-7, "nl")
    assert (small.mantissa, small.exponent, str(small)) == ("2,96", -7, "2,96·10⁻⁷")


@pytest.mark.parametrize("value", [math.inf, math.nan])
def test_what_is_not_a_number_is_never_shown(value):
    with pytest.raises(ValueError, match="cannot be shown"):
        format_number(value, "en")


@pytest.mark.parametrize(
    ("value", "decimals", "rounded"),
    [
        (8560.5, 0, 8561),
        (2.675, 2, 2.68),
        (-1.005, 2, -1.01),
        (1250, -2, 1300),
        (1.5, 10**9, 1.5),
        (sys.float_info.max, 400, sys.float_info.max),
    ],
)
def test_round_half_up(value, decimals, rounded):
    assert round_half_up(value, decimals) == rounded


@given(
    st.floats(-1e200, 1e200).filter(lambda value: value == 0 or abs(value) > 1e-200),
    st.sampled_from(LANGUAGES),
    st.none() | st.integers(0, 8),
    st.none() | st.integers(1, 10),
    st.none() | st.booleans(),
)
def test_a_shown_number_reads_back_within_its_rounding(
    value, lang, decimals, significant, scientific
):
    shown = format_number(
        value, lang, decimals=decimals, significant=significant, scientific=scientific
    )
    number = parse_number(str(shown), MARKS[lang])
    allowed = number.half_step
    if decimals is None:
        allowed = abs(value) * 5 * 10 ** -(significant or 6)
    assert abs(number.value - value) <= allowed + abs(value) * 1e-14


@given(st.floats(allow_nan=False, allow_infinity=False), st.integers(-15, 15), st.booleans())
def test_only_zero_is_shown_as_zero(value, decimals, plain):
    shown = format_number(value, "en", decimals=decimals, scientific=False if plain else None)
    assert any(digit in shown.mantissa for digit in "123456789") == (value != 0)


@given(st.integers(-(10**8), 10**8), st.integers(0, 4), st.sampled_from(LANGUAGES))
def test_a_number_can_be_shown_with_the_digits_that_were_typed(digits, decimals, lang):
    typed = f"{digits / 10**decimals:.{decimals}f}".replace(".", MARKS[lang]).replace("-", "−")
    number = parse_number(typed, MARKS[lang])
    shown = format_number(number.value, lang, decimals=number.decimals, grouping=False)
    assert str(shown) == typed


@given(st.integers(-(10**8), 10**8), st.integers(0, 10), st.sampled_from([1, 1 + 2e-16, 1 - 2e-16]))
def test_the_default_digits_round_halves_away_from_zero(digits, places, noise):
    exact = Decimal(digits * 5).scaleb(-places)
    assume(Decimal("0.001") < abs(exact) < 999_999)
    expected = exact.quantize(Decimal(1).scaleb(exact.adjusted() - 5), ROUND_HALF_UP)
    shown = str(format_number(float(exact) * noise, "en", grouping=False))
    assert Decimal(shown.replace("−", "-")) == expected
