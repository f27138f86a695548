import json
import math
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from emfact.engine.analysis.diff.compare import compare
from emfact.engine.analysis.diff.records import change_records
from emfact.renderers.provenance.difference import describe_difference
from support import bundled_model, model_of


def spec(formula, head="", unit=None, **variables):
    lines = [f"  {n}: {v if isinstance(v, str) else {'value': v}}" for n, v in variables.items()]
    emission = {"role": "emission", "substance": "zinc", "formula": formula}
    lines += ["  k: {value: 1 kg/year}"]
    emission |= {"formula": f"({formula}) * k", "unit": unit or "kg/year"}
    return "\n".join([head, "variables:", *lines, f"  e: {json.dumps(emission)}"])


@pytest.fixture
def diff(tmp_path):
    def compared(old, new, *overrides):
        found = compare(model_of(tmp_path / "a", old), model_of(tmp_path / "b", new, *overrides))
        for lang in ("nl", "en"):
            assert "{" not in describe_difference(found, ("a", "b"), lang)
        for change in found.emissions:
            if change.status == "changed":
                total = math.fsum(cause.amount for cause in change.causes)
                assert total == pytest.approx(change.new - change.old, rel=1e-14)
        return found

    return compared


def causes(difference, number=0):
    return {c["variable"]: c["amount"] for c in change_records(difference)[number]["causes"]}


def aspects(difference):
    return {change.name: change.aspects for change in difference.variables}


def test_the_editions_differ_in_indenopyrene_by_the_bitumen_profile():
    found = compare(bundled_model("coating-inland-2008"), bundled_model("coating-inland"))
    at = {"year": 2005, "substance": "indeno_123cd_pyrene"}
    (record,) = (record for record in change_records(found) if record["at"] == at)
    # The publications print 68 and 54, from a profile with more digits than they show.
    assert (record["old"], record["new"]) == pytest.approx((68, 54), abs=1)
    assert record["causes"] == [
        {"variable": "profile_bitumen", "amount": record["new"] - record["old"]}
    ]
    assert [(m.added, m.removed) for m in found.members] == [((2010, 2013, 2014), (2006,))]


def by_every_order(function, old, new):
    shares = dict.fromkeys(old, 0.0)
    for order in permutations(old):
        now = dict(old)
        for name in order:
            before, now[name] = function(**now), new[name]
            shares[name] += (function(**now) - before) / math.factorial(len(old))
    return shares


VALUES = st.fixed_dictionaries({name: st.integers(1, 9) for name in "abcd"})


@settings(max_examples=25)
@given(VALUES, VALUES)
def test_causes_are_shapley_values(tmp_path_factory, old, new):
    formula = "if(a > 4, a * b, c) / d + max(b, c) ^ 2"
    models = (model_of(tmp_path_factory.mktemp("s"), spec(formula, **v)) for v in (old, new))
    found = compare(*models)
    wanted = by_every_order(
        lambda a, b, c, d: (a * b if a > 4 else c) / d + max(b, c) ** 2, old, new
    )
    if abs(sum(wanted.values())) < 1e-9:
        assert not found.emissions
    else:
        assert causes(found) == pytest.approx({n: v for n, v in wanted.items() if abs(v) > 1e-9})


def test_order_and_names_do_not_count(diff):
    one = diff(spec("a * b", a=2, b=10), spec("a * b", a=3, b=20))
    other = diff(spec("b * z", b=10, z=2), spec("b * z", b=20, z=3))
    assert causes(one) == {"a": 15, "b": 25}
    assert causes(other) == {"z": 15, "b": 25}


def test_a_unit_alone_causes_nothing(diff):
    formula = "(m - n) / m + b"
    old = spec(formula, m="{value: 0.3 kg}", n="{value: 0.3 kg}", b=0)
    new = {"m": "{value: 300 g}", "n": "{value: 0.0003 t}", "unit": "t/year"}
    found = diff(old, spec(formula, b=0, **new))
    assert aspects(found) == dict.fromkeys("mne", ("unit",))
    assert not found.emissions
    assert causes(diff(old, spec(formula, b=2, **new))) == pytest.approx({"b": 0.002})


def test_a_formula_answers_for_the_variables_that_it_adds_or_drops(diff):
    found = diff(spec("a * gone", a=2, gone=3), spec("a * fresh", a=4, fresh=5))
    assert causes(found) == {"a": 8, "e": 6}
    assert aspects(found) == {
        "a": ("values",),
        "fresh": ("added",),
        "e": ("formula",),
        "gone": ("removed",),
    }
    assert not diff(spec("a * 2", a=2), spec("2 * renamed", renamed=2)).emissions


YEARS = "years: [2000, 2001]"


def by_year(first, second):
    return f"{{over: [year], values: {{2000: {first}, 2001: {second}}}}}"


def test_an_input_that_gains_a_dimension_is_the_cause(diff):
    old = spec("a * b", YEARS, a=by_year(1, 2), b=10)
    found = diff(old, spec("a * b", YEARS, a=by_year(1, 3), b=by_year(10, 20)))
    assert [change.at for change in found.emissions] == [{"year": 2001}]
    assert causes(found) == {"a": 15, "b": 25}


def test_inputs_that_only_fit_together_are_one_cause(diff):
    old = spec("a * b * c", a="{value: 2 ship}", b="{value: 3 1/ship}", c=1)
    new = spec("a * b * c", a="{value: 4 m}", b="{value: 2 1/m}", c=2)
    assert causes(diff(old, new)) == {"a + b": 3, "c": 7}


def test_a_new_member_shows_in_the_sum(diff):
    def version(values):
        x = f"{{over: [d], values: {values}}}"
        head = f"dimensions: {{d: {list(values)}}}"
        return spec("total", head, x=x, total="{formula: 'sum(x, over=d)'}")

    found = diff(version({"p": 1, "q": 2}), version({"r": 10, "q": 5, "p": 1}))
    assert causes(found) == {"total": 10, "x": 3}
    assert found.members[0].added == ("r",)


def test_dimensions_in_another_order_line_up(diff):
    x = "{over: [d, f], values: {p: {r: 1, s: 2}, q: {r: 3, s: %d}}}"
    old = spec("x", "dimensions: {d: [p, q], f: [r, s]}", x=x % 4)
    found = diff(old, spec("x", "dimensions: {f: [s, r], d: [q, p]}", x=x % 9))
    assert [change.at for change in found.emissions] == [{"f": "s", "d": "q"}]
    assert causes(found) == {"x": 5}


def test_cells_on_one_side_get_no_causes(diff):
    a = by_year(1, 2)
    found = diff(spec("a", "years: [2000]", a=a), spec("a", "years: [2001]", a=a))
    assert [(c.status, c.old, c.new) for c in found.emissions] == [
        ("added", None, 2),
        ("removed", 1, None),
    ]
    found = diff(spec("a", a=1), spec("a", YEARS, a=a))
    assert {change.status for change in found.emissions} == {"incomparable"}


def test_a_mix_that_divides_by_zero_gives_a_joint_cause(diff):
    found = diff(spec("1 / (a - b)", a=2, b=1), spec("1 / (a - b)", a=4, b=2))
    assert (causes(found), found.emissions[0].method) == ({"a + b": -0.5}, "joint")


def test_a_reversed_dependency_is_no_loop(diff):
    old = spec("a + b + c", a=1, b="{formula: a * 2}", c=1)
    new = spec("a + b + c", a="{formula: b / 2}", b=4, c=2)
    assert causes(diff(old, new)) == {"a + b": 3, "c": 1}


def test_lag_stock_and_filling_carry_a_change_to_later_years(diff):
    x = "{over: [year], values: {2000: 10, 2002: 10}, fill: linear}"
    text = spec("stock(x, kept) + if(year > 2000, lag(x, 1), 0)", "years: [2002]", x=x, kept=0.5)
    # 2001 rises by 4; the stock keeps 8/4 + 4/2 of the change, and the lag adds 4.
    assert causes(diff(text, text, "x[year=2000]=18")) == {"x": 8}


def test_an_overridden_formula_cell_is_a_cause(diff):
    text = spec("f", YEARS, a=by_year(1, 2), f="{formula: a * 2}")
    found = diff(text, text, "f[year=2001]=7")
    assert causes(found) == {"f": 3}
    assert [(cell.old, cell.new) for cell in found.variables[0].cells] == [(4, 7)]


def test_the_length_of_a_year_acts_where_it_converts(diff):
    given = {"daily": "{value: 1 kg/day}", "yearly": "{unit: kg/year, formula: daily}"}
    found = diff(spec("yearly / k", **given), spec("yearly / k", "year_length: 365 day", **given))
    assert causes(found) == pytest.approx({"yearly": -0.25})
    assert aspects(found) == {"yearly": ("year-length",)}


def test_very_many_changes_are_approximated_and_say_so(diff):
    names = [f"x{n}" for n in range(14)]
    formula = " * ".join(names)
    old, new = (spec(formula, **dict.fromkeys(names, value)) for value in (1, 2))
    found = diff(old, new)
    assert found.emissions[0].method == "approximate"
    assert causes(found) == pytest.approx(dict.fromkeys(names, (2**14 - 1) / 14))
    assert "More than 12 changes" in describe_difference(found, ("a", "b"), "en")


def test_only_the_changes_that_reach_a_cell_count_towards_the_limit(diff):
    names = [f"x{n}" for n in range(20)]
    cases = json.dumps({"cases": {f"d={name}": name for name in names}})
    head = f"dimensions: {{d: {names}}}"
    old, new = (spec("f * g", head, f=cases, g=v, **dict.fromkeys(names, v)) for v in (1, 3))
    found = diff(old, new)
    assert {change.method for change in found.emissions} == {"shapley"}
    assert causes(found, 7) == {"g": 4, "x7": 4}


def test_the_length_of_a_year_in_a_used_spec(tmp_path):
    def model(name, head):
        given = {"daily": "{value: 1 kg/day}", "yearly": "{unit: kg/year, formula: daily}"}
        model_of(tmp_path / name / "used", spec("1", head, ratio="{formula: yearly / k}", **given))
        return model_of(tmp_path / name, spec("u.ratio", "uses: {u: used}"))

    found = compare(model("a", ""), model("b", "year_length: 365 day"))
    assert causes(found) == pytest.approx({"u.yearly": -0.25})


def test_a_new_size_of_a_unit_and_a_new_unit_of_a_dimension_are_named(diff):
    def version(size, unit):
        head = f"units: {{lb: {{size: {size}}}}}\ndimensions: {{d: {{unit: {unit}, members: [2]}}}}"
        return spec("load / 1[kg] * sum(d, over=d) / 1[m]", head, load="{value: 1200 lb}")

    found = diff(version("0.4 kg", "m"), version("0.5 kg", "km"))
    text = " ".join(describe_difference(found, ("a", "b"), "en").split())
    assert "d: unit m → km size of lb: 0.4 kg → 0.5 kg" in text
    assert "1,200 lb (old size) → 1,200 lb (new size)" in text
    assert (found.emissions[0].old, found.emissions[0].new) == pytest.approx((960, 1_200_000))


def test_a_change_is_not_put_down_to_the_variables_that_use_it_in_turn(diff):
    text = spec(
        "b",
        "years: [2001]",
        added="{over: [year], values: {2000: 8, 2001: 0}}",
        a='{formula: "lag(b, 1, before=0) + added"}',
        b='{formula: "lag(a, 1, before=0) / 2"}',
    )
    found = diff(text, text, "a[year=2000]=20")
    assert list(aspects(found)) == ["a"]
    assert causes(found) == {"a": 6}


@pytest.mark.parametrize(
    ("old", "new", "amount"),
    [
        ("{unit: kg, formula: 'round(mass, 1)'}", "{unit: t, formula: 'round(mass, 1)'}", 40),
        ("{formula: 'lag(a, 1, before=8[kg]) / 2'}",) * 2 + (-2,),
    ],
)
def test_the_same_formula_may_round_in_another_unit_or_start_earlier(diff, old, new, amount):
    before = spec("a / 1[kg]", "years: [2000]", mass="{value: 1260 kg}", a=old)
    after = spec("a / 1[kg]", "years: [1999, 2000]", mass="{value: 1260 kg}", a=new)
    (change,) = (c for c in diff(before, after).emissions if c.status == "changed")
    assert [(c.variables, c.amount) for c in change.causes] == [(("a",), pytest.approx(amount))]


def test_a_member_in_a_formula_counts_by_its_name(diff):
    def text(members, member):
        return spec(
            "rate[kind=kind_of]",
            f"dimensions: {{kind: [{members}]}}",
            rate="{over: [kind], values: {p: 1, q: 5}}",
            kind_of=f"{{member_of: kind, formula: {member}}}",
        )

    assert aspects(diff(text("p, q", "p"), text("q, p", "p"))) == {}
    assert causes(diff(text("p, q", "p"), text("q, p", "q"))) == {"kind_of": 4}
