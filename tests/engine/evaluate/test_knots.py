"""Variables that use one another. All figures are made up, and the results worked out by hand."""

import pytest

from support import codes, outcome_of, values_of

SPEC = """
years: [2000..2001]
dimensions: {site: [a, b], zone: [all]}
variables:
  local: {unit: kg, over: [year, site], values: {2000..2001: {a: 1, b: 2}}}
  early: {unit: kg, over: [year], values: {1998: 100, 1999..2001: 0}}
  zone_of: {member_of: zone, over: [site], values: {a: all, b: all}}
  x: {formula: "%s"}
  y: {formula: "%s"}
"""
EACH_SITE = "lag(x, 1, before=0) + local"


@pytest.mark.parametrize(
    ("x", "y", "dims", "expected"),
    [
        ("lag(x, 1, before=0) + y[site=a]", EACH_SITE, ("year",), [1, 3]),
        ("lag(x, 1, before=0) + sum(y, over=site)", EACH_SITE, ("year",), [3, 12]),
        ("lag(y, 1, before=0)[site=b]", EACH_SITE, ("year",), [0, 2]),
        ("sum(y, by=zone_of)", "lag(x, 1, before=0)[zone=all] + local", ("year", "zone"), [3, 9]),
        ("y + local", "sum(lag(x, 1, before=0), over=site)", ("year", "site"), [1, 2, 4, 5]),
        # `y` has no table of its own, and must not make `x` begin after 1998.
        ("y / 2 + early", "lag(x, 1, before=0)", ("year",), [25, 12.5]),
        ("lag(x, 1, before=0) - y + early", "lag(x, 1, before=0) * 10%", ("year",), [81, 72.9]),
    ],
)
def test_dimensions_and_first_years_follow_from_all_formulas(tmp_path, x, y, dims, expected):
    outcome = outcome_of(tmp_path, SPEC % (x, y))
    assert codes(outcome) == []
    assert outcome.model.variables["x"].dims == dims
    assert values_of(outcome.model, "x") == pytest.approx(expected)
