import math
import pickle
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfact.units import ReadError, decimal_evidence, parse_number, split_quantity

SPACES = " \u00a0\u2007\u2009\u202f"
NUMBER_LIKE = st.text("0123456789.,' -+−eEx·*^()⁻²⁷/\t%k", max_size=16)


def refusal(*args, **kwargs):
    with pytest.raises(ReadError) as caught:
        parse_number(*args, **kwargs)
    return caught.value


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        *((f"6{space}371", 6371) for space in SPACES),
        ("1'234.5", 1234.5),
        ("1’234’567", 1234567),
        ("1.234,5", 1234.5),
        ("1,234.5", 1234.5),
        ("1 234,567", 1234.567),
        ("1.234.567", 1234567),
        ("1,234,567", 1234567),
        ("0,247", 0.247),
        ("1234,567", 1234.567),
        ("−3", -3),
        ("–3", -3),
        ("+3", 3),
        (".5", 0.5),
        ("5.", 5),
        ("\ufeff 12\u200b ", 12),
        ("2,96·10⁻⁷", 2.96e-7),
        ("2.96 × 10⁻⁷", 2.96e-7),
        ("2,96 x 10^-7", 2.96e-7),
        ("2,96·10−7", 2.96e-7),
        ("2.96*10**(-7)", 2.96e-7),
        ("2*10^3", 2000),
        ("10⁶", 1e6),
        ("1,30E+11", 1.3e11),
        ("1,247E+3", 1247),
    ],
)
def test_a_clear_number_needs_no_decimal_mark(text, value):
    number = parse_number(text)
    assert (number.value, number.text) == (value, text)


@pytest.mark.parametrize("text", ["1,247", "1.247"])
def test_an_ambiguous_number_names_both_readings_and_the_key(text):
    error = refusal(text)
    assert error.code == "ambiguous-number"
    assert "1247 " in error.message
    assert "or 1.247 " in error.message
    assert "`decimal:" in error.hint


@pytest.mark.parametrize(
    ("text", "decimal", "value"),
    [("1,247", ",", 1.247), ("1,247", ".", 1247), ("1.247", ",", 1247), ("1.247", ".", 1.247)],
)
def test_decimal_settles_it(text, decimal, value):
    assert parse_number(text, decimal).value == value
    assert parse_number(text, decimal, yaml=True).value == value


def test_in_yaml_a_point_is_decimal_and_a_comma_is_still_in_doubt():
    assert parse_number("1.247", yaml=True).value == 1.247
    assert refusal("1,247", yaml=True).code == "ambiguous-number"


@pytest.mark.parametrize(
    ("text", "decimal"),
    [("1.5", ","), ("1,5", "."), ("0.247", ","), ("1,234.5", ","), ("1.247E+3", ",")],
)
def test_the_other_mark_can_only_group_thousands(text, decimal):
    assert "one decimal mark throughout" in refusal(text, decimal).hint


@pytest.mark.parametrize(
    "text",
    [
        *["", " ", "-", ".", "5,", "--3", "abc", "1_000", "0x10", "1/2", "5-10", "<5", "٣", "5²"],
        *["6 37", "1234 567", "0 247", "6\t371", "1.23.456", "1 234.567,8", "1,2,3", "1-2-2020"],
        *["nan", "inf", "1e999", "1e-999", "0e999", "9" * 330, "1e" + "9" * 5000, "2·107"],
    ],
    ids=lambda text: text[:12],
)
def test_bad_numbers(text):
    error = refusal(text)
    assert error.code == "bad-number"
    assert len(error.message) < 120


@pytest.mark.parametrize(
    ("text", "half_step", "decimals", "significant", "scientific"),
    [
        ("1.30E+11", 0.005e11, 2, 3, True),
        ("6 300", 0.5, 0, 4, False),
        ("0,0250", 0.00005, 4, 3, False),
        ("0", 0.5, 0, 1, False),
        ("2,96·10⁻⁷", 0.005e-7, 2, 3, True),
    ],
)
def test_trailing_zeros_count(text, half_step, decimals, significant, scientific):
    number = parse_number(text)
    assert (number.half_step, number.decimals) == (half_step, decimals)
    assert (number.significant, number.scientific) == (significant, scientific)


def test_zero_has_no_sign():
    assert math.copysign(1, parse_number("-0,0").value) == 1


@pytest.mark.parametrize(
    ("mark", "texts"),
    [
        (",", ["1,5", "0,247", "1.234.567", "1.234,5", "1 234,567", "2,960·10⁻⁷"]),
        (".", ["1.5", "1234.567", "1,234,567", "1,234.5"]),
        (None, ["1,247", "1.247", "12", "6 371", "n.v.t.", ".", "5.", "1.2.2020", ""]),
    ],
)
def test_decimal_evidence(mark, texts):
    assert [decimal_evidence(text) for text in texts] == [mark] * len(texts)


@pytest.mark.parametrize(
    ("number", "gap", "unit"),
    [
        ("6\u202f371", " ", "ship"),
        ("25", "", "%"),
        ("1,5", "", "kg"),
        ("5", " ", "L/100 km"),
        ("2,96·10⁻⁷", " ", "kg/m2.km"),
        ("3", " ", "/year"),
        ("3", " ", "1/year"),
        ("5", "", "eur"),
        ("5", " ", "x 1000 kg"),
        ("10^6", " ", "km"),
        ("−3", "", ""),
        # These numbers are refused later: they are not a number times a unit with a multiplier.
        ("6 10", " ", "ship"),
        ("5 1000", " ", "kg"),
        ("5\t100", " ", "km"),
    ],
)
def test_split_quantity(number, gap, unit):
    assert split_quantity(f" {number}{gap}{unit} ") == (number, unit)


@pytest.mark.parametrize("text", ["", "kg", "€ 5", "ca. 5 kg", "-"])
def test_a_quantity_starts_with_a_number(text):
    with pytest.raises(ReadError, match="number"):
        split_quantity(text)


def test_an_error_survives_pickling():
    error = refusal("1,247")
    copy = pickle.loads(pickle.dumps(error))
    assert (copy.code, str(copy), copy.hint) == (error.code, error.message, error.hint)


@given(
    whole=st.integers(0, 10**14),
    fraction=st.text("0123456789", max_size=8),
    sign=st.sampled_from(["", "-", "−"]),
    mark=st.sampled_from(".,"),
    data=st.data(),
)
def test_every_style_gives_the_same_number(whole, fraction, sign, mark, data):
    group = data.draw(st.sampled_from(["", "'", *SPACES, "," if mark == "." else "."]))
    text = sign + f"{whole:,}".replace(",", group) + (mark + fraction if fraction else "")
    expected = float(Decimal(f"{'-' if sign else ''}{whole}.{fraction}"))
    number = parse_number(text, mark)
    assert (number.value, number.decimals) == (expected, len(fraction))
    assert decimal_evidence(text) in (mark, None)
    assert split_quantity(f"{text} kg") == (text, "kg")
    try:
        assert parse_number(text) == number
    except ReadError as error:
        assert error.code == "ambiguous-number"


@given(st.floats(1e-280, 1e280))
def test_what_python_writes_reads_back(value):
    assert parse_number(repr(value), yaml=True).value == value


@given(NUMBER_LIKE | st.text(), st.sampled_from([None, ".", ","]))
def test_any_text_gives_a_finite_number_or_a_read_error(text, decimal):
    assert decimal_evidence(text) in (None, ".", ",")
    for read in (lambda: text, lambda: split_quantity(text)[0]):
        try:
            number = parse_number(read(), decimal)
        except ReadError as error:
            assert error.message.isprintable()
        else:
            assert math.isfinite(number.value)
            assert 0 < number.half_step < math.inf
