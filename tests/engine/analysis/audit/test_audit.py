import numpy as np
import pytest

from emfact.engine.analysis.audit.intervals import bounds, typed_bounds
from emfact.engine.analysis.audit.verdicts import audit
from emfact.engine.evaluate.run import filled, recompute
from emfact.engine.model.variables import Input
from support import BUNDLED, bundled_model, model_of, run, run_json, write_spec


def product(printed, rounded="false", a="2.5"):
    return f"""
        variables:
          a: {{value: {a}, rounded: {rounded}}}
          b: {{formula: a * 3, published: {printed}}}
    """


@pytest.mark.parametrize(
    ("printed", "rounded", "verdict"),
    [
        ("7.5", "false", "match"),
        ("7", "false", "match"),
        ("8", "false", "match"),
        ("8.0", "false", "differs"),
        ("7.6", "false", "differs"),
        ("7.6", "true", "rounding"),
        ("7.7", "true", "rounding"),
        ("7.66", "true", "differs"),
        ("7.35", "true", "rounding"),
        ("7.34", "true", "differs"),
    ],
)
def test_verdicts(tmp_path, printed, rounded, verdict):
    assert audit(model_of(tmp_path, product(printed, rounded))).findings[0].verdict == verdict


def test_a_printed_figure_with_nothing_computed_differs(tmp_path):
    (finding,) = audit(model_of(tmp_path, product("7", a="NE"))).findings
    assert (finding.verdict, finding.computed) == ("differs", None)


def test_published_figures_may_have_their_own_unit(tmp_path):
    found = audit(model_of(tmp_path, product("{value: 7.5, unit: t}", a="2510 kg")))
    assert found.findings[0].verdict == "match"


CHAIN = """
    variables:
      a: {value: 10}
      part: {formula: 2 * a, published: 25}
      total: {formula: part + 100, published: 125}
      other: {formula: part + 200, published: 290}
"""


def test_a_difference_stands_under_the_one_that_it_follows_from(tmp_path):
    found = audit(model_of(tmp_path, CHAIN))
    follows = {f.cell.variable: [cell.variable for cell in f.follows] for f in found.findings}
    assert follows == {"part": [], "total": ["part"], "other": []}
    result = run("audit", tmp_path)
    assert result.exit_code == 1
    lines = result.stdout.splitlines()
    assert lines[0].endswith("fails: 3 differences without an erratum.")
    assert lines[5].split()[::3] == ["part", "factsheet.yaml:3"]
    assert lines[6].startswith("    and so total")
    assert lines[6].split()[3:] == ["125", "120", "factsheet.yaml:4"]


@pytest.mark.parametrize(
    ("printed", "erratum", "code"),
    [
        ("9", "", 1),
        ("9", "{variable: b, kind: misprint, reason: Why.}", 0),
        ("7.5", "{variable: b, kind: misprint, reason: Why.}", 1),
        ("7.5", "{variable: a, kind: misprint, reason: Why., printed: 5.2}", 0),
        ("7.5", "{variable: a, kind: misprint, reason: Why., printed: 2.5}", 1),
    ],
)
def test_the_exit_code_serves_ci(tmp_path, printed, erratum, code):
    write_spec(tmp_path, product(printed) + f"    errata: [{erratum}]")
    assert run("audit", tmp_path).exit_code == code
    assert run_json("audit", tmp_path)["cells"][0]["computed"] == 7.5


ROUGH = """
    years: [2000..2004]
    dimensions: {kind: [x, y]}
    variables:
      a:
        over: [year, kind]
        values: {2000: {x: 1, y: -2}, 2004: {x: 0.4, y: 3}}
        fill: linear
        rounded: true
      k: {value: 0.9, rounded: true}
      n: {value: 2, rounded: true}
      b:
        formula: if(a > k, a^2 - k^n, abs(a) / (1 + exp(a))) - min(a, -a)^3
      c:
        cases:
          year=2000: sqrt(n) * ln(n)
          year=2001..: stock(sum(b, over=kind), k) - lag(mean(a * b, over=kind), 1)
"""


@pytest.mark.parametrize("name", [*BUNDLED, None])
def test_the_interval_holds_the_result_for_any_inputs_within_their_rounding(tmp_path, name):
    model = bundled_model(name) if name else model_of(tmp_path, ROUGH)
    random = np.random.default_rng(7)
    drawn = {}
    for variable in model.variables.values():
        if isinstance(variable.definition, Input):
            low, high = typed_bounds(model, variable.name)
            where = np.clip(random.uniform(-0.5, 1.5, (300, *low.shape)), 0, 1)
            drawn[variable.name] = filled(model, variable.name, low + (high - low) * where)
    results = recompute(model, drawn)
    for variable, (low, high) in bounds(model, model.variables).items():
        result = results[variable]
        slack = 1e-12 * np.abs(result)
        assert (((low - slack <= result) & (result <= high + slack)) | np.isnan(result)).all()
        assert (np.isnan(result) <= np.isnan(model.values[variable])).all()
