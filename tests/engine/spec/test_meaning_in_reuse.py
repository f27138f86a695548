"""What a spec knows holds for those that extend or use it. The figures are made up."""

import pytest

from emfact.engine.analysis.audit.verdicts import audit
from support import codes, model_of, outcome_of, run, run_json, value_of, values_of, write_spec

BASE = """
    years: [2000, 2001]
    variables:
      mass: {value: 2000 kg}
      caught: {value: 25%}
      lost: {formula: 100% - caught}
      mixed: {over: year, values: {2000: 0, 2001: 10%}}
      pasted: {over: year, table: "year | pasted\\n2000 | 10%\\n2001 | 10%\\n"}
      pure: {value: 0.5}
      load: {formula: mass * lost, decimals: 0, published: 1500}
    checks: [{formula: load == mass * (1 - caught), tolerance: 5}]
"""


def heir(tmp_path, variables, middle="{}"):
    write_spec(tmp_path / "base", BASE)
    write_spec(tmp_path / "middle", f"extends: ../base\nvariables: {middle}")
    return outcome_of(tmp_path / "heir", f"extends: ../middle\nvariables: {variables}")


@pytest.mark.parametrize("in_the_middle", [False, True])
@pytest.mark.parametrize(
    ("name", "new"),
    [("lost", "value: 75"), *((name, "values: {2000..2001: 75}") for name in ("mixed", "pasted"))],
)
def test_a_bare_number_is_in_the_checked_unit(tmp_path, name, new, in_the_middle):
    variables = f"{{{name}: {{{new}}}}}"
    model = heir(tmp_path, *(("{}", variables) if in_the_middle else (variables,))).require()
    assert (str(model.variables[name].unit), values_of(model, name)[0]) == ("%", 75)


def test_a_blank_unit_drops_it(tmp_path):
    model = heir(tmp_path, "{caught: {unit: ~, value: 0.25}}").require()
    assert value_of(model, "load") == 1500


def test_an_inferred_unit_gives_way_to_figures_of_another_kind(tmp_path):
    write_spec(tmp_path / "a", "variables: {m: {value: 1 kg}, x: {formula: 2 * m}}")
    model = model_of(tmp_path / "b", "extends: ../a\nvariables: {x: {value: 3 m}}")
    assert str(model.variables["x"].unit) == "m"


def test_a_percentage_sign_does_not_shrink_an_inherited_fraction(tmp_path):
    assert codes(heir(tmp_path, '{pure: {unit: "%"}}')) == ["unit-mismatch"]


def test_inherited_numbers_outlive_a_unit_that_changes_upstream(tmp_path):
    model = heir(tmp_path, "{mass: {unit: t, value: 2}}").require()
    assert (value_of(model, "load"), model.variables["load"].decimals) == (1.5, None)
    assert audit(model).passed
    off = heir(tmp_path, "{mass: {unit: t, value: 2}, lost: {value: 74}}")
    assert codes(off) == ["check-failed"]


FLEET = """
    years: [2000]
    dimensions: {substance: [tar, soot, ash]}
    substances: {tar: {includes: [soot, ash]}}
    variables:
      ships: {role: activity, value: 10 ship}
      rate: {unit: kg/ship/year, over: substance, values: {tar: 5, soot: 3, ash: 2}}
    scenarios: {more: {ships: 20}}
"""
USER = """
    years: [2000]
    uses: {fleet: ../fleet}
    reliability: {activity: 30%, factor: 40%}
    variables:
      part: {role: factor, value: 1}
      emission: {role: emission, formula: fleet.ships * fleet.rate * part}
    scenarios: {more: {part: 2}}
"""


@pytest.fixture
def user(tmp_path):
    write_spec(tmp_path / "fleet", FLEET)
    return write_spec(tmp_path / "user", USER)


def test_groups_come_along(user):
    assert run_json("inventory", user)["groups"] == {"tar": ["soot", "ash"]}


def test_a_scenario_reaches_the_used_spec(user):
    assert run_json("compute", user, "--scenario", "more")[0]["value"] == 200


def test_a_rating_reaches_the_used_activity(user):
    assert run_json("uncertainty", user)[0]["percent"] == pytest.approx(50)


@pytest.mark.parametrize("order", ["a: ../a, b: ../b, c: ../c", "c: ../c, b: ../b, a: ../a"])
def test_each_used_spec_keeps_its_substances_apart(tmp_path, order):
    lib = "dimensions: {substance: [%s, %s]}\n"
    lib += "variables: {x: {over: substance, values: {%s: 1, %s: 2}}}"
    for name, members in {"a": ("tin", "lead"), "b": ("oil", "wax"), "c": ("oil", "wax")}.items():
        write_spec(tmp_path / name, lib % (members * 2))
    text = f"""
        years: [2000]
        uses: {{{order}}}
        variables:
          rate: {{value: 10 kg/year}}
          metal: {{role: emission, formula: rate * a.x}}
          fat: {{role: emission, formula: rate * b.x * c.x}}
    """
    totals = run_json("inventory", write_spec(tmp_path / "user", text))["totals"]
    found = {total["substance"]: total["value"] for total in totals}
    assert found == {"tin": 10, "lead": 20, "oil": 10, "wax": 40}


@pytest.mark.parametrize("command", ["build", "inventory", "export"])
def test_a_total_among_the_members_is_warned_of_wherever_it_is_added(tmp_path, command):
    lib = """
        dimensions: {kind: [a, b, total]}
        variables:
          n: {unit: kg/year, over: kind, values: {a: 1, b: 2, total: 3}}
          all: {formula: "sum(n, over=kind)"}
    """
    write_spec(tmp_path / "lib", lib)
    text = "years: [2000]\nuses: {l: ../lib}\n"
    text += "variables: {e: {role: emission, substance: tin, formula: l.all}}"
    options = {
        "build": ["--out", tmp_path / "out", "--format", "md"],
        "export": ["--out", tmp_path / "out.csv"],
    }
    result = run(command, write_spec(tmp_path / "user", text), *options.get(command, ()))
    assert "warning[total-member]" in result.stderr


def test_a_fraction_in_the_place_of_a_percentage_is_warned_of(tmp_path):
    assert "bare-percentage" in codes(heir(tmp_path, "{caught: {value: 0.25}}"))


def test_an_inherited_empirical_formula_keeps_the_unit_of_its_result(tmp_path):
    middle = "{need: {unit: MJ, formula: 2 * mass^2, empirical: {mass: t}}}"
    for unit in ("GJ", "~"):
        assert codes(heir(tmp_path, f"{{need: {{unit: {unit}}}}}", middle)) == ["unit-mismatch"]
    assert value_of(heir(tmp_path, "{need: {unit: MJ}}", middle).require(), "need") == 8
    again = "{need: {unit: GJ, formula: mass^2 / 500, empirical: {mass: t}}}"
    assert value_of(heir(tmp_path, again, middle).require(), "need") == 0.008
