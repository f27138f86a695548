"""Percentages by member, intervals with two stated ends, and the limits of a share."""

import math

import pytest

from emfact.engine import load
from support import outcome_of, run, run_json, write_spec

METHODS = pytest.mark.parametrize(
    "method", [(), ("--distribution", "normal")], ids=["first", "drawn"]
)


def table(uncertainty, extra="", values="{2000: {a: 100, b: 10}, 2002: {a: 50, b: 30}}"):
    return f"""
        years: [2000..2002]
        dimensions: {{kind: [a, b]}}
        variables:
          load:
            role: emission
            substance: zinc
            unit: kg/year
            over: [year, kind]
            values: {values}
            fill: linear
            uncertainty: {uncertainty}
          u: {{unit: "%", over: [kind], values: {{a: 2, b: 40}}}}
          {extra}
    """


def fields(records, *names):
    return [record[name] for record in records for name in names]


@METHODS
@pytest.mark.parametrize(
    "given",
    ["{a: 2%, b: 40%}", "{2000..2002: {a: 2%, b: 40%}}", "{b: {2000..2002: 40%}, a: 2%}", "u"],
)
def test_percentages_by_member(tmp_path, method, given):
    spec = write_spec(tmp_path, table(f"{{percent: {given}, independent: [kind]}}"))
    cells = fields(run_json("uncertainty", spec, *method), "percent")
    assert cells == pytest.approx([2, 40] * 3, rel=0.02)
    total = run_json("uncertainty", spec, "--totals", *method)[0]
    assert total["percent"] == pytest.approx(math.hypot(100 * 2, 10 * 40) / 110, rel=0.02)


@METHODS
def test_a_filled_year_follows_the_percentages_of_the_typed_ones(tmp_path, method):
    spec = write_spec(tmp_path, table("{percent: {2000: 30%, 2002: 6%}}"))
    filled = run_json("uncertainty", spec, *method)[2]
    assert filled["percent"] == pytest.approx((50 * 30 + 25 * 6) / 75, rel=0.02)


def test_a_trend_with_percentages_by_member(tmp_path):
    spec = write_spec(tmp_path, table("{percent: u, independent: [kind]}"))
    a, b = (100 * ((80 + d / 100) / (110 + c / 100) - 80 / 110) for c, d in [(100, 50), (10, 30)])
    (trend,) = run_json("uncertainty", spec, "--totals", "--trend", 2000, 2002)
    assert trend["points"] == pytest.approx(math.hypot(a * 2, b * 40))


def test_a_named_variable_is_used_and_follows_uses_extends_and_overrides(tmp_path):
    assert "unused" not in run("check", write_spec(tmp_path / "base", table("u"))).output
    write_spec(tmp_path / "heir", "extends: ../base\nvariables: {u: {values: {a: 3, b: 7}}}")
    user = "years: [2000]\nuses: {h: ../heir}\nvariables: {u: {value: 9%}, x: {formula: h.load}}"
    options = (write_spec(tmp_path / "user", user), "--var", "x")
    assert fields(run_json("uncertainty", *options), "percent") == pytest.approx([3, 7])
    changed = run_json("uncertainty", *options, "--set", "h.u[kind=a]=11%")
    assert fields(changed, "percent") == pytest.approx([11, 7])


SKEWED = """
    years: [2000, 2001]
    variables:
      x: {value: 100, uncertainty: {low: 30%, high: 80%}}
      y: {value: 100, uncertainty: {low: -40%, high: +60%}}
      all: {value: 100, uncertainty: {low: 100%, high: 300%}}
      sink: {value: -100, uncertainty: {low: 30%, high: 80%}}
      rest: {formula: 1000 - x}
      product: {formula: x * y / 100}
      a:
        role: activity
        over: [year]
        values: {2000: 10, 2001: 20}
        uncertainty: {low: 3%, high: 4%}
"""


@pytest.mark.parametrize("shape", [None, "lognormal", "normal", "uniform", "triangular"])
@pytest.mark.parametrize(
    ("name", "ends"),
    [("x", [70, 180]), ("sink", [-130, -20]), ("rest", [820, 930]), ("all", [0, 400])],
)
def test_stated_ends_come_back(tmp_path, shape, name, ends):
    options = ("--distribution", shape) if shape else ()
    found = run_json("uncertainty", write_spec(tmp_path, SKEWED), "--var", name, *options)
    near = {"rel": 0.02, "abs": 1} if shape else {}
    assert fields(found, "lower", "upper") == pytest.approx(ends, **near)
    assert fields(found, "low", "high") == pytest.approx(ends, **near)


def test_each_side_is_combined_by_itself(tmp_path):
    sheet = load(write_spec(tmp_path, SKEWED))
    (found,) = sheet.uncertainty("product")
    assert (found["low"], found["high"], found["percent"]) == pytest.approx((50, 200, 75))
    down, up = math.hypot(math.log(0.7), math.log(0.6)), math.hypot(math.log(1.8), math.log(1.6))
    ends = [100 * math.exp(-down), 100 * math.exp(up)]
    assert fields([found], "lower", "upper") == pytest.approx(ends)
    assert fields([found], "below", "above") == pytest.approx([100 - ends[0], ends[1] - 100])
    drawn = sheet.uncertainty("product", method="monte-carlo")
    assert fields(drawn, "lower", "upper") == pytest.approx(ends, rel=0.06)
    (trend,) = sheet.uncertainty("a", trend=(2000, 2001))
    assert (trend["below"], trend["above"]) == pytest.approx((2 * 5, 2 * 5))


@pytest.mark.parametrize("method", ["propagation", "monte-carlo"])
def test_a_share_stays_within_its_limits(tmp_path, method):
    text = """
        variables:
          share: {value: 90%, uncertainty: {percent: 150%, distribution: normal}}
          index: {value: 90%, uncertainty: 50%, silence: {share-range: It is an index.}}
          rest: {formula: 100% - share}
    """
    options = ("uncertainty", write_spec(tmp_path, text), "--method", method, "--var")
    share, index, rest = (run_json(*options, name)[0] for name in ("share", "index", "rest"))
    assert (share["upper"], share["lower"] >= 0, index["upper"] > 130) == (100, True, True)
    assert "capped-share" in run(*options, "rest").stderr
    if method == "monte-carlo":
        assert fields([share, rest], "low", "high") == [0, 100, 0, 100]


def test_an_emission_is_never_shown_below_zero(tmp_path):
    spec = write_spec(tmp_path, table("{percent: 150%, independent: [year]}"))
    first = run_json("uncertainty", spec, "--distribution", "normal")[0]
    assert (first["low"], first["lower"]) == (pytest.approx(-50, abs=2), 0)
    assert "cut off" in first["note"]
    trend = run_json("uncertainty", spec, "--trend", 2000, 2002)[0]
    assert (trend["low"], trend["lower"]) == pytest.approx((-50 - 75 * math.sqrt(2), -100))


@pytest.mark.parametrize(
    ("given", "code", "words"),
    [
        ("{percent: {a: 2%}}", "missing-value", "load[year=2000, kind=b]"),
        ("{percent: {a: 2%, b: NE}}", "missing-value", "kind=b"),
        ("{percent: {2000: 2%}}", "missing-value", "year=2002"),
        ("{percent: {a: 2%, c: 2%}}", "unknown-member", "`c`"),
        ("{percent: {a: 2%, b: 0.4}}", "bad-value", "`0.4`"),
        ("{percent: {a: [2%], b: 4%}}", "bad-value", "one percentage"),
        ("{percent: {2000..2002: 2%, 2001: 3%}}", "duplicate-key", "2001"),
        ("{a: 2%, b: 4%}", "unknown-key", "`a`"),
        ("{low: 30%}", "missing-key", "`high`"),
        ("{distribution: normal}", "missing-key", "`percent`"),
        ("{percent: 5%, low: 3%, high: 8%}", "bad-definition", "not both"),
        ("{low: 130%, high: 200%}", "bad-value", "between 0 and 100%"),
        ("bare", "unit-mismatch", "not in %"),
        ("minus", "bad-value", "between 0"),
        ("minsu", "bad-value", "nor a variable"),
    ],
)
def test_faults(tmp_path, given, code, words):
    extra = "bare: {value: 5}\n          minus: {value: -5%}"
    first, *_ = outcome_of(tmp_path, table(given, extra)).diagnostics
    assert (first.code, first.severity) == (code, "error")
    assert words in first.message


def test_a_named_variable_has_no_other_dimensions(tmp_path):
    text = table("5%", "x: {value: 1, uncertainty: u}")
    assert [found.code for found in outcome_of(tmp_path, text).diagnostics] == [
        "dimension-mismatch"
    ]


def test_a_cell_without_an_emission_needs_no_percentage(tmp_path):
    text = table("{percent: {a: 2%}}", values="{2000..2002: {a: 5, b: NO}}")
    found = run_json("uncertainty", write_spec(tmp_path, text), "--totals", "--draws", 20000)
    assert fields(found, "percent") == pytest.approx([2] * 3, rel=0.03)
