"""An emission that comes through `uses` counts once, or there is a warning. Made-up figures."""

import pytest

from emfact.engine.analysis.inventory.records import inventory_data
from emfact.engine.analysis.inventory.totals import take_inventory
from support import codes, model_of, outcome_of


def spec(emission, *lines, substance="zinc", more=""):
    keys = f"role: emission, unit: kg/year, substance: {substance}, {emission}"
    return "\n".join(["years: [2020]", *lines, "variables:", f"  e: {{{keys}}}", more])


def counted(*models):
    inventory = take_inventory(models)
    totals = {total["substance"]: total["value"] for total in inventory_data(inventory)["totals"]}
    return totals, [warning.code for warning in inventory.warnings]


@pytest.mark.parametrize("edition", ["", "edition: {of: first, year: 2010}"])
def test_a_newer_edition_takes_the_place_of_the_used_one_that_it_names(tmp_path, edition):
    model_of(tmp_path / "old", spec("value: 100", edition))
    new = model_of(tmp_path / "new", spec("value: 110", "edition: {of: old, year: 2024}"))
    user = model_of(tmp_path / "user", spec("formula: o.e", "uses: {o: ../old}"))
    assert counted(user, new) == ({"zinc": 110}, [])


def test_an_edition_that_restates_the_one_before_it_still_counts(tmp_path):
    old = model_of(tmp_path / "old", spec("value: 100", "edition: {year: 2010}"))
    text = spec("formula: o.e", "uses: {o: ../old}", "edition: {of: old, year: 2024}")
    new = model_of(tmp_path / "new", text)
    assert counted(new) == counted(old, new) == ({"zinc": 100}, [])


@pytest.mark.parametrize("name", ["a", "z"])
def test_a_restatement_and_a_result_of_one_absent_emission_warn(tmp_path, name):
    model_of(tmp_path / "base", spec("value: 100"))
    whole = model_of(tmp_path / "m", spec("formula: b.e", "uses: {b: ../base}"))
    more = model_of(tmp_path / name, spec("formula: b.e * 105%", "uses: {b: ../base}"))
    assert counted(whole, more) == ({"zinc": 205}, ["derived-emission"])


def test_a_group_and_its_member_from_one_absent_emission_warn(tmp_path):
    base = """
        years: [2020]
        dimensions: {substance: [pah, a, b]}
        substances: {pah: {includes: [a, b]}}
        variables:
          e: {role: emission, unit: kg/year, over: [substance], values: {pah: 100, a: 70, b: 30}}
    """
    model_of(tmp_path / "base", base)
    users = [
        model_of(
            tmp_path / f"only-{name}",
            spec(f'formula: "b.e[substance={name}]"', "uses: {b: ../base}", substance=name),
        )
        for name in ("pah", "a", "b")
    ]
    assert counted(*users[:2])[1] == ["derived-emission"]
    assert counted(*users[1:]) == ({"a": 70, "b": 30, "pah": 100}, [])


SEWER = "compartments: {sewer: 100%}\nsewer: {overflow: 0%, removal: "
SHARED = "compartments: {surface_water: NAME, soil: 1 - NAME}"


@pytest.mark.parametrize(
    ("theirs", "ours", "warnings"),
    [
        (SEWER + "90%}", SEWER + "10%}", ["derived-emission"]),
        (SEWER + "90%}", SEWER + "90%}", []),
        (SHARED.replace("NAME", "s"), SHARED.replace("NAME", "s"), ["derived-emission"]),
        (SHARED.replace("NAME", "s"), SHARED.replace("NAME", "b.s"), []),
    ],
)
def test_a_restatement_warns_if_its_route_means_something_else(tmp_path, theirs, ours, warnings):
    model_of(tmp_path / "base", spec("value: 100", theirs, more="  s: {value: 10%}"))
    text = spec("formula: b.e", "uses: {b: ../base}", ours, more="  s: {value: 90%}")
    assert codes(outcome_of(tmp_path / "user", text)) == warnings


def test_a_sum_warns_if_it_gives_a_route_to_a_part_without_one(tmp_path):
    part = "  p: {role: emission, substance: zinc, value: 1 kg/year, compartments: {}}"
    text = spec("formula: p", "compartments: {surface_water: 100%}", more=part)
    assert codes(outcome_of(tmp_path, text)) == ["derived-emission"]
