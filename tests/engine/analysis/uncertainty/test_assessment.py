import pytest

from emfact.engine.analysis.uncertainty.assessment import assess
from emfact.engine.analysis.uncertainty.monte_carlo.sampling import MonteCarlo
from emfact.engine.analysis.uncertainty.subjects import variable_subjects
from support import model_of

METHODS = pytest.mark.parametrize("settings", [None, MonteCarlo(2000)], ids=["first", "drawn"])


def findings(folder, text, name="e", settings=None):
    return assess(variable_subjects(model_of(folder, text), [name])[0], settings)


def codes(found):
    return [warning.code for warning in found.warnings]


def spec(reliability, extra="", factor="{role: factor, value: 3}"):
    return f"""
        reliability: {reliability}
        {extra}
        variables:
          a: {{role: activity, value: 2}}
          content: {{value: 3, uncertainty: 50%}}
          other: {{role: factor, value: 3}}
          f: {factor}
          e: {{formula: a * f}}
    """


@METHODS
def test_no_uncertainty_is_never_zero_percent(tmp_path, settings):
    (record,) = findings(tmp_path, spec("{}"), settings=settings).intervals
    assert (record["value"], record["percent"], record["low"], record["high"]) == (6, *[None] * 3)
    assert "no uncertainty is given" in record["note"]


def test_a_class_counts_only_where_it_is_mapped(tmp_path):
    found = findings(tmp_path, spec("{activity: A, factor: C, classes: {A: 5%}}"))
    assert (found.intervals[0]["percent"], found.intervals[0]["exact"]) == (pytest.approx(5), ["f"])
    assert codes(found) == ["unmapped-class"]


@pytest.mark.parametrize("upstream", ["content", "other"])
def test_a_stand_in_that_hides_an_uncertainty_is_reported(tmp_path, upstream):
    factor = f"{{role: factor, formula: {upstream}}}"
    found = findings(tmp_path, spec("{factor: 20%}", factor=factor))
    assert found.intervals[0]["percent"] == pytest.approx(20)
    assert codes(found) == ["hidden-uncertainty"]
    assert f"`{upstream}`" in found.warnings[0].message
    silenced = spec("{factor: 20%}", "silence: {hidden-uncertainty: It is meant.}", factor)
    assert not codes(findings(tmp_path, silenced))
    own = factor.replace("}", ", uncertainty: 20%}")
    assert not codes(findings(tmp_path, spec("{factor: 20%}", factor=own)))


@pytest.mark.parametrize(("sign", "expected"), [("*", ["repeated-role"]), ("+", [])])
def test_one_role_twice_in_a_product_is_reported(tmp_path, sign, expected):
    text = spec("{factor: 20%}").replace("a * f", f"a * (f {sign} other)")
    assert codes(findings(tmp_path, text)) == expected


EDGES = """
    years: [2000..2003]
    variables:
      x: {value: 4, uncertainty: 10%}
      sure: {value: 4, uncertainty: 0%}
      a: {over: [year], values: {2000: 0, 2001: NE, 2002: 1, 2003: 1}}
      e: {cases: {"year=..2002": a * x, "year=2003": a}}
      balance: {formula: x - 4}
      root: {formula: 1 + sqrt(x - 4)}
      switch: {formula: "if(x > 4.1, 1, 2)"}
"""


@METHODS
def test_cells_without_a_percentage_say_why(tmp_path, settings):
    zero, missing, usual, unreached = findings(tmp_path, EDGES, settings=settings).intervals
    assert (zero["percent"], zero["low"], zero["high"]) == (None, 0, 0)
    assert "zero has no percentage" in zero["note"]
    assert (missing["value"], missing["low"], missing["note"]) == (
        None,
        None,
        "the value is missing",
    )
    assert usual["percent"] == pytest.approx(10, rel=0.1)
    assert (usual["exact"], usual["note"]) == (["a"], None)
    assert unreached["percent"] is None
    assert "do not reach" in unreached["note"]
    (balance,) = findings(tmp_path, EDGES, "balance", settings).intervals
    assert (balance["percent"], balance["high"]) == (None, pytest.approx(0.4, rel=0.15))
    assert findings(tmp_path, EDGES, "sure", settings).intervals[0]["percent"] == 0


def test_what_propagation_cannot_see_points_to_monte_carlo(tmp_path):
    assert "Monte Carlo" in findings(tmp_path, EDGES, "root").intervals[0]["note"]
    switch = findings(tmp_path, EDGES, "switch")
    assert (switch.intervals[0]["percent"], codes(switch)) == (None, ["not-smooth"])
    drawn = findings(tmp_path, EDGES, "switch", MonteCarlo(2000))
    assert (drawn.intervals[0]["low"], drawn.intervals[0]["high"], codes(drawn)) == (1, 2, [])
    assert codes(findings(tmp_path, spec("{factor: 101%}"))) == ["above-100-percent"]
    assert not codes(findings(tmp_path, spec("{factor: 100%}")))
