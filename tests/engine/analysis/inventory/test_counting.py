"""An emission counts once, whichever command asks. The figures are made up."""

import pytest

from support import model_of, run, run_json, value_of, write_spec


def sheet(folder, *lines, **variables):
    body = [f"  {name}: {{role: emission, {keys}}}" for name, keys in variables.items()]
    return write_spec(folder, "\n".join(["years: [2020]", *lines, "variables:", *body]))


def tin(definition):
    return f"substance: tin, {definition}"


def totals(*paths):
    return {t["substance"]: t["value"] for t in run_json("inventory", *paths)["totals"]}


def test_a_group_that_adds_up_another_factsheet_counts_once(tmp_path):
    a = sheet(
        tmp_path / "a",
        "dimensions: {substance: [oil, wax]}",
        "substances: {fat: {includes: [oil, wax]}}",
        e="unit: kg/year, over: substance, values: {oil: 3, wax: 4}",
    )
    b = sheet(
        tmp_path / "b", "uses: {a: ../a}", e='substance: fat, formula: "sum(a.e, over=substance)"'
    )
    assert totals(a, b) == {"oil": 3, "wax": 4, "fat": 7}


def test_a_superseded_edition_does_not_return_through_uses(tmp_path):
    old = sheet(tmp_path / "old", "edition: {of: x, year: 2001}", e=tin("value: 5 kg/year"))
    new = sheet(tmp_path / "new", "edition: {of: x, year: 2002}", e=tin("value: 6 kg/year"))
    user = sheet(tmp_path / "user", "uses: {o: ../old}", e=tin("formula: o.e"))
    assert totals(old, new, user) == totals(new, user) == {"tin": 6}


def test_editions_may_each_name_the_one_before(tmp_path):
    chain = [
        sheet(tmp_path / id, f"edition: {{of: {of}, year: 200{n}}}", e=tin(f"value: {n} kg/year"))
        for n, (id, of) in enumerate(["aa", "ba", "cb"], 1)
    ]
    assert totals(*chain) == {"tin": 3}


def test_two_restatements_of_an_absent_factsheet_count_once(tmp_path):
    sheet(tmp_path / "a", e=tin("value: 5 kg/year"))
    b, c = (sheet(tmp_path / n, "uses: {a: ../a}", e=tin("formula: a.e")) for n in "bc")
    assert totals(b, c) == totals(c, b) == {"tin": 5}


def test_a_restatement_that_says_more_is_not_dropped_in_silence(tmp_path):
    a = sheet(tmp_path / "a", e=tin("value: 5 kg/year"))
    b = sheet(tmp_path / "b", "uses: {a: ../a}", e=tin("formula: a.e"))
    assert "warning" not in run("inventory", a, b).stderr
    b.write_text(b.read_text().replace("[2020]", "[2019, 2020]"))
    assert "its figures for `2019`" in run("inventory", a, b).stderr


def test_heirs_that_both_count_are_warned_of(tmp_path):
    base = sheet(tmp_path / "base", "edition: {year: 2001}", e=tin("value: 5 kg/year"))
    b, c = (write_spec(tmp_path / n, "extends: ../base\nedition: {year: 2002}") for n in "bc")
    assert "extends-counted" in run("inventory", base, b).stderr
    assert "extends-counted" in run("inventory", b, c).stderr


ROUTED = """
    years: [2020]
    dimensions: {place: [in, out]}
    variables:
      hull: {role: emission, substance: tin, unit: kg/year, over: place, values: {in: 60, out: 40}}
      dock:
        role: emission
        substance: tin
        value: 0.3 t/year
        compartments: {soil: 50%, sewer: 50%}
        sewer: {overflow: 20%, removal: 75%}
      both: {role: emission, substance: tin, formula: "sum(hull, over=place) + dock"}
    compartments: {surface_water: 100%}
"""


@pytest.mark.parametrize("overrides", [(), ("both=400",)])
def test_a_sum_goes_where_its_parts_go(tmp_path, overrides):
    model = model_of(tmp_path, ROUTED, *overrides)
    expected = {"surface_water": 100, "soil": 150, "overflow": 30, "removed": 90, "net_load": 160}
    assert {p: value_of(model, f"both.{p}") for p in expected} == pytest.approx(expected)
    assert run_json("inventory", model.path)["totals"][0]["net_load"] == pytest.approx(160)
    assert run("build", model.path, "--out", tmp_path / "out", "--format", "md,xlsx").exit_code == 0


def test_a_pick_with_its_own_route_does_not_replace_the_whole(tmp_path):
    pick = 'formula: "hull[place=in]", compartments: {air: 100%}'
    path = write_spec(tmp_path, ROUTED.replace('formula: "sum(hull, over=place) + dock"', pick))
    assert totals(path) == {"tin": pytest.approx(400)}
    assert "not-counted" in run("inventory", path).stderr


def test_a_sum_needs_no_locator(tmp_path):
    locators = ", ".join(
        f'{{variable: {n}, table: "region|weight\\nnorth|1"}}' for n in ("hull", "dock")
    )
    path = write_spec(tmp_path, f"{ROUTED}    locator: [{locators}]")
    assert {row["variable"] for row in run_json("allocate", path)} == {"hull", "dock"}
    assert run("build", path, "--out", tmp_path / "out", "--format", "md").exit_code == 0


def test_the_uncertainty_of_a_sum_is_not_dropped_in_silence(tmp_path):
    path = write_spec(tmp_path, ROUTED.replace('+ dock"', '+ dock", uncertainty: 80%'))
    assert "hidden-uncertainty" in run("uncertainty", path, "--totals").stderr


@pytest.mark.parametrize("name", ["e", "other"])
def test_one_data_file_does_not_make_two_inputs_one(tmp_path, name):
    (tmp_path / "e.csv").write_text("year,value\n2020,50\n")
    keys = tin("unit: kg/year, over: year, file: ../e.csv, uncertainty: 20%")
    paths = sheet(tmp_path / "a", e=keys), sheet(tmp_path / "b", **{name: keys})
    assert run_json("uncertainty", *paths, "--totals")[0]["percent"] == pytest.approx(20 / 2**0.5)


@pytest.mark.parametrize("step", [1, -1])
def test_a_total_per_day_takes_each_factsheets_own_year(tmp_path, step):
    e = tin("value: 7 kg/day, uncertainty: 10%")
    paths = [sheet(tmp_path / "a", "year_length: 360 day", e=e), sheet(tmp_path / "b", e=e)]
    (total,) = run_json("uncertainty", *paths[::step], "--totals", "--unit", "kg/day")
    assert total["value"] == pytest.approx(14)


def test_a_group_that_adds_up_some_members_hides_no_others(tmp_path):
    path = sheet(
        tmp_path,
        "dimensions: {substance: [oil, wax]}",
        "substances: {fat: {includes: [oil, wax]}}",
        hull="unit: kg/year, over: substance, values: {oil: 30, wax: 40}",
        dock="substance: oil, value: 2 kg/year",
        both='substance: fat, formula: "sum(hull, over=substance)"',
    )
    assert totals(path) == {"oil": 32, "wax": 40, "fat": 72}


def test_a_sum_keeps_its_parts_routes_when_one_rests_on_a_used_emission(tmp_path):
    sheet(tmp_path / "a", "compartments: {air: 100%}", e=tin("value: 60 kg/year"))
    path = sheet(
        tmp_path / "b",
        "uses: {a: ../a}",
        "compartments: {surface_water: 100%}",
        hull=tin("formula: a.e / 2"),
        dock=tin("value: 5 kg/year, compartments: {soil: 100%}"),
        both=tin("formula: hull + dock"),
    )
    assert run_json("compute", path, "--var", "both.net_load")[0]["value"] == pytest.approx(30)


def test_editions_whose_link_is_not_in_the_run_give_a_warning(tmp_path):
    first = sheet(tmp_path / "first", "edition: {year: 2001}", e=tin("value: 5 kg/year"))
    second = write_spec(tmp_path / "second", "extends: ../first\nedition: {of: first, year: 2002}")
    third = write_spec(tmp_path / "third", "extends: ../second\nedition: {of: second, year: 2003}")
    assert totals(first, second, third) == {"tin": 5}
    assert "extends-counted" not in run("inventory", first, second, third).stderr
    assert "`third` extends `first`, and both" in run("inventory", first, third).stderr


def test_an_emission_that_one_inherits_and_another_uses_gives_a_warning(tmp_path):
    sheet(tmp_path / "base", e=tin("value: 5 kg/year"))
    heir = write_spec(tmp_path / "heir", "extends: ../base")
    user = sheet(tmp_path / "user", "uses: {b: ../base}", e=tin("formula: b.e"))
    warning = run("inventory", heir, user).stderr
    assert "so does `e` of heir; both are counted" in warning
    assert "heir has it by `extends`" in warning
    assert not run("inventory", user).stderr
