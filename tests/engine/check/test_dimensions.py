"""Dimensions of numbers, and members that come from a table."""

import pytest

from support import codes, model_of, outcome_of, value_of, values_of, write_spec


def aged(variables, age="{unit: year, members: [0..3]}"):
    return f"years: [2000]\ndimensions:\n  age: {age}\n  kind: [a, b]\nvariables:\n  {variables}\n"


def table(*rows):
    return "table: |\n" + "".join(f"      {row}\n" for row in rows)


def test_members_keep_their_order_and_spelling(tmp_path):
    spec = aged("x: {value: 1}", '{unit: km/h, members: [10, "2,5", 0..1, 7.0]}')
    age = model_of(tmp_path, spec).axes["age"]
    assert (age.members, age.numbers) == (("10", "2,5", "0", "1", "7.0"), (10, 2.5, 0, 1, 7))
    assert [age.member_title("2,5", lang) for lang in ("en", "nl")] == ["2.5 km/h", "2,5 km/h"]


@pytest.mark.parametrize(
    "figures",
    [
        'values: {0..1: 2, "2,0": 1, 3.0: 3}',
        "values: {..1: 2, 2: 1, 3..: 3}",
        table("age;x", "0..1;2", "2,0;1", "3;3"),
        table("0;1;2.0;3", "2;2;1;3"),
        table("0 year;1 year;2 year;3 year", "2;2;1;3"),
        table("0;2", "1;2", "2;1", "3;3"),
    ],
)
def test_keys_and_headings_match_by_number(tmp_path, figures):
    model = model_of(tmp_path, aged(f"x:\n    over: [age]\n    {figures}"))
    assert values_of(model, "x") == [2, 2, 1, 3]


@pytest.mark.parametrize("corner", ["kind", ""])
def test_figures_that_look_like_members_are_figures(tmp_path, corner):
    rows = table(f"{corner}|0|1|2|3", "a|3|2|1|0", "b|1|1|2|2")
    model = model_of(tmp_path, aged(f"x:\n    over: [kind, age]\n    {rows}"))
    assert values_of(model, "x[kind=a]") == [3, 2, 1, 0]


def test_picks_cases_and_overrides_match_by_number(tmp_path):
    spec = aged(
        """x: {over: [age], values: {0..3: 1}}
  picked: {formula: "x[age=2.0]"}
  y: {cases: {"age=0..2": x, "age=3.0": "7"}}"""
    )
    model = model_of(tmp_path, spec, "x[age=2..3]=5", "y[age=0..1]=9")
    assert value_of(model, "picked") == 5
    assert values_of(model, "y") == [9, 9, 5, 7]


@pytest.mark.parametrize(
    ("age", "values", "code"),
    [
        ("{unit: year, members: [0..3, 2.0]}", "0: 1", "duplicate-key"),
        ("{unit: year, members: [0..3]}", "0..2: 1, 2.0: 1", "duplicate-key"),
        ("{unit: year, members: [0, old]}", "0: 1", "bad-number"),
        ("{unit: year, members: [0, 5..3]}", "0: 1", "bad-number"),
        ("{unit: year, members: [0, 1..99999999]}", "0: 1", "limit"),
        ("{unit: year, members: [0..3]}", "7..9: 1", "unknown-member"),
        ("[0..50]", "0..50: 1", "one-member"),
        ("{unit: year, members: 0..50}", "unit: 1", "one-member"),
        ("{members_from: Leden van}", "members_from: 1", "one-member"),
        ("{members_from: y}", "a: 1", "bad-definition"),
    ],
)
def test_what_is_refused_or_doubted(tmp_path, age, values, code):
    spec = aged(f"x: {{over: [age], values: {{{values}}}}}\n  y: {{formula: x}}", age)
    assert codes(outcome_of(tmp_path, spec)) == [code]


def test_members_may_be_called_like_the_keys(tmp_path):
    model = model_of(tmp_path, aged("x: {value: 1}", "{unit: Eenheid, members_from: x, c: C}"))
    assert model.axes["age"].members == ("unit", "members_from", "c")


@pytest.mark.parametrize(
    ("theirs", "name"),
    [
        ("{unit: year, members: [3.0, 0..2]}", "age"),
        ("{unit: day, members: [0..3]}", "other.age"),
        ("[0, 1, 2, 3]", "other.age"),
    ],
)
def test_sharing_needs_the_same_unit_and_numbers(tmp_path, theirs, name):
    write_spec(tmp_path / "other", aged("x: {over: [age], values: {3: 8}}", theirs))
    model = model_of(tmp_path / "own", aged("y: {formula: other.x}") + "uses: {other: ../other}")
    assert model.variables["y"].dims == (name,)
    assert value_of(model, "y[age=3]") == 8


@pytest.mark.parametrize(
    "figures",
    [
        "values: {z: {b: 1}, y: {a: 2, b: 3}}",
        table("age;kind;x", "z;b;1", "y*;a;2", "y;b;3", "Totaal;b;4"),
        table("age;a;b", "z;;1", "y;2;3"),
        table("kind;z;y;Total", "a;;2;2", "b;1;3;4"),
    ],
)
def test_members_come_from_a_table_in_its_order(tmp_path, figures):
    model = model_of(
        tmp_path, aged(f"x:\n    over: [age, kind]\n    {figures}", "{members_from: x}")
    )
    assert model.axes["age"].members == ("z", "y")
    assert values_of(model, "x[kind=b]") == [1, 3]


def test_one_file_gives_rows_and_numbered_columns(tmp_path):
    (tmp_path / "wear.csv").write_text("road;30;50,5\nsand;1;2\nstone;3;4\n")
    model = model_of(
        tmp_path,
        """
        dimensions: {road: {members_from: wear}, speed: {unit: km/h, members_from: wear}}
        variables:
          wear: {over: [road, speed], file: wear.csv}
        """,
    )
    assert model.axes["speed"].numbers == (30, 50.5)
    assert values_of(model, "wear[road=stone]") == [3, 4]


def test_a_class_gives_the_members_of_both_its_dimensions(tmp_path):
    (tmp_path / "plants.csv").write_text("plant,town,sector\np,X,steel\nq,Y,food\nr,Z,steel\n")
    model = model_of(
        tmp_path,
        """
        dimensions: {plant: {members_from: sector_of}, sector: {members_from: sector_of}}
        variables:
          sector_of: {member_of: sector, over: [plant], file: plants.csv}
        """,
    )
    assert model.axes["sector"].members == ("steel", "food")
    assert values_of(model, "sector_of") == [0, 1, 0]


def test_a_lost_file_is_the_only_error(tmp_path):
    spec = aged(
        "x: {over: [age], file: lost.csv}\n  y: {over: [age], values: {a: 1}}", "{members_from: x}"
    )
    assert codes(outcome_of(tmp_path, spec)) == ["file-not-found"]
