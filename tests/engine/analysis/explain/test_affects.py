import pytest

from support import run, run_json, write_spec

FLEET = """
years: [2000..2002]
variables:
  ships: {unit: ship, over: [year], values: {2000: 10, 2002: 30}, fill: linear}
  cap: {value: 5 ship}
  zero: {value: 0}
  squared: {formula: ships * ships}
  nothing: {formula: ships * zero}
  one: {formula: ships / ships}
  capped: {formula: "min(ships, cap)"}
"""


def moved(*arguments):
    records = run_json("explain", *arguments, "--affects")
    return {(r["factsheet"], r["variable"], r["at"].get("year")): r["percent"] for r in records}


def test_only_cells_that_really_move_are_listed(tmp_path):
    found = moved(write_spec(tmp_path / "fleet", FLEET), "ships[year=2000]")
    assert {key[1:]: percent for key, percent in found.items()} == pytest.approx(
        {
            ("ships", 2001): 0.25,
            ("squared", 2000): 2.01,
            ("squared", 2001): 0.500625,
            ("capped", 2000): 0,
        }
    )


def test_an_input_of_zero_still_moves_what_it_multiplies(tmp_path):
    found = moved(write_spec(tmp_path / "fleet", FLEET), "zero")
    assert found == {("fleet", "nothing", year): None for year in (2000, 2001, 2002)}


@pytest.fixture
def tree(tmp_path):
    write_spec(tmp_path / "fleet", FLEET)
    user = "years: [2002]\nuses: {f: ../fleet}\nvariables: {twice: {formula: f.ships * 2}}"
    write_spec(tmp_path / "user", user)
    write_spec(tmp_path / "heir", "extends: ../fleet\nvariables: {ships: {label: Boats}}")
    write_spec(tmp_path / "other", "extends: ../fleet\nvariables: {cap: {value: 6 ship}}")
    return tmp_path


def test_it_follows_uses_and_extends(tree):
    found = moved(tree, "ships[year=2002]")
    assert found["user", "twice", 2002] == pytest.approx(1)
    assert found["heir", "squared", 2002] == pytest.approx(2.01)
    assert ("user", "f.squared", 2002) not in found
    assert ("user", "twice", 2002) in moved(tree / "fleet", "ships", "--also", tree)


def test_a_replaced_input_is_another_input(tree):
    refused = run("explain", tree, "cap", "--affects")
    assert refused.exit_code == 1
    assert "`fleet:cap`" in refused.stderr
    assert {key[0] for key in moved(tree, "fleet:cap")} == {"fleet", "heir"}


def test_epoxy_moves_no_emission_as_it_holds_no_pah():
    assert moved("coating-inland", "coating_share[year=2000, coating=epoxy]") == {}
    text = run("explain", "coating-inland", "ships_1995", "--affects", "--format", "md").stdout
    assert r"| emission_pah10\[year=2000\] |" in text


def test_one_year_of_a_data_file_moves_a_factsheet_that_reads_only_that_year(tmp_path):
    (tmp_path / "d.csv").write_text("year,ships\n2019,5\n2020,6\n")
    series = "years: [2020]\nvariables: {n: {unit: ship, over: [year], file: ../d.csv}}"
    single = """
    variables:
      m: {unit: ship, file: {path: ../d.csv, where: {year: 2020}, value: ships}}
      e: {formula: 2 * m}
    """
    a, b = write_spec(tmp_path / "a", series), write_spec(tmp_path / "b", single)
    assert moved(a, "n[year=2020]", "--also", b) == {("b", "e", None): pytest.approx(1)}
    assert moved(a, "n[year=2019]", "--also", b) == {}


def test_a_cell_moves_those_that_use_it_in_turn(tmp_path):
    spec = """
    years: [2001..2002]
    variables:
      added: {over: [year], values: {2000..2002: 10}}
      a: {formula: "lag(b, 1, before=0) + added"}
      b: {formula: "lag(a, 1, before=0) / 2"}
    """
    found = moved(write_spec(tmp_path, spec), "a[year=2000]")
    expected = {("b", 2001): 1, ("a", 2002): 0.05 / 15 * 100}
    assert {key[1:]: percent for key, percent in found.items()} == pytest.approx(expected)


def test_a_cell_of_a_stock_moves_its_later_years(tmp_path):
    spec = """
    years: [2000..2002]
    variables:
      added: {unit: kg, over: [year], values: {2000..2002: 1000}}
      pile: {unit: ton, formula: "stock(added, 50%)"}
    """
    found = moved(write_spec(tmp_path, spec), "pile[year=2000]")
    expected = {("pile", 2001): 0.5 / 1.5, ("pile", 2002): 0.25 / 1.75}
    assert {key[1:]: percent for key, percent in found.items()} == pytest.approx(expected)
