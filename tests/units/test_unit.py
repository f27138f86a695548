import math
import pickle
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from emfact.units import ONE, PERCENT, ReadError, missing_factor, unit_system

parse = unit_system().parse
NAMES = ["kg", "g", "ton", "m", "km", "ha", "L", "day", "year", "h", "kW", "MJ", "%", "ship", "100"]
UNITS = st.lists(st.tuples(st.sampled_from(NAMES), st.integers(-2, 2)), max_size=5).map(
    lambda factors: math.prod((parse(name) ** power for name, power in factors), start=ONE)
)


def test_ships_are_not_persons():
    assert not parse("kg/ship").converts_to(parse("kg/person"))
    with pytest.raises(ValueError, match="`kg/ship` cannot be converted to `kg/person`"):
        parse("kg/ship").factor_to(parse("kg/person"))


def test_ratios_are_numbers_with_a_scale():
    assert 6 * 25 * (parse("kg") * PERCENT).factor_to(parse("kg")) == 1.5
    assert 25 * 8 * PERCENT.factor_to(ONE) - 1 == 1
    assert 2 / 500 * (parse("kg") / parse("g")).factor_to(ONE) + 1 == 5


@pytest.mark.parametrize(
    ("text", "is_number", "is_ratio", "involves_year"),
    [
        ("", True, False, False),
        ("‰", True, True, False),
        ("ppb", True, True, False),
        ("mg/kg", True, False, False),
        ("10", True, False, False),
        ("%/year", False, False, True),
        ("day/month", True, False, True),
        ("ship/day", False, False, False),
    ],
)
def test_kinds(text, is_number, is_ratio, involves_year):
    unit = parse(text)
    assert (unit.is_number, unit.is_ratio) == (is_number, is_ratio)
    assert unit.involves_year == involves_year


@pytest.mark.parametrize(
    ("text", "reduced"),
    [
        ("kg/g", ""),
        ("(mg/L)·m³", "mg"),
        ("(µg/cm²)·m²", "µg"),
        ("%·kg", "kg"),
        ("day/year", ""),
        ("m²·km", "m²·km"),
        ("%", "%"),
        ("%·%", "%"),
        ("%/‰", ""),
        ("%/year", "%/year"),
        ("L/m²", "L/m²"),
        ("m²/km", "m"),
        ("(ton/year)·(g/kg)", "g/year"),
        ("(mg/L)·mm·ha", "mg"),
        ("(g/kWh)·kW·h", "g"),
        ("(L/100 km)·km", "L"),
    ],
)
def test_reduced(text, reduced):
    assert str(parse(text).reduced()) == reduced


@pytest.mark.parametrize(
    ("have", "want", "factor"),
    [
        ("L/m²", "kg/m²", "kg/L"),
        ("%·L/m²", "kg/ha", "kg/L"),
        ("g/ship/day", "kg/year", "ship"),
        ("kg", "ton/year", "1/year"),
        ("g", "kg", ""),
    ],
)
def test_missing_factor(have, want, factor):
    assert str(missing_factor(parse(have), parse(want))) == factor


@pytest.mark.parametrize(
    ("text", "value", "english", "dutch"),
    [
        ("year", 3, "years", "jaar"),
        ("year", 1, "year", "jaar"),
        ("ship", 6371, "ships", "schepen"),
        ("day/year", 0.5, "days/year", "dagen/jaar"),
        ("kg/ship", 2, "kg/ship", "kg/schip"),
        ("vehicle·km", 2, "vehicle·km", "voertuig·km"),
        ("100 ship", 5, "× 100 ships", "× 100 schepen"),
    ],
)
def test_a_unit_in_a_sentence(text, value, english, dutch):
    unit = parse(text)
    assert (unit.format_for(value, "en"), unit.format_for(value, "nl")) == (english, dutch)


def test_equal_units_keep_their_own_order_and_spelling():
    first, second = parse("t·km"), parse("km·ton")
    assert (first, hash(first)) == (second, hash(second))
    assert [str(unit / parse("year")) for unit in (first, second)] == ["t·km/year", "km·ton/year"]


def test_roots_are_exact_where_they_can_be():
    assert (parse("ha") ** Fraction(1, 2)).factor_to(parse("m")) == 100
    assert (parse("L") ** Fraction(1, 3)).factor_to(parse("m")) == 0.1
    assert (parse("km") ** Fraction(37, 100)).scale == pytest.approx(1000**0.37)


@pytest.mark.parametrize("exponent", [1000, -1000, 10**400], ids=["large", "small", "huge"])
def test_a_size_out_of_range_is_an_error(exponent):
    with pytest.raises(ReadError, match="too large or too small"):
        _ = (parse("km") ** exponent).scale


def test_years_of_two_lengths_convert():
    short = unit_system(year_days=365).parse("year")
    assert short != parse("year")
    assert parse("year").factor_to(short) == 365.25 / 365


@given(UNITS, UNITS)
def test_algebra(a, b):
    assert a * b == b * a
    assert a * b / b == a
    assert (a**2) ** Fraction(1, 2) == a
    assert (a * b).scale == pytest.approx(a.scale * b.scale, rel=1e-14, abs=0)
    assert a.factor_to(a) == 1
    assert (a * missing_factor(a, b)).converts_to(b)


@given(UNITS)
def test_reducing_keeps_the_dimension_and_is_final(unit):
    assert unit.reduced().converts_to(unit)
    assert unit.reduced().reduced() == unit.reduced()


@given(UNITS)
def test_pickling(unit):
    copy = pickle.loads(pickle.dumps(unit))
    assert (copy, str(copy)) == (unit, str(unit))
