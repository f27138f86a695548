import math
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emfact.units import LANGUAGES, OwnUnit, ReadError, unit_system

ROOF = OwnUnit("roof", ("roof", "roofs"), ("dak", "daken"))


def parser(*things):
    return unit_system(tuple(OwnUnit(it) if isinstance(it, str) else it for it in things)).parse


@pytest.mark.parametrize(
    ("name", "plural"), [("anode", "anodes"), ("battery", "batteries"), ("bus", "buses")]
)
def test_regular_plurals(name, plural):
    parse = parser(name)
    assert parse(plural) == parse(name)
    assert parse(name).format_for(6, "en") == plural


def test_names_in_two_languages():
    parse = parser(ROOF)
    assert parse("kg/dak") == parse("kg/roofs")
    assert parse("kg/roof").format("nl") == "kg/dak"
    assert parse("roof").format_for(2, "nl") == "daken"


def test_a_name_of_several_words():
    parse = parser(OwnUnit("sea_ship", ("seagoing ship",), ("zeeschip", "zeeschepen")))
    assert str(parse("kg/zeeschip/jaar")) == "kg/(seagoing ship·year)"
    assert parse("seagoing ships") == parse("sea_ship")
    assert not parse("seagoing ship").converts_to(parse("ship"))


def test_a_counted_thing_is_known_by_its_name():
    assert parser(ROOF)("dak") == parser("anode", "roof")("roof")
    parse = parser("anode", "roof", "length")
    assert not parse("anode").converts_to(parse("roof"))
    assert not parse("length").converts_to(parse("m"))


@pytest.mark.parametrize("name", ["ship", "schip", "vessels", "Ship"])
def test_declaring_a_built_in_thing_is_harmless(name):
    assert parser(name, name)(name) == parser()("ship")


@pytest.mark.parametrize(
    "thing",
    [
        *["ton", "Ton", "m", "m2", "ton km", "tkm", "mt", "mln", "per", "%", "", "2x", "a/b"],
        OwnUnit("barge", nl=("schip",)),
        OwnUnit("drum", nl=("ton",)),
    ],
)
def test_a_name_with_another_meaning_is_refused(thing):
    with pytest.raises(ReadError) as caught:
        parser(thing)
    assert caught.value.code == "bad-unit"


def test_a_guessed_plural_never_takes_the_place_of_a_unit():
    parse = parser("ur", "k")
    assert parse("uren").factor_to(parse("min")) == 60
    assert parse("kn") == parse("knot")


@pytest.mark.parametrize("days", [0, -365, math.inf, math.nan])
def test_a_year_has_a_length(days):
    with pytest.raises(ReadError, match="a year cannot be"):
        unit_system(year_days=days)


def test_systems_are_shared():
    system = unit_system((ROOF,), 365)
    assert system is unit_system(own=(ROOF,), year_days=365.0)
    assert pickle.loads(pickle.dumps(system)) is system


@settings(max_examples=300)
@given(st.text("amstkgperxë2 _-.'", max_size=8) | st.text(max_size=5), st.sampled_from(LANGUAGES))
def test_any_name_reads_back_or_is_refused(name, lang):
    try:
        parse = parser(name)
    except ReadError as error:
        assert error.code == "bad-unit"
        return
    thing = parse(name)
    for unit in (thing, parse("kg") / thing**2 / parse("year")):
        assert parse(unit.format_for(2, lang)) == unit
