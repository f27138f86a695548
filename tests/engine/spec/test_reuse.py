import pytest

from emfact.engine.analysis.audit.verdicts import audit
from support import codes, model_of, outcome_of, value_of, values_of, write_spec

FLEET = """
    id: fleet-count
    years: [2000, 2001]
    dimensions: {size: [small, large]}
    references: {count: A made-up count}
    variables:
      ships:
        label: Ships
        unit: ship
        over: [year, size]
        values: {2000: {small: 1, large: 2}, 2001: {small: 3, large: 4}}
        fill: hold
        rounded: true
        source: count, table 1
      total:
        formula: sum(ships, over=size)
        published: {values: {2000: 3, 2001: 7}}
      ever:
        formula: sum(total, over=year)
"""


@pytest.fixture
def mine(tmp_path):
    write_spec(tmp_path / "fleet", FLEET)
    return tmp_path / "mine"


def test_a_used_variable_is_evaluated_over_the_users_years(mine):
    spec = """
        years: [2001, 2003]
        uses: {fleet: ../fleet}
        variables:
          double: {formula: 2 * fleet.total}
          ever: {formula: fleet.ever}
    """
    model = model_of(mine, spec)
    assert values_of(model, "double") == [14, 14]
    assert value_of(model, "ever") == 10
    assert model.variables["fleet.ships"].source.key == "fleet.count"
    assert values_of(model_of(mine, spec, "fleet.ships[size=small]=0"), "double") == [8, 8]


def test_a_shared_dimension_lines_up_by_member(mine):
    spec = """
        years: [2000]
        uses: {fleet: ..\\fleet}
        dimensions: {size: [large, small]}
        variables:
          weight: {over: size, values: {large: 100, small: 10}}
          load: {formula: "sum(weight * fleet.ships, over=size)"}
    """
    assert values_of(model_of(mine, spec), "load") == [210]


def test_one_name_for_other_members_is_never_multiplied_out(mine):
    spec = """
        years: [2000]
        uses: {fleet: ../fleet}
        dimensions: {size: [tiny, huge]}
        variables:
          weight: {over: size, values: {tiny: 1, huge: 10}}
          load:
            formula: weight * fleet.ships%s
    """
    assert codes(outcome_of(mine, spec % "")) == ["dimension-mismatch"]
    assert values_of(model_of(mine, spec % "[size=large]"), "load") == [2, 20]


def test_a_spec_used_along_two_paths_is_there_once(mine):
    write_spec(mine.parent / "middle", "uses: {f: ../fleet}\nvariables: {n: {formula: f.ever}}")
    spec = "uses: {f: ../fleet, m: ../middle}\nvariables: {n: {formula: f.ever + m.n + m.f.ever}}"
    model = model_of(mine, spec)
    assert value_of(model, "n") == 30
    assert [name for name in model.variables if name.endswith("ships")] == ["f.ships"]


def test_another_year_length_cannot_slip_in(tmp_path):
    write_spec(tmp_path / "a", "variables: {rate: {value: 1 kg/year}}")
    spec = "year_length: 365 day\nuses: {a: ../a}\nvariables: {b: {formula: a.rate}}"
    assert codes(outcome_of(tmp_path / "b", spec)) == ["unit-mismatch"]


def test_new_figures_keep_the_label_and_lose_the_source(mine):
    spec = """
        extends: ../fleet
        years: [2000]
        variables:
          ships: {values: {2000: {small: 10, large: 20}}}
          ever: ~
    """
    model = model_of(mine, spec)
    ships = model.variables["ships"]
    assert (model.id, ships.label.en, ships.source) == ("mine", "Ships", None)
    assert not ships.definition.rounded
    assert list(model.variables) == ["ships", "total"]
    assert values_of(model, "total") == [30]
    assert list(model.variables["total"].published.entries) == [(2000,)]


def test_an_inherited_data_file_is_found_beside_its_own_spec(tmp_path):
    write_spec(tmp_path / "a", "years: [2000]\nvariables: {x: {over: year, file: x.csv}}")
    (tmp_path / "a" / "x.csv").write_text("year,x\n2000,7\n")
    assert values_of(model_of(tmp_path / "b", "extends: ../a"), "x") == [7]


def test_a_bundled_id_serves_as_a_link(tmp_path):
    spec = """
        extends: zinc-anodes-inland
        variables: {active_ships: {values: {1985..2014: 2}}}
    """
    assert value_of(model_of(tmp_path, spec), "emission[year=1990]") == 3


@pytest.mark.parametrize("link", ["extends: ../{}", "uses: {{other: ../{}}}"])
def test_a_loop_among_files_is_an_error(tmp_path, link):
    write_spec(tmp_path / "a", link.format("b") + "\nvariables: {}")
    outcome = outcome_of(tmp_path / "b", link.format("a") + "\nvariables: {}")
    assert codes(outcome) == ["file-loop"]
    assert outcome.diagnostics[0].message.count("factsheet.yaml") == 3


BASE = """
    years: [2000, 2001]
    units: [anode]
    variables:
      share: {value: 25%}
      mass: {value: 4000 kg}
      count: {unit: anode, over: year, values: {2000: 1, 2001: 2}}
      load:
        unit: kg
        formula: mass * share * count / count[year=2000]
        published: {values: {2000: 1000, 2001: 9}}
    errata: [{variable: load, at: {year: 2001}, kind: misprint, reason: Made up.}]
    scenarios: {light: {mass: 2000}}
    checks: [{formula: "count <= 3 * count[year=2000]"}]
"""


def child(tmp_path, text, scenario=None):
    write_spec(tmp_path / "base", BASE)
    return outcome_of(tmp_path / "child", f"extends: ../base\n{text}", scenario=scenario)


@pytest.mark.parametrize(
    ("text", "scenario", "load"),
    [
        ("variables: {share: {value: 50}}", None, 2000),
        ("variables: {mass: {value: 8 t}}", None, 2000),
        ("variables: {mass: {value: 8 t}}", "light", 500),
        ("variables: {mass: {unit: t}}", None, 1000),
        ("variables: {load: {unit: t}}", None, 1),
        ("units: [roof]\nvariables: {roofs: {value: 1 roof}}", None, 1000),
    ],
)
def test_inherited_numbers_keep_their_meaning(tmp_path, text, scenario, load):
    assert value_of(child(tmp_path, text, scenario).require(), "load[year=2000]") == load


def test_a_new_unit_never_changes_what_a_bare_number_means(tmp_path):
    assert codes(child(tmp_path, "variables: {count: {unit: 1000 anode}}")) == ["unit-mismatch"]
    assert codes(child(tmp_path, "variables: {mass: {unit: t}}", "light")) == ["unit-mismatch"]
    assert audit(child(tmp_path, "variables: {load: {unit: t}}").require()).passed


@pytest.mark.parametrize(
    "text", ["years: [2000]", "variables: {load: {published: ~}}", "variables: {load: ~}"]
)
def test_an_inherited_erratum_goes_with_its_figures(tmp_path, text):
    assert audit(child(tmp_path, text).require()).passed


def test_a_used_spec_brings_its_units_and_guards_the_users_years(tmp_path):
    write_spec(tmp_path / "base", BASE.replace("2001: 2}", "2001: 2, 2002: 9}"))
    spec = "years: [%d]\nuses: {b: ../base}\nvariables: {per: {value: 2 kg/anode}}"
    assert codes(outcome_of(tmp_path / "user", spec % 2003)) == []
    assert codes(outcome_of(tmp_path / "user", spec % 2002)) == ["check-failed"]


def test_an_override_follows_the_decimal_mark_of_a_used_spec(tmp_path):
    write_spec(tmp_path / "f", 'variables: {n: {value: 22.000, decimal: ",", unit: ship}}')
    model = model_of(
        tmp_path / "g", "uses: {f: ../f}\nvariables: {m: {formula: f.n}}", "f.n=23.000"
    )
    assert value_of(model, "m") == 23000


def test_a_used_spec_keeps_its_years_whatever_the_order_of_uses(tmp_path):
    write_spec(tmp_path / "c", "years: [2000]\nvariables: {x: {value: 1}}")
    write_spec(tmp_path / "b", "years: [2001]\nuses: {c: ../c}\nvariables: {x: {value: 1}}")
    counts = 'years: [2001]\nuses: {b: ../b}\nvariables: {n: {formula: "sum(year, over=year)"}}'
    assert value_of(model_of(tmp_path / "a", counts), "n") == 2001
    both = "uses: {b: ../b, a: ../a}\nvariables: {n: {formula: a.n}}"
    assert value_of(model_of(tmp_path / "top", both), "n") == 2001
