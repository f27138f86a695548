"""Which figures a column of units belongs to. All figures are made up."""

import pytest


@pytest.mark.parametrize("where", [{"Eenheid": "kg"}, {"Stof": "Zink"}])
def test_it_counts_also_where_it_picks_the_rows(read, where):
    table = "Jaar;Stof;Emissie;Eenheid\n2020;Zink;1500;kg\n2020;Warmte;7;TJ"
    assert read(table, unit="ton", where=where).values == {2020: 1.5}


@pytest.mark.parametrize(
    ("code", "unit", "value"),
    [("THS_T", "ton", 2000), ("KG_HAB", "g/person", 2000), ("NR", "ship", 2), ("PC", "%", 2)],
)
def test_codes_of_units(read, code, unit, value):
    table = f"unit,TIME_PERIOD,OBS_VALUE\n{code},2020,2\nX,2020,3"
    assert read(table, unit=unit, where={"unit": code}).values == {2020: value}


def test_an_unknown_code_that_picks_the_rows_is_pointed_out(read):
    result = read("unit,year,n\nKTOE,2020,2", unit="TJ", where={"unit": "KTOE"})
    assert "`KTOE`" in result.only("ambiguous-unit").message


@pytest.mark.parametrize("columns", ["UNIT_MULT\n2020,2,T,3", "PowerCode\n2020,2,Tonnes,Thousands"])
def test_a_column_of_multipliers(read, columns):
    assert read(f"year,OBS_VALUE,UNIT_MEASURE,{columns}", unit="ton").values == {2020: 2000}


def test_headings_that_are_units_themselves_do_not_hide_it(read):
    assert read("Jaar;Eenheid;Aantal\n2020;ton;2", unit="kg").values == {2020: 2000}


def test_codes_and_labels_side_by_side(read):
    header = "UNIT_MEASURE,Unit of measure,year,OBS_VALUE,UNIT_MULT,Unit multiplier"
    assert read(f"{header}\nT,Tonnes,2020,2,3,Thousands", unit="ton").values == {2020: 2000}


def test_per_year_goes_without_saying(read):
    assert read("YEAR;UNIT;VALUE\n2020;Gg;0.5", unit="kg/year").values == {2020: 500_000}


@pytest.mark.parametrize(
    "header",
    [
        "nfr,NOx (kt),Other activity,Other Activity Units",
        "nfr,NOx,Other activity,Other Activity Units",
        "nfr,NOx (kt),Other activity,Unit",
    ],
)
def test_the_unit_of_another_column_is_not_used(read, header):
    table = f"{header}\n2A1,2.5,3200,kt\n2C1,0.2,1300000,t"
    assert read(table, "nfr", "kt", value="NOx").values == {"2A1": 2.5, "2C1": 0.2}
    assert read(table, "nfr", "kt", value="Other activity").values == {"2A1": 3200, "2C1": 1300}


@pytest.mark.parametrize("table", ["a;unit;b;unit\n1990;2;t;3;g", "unit;a;unit;b\n1990;t;2;g;3"])
def test_each_column_has_its_own(read, table):
    assert read(f"year;{table}", unit="kg", value="a").values == {1990: 2000}
    assert read(f"year;{table}", unit="kg", value="b").values == {1990: 0.003}


def test_one_that_may_belong_to_its_neighbour_is_pointed_out(read):
    result = read("year;activity;unit;emission\n1990;2;t;3", unit="kg", value="emission")
    assert "`activity`" in result.only("ambiguous-unit").message


def test_members_in_different_units_are_pointed_out(read):
    result = read("gas;n\nZink (kg);1\nLood (ton);2", "gas", "kg")
    assert "`ton`" in result.only("ambiguous-unit").message


@pytest.mark.parametrize(
    ("heading", "cell", "tons"),
    [
        ("UNIT_MULT", "-3", 0.005),
        ("UNIT_MULT", "3.0", 5000),
        ("UNIT_MULT", "1", 50),
        ("UNIT_MULT", "3: Thousands", 5000),
        ("Unit multiplier", "1", 5),
        ("Unit multiplier", "100", 500),
        ("Multiplier", "1", 5),
        ("Multiplier", "10", 50),
        ("Multiplier", "1000", 5000),
        ("Multiplier", "3", 5000),
        ("Multiplier", "Thousands", 5000),
    ],
)
def test_a_multiplier_is_a_power_or_is_written_out(read, heading, cell, tons):
    table = f"year,Unit,{heading},Value\n2020,tonnes,{cell},5"
    assert read(table, unit="ton").values == {2020: pytest.approx(tons)}


@pytest.mark.parametrize("cell", ["Billions", "250"])
def test_a_multiplier_that_is_not_understood_is_named(read, cell):
    result = read(f"year,Unit,UNIT_MULT,Value\n2020,tonnes,{cell},5", unit="ton")
    assert cell in result.diagnostics[0].message


def test_a_column_called_multiplier_may_hold_figures(read):
    assert read("year;Multiplier\n2020;2").values == {2020: 2}
    assert read("year;Multiplier\n2020;1000").values == {2020: 1000}
    assert read("year;n;Multiplier\n2020;5;2", value="n").values == {2020: 5}
    assert read("year;n;Multiplier\n2020;5;1000", value="Multiplier").values == {2020: 1000}


def test_a_letter_under_where_may_name_a_plants_unit(read):
    result = read("year;Unit;Value\n2020;J;5\n2020;K;6", unit="ton", where={"Unit": "K"})
    assert result.only("ambiguous-unit").severity == "warning"
    assert result.figures == {2020: 6}
