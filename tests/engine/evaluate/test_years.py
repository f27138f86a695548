import numpy as np
import pytest

from emfact.engine.evaluate.run import filled, recompute, typed_values
from support import cell_of, codes, model_of, outcome_of, value_of, values_of


def spec(formula, values="{2001: 10, 2003: 30}", fill="none", years="[2000..2004]", role=""):
    return f"""
        years: {years}
        variables:
          a: {{over: year, values: {values}, fill: {fill}}}
          b:
            formula: {formula}
            role: {role}
    """


@pytest.mark.parametrize(
    ("fill", "expected"),
    [
        ("none", [None, 10, None, 30, None]),
        ("hold", [None, 10, 10, 30, 30]),
        ("linear", [None, 10, 20, 30, None]),
        ("linear-hold", [10, 10, 20, 30, 30]),
    ],
)
def test_fill(tmp_path, fill, expected):
    assert values_of(model_of(tmp_path, spec("a", fill=fill)), "b") == expected


def test_a_filled_cell_knows_what_it_is_made_of(tmp_path):
    model = model_of(tmp_path, spec("a", "{2000: 0, 2004: 8}", "linear"))
    parts = model.filled_from(cell_of(model, "a[year=2001]"))
    assert [(cell.key, weight) for cell, weight in parts] == [((2000,), 0.75), ((2004,), 0.25)]
    assert model.filled_from(cell_of(model, "a[year=2000]")) == []


@pytest.mark.parametrize("word", ["", ".", "NE", "~"])
def test_missing_is_never_zero(tmp_path, word):
    model = model_of(tmp_path, spec("sum(0 * a, over=year)", f"{{2000..2003: 1, 2004: {word} }}"))
    assert value_of(model, "b") is None


@pytest.mark.parametrize("word", ['"-"', "nvt", "n/a", "NO", "NA", "IE"])
def test_where_nothing_occurs_it_counts_as_zero(tmp_path, word):
    model = model_of(tmp_path, spec("sum(a, over=year)", f"{{2000..2003: 1, 2004: {word}}}"))
    assert value_of(model, "b") == 4


def test_a_missing_emission_names_the_input_behind_it(tmp_path):
    outcome = outcome_of(tmp_path, spec("2 * a", "{2000..2003: 1}", role="emission"))
    assert codes(outcome) == ["missing-value"]
    assert "`b[year=2004]` is missing, because `a[year=2004]`" in outcome.diagnostics[0].message


@pytest.mark.parametrize(
    ("formula", "values", "expected"),
    [
        ("a / a[year=1994]", "{1994: 2, 2000..2004: 6}", [3] * 5),
        ("year - 2000", "{2000: 1}", [0, 1, 2, 3, 4]),
        ("lag(a, 1)", "{2000: 1, 2001: 2}", [None, 1, 2, None, None]),
        ("lag(a, 2)", "{1998: 7, 2001: 2}", [7, None, None, 2, None]),
        ("lag(a, 9)", "{2000: 1}", [None] * 5),
        ("stock(if(year > 2000, a, 0), 50%)", "{2001..2004: 8}", [0, 8, 12, 14, 15]),
        ("stock(a, 1)", "{1990..2004: 1}", [11, 12, 13, 14, 15]),
        ("stock(a, 1)", "{2000: 1, 2002..2004: 1}", [1, None, None, None, None]),
        ("stock(a, 1)", "{2000: NE, 2001..2004: 1}", [None] * 5),
        ("stock(lag(a, 1), 1, from=2001)", "{2000..2004: 1}", [0, 1, 2, 3, 4]),
        ("stock(if(year >= 1995, 10, 0), 1)", "{2000: 1}", [60, 70, 80, 90, 100]),
        ("stock(if(1998 > year, 0, 10), 1)", "{2000: 1}", [30, 40, 50, 60, 70]),
        ("stock(10 * (year > 2001), 1)", "{2000: 1}", [0, 0, 10, 20, 30]),
        ("stock(if(year >= 1995, a, 0), 1)", "{2000..2004: 1}", [None] * 5),
        ("if(year < 2002, 5, a)", "{2002..2004: 1}", [5, 5, 1, 1, 1]),
        ("if(a > 0, 1 / a, 0)", "{2000: 0, 2001..2004: 2}", [0, 0.5, 0.5, 0.5, 0.5]),
        ("1 / a", "{1999: 0, 2000..2004: 2}", [0.5] * 5),
    ],
)
def test_formulas_over_years(tmp_path, formula, values, expected):
    outcome = outcome_of(tmp_path, spec(formula, values))
    assert (codes(outcome), values_of(outcome.model, "b")) == ([], expected)


def test_a_fault_in_an_unreported_year_counts_once_it_is_used(tmp_path):
    outcome = outcome_of(tmp_path, spec("stock(1 / a, 1)", "{1999: 0, 2000..2004: 2}"))
    assert [d.message for d in outcome.diagnostics] == [
        "`b[year=2000]` divides by zero for year=1999"
    ]


def test_years_that_a_reader_does_not_see_are_warned_of(tmp_path):
    assert codes(outcome_of(tmp_path, spec("mean(a, over=year)", "{1999..2004: 1}"))) == [
        "unreported-years"
    ]
    held = spec("stock(a, 1)", "{1999: 1}", "linear-hold")
    assert codes(outcome_of(tmp_path, held)) == ["stock-start"]


def test_a_stock_never_passes_over_figures_in_silence(tmp_path):
    assert codes(outcome_of(tmp_path, spec("stock(10, 1)"))) == ["stock-start"]
    late = outcome_of(tmp_path, spec("stock(a, 50%)", "{2001..2004: 8}"))
    assert (codes(late), values_of(late.model, "b")) == (["stock-start"], [0, 8, 12, 14, 15])
    lagged = outcome_of(tmp_path, spec("stock(lag(a, 1), 1)", "{2000..2004: 1}"))
    assert (codes(lagged), values_of(lagged.model, "b")) == (["stock-start"], [0, 1, 2, 3, 4])
    two = (
        spec("stock(a * c, 1)", "{2000..2004: 1}")
        + "      c: {over: year, values: {2002..2004: 1}}"
    )
    message = outcome_of(tmp_path, two).diagnostics[0].message
    assert "figures from 2000, but the stock starts in 2002" in message


@pytest.mark.parametrize(
    ("kept", "found"), [("1 - 2", ["stock-kept"]), ("98", ["stock-kept"]), ("1", [])]
)
def test_what_a_stock_keeps_is_a_share(tmp_path, kept, found):
    assert codes(outcome_of(tmp_path, spec(f"stock(a, {kept})", "{2000..2004: 1}"))) == found


def test_a_case_states_where_a_stock_starts(tmp_path):
    text = """
        years: [2003]
        variables:
          inflow: {cases: {"year=..1994": 0, "year=1995..": 10}}
          total: {formula: "stock(inflow, 1)"}
    """
    assert values_of(model_of(tmp_path, text), "total") == [90]
    assert codes(outcome_of(tmp_path, text.replace("..1994", "..1995"))) == ["case-overlap"]
    unseen = 'years: [2005]\nvariables: {a: {cases: {"year=..2010": 1, "year=2010..": 2}}}'
    assert codes(outcome_of(tmp_path, unseen)) == ["case-overlap"]


def test_a_published_year_is_evaluated_too(tmp_path):
    text = spec("a", fill="hold") + "        published: {values: {2010: 30}}"
    assert value_of(model_of(tmp_path, text), "b[year=2010]") == 30


EVERYTHING = """
    years: [2000..2003]
    dimensions: {kind: [x, y], site: [p, q, r]}
    variables:
      a:
        over: [kind, year]
        values: {x: {2000: 1, 2003: 4}, y: {2000..2003: 10}}
        fill: linear
      w: {over: site, values: {p: 1, q: 2, r: 3}}
      c:
        cases:
          year=..2000: 0
          year=2001.., kind=x: lag(a, 1)
          year=2001.., kind=y: a[kind=x] * w[site=q]
      d:
        formula: stock(sum(c * w, over=[kind, site]), 50%) + mean(w, over=site)
"""


def test_cases_and_reductions_line_up_by_name(tmp_path):
    model = model_of(tmp_path, EVERYTHING)
    assert values_of(model, "c") == [0, 0, 1, 4, 2, 6, 3, 8]
    assert values_of(model, "d") == [2, 32, 65, 99.5]


def test_evaluation_carries_an_axis_of_samples(tmp_path):
    model = model_of(tmp_path, EVERYTHING)
    samples = np.array([1.0, 2.0]).reshape(2, 1, 1) * typed_values(model, "a")
    result = recompute(model, {"a": filled(model, "a", samples)})["d"]
    assert result.tolist() == [[2, 32, 65, 99.5], [2, 62, 128, 197]]


def test_a_chain_of_ten_thousand_variables(tmp_path):
    chain = "".join(f"  v{n}: {{formula: v{n - 1} + 1}}\n" for n in range(10_000, 0, -1))
    assert (
        value_of(model_of(tmp_path, f"variables:\n{chain}  v0: {{value: 0}}"), "v10000") == 10_000
    )
