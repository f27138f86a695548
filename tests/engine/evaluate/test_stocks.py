"""Where a stock starts, and which years count. The figures are made up, and worked out by hand."""

import pytest

from support import codes, model_of, outcome_of, value_of, values_of, write_spec

INPUTS = """
    years: %s
    variables:
      sold: {over: year, values: {2000..2006: 10}}
      late: {over: year, values: {2003..2006: 2}}
      held: {over: year, values: {1990: 10, 2006: 10}, fill: linear-hold}
      banned: {value: 50%%}
      start: {value: 1997}
      kept: {formula: "%s"}
"""
UNUSED = "      price: {over: year, values: {1950: 1, 2020: 2}}"


@pytest.mark.parametrize("extra", ["", UNUSED])
@pytest.mark.parametrize(
    ("formula", "expected", "warns"),
    [
        ("stock(sold * (1 - if(year >= 2005, banned, 0)), 1)", 60, False),
        ("stock(if(year >= 2000, 10, 0) + if(year >= 2005, 1, 0), 1)", 72, False),
        ("stock(sold + if(year == 2005, 1, 0), 1)", 71, False),
        ("stock(sold - if(year >= 2003, lag(sold, 3), 0), 1)", 30, False),
        ("stock(if(year >= 1995 and year <= 1996, 10, 0), 1)", 20, False),
        ("stock(if(year >= start, 10, 0), 1)", 100, False),
        ("stock(max(year - 2003, 0), 1)", 6, False),
        ("stock(stock(sold, 1), 1)", 280, False),
        ("stock(lag(sold, 2), 1)", 50, False),
        ("stock(sold, 1, from=2004)", 30, False),
        ("stock(10, 1, from=1997)", 100, False),
        ("stock(sold, 1, from=1999)", None, False),
        ("stock(sold - lag(sold, 3), 1)", 0, True),
        ("stock(held * late, 1)", 80, True),
        ("stock(sold + if(year == 1995, 99, 0), 1)", 70, True),
        ("stock(held, 1)", 170, True),
        ("lag(held, 20)", 10, False),
    ],
)
def test_a_stock_leaves_out_no_year_in_silence(tmp_path, formula, expected, warns, extra):
    outcome = outcome_of(tmp_path, INPUTS % ("[2006]", formula) + extra)
    assert values_of(outcome.model, "kept") == [expected]
    assert codes(outcome) == ["stock-start"] * warns


def test_an_override_of_every_year_reaches_no_further_than_the_table(tmp_path):
    text = INPUTS % ("[2006]", "stock(sold, 1)") + UNUSED
    assert values_of(model_of(tmp_path, text, "sold=10"), "kept") == [70]


@pytest.mark.parametrize(("unit", "scale"), [("", 1), ('unit: "%"', 100)])
def test_later_years_build_on_an_overridden_stock(tmp_path, unit, scale):
    text = (INPUTS % ("[2000..2003]", "stock(sold, 1)")).replace('1)"}', f'1)", {unit}}}')
    model = model_of(tmp_path, text, f"kept[year=2001]={500 * scale}")
    assert values_of(model, "kept") == pytest.approx([scale * n for n in (10, 500, 510, 520)])


def test_a_used_stock_warns_of_the_users_earlier_years(tmp_path):
    write_spec(tmp_path / "lib", INPUTS % ("[2000]", "stock(sold, 1)"))
    user = "years: [1995, 2001]\nuses: {lib: ../lib}\nvariables: {x: {formula: lib.%s}}"
    assert codes(outcome_of(tmp_path / "a", user % "kept")) == ["stock-start"]
    assert codes(outcome_of(tmp_path / "a", user % "sold")) == []


def test_a_mean_takes_the_years_of_what_it_rests_on(tmp_path):
    lib = """
        years: [2010, 2011]
        variables:
          n: {over: year, values: {2010: 2, 2011: 4}, fill: linear-hold}
          other: {over: year, values: {1990: 1}}
    """
    write_spec(tmp_path / "lib", lib)
    user = 'uses: {lib: ../lib}\nvariables: {x: {formula: "mean(lib.n, over=year)"}}'
    assert value_of(model_of(tmp_path / "a", user), "x") == 3


def test_what_cancels_leaves_nothing(tmp_path):
    assert value_of(model_of(tmp_path, "variables: {x: {formula: 100 - 99.9 - 0.1}}"), "x") == 0


def test_the_years_of_a_user_move_no_used_stock(tmp_path):
    write_spec(tmp_path / "lib", INPUTS % ("[2002]", "stock(sold, 1)"))
    text = (
        "years: [1990, 2002]\nuses: {lib: ../lib}\nvariables: {x: {formula: lib.kept + lib.sold}}"
    )
    assert values_of(model_of(tmp_path / "a", text, "lib.sold=10"), "x") == [10, 40]
