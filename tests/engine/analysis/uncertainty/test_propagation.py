import math
import tracemalloc

import numpy as np
import pytest
from uncertainties import ufloat, umath

from emfact.engine.analysis.uncertainty import propagation
from emfact.engine.analysis.uncertainty.assessment import assess
from emfact.engine.analysis.uncertainty.band import band
from emfact.engine.analysis.uncertainty.subjects import variable_subjects
from emfact.engine.model.operations import OPERATIONS
from support import bundled_model, model_of


def findings(model, *names, **options):
    return assess(variable_subjects(model, names)[0], **options)


def percents(model, *names):
    return [record["percent"] for record in findings(model, *names).intervals]


@pytest.mark.parametrize(
    ("name", "percent"), [("zinc-anodes-inland", 100.5), ("coating-inland", 103.1)]
)
def test_bundled_factsheets(name, percent):
    for subject in variable_subjects(bundled_model(name)):
        assert {round(record["percent"], 1) for record in assess(subject).intervals} == {percent}


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("seed", range(22))
def test_agrees_with_the_uncertainties_package(random_model, seed, monkeypatch):
    if seed % 8 == 0:  # a few errors at a time
        monkeypatch.setattr(propagation, "MOST_EFFECTS", 60)
    made = random_model(seed)
    multipliers = {key: ufloat(1, percent / 100, key[0]) for key, percent in made.errors.items()}
    for name in ("f2", "f3", "f4"):
        found = findings(made.model, name)
        twins = [ufloat(0, 1) * 0 + twin for twin in made.twin(name, multipliers, umath)]
        ranked = list(found.contributions())
        for record, twin in zip(found.intervals, twins, strict=True):
            assert record["value"] == pytest.approx(twin.nominal_value, rel=1e-9)
            half = 0 if record["high"] is None else record["high"] - record["value"]
            assert half == pytest.approx(twin.std_dev, rel=1e-7, abs=1e-11)
            for share in (c for c in ranked if c["at"] == record["at"]):
                own = [e for v, e in twin.error_components().items() if v.tag == share["input"]]
                expected = 100 * (math.hypot(*own) / twin.std_dev) ** 2
                assert share["share"] == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("name", OPERATIONS)
def test_slopes_match_finite_differences(name):
    operation, random = OPERATIONS[name], np.random.default_rng(1)
    operands = random.uniform(0.2, 3, (operation.arity, 60))
    if name not in ("^", "sqrt", "ln", "log10"):
        operands *= random.choice([-1, 1], operands.shape)
    if name == "if":
        operands[0, ::2] = 0
    for n, slope in enumerate(operation.slopes(*operands)):
        step = 1e-6 * (np.arange(operation.arity) == n)[:, None]
        rise = operation.compute(*(operands + step)) - operation.compute(*(operands - step))
        np.testing.assert_allclose(np.broadcast_to(slope, 60), rise / 2e-6, rtol=1e-6, atol=1e-8)


SMALL = """
    years: [2000, 2001, 2002]
    dimensions: {kind: [a, b]}
    variables:
      x: {value: 4, uncertainty: 10%}
      twice: {formula: x + x}
      square: {formula: x * x}
      cancelled: {formula: x / x}
      own: {formula: 2 * x, uncertainty: 3%}
      beside: {formula: own * x}
      together: {over: [kind], values: {a: 3, b: 4}, uncertainty: 70%}
      apart: {over: [kind], values: {a: 3, b: 4}, uncertainty: {percent: 70%, independent: kind}}
      sum_together: {formula: "sum(together, over=kind)"}
      sum_apart: {formula: "sum(apart, over=kind)"}
      ships:
        {role: activity, over: [year], values: {2000: 3, 2002: 4}, fill: linear, uncertainty: 70%}
      guarded: {formula: "if(x > 0, x, ln(-x))"}
      negative: {value: -5, uncertainty: 20%}
      huge: {value: 1e200, uncertainty: 20%}
"""


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("twice", [10]),
        ("square", [20]),
        ("cancelled", [0]),
        ("own", [3]),
        ("beside", [math.hypot(3, 10)]),
        ("sum_together", [70]),
        ("sum_apart", [50]),
        ("ships", [70, 50, 70]),
        ("guarded", [10]),
        ("negative", [20]),
        ("huge", [20]),
    ],
)
def test_known_answers(tmp_path, name, expected):
    assert percents(model_of(tmp_path, SMALL), name) == pytest.approx(expected)


def test_shares_of_many_independent_regions_take_bounded_memory(tmp_path, monkeypatch):
    """Every share depends on every weight: a million pairs."""
    monkeypatch.setattr(propagation, "MOST_EFFECTS", 20_000)
    regions = [f"r{n}" for n in range(1000)]
    model = model_of(
        tmp_path,
        f"""
        dimensions: {{region: [{", ".join(regions)}]}}
        variables:
          weight:
            over: [region]
            values: {{{", ".join(f"{region}: 2" for region in regions)}}}
            uncertainty: {{percent: 10%, independent: region}}
          share: {{formula: "weight / sum(weight, over=region)"}}
        """,
    )
    tracemalloc.start()
    found = band(model, "share")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    np.testing.assert_allclose(found.percent, 10 * math.sqrt(1 - 1 / 1000))
    assert peak < 8_000_000  # the pairs alone would take 24 MB


def test_band_has_lognormal_bounds_and_sums(tmp_path):
    model = model_of(tmp_path, SMALL.replace("uncertainty: 10%", "uncertainty: 100%"))
    found = band(model, "x")
    assert (found.low / 4 - 1, found.high / 4 - 1) == pytest.approx((-0.646, 1.258), abs=5e-4)
    assert band(model, "apart", ["kind"]).percent == pytest.approx(50)
    assert band(model, "together", ["kind"]).value == 7
    assert band(model, "ships").dims == ("year",)
    assert band(model, "negative").low < -5 < band(model, "negative").high < 0
    assert band(bundled_model("coating-inland-2008"), "emission") is None


TREND = """
    years: [1990, 2014]
    variables:
      a1: {role: activity, over: [year], values: {1990: 100, 2014: 60}, uncertainty: 5%}
      a2: {role: activity, over: [year], values: {1990: 50, 2014: 90}, uncertainty: 8%}
      f1: {value: 2, uncertainty: 40%}
      f2: {value: 3, uncertainty: 20%}
      total: {formula: a1 * f1 + a2 * f2}
      held: {role: activity, over: [year], values: {1990: 7}, fill: hold, uncertainty: 5%}
      new: {over: [year], values: {1990: 0, 2014: 5}, uncertainty: 5%}
      gone: {role: activity, over: [year], values: {1990: 90, 2014: 0}, uncertainty: 30%}
      rest: {formula: gone + f1}
"""


def test_trend_by_sensitivities_a_and_b(tmp_path):
    base, later, squares = 350, 390, 0
    for c, d, activity, factor in [(200, 120, 5, 40), (150, 270, 8, 20)]:
        a = 100 * ((later + d / 100) / (base + c / 100) - later / base)
        squares += (a * factor) ** 2 + (d / base * activity * math.sqrt(2)) ** 2
    (record,) = findings(model_of(tmp_path, TREND), "total", trend=(1990, 2014)).intervals
    assert record["value"] == pytest.approx(100 * 40 / 350)
    assert record["points"] == pytest.approx(math.sqrt(squares))


def test_trend_in_special_cases(tmp_path):
    model = model_of(tmp_path, TREND)
    held, new, rest = (findings(model, n, trend=(1990, 2014)) for n in ("held", "new", "rest"))
    assert held.intervals[0]["points"] == 0  # both years are one figure
    assert new.intervals[0]["value"] is None
    assert "base year is zero" in new.intervals[0]["note"]
    assert [warning.code for warning in rest.warnings] == ["rough-trend"]
