import pytest

from support import codes, outcome_of

SPEC = """
    years: [2000, 2002]
    variables:
      share: {{unit: "%", over: year, values: {{2000: 20.4, 2001: 92, 2002: 20}}}}
      gap: {{over: year, values: {{2000: 1}}}}
      a: {{value: 1000 kg}}
      b: {{value: 1.004 t}}
    checks:
      - formula: {formula}
        tolerance: {tolerance}
"""


@pytest.mark.parametrize(
    ("formula", "tolerance", "holds"),
    [
        ("share == 20%", "0.4%", True),
        ("share == 20%", "0.3%", False),
        ("share <= 20%", "", False),
        ("share <= 20%", "1%", True),
        ("b > a", "5 kg", True),
        ("a > b", "5 kg", True),
        ("a > b", "3 kg", False),
        ("share * 1 == 20%", "0.5%", True),
        ("a == b", "0.5%", True),
        ("a == b", "0.3%", False),
        ("a == b", "4000 g", True),
        ("a == b", "3 kg", False),
        ("a < b and share > 0", "", True),
    ],
)
def test_a_check_holds_in_every_reported_cell(tmp_path, formula, tolerance, holds):
    outcome = outcome_of(tmp_path, SPEC.format(formula=formula, tolerance=tolerance))
    assert codes(outcome) == ([] if holds else ["check-failed"])
    assert outcome.model is not None


@pytest.mark.parametrize(
    ("formula", "cause"),
    [("gap > 0", "`gap[year=2002]` has no value"), ("1 / (share - 20%) > 0", "divides by zero")],
)
def test_a_check_that_cannot_be_made_fails_too(tmp_path, formula, cause):
    outcome = outcome_of(tmp_path, SPEC.format(formula=formula, tolerance=""))
    assert codes(outcome) == ["missing-value"]
    assert cause in outcome.diagnostics[0].message
