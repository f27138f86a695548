"""`where`, `columns` and `value`, on made-up figures in StatLine's manner."""

import pytest

STATLINE = (
    '\ufeff"Geslacht";"Regio\'s";"Perioden";"Bezit/Personen (aantal)";"Bezit/Personen (%)";'
    '"Bezit/Huishoudens (x 1 000)"\r\n'
    '"Totaal";"Noord  ";"2018";"  3700";"     2.9";"   1.250"\r\n'
    '"Totaal";"Noord  ";"2019*";"  4200";"     3.0";"       ."\r\n'
    '"Totaal";"Zuid";"2019*";"   900";"     0.1";"   2.500"\r\n'
    '"Mannen";"Noord  ";"2019*";"  2000";"     1.5";"   0.750"\r\n'
    '"Bron: CBS"\r\n'
)
NORTH = {"geslacht": "TOTAAL", "Regio’s": " noord"}


def test_where_ignores_case_and_padding(read):
    result = read(STATLINE, where=NORTH, value="personen (aantal)", unit="person")
    assert result.values == {2018: 3700, 2019: 4200}
    assert [entry.provisional for entry in result.entries.values()] == [False, True]


def test_each_cell_knows_its_place(read):
    entry = read(STATLINE, where=NORTH, value="Bezit/Personen (%)", unit="%").entries[2019,]
    place = entry.place
    assert (entry.text, place.line, place.cell) == ("3.0", 3, "E3")
    assert place.source.lines[2][place.column - 1 :][: place.length] == '"     3.0"'


def test_a_year_in_where_finds_a_provisional_one(read):
    result = read(STATLINE, "region", where={"Geslacht": "Totaal", "Jaar": "2019"}, value="D")
    assert result.values == {"Noord": 4200, "Zuid": 900}
    assert all(entry.provisional for entry in result.entries.values())


def test_a_quarter_is_never_taken_for_its_year(read):
    text = "Perioden,n\n2019KW01,1\n2019MM01,2\n2019JJ00,9"
    assert read(text, "", where={"Perioden": "2019"}).values == {(): 9}
    assert read(text, "", where={"Perioden": "2019kw01"}).values == {(): 1}
    assert read(text.replace("2019JJ", "2018JJ"), "", where={"Perioden": "2019"}).only("no-rows")


def test_where_takes_a_range_or_several_texts(read):
    text = "year;coating;n\n1990;tar;1\n1990;epoxy;2\n1990;bitumen;3\n1995;tar;4"
    where = {"year": "1980..1992", "coating": ["Koolteer", "bitumen"]}
    assert read(text, "coating", where=where).values == {"tar": 1, "bitumen": 3}


def test_where_picks_columns_too(read):
    text = "coating;1990;1995*\ntar;1;2\nbitumen;3;4"
    result = read(text, "coating", where={"year": "1995"})
    assert result.values == {"tar": 2, "bitumen": 4}
    assert result.entries["tar",].provisional
    assert read(text, "coating", value="1990").values == {"tar": 1, "bitumen": 3}
    stacked = "fleet;sea;;fishing;\nyear;shelf;ports;shelf;ports\n1990;1;2;3;4"
    assert read(stacked, "area", where={"fleet": "fishing"}).values == {"shelf": 3, "ports": 4}


def test_value_picks_a_row_where_the_years_run_across(read):
    text = "Onderwerp;1990;1995\nSchepen (aantal);1;2\nLengte (km);3;4"
    assert read(text, value="lengte", unit="km").values == {1990: 3, 1995: 4}
    assert read(text, value="lengte", unit="m").codes[0] == "unit-mismatch"


def test_columns_settles_which_column(read):
    text = "Bouwjaar;Peiljaar;n\n1990;2000;5\n1991;2001;6"
    assert read(text, columns={"year": "peiljaar"}, value="n").values == {2000: 5, 2001: 6}


@pytest.mark.parametrize(
    ("keys", "code", "words"),
    [
        ({"where": {"Geslacht": "Totaa"}}, "no-rows", "did you mean `Totaal`?"),
        ({"where": {"Geslacht": "Mannen", "Regio's": "Zuid"}}, "no-rows", "at once"),
        ({"where": {"Geslagt": "Totaal"}}, "unknown-column", "did you mean `Geslacht`?"),
        ({"where": NORTH, "value": "Personen"}, "ambiguous-column", "`D`, `E`"),
        ({"where": NORTH}, "ambiguous-column", "`value: "),
        ({"where": {"Geslacht": "Totaal"}, "value": "D"}, "duplicate-key", '"Regio\'s": "Noord"'),
        ({"columns": {"yaer": "Perioden"}}, "unknown-dimension", "did you mean `year`?"),
        ({"sheet": "Blad1"}, "unknown-sheet", "has no sheets"),
    ],
)
def test_errors_say_what_settles_them(read, keys, code, words):
    assert words in str(read(STATLINE, **keys).only(code))


@pytest.mark.parametrize(
    "keys",
    [
        {"where": {"Perioden": "2020", "Onderwerp": "Schepen"}},
        {"where": {"Perioden": "2020"}, "value": "Schepen"},
    ],
)
def test_one_cell_of_a_table_with_periods_across(read, keys):
    table = (
        ";;Perioden;Perioden\nOnderwerp;;2019;2020*\n"
        "Schepen;aantal;61;62\nLading;mln ton;3;4\nBron: CBS\n"
    )
    assert read(table, "", "ship", **keys).values == {(): 62}


@pytest.mark.parametrize("value", ["Zee/Tanker", "Zee/Tanker (aantal)"])
def test_outer_topics_may_be_left_out(read, value):
    table = "Perioden;Vloot/Zee/Tanker (aantal);Vloot/Binnen/Tanker (aantal)\n2019;5;8\n"
    assert read(table, value=value).values == {2019: 5}


def test_row_by_name_where_every_name_has_a_unit(read):
    table = ";2019;2020\nSchepen (aantal);1;2\nLading (ton);3;4\n"
    assert read(table, unit="ton", value="Lading").values == {2019: 3, 2020: 4}
