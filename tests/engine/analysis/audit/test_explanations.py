import pytest
from planting.trials import paste

from emfact.engine import load
from emfact.engine.analysis.audit.explanations import investigate
from emfact.engine.analysis.audit.search import beam
from emfact.engine.analysis.audit.verdicts import audit
from support import BUNDLED, bundled_model, model_of, run, run_json, write_spec


def edits_of(explanation):
    return {(e["variable"], *e["at"].values()): e["implied"] for e in explanation["edits"]}


def best_of(folder, spec, *options):
    """The best explanation, after its printed scenario has made the audit pass."""
    path = write_spec(folder, spec)
    best = run_json("audit", path, *options)["explanations"][0]
    pasted = paste(path, run("audit", path, *options).stdout)
    assert pasted.exit_code == 0, pasted.output
    assert best["unexplained"] == 0
    return best


def test_the_2008_coatings_as_printed(tmp_path):
    best = best_of(tmp_path, "extends: coating-inland-2008\n", "--scenario", "as-printed")
    profile = {"anthracene": 14.8, "phenanthrene": 10.1, "fluoranthene": 4.8, "chrysene": 10.1}
    profile |= {"benzo_a_anthracene": 20.1, "benzo_a_pyrene": 20.1, "benzo_ghi_perylene": 10.1}
    assert edits_of(best) == {
        ("coating_share", 2000, "coal_tar"): 20,
        ("coating_share", 2006, "coal_tar"): 6,
        ("coating_share", 2006, "epoxy"): 71,  # only the check asks for this one
        **{("profile_bitumen", substance): share for substance, share in profile.items()},
        ("profile_bitumen", "indeno_123cd_pyrene"): 100,
    }
    assert (best["pattern"], best["explains"]) == ("shifted, copied", 34)


def test_alkylphenols_as_printed():
    best = load("alkylphenols-sea", scenario="as-printed").audit()["explanations"][0]
    assert edits_of(best) == {("non_european_share", "passenger"): 50, ("decline_start",): 1994}
    assert [edit["current"] for edit in best["edits"]] == [30, 1995]
    assert (best["pattern"], best["explains"], best["unexplained"]) == (None, 76, 0)


@pytest.mark.parametrize("name", BUNDLED)
def test_a_clean_publication_gets_none(name):
    assert investigate(audit(bundled_model(name))).explanations == []


def test_misprinted_results_are_not_put_down_to_inputs(tmp_path):
    best = best_of(tmp_path, "extends: zinc-anodes-inland\nerrata: []\n")
    assert best["pattern"] == "misprint"
    assert edits_of(best) == {("emission", 1985): 9957, ("emission", 2005): 6753}


SHIPS = """
    years: [2001..2005]
    variables:
      ships: {unit: ship, over: [year], values: {2001: %s, 2002: %s, 2003: %s, 2004: %s, 2005: %s}}
      factor: {value: 2 kg/ship, published: 2.000 kg/ship}
      load:
        unit: kg
        formula: ships * factor
        published: {values: {2001: %s, 2002: %s, 2003: %s, 2004: %s, 2005: %s}}
"""
RIGHT, LOADS = (113, 257, 391, 468, 732), (226, 514, 782, 936, 1464)


@pytest.mark.parametrize(
    ("ships", "pattern"),
    [
        ((113, 113, 257, 391, 468), "shifted"),
        ((113, 468, 391, 257, 732), "swapped"),
        ((113000, 257000, 391000, 468000, 732000), "wrong-unit"),
    ],
)
def test_a_slip_that_moves_many_cells_is_one_fault(tmp_path, ships, pattern):
    best = best_of(tmp_path, SHIPS % (*ships, *LOADS))
    years = zip(range(2001, 2006), ships, RIGHT, strict=True)
    assert edits_of(best) == {("ships", y): right for y, typed, right in years if typed != right}
    assert (best["pattern"], {edit["fault"] for edit in best["edits"]}) == (pattern, {1})


def test_results_that_are_all_off_by_one_factor(tmp_path):
    spec = SHIPS % (*RIGHT, *(round(value * 44 / 28) for value in LOADS))
    assert "`load` are 44/28 times the computed" in run("audit", write_spec(tmp_path, spec)).stdout
    assert best_of(tmp_path, spec)["pattern"] == "factor"


def test_a_misprint_that_the_total_does_not_share(tmp_path):
    spec = """
        dimensions: {kind: [a, b]}
        variables:
          x: {over: [kind], values: {a: 617, b: 100}}
          part: {formula: 2 * x, published: {values: {a: 1324, b: 200}}}
          total: {formula: "sum(part, over=kind)", published: 1434}
    """
    assert edits_of(best_of(tmp_path, spec)) == {("part", "a"): 1324}


RIVALS = """
    variables:
      a: {value: 12}
      b: {value: 50}
      twice: {formula: 2 * a}
      c: {formula: a * b, published: 1050}
      d: {formula: 3 * a * b, published: 3150}
"""


def test_the_figure_that_would_tell_two_explanations_apart(tmp_path):
    path = write_spec(tmp_path, RIVALS)
    best, rival = run_json("audit", path)["explanations"]
    assert (edits_of(best), edits_of(rival)) == ({("a",): 21}, {("b",): 87.5})
    assert (rival["rival"], rival["told_by"]) == (True, {"variable": "twice", "at": {}})
    assert "it is 24 with this one, and 42 with the best" in run("audit", path).stdout
    told = write_spec(tmp_path, RIVALS.replace("2 * a}", "2 * a, published: 24}"))
    assert [edits_of(each) for each in run_json("audit", told)["explanations"]] == [{("b",): 87.5}]


def test_a_check_decides_between_two_cells(tmp_path):
    spec = """
        dimensions: {kind: [a, b]}
        variables:
          share: {unit: "%", over: [kind], values: {a: 37, b: 40}}
          size: {value: 1000}
          part: {formula: "size * share[kind=a]", published: 600}
        checks: [{formula: "sum(share, over=kind) == 100%"}]
    """
    assert edits_of(best_of(tmp_path, spec)) == {("share", "a"): 60}


@pytest.mark.parametrize("printed", [-310, 1810])
def test_no_impossible_share_is_offered(tmp_path, printed):
    spec = f"""
        variables:
          share: {{value: 40%}}
          part: {{unit: 1, formula: 1000 * share, published: {printed}}}
    """
    found = run_json("audit", write_spec(tmp_path, spec))
    assert (found["suspects"], found["explanations"]) == ([], [])


def test_a_class_and_a_threshold(tmp_path):
    spec = """
        years: [2000..2004]
        dimensions: {ship: [s1, s2], engine: [slow, "very: fast"]}
        variables:
          engine_of: {member_of: engine, over: [ship], values: {s1: slow, s2: slow}}
          nox: {over: [engine], values: {slow: 170, "very: fast": 113}}
          ban: {value: 2004}
          load:
            formula: nox[engine=engine_of] * if(year >= ban, 0.5, 1)
            published:
              table: |
                ship | 2000 | 2001 | 2002 | 2003 | 2004
                s1   |  170 |  170 |   85 |   85 |   85
                s2   |  113 |  113 | 56.5 | 56.5 | 56.5
    """
    assert edits_of(best_of(tmp_path, spec)) == {("engine_of", "s2"): "very: fast", ("ban",): 2002}


@pytest.mark.parametrize("rounded", ["true", "false"])
def test_the_scenario_reads_back_under_a_decimal_comma(tmp_path, rounded):
    spec = f"""
        variables:
          x: {{value: "1,427", decimal: ",", rounded: {rounded}}}
          y: {{formula: 1000 * x, published: 1247}}
          z: {{formula: 2000 * x, published: 2494}}
    """
    assert edits_of(best_of(tmp_path, spec)) == {("x",): 1.247}


def test_a_search_reports_its_progress_and_says_when_it_is_cut_short(tmp_path, monkeypatch):
    spec = SHIPS % (131, 275, 391, 486, 732, *(f"{load}.0" for load in LOADS))
    shares = []
    assert not investigate(audit(model_of(tmp_path, spec)), shares.append).cut_short
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] < 1
    monkeypatch.setattr(beam, "WORK", 1000)
    assert "The search was cut short" in run("audit", tmp_path).stdout
    assert len(run_json("audit", tmp_path)["cut_short"]) == 1


RANGE = """
    years: [2001..2004]
    variables:
      n: {over: [year], values: {2001: 5873, %s, 2004: 6355}}
      twice:
        formula: 2 * n
        published: {values: {2001: 11746, 2002: %s, 2003: %s, 2004: 12710}}
"""


@pytest.mark.parametrize(
    ("typed", "options"),
    [
        ("2002..2003: 6120", []),
        ("2002: 5987, 2003: 6120", ["--set", "n[year=2002..2003]=6120"]),
    ],
)
def test_one_wrong_year_of_a_range(tmp_path, typed, options):
    best = best_of(tmp_path, RANGE % (typed, 11974, 12240), *options)
    assert edits_of(best) == {("n", 2002): 5987}


def test_a_range_that_is_wrong_as_a_whole_is_one_fault(tmp_path):
    best = best_of(tmp_path, RANGE % ("2002..2003: 6120", 12420, 12420))
    assert edits_of(best) == {("n", 2002): 6210, ("n", 2003): 6210}
    assert {edit["fault"] for edit in best["edits"]} == {1}


def test_the_scenario_writes_a_figure_as_the_explanation_does(tmp_path):
    spec = """
        variables:
          x: {value: 13, rounded: true}
          y: {formula: 2 * x, published: 2600}
          z: {formula: 3 * x, published: 3900}
    """
    assert best_of(tmp_path, spec)["scenario"] == {"x": "1300"}


def test_a_round_figure_is_mended_to_a_round_one(tmp_path):
    spec = """
        variables:
          x: {value: 170000}
          y: {formula: x / 7000, published: 47.1}
          z: {formula: x / 9000, published: 36.7}
    """
    assert edits_of(best_of(tmp_path, spec)) == {("x",): 330000}


def test_counts_are_not_made_fractions(tmp_path):
    spec = """
        dimensions: {kind: [a, b]}
        variables:
          ships: {unit: ship, over: [kind], values: {a: 839, b: 1094}}
          area: {unit: m2, over: [kind], values: {a: 2091.92, b: 4078.19}}
          each: {formula: area / ships, published: {values: {a: 249.3, b: 372.8}}}
    """
    assert edits_of(best_of(tmp_path, spec)) == {("area", "a"): 209192, ("area", "b"): 407819}


def test_a_place_names_an_inherited_file_as_the_spec_does(tmp_path):
    base = write_spec(tmp_path / "base", "variables:\n  a: {formula: 2 * 3, published: 7}\n")
    child = write_spec(tmp_path / "child", "extends: ../base\n")
    assert " ../base/factsheet.yaml:2" in run("audit", child).stdout
    assert " factsheet.yaml:2" in run("audit", base).stdout
    far = write_spec(tmp_path / "a/b/c", "extends: zinc-anodes-inland\n")
    assert " …/zinc-anodes-inland/factsheet.yaml:" in run("audit", far).stdout


def test_printed_in_is_shown_only_where_a_table_has_a_source(tmp_path):
    spec = "variables: {a: {formula: 2 * 3, published: {value: 6%s}}}"
    assert "printed in" not in run("audit", write_spec(tmp_path, spec % "")).stdout
    assert "printed in" in run("audit", write_spec(tmp_path, spec % ", source: table 3")).stdout


def test_a_value_that_suits_every_figure_beats_the_best_fit_on_average(tmp_path):
    """On average they ask for 10 650, but a allows at most 10 500, and c at least 10 448."""
    spec = """
        dimensions: {kind: [a, b, c, d]}
        variables:
          x: {value: 73219}
          k: {over: [kind], values: {a: 0.001, b: 0.00101, c: 0.001005, d: 0.00102}}
          y: {formula: x * k, published: {values: {a: 10, b: 11, c: 11, d: 11}}}
    """
    edits = edits_of(best_of(tmp_path, spec))
    assert list(edits) == [("x",)]
    assert 10448 <= edits["x",] <= 10500


def test_a_long_copied_row_is_found_at_the_edge_of_a_check(tmp_path):
    cars = dict(zip(range(2001, 2013), range(9130, 20000, 417), strict=False))
    vans = {year: 1000 + 7 * (year * year % 97) for year in cars}
    spec = f"""
        years: [2001..2012]
        dimensions: {{kind: [car, van]}}
        variables:
          n: {{over: [kind, year], values: {{car: {cars}, van: {cars}}}}}
          same:
            formula: 1 * n
            published: {{over: [kind, year], values: {{car: {cars}, van: {vans}}}}}
        checks: [{{formula: "n[kind=van] <= n[kind=car]", reason: Most are cars.}}]
    """
    best = best_of(tmp_path, spec)
    assert best["pattern"] == "copied"
    assert edits_of(best) == {("n", year, "van"): count for year, count in vans.items()}


def test_results_that_are_a_thousand_times_too_large_are_no_slip_in_one_digit(tmp_path):
    spec = """
        years: [2001..2003]
        variables:
          ships: {over: [year], values: {2001: 5873, 2002: 5987, 2003: 6120}}
          anodes: {value: 6}
          all:
            formula: ships * anodes
            published: {values: {2001: 35238000, 2002: 35922000, 2003: 36720000}}
    """
    assert best_of(tmp_path, spec)["pattern"] in ("factor", "wrong-unit")


def test_a_figure_is_set_apart_from_the_multiplier_of_its_unit(tmp_path):
    spec = """
        variables:
          fleet: {unit: 1000 ship, value: 1054}
          ships: {unit: ship, formula: fleet, published: {value: 1504000}}
          twice: {unit: ship, formula: 2 * fleet, published: {value: 3008000}}
    """
    report = run("audit", write_spec(tmp_path, spec)).stdout
    assert "fleet is 1054 × 1000 ship; the figures need 1504 × 1000 ship" in report


def test_a_pattern_that_suffices_gets_no_further_faults(tmp_path):
    """The figures of 2010 are 130.2, 38.7, 8.6 and 0.64."""
    spec = """
        years: [2005, 2010]
        dimensions: {animal: [dairy, beef, pigs, hens]}
        variables:
          heads:
            over: [year, animal]
            values:
              2005: {dairy: 1433, beef: 2364, pigs: 11312, hens: 92914}
              2010: {dairy: 1479, beef: 2496, pigs: 12255, hens: 101248}
          each:
            over: [year, animal]
            rounded: true
            values:
              2005: {dairy: 128.9, beef: 40.2, pigs: 8.9, hens: 0.63}
              2010: {dairy: 128.9, beef: 40.2, pigs: 8.9, hens: 0.63}
          all:
            formula: heads * each / 1000
            published:
              values:
                2005: {dairy: 184.7, beef: 95.0, pigs: 100.7, hens: 58.5}
                2010: {dairy: 192.6, beef: 96.6, pigs: 105.4, hens: 64.8}
    """
    best = best_of(tmp_path, spec)
    assert best["pattern"] == "copied"
    assert list(edits_of(best).values()) == [130.2, 38.7, 8.6, 0.64]
