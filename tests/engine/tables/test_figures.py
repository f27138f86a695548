"""Decimal marks, stars, and the units that a table states."""

import pytest


def two(first, second, mark=";"):
    return f"year{mark}n\n1990{mark}{first}\n1995{mark}{second}\n"


@pytest.mark.parametrize(
    ("text", "decimal", "expected"),
    [
        (two("1,247", "2,5"), None, 1.247),
        (two("1,247", "2.5"), None, 1247),
        (two("1.247", "2,5"), None, 1247),
        (two("1.247", "0.125", "\t"), None, 1.247),
        (two("1.247", "1.234.567"), None, 1247),
        (two("1.247", "3"), ",", 1247),
        (two("1,247", "3"), ",", 1.247),
        (two("1.247", "3", ","), None, 1.247),
        (two("1.247", '"2,5"', ","), None, 1247),
        (two('"1,247"', "2.5", ","), None, 1247),
        ("year;other;amount\n1990;2,5;1.247", None, 1247),
        (two("6\u00a0371", "3"), None, 6371),
        (two("2,96·10⁻⁷", "3"), None, 2.96e-7),
        (two("−3", "3"), None, -3),
    ],
)
def test_decimal_mark(read, text, decimal, expected):
    assert read(text, decimal=decimal).values[1990] == expected


@pytest.mark.parametrize(
    "text",
    [
        two("1,247", 3),
        two("1.247", 3),
        two("1.247", 3, "\t"),
        two('"1,247"', 3, ","),
        "code;year;n\n1.1;1990;1.247",
    ],
)
def test_doubt_names_both_readings_and_the_key(read, text):
    problem = read(text).only("ambiguous-number")
    assert "1247" in problem.message
    assert "1.247" in problem.message
    assert "`decimal: " in problem.hint
    assert problem.line == 2


def test_conflicting_marks_show_both_cells(read):
    problem = read(two("1,5", "2.5")).only("mixed-decimals")
    assert [mark.place.cell for mark in problem.marks] == ["B2", "B3"]
    assert read(two("1,5", "2.5"), decimal=",").only("bad-number").place.cell == "B3"


@pytest.mark.parametrize(
    "text",
    [
        "year,n\n1990,1,5\n1995,2",
        "year,n\n1990,1,5\n1995,2,5",
        "year,n,\n1990,1,5\n1995,2,",
        "year,n,note\n1990,1,5,\n1995,2,counted",
        "year,n,note\n1990,1,5,\n1995,2,5,",
        "1990,1,5\n1995,2",
    ],
)
def test_unquoted_decimal_commas(read, text):
    problem = read(text).diagnostics[0]
    assert problem.code == "ragged-row"
    assert "decimal comma" in problem.hint


def test_stars_and_digits(read):
    entries = read("year;n\n2017;1,30\n2018;4*\n2019**;5").entries
    assert [(e.text, e.provisional) for e in entries.values()] == [
        ("1,30", False),
        ("4", True),
        ("5", True),
    ]
    assert entries[2017,].half_step == 0.005


def test_a_unit_beside_a_figure_is_converted(read):
    assert read(two("2 ton", "500"), unit="kg").values == {1990: 2000, 1995: 500}
    assert read(two("12%", "5"), unit="%").values == {1990: 12, 1995: 5}
    assert read(two("2 m", "5"), unit="kg").only("unit-mismatch").place.cell == "B2"


def test_a_column_of_units_is_converted_too(read):
    text = "year;n;eenheid\n1990;2;ton\n1995;500;kg"
    assert read(text, unit="kg").values == {1990: 2000, 1995: 500}
    assert read(text, unit="kg/year").values == {1990: 2000, 1995: 500}
    assert read(text, unit="kg/day").only("unit-mismatch").line == 2
    assert read(text.replace("ton", "kgg"), unit="kg").only("unknown-unit").place.cell == "C2"


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("n (aantal)", "ship"),
        ("n (aantal)", "ship/year"),
        ("n (x 1 000)", "1000 household"),
        ("n (aantal x 1 000)", "1000 household"),
        ("n (1 000 euro)", "1000 euro"),
        ("n (1 000 kg)", "ton"),
        ("n (mln km)", "mln vehicle km/year"),
        ("n (kg)", "kg/year"),
        ("n (kg)", "kg/ship/year"),
        ("n (kg/jaar)", "kg"),
        ("n (%)", "%"),
        ("n (per 1 000 inwoners)", "1/1000 person"),
        ("n (2015=100)", "kg"),
        ("n (1)", "kg"),
        ("n (a)", "day"),
        ("Uren per dag", "hour"),
        ("n (Zn)", "kg"),
        ("n (excl. trekkers)", "vehicle"),
        ("Lengte (schepen)", "m"),
        ("Huishoudens", "1000 household"),
        ("Schepen in havens", "ship"),
    ],
)
def test_a_heading_that_agrees(read, heading, unit):
    assert read(f"year;{heading}\n1990;5", unit=unit).values == {1990: 5}


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("n (x 1 000)", "household"),
        ("n (X 1.000)", "household"),
        ("n x 1000", "household"),
        ("n (in duizenden)", "household"),
        ("n (x 1 000 bedrijven)", "piece"),
        ("n (x 1 000)", "mln household"),
        ("n (1 000 euro)", "euro"),
        ("n (1 000 euro)", "1000 household"),
        ("n (mln km)", "km"),
        ("n (mln km)", "vehicle km/year"),
        ("n (ton)", "kg"),
        ("n [t]", "kg"),
        ("n (ton)", "kg/year"),
        ("n (ton CO2)", "kg/year"),
        ("n (g P/jaar)", "kg/year"),
        ("n in ton", "kg"),
        ("n_ton", "kg"),
        ("Emissie ton/jaar", "kg/year"),
        ("ton", "kg"),
        ("n (kg/dag)", "kg/year"),
        ("n (per dag)", "kg/year"),
        ("n (kg/persoon)", "kg/ship"),
        ("n (m)", "km"),
        ("n (km)", "kg"),
        ("n (%)", "ship"),
        ("n (%)", "1"),
        ("n (aantal)", "kg"),
        ("n (aantal)", "1000 ship"),
        ("n (per 1 000 inwoners)", "1/person"),
    ],
)
def test_a_heading_that_contradicts_the_spec(read, heading, unit):
    result = read(f"year;{heading}\n1990;5\n1995;6", unit=unit)
    assert result.only("unit-mismatch").place.cell == "B1"
    assert not result.entries


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("year;n\n;x 1 000\n1990;5", "B2"),
        (";n\nPerioden;1 000 stuks\n1990;5", "B2"),
        ("Huishoudens (x 1 000)\n\nyear;n\n1990;5", "A1"),
        ("Huishoudens (x 1 000);1990;1995\nalle;5;6", "A1"),
        ("Onderwerp;;1990\nHuishoudens;x 1 000;5", "C2"),
    ],
)
def test_a_multiplier_elsewhere(read, text, cell):
    problem = read(text, unit="household").only("unit-mismatch")
    assert problem.place.cell == cell
    assert read(text, unit="1000 household").values[1990] == 5


def test_a_province_is_no_litre(read):
    assert read("plaats;year;n\nBergen (L.);1990;5", unit="m3").values == {1990: 5}


def test_the_hint_gives_the_unit_that_agrees(read):
    problem = read("year;n (x 1 000)\n1990;5", unit="household").only("unit-mismatch")
    assert 'unit: "1000 household' in problem.hint


def test_a_unit_that_could_be_two_is_pointed_out(read):
    assert read("year;n (Mg)\n1990;5", unit="kg").only("ambiguous-unit").severity == "warning"


@pytest.mark.parametrize(
    ("text", "typed"),
    [("year;n (ton)\n1990;5", "ton"), ("year;n\n1990;5%", "%"), ("year;n (aantal)\n1990;5", "")],
)
def test_without_a_unit_the_table_gives_it(read, text, typed):
    entry = read(text).entries[1990,]
    assert (entry.value, entry.typed_unit) == (5, typed)


@pytest.mark.parametrize(
    "heading", ["Schepen *1.000", "Ships ('000)", "Ships (000s)", "Schepen (in 1000-tallen)"]
)
def test_other_spellings_of_thousands(paste, heading):
    table = f"year|{heading}\n1990|6"
    paste(table, unit="ship").only("unit-mismatch")
    assert paste(table, unit="1000 ship").values == {1990: 6}


@pytest.mark.parametrize("heading", ["Aandeel %", "% zink"])
def test_percent_sign_without_brackets(paste, heading):
    table = f"year|{heading}\n1990|6"
    paste(table, unit="1").only("unit-mismatch")
    assert paste(table, unit="%").values == {1990: 6}


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("Schepen x 1000", "1000 ship", "ship"),
        ("Emissie in ton", "ton/year", "kg/year"),
        ("ton/jaar", "ton/year", "kg/year"),
    ],
)
def test_unit_in_the_name_of_a_row(paste, name, right, wrong):
    table = f"Jaar|1990|1995\n{name}|6|7"
    paste(table, unit=wrong).only("unit-mismatch")
    assert paste(table, unit=right).values == {1990: 6, 1995: 7}


@pytest.mark.parametrize(
    "name", ["Trucks, 10 ton", "Wonend in Ede", "Olie/gas", "Bij 50%", "Mg", "1 tot 5 mln euro"]
)
def test_names_that_state_no_unit(paste, name):
    assert paste(f"Jaar|1990|1995\n{name}|6|7", unit="kg").values == {1990: 6, 1995: 7}


@pytest.mark.parametrize("heading", ["Meeteenheid", "Unit of measure", "UoM"])
def test_other_headings_of_a_column_of_units(paste, heading):
    table = f"year|{heading}|n\n1990|ton|6\n1995|kg|7"
    assert paste(table, unit="kg").values == {1990: 6000, 1995: 7}


def test_blank_in_a_column_of_units(paste):
    table = "year|unit|n\n1990|ton|6\n1995||7"
    assert "`ton`" in paste(table, unit="kg").only("unit-mismatch").message
    assert paste(table, unit="ton").values == {1990: 6, 1995: 7}
    assert paste(table.replace("7", "."), unit="kg").values == {1990: 6000, 1995: None}
