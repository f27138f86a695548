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
